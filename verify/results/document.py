"""Any result as a JSON document."""

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

FORMAT = 1
"""Within one format, keys are only ever added."""

NOT_IN_JSON = {"json": False}
"""Metadata for a dataclass field that the document leaves out."""


class Document:
    """The base of every result."""

    @property
    def doubts(self) -> tuple[str, ...]:
        """A sentence for each of its values that cannot be relied on."""
        return ()

    @property
    def ok(self) -> bool:
        """Whether the result can be relied on. If not, the command exits with status 1."""
        return not self.doubts

    def to_dict(self) -> dict[str, Any]:
        """Plain dictionaries, lists, numbers and text. What does not exist is None."""
        return {"format": FORMAT, **plain(self)}

    def to_json(self) -> str:
        """The document that `--json` prints."""
        return json.dumps(self.to_dict(), indent=2, allow_nan=False)


def distrust(doubts: Iterable[tuple[str, str | None]]) -> tuple[str, ...]:
    """A sentence for each subject that has a doubt."""
    return tuple(f"Do not rely on {subject}: {doubt}." for subject, doubt in doubts if doubt)


def plain(value: Any) -> Any:
    """Dataclasses, tuples and arrays as dictionaries and lists, with no NaN or infinity."""
    if is_dataclass(value):
        kept = (field.name for field in fields(value) if field.metadata.get("json", True))
        return {name: plain(getattr(value, name)) for name in kept}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None  # + 0.0 turns -0.0 into 0.0
    return value
