"""`bendcheck check`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from verify.cli.options import Formula, Json, Report, Set, Theory, TimeLimit, Tolerance
from verify.errors import for_each
from verify.progress import TIME_LIMIT


def check(
    *cases: Annotated[Path, Parameter(help="One or more case files.")],
    ask: Annotated[
        str | None, Parameter(help="The quantity for --formula.", allow_leading_hyphen=True)
    ] = None,
    formula: Formula = None,
    tolerance: Tolerance = None,
    theory: Theory = None,
    settings: Set = None,
    time_limit: TimeLimit = TIME_LIMIT,
    json: Json = False,
    report: Report = None,
) -> int:
    """Judge each claim against the exact solution and converged finite elements."""
    from verify import api
    from verify.cli.running import hand_over, open_case
    from verify.output.terminal import progress_bar
    from verify.output.verdicts import print_checked

    opened = for_each(lambda path: open_case(path, theory, settings, [report]), cases)
    with progress_bar("Checking") as progress:
        checked = api.check(
            *opened,
            quantity=ask,
            formula=formula,
            tolerance=tolerance,
            time_limit=time_limit,
            progress=progress,
        )
    return hand_over(checked, print_checked, json, report)
