"""`bendcheck waveform`."""

from typing import Annotated

from cyclopts import Parameter

from verify.cli import options


def waveform(
    case: options.CaseFile,
    /,
    *,
    probe: options.Probe = None,
    steps: Annotated[int, Parameter(help="Steps of the cage angle in all.")] = 360,
    passes: Annotated[int, Parameter(help="How many elements go by.")] = 1,
    theory: options.Theory = None,
    settings: options.Set = None,
    out: options.Csv = None,
    json: options.Json = False,
    report: options.Report = None,
    plot: options.Plot = None,
) -> int:
    """Give what a probe on a bearing's outer ring reads as the cage turns."""
    from verify import bearings
    from verify.cli.running import hand_over, open_case
    from verify.output.bearings import curves_csv, print_curves
    from verify.output.terminal import progress_bar

    opened = open_case(case, theory, settings, [report], plot, [out])
    with progress_bar("Turning the cage"):
        curves = bearings.waveform(opened, probe=probe, steps=steps, passes=passes)
    return hand_over(curves, print_curves, json, report, plot, [("waveform", out, curves_csv)])
