"""The signal of a damaged bearing, and its spectrum."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from analytic.bearing import Defect, defect_signal, load_zone, spectrum
from verify.bearings.posing import option, posed
from verify.case import CaseOrPath
from verify.case.bearing import PARTS, unknown_word, word_for
from verify.errors import CaseError
from verify.expressions import ANGLE, FORCE, FREQUENCY, NONE, TIME
from verify.results.bearing import DefectFrequency, Floats, Line, Signal
from verify.solving.bearing import BearingProblem, failures
from verify.solving.contacts import ByFormula, ByQuadrature
from verify.solving.giving_up import giving_up

MOST_SAMPLES = 2_000_000
_CARRIERS = ("defect", "ball-pass")
_LINES_A_PART = 6
_MODEL = "The signal is a model with rigid rings, and only its frequencies have a second answer."


def signal(
    case: CaseOrPath,
    defects: str | Sequence[str],
    *,
    duration: str | float | None = None,
    rate: str | float | None = None,
    decay: str | float | None = None,
    carrier: str = "defect",
) -> Signal:
    """The signal of the defects, each written PART, PART:ANGLE or PART:ANGLE:SIZE.

    By default it lasts 16 turns of the cage, has 64 samples to the quickest defect's period, and
    each strike dies away in a tenth of that period.
    """
    problem = posed(case)
    bearing, speed = problem.bearing, problem.bearing.speed
    if speed is None or speed <= 0:
        raise CaseError(f"{problem.case.name}: bearing.speed: a signal needs a positive speed")
    if carrier not in _CARRIERS:
        raise CaseError(f'carrier: "{carrier}" is not one of {", ".join(_CARRIERS)}')
    listed = [
        _defect(problem, text) for text in ([defects] if isinstance(defects, str) else defects)
    ]
    if not listed:
        raise CaseError(f"defect: name at least one, on one of {', '.join(PARTS)}")
    known = _frequencies(problem, speed, listed)
    quickest = max(one.analytic for one in known if one.damaged)
    cage = known[PARTS.index("cage")].analytic
    length = 16 / cage if duration is None else option(problem, "duration", duration, TIME)
    per_second = 64 * quickest if rate is None else option(problem, "rate", rate, FREQUENCY)
    fading = 0.1 / quickest if decay is None else option(problem, "decay", decay, TIME)
    times = _times(length, per_second, fading)
    unit = problem.case.unit(FORCE)
    with giving_up(problem.case), failures():
        model, load = problem.for_analytic, bearing.radial_load
        options: dict[str, Any] = {"cage_angle": bearing.cage_angle, "carrier": carrier}
        values = (
            defect_signal(model, load, speed, listed, times, decay=fading, **options) / unit.factor
        )
        warnings = _warnings(problem, listed, per_second / quickest, fading * per_second)
    frequencies, amplitudes = spectrum(values, per_second)
    agreed = all(math.isclose(one.analytic, one.fe, rel_tol=1e-10) for one in known)
    return Signal(
        title=problem.case.title,
        unit=unit.text or None,
        rate=per_second,
        decay=fading,
        defect_frequencies=known,
        lines=_lines(
            frequencies, amplitudes, speed, _LINES_A_PART * sum(one.damaged for one in known)
        ),
        times=times,
        values=values,
        frequencies=frequencies,
        amplitudes=amplitudes,
        doubt=None if agreed else "the two solvers disagree on the defect frequencies",
        notes=(*problem.notes, _MODEL),
        warnings=warnings,
        case=problem.case,
    )


def _defect(problem: BearingProblem, text: str) -> Defect:
    part, *rest = (piece.strip() for piece in text.split(":"))
    if len(rest) > 2:
        raise CaseError(f"defect {text}: write PART:ANGLE:SIZE, as in inner:30deg:0.5")
    if cause := unknown_word(part, PARTS):
        raise CaseError(f"defect: {cause}")
    angle, size = (
        option(problem, f"defect {text}", given or default, dimension)
        for given, default, dimension in zip([*rest, "", ""], (0, 1), (ANGLE, NONE), strict=False)
    )
    name: Any = word_for(part)
    return Defect(name, angle, size)


def _frequencies(
    problem: BearingProblem, speed: float, defects: Sequence[Defect]
) -> tuple[DefectFrequency, ...]:
    exact, rolled = ByFormula(problem.for_analytic), ByQuadrature(problem.for_fe)
    return tuple(
        DefectFrequency(
            part,
            exact.frequency(part, speed),
            rolled.frequency(part, speed),
            exact.frequency(part, 1.0),
            any(defect.part == part for defect in defects),
        )
        for part in PARTS
    )


def _times(duration: float, rate: float, decay: float) -> Floats:
    if duration <= 0 or rate <= 0 or decay < 0:
        raise CaseError("duration and rate must be positive, and decay cannot be negative")
    if not 4 <= duration * rate <= MOST_SAMPLES:
        raise CaseError(
            f"duration and rate: {duration:g} s at {rate:g} Hz is {duration * rate:.3g} samples; "
            f"there must be from 4 to {MOST_SAMPLES:,}"
        )
    return np.arange(round(duration * rate), dtype=float) / rate


def _warnings(
    problem: BearingProblem, defects: Sequence[Defect], per_period: float, per_decay: float
) -> tuple[str, ...]:
    zone = load_zone(problem.for_analytic, problem.bearing.radial_load)
    warnings = [
        f"The outer defect at {math.degrees(defect.angle):g}° is outside the load zone, so silent."
        for defect in defects
        if defect.part == "outer" and zone.load(defect.angle) <= 1e-12 * zone.peak_load
    ]
    if per_period < 10 or 0 < per_decay < 2:
        warnings.append("The rate is too low for these strikes: the spectrum has aliased lines.")
    return (*problem.overloads(zone.peak_load), *warnings)


def _lines(frequencies: Floats, amplitudes: Floats, speed: float, count: int) -> tuple[Line, ...]:
    inner = amplitudes[1:-1]
    peaks = 1 + np.flatnonzero((inner > amplitudes[:-2]) & (inner >= amplitudes[2:]))
    lines = []
    for peak in sorted(peaks[np.argsort(-amplitudes[peaks])[:count]]):
        # Under a Hann window, a line's two neighbours tell where between the bins it lies.
        below, at, above = amplitudes[peak - 1 : peak + 2]
        offset = 2 * (above - below) / (below + 2 * at + above)
        frequency = float(frequencies[peak] + offset * frequencies[1])
        lines.append(
            Line(frequency, frequency / speed, float(at * (1 - offset**2) / np.sinc(offset)))
        )
    return tuple(lines)
