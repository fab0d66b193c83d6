"""Results with sines and cosines, in lowest terms and as a handbook would write them.

While a ring is solved, sin α and cos α are unrelated variables, and factors that cancel only by
sin² + cos² = 1 pile up. In t = tan(α/2) every such identity is plain algebra. So a result is
written in t, cancelled, and written back as sums of cos kα and sin kα.
"""

from __future__ import annotations

from collections import defaultdict
from functools import reduce
from math import comb, lcm
from typing import Any

import sympy
from flint import fmpq, fmpz_poly

from analytic.atoms import Atoms
from analytic.model import Polynomial
from analytic.ratio import ONE, ZERO, Exact, Ratio, quotient

_MOST_MULTIPLES = 12
"""Angles that are higher multiples of their common measure are treated as unrelated."""

_MOST_PARTS = 72


def tidy(value: Ratio, atoms: Atoms) -> Exact:
    """The same number, in lowest terms."""
    value = _with_roots_multiplied(value, atoms)
    forms = [_cancelled(value, atoms)]
    if (reduced := _on_regular_polygon(value, atoms)) is not None:
        forms.append(_cancelled(reduced, atoms, keep=sympy.pi))
    return min(forms, key=_length)


def _length(value: Exact) -> int:
    return len(value.numerator) + len(value.denominator) if isinstance(value, Ratio) else 0


def _cancelled(value: Exact, atoms: Atoms, keep: Any = None) -> Exact:
    """`value` cancelled in t = tan(α/2) for each base angle α, but for multiples of `keep`."""
    bases = []
    for base, multiples in _families(value, atoms, keep):
        t = atoms.exact(sympy.Symbol(f"tan({base}/2)", real=True))
        bases.append((base, t))
        for atom, multiple in multiples:
            cos, sin = _multiple(t, multiple)
            value = _substituted(value, atoms.exact(atom), sin if atom.func is sympy.sin else cos)
    for base, t in bases:
        value = _harmonics(value, t, base, atoms)
    return _with_roots_multiplied(value, atoms)


def _with_roots_multiplied(value: Exact, atoms: Atoms) -> Exact:
    """SymPy knows that √2·√2 is 2."""
    if isinstance(value, Ratio) and any(atom.is_Pow for atom in atoms.within(value)):
        return atoms.exact(atoms.expression(value))
    return value


