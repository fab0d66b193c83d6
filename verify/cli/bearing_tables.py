"""`bendcheck bearing-tables`."""

from verify.cli import options


def bearing_tables(
    *, out: options.Csv = None, json: options.Json = False, report: options.Report = None
) -> int:
    """Recompute Kim and Jeon's Tables 5.2 and 5.3 beside the printed and measured values."""
    from verify import bearings
    from verify.cli.running import check_outputs, hand_over
    from verify.output.bearings import print_tables, tables_csv

    check_outputs([report], (), None, [out])
    tables = bearings.bearing_tables()
    return hand_over(tables, print_tables, json, report, csv=[("tables", out, tables_csv)])
