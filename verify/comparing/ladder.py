"""The order in which effects are added, from bending alone up to plane elasticity.

Effects interact a little, so the share of each depends on this order. The sum does not.
"""

from collections.abc import Collection
from itertools import pairwise
from typing import NamedTuple

MESH_ERROR = "mesh error"

# What each theory takes in beyond bending. The last that a case allows is its fullest.
_EFFECTS = ("stretching", "shear", "thick-ring curvature", "2D effects")
_TAKES_IN = {
    "inextensible": (),
    "euler-bernoulli": _EFFECTS[:1],
    "winkler": (_EFFECTS[0], _EFFECTS[2]),
    "timoshenko": _EFFECTS[:2],
    "winkler-timoshenko": _EFFECTS[:3],
    "plane-stress": _EFFECTS,
    "plane-strain": _EFFECTS,
}


class Rung(NamedTuple):
    """A step from one theory to the next, and what it adds."""

    effect: str
    start: str
    end: str


def climb(allowed: Collection[str], own: str) -> list[str]:
    """The theories to pass through. Plane strain is the last only if it is the case's `own`."""
    skipped = {"plane-stress" if own == "plane-strain" else "plane-strain"}
    if "timoshenko" in allowed:
        skipped.add("winkler")
    return [name for name in _TAKES_IN if name in allowed and name not in skipped] or [*allowed]


def rungs(theories: list[str], stretches: bool) -> list[Rung]:
    """The steps between successive theories. One that skips a theory adds several effects."""
    steps = []
    for start, end in pairwise(theories):
        known = (*_TAKES_IN[start], *(() if stretches else _EFFECTS[:1]))
        added = [effect for effect in _TAKES_IN[end] if effect not in known]
        steps.append(Rung(" and ".join(added), start, end))
    return steps