def _on_regular_polygon(value: Exact, atoms: Atoms) -> Exact | None:
    """`value` with its sines and cosines of fractions of π reduced to the fewest there can be.

    All are polynomials in x = 2 cos(π/2n), whose minimal polynomial holds such identities as
    cos 20° = cos 40° + cos 80°. None if there are no such sines and cosines, or n is large.
    """
    members = _by_angle(value, atoms).get(sympy.pi, [])
    parts = 2 * lcm(*(share.q for _, share in members))
    if not members or parts > _MOST_PARTS:
        return None
    x = atoms.exact(sympy.Symbol("2 cos(π/2n)"))

    def double_cosine(multiple: int) -> Exact:
        return _polynomial(fmpz_poly.chebyshev_t(abs(multiple)).coeffs(), x / 2) * 2

    for atom, share in members:
        multiple = int(share * parts) - (parts // 2 if atom.func is sympy.sin else 0)
        value = _substituted(value, atoms.exact(atom), double_cosine(multiple) / 2)
    if not _holds(value, x):
        return value
    minimal = _polynomial(fmpz_poly.cos_minpoly(2 * parts).coeffs(), x)
    sums = []
    for part in map(quotient, (value.numerator, value.denominator)):
        while (degree := _degree(part, x)) >= _degree(minimal, x):
            part -= _by_power(part.numerator, x)[-1] * x ** (degree - _degree(minimal, x)) * minimal
        while degree := _degree(part, x):
            cosine = atoms.exact(sympy.cos(degree * sympy.pi / parts))
            part += _by_power(part.numerator, x)[-1] * (2 * cosine - double_cosine(degree))
        sums.append(part)
    return sums[0] / sums[1]


def _by_angle(value: Exact, atoms: Atoms) -> dict[Any, list[tuple[Any, Any]]]:
    """The sines and cosines in `value`, each with the rational multiple it takes of its angle."""
    groups: dict[Any, list[tuple[Any, Any]]] = defaultdict(list)
    for atom in atoms.within(value) if isinstance(value, Ratio) else ():
        if atom.func in (sympy.sin, sympy.cos):
            share, angle = atom.args[0].as_coeff_Mul(rational=True)
            groups[angle].append((atom, share))
    return groups


def _families(value: Exact, atoms: Atoms, keep: Any) -> list[tuple[Any, list[tuple[Any, int]]]]:
    """Each base angle, with the sines and cosines of its multiples that occur."""
    families = []
    for angle, members in _by_angle(value, atoms).items():
        if angle == keep:
            continue
        shares = {share for _, share in members}
        common = reduce(sympy.gcd, shares)
        related = max(shares) <= _MOST_MULTIPLES * common
        for measure in [common] if related else sorted(shares):
            kin = [(atom, int(q / measure)) for atom, q in members if related or q == measure]
            families.append((measure * angle, kin))
    return families


def _multiple(t: Ratio, multiple: int) -> tuple[Exact, Exact]:
    """cos nα and sin nα in t = tan(α/2)."""
    c, s = (1 - t**2) / (1 + t**2), 2 * t / (1 + t**2)
    cos, sin = ONE, ZERO
    for _ in range(multiple):
        cos, sin = cos * c - sin * s, sin * c + cos * s
    return cos, sin


def _by_power(polynomial: Any, variable: Ratio) -> list[Exact]:
    """The coefficients of a polynomial in one of its variables, in ascending order."""
    (index,) = variable.variables()
    groups: dict[int, dict[Any, Any]] = defaultdict(dict)
    for powers, coefficient in polynomial.terms():
        groups[int(powers[index])][(*powers[:index], 0, *powers[index + 1 :])] = coefficient
    ring = polynomial.context()
    return [quotient(ring.from_dict(groups[power])) for power in range(max(groups) + 1)]


def _holds(value: Exact, variable: Ratio) -> bool:
    return isinstance(value, Ratio) and variable.variables()[0] in value.variables()


def _substituted(value: Exact, variable: Ratio, replacement: Exact) -> Exact:
    if not _holds(value, variable):
        return value
    parts = (value.numerator, value.denominator)
    above, below = (_polynomial(_by_power(part, variable), replacement) for part in parts)
    return above / below


def _polynomial(coefficients: list[Exact], at: Exact) -> Exact:
    return ONE * Polynomial(coefficients)(at)


def _degree(polynomial: Exact, variable: Ratio) -> int:
    if not _holds(polynomial, variable):
        return 0
    return int(polynomial.numerator.degrees()[variable.variables()[0]])


def _harmonics(value: Exact, t: Ratio, base: Any, atoms: Atoms) -> Exact:
    """`value` with t = tan(base/2) replaced by sines and cosines of multiples of base/2."""
    if not _holds(value, t):
        return value
    (above, ones), (below, others) = (
        _without_ones(quotient(part), t) for part in (value.numerator, value.denominator)
    )
    # A polynomial of degree n in t is one in sin and cos, over cosⁿ; and 1 + t² is 1/cos².
    surplus = len(below) + 2 * others - len(above) - 2 * ones
    return _form(above + [ZERO] * surplus, base / 2, atoms) / _form(
        below + [ZERO] * -surplus, base / 2, atoms
    )


def _without_ones(polynomial: Exact, t: Ratio) -> tuple[list[Exact], int]:
    """The coefficients of `polynomial` with all factors 1 + t² taken out, and their number."""
    count = 0
    while _holds(polynomial, t):
        rest = polynomial / (1 + t**2)
        if isinstance(rest, Ratio) and not rest.denominator.is_one():
            return _by_power(polynomial.numerator, t), count
        polynomial, count = rest, count + 1
    return [polynomial], count


def _form(coefficients: list[Exact], angle: Any, atoms: Atoms) -> Exact:
    """Σ c[k] sinᵏ cosⁿ⁻ᵏ of `angle`, as a sum of harmonics.

    With z = exp(i angle), sinᵏ cosⁿ⁻ᵏ = (z - 1/z)ᵏ (z + 1/z)ⁿ⁻ᵏ / (2ⁿ iᵏ).
    """
    degree, total = len(coefficients) - 1, ZERO
    for k, coefficient in enumerate(coefficients):
        harmonic, sign = sympy.sin if k % 2 else sympy.cos, (-1) ** (k // 2)
        for j in range(degree // 2 + 1) if coefficient else ():
            count = sum((-1) ** i * comb(k, i) * comb(degree - k, j - i) for i in range(j + 1))
            weight = fmpq(sign * count * (1 if 2 * j == degree else 2), 2**degree)
            total += coefficient * (atoms.exact(harmonic((degree - 2 * j) * angle)) * weight)
    return total
