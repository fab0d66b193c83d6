"""Set notes beside their points so that none covers another."""

from collections.abc import Iterable
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.transforms import Transform

from verify.pictures import palette
from verify.pictures.symbols.marks import Note
from verify.pictures.words import ems, plain

FONT_SIZE = 8.5
_TRIES = 5


class Label(NamedTuple):
    """A note in its place: the middle of its text, and half its width and height as x + iy."""

    note: Note
    middle: complex
    half: complex

    def covers(self, other: "Label") -> bool:
        gap, reach = self.middle - other.middle, self.half + other.half
        return abs(gap.real) < reach.real and abs(gap.imag) < reach.imag


def arrange(notes: Iterable[Note], inch: float) -> list[Label]:
    """Each note moves away from its point until it is clear; one that never is, is left out.

    `inch` is an inch of the picture in the notes' own units.
    """
    em, labels = FONT_SIZE / 72 * inch, list[Label]()
    for note in (note for note in notes if note.text):
        lines = note.text.split("\n")
        half = em * complex(max(map(ems, lines)) / 2 + 0.2, 0.62 * len(lines))
        away = note.away / abs(note.away)
        # The text's box touches the point with its side, or with its corner if set aslant.
        lean = complex(*(max(-1, min(1, 2.5 * part)) for part in (away.real, away.imag)))
        first = note.at + 0.2 * em * away + complex(lean.real * half.real, lean.imag * half.imag)
        step = 1.3 * em * (1j if away.imag >= 0 else -1j)
        tries = (Label(note, first + step * count, half) for count in range(_TRIES))
        if free := next((one for one in tries if not any(map(one.covers, labels))), None):
            labels.append(free)
    return labels


def corners(labels: Iterable[Label]) -> list[complex]:
    """Points that a picture must hold to show the labels whole."""
    return [label.middle + sign * label.half for label in labels for sign in (1, -1)]


def letter(figure: Figure, labels: Iterable[Label], transform: Transform) -> None:
    """Write the labels, each on a pale ground in case a line runs behind it."""
    ground = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.6}
    for note, middle, _ in labels:
        figure.text(
            middle.real,
            middle.imag,
            plain(note.text),
            transform=transform,
            color=palette.LINES[note.role],
            size=FONT_SIZE,
            ha="center",
            va="center_baseline" if "\n" not in note.text else "center",
            bbox=ground,
            in_layout=False,
        )
