"""The section along the beam, and the profiles of its properties."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import Any

from analytic.beam.brackets import NoClosedFormError, Stretch
from analytic.beam.varying import formula, has_symbols
from analytic.errors import ModelError
from analytic.model import Beam, Section, Varying, converted
from analytic.numbers import is_symbolic
from analytic.positions import Line
from analytic.ratio import ONE, ZERO, Exact
from analytic.theory import Theory
from analytic.varying import constant, varies

_SIZES = ("E", "I", "A", "G", "shear_area")


class Sections:
    """The beam cut where its section changes."""

    def __init__(self, beam: Beam, theory: Theory, line: Line) -> None:
        self._line = line
        layers = [(ZERO, line.extent, self._read(beam.section, beam))]
        for segment in beam.segments:
            start, end = line.stretch(segment.start, segment.end, "a segment")
            layers.append((start, end, self._read(segment.section, beam)))
        edges = line.ordered(edge for start, end, _ in layers for edge in (start, end))
        self._parts = [(start, end, self._top(layers, start)) for start, end in pairwise(edges)]
        compliances = [theory.compliance(section) for _, _, section in self._parts]
        self.axial = self._profile([compliance.axial for compliance in compliances])
        self.shear = self._profile([compliance.shear for compliance in compliances])
        self.bending = self._profile([compliance.bending for compliance in compliances])

    def is_rigid(self, start: Exact, end: Exact) -> bool:
        """Whether nothing stretches between two places."""
        compare = self._line.compare
        return not any(
            part.value and compare(part.start, end) < 0 and compare(part.end, start) > 0
            for part in self.axial
        )

    def limiting_axial(self) -> list[Stretch]:
        """How a rigid beam shares axial load: by 1/EA, or evenly if an area is missing."""
        if any(section.A is None for _, _, section in self._parts):
            return [Stretch(ZERO, self._line.extent, ONE)]
        return self._of(lambda section: 1 / (section.E * section.A))

    def stress_per_normal(self) -> list[Stretch]:
        """1/A."""
        if any(section.A is None for _, _, section in self._parts):
            raise ModelError("the stress under an axial force needs the section's A")
        return self._of(lambda section: 1 / section.A)

    def stress_per_moment(self) -> list[Stretch]:
        """c/I, with c half the depth."""
        if any(section.shape is None for _, _, section in self._parts):
            raise ModelError("stresses need the section's shape")
        return self._of(lambda section: section.shape.depth / (2 * section.I))

    def _of(self, quantity: Callable[[Any], Any]) -> list[Stretch]:
        return self._profile([quantity(section) for _, _, section in self._parts])

    def _profile(self, values: list[Any]) -> list[Stretch]:
        return [
            Stretch(start, end, self._tapered(value, start, end) if is_symbolic(value) else value)
            for (start, end, _), value in zip(self._parts, values, strict=True)
        ]

    def _tapered(self, expression: Any, start: Exact, end: Exact) -> Any:
        from analytic.beam.smooth import POSITION, Smooth

        if expression.has(POSITION):
            return Smooth(expression, start, end, self._line)
        return self._line.numbers.peek(expression)

    def _top(self, layers: list[tuple[Exact, Exact, Section]], place: Exact) -> Section:
        compare = self._line.compare
        return next(
            section
            for start, end, section in reversed(layers)
            if compare(start, place) <= 0 and compare(place, end) < 0
        )

    def _read(self, section: Section, beam: Beam) -> Section:
        """`section` in exact numbers; in SymPy expressions if it tapers."""
        numbers = self._line.numbers
        if varies(section.foundation) or constant(section.foundation) != 0:
            raise NoClosedFormError("a beam on a foundation has no closed form here")
        sizes: dict[str, Varying] = {name: getattr(section, name) for name in _SIZES}
        if section.shape:
            sizes["depth"] = section.shape.depth
        tapers = False
        for name, value in sizes.items():
            if value is not None and varies(value):
                tapers = True
            elif value is not None:
                numbers.positive(constant(value), name)
        if not tapers:
            return converted(section, lambda value: numbers.exact(constant(value)))
        if not has_symbols(beam):
            raise NoClosedFormError("a taper in numbers is quicker to integrate numerically")
        return converted(section, lambda value: formula(value, self._line))
