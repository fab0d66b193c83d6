"""Keys that are sound but stand under the wrong heading, which TOML makes easy to do."""

from collections.abc import Mapping

from verify.case.bodies import BODIES
from verify.case.schema import Raw, fold, shorten
from verify.case.theories import THEORIES
from verify.expressions import nearest

_SETTINGS = ("title", "theory", "units", "format", "encoding")
_TABLES = ("parameters", "plane", "claims", *BODIES)
_CLAIM_KEYS = ("name", "quantity", "formula", "tolerance", "source", "expect")


def regroup(document: Mapping[str, Raw]) -> tuple[dict[str, Raw], list[str]]:
    """The document with such keys moved, so that it can be read on, and the problems."""
    moved = {key: dict(raw) if isinstance(raw, dict) else raw for key, raw in document.items()}
    problems = _gather_parameters(moved)
    for heading, table in list(moved.items()):
        if fold(heading) not in ("parameters", *BODIES) or not isinstance(table, dict):
            continue
        for key in [key for key in table if _is_setting(heading, key, table[key])]:
            moved.setdefault(fold(key), table.pop(key))
            problems.append(f"{heading}.{key}: belongs at the top, before the first [table]")
        if {"quantity", "formula"} <= set(map(fold, table)):
            claim = {key: table.pop(key) for key in list(table) if fold(key) in _CLAIM_KEYS}
            moved.setdefault("claims", [claim])
            problems.append(f"{heading}: holds a claim; start each claim with a line [[claims]]")
    return moved, problems


def _is_setting(heading: str, key: str, raw: Raw) -> bool:
    if fold(heading) != "parameters":
        return fold(key) in _SETTINGS
    # Any word may name a parameter, so here only the value gives a setting away.
    return fold(key) == "theory" and fold(str(raw)) in map(fold, THEORIES)


def _gather_parameters(document: dict[str, Raw]) -> list[str]:
    known = (*_SETTINGS, *_TABLES)
    strays = [key for key in document if not nearest(shorten(key), known)]
    if len(strays) < 2 or any(nearest(shorten(key), ("parameters",)) for key in document):
        return []
    document["parameters"] = {key: document.pop(key) for key in strays}
    return [f"{shorten(', '.join(strays))}: unknown keys; parameters go under a line [parameters]"]
