"""Reading and writing line meshes."""

import math
import random
from pathlib import Path

import meshio
import numpy as np
import pytest

import fe
from fe.cutting import with_node_at

MESHES = Path(__file__).parents[1] / "data" / "meshes"
POLYGON = 32 * 2 * 29 * math.sin(math.pi / 32)
CIRCLE = 2 * math.pi * 29


def places(mesh, group):
    return sorted(map(tuple, mesh.nodes[mesh.node_groups[group]].round(6).tolist()))


def length(mesh, group):
    return mesh.lengths[mesh.element_groups[group]].sum()


def deck(tmp_path, text):
    path = tmp_path / "mesh.inp"
    path.write_text(text.replace("; ", "\n"))
    return path


@pytest.mark.parametrize(
    ("name", "elements", "perimeter"),
    [
        ("ring_o1.inp", 32, POLYGON),
        ("ring_o1_22_ascii.msh", 32, POLYGON),
        ("ring_nogroups_41_ascii.msh", 32, POLYGON),
        ("ring_o2_41_binary.msh", 16, CIRCLE),
        ("ring_o2.inp", 16, CIRCLE),
    ],
)
def test_rings(name, elements, perimeter, capsys):
    mesh = fe.read_mesh(MESHES / name)
    assert len(mesh.elements) == len(mesh.nodes) == elements
    assert mesh.lengths.sum() == pytest.approx(perimeter, rel=1e-11)
    assert np.abs(mesh.points) == pytest.approx(29)
    if "nogroups" not in name:
        assert places(mesh, "top") == [(0, 29)]
        assert length(mesh, "ring") == pytest.approx(perimeter)
    assert capsys.readouterr() == ("", "")


def test_portal_is_walked_from_its_left_foot():
    mesh = fe.read_mesh(MESHES / "portal_41_ascii.msh")
    assert (length(mesh, "columns"), length(mesh, "girder")) == pytest.approx((6000, 4000))
    assert places(mesh, "left_knee") == [(0, 3000)]
    assert mesh.nodes[[mesh.elements[0, 0], mesh.elements[-1, 1]]].tolist() == [[0, 0], [4000, 0]]
    assert (mesh.elements[1:, 0] == mesh.elements[:-1, 1]).all()


@pytest.mark.parametrize("form", ["22_ascii", "22_binary", "41_ascii", "41_binary", "41_all"])
def test_overlapping_backward_and_unnamed_groups(form):
    mesh = fe.read_mesh(MESHES / f"overlap_{form}.msh")
    assert (len(mesh.nodes), len(mesh.elements)) == (7, 6)
    lengths = {name: length(mesh, name) for name in mesh.element_groups}
    assert lengths == pytest.approx({"all": 30, "level part": 20, "77": 10})
    assert places(mesh, "ends") == [(0, 0), (20, 10)]


@pytest.mark.parametrize("name", ["ring_o2.inp", "portal_41_ascii.msh"])
def test_order_and_direction_in_the_file_do_not_matter(name, tmp_path):
    mesh, chance = fe.read_mesh(MESHES / name), np.random.default_rng(1)
    order, flipped = chance.permutation(len(mesh.elements)), chance.random(len(mesh.elements)) < 0.5
    renumbered = chance.permutation(len(mesh.nodes))
    elements = np.where(flipped[:, None], mesh.elements[:, ::-1], mesh.elements)[order]
    angles = np.where(flipped, -mesh.angles, mesh.angles)[order]
    shuffled = fe.Mesh(mesh.nodes[np.argsort(renumbered)], renumbered[elements], angles)
    fe.write_mesh(tmp_path / "shuffled.msh", shuffled)
    again = fe.read_mesh(tmp_path / "shuffled.msh")
    assert again.nodes[again.elements] == pytest.approx(mesh.nodes[mesh.elements])
    assert again.angles == pytest.approx(mesh.angles)


@pytest.mark.parametrize("suffix", [".msh", ".inp", ".vtu", ".MSH"])
@pytest.mark.parametrize("name", ["ring_o2_41_binary.msh", "overlap_22_ascii.msh"])
def test_what_is_written_reads_back(name, suffix, tmp_path, capsys):
    mesh = fe.read_mesh(MESHES / name)
    fe.write_mesh(tmp_path / f"out{suffix}", mesh)
    again = fe.read_mesh(tmp_path / f"out{suffix}")
    assert again.nodes[again.elements] == pytest.approx(mesh.nodes[mesh.elements], abs=1e-11)
    assert again.angles == pytest.approx(mesh.angles, abs=1e-11)
    for group in mesh.node_groups:
        assert places(again, group) == places(mesh, group)
    for group, elements in mesh.element_groups.items():
        assert again.element_groups[group].tolist() == elements.tolist()
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("suffix", [".msh", ".inp", ".vtu"])
def test_awkward_names_read_back(suffix, tmp_path):
    points, lines = {"R&D <1>": [0], "left-foot": [1]}, {"보, α": [0]}
    fe.write_mesh(tmp_path / f"out{suffix}", fe.Mesh([[0, 0], [1, 0]], [[0, 1]], 0, points, lines))
    again = fe.read_mesh(tmp_path / f"out{suffix}")
    assert {name: group.tolist() for name, group in again.node_groups.items()} == points
    assert list(again.element_groups) == list(lines)


