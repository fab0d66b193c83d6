"""`bendcheck converge`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from verify.cli.options import Ask, Element, Json, Plot, Report, Set, Theory
from verify.errors import CaseError

_TABLES = (".csv", ".tsv", ".txt", ".dat")


def converge(
    file: Annotated[
        Path, Parameter(help="A case, or a .csv, .tsv, .txt or .dat table of h and value.")
    ],
    /,
    *,
    ask: Ask = None,
    elements: Annotated[int | None, Parameter(help="Elements in the first mesh.")] = None,
    meshes: Annotated[int | None, Parameter(help="How many meshes; each halves the last.")] = None,
    element: Element = "curved",
    theory: Theory = None,
    settings: Set = None,
    dimensions: Annotated[
        int | None, Parameter(help="1, 2 or 3, for a table of cell counts in place of h.")
    ] = None,
    json: Json = False,
    report: Report = None,
    plot: Plot = None,
) -> int:
    """Show how the finite elements converge, or another program's results."""
    from verify import api
    from verify.cli.running import check_outputs, hand_over, open_case
    from verify.convergence.table import study_table
    from verify.output.studies import print_converged
    from verify.output.terminal import progress_bar

    if file.suffix.lower() in _TABLES:
        if ask or elements or meshes or theory or settings:
            raise CaseError(f"{file}: a table is not solved, so options for a case do not apply")
        check_outputs([report], [file], plot)
        return hand_over(study_table(file, dimensions), print_converged, json, report, plot)
    if dimensions is not None:
        raise CaseError(f"{file}: --dimensions is for a table ({', '.join(_TABLES)}), not a case")
    case = open_case(file, theory, settings, [report], plot)
    with progress_bar("Refining") as progress:
        converged = api.converge(
            case,
            ask or (),
            elements=elements,
            element=element,
            meshes=meshes,
            progress=progress,
        )
    return hand_over(converged, print_converged, json, report, plot)
