"""Every element: symmetry, rigid motions and rates; and each one against its own definition."""

import math

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from scipy.linalg import block_diag

import fe
from fe.elements.collection import ELEMENTS

SECTION = fe.Section(E=3.0, I=0.5, A=7.0, G=1.2, shear_area=5.0, shape=fe.Shape("rectangle", 0.9))
THEORIES = ["euler-bernoulli", "timoshenko", "winkler", "winkler-timoshenko"]

# Orders at the nodes of a ring, and in the L2 and energy norms of the member each is made for.
RATES = {"straight": (2, 4, 2), "curved": (6, 4, 3)}


def one_element(angle, theory, element="curved", nodes=((0.3, -0.2), (1.5, 0.7))):
    frame = fe.Frame(
        fe.Mesh(nodes, [(0, 1)], angle), SECTION, [fe.NodeSupport(0, ("x", "y", "rotation"))]
    )
    return fe.Structure(frame, theory, element).stiffness_matrix().toarray()


def pinched(section, radius=1.0):
    return fe.Ring(radius, section, loads=[fe.Force(0, radial=-1), fe.Force(math.pi, radial=-1)])


def pinch_error(slenderness, elements, element="curved", theory="timoshenko"):
    depth = 1 / slenderness
    section = fe.Section(E=1, I=depth**3 / 12, A=depth, G=0.4, shear_area=depth / 1.2)
    exact = (math.pi / 4 - 2 / math.pi) / section.I
    exact += (theory != "inextensible") * math.pi / 4 / section.A
    exact += (theory == "timoshenko") * math.pi / 4 / (section.G * section.shear_area)
    radial = fe.solve(pinched(section), theory, elements, element=element).field("radial")
    return abs((radial(0) + radial(math.pi)) / exact + 1)


def order(error, coarse):
    return np.log2(np.divide(error(coarse), error(2 * coarse)))


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("angle", [0.0, 1e-7, 0.6, -2.0])
@pytest.mark.parametrize("element", ELEMENTS)
def test_symmetric_with_three_rigid_motions(element, angle, theory):
    stiffness = one_element(angle, theory, element)
    size = np.abs(stiffness).max()
    assert np.abs(stiffness - stiffness.T).max() < 1e-13 * size
    rigid = [[1, 0, 0, 1, 0, 0], [0, 1, 0, 0, 1, 0], [0.2, 0.3, 1, -0.7, 1.5, 1]]
    assert np.abs(rigid @ stiffness).max() < 1e-13 * size
    assert np.sum(np.linalg.eigvalsh(stiffness) > 1e-6 * size) == 3


@pytest.mark.parametrize("element", ELEMENTS)
def test_rates(element):
    if element == "straight":
        load = fe.Distributed(y=lambda s: -np.sin(s))
        ends = [fe.Support.pin(0), fe.Support.roller(math.pi)]
        member, name = fe.Beam(math.pi, fe.Section(1, 1), ends, [load]), "deflection"
        exact = (lambda s: -np.sin(s)), np.sin
    else:
        loads = [fe.Force(math.pi, tangential=-1)]
        member = fe.Ring(1, fe.Section(1, 1), math.pi, [fe.Support.fixed(0)], loads)
        name = "radial"
        # u'' + u = -M for the inextensible arc, with M = -(1 + cos s).
        exact = (lambda s: 1 - np.cos(s) + s * np.sin(s) / 2), (lambda s: -1 - np.cos(s))
    at = (np.arange(2000) + 0.5) * math.pi / 2000

    def norms(count):
        solution = fe.solve(member, elements=count)
        fields = solution.field(name), solution.element_field("moment")
        return [
            np.linalg.norm(f.sample(at) - true(at)) for f, true in zip(fields, exact, strict=True)
        ]

    nodal = order(lambda count: pinch_error(100, count, element), 32)
    assert [nodal, *order(norms, 16)] == pytest.approx(RATES[element], abs=0.15)


