"""The theories that a case may name, and what each needs to know of a section."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Needs:
    """`shear`: G and a shear area. `outline`: the section's shape. `nu`: Poisson's ratio itself."""

    shear: bool = False
    outline: bool = False
    nu: bool = False


THEORIES = {
    "inextensible": Needs(),
    "euler-bernoulli": Needs(),
    "timoshenko": Needs(shear=True),
    "winkler": Needs(outline=True),
    "winkler-timoshenko": Needs(shear=True, outline=True),
    "plane-stress": Needs(outline=True, nu=True),
    "plane-strain": Needs(outline=True, nu=True),
}
PLANE_THEORIES = ("plane-stress", "plane-strain")
DEFAULT_THEORY = "euler-bernoulli"
THEORY_SYNONYMS = {"bernoulli-euler": "euler-bernoulli"}
