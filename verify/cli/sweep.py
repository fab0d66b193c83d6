"""`bendcheck sweep`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from verify.cli import INTERRUPTED, options
from verify.errors import CaseError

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
    out: Annotated[Path | None, Parameter(help="Write every row to this .csv file.")] = None,
    json: options.Json = False,
    report: options.Report = None,
    plot: options.Plot = None,
) -> int:
    """Follow the error over one or two parameters or meshes, and say where it is small enough."""
    from verify import api
    from verify.cli.running import announce, hand_over, open_case
    from verify.files import write_text
    from verify.output.sweeps import print_swept, swept_csv
    from verify.output.terminal import progress_bar
    from verify.sweeping.running import local_workers

    opened = open_case(case, theory, settings, [out, report], plot)
    if out and out.suffix.lower() not in (".csv", ".txt", ""):
        raise CaseError(f"{out}: --out writes a .csv; use --plot for a picture, --report for HTML")
    with local_workers(jobs) as executor, progress_bar("Sweeping") as progress:
        swept = api.sweep(
            opened,
            vary,
            ask or (),
            formula=formula,
            claims=claim or (),
            tolerance=tolerance,
            elements=elements,
            element=element.lower(),
            accuracy=accuracy,
            executor=executor,
            progress=progress,
        )
    if out:
        write_text(out, swept_csv(swept), opened.inputs)
    status = hand_over(swept, print_swept, json, report, plot)
    if out:
        announce("rows", out, json)
    return INTERRUPTED if swept.interrupted else status