@pytest.mark.parametrize("theory", ["inextensible", "euler-bernoulli", "timoshenko"])
@pytest.mark.parametrize("slenderness", [2, 10, 100, 10_000])
def test_curved_element_does_not_lock(slenderness, theory):
    assert pinch_error(slenderness, 16, theory=theory) < 1e-6
    rate = order(lambda count: pinch_error(slenderness, count, theory=theory), 16)
    assert rate == pytest.approx(6, abs=0.15)


@pytest.mark.parametrize("theory", ["euler-bernoulli", "timoshenko"])
def test_hermite_element_is_the_textbook_one(theory):
    L, EI = 2.0, SECTION.E * SECTION.I
    phi = (theory == "timoshenko") * 12 * EI / (SECTION.G * SECTION.shear_area * L**2)
    near, far = (4 + phi) * L**2, (2 - phi) * L**2
    bending = [[12, 6 * L, -12, 6 * L], [6 * L, near, -6 * L, far]]
    stiffness = one_element(0, theory, nodes=[(0, 0), (L, 0)])
    assert stiffness[1:3][:, [1, 2, 4, 5]] == pytest.approx(
        np.array(bending) * EI / L**3 / (1 + phi)
    )
    assert stiffness[0, 0] == pytest.approx(SECTION.E * SECTION.A / L)


def test_curved_element_is_the_four_node_mixed_element():
    """Assemble its 12 by 12 stiffness from the strain-displacement relations, and condense it."""
    angle, nodes = 1.3, np.linspace(0, 1, 4)
    points, weights = np.polynomial.legendre.leggauss(3)
    points, weights = (points + 1) / 2, weights / 2
    shapes = [Polynomial.fit(nodes, row, 3) for row in np.eye(4)]
    tangents = np.exp(1j * angle * (points - 0.5))
    jacobian = 2 / (weights @ tangents.real)
    rows = []
    for point, t in zip(points, tangents, strict=True):
        value = np.array([shape(point) for shape in shapes])
        slope = np.array([shape.deriv()(point) for shape in shapes]) / jacobian
        rows.append(np.kron(slope, [t.real, t.imag, 0]))
        rows.append(np.kron(slope, [-t.imag, t.real, 0]) - np.kron(value, [0, 0, 1]))
        rows.append(np.kron(slope, [0, 0, 1]))
    law = np.diag([SECTION.E * SECTION.A, SECTION.G * SECTION.shear_area, SECTION.E * SECTION.I])
    whole = np.transpose(rows) @ block_diag(*(law * w * jacobian for w in weights)) @ rows
    ends, inner = [0, 1, 2, 9, 10, 11], slice(3, 9)
    coupling = whole[inner][:, ends]
    condensed = whole[ends][:, ends] - coupling.T @ np.linalg.solve(whole[inner, inner], coupling)
    found = one_element(angle, "timoshenko", nodes=[(0, 0), (2, 0)])
    assert found == pytest.approx(condensed, abs=1e-11)


@pytest.mark.parametrize("name", ["radial", "tangential", "rotation", "normal", "shear", "moment"])
def test_facets_give_the_rings_own_fields_at_order_two(name):
    loads = [fe.Distributed(radial=lambda s: np.cos(2 * s), tangential=lambda s: np.sin(3 * s))]
    section = fe.Section(1, 0.01, 1, 0.4, 0.8, fe.Shape("round", 0.4), foundation=0.1)
    ring = fe.Ring(1.5, section, loads=loads)
    at = np.linspace(0, math.tau, 997)
    true = fe.solve(ring, "winkler-timoshenko", 512).field(name).sample(at)

    def error(count):
        facets = fe.solve(ring, "winkler-timoshenko", count, element="straight")
        return np.linalg.norm(facets.field(name).sample(at) - true)

    assert order(error, 64) == pytest.approx(2, abs=0.15)


def test_a_hundred_thousand_elements_keep_their_digits():
    beam = fe.Beam(10, fe.Section(5000, 1), [fe.Support.fixed(0)], [fe.Force(10, y=-10)])
    tip = fe.solve(beam, elements=100_000).field("deflection")(10)
    assert tip == pytest.approx(-2 / 3, rel=1e-12)
    assert pinch_error(100, 100_000) < 1e-12
    assert pinch_error(100, 100_000, "straight") < 1e-9
