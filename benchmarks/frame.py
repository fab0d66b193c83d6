"""A many-bay frame whose nodes and elements are shuffled: build, solve, and sum the base shear.

The feet are clamped, and each floor is pushed sideways at its first node. The error is that of the
base shear against the load.
"""

import numpy as np

from benchmarks.harness import Bench, Work, time_ratio
from benchmarks.opensees import analyse, begin, quickest
from fe.arrays import Floats, Indices

BAY, STOREY, E, AREA, INERTIA, FORCE = 6000.0, 3500.0, 206_000.0, 8000.0, 2e8, 1000.0


def grid(bays: int, storeys: int) -> tuple[Floats, Indices, list[int], list[int]]:
    """Nodes, elements, feet and loaded nodes."""
    random = np.random.default_rng(0)
    numbers = random.permutation((bays + 1) * (storeys + 1)).reshape(storeys + 1, bays + 1)
    nodes = np.empty((numbers.size, 2))
    nodes[numbers] = np.dstack(np.meshgrid(np.arange(bays + 1), np.arange(storeys + 1)))
    columns = np.column_stack([numbers[:-1].ravel(), numbers[1:].ravel()])
    beams = np.column_stack([numbers[1:, :-1].ravel(), numbers[1:, 1:].ravel()])
    elements = random.permutation(np.vstack([columns, beams]))
    return nodes * [BAY, STOREY], elements, numbers[0].tolist(), numbers[1:, 0].tolist()


def bendcheck(bays: int, storeys: int) -> Work:
    import scipy.sparse.csgraph
    import scipy.sparse.linalg  # noqa: F401

    import fe

    nodes, elements, feet, pushed = grid(bays, storeys)

    def work() -> float:
        frame = fe.Frame(
            fe.Mesh(nodes, elements),
            fe.Section(E, INERTIA, AREA),
            [fe.NodeSupport(node, ("x", "y", "rotation")) for node in feet],
            [fe.NodeLoad(node, x=FORCE) for node in pushed],
        )
        return abs(float(fe.solve(frame).reactions[:, 0].sum()) / (FORCE * storeys) + 1)

    return work


def opensees(bays: int, storeys: int, system: str) -> Work:
    import openseespy.opensees as ops

    points, pairs, feet, pushed = grid(bays, storeys)
    nodes, elements = points.tolist(), pairs.tolist()

    def work() -> float:
        begin()
        for number, (x, y) in enumerate(nodes):
            ops.node(number, x, y)
        for number, (start, end) in enumerate(elements):
            ops.element("elasticBeamColumn", number, start, end, AREA, E, INERTIA, 1)
        for node in feet:
            ops.fix(node, 1, 1, 1)
        for node in pushed:
            ops.load(node, FORCE, 0.0, 0.0)
        analyse(system)
        ops.reactions()
        return abs(float(sum(ops.nodeReaction(node, 1) for node in feet)) / (FORCE * storeys) + 1)

    return work


def run(bench: Bench) -> None:
    for bays, storeys in ((250, 20), (2500, 20), (100, 100)):
        count = storeys * (2 * bays + 1)
        bench.heading(f"Shuffled frame of {bays:,} bays and {storeys} storeys, {count:,} elements")
        ours = bench.measure("bendcheck", bendcheck, bays, storeys)
        peer = quickest(bench, opensees, bays, storeys)
        bench.target("times OpenSeesPy's speed", time_ratio(peer, ours), at_least=1)
