"""Set notes beside their points, clear of each other and of the lines of a drawing."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import Transform

from verify.pictures import palette
from verify.pictures.symbols.marks import Note, dot
from verify.pictures.words import ems, plain
from verify.results.sampled import Vectors

FONT_SIZE = 8.5
_STEPS = 9


class Label(NamedTuple):
    """A note in its place: the middle of its text, and half its width and height as x + iy."""

    note: Note
    middle: complex
    half: complex
    far: bool
    """Whether it had to move so far from its point that it needs a leader."""

    def covers(self, points: complex | Vectors, margin: complex = 0j) -> bool:
        gap, reach = np.asarray(points) - self.middle, self.half + margin
        return bool(((np.abs(gap.real) < reach.real) & (np.abs(gap.imag) < reach.imag)).any())


def arrange(notes: Iterable[Note], inch: float, lines: Sequence[Vectors] = ()) -> list[Label]:
    """Each note moves away from its point until it is clear; one that never is, is left out.

    `inch` is an inch of the picture in the notes' own units.
    """
    em, labels = FONT_SIZE / 72 * inch, list[Label]()
    inked = np.concatenate([[], *(_dotted(line, em / 2) for line in lines)])
    for note in (note for note in notes if note.text):
        free = [
            one
            for one in _places(note, em)
            if not any(one.covers(other.middle, other.half) for other in labels)
        ]
        if free:
            labels.append(next((one for one in free if not one.covers(inked)), free[0]))
    return labels


def corners(labels: Iterable[Label]) -> list[complex]:
    """Points that a picture must hold to show the labels whole."""
    return [label.middle + sign * label.half for label in labels for sign in (1, -1)]


def letter(figure: Figure, labels: Iterable[Label], transform: Transform) -> None:
    """Write the labels, each on a pale ground in case a line runs behind it."""
    ground = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.3}
    for note, middle, half, far in labels:
        style = {"transform": transform, "color": palette.LINES[note.role], "in_layout": False}
        if far:
            gap = note.at - middle
            end = middle + complex(
                np.clip(gap.real, -half.real, half.real), np.clip(gap.imag, -half.imag, half.imag)
            )
            leader = Line2D([note.at.real, end.real], [note.at.imag, end.imag], lw=0.4, alpha=0.6)
            figure.add_artist(leader).set(**style)
        upright = "center" if "\n" in note.text else "center_baseline"
        text = figure.text(middle.real, middle.imag, plain(note.text), size=FONT_SIZE, bbox=ground)
        text.set(ha="center", va=upright, **style)


def _places(note: Note, em: float) -> Iterator[Label]:
    """From the best to the worst: beside the point, slid a little either way, then farther off."""
    lines = note.text.split("\n")
    half = em * complex(max(map(ems, lines)) / 2 + 0.15, 0.58 * len(lines))
    away = note.away / abs(note.away)
    # The text's box touches the point with its side, or with its corner if set aslant.
    lean = np.clip([2.5 * away.real, 2.5 * away.imag], -1, 1)
    first = note.at + 0.25 * em * away + complex(lean[0] * half.real, lean[1] * half.imag)
    upright = abs(away.imag) > 0.4
    slides = (0, -0.8 * half.real, 0.8 * half.real) if upright else (0, 1.2j * em, -1.2j * em)
    step = 0.62 * em * (1j * np.sign(away.imag) if upright else away)
    for count in range(_STEPS):
        for slide in slides[: 1 if note.role == "dimension" and dot(away, -1j) == 1 else 3]:
            yield Label(note, complex(first + slide + count * step), half, count > 1)


def _dotted(line: Vectors, spacing: float) -> Vectors:
    run = np.append(0, np.cumsum(np.abs(np.diff(line))))
    count = min(2 + int(run[-1] / spacing), 2000)
    return np.asarray(np.interp(np.linspace(0, run[-1], count), run, line))
