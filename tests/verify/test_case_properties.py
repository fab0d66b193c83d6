"""Any bytes, text or structure give a `Case` or a `CaseError`, and nothing in them runs."""

import contextlib
import copy
import json
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.case import parse_case
from verify.case.decoding import decode
from verify.errors import CaseError

RICH = """theory = "timoshenko"
units = { force = "kN" }
[parameters]
P = "2 kN"
R = { value = "1 m", range = ["0.5 m", "2 m"], fixed = false }
α = "90 deg"
[ring]
radius = "R"
span = "2*α"
E = "200 GPa"
nu = 0.3
section = { shape = "tube", diameter = "R/(10 + s)", wall = "2 mm" }
hinges = ["α"]
segments = [{ from = 0, to = "α/2", I = "1 cm^4" }]
supports = [{ at = 0, type = "fixed" }, { at = "2*α", fix = ["y"], springs = { x = "P/R" } }]
loads = [
    { type = "force", at = "α", radial = "P" },
    { type = "couple", at = "α", value = "P*R", side = "left" },
    { type = "distributed", to = "α", y = [0, "P/R"], x = "P*sin(s)/R" },
    { type = "strain", value = 1e-4 },
]
[plane]
load_width = "R/100"
[[claims]]
name = "first"
quantity = "moment(α, 'left') + R*reaction(0) + max(moment)"
formula = "P*R"
tolerance = 0.1
unit = "N*m"
set = { P = "1 kN" }
min_over = "R"
"""
DOCUMENT = tomllib.loads(RICH.replace("α =", '"α" ='))
SEEDED = settings(max_examples=120, derandomize=True, deadline=None, database=None)

WORDS = ["R", "P", "α", "s", "-R", "R/0", "1e308*R", "0 m", "sqrt(-P)", "left", "ring", "pin", ""]
KEYS = ["at", "type", "value", "range", "from", "to", "y", "I", "shape", "R", "s", "theory", "set"]
VALUES = st.recursive(
    st.sampled_from([*WORDS, 0, -1, 90, 1e308, 1e-320, True]) | st.text(max_size=5),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner, max_size=3)
    ),
    max_leaves=4,
)


def read(text):
    with contextlib.suppress(CaseError):
        case = parse_case(text)
        # A case that was accepted must be usable: this raises if it is not.
        try:
            case.numbers(case.values())
        except CaseError as error:
            pytest.fail(f"accepted, then refused: {error}")


def slots(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


def as_toml(node):
    if isinstance(node, dict):
        return "{" + ", ".join(f"{as_toml(k)} = {as_toml(v)}" for k, v in node.items()) + "}"
    if isinstance(node, list):
        return "[" + ", ".join(map(as_toml, node)) + "]"
    return json.dumps(node, ensure_ascii=False)


def test_the_case_that_is_spoilt_below_is_sound():
    assert len(parse_case(RICH).body.loads) == 4


@SEEDED
@given(st.data())
def test_any_structure(data):
    document = copy.deepcopy(DOCUMENT)
    for _ in range(data.draw(st.integers(1, 3))):
        places = list(slots(document))
        parent, key = places[data.draw(st.integers(0, len(places) - 1))]
        if data.draw(st.booleans()):
            parent[key] = data.draw(VALUES)
        elif len(document) > 1:
            del parent[key]
    read("\n".join(f"{key} = {as_toml(value)}" for key, value in document.items()))


@SEEDED
@given(
    st.integers(0, len(RICH)),
    st.integers(0, 12),
    st.text("\"'“”[]{}(),.=#\\\n -sα0", max_size=4) | st.text(max_size=4),
)
def test_any_slip_of_typing(start, length, typed):
    read(RICH[:start] + typed + RICH[start + length :])


@SEEDED
@given(st.binary(max_size=40))
def test_any_bytes(data):
    with contextlib.suppress(CaseError):
        read(decode(data, "case")[0])


def test_text_is_never_run(tmp_path):
    marker = tmp_path / "ran"
    code = f"__import__('pathlib').Path('{marker}').touch()"
    for value in ('"2 kN"', '"P*R"', '"1 kN"', '"kN"'):
        with pytest.raises(CaseError):
            parse_case(RICH.replace(value, json.dumps(code)))
    assert not marker.exists()
