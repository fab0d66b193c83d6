"""Reading the entries of a case file: each at a named place, with every problem collected."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from verify.case.member import POSITION
from verify.case.reporting_units import ReportingUnits
from verify.case.schema import (
    MISSING,
    Raw,
    Table,
    describe,
    fold,
    inside,
    match_keys,
    suggest,
)
from verify.case.scope import Scope, in_words, needs_units
from verify.expressions import ANGLE, NONE, Dimension, Expression, ExpressionError, nearest, parse

Schema = TypeVar("Schema", bound=Table)

MOST_ENTRIES = 2000

_CANNOT_VARY = (
    f'"{POSITION}" is no parameter; it is the position along a beam or ring only in a section\'s '
    "properties and in a distributed load, strain or curvature given as one value"
)

ZERO = parse(0, ())
# Stands for a value whose problem has been reported. It names a parameter that no case has, so
# that it, and whatever is worked out from it, evaluates to NaN and raises no second message.
UNREADABLE = parse("unreadable_value_", ("unreadable_value_",))

# A case is read again for each theory and each set of overrides, mostly with the same text.
_parse = lru_cache(maxsize=4096, typed=True)(parse)


@dataclass
class Reader:
    """The state of one reading of a case. No method raises for bad input."""

    folder: Path
    theory: str = "euler-bernoulli"
    units: ReportingUnits = field(default_factory=ReportingUnits)
    scope: Scope = field(default_factory=Scope)
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)
    # What the body turned out to need or to have, for the rest of the case to follow.
    counts: set[str] = field(default_factory=set)
    areas: list[bool] = field(default_factory=list)
    saw_units: bool = False
    # The names that a body with a mesh follows. Its other dimensions are fixed by the mesh.
    moves: set[str] | None = None
    _suspects: dict[str, Collection[str]] = field(default_factory=dict)

    def report(self, place: str, cause: str, suspects: Collection[str] = ()) -> None:
        """Record a problem. It is withdrawn if one of `suspects` turns out to lack its unit."""
        problem = f"{place}: {cause}" if place else cause
        if problem not in self._suspects:
            self._suspects[problem] = suspects
            self.problems.append(problem)

    def note(self, assumption: str) -> None:
        """Record something assumed on the user's behalf."""
        if assumption not in self.notes:
            self.notes.append(assumption)

    def table(self, schema: type[Schema], raw: Raw, place: str) -> Schema:
        """The table's keys. A required key that is absent is reported, and reads as `MISSING`."""
        fields = {info.alias or name: info for name, info in schema.model_fields.items()}
        given = self.keys(raw, fields, place, schema.hints)
        for key, info in fields.items():
            if info.is_required() and key not in given:
                given[key] = MISSING
                if isinstance(raw, dict):
                    self.report(place, f'"{key}" is missing')
        return schema.model_validate(
            given, context=lambda key, cause: self.report(inside(place, key), cause)
        )

    def keys(
        self, raw: Raw, keys: Collection[str], place: str, hints: Mapping[str, str] | None = None
    ) -> dict[str, Raw]:
        """A table that may hold any of `keys`, spelt as they are."""
        if isinstance(raw, dict):
            return match_keys(raw, keys, place, self.report, hints)
        if raw is not MISSING:
            self.report(place, f"should be a table with {', '.join(keys)}, not {describe(raw)}")
        return {}

    def entries(self, raw: Raw, place: str) -> list[tuple[Raw, str]]:
        """The entries of a list, each with its place. One entry alone needs no brackets."""
        if raw is None or raw is MISSING:
            return []
        if not isinstance(raw, list):
            return [(raw, entry(place, 0))]
        if len(raw) > MOST_ENTRIES:
            self.report(place, f"has {len(raw)} entries; the limit is {MOST_ENTRIES}")
            return []
        return [(item, entry(place, index)) for index, item in enumerate(raw)]

    def word(
        self,
        raw: Raw,
        choices: Collection[str],
        place: str,
        synonyms: Mapping[str, str] | None = None,
    ) -> str | None:
        """One of `choices`, in any letter case. None if it is absent or is none of them."""
        if raw is None or raw is MISSING:
            return None
        meanings = {choice: choice for choice in choices} | dict(synonyms or {})
        if not isinstance(raw, str):
            self.report(place, f"should be a word, not {describe(raw)}; {suggest(None, choices)}")
            return None
        for spelling, meaning in meanings.items():
            if fold(spelling) == fold(raw):
                return meaning
        near = nearest(raw, meanings)
        self.report(place, f"{describe(raw)} is unknown; {suggest(near, choices)}")
        return None

    def expression(self, raw: Raw, place: str, also: Collection[str] = ()) -> Expression:
        """An expression in the parameters and the names in `also`, of any dimension."""
        if raw is MISSING:
            return UNREADABLE
        if isinstance(raw, bool) or not isinstance(raw, str | int | float):
            self.report(place, f"should be a number or a quoted expression, not {describe(raw)}")
            return UNREADABLE
        try:
            return _parse(raw, self.scope.names.union(also) if also else self.scope.names)
        except ExpressionError as error:
            varies = str(error).startswith(f"unknown name {POSITION!r}")
            self.report(place, _CANNOT_VARY if varies else str(error))
            return UNREADABLE

    def value(
        self,
        raw: Raw,
        dimension: Dimension,
        place: str,
        *,
        position: Dimension | None = None,
        integer: bool = False,
    ) -> Expression:
        """A value of the given dimension, or `UNREADABLE`.

        With `position`, the dimension of `s`, it may vary along the member. With `integer` it
        is a count, and a parameter that gives it is sampled at whole numbers only.
        """
        expression = self.expression(raw, place, () if position is None else (POSITION,))
        if position is not None and POSITION in expression.names & self.scope.names:
            cause = f'"{POSITION}" could be the position along the member or your parameter'
            self.report(place, f"{cause}; give the parameter another name")
            return UNREADABLE
        if integer:
            self.counts |= expression.names
        return self.checked(expression, dimension, place, position)

    def optional(
        self, raw: Raw, dimension: Dimension, place: str, *, position: Dimension | None = None
    ) -> Expression | None:
        """As `value`, but None if the key is absent."""
        return None if raw is None else self.value(raw, dimension, place, position=position)

    def checked(
        self,
        expression: Expression,
        dimension: Dimension,
        place: str,
        position: Dimension | None = None,
    ) -> Expression:
        """The expression if it has this dimension and a value, else `UNREADABLE`."""
        along = {} if position is None else {POSITION: position if self.units.has_units else NONE}
        if not expression.names <= self.scope.values.keys() | along.keys():
            return UNREADABLE
        try:
            found = self.scope.dimension(expression, along)
            self.scope.check_angles(expression)
            varies = bool(along) and POSITION in expression.names
            number = math.nan if varies else float(expression.evaluate(self.scope.values))
        except ExpressionError as error:
            self.saw_units |= expression.has_units and bool(along) and needs_units(dimension)
            self.report(place, str(error), expression.names)
            return UNREADABLE
        if found is None:
            self.scope.adopt(expression, dimension if self.units.has_units else NONE)
            return expression
        self.saw_units |= needs_units(found)
        cause = self._mismatch(expression, found, dimension, number)
        if cause is None:
            return expression
        self._blame(expression, found, place, cause)
        return UNREADABLE

    def _mismatch(
        self, expression: Expression, found: Dimension, wanted: Dimension, number: float
    ) -> str | None:
        text = describe(expression.text)
        bare = found.matches(NONE)
        if wanted == ANGLE and bare:
            return self.scope.mistaken_for_degrees(expression, number)
        if bare and found.angle and not wanted.matches(NONE) and not expression.names:
            return f"should be {in_words(wanted)}, but {text} is an angle"
        if found.matches(wanted) or (bare and not self.units.has_units):
            return None
        if not bare:
            return f"should be {in_words(wanted)}, but {text} is {in_words(found)}"
        if number == 0 and not expression.names:
            return None
        example = f"{1 if math.isnan(number) else abs(number):g} {wanted}"
        return (
            f"should be {in_words(wanted)}, but {text} is a bare number in a case with units; "
            f'give it a unit, as in "{example}"'
        )

    def _blame(self, expression: Expression, found: Dimension, place: str, cause: str) -> None:
        """Report a wrong value. A parameter that lacks its unit is reported at its first use."""
        if len(expression.names) == 1 and found.matches(NONE):
            (name,) = expression.names
            if name in self.scope.values:
                cause += f" (see parameters.{name})"
                self.scope.discard(name)
                self.problems[:] = [
                    known for known in self.problems if name not in self._suspects.get(known, ())
                ]
        self.report(place, cause)


def entry(place: str, index: int) -> str:
    """The place of an entry in a list, counted from 1 as people count."""
    return f"{place}[#{index + 1}]"
