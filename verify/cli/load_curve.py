"""`bendcheck load-curve`."""

from typing import Annotated

from cyclopts import Parameter

from verify.cli import options


def load_curve(
    case: options.CaseFile,
    /,
    *,
    probe: options.Probe = None,
    steps: Annotated[int, Parameter(help="Equal steps up to the case's radial load.")] = 20,
    theory: options.Theory = None,
    settings: options.Set = None,
    out: options.Csv = None,
    json: options.Json = False,
    report: options.Report = None,
    plot: options.Plot = None,
) -> int:
    """Give a bearing's displacements and stiffness against its load."""
    from verify import bearings
    from verify.cli.running import hand_over, open_case
    from verify.output.bearings import curves_csv, print_curves
    from verify.output.terminal import progress_bar

    opened = open_case(case, theory, settings, [report], plot, [out])
    with progress_bar("Loading"):
        curves = bearings.load_curve(opened, probe=probe, steps=steps)
    return hand_over(curves, print_curves, json, report, plot, [("curve", out, curves_csv)])
