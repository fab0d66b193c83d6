"""Random straight frames against the textbook direct stiffness method in 100-digit arithmetic.

The reference imposes holds and axial rigidity by penalties, which that precision can afford.
"""

import random
from dataclasses import replace

import mpmath
import numpy as np
import pytest

import fe

RIGID, HELD = 10**25, 10**50
DIRECTIONS = ("x", "y", "rotation")


def random_frame(seed, contrast):
    """Members between points of a grid, so that many are in line, parallel or redundant."""
    pick = random.Random(seed)
    grid = pick.sample([(3 * i, 4 * j) for i in range(3) for j in range(3)], pick.randint(3, 6))
    pairs = {frozenset((node, pick.randrange(node))) for node in range(1, len(grid))}
    pairs |= {frozenset(pick.sample(range(len(grid)), 2)) for _ in range(pick.randint(0, 5))}
    members = [pick.sample(sorted(pair), 2) for pair in sorted(pairs, key=sorted)]
    nodes, count = range(len(grid)), len(members)
    moduli = [contrast ** pick.choice([0, 1, pick.random()]) for _ in members]
    sections = [fe.Section(E, 0.5, pick.uniform(5, 50), 0.4 * E, 4) for E in moduli]
    supports = [
        fe.NodeSupport(
            node,
            fix=pick.sample(DIRECTIONS, pick.randint(0, 3)),
            springs={pick.choice(DIRECTIONS): contrast ** pick.random()},
            angle=pick.choice([0, 0, 0.7]),
        )
        for node in pick.sample(nodes, pick.randint(1, 3))
    ]
    loads = [fe.NodeLoad(pick.choice(nodes), pick.random(), pick.random()) for _ in range(2)]
    loads.append(fe.LineLoad([pick.randrange(count)], along=pick.random(), across=pick.random()))
    releases = sorted(
        {(pick.randrange(count), pick.randrange(2)) for _ in range(pick.randint(0, 2))}
    )
    degree = np.bincount(np.ravel(members))
    releases = [(e, end) for e, end in releases if degree[members[e][end]] > len(releases)]
    return fe.Frame(fe.Mesh(grid, members), sections, supports, loads, (), releases, range(count))


def member_matrices(frame, element, theory):
    """The local stiffness, the turn into local axes, and the consistent loads of one member."""
    section = frame.sections[element]
    start, end = (mpmath.mpc(*frame.mesh.nodes[node]) for node in frame.mesh.elements[element])
    L, E = abs(end - start), mpmath.mpf(section.E)
    shear = 12 * E * section.I / (L**2 * section.G * section.shear_area)
    shear *= theory == "timoshenko"
    a = E * section.A / L * (RIGID if theory == "inextensible" else 1)
    b = E * section.I / L**3 / (1 + shear)
    near, far = (4 + shear) * L**2 * b, (2 - shear) * L**2 * b
    stiffness = [
        [a, 0, 0, -a, 0, 0],
        [0, 12 * b, 6 * L * b, 0, -12 * b, 6 * L * b],
        [0, 6 * L * b, near, 0, -6 * L * b, far],
        [-a, 0, 0, a, 0, 0],
        [0, -12 * b, -6 * L * b, 0, 12 * b, -6 * L * b],
        [0, 6 * L * b, far, 0, -6 * L * b, near],
    ]
    line = frame.loads[-1]
    p, q = (line.along * L / 2, -line.across * L / 2) if element in line.elements else (0, 0)
    turn = np.kron(np.eye(2, dtype=int), turning((end - start) / L))
    return np.array(stiffness), turn, np.array([p, q, q * L / 6, p, q, -q * L / 6])


def turning(unit):
    return np.array([[unit.real, unit.imag, 0], [-unit.imag, unit.real, 0], [0, 0, 1]])


