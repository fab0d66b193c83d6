"""The inputs and versions that someone needs to repeat a result."""

import hashlib
import platform
from contextlib import suppress
from importlib import metadata
from typing import NamedTuple

from verify.api import CATALOGUE
from verify.case import Case
from verify.expressions import Expression
from verify.typography import amount

_PACKAGES = ("bendcheck", "numpy", "scipy", "sympy", "mpmath", "python-flint", "scikit-fem")


class Setting(NamedTuple):
    """A parameter as it was typed, its value, and the range that the case gives it."""

    name: Expression
    typed: Expression
    value: str
    range: str


def versions() -> dict[str, str]:
    """Of all that takes part in computing a number."""
    found = {}
    for package in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            found[package] = metadata.version(package)
    return found | {"Python": platform.python_version(), platform.system(): platform.machine()}


def file_of(case: Case) -> str:
    """The file as the user named it. Where the catalogue is installed is of no use to a reader."""
    built_in = case.path is not None and case.path.parent == CATALOGUE
    return f"catalogue/{case.path.name}" if case.path and built_in else case.name


def settings_of(case: Case) -> list[Setting]:
    """Every parameter, at its nominal value."""
    values, rows = case.values(), []
    for name, parameter in case.parameters.items():
        unit = case.unit(parameter.dimension)
        ends = " to ".join(end.text for end in parameter.range or ())
        value = amount(values[name] / unit.factor, unit.text, 7)
        rows.append(
            Setting(
                case.formula(name), parameter.value, value, "fixed" if parameter.fixed else ends
            )
        )
    return rows


def checksums_of(case: Case) -> dict[str, str]:
    """The SHA-256 of each file that the case reads, such as a mesh, and that is not reprinted."""
    sums = {}
    for path in case.inputs:
        if path != case.path:
            with suppress(OSError):
                sums[path.name] = hashlib.sha256(path.read_bytes()).hexdigest()
    return sums
