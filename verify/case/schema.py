"""The keys of one table of a case file, read so that one bad key does not hide the next."""

import unicodedata
from collections.abc import Callable, Collection, Mapping
from typing import Any, ClassVar, TypeAlias

from pydantic import (
    BaseModel,
    ConfigDict,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
)

from verify.expressions import nearest

# Whatever the file holds at a key, for a `Reader` to make sense of. None means absent.
Raw: TypeAlias = Any
Report: TypeAlias = Callable[[str, str], None]

# Stands for a required key whose absence has been reported already.
MISSING = object()


class Table(BaseModel):
    """Base of the schemas. A required key is `Raw`; a key of any other type needs a default.

    `hints` maps words that people try as keys to the key that was meant.
    """

    model_config = ConfigDict(strict=True, frozen=True, defer_build=True)
    hints: ClassVar[Mapping[str, str]] = {}

    @field_validator("*", mode="wrap")
    @classmethod
    def _report_and_carry_on(
        cls, value: object, validate: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> object:
        try:
            return validate(value)
        except ValidationError as error:
            assert info.context is not None
            assert info.field_name is not None
            declared = cls.model_fields[info.field_name]
            cause = error.errors()[0]["msg"].replace("Input should", "should")
            info.context(declared.alias or info.field_name, f"{cause}, not {describe(value)}")
            return declared.get_default(call_default_factory=True)


def describe(raw: object) -> str:
    """A value of the file as a message should call it."""
    match raw:
        case bool():
            return str(raw).lower()
        case str():
            return f'"{shorten(raw)}"'
        case list():
            return "a list"
        case dict():
            return "a table"
    return shorten(str(raw))


def shorten(text: str) -> str:
    return text if len(text) <= 60 else f"{text[:57]}..."


def fold(word: str) -> str:
    """The form in which keys and words are compared: letter case and separators do not count."""
    return "_".join(unicodedata.normalize("NFKC", word).casefold().translate(_SEPARATORS).split())


_SEPARATORS = str.maketrans(dict.fromkeys("-‐‑–—_", " "))


def suggest(near: str | None, choices: Collection[str]) -> str:
    return f'did you mean "{near}"?' if near else f"choose from {', '.join(choices)}"


def inside(place: str, key: str) -> str:
    return f"{place}.{key}" if place else key


def match_keys(
    given: Mapping[str, object],
    keys: Collection[str],
    place: str,
    report: Report,
    hints: Mapping[str, str] | None = None,
) -> dict[str, object]:
    """Spell the given keys as `keys` does, reporting those that are unknown or given twice."""
    spelling = {fold(key): key for key in keys}
    matched: dict[str, object] = {}
    for key, value in given.items():
        if known := spelling.get(fold(key)):
            if known in matched:
                report(inside(place, key), f'"{known}" is given twice; keys ignore letter case')
            matched.setdefault(known, value)
    strays = []
    for key in (key for key in given if fold(key) not in spelling):
        hint = (hints or {}).get(fold(key))
        if near := hint if hint in keys else nearest(shorten(key), keys):
            report(inside(place, shorten(key)), f"unknown key; {suggest(near, keys)}")
            # Carrying on as if it were mended avoids a second message that the key is missing.
            matched.setdefault(near, given[key])
        else:
            strays.append(key)
    if strays:
        cause = "unknown key" if len(strays) == 1 else "unknown keys"
        report(inside(place, shorten(", ".join(strays))), f"{cause}; {suggest(None, keys)}")
    return matched
