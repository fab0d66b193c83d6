"""Exact linear algebra on rationals and rational functions."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq_mat

from analytic.numbers import Numbers
from analytic.ratio import ONE, ZERO, Exact, Ratio


def solve_linear(
    rows: Sequence[Sequence[Exact]], right: Sequence[Exact], numbers: Numbers
) -> list[Exact] | None:
    """The z for which rows · z = right; None if the square matrix `rows` is singular."""
    size = len(rows)
    entries = [entry for row in rows for entry in row]
    if Ratio not in map(type, (*entries, *right)):
        try:
            return list(fmpq_mat(size, size, entries).solve(fmpq_mat(size, 1, right)).entries())
        except ZeroDivisionError:
            return None
    reduced = _reduce([[*row, b] for row, b in zip(rows, right, strict=True)], size, numbers, ZERO)
    return [reduced[column][-1] for column in range(size)] if len(reduced) == size else None


def null_space(
    rows: Sequence[Sequence[Exact]], width: int, numbers: Numbers, noise: Exact = ZERO
) -> list[list[Exact]]:
    """A basis of the z with rows · z = 0, counting rational entries up to `noise` as zero."""
    reduced = _reduce([list(row) for row in rows], width, numbers, noise)
    return [
        [-reduced[j][free] if j in reduced else ONE if j == free else ZERO for j in range(width)]
        for free in range(width)
        if free not in reduced
    ]


def _reduce(
    rows: list[list[Exact]], width: int, numbers: Numbers, noise: Exact
) -> dict[int, list[Exact]]:
    """Gauss-Jordan elimination over the first `width` columns: each pivot's row, by column."""
    reduced: dict[int, list[Exact]] = {}
    for column in range(width):
        for row in rows:
            entry = row[column]
            if numbers.is_zero(entry) or (not isinstance(entry, Ratio) and abs(entry) <= noise):
                row[column] = ZERO
        usable = [index for index, row in enumerate(rows) if row[column]]
        if not usable:
            continue
        chosen = rows.pop(min(usable, key=lambda index: _cost(rows[index], column, noise)))
        scale = ONE / chosen[column]
        pivot = [entry * scale if entry else ZERO for entry in chosen]
        for row in (*rows, *reduced.values()):
            if factor := row[column]:
                row[:] = [a - factor * b if b else a for a, b in zip(row, pivot, strict=True)]
        reduced[column] = pivot
    return reduced


def _cost(row: list[Exact], column: int, noise: Exact) -> tuple[Exact, int]:
    """Short pivots in sparse rows keep expressions small; against noise, large ones are safest."""
    entry = row[column]
    if isinstance(entry, Ratio):
        return len(entry.numerator), sum(map(bool, row))
    return -abs(entry) if noise else 0, sum(map(bool, row))
