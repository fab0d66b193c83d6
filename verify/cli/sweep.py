"""`bendcheck sweep`."""

from typing import Annotated

from cyclopts import Parameter

from verify.cli import INTERRUPTED, options

_VARY = (
    "NAME=LO:HI[:N][:log] for a parameter, a ratio such as R/h, or `elements`; "
    "or element=straight,curved. Give one or two."
)


def sweep(
    case: options.CaseFile,
    /,
    *,
    vary: Annotated[list[str], Parameter(help=_VARY, negative=())],
    claim: Annotated[
        list[str] | None, Parameter(help="Follow only the claims so named.", negative=())
    ] = None,
    ask: options.Ask = None,
    formula: options.Formula = None,
    tolerance: options.Tolerance = None,
    accuracy: Annotated[float | None, Parameter(help="The relative error FE refines to.")] = None,
    elements: options.Elements = None,
    element: options.Element = "curved",
    theory: options.Theory = None,
    settings: options.Set = None,
    jobs: Annotated[int, Parameter(help="How many processes solve the points.")] = 1,
    out: options.Csv = None,
    json: options.Json = False,
    report: options.Report = None,
    plot: options.Plot = None,
) -> int:
    """Follow the error over one or two parameters or meshes, and say where it is small enough."""
    from verify import api
    from verify.cli.running import hand_over, open_case
    from verify.output.sweeps import print_swept, swept_csv
    from verify.output.terminal import progress_bar
    from verify.sweeping.running import local_workers

    opened = open_case(case, theory, settings, [report], plot, [out])
    with local_workers(jobs) as executor, progress_bar("Sweeping") as progress:
        swept = api.sweep(
            opened,
            vary,
            ask or (),
            formula=formula,
            claims=claim or (),
            tolerance=tolerance,
            elements=elements,
            element=element,
            accuracy=accuracy,
            executor=executor,
            progress=progress,
        )
    status = hand_over(swept, print_swept, json, report, plot, [("rows", out, swept_csv)])
    return INTERRUPTED if swept.interrupted else status
