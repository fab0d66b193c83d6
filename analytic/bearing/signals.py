"""Defect frequencies and the signal of a damaged bearing (Kim and Jeon, section 2).

The outer ring stands still. `speed` is the inner ring's, in revolutions per unit time,
counter-clockwise, and the elements roll without slip.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analytic.bearing.model import Bearing
from analytic.bearing.zone import load_zone
from analytic.errors import ModelError

Part: TypeAlias = Literal["outer", "inner", "element", "cage"]
Carrier: TypeAlias = Literal["defect", "ball-pass"]


def frequency(bearing: Bearing, part: Part, speed: float) -> float:
    """How often a defect on `part` strikes, with γ = d cos β / D (2.7).

    cage (1 - γ)/2, outer Z (1 - γ)/2, inner Z (1 + γ)/2 and element (D/d)(1 - γ²), times the
    speed. An element strikes both raceways in each turn, so its frequency is twice its spin.
    """
    size = bearing.element_diameter / bearing.pitch_diameter
    gamma = size * math.cos(bearing.contact_angle)
    orders = {
        "outer": bearing.count * (1 - gamma) / 2,
        "inner": bearing.count * (1 + gamma) / 2,
        "element": (1 - gamma**2) / size,
        "cage": (1 - gamma) / 2,
    }
    if part not in orders:
        raise ModelError(f"unknown part {part!r}; use one of {', '.join(orders)}")
    return orders[part] * abs(speed)


@dataclass(frozen=True)
class Defect:
    """A defect on `part`, at `angle` from the load line at time zero; `size` is d0 a0."""

    part: Part
    angle: float = 0.0
    size: float = 1.0


def defect_signal(
    bearing: Bearing,
    radial_load: float,
    speed: float,
    defects: Sequence[Defect],
    times: ArrayLike,
    *,
    decay: float,
    cage_angle: float = 0.0,
    carrier: Carrier = "defect",
) -> NDArray[np.float64]:
    """u = [d * e] q a (2.3) at increasing `times`, summed over the defects.

    d is the train of strikes (2.1), each dying away as e = exp(-t / decay) (2.6). With no decay
    (2.2) a strike fills the first sample at or after it. q is Harris's load (2.4) at the angle θ
    that the defect has reached, and a is cos θ: for the inner raceway θ = 2π fs t, as 2.4 and 2.5
    are transcribed. The "ball-pass" carrier is a = cos(2π Z fc t), as 2.5's legend reads.
    """
    if not 0 < speed < math.inf:
        raise ModelError(f"speed is {speed:g}; a signal needs a positive speed")
    if not 0 <= decay < math.inf:
        raise ModelError(f"decay is {decay:g}; it must be zero or more")
    if carrier not in get_args(Carrier):
        raise ModelError(f'the carrier is "defect" or "ball-pass", not {carrier!r}')
    instants = np.asarray(times, dtype=float)
    zone, cage = load_zone(bearing, radial_load), frequency(bearing, "cage", speed)
    ball_pass = bearing.count * (cage_angle + math.tau * cage * instants)
    signal = np.zeros_like(instants)
    for defect in defects:
        rate = frequency(bearing, defect.part, speed)
        lead = bearing.count * (defect.angle - cage_angle) / math.tau
        # A raceway's defect strikes as an element meets it, the cage's as it crosses the load line.
        turning, phase = {
            "outer": (0.0, -lead),
            "inner": (speed, lead),
            "element": (cage, 0.0),
            "cage": (cage, defect.angle / math.tau),
        }[defect.part]
        angle = defect.angle + math.tau * turning * instants
        pulses = _pulses(rate * instants + phase, rate * decay)
        swing = np.cos(angle if carrier == "defect" else ball_pass)
        signal += defect.size * pulses * zone.load(angle) * swing
    return signal


def _pulses(cycles: NDArray[np.float64], decay: float) -> NDArray[np.float64]:
    """Strikes at each whole number of `cycles`, with the tails of all the earlier ones."""
    # A sample that falls on a strike must see it, whichever way the time was rounded.
    strikes = np.floor(cycles + 1e-9)
    if decay:
        return np.exp(-np.maximum(cycles - strikes, 0) / decay) / -math.expm1(-1 / decay)
    return np.diff(strikes, prepend=np.ceil(cycles[:1] - 1e-9) - 1)


def spectrum(signal: ArrayLike, rate: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Frequencies and one-sided amplitudes of a signal sampled `rate` times in unit time.

    The mean is removed and a Hann window applied; a sine on a line reads its own amplitude.
    """
    samples = np.asarray(signal, dtype=float)
    if samples.size < 4:
        raise ModelError("a spectrum needs at least 4 samples")
    window = np.hanning(samples.size + 1)[:-1]
    centred = samples - np.average(samples, weights=window)
    amplitudes = np.abs(np.fft.rfft(centred * window)) / window.sum()
    amplitudes[1 : (samples.size + 1) // 2] *= 2
    return np.fft.rfftfreq(samples.size, 1 / rate).astype(float), amplitudes
