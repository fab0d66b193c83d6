"""Kim and Jeon's Tables 5.2 and 5.3, recomputed from their own formulas and dimensions."""

import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from analytic.bearing import Bearing, approximations
from analytic.bearing.zone import stribeck_load
from verify.api import CATALOGUE, solve
from verify.bearings.posing import posed
from verify.case import load_case
from verify.expressions import parse_unit
from verify.results.bearing import Column, Table, Tables

REPRODUCED = 0.02
"""Printed values have three digits, and the paper read some of their inputs from a chart."""

_MICROMETRES = 1000


def bearing_tables() -> Tables:
    """Each printed column beside its formula at the load of 3.3, and the exact shift."""
    text = Path(__file__).with_name("kim_jeon_tables.toml").read_text(encoding="utf-8")
    return Tables(tuple(map(_table, tomllib.loads(text)["bearings"])))


def _table(printed: Mapping[str, Any]) -> Table:
    case = load_case(CATALOGUE / f"bearing-{printed['name'].lower()}.toml")
    bearing = posed(case).for_analytic
    # Palmgren's constants and the printed K hold in kgf and mm.
    bearing = replace(bearing, E=bearing.E / parse_unit("kgf").factor)
    peaks = [stribeck_load(bearing, load) for load in printed["loads"]]
    formulas = _formulas(bearing, printed["constant"])
    shifts = [
        solve(case.changed(overrides={"Q": f"{load} kgf"}), "shift()").results[0]
        for load in printed["loads"]
    ]
    exact = tuple(_MICROMETRES * (shift.analytic or 0.0) for shift in shifts)
    measured = tuple(printed.get("measured", ()))
    remarks = list(printed["remarks"])
    if measured:
        remarks.append(f"The measured values are {_ratios(measured, exact)} the exact shift.")
    return Table(
        bearing=printed["name"],
        table=printed["table"],
        loads=tuple(map(float, printed["loads"])),
        columns=tuple(
            _column(name, values, formulas.get(name), peaks)
            for name, values in printed["printed"].items()
        ),
        measured=measured or None,
        analytic=exact,
        fe=tuple(_MICROMETRES * (shift.fe or 0.0) for shift in shifts),
        doubt=next((shift.doubt for shift in shifts if shift.doubt), None),
        remarks=tuple(remarks),
    )


def _formulas(bearing: Bearing, constant: float) -> dict[str, Callable[[float], float]]:
    return {
        "Timoshenko": partial(approximations.timoshenko, bearing),
        "Palmgren": partial(approximations.palmgren, bearing),
        "Harris": partial(approximations.harris, bearing, constant=constant),
        "Tamura": partial(approximations.tamura, bearing),
    }


def _column(
    name: str,
    printed: Sequence[float],
    formula: Callable[[float], float] | None,
    peaks: Sequence[float],
) -> Column:
    if formula is None:
        return Column(name, tuple(printed), None, None, "cannot be recomputed: no formula is given")
    ours = tuple(_MICROMETRES * formula(peak) for peak in peaks)
    worst = max(abs(theirs / own - 1) for theirs, own in zip(printed, ours, strict=True))
    finding = f"reproduces, within {100 * worst:.1f} %"
    if worst > REPRODUCED:
        finding = f"does not reproduce: it is {_ratios(printed, ours)} the recomputed values"
    return Column(name, tuple(printed), ours, worst <= REPRODUCED, finding)


def _ratios(these: Sequence[float], those: Sequence[float]) -> str:
    ratios = [this / that for this, that in zip(these, those, strict=True)]
    return f"{min(ratios):.2f} to {max(ratios):.2f} times"
