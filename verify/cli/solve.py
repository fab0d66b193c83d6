"""`bendcheck solve`."""

from verify.cli.options import Ask, CaseFile, Element, Elements, Json, Report, Set, Theory


def solve(
    case: CaseFile,
    /,
    *,
    ask: Ask = None,
    elements: Elements = None,
    element: Element = "curved",
    theory: Theory = None,
    settings: Set = None,
    json: Json = False,
    report: Report = None,
) -> int:
    """Give values from both solvers."""
    from verify import api
    from verify.cli.running import hand_over, open_case
    from verify.output.terminal import progress_bar
    from verify.output.values import print_solved

    opened = open_case(case, theory, settings, [report])
    with progress_bar("Solving"):
        solved = api.solve(opened, ask or (), elements=elements, element=element)
    return hand_over(solved, print_solved, json, report)
