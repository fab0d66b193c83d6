"""`bendcheck derive`."""

from functools import partial
from typing import Annotated, Literal

from cyclopts import Parameter

from verify.cli.options import Ask, CaseFile, Json, Set, Theory

Format = Annotated[
    Literal["text", "latex", "python"], Parameter(name="--format", help="How to write formulas.")
]
Steps = Annotated[
    bool, Parameter(help="Also give the worked solution.", negative=(), show_default=False)
]
Seconds = Annotated[float, Parameter(help="Seconds allowed for each quantity.")]


def derive(
    case: CaseFile,
    /,
    *,
    ask: Ask = None,
    style: Format = "text",
    steps: Steps = False,
    theory: Theory = None,
    settings: Set = None,
    time_limit: Seconds = 30,
    json: Json = False,
) -> int:
    """Give the exact closed form, in the case's own symbols."""
    from verify import deriving
    from verify.cli.running import hand_over, open_case
    from verify.output.derivations import print_derived
    from verify.output.terminal import progress_bar

    opened = open_case(case, theory, settings)
    with progress_bar("Deriving"):
        derived = deriving.derive(opened, ask or (), steps=steps, time_limit=time_limit)
    return hand_over(derived, partial(print_derived, style=style), json)
