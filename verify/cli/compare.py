"""`bendcheck compare`."""

from typing import Annotated

from cyclopts import Parameter

from verify.cli.options import CaseFile, Element, Elements, Json, Plot, Report, Set, Theory

_Ask = Annotated[
    str | None,
    Parameter(
        help="The quantity, such as 'deflection(L/2)'. Default: the first claim's.",
        allow_leading_hyphen=True,
    ),
]


def compare(
    case: CaseFile,
    /,
    *,
    ask: _Ask = None,
    elements: Elements = None,
    element: Element = "curved",
    theory: Theory = None,
    settings: Set = None,
    json: Json = False,
    report: Report = None,
    plot: Plot = None,
) -> int:
    """Give one quantity under every theory, and split the gap into its causes."""
    from verify import comparing
    from verify.cli.running import hand_over, open_case
    from verify.output.comparison import print_compared
    from verify.output.terminal import progress_bar

    opened = open_case(case, theory, settings, [report], plot)
    with progress_bar("Comparing") as progress:
        compared = comparing.compare(
            opened, ask, elements=elements, element=element, progress=progress
        )
    return hand_over(compared, print_compared, json, report, plot)
