"""Frames: mixed and shuffled meshes, refinement, reuse of the factorisation, and large grids."""

import math

import numpy as np
import pytest
from scipy.sparse.linalg import spsolve

import fe

ALL = ("x", "y", "rotation")
SECTION = fe.Section(2.0, 0.5, 30.0)


def chain_link():
    """Two half circles of radius 1 joined by sides of length 3, pulled at the crowns."""
    nodes = [(1.5, -1), (2.5, 0), (1.5, 1), (-1.5, 1), (-2.5, 0), (-1.5, -1)]
    elements = [(0, 1), (2, 1), (2, 3), (3, 4), (4, 5), (0, 5)]
    mesh = fe.Mesh(nodes, elements, np.array([1, -1, 0, 1, 1, 0]) * math.pi / 2)
    return fe.Frame(mesh, fe.Section(1, 1), loads=[fe.NodeLoad(1, x=1), fe.NodeLoad(4, x=-1)])


def grid(bays, storeys, sections=SECTION, section_of=None):
    numbers = np.arange((bays + 1) * (storeys + 1)).reshape(storeys + 1, -1)
    nodes = np.dstack(np.meshgrid(np.arange(bays + 1.0), np.arange(storeys + 1.0))).reshape(-1, 2)
    columns = np.column_stack([numbers[:-1].ravel(), numbers[1:].ravel()])
    beams = np.column_stack([numbers[1:, :-1].ravel(), numbers[1:, 1:].ravel()])
    supports = [fe.NodeSupport(node, ALL) for node in numbers[0]]
    loads = [fe.NodeLoad(numbers[-1, 0], x=1, couple=2)]
    mesh = fe.Mesh(nodes, np.vstack([columns, beams]))
    return fe.Frame(mesh, sections, supports, loads, section_of=section_of)


def test_chain_link_of_straight_and_curved_elements():
    moment = fe.solve(chain_link(), halvings=4).field("moment")
    # The crown's moment is PR(R + a)/(πR + 2a) for sides of length 2a.
    assert moment.max_abs().value == pytest.approx(2.5 / (math.pi + 3), rel=1e-9)


def test_refinement_follows_arcs_and_carries_groups():
    mesh = fe.Mesh([(1, 0), (0, 1)], [(1, 0)], -math.pi / 2, {"tip": [1]}, {"arc": [0]}).refined(3)
    assert np.hypot(*mesh.nodes.T) == pytest.approx(1)
    assert mesh.lengths == pytest.approx(math.pi / 6)
    assert (list(mesh.node_groups["tip"]), list(mesh.element_groups["arc"])) == ([1], [0, 1, 2])


@pytest.mark.parametrize("halvings", [0, 2])
def test_refinement_carries_ramps_releases_and_couples(halvings):
    mesh = fe.Mesh([(0, 0), (6, 0), (7, 0)], [(0, 1), (1, 2)])
    loads = [fe.LineLoad([0], y=np.array([[0, -20.0]])), fe.NodeLoad(1, couple=6, element=0)]
    supports = [fe.NodeSupport(0, ("x", "y")), fe.NodeSupport(1, "y"), fe.NodeSupport(2, ALL)]
    solution = fe.solve(fe.Frame(mesh, SECTION, supports, loads, [], [(0, 1)]), halvings=halvings)
    assert solution.reactions[:3, 1] == pytest.approx([21, 39, 0], abs=1e-12)


def test_pin_jointed_truss():
    mesh = fe.Mesh([(0, 0), (8, 0), (4, 3)], [(0, 1), (1, 2), (2, 0)])
    supports = [fe.NodeSupport(0, ALL), fe.NodeSupport(1, "y")]
    truss = fe.Frame(mesh, SECTION, supports, [fe.NodeLoad(2, y=-6)], hinges=[0, 1, 2])
    solution = fe.solve(truss)
    assert solution.field("normal").within([0, 1, 2], 0.5) == pytest.approx([4, -5, -5])
    assert solution.field("moment").max_abs().value < 1e-13


def test_shuffled_ring_with_an_orphan_node():
    random, count = np.random.default_rng(1), 40
    numbers, angles = random.permutation(count), np.arange(count) * math.tau / count
    nodes = np.zeros((count + 1, 2))
    nodes[numbers] = np.column_stack([np.cos(angles), np.sin(angles)])
    elements, flip = np.column_stack([numbers, np.roll(numbers, -1)]), random.random(count) < 0.5
    elements[flip] = elements[flip, ::-1]
    order = random.permutation(count)
    mesh = fe.Mesh(nodes, elements[order], np.where(flip, -1, 1)[order] * math.tau / count)
    loads = [fe.NodeLoad(numbers[0], x=-1), fe.NodeLoad(numbers[count // 2], x=1)]
    solution = fe.solve(fe.Frame(mesh, fe.Section(1, 1), loads=loads))
    assert solution.displacements[numbers[0]] == pytest.approx(
        [1 / math.pi - math.pi / 8, 0, 0], abs=1e-9
    )


@pytest.mark.parametrize("foundation", [0, 3])
def test_one_factorisation_gives_the_inverse_of_the_stiffness(foundation):
    section = fe.Section(2, 0.5, 30, foundation=foundation)
    supports = [fe.Support(at, springs={"radial": 5, "y": 2}) for at in (0, 2)]
    structure = fe.Structure(fe.Ring(1, section, supports=supports).frame(12))
    influence = structure.displacements(np.eye(36).reshape(36, 12, 3)).reshape(36, 36)
    assert influence @ structure.stiffness_matrix() == pytest.approx(np.eye(36), abs=1e-10)
    moved = structure.solve([fe.NodeLoad(4, y=1)]).displacements
    assert moved.ravel() == pytest.approx(influence[13], abs=1e-13)


def test_large_grid_agrees_with_its_stiffness_matrix():
    frame = grid(20, 12)
    structure = fe.Structure(frame)
    free, loads = slice(3 * 21, None), np.zeros((len(frame.mesh.nodes), 3))
    loads[frame.loads[0].node] = 1, 0, 2
    expected = spsolve(structure.stiffness_matrix()[free, free], loads.ravel()[free])
    assert structure.solve().displacements.ravel()[free] == pytest.approx(expected, abs=1e-12)


def test_large_grid_on_very_soft_feet_is_in_equilibrium():
    """Its stiffness matrix has lost nearly all its digits. The rigid top shares out the shear."""
    section_of = (np.arange(12 * 41) < 21).astype(int)
    frame = grid(20, 12, [fe.Section(1e12, 1, 1), fe.Section(1, 1, 1)], section_of)
    assert fe.solve(frame).reactions[:21, 0] == pytest.approx(-1 / 21, rel=1e-9)


def test_inextensible_grid_is_the_limit_of_stiff_members():
    rigid = fe.solve(grid(4, 3), "inextensible")
    stiff = fe.solve(grid(4, 3, fe.Section(2.0, 0.5, 1e12)))
    assert rigid.reactions == pytest.approx(stiff.reactions, abs=1e-9)
    with pytest.raises(fe.ModelError, match="no finite stiffness"):
        fe.Structure(grid(4, 3), "inextensible").stiffness_matrix()
