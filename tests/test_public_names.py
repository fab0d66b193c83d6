"""The manual lists exactly the names that the solvers export."""

import re
from collections import defaultdict
from importlib import import_module
from pathlib import Path

import pytest

PAGE = Path(__file__).parent.parent / "docs" / "solvers.md"
MODULES = [
    "analytic",
    "analytic.bearing",
    "analytic.bearing.approximations",
    "analytic.kim_jeon",
    "fe",
    "fe.bearing",
]


def documented():
    table = PAGE.read_text(encoding="utf-8").partition("| module | names |")[2].split("\n\n")[0]
    listed = defaultdict(list)
    for row in table.splitlines()[2:]:
        modules, names = (re.findall(r"`(.+?)`", cell) for cell in row.split("|")[1:3])
        for module in modules:
            listed[module] += names
    return listed


def test_the_manual_names_no_other_module():
    assert sorted(documented()) == MODULES


@pytest.mark.parametrize("name", MODULES)
def test_exports_are_those_in_the_manual(name):
    module = import_module(name)
    assert sorted(module.__all__) == sorted(documented()[name])
    assert all(hasattr(module, export) for export in module.__all__)
