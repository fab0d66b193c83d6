"""What sections, supports and loads need to know about the body that they are placed on."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from pydantic import Field

from verify.case.reader import Reader, Schema
from verify.case.schema import Raw, Table, fold, inside
from verify.expressions import Dimension

Place = TypeVar("Place")


class StretchKeys(Table):
    """Where a segment or a spread load lies: `from` and `to` on a member, `group` on a frame."""

    start: Raw = Field(None, alias="from")
    end: Raw = Field(None, alias="to")
    group: Raw = None


@dataclass(frozen=True)
class Dialect(Generic[Place]):
    """How places are written on one kind of body, and which directions it has.

    `point` reads a place: a position, or on a frame the name of a group. `position` is the
    dimension of `s`, or None where nothing may vary along the body. A body with a `group` reader
    takes `group` for `from` and `to`; the group then stands as both ends of the stretch.
    """

    point: Callable[[Reader, Raw, str], Place]
    position: Dimension | None
    directions: tuple[str, ...] = ("x", "y")
    roller: str = "y"
    guide: str = "x"
    group: Callable[[Reader, Raw, str], Place] | None = None

    def table(self, reader: Reader, schema: type[Schema], raw: Raw, place: str) -> Schema:
        """The keys of an entry. On a frame both `at` and `group` name a group, so either does."""
        if self.group and isinstance(raw, dict):
            own, other = ("at", "group") if "at" in schema.model_fields else ("group", "at")
            if own not in map(fold, raw):
                raw = {own if fold(key) == other else key: value for key, value in raw.items()}
        return reader.table(schema, raw, place)

    def stretch(
        self, reader: Reader, table: StretchKeys, place: str
    ) -> tuple[Place | None, Place | None]:
        """The ends of a stretch. None is the end of the body."""
        if self.group is None:
            if table.group is not None:
                reader.report(inside(place, "group"), 'only a frame has groups; use "from", "to"')
            start, end = (
                None if raw is None else self.point(reader, raw, inside(place, key))
                for key, raw in (("from", table.start), ("to", table.end))
            )
            return start, end
        if table.start is not None or table.end is not None:
            reader.report(place, 'a frame has no "from" and "to"; name a "group" of its mesh')
        if table.group is None:
            return None, None
        group = self.group(reader, table.group, inside(place, "group"))
        return group, group
