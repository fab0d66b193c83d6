"""Exact beams beside SymPy's Beam: thirty spans in rationals, and Shim's examples in symbols.

Both programs build the beam and give every reaction. SymPy's cache is cleared before each run of
either, since a user solves a beam once.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from benchmarks.harness import Bench, Work, time_ratio

_SPANS = 30


class Problem(NamedTuple):
    """A beam, and the reaction at its left end as found without either program.

    A load is (value, start, order, end) as SymPy takes it: order -2 is a clockwise couple, -1 a
    force, 0 a uniform load, and 1 a ramp with that slope. Values are upward.
    """

    length: Any
    rigidity: tuple[Any, Any]
    supports: list[tuple[Any, str]]
    loads: list[tuple[Any, Any, int, Any]]
    first_reaction: Any


def run(bench: Bench) -> None:
    """Measure both programs on both sets of beams."""
    for heading, problems, target in (
        (f"{_SPANS} equal spans under a uniform load, in exact arithmetic", "spans", 20),
        ("Shim's eight examples, in his symbols", "shim", 3),
    ):
        bench.heading(heading)
        ours = bench.measure("bendcheck", prepare, "bendcheck", problems)
        peer = bench.measure("SymPy's Beam", prepare, "sympy", problems, needs="sympy")
        bench.target("times as fast as SymPy's Beam", time_ratio(peer, ours), at_least=target)


def prepare(program: str, problems: str) -> Work:
    """The work gives 0 if every first reaction is exactly right, and 1 if not."""
    from sympy import cancel
    from sympy.core.cache import clear_cache

    solve = _with_bendcheck() if program == "bendcheck" else _with_sympy()
    beams = _spans() if problems == "spans" else _shim()
    checked = [solve(beam) for beam in beams]
    error = float(any(cancel(r[0] - b.first_reaction) for r, b in zip(checked, beams, strict=True)))

    def work() -> float:
        clear_cache()
        for beam in beams:
            solve(beam)
        return error

    return work


def _spans() -> list[Problem]:
    # The three-moment equation, M[i-1] + 4 M[i] + M[i+1] = -1/2, swept from the far end.
    ratio, offset = Fraction(0), Fraction(0)
    for _ in range(_SPANS - 1):
        ratio, offset = -1 / (4 + ratio), -(Fraction(1, 2) + offset) / (4 + ratio)
    supports = [(at, "roller") for at in range(_SPANS + 1)]
    return [Problem(_SPANS, (1, 1), supports, [(-1, 0, 0, _SPANS)], Fraction(1, 2) + offset)]


def _shim() -> list[Problem]:
    from sympy import Rational, symbols

    # With the span written a + b, SymPy can tell that the load is on the beam.
    L, E, I, P, w, a, b, c = symbols("L E I P w a b c", positive=True)
    ei, span = (E, I), a + b

    def clamped(length: Any) -> list[tuple[Any, str]]:
        return [(0, "fixed"), (length, "fixed")]

    propped = [(0, "fixed"), (L, "roller")]
    overhung = [(0, "fixed"), (4, "roller"), (6, "roller")]
    continuous = [(n * L, "roller") for n in range(4)]
    return [
        Problem(L, ei, [(0, "fixed")], [(-w, L / 2, 0, L)], w * L / 2),
        Problem(L, ei, propped, [(-w, 0, 0, L)], 5 * w * L / 8),
        Problem(span, ei, clamped(span), [(-P, a, -1, None)], P * b**2 * (b + 3 * a) / span**3),
        Problem(L, ei, clamped(L), [(-w / L, 0, 1, L)], 3 * w * L / 20),
        Problem(3 * L, ei, continuous, [(-w, 0, 0, 3 * L)], 2 * w * L / 5),
        Problem(7, ei, overhung, [(-600, 0, 0, 4), (-800, 4, 0, 7)], 1290),
        Problem(6, ei, clamped(6), [(-600, 0, 0, 3)], Rational(2925, 2)),
        Problem(span, ei, clamped(span), [(-P * c, a, -2, None)], 6 * P * c * a * b / span**3),
    ]


def _with_bendcheck() -> Callable[[Problem], list[Any]]:
    from analytic import Beam, Couple, Distributed, Force, Section, Support, solve

    def load(value: Any, start: Any, order: int, end: Any) -> Couple | Force | Distributed:
        if order < 0:
            return Force(start, y=value) if order == -1 else Couple(start, -value)
        return Distributed(start, end, y=(0, value * (end - start)) if order else value)

    def reactions(beam: Problem) -> list[Any]:
        held = [
            (at, ("y", "rotation") if kind == "fixed" else ("y",)) for at, kind in beam.supports
        ]
        supports = [Support(at, directions) for at, directions in held]
        loads = [load(*each) for each in beam.loads]
        solution = solve(Beam(beam.length, Section(*beam.rigidity), supports, loads))
        return [solution.reaction(at, way) for at, directions in held for way in directions]

    return reactions


def _with_sympy() -> Callable[[Problem], list[Any]]:
    from sympy.physics.continuum_mechanics.beam import Beam

    def reactions(problem: Problem) -> list[Any]:
        beam = Beam(problem.length, *problem.rigidity)
        unknowns: list[Any] = []
        for at, kind in problem.supports:
            found = beam.apply_support(at, kind)
            unknowns += found if kind == "fixed" else [found]
        for value, start, order, end in problem.loads:
            beam.apply_load(value, start, order, end=end)
        beam.solve_for_reaction_loads(*unknowns)
        return [beam.reaction_loads[unknown] for unknown in unknowns]

    return reactions
