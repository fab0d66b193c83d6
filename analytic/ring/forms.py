"""Which rings have a closed form, and their loads as waves."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from operator import add, mul
from typing import Any

from analytic.energy.arithmetic import Arithmetic, Scalar
from analytic.model import Couple, Curvature, Force, Number, Polynomial, Ring, Strain, Varying
from analytic.ring.waves import Wave
from analytic.varying import constant, position_symbol


def has_closed_form(ring: Ring) -> bool:
    """Whether the sections are stepped at most, with no bed, and every load is a wave."""
    for section in (ring.section, *(segment.section for segment in ring.segments)):
        if constant(section.foundation) != 0:
            return False
        if any(constant(value) is None for value in _properties(section)):
            return False
    spread = (load for load in ring.loads if not isinstance(load, Force | Couple))
    return all(_is_wave(value) for load in spread for value in _intensities(load))


def numbers_of(ring: Ring) -> Iterator[Number]:
    """Every number and expression in `ring`."""
    for value in _values(ring):
        if isinstance(value, Polynomial):
            yield from value.coefficients
        elif isinstance(value, tuple | list):
            yield from value
        elif value is not None:
            yield value


def _values(ring: Ring) -> list[Any]:
    values = [ring.radius, ring.span, *ring.hinges, *_properties(ring.section)]
    for segment in ring.segments:
        values += [segment.start, segment.end, *_properties(segment.section)]
    for support in ring.supports:
        values += [support.at, support.angle, *support.springs.values(), *support.settle.values()]
    for load in ring.loads:
        values += [v for name, v in getattr(load, "__dict__", {}).items() if name != "side"]
    return values


def _properties(section: Any) -> list[Varying]:
    shape = () if section.shape is None else (section.shape.depth, section.shape.bore)
    values = (section.E, section.I, section.A, section.G, section.shear_area, section.foundation)
    return [value for value in (*values, *shape) if value is not None]


def _intensities(load: Any) -> list[Varying]:
    if isinstance(load, Strain | Curvature):
        return [load.value]
    return [getattr(load, name, 0) for name in ("x", "y", "radial", "tangential")]


def _is_wave(value: Varying) -> bool:
    if isinstance(value, Polynomial | tuple | list) or constant(value) is not None:
        return True
    s = position_symbol(value)
    if s is None:
        return False
    if value == s:
        return True
    if value.is_Add or value.is_Mul:
        return all(map(_is_wave, value.args))
    if value.is_Pow:
        return bool(value.exp.is_Integer and value.exp > 0) and _is_wave(value.base)
    return value.func.__name__ in ("cos", "sin") and not value.args[0].diff(s).has(s)


def wave_of(value: Varying, shift: Scalar, arithmetic: Arithmetic) -> Wave:
    """An intensity in s, which `has_closed_form` accepts, as a wave in θ = s - shift."""
    if (number := constant(value)) is not None:
        return Wave(arithmetic, [((0, 0, False), arithmetic.number(number))])
    s: Wave = Wave.term(arithmetic, power=1) + shift
    if isinstance(value, Polynomial):
        total = Wave(arithmetic)
        for coefficient in reversed(value.coefficients):
            total = total * s + arithmetic.number(coefficient)
        return total
    if value.is_Symbol:
        return s
    if value.is_Add or value.is_Mul:
        parts = (wave_of(part, shift, arithmetic) for part in value.args)
        return reduce(add if value.is_Add else mul, parts)
    if value.is_Pow:
        return reduce(mul, [wave_of(value.base, shift, arithmetic)] * int(value.exp))
    return _harmonic(value, shift, arithmetic)


def _harmonic(value: Any, shift: Scalar, arithmetic: Arithmetic) -> Wave:
    """cos(ω s + phase) or sin(ω s + phase), by the addition formulas."""
    from sympy import Float, Rational

    s, argument = position_symbol(value), value.args[0]
    frequency = argument.diff(s).expand()
    phase = arithmetic.number(argument.subs(s, 0)) + arithmetic.number(frequency) * shift
    frequency = frequency.xreplace({part: Rational(part) for part in frequency.atoms(Float)})
    cos, sin = arithmetic.cos_sin(phase)
    even, odd = (Wave.term(arithmetic, 0, frequency, sine) for sine in (False, True))
    wave: Wave = even * cos - odd * sin if value.func.__name__ == "cos" else even * sin + odd * cos
    return wave
