"""Array types, and plane vectors written as complex numbers x + iy.

Multiplying by i turns a vector a quarter turn counter-clockwise, so a small rotation θ about the
origin moves the point z by iθz.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Vectors: TypeAlias = NDArray[np.inexact[Any]]
Indices: TypeAlias = NDArray[np.signedinteger[Any]]
Flags: TypeAlias = NDArray[np.bool_]
Batch: TypeAlias = Indices | slice
Numbers: TypeAlias = Sequence[int] | Indices
Varying: TypeAlias = float | Callable[[Floats], Floats]

SAME_PLACE = 1e-9
"""Positions closer than this share of the model's extent are one place."""

_BLOCK = 4096


def blocks(count: int) -> list[slice]:
    """Cut `count` items into runs whose temporary arrays stay in the processor's cache."""
    return [slice(start, start + _BLOCK) for start in range(0, count, _BLOCK)]


def cross(first: Vectors, second: Vectors) -> Floats:
    """The moment of the force `second` acting at the arm `first`, counter-clockwise."""
    return (first.conj() * second).imag


def dot(first: Vectors, second: Vectors) -> Floats:
    """The scalar product of two plane vectors."""
    return (first.conj() * second).real


def sinc(angle: Floats) -> Floats:
    """sin(angle)/angle. The nudge changes no angle that matters, and spares a branch at 0."""
    nudged = np.abs(angle) + 1e-300
    return np.sin(nudged) / nudged