def test_gmsh_groups_survive_meshios_conversion_to_vtu(tmp_path):
    meshio.write(tmp_path / "portal.vtu", meshio.read(MESHES / "portal_41_ascii.msh"))
    mesh = fe.read_mesh(tmp_path / "portal.vtu")
    assert (length(mesh, "columns"), length(mesh, "girder")) == pytest.approx((6000, 4000))
    assert places(mesh, "right_foot") == places(mesh, "2") == [(4000, 0)]


def test_vtu_groups_from_sets_flags_and_tags(tmp_path):
    meshio.Mesh(
        [[0, 0, 0], [1, 0, 0], [3, 0, 0], [7, 0, 0]],
        [("line", [[0, 1], [1, 2], [2, 3]])],
        point_sets={"wall": [0], "prop": [2], "tip": [3]},
        cell_sets={"near": [np.array([0])], "far": [np.array([2])]},
        point_data={"loaded": np.array([0.0, 1.0, 0.0, 0.0])},
        cell_data={"part": [np.array([5, 5, 8])]},
    ).write(tmp_path / "beam.vtu")
    mesh = fe.read_mesh(tmp_path / "beam.vtu")
    points = {name: places(mesh, name)[0][0] for name in mesh.node_groups}
    assert points == {"wall": 0, "loaded": 1, "prop": 3, "tip": 7}
    lengths = {name: length(mesh, name) for name in mesh.element_groups}
    assert lengths == {"near": 1, "far": 4, "part=5": 3, "part=8": 4}


@pytest.mark.parametrize("kind", ["B21", "b23", "B33", "t3d2", "B31H"])
def test_abaqus_two_node_types_and_sets(kind, tmp_path):
    text = (
        "*Part, name=P; *node, nset=Low; 10, 0, 0; ** a comment; 20, 3., 0.; *NODE; 30, 3, 4, 0; "
        f"*element, type={kind}; 1, 10, 20; *Element, Type={kind}, Elset=Post; 2, 20, 30; "
        "*elset, elset=both, generate; 1, 2; *nset, nset=all; low, 30,; *End Part"
    )
    mesh = fe.read_mesh(deck(tmp_path, text))
    assert (length(mesh, "Post"), length(mesh, "both")) == (4, 7)
    assert places(mesh, "all") == [(0, 0), (3, 0), (3, 4)]


@pytest.mark.parametrize("kind", ["B22", "t3d3"])
def test_a_named_middle_node_cuts_its_arc(kind, tmp_path):
    text = f"*NODE; 1, 5, 0; 2, 4, 3; 3, -5, 0; *ELEMENT, TYPE={kind}; 1, 1, 2, 3"
    assert fe.read_mesh(deck(tmp_path, text)).angles == pytest.approx([math.pi])
    mesh = fe.read_mesh(deck(tmp_path, text + "; *NSET, NSET=m; 2"))
    assert mesh.angles == pytest.approx([math.atan2(3, 4), math.pi - math.atan2(3, 4)])
    assert places(mesh, "m") == [(4, 3)]


def test_two_arcs_between_the_same_nodes_are_both_kept(tmp_path):
    text = "*NODE; 1, 1, 0; 2, 0, 1; 3, -1, 0; 4, 0, -1; *ELEMENT, TYPE=B22; 1, 1, 2, 3; 2, 1, 4, 3"
    assert fe.read_mesh(deck(tmp_path, text)).angles == pytest.approx([math.pi, math.pi])


TWO = "*NODE; 1, 0, 0; 2, 1, 0; "


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ", "is empty"),
        ("hello", "not an Abaqus file"),
        (TWO, "no line elements"),
        (TWO + "*ELEMENT, TYPE=B21; 1, 1, 9", "names node 9"),
        (TWO + "*ELEMENT, TYPE=B21; 1, 1, x", "line 4 is garbled"),
        (TWO + "*ELEMENT, TYPE=B21; 1, 1, 1", "no length"),
        (TWO + "3, nan, 0; *ELEMENT, TYPE=B21; 1, 1, 3", "not finite"),
        (TWO + "3, 2, 0; *ELEMENT, TYPE=B22; 1, 1, 3, 2", "middle node outside"),
        (TWO + "3, 1, 1; *ELEMENT, TYPE=CPS3; 1, 1, 2, 3", "CPS3 elements"),
        (
            TWO + "3, 1, 1, 0.5; *ELEMENT, TYPE=B31; 1, 1, 2; 2, 2, 3",
            r"out of plane.*\(1, 1, 0.5\)",
        ),
        (TWO + "3, 5, 5; 4, 6, 5; *ELEMENT, TYPE=B21; 1, 1, 2; 2, 3, 4", "loose part at"),
        (TWO + "3, 1, 0; 4, 2, 0; *ELEMENT, TYPE=B21; 1, 1, 2; 2, 3, 4", r"\(1, 0\).*merge them"),
        (TWO + "*INCLUDE, INPUT=more.inp", "INCLUDE"),
    ],
)
def test_unusable_meshes_name_the_cause(text, cause, tmp_path):
    with pytest.raises(fe.ModelError, match=f"mesh.inp: .*{cause}"):
        fe.read_mesh(deck(tmp_path, text))