@mpmath.workdps(100)
def reference(frame, theory):
    """Nodal displacements and each member's (N, V, M) at its end, or None for a mechanism."""
    count = 3 * len(frame.mesh.nodes)
    size = count + len(frame.releases)
    matrix, loads = np.zeros((size, size), dtype=object), np.zeros(size, dtype=object)
    members = []
    for element, ends in enumerate(frame.mesh.elements):
        at = (3 * ends[:, None] + np.arange(3)).ravel()
        for number, (released, end) in enumerate(frame.releases, count):
            if released == element:
                at[3 * end + 2] = number
        stiffness, turn, consistent = member_matrices(frame, element, theory)
        matrix[np.ix_(at, at)] += turn.T @ stiffness @ turn
        loads[at] += turn.T @ consistent
        members.append((at, stiffness @ turn, consistent))
    for support in frame.supports:
        at, turn = (
            slice(3 * support.node, 3 * support.node + 3),
            turning(mpmath.expj(support.angle)),
        )
        springs = [HELD if d in support.fix else support.springs.get(d, 0) for d in DIRECTIONS]
        matrix[at, at] += turn.T @ np.diag(np.array(springs, dtype=object)) @ turn
    for load in frame.loads[:-1]:
        loads[3 * load.node : 3 * load.node + 2] += load.x, load.y
    matrix = mpmath.matrix(matrix.tolist()) + mpmath.eye(size) * mpmath.mpf("1e-40")
    probe = mpmath.lu_solve(matrix, [mpmath.sin(row**2 + 1) for row in range(size)])
    if mpmath.norm(probe) > 1e20:
        return None
    moved = np.array(list(mpmath.lu_solve(matrix, loads.tolist())))
    forces = [(stiffness @ moved[at] - fixed)[3:] * [1, -1, 1] for at, stiffness, fixed in members]
    return moved[:count].reshape(-1, 3).astype(float), np.array(forces, dtype=float)


def scrambled(frame, seed):
    """The frame with each member cut in three, renumbered, and partly reversed."""
    fine, pick = frame.refined(3), np.random.default_rng(seed)
    count = len(fine.mesh.elements)
    order, flip = pick.permutation(count), pick.random(count) < 0.5
    new = np.argsort(order)
    elements = np.where(flip[:, None], fine.mesh.elements[:, ::-1], fine.mesh.elements)
    line = fine.loads[-1]
    sign = np.where(flip[line.elements], -1, 1)
    line = fe.LineLoad(new[line.elements], along=sign * line.along, across=sign * line.across)
    return replace(
        fine,
        mesh=fe.Mesh(fine.mesh.nodes, elements[order]),
        loads=[*fine.loads[:-1], line],
        releases=[(new[element], end ^ flip[element]) for element, end in fine.releases],
        section_of=fine.section_of[order],
    )


@pytest.mark.parametrize("theory", ["inextensible", "euler-bernoulli", "timoshenko"])
@pytest.mark.parametrize("contrast", [3.0, 1e9])
@pytest.mark.parametrize("seed", range(8))
def test_agrees_with_direct_stiffness(seed, contrast, theory):
    frame = random_frame(seed, contrast)
    expected = reference(frame, theory)
    if expected is None:
        with pytest.raises(fe.MechanismError):
            fe.solve(frame, theory)
        return
    moved, forces = expected
    # A frame of rigid members may not move at all, and then its bending sets the scale.
    scale = np.abs(moved).max() + 1e-3 / max(section.E for section in frame.sections)
    solution = fe.solve(frame, theory)
    ends = np.arange(solution.elements), 1.0
    found = [solution.field(name).within(*ends) for name in ("normal", "shear", "moment")]
    assert np.abs(np.transpose(found) - forces).max() < 1e-9 * max(1, np.abs(forces).max())
    assert np.abs(solution.displacements - moved).max() < 1e-9 * scale
    other = fe.solve(scrambled(frame, seed), theory)
    assert np.abs(other.displacements[: len(moved)] - moved).max() < 1e-9 * scale
