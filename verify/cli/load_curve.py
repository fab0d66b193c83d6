"""`bendcheck load-curve`."""

from typing import Annotated

from cyclopts import Parameter

from verify.cli import options
from verify.cli.bearing_options import Out, Probe, check_csv, save_csv


def load_curve(
    case: options.CaseFile,
    /,
    *,
    probe: Probe = None,
    steps: Annotated[int, Parameter(help="Equal steps up to the case's radial load.")] = 20,
    theory: options.Theory = None,
    settings: options.Set = None,
    out: Out = None,
    json: options.Json = False,
    report: options.Report = None,
    plot: options.Plot = None,
) -> int:
    """Give a bearing's displacements and stiffness against its load."""
    from verify import bearings
    from verify.cli.running import hand_over, open_case
    from verify.output.bearings import curves_csv, print_curves
    from verify.output.terminal import progress_bar

    check_csv(out)
    opened = open_case(case, theory, settings, [out, report], plot)
    with progress_bar("Loading"):
        curves = bearings.load_curve(opened, probe, steps)
    status = hand_over(curves, print_curves, json, report, plot)
    save_csv("curve", out, lambda: curves_csv(curves), opened.inputs, json)
    return status
