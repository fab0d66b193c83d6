"""The member's differential equations on one cell, solved by their Taylor series.

With ' the derivative along the centroid line, κ its curvature (zero on a beam), w and v the
displacements to the right-hand side and ahead, and k the foundation:

    w' = κ v - φ + γ        V' = κ N + k w - (load to the right)
    v' = -κ w + ε           N' = -κ V - (load ahead)
    φ' = χ                  M' = V

A seventh unknown, always 1, takes the loads, which makes this z' = A(t) z. Where A is constant
the series is that of the matrix exponential.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from flint import arb, arb_mat, arb_poly

from analytic.precise.properties import Properties

SIZE = 7
_W, _V, _TURN, _SHEAR, _NORMAL, _MOMENT, _ONE = range(SIZE)
_TOLERANCE = 1e-27

_Entries = dict[tuple[int, int], Any]


class Expansion(NamedTuple):
    """z(t) = Σ terms[n] tⁿ · z(0), where z(0) = to_middle · z(-1) and z(1) = across · z(-1)."""

    terms: list[Any]
    to_middle: Any
    across: Any


def expand(properties: Properties, half: arb, curvature: arb) -> Expansion:
    """The series on a cell of length 2 `half`, given its properties as polynomials in t."""
    one, kappa = arb_poly([1]), arb_poly([curvature])
    system: _Entries = {
        (_W, _V): kappa,
        (_W, _TURN): -one,
        (_W, _SHEAR): properties.shear,
        (_V, _W): -kappa,
        (_V, _NORMAL): properties.axial,
        (_V, _MOMENT): properties.coupling,
        (_TURN, _NORMAL): properties.coupling,
        (_TURN, _MOMENT): properties.bending,
        (_SHEAR, _W): properties.bed,
        (_SHEAR, _NORMAL): kappa,
        (_NORMAL, _SHEAR): -kappa,
        (_MOMENT, _SHEAR): one,
    }
    loads: _Entries = {
        (_V, _ONE): properties.strain,
        (_TURN, _ONE): properties.curvature,
        (_SHEAR, _ONE): -properties.radial,
        (_NORMAL, _ONE): -properties.tangential,
    }
    terms = _series(_by_power(system, half), _by_power(loads, half))
    even, odd = _total(terms[::2]), _total(terms[1::2])
    to_middle = (even - odd).solve(identity(), algorithm="approx").mid()
    return Expansion(terms, to_middle, ((even + odd) * to_middle).mid())


def identity() -> Any:
    """The transfer matrix of no length."""
    return arb_mat(SIZE, SIZE, 1)


def _total(matrices: Iterable[Any]) -> Any:
    return sum(matrices, arb_mat(SIZE, SIZE))


def _by_power(entries: _Entries, half: arb) -> list[Any]:
    """A matrix of polynomials, times `half`, as a matrix for each power of t."""
    matrices: list[Any] = [arb_mat(SIZE, SIZE) for _ in range(max(map(len, entries.values())))]
    for place, polynomial in entries.items():
        for matrix, coefficient in zip(matrices, polynomial.coeffs(), strict=False):
            matrix[place] = (coefficient * half).mid()
    return matrices


def _series(system: list[Any], loads: list[Any]) -> list[Any]:
    """(n + 1) Z[n + 1] = Σ A[j] Z[n - j] + B[n], until every term that the sum needs is nothing."""
    terms = [identity()]
    # Entries differ in their units, so each is judged against its own largest term.
    largest = np.eye(SIZE).ravel()
    quiet = 0
    while quiet < len(system) or len(terms) <= len(loads):
        order = len(terms)
        products = [a * z for a, z in zip(system, reversed(terms), strict=False)]
        terms.append((_total(products + loads[order - 1 : order]) / order).mid())
        sizes = np.abs(list(map(float, terms[-1].entries())))
        largest = np.maximum(largest, sizes)
        quiet = 0 if (sizes > _TOLERANCE * largest).any() else quiet + 1
    return terms[: len(terms) - quiet]
