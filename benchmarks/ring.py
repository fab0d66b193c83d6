"""The pinched ring, R/h = 100: build the model, solve it and read the change of diameter.

Every program clamps the ring at one point and pushes on the opposite one.
"""

import math

from benchmarks.harness import Bench, Work, time_ratio
from benchmarks.opensees import analyse, begin, quickest

RADIUS, DEPTH, E, FORCE = 100.0, 1.0, 206_000.0, 1.0
AREA, INERTIA = DEPTH, DEPTH**3 / 12
EXACT = (
    FORCE * RADIUS / E * ((math.pi / 4 - 2 / math.pi) * RADIUS**2 / INERTIA + math.pi / 4 / AREA)
)

# The fewest elements with which each kind is within 1e-5.
CURVED_FOR_1E5, STRAIGHT_FOR_1E5 = 10, 910


def error(closing: float) -> float:
    return abs(closing / EXACT - 1)


def corner(node: int, count: int) -> tuple[float, float]:
    angle = math.tau * node / count
    return RADIUS * math.cos(angle), RADIUS * math.sin(angle)


def bendcheck(count: int, element: str) -> Work:
    import fe

    def work() -> float:
        ring = fe.Ring(
            RADIUS,
            fe.Section(E, INERTIA, AREA),
            supports=[fe.Support.fixed(0)],
            loads=[fe.Force(math.pi, x=FORCE)],
        )
        return error(fe.solve(ring, elements=count, element=element).field("ux")(math.pi))

    return work


def opensees(count: int, system: str) -> Work:
    import openseespy.opensees as ops

    def work() -> float:
        begin()
        for node in range(count):
            ops.node(node, *corner(node, count))
        for node in range(count):
            ops.element("elasticBeamColumn", node, node, (node + 1) % count, AREA, E, INERTIA, 1)
        ops.fix(0, 1, 1, 1)
        ops.load(count // 2, FORCE, 0.0, 0.0)
        analyse(system)
        return error(ops.nodeDisp(count // 2, 1))

    return work


def pynite(count: int) -> Work:
    from Pynite import FEModel3D

    def work() -> float:
        model = FEModel3D()
        model.add_material("steel", E, E / 2.6, 0.3, 0.0)
        model.add_section("bar", AREA, INERTIA, INERTIA, INERTIA)
        for node in range(count):
            model.add_node(str(node), *corner(node, count), 0.0)
        for node in range(count):
            model.add_member(str(node), str(node), str((node + 1) % count), "steel", "bar")
        model.def_support("0", *[True] * 6)
        model.add_node_load(str(count // 2), "FX", FORCE)
        model.analyze_linear(check_stability=False)
        return error(model.nodes[str(count // 2)].DX["Combo 1"])

    return work


def anastruct(count: int) -> Work:
    from anastruct import SystemElements

    def work() -> float:
        system = SystemElements(EA=E * AREA, EI=E * INERTIA)
        for node in range(count):
            system.add_element([corner(node, count), corner((node + 1) % count, count)])
        pushed = system.find_node_id(corner(count // 2, count))
        system.add_support_fixed(system.find_node_id(corner(0, count)))
        system.point_load(pushed, Fx=FORCE)
        system.solve()
        return error(abs(system.get_node_displacements(pushed)["ux"]))

    return work


def run(bench: Bench) -> None:
    large = []
    for count in (100_000, 1_000_000):
        bench.heading(f"Pinched ring, {count:,} straight elements")
        ours = bench.measure("bendcheck", bendcheck, count, "straight")
        peer = quickest(bench, opensees, count)
        bench.target("times OpenSeesPy's speed", time_ratio(peer, ours), at_least=3)
        bench.target("error", ours.error if ours else None, at_most=1e-9)
        bench.target("bytes an element", ours.memory / count if ours else None, at_most=1000)
        large.append(ours)
    small, big = large
    bench.target("time for ten times the elements", time_ratio(big, small), at_most=13)
    growth = big.memory / small.memory if big and small else None
    bench.target("memory for ten times the elements", growth, at_most=11)

    bench.heading("Pinched ring, 1,024 straight elements")
    ours = bench.measure("bendcheck", bendcheck, 1024, "straight")
    quickest(bench, opensees, 1024)
    peer = bench.measure("PyNite", pynite, 1024, needs="Pynite")
    bench.target("times PyNite's speed", time_ratio(peer, ours), at_least=200)

    bench.heading("Pinched ring, 256 straight elements")
    bench.measure("bendcheck", bendcheck, 256, "straight")
    bench.measure("anaStruct", anastruct, 256, needs="anastruct")

    bench.heading(
        f"Pinched ring to 1e-5, on {CURVED_FOR_1E5} curved or {STRAIGHT_FOR_1E5} straight elements"
    )
    ours = bench.measure("bendcheck", bendcheck, CURVED_FOR_1E5, "curved")
    peer = quickest(bench, opensees, STRAIGHT_FOR_1E5)
    bench.target("error", ours.error if ours else None, at_most=1e-5)
    bench.target("times OpenSeesPy's speed", time_ratio(peer, ours), at_least=5)
