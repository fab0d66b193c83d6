"""A sweep of the outer race: the displacement under the ball for 1,000 arcs from 20° to 180°.

bendcheck solves each arc with both solvers, and refines FE by its own error estimate. OpenSeesPy
solves each once, and is told beforehand the fewest straight elements that are within 1e-5: one
count for the whole loop, and then a count tailored to each arc.
"""

import math

import numpy as np

from benchmarks.harness import Bench, Work, time_ratio
from benchmarks.opensees import analyse, begin, quickest

RADIUS, E, AREA, INERTIA, FORCE = 29.0, 206_000.0, 57.5, 40.1, 1000.0
POINTS, ACCURACY = 1000, 1e-5
SPANS = np.radians(np.linspace(20, 180, POINTS)).tolist()

CASE = f"""
[parameters]
alpha = 0.7

[ring]
radius = {RADIUS}
span = "alpha"
E = {E}
A = {AREA}
I = {INERTIA}
supports = [{{ at = 0, type = "fixed" }}, {{ at = "alpha", type = "fixed" }}]
loads = [{{ type = "force", at = "alpha/2", radial = {FORCE} }}]
"""


def exact(span: float) -> float:
    import analytic

    ends = [analytic.Support(at, ("x", "y", "rotation")) for at in (0.0, span)]
    ball = analytic.Force(span / 2, radial=FORCE)
    arc = analytic.Ring(RADIUS, analytic.Section(E, INERTIA, AREA), span, ends, [ball])
    return float(analytic.solve(arc).field("radial")(span / 2))


def bendcheck() -> Work:
    import verify

    def work() -> float:
        vary = f"alpha={SPANS[0]}:{SPANS[-1]}:{POINTS}"
        swept = verify.sweep(verify.parse_case(CASE), vary, "radial(alpha/2)", accuracy=ACCURACY)
        (curve,) = swept.curves
        return max(math.inf if row.error is None else abs(row.error) for row in curve.rows)

    return work


def analytic_alone() -> Work:
    def work() -> None:
        for span in SPANS:
            exact(span)

    return work


def fe_alone() -> Work:
    """The two meshes that an error estimate needs at the least."""
    import fe

    def work() -> None:
        for span in SPANS:
            ends, ball = (
                [fe.Support.fixed(0), fe.Support.fixed(span)],
                fe.Force(span / 2, radial=FORCE),
            )
            arc = fe.Ring(RADIUS, fe.Section(E, INERTIA, AREA), span, ends, [ball])
            for elements in (32, 64):
                fe.solve(arc, elements=elements).field("radial")(span / 2)

    return work


def opensees(tailored: bool, system: str) -> Work:
    import openseespy.opensees as ops

    def displacement(span: float, count: int) -> float:
        begin()
        for node in range(count + 1):
            angle = span * (node / count - 0.5)
            ops.node(node, RADIUS * math.cos(angle), RADIUS * math.sin(angle))
        for node in range(count):
            ops.element("elasticBeamColumn", node, node, node + 1, AREA, E, INERTIA, 1)
        for node in (0, count):
            ops.fix(node, 1, 1, 1)
        ops.load(count // 2, FORCE, 0.0, 0.0)
        analyse(system)
        return float(ops.nodeDisp(count // 2, 1))

    def fewest(span: float, wanted: float) -> int:
        # The error falls as the square of the count, so one trial tells how many are needed.
        error = abs(displacement(span, 64) / wanted - 1)
        return 2 * math.ceil(32.1 * math.sqrt(error / ACCURACY))

    answers = {span: exact(span) for span in SPANS}
    counts = [fewest(span, wanted) for span, wanted in answers.items()]
    arcs = list(
        zip(SPANS, answers.values(), counts if tailored else [max(counts)] * POINTS, strict=True)
    )
    return lambda: max(abs(displacement(span, count) / wanted - 1) for span, wanted, count in arcs)


def run(bench: Bench) -> None:
    bench.heading(f"Sweep of the outer race over {POINTS:,} arcs, to {ACCURACY:g}")
    ours = bench.measure("bendcheck, both solvers", bendcheck)
    bench.measure("  of which analytic", analytic_alone)
    bench.measure("  of which fe, on two meshes", fe_alone)
    peer = quickest(bench, opensees, False)
    bench.target("error", ours.error if ours else None, at_most=ACCURACY)
    bench.target("times OpenSeesPy's speed", time_ratio(peer, ours), at_least=2)
    bench.note("With a mesh tailored to each arc:")
    if ratio := time_ratio(quickest(bench, opensees, True), ours):
        bench.note(f"times OpenSeesPy's speed: {ratio:.2g}")
