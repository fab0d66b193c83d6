"""`bendcheck mesh`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from verify.cli.options import CaseFile, Element, Elements, Json, Set


def mesh(
    case: CaseFile,
    /,
    *,
    out: Annotated[Path, Parameter(help="The file to write: .msh, .inp or .vtu.")],
    elements: Elements = None,
    element: Element = "curved",
    settings: Set = None,
    json: Json = False,
) -> int:
    """Write the line mesh of a beam, a ring or a frame, with its groups."""
    from verify.cli.running import hand_over, open_case
    from verify.exporting import export_mesh
    from verify.output.meshes import print_exported
    from verify.solving.problem import Meshing

    opened = open_case(case, None, settings, [out])
    exported = export_mesh(opened, out, Meshing(elements, element))
    return hand_over(exported, print_exported, json)