def test_elements_beyond_the_announced_count_are_not_dropped(tmp_path):
    text = (MESHES / "ring_o1_22_ascii.msh").read_text().replace("$Elements\n34", "$Elements\n30")
    (tmp_path / "short.msh").write_text(text)
    with pytest.raises(fe.ModelError, match="announces 30 elements and holds 34"):
        fe.read_mesh(tmp_path / "short.msh")


@pytest.mark.parametrize(
    "name", ["ring_o1_22_ascii", "ring_o2_41_binary", "portal_41_ascii", "vtu"]
)
def test_a_file_cut_short_is_refused_in_silence(name, tmp_path, capfd):
    path = tmp_path / ("cut.vtu" if name == "vtu" else "cut.msh")
    if name == "vtu":
        fe.write_mesh(path, fe.read_mesh(MESHES / "ring_o2.inp"))
    whole = (path if name == "vtu" else MESHES / f"{name}.msh").read_bytes()
    for size in random.Random(1).sample(range(len(whole) - 3), 40):
        path.write_bytes(whole[:size])
        with pytest.raises(fe.ModelError, match=r"garbled|empty"):
            fe.read_mesh(path)
    assert capfd.readouterr() == ("", "")


def test_a_node_is_cut_into_an_arc_where_it_is_asked_for():
    mesh = fe.read_mesh(MESHES / "ring_o2.inp")
    cut, node = with_node_at(mesh, 20, -21)
    assert cut.nodes[node] == pytest.approx([20, -21])
    assert length(cut, "ring") == pytest.approx(CIRCLE, rel=1e-12)
    assert with_node_at(mesh, 0, 29.0001)[0] is mesh
    with pytest.raises(
        fe.ModelError, match=r"off the frame, whose nearest point is \(17.4, 23.2\)"
    ):
        with_node_at(mesh, 30, 40)


PART = (
    "*Part, name=P; *Node; 1; 2, 1.D0; 3, 2., 0.; *Element,; type=B21, elset=bar; 1, 1, 2; "
    "2, 2, 3; *Nset, nset=Set-1, generate; 1, 3, 1; *Nset, nset=middle; 2; *End Part; "
    "*Assembly, name=A; *Instance, name=P-1, part=P; "
)


def test_an_assembly_keeps_its_sets_and_reference_points_apart_from_the_parts(tmp_path):
    text = PART + (
        "*End Instance; *Node; 1, 9, 9; *Nset, nset=Set-1, instance=P-1; 1,; *Nset, nset=RP; 1; "
        "*Nset, nset=dotted; P-1.3, P-1.middle; *End Assembly"
    )
    mesh = fe.read_mesh(deck(tmp_path, text))
    assert {name: [x for x, _ in places(mesh, name)] for name in mesh.node_groups} == {
        "Set-1": [0],
        "P-1.Set-1": [0, 1, 2],
        "middle": [1],
        "RP": [],
        "dotted": [1, 2],
    }


def test_an_instance_is_moved_and_then_turned(tmp_path):
    mesh = fe.read_mesh(deck(tmp_path, PART + "10, 0, 0; 1, 0, 0, 1, 0, 5, 90; *End Instance"))
    assert mesh.nodes[mesh.node_groups["middle"][0]] == pytest.approx([1, 10])


def test_abaqus_text_in_utf16(tmp_path):
    path = deck(tmp_path, PART + "*End Instance")
    path.write_text(path.read_text(), encoding="utf-16")
    assert length(fe.read_mesh(path), "bar") == 2


@pytest.mark.parametrize(
    ("counts", "node", "cause"),
    [
        ("1 2 1 2", "90000000000", "node number 90,000,000,000"),
        ("1 2 1 2", "1", "the same number"),
        ("1 4000000000 1 2", "2", "announces 4,000,000,000 nodes and holds 2"),
    ],
)
def test_counts_and_numbers_in_a_gmsh_file_are_not_trusted(counts, node, cause, tmp_path):
    (tmp_path / "bad.msh").write_text(
        f"$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n{counts}\n1 1 0 2\n1\n{node}\n0 0 0\n"
        "1 0 0\n$EndNodes\n$Elements\n1 1 1 1\n1 1 1 1\n1 1 2\n$EndElements\n"
    )
    with pytest.raises(fe.ModelError, match=cause):
        fe.read_mesh(tmp_path / "bad.msh")
