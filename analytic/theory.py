"""The theories: which deformations each one counts."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from analytic.errors import ModelError
from analytic.model import Section


@dataclass(frozen=True)
class Compliance:
    """Strain per unit force of a slender member: 1/EA, 1/GAs and 1/EI. Zero means rigid."""

    axial: Any
    shear: Any
    bending: Any


@dataclass(frozen=True)
class Theory:
    """One row of the table. `thick` adds Winkler's coupling, which only a ring feels."""

    name: str
    stretches: bool
    shears: bool
    thick: bool

    def check(self, section: Section) -> None:
        """Refuse a section that lacks what this theory needs."""
        needed = ("G", "shear_area") * self.shears + ("A", "shape") * self.thick
        missing = [name for name in needed if getattr(section, name) is None]
        if missing:
            raise ModelError(f"the {self.name} theory needs the section's {' and '.join(missing)}")

    def compliance(self, section: Section) -> Compliance:
        """The compliances of a section whose values are plain numbers of any one arithmetic."""
        self.check(section)
        bending = 1 / (section.E * section.I)
        axial = shear = 0 * bending
        if self.stretches and section.A is not None:
            axial = 1 / (section.E * section.A)
        if self.shears and section.G is not None:
            shear = 1 / (section.G * section.shear_area)
        return Compliance(axial, shear, bending)


THEORIES = {
    theory.name: theory
    for theory in (
        Theory("inextensible", stretches=False, shears=False, thick=False),
        Theory("euler-bernoulli", stretches=True, shears=False, thick=False),
        Theory("timoshenko", stretches=True, shears=True, thick=False),
        Theory("winkler", stretches=True, shears=False, thick=True),
        Theory("winkler-timoshenko", stretches=True, shears=True, thick=True),
    )
}


def theory_named(name: str) -> Theory:
    """The table's row for `name`."""
    if name not in THEORIES:
        raise ModelError(f"unknown theory {name!r}; use one of {', '.join(THEORIES)}")
    return THEORIES[name]
