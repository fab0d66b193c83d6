"""What the colours of a solid stand for."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from verify.errors import CaseError
from verify.expressions import nearest
from verify.pictures.words import headed
from verify.results.sampled import Floats, Sampled
from verify.typography import amount

if TYPE_CHECKING:
    from matplotlib.colors import Colormap

_NAMES = {
    "displacement": "displacement",
    "moment": "bending moment",
    "shear": "shear force",
    "normal": "normal force",
    "stress": "fibre stress",
    "rotation": "rotation",
    "ux": "displacement along x",
    "uy": "displacement along y",
    "radial": "radial displacement",
    "tangential": "tangential displacement",
    "load": "element load",
    "von_mises": "von Mises stress",
    "stress_across": "stress across the member",
    "stress_shear": "shear stress",
}
_SYNONYMS = {"deflection": "uy", "slope": "rotation", "force": "normal", "mises": "von_mises"}
_SIZES = ("displacement", "load", "von_mises")
_PEAKED = 1.3
"""A 2D stress this far above nearly all the rest is a corner's, and would wash out the picture."""


@dataclass(frozen=True)
class Colouring:
    """The mesh's `array`, with its colours spread from `low` to `high`."""

    array: str
    label: str
    low: float
    high: float
    extremes: str
    clipped: bool

    @property
    def colours(self) -> "Colormap":
        """Blue to red about zero; for a size, one ramp that is light enough for a line on it."""
        from matplotlib import colormaps, colors

        if self.low < 0:
            return colormaps["coolwarm"]
        return colors.ListedColormap(colormaps["viridis"](np.linspace(0.3, 1, 256)))


def colouring_of(frames: Sequence[Sampled], asked: str | None) -> Colouring:
    """One range for all the frames of a film."""
    first = frames[0]
    name = _chosen(first, asked)
    values = np.concatenate([_choices(frame)[name][0].ravel() for frame in frames])
    unit, peak = _choices(first)[name][1], float(np.abs(values).max())
    most = float(np.percentile(np.abs(values), 99)) if first.sheet else peak
    clipped = bool(most) and name not in ("displacement", "ux", "uy") and peak > _PEAKED * most
    high = (most if clipped else peak) or 1.0
    least, greatest = (
        float(end) * (abs(end) > 1e-9 * peak) for end in (values.min(), values.max())
    )
    span = "up to " if name in _SIZES else f"{amount(least)} to "
    label = "stress along the member" if first.sheet and name == "stress" else _NAMES[name]
    return Colouring(
        "displacement_size" if name == "displacement" else name,
        headed(label, unit),
        0.0 if name in _SIZES else -high,
        high,
        f"{span}{amount(greatest)}",
        clipped,
    )


def _chosen(sampled: Sampled, asked: str | None) -> str:
    choices, case = _choices(sampled), sampled.case
    if asked is None:
        return "stress" if sampled.sheet else next(iter(choices))
    word = asked.strip().lower().replace("-", "_").replace(" ", "_")
    word = "load" if word == "force" and "load" in choices else _SYNONYMS.get(word, word)
    if word in choices:
        return word
    if word == "stress" and sampled.fields:
        cause = "a fibre stress needs the `section` and its shape"
    elif word in _NAMES:
        cause = f"this {case.kind} has no {_NAMES[word]} to draw under the {case.theory} theory"
    else:
        near = nearest(word, choices)
        cause = "unknown" + (f' (did you mean "{near}"?)' if near else "")
    raise CaseError(f'{case.name}: color "{asked}": {cause}. Choose from {", ".join(choices)}')


def _choices(sampled: Sampled) -> dict[str, tuple[Floats, str]]:
    """All the values that each colouring takes, and their unit. The first is the default."""
    length, fields = sampled.layout.unit, sampled.fields
    if sheet := sampled.sheet:
        moved, stresses = sheet.displacements, sheet.stresses
        named = {
            "stress": "along",
            "von_mises": "von_mises",
            "stress_across": "across",
            "stress_shear": "shear",
        }
        motions = {"displacement": np.abs(moved), "ux": moved.real, "uy": moved.imag}
        return {name: (stresses[key], sheet.unit) for name, key in named.items()} | {
            name: (values, length) for name, values in motions.items()
        }
    choices: dict[str, tuple[Floats, str]] = {}
    if fields:
        # A true extreme of one component can lie between the stations.
        parts = [fields[name] for name in ("ux", "uy", "radial") if name in fields]
        peaks = [abs(end[0]) for part in parts for end in (part.least, part.greatest)]
        choices["displacement"] = np.append(np.abs(sampled.displacements), peaks), length
    for name, series in fields.items():
        key = "stress" if name.startswith("stress") else name
        others = choices[key][0] if key in choices else np.empty(0)
        choices[key] = np.append(others, [series.least[0], series.greatest[0]]), series.unit
    if sampled.sharing:
        choices["load"] = sampled.sharing.fe, sampled.sharing.unit
    return choices
