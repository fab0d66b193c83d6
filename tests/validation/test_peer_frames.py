"""Frames from the test suites of PyNite and anaStruct, as numbers only, with recomputed answers."""

import json
from pathlib import Path

import pytest

import verify

FRAMES = json.loads((Path(__file__).parents[1] / "data" / "peer_frames.json").read_text())
FUNCTIONS = {"Rx": "reaction_x", "Ry": "reaction_y", "Rm": "reaction_moment"}


def mesh_text(frame):
    numbers = {name: number for number, name in enumerate(frame["nodes"], 1)}
    lines = []
    for name, (x, y) in frame["nodes"].items():
        lines += [f"*NODE, NSET={name}", f"{numbers[name]}, {x}, {y}"]
    for number, member in enumerate(frame["members"], 1):
        i, j = member["i"], member["j"]
        lines += [f"*ELEMENT, TYPE=B23, ELSET={i}{j}", f"{number}, {numbers[i]}, {numbers[j]}"]
    return "\n".join(lines)


def case_text(frame):
    lines = ["[frame]", 'mesh = "frame.inp"', "E = 1", "I = 1", "A = 1"]
    for member in frame["members"]:
        lines += ["[[frame.segments]]", f'group = "{member["i"]}{member["j"]}"']
        lines += [f"I = {member['EI']}", f"A = {member['EA']}"]
    for support in frame["supports"]:
        kind, angle = support["type"].removeprefix("inclined_"), support.get("slides_along_deg", 0)
        lines += ["[[frame.supports]]", f'at = "{support["node"]}"', f'type = "{kind}"']
        lines += [f'angle = "{angle} deg"']
    for load in frame["loads"]:
        lines.append("[[frame.loads]]")
        if load["type"] == "force":
            lines += ['type = "force"', f'at = "{load["node"]}"', f"y = {load['Fy']}"]
        else:
            group = "".join(load["member"])
            lines += ['type = "distributed"', f'group = "{group}"', f"y = {load['qy']}"]
    return "\n".join(lines)


@pytest.mark.parametrize("frame", FRAMES, ids=lambda frame: frame["id"])
def test_frame(frame, tmp_path):
    (tmp_path / "frame.inp").write_text(mesh_text(frame))
    (tmp_path / "frame.toml").write_text(case_text(frame))
    rows = frame["expected"]
    asked = [f'{FUNCTIONS.get(row["quantity"], row["quantity"])}("{row["at"]}")' for row in rows]
    found = [result.fe for result in verify.solve(tmp_path / "frame.toml", asked).results]
    assert found == pytest.approx([row["value"] for row in rows], rel=1e-8)
