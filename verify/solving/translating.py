"""A case's beam or ring in each solver's own input types.

Both solvers use the same words for a member, so one walk over it builds either.
"""

from collections.abc import Callable
from dataclasses import fields
from fractions import Fraction
from functools import cache
from types import ModuleType
from typing import Any

import analytic
import fe
from verify.case.member import POSITION, Member, Number, Section, Varying
from verify.expressions import PRECISE


def for_analytic(member: Member[Number]) -> analytic.Beam | analytic.Ring:
    """The member for the exact solver, with polynomials recognised so that they stay exact."""
    built: analytic.Beam | analytic.Ring = build(member.map(_exact_value), analytic)
    return built


def for_fe(member: Member[Number]) -> fe.Beam | fe.Ring:
    """The member for the finite-element solver."""
    built: fe.Beam | fe.Ring = build(member, fe)
    return built


def build(member: Member[Any], solver: ModuleType) -> Any:
    """The member in the types of `analytic` or `fe`, its values passed on as they are."""
    parts = {
        "section": _section(member.section, solver),
        "segments": tuple(
            solver.Segment(part.start, part.end, _section(part.section, solver))
            for part in member.segments
        ),
        "supports": tuple(_namesake(support, solver) for support in member.supports),
        "loads": tuple(_namesake(load, solver) for load in member.loads),
        "hinges": member.hinges,
    }
    if member.kind == "beam":
        return solver.Beam(member.length, **parts)
    return solver.Ring(member.radius, span=member.span, **parts)


def _section(section: Section[Any], solver: ModuleType) -> Any:
    return _namesake(section, solver, shape=section.shape and _namesake(section.shape, solver))


def _namesake(part: object, solver: ModuleType, **given: object) -> Any:
    kind = getattr(solver, type(part).__name__)
    return kind(**{name: getattr(part, name) for name in _field_names(kind)} | given)


@cache
def _field_names(kind: type) -> list[str]:
    return [field.name for field in fields(kind)]


def _exact_value(value: Number) -> float | analytic.Polynomial | Callable[[Any], Any]:
    if not isinstance(value, Varying):
        return value
    expression, scope = value.expression, value.scope
    # Multiplied out in floats, (s - a)^3 would lose its digits near a.
    if (coefficients := expression.polynomial(POSITION, scope, PRECISE)) is not None:
        return analytic.Polynomial(tuple(map(_fraction, coefficients)))
    return lambda position: expression.evaluate({**scope, POSITION: position}, PRECISE)


def _fraction(number: Any) -> Fraction:
    from mpmath.libmp import to_rational

    return Fraction(*map(int, to_rational(number._mpf_)))
