"""A report's pictures, as data URLs. Claims about the same body share theirs."""

import base64
import io
import pickle
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from verify.case import Case
from verify.errors import CaseError
from verify.field_sampling import lay_out, sample
from verify.pictures.canvas import rendered, styled
from verify.pictures.figures import figure_of
from verify.pictures.plots.sketch import thumbnail
from verify.pictures.showing import scenes_of
from verify.pictures.solid.stills import Studio, studio
from verify.progress import Progress

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DOTS_PER_INCH = 110
_QUALITY = 88
_PATH = re.compile(rb'<(?:path d|use [^>]*? x)="[^>]*>')
_EXCESS = re.compile(rb"(?<=\.\d\d)\d+|(?<= )\n")
"""Digits that place a point to less than a hundredth of a point: half the size of a file."""


class Picture(NamedTuple):
    """An image, and its size in CSS pixels."""

    url: str
    width: int
    height: int


@dataclass(frozen=True)
class Plate:
    """The pictures of one body. If some could not be made, `failure` says why."""

    number: int
    case: Case
    sketch: Picture | None = None
    diagrams: Picture | None = None
    solid: Picture | None = None
    failure: str | None = None


def plates_of(cases: Sequence[Case], progress: Progress) -> list[Plate]:
    """A plate for each case. Those of one file that differ in nothing drawn get the same one."""
    keys = [
        (case.name, case.text, case.theory, pickle.dumps(case.numbers(case.values())))
        for case in cases
    ]
    if not cases:
        return []
    plates: dict[object, Plate] = {}
    with styled(), studio() as camera:
        for key, case in zip(keys, cases, strict=True):
            if key not in plates:
                progress(len(plates), len(set(keys)))
                plates[key] = _plate(len(plates), case, camera)
    return [plates[key] for key in keys]


def plot_of(result: object) -> Picture:
    """A study's own plot."""
    with styled():
        return _vector(figure_of(result, headed=False))


def _plate(number: int, case: Case, camera: Studio) -> Plate:
    """A solver that fails leaves the verdicts standing, so it must not cost the report."""
    sketch = None
    try:
        sketch = _vector(thumbnail(lay_out(case)))
        sampled = sample(case)
    except CaseError as error:
        return Plate(number, case, sketch, failure=str(error))
    (image,) = camera.stills(scenes_of([sampled], None, None), _DOTS_PER_INCH, headed=False)
    stream = io.BytesIO()
    image.save(stream, "WEBP", quality=_QUALITY, method=2)
    solid = Picture(
        _url("webp", stream.getvalue()), *(96 * n // _DOTS_PER_INCH for n in image.size)
    )
    return Plate(number, case, sketch, _vector(figure_of(sampled, headed=False)), solid)


def _vector(figure: "Figure") -> Picture:
    size = (round(96 * inches) for inches in figure.get_size_inches())
    drawn = _PATH.sub(lambda path: _EXCESS.sub(b"", path[0]), rendered(figure, "svg"))
    return Picture(_url("svg+xml", drawn), *size)


def _url(kind: str, content: bytes) -> str:
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
