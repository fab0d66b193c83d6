"""The section and the loads of a stretch, read at any one position."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from flint import arb

from analytic.energy.laws import Fibres, Law, Reader
from analytic.energy.layout import Stretch
from analytic.errors import ModelError, listing
from analytic.model import Polynomial, Section, Varying, converted
from analytic.varying import constant, position_symbol

_DIGITS = 40


class Properties(NamedTuple):
    """The coefficients of the member's differential equations, as numbers or as polynomials."""

    axial: Any
    coupling: Any
    bending: Any
    shear: Any
    share: Any
    """1/EA even if the theory is inextensible: it shares out axial load."""
    bed: Any
    radial: Any
    tangential: Any
    strain: Any
    curvature: Any
    normal_stress: Any
    inner_stress: Any
    outer_stress: Any


class Sampler:
    """Gives the `Properties` of one stretch by position."""

    def __init__(self, stretch: Stretch, law: Law) -> None:
        self._stretch = stretch
        self._law = law
        self._functions: dict[int, Callable[[arb], arb]] = {}
        self._prismatic = _is_uniform(stretch.section)
        self._uniform_section: tuple[Any, ...] | None = None
        turning = ("x", "y") if law.centreline.radius is not None else ()
        self.uniform = self._prismatic and all(
            constant(value) is not None and kind not in turning
            for kind, value, _ in stretch.spreads
        )
        self.has_fibres = stretch.section.shape is not None and stretch.section.A is not None

    def __call__(self, position: arb) -> Properties:
        section = self._uniform_section or self._section(position)
        if self._prismatic:
            self._uniform_section = section
        loads = dict.fromkeys(("x", "y", "radial", "tangential", "strain", "curvature"), arb(0))
        for kind, value, shift in self._stretch.spreads:
            loads[kind] += self._function(value)(position + shift)
        x, y, radial, tangential, strain, curvature = loads.values()
        cos, sin, _, _ = self._law.centreline.frame(position)
        forces = radial + x * cos + y * sin, tangential + y * cos - x * sin
        return Properties._make((*section[:-3], *forces, strain, curvature, *section[-3:]))

    def fibres(self, position: arb) -> Fibres:
        """The stresses per unit force at `position`."""
        return self._law.fibres(self._stretch.section, self._reader(position))

    def _section(self, position: arb) -> tuple[Any, ...]:
        section, read = self._stretch.section, self._reader(position)
        flexibility = self._law.flexibility(section, read)
        fibres = self._law.fibres(section, read) if self.has_fibres else (0, 0, 0)
        share = 0 if section.A is None else 1 / (read(section.E) * read(section.A))
        if (bed := read(section.foundation)) < 0:
            raise ModelError(f"the foundation must not be negative, and is {float(bed):.10g}")
        return (*flexibility, share, bed, *fibres)

    def _reader(self, position: arb) -> Reader:
        s = position + self._stretch.shift
        known: dict[int, arb] = {}

        def read(value: Varying) -> arb:
            if id(value) not in known:
                known[id(value)] = self._function(value)(s)
            return known[id(value)]

        return read

    def _function(self, value: Varying) -> Callable[[arb], arb]:
        if id(value) not in self._functions:
            self._functions[id(value)] = _function(value, self._law.centreline.arithmetic.number)
        return self._functions[id(value)]


def _is_uniform(section: Section) -> bool:
    constants: list[Any] = []
    converted(section, lambda value: constants.append(constant(value)))
    return all(value is not None for value in constants)


def _function(value: Varying, number: Callable[[Any], arb]) -> Callable[[arb], arb]:
    if (fixed := constant(value)) is not None:
        everywhere = number(fixed)
        return lambda _: everywhere
    if isinstance(value, Polynomial):
        return Polynomial([number(coefficient) for coefficient in value.coefficients])
    import mpmath

    if (symbol := position_symbol(value)) is not None:
        value = _lambdified(value, symbol)

    def evaluate(s: arb) -> arb:
        try:
            with mpmath.workdps(_DIGITS):
                return number(value(mpmath.mpf(s.mid())))
        except (ArithmeticError, ValueError) as error:
            cause = str(error) or "division by zero"
            raise ModelError(f"a varying value fails at s = {float(s):.10g}: {cause}") from error

    return evaluate


def _lambdified(expression: Any, symbol: Any) -> Any:
    import sympy

    if others := expression.free_symbols - {symbol}:
        raise ModelError(
            f"{expression} has no closed form here: give numbers for {listing(others)}"
        )
    # As source text, a float would keep only fifteen digits.
    exact = {part: sympy.Rational(part) for part in expression.atoms(sympy.Float)}
    return sympy.lambdify(symbol, expression.xreplace(exact), "mpmath")
