"""Beams from the test suites of SymPy, PyNite, PyCBA, anaStruct and IndeterminateBeam.

Only their numbers are taken; each case names its source. The answers were recomputed to ten digits
by multiple shooting. Each is put to both solvers as a case file.
"""

import json
from pathlib import Path

import pytest

import verify

PEERS = json.loads((Path(__file__).parent.parent / "data" / "peer_beams.json").read_text())

QUANTITIES = {
    "Ry": "reaction({at})",
    "Rm": "reaction_moment({at})",
    "uy": "deflection({at})",
    "rotation": "slope({at})",
    "rotation_jump": 'slope({at}) - slope({at}, "left")',
    "M": "moment({at})",
    "V": "shear({at})",
    "uy_max": "max(deflection)",
    "uy_min": "min(deflection)",
}


def tables(entries):
    inline = (", ".join(f"{k} = {json.dumps(v)}" for k, v in entry.items()) for entry in entries)
    return "[" + ", ".join(f"{{ {entry} }}" for entry in inline) + "]"


def support(given):
    entry = {"at": given["x"], "type": given["type"]}
    entry |= {"springs.y": given["ky"]} if "ky" in given else {}
    return entry | ({"settle.y": given["uy"]} if "uy" in given else {})


def load(given):
    if given["type"] == "force":
        return {"type": "force", "at": given["x"], "y": given["Fy"]}
    if given["type"] == "couple":
        return {"type": "couple", "at": given["x"], "value": given["Mz"]}
    extent = {"from": given["x0"], "to": given["x1"]}
    if given["type"] == "free_curvature":
        return {"type": "curvature", **extent, "value": given["kappa"]}
    terms = [f"({c})*(s - {given['x0']})^{n}" for n, c in enumerate(given["coeffs"])]
    return {"type": "distributed", **extent, "y": " + ".join(terms)}


def segment(given):
    start, end, first, last = (given[key] for key in ("x0", "x1", "EI0", "EI1"))
    tapered = f"{first} + ({last - first})*(s - {start})/{end - start}"
    return {"from": start, "to": end, "I": first if first == last else tapered}


def case_text(peer):
    shear = f"G = {peer['kGA']}\nshear_area = 1" if "kGA" in peer else ""
    return f"""
        theory = "{"timoshenko" if shear else "euler-bernoulli"}"
        [beam]
        length = {peer["length"]}
        E = 1
        I = 1
        {shear}
        foundation = {peer.get("winkler_k", 0)}
        hinges = {peer.get("hinges", [])}
        segments = {tables(map(segment, peer["EI"]))}
        supports = {tables(map(support, peer["supports"]))}
        loads = {tables(map(load, peer["loads"]))}
    """


@pytest.mark.parametrize("peer", PEERS, ids=lambda peer: peer["id"])
def test_both_solvers_give_the_recomputed_answers(peer):
    asked = [QUANTITIES[each["quantity"]].format(**each) for each in peer["expected"]]
    solved = verify.solve(verify.parse_case(case_text(peer)), asked)
    assert solved.ok
    for found, each in zip(solved.results, peer["expected"], strict=True):
        zero = 0 if each["value"] else 1e-9
        assert found.analytic == pytest.approx(each["value"], rel=1e-9, abs=zero), found.quantity
        assert found.fe == pytest.approx(each["value"], rel=1e-7, abs=zero), found.quantity
