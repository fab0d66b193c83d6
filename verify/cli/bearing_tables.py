"""`bendcheck bearing-tables`."""

from verify.cli import options
from verify.cli.bearing_options import Out, check_csv, save_csv


def bearing_tables(
    *, out: Out = None, json: options.Json = False, report: options.Report = None
) -> int:
    """Recompute Kim and Jeon's Tables 5.2 and 5.3 beside the printed and measured values."""
    from verify import bearings
    from verify.cli.running import check_outputs, hand_over
    from verify.output.bearings import print_tables, tables_csv

    check_csv(out)
    check_outputs([out, report], (), None)
    tables = bearings.bearing_tables()
    status = hand_over(tables, print_tables, json, report)
    save_csv("tables", out, lambda: tables_csv(tables), (), json)
    return status
