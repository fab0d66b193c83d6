"""A bearing's housing, and the arrows of its radial load and its elements' loads."""

from collections.abc import Iterator

import numpy as np

from verify.pictures.symbols.marks import Arrow, Mark, Note, Stage, Stroke
from verify.results.sampled import Rolling, Sharing
from verify.typography import amount

BORE = 0.76
"""The inner ring's bore is not part of a case. It is drawn at this share of its raceway."""

_MOST_LABELS = 16


def bearing_marks(stage: Stage, rolling: Rolling) -> Iterator[Mark]:
    """The rigid housing, where there is one, and the load on the inner ring."""
    held = np.flatnonzero(~rolling.exposed)
    for run in stage.runs(~rolling.exposed) if held.size else ():
        normals = stage.normals[run].ravel()
        face = stage.points[run].ravel() + normals * stage.half[run].ravel()
        yield Stroke(np.append(face, (face + 0.7 * stage.unit * normals)[::-1]), "ground", True)
    yield Arrow(0j, complex(BORE * rolling.inner_radius))
    yield Note(rolling.label, 0.1j * rolling.inner_radius, 1j, "load")


def sharing_marks(stage: Stage, rolling: Rolling, sharing: Sharing, peak: float) -> Iterator[Mark]:
    """An arrow outside the ring for each loaded element, in proportion to its load."""
    loaded = np.flatnonzero(sharing.fe > 1e-9 * peak)
    ranked = loaded[np.argsort(-sharing.fe[loaded])]
    labelled = ranked if len(ranked) <= _MOST_LABELS else ranked[:1]
    for index in loaded:
        outward = np.exp(1j * rolling.angles[index])
        station = np.unravel_index(np.abs(stage.normals - outward).argmin(), stage.points.shape)
        tail = complex(stage.points[station] + outward * stage.half[station])
        head = tail + outward * 3.4 * stage.unit * sharing.fe[index] / peak
        yield Arrow(tail, head, 0.8 if len(rolling.angles) <= 30 else 0.4)
        if index in labelled:
            clear = tail + outward * max(abs(head - tail), 0.8 * stage.unit)
            yield Note(amount(sharing.fe[index], sharing.unit), clear, outward, "load")
