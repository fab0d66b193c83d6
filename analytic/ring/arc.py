"""A uniform arc in closed form, by Castigliano's theorem.

With the force (Fx, Fy, Mo) across a section referred to the centre, the section at θ carries

    N = Fy cos θ - Fx sin θ        V = Fx cos θ + Fy sin θ        M = Mo - R N

and the complementary energy is U = ½ ∫ (N ε + V γ + M χ) R dθ. The motion (ax, ay, φ) that the arc
adds between its ends is ∂U/∂(Fx, Fy, Mo), which needs only the integrals of sin and cos, their
squares and their product.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from flint import arb_poly

from analytic.energy.arithmetic import Scalar
from analytic.energy.geometry import Action, Frame, Local, State
from analytic.energy.laws import Fibres, Flexibility, Law
from analytic.energy.layout import COMPONENTS, Layout, Stretch
from analytic.energy.piece import Panel, cos_sin_series
from analytic.errors import ModelError
from analytic.model import Varying
from analytic.ring.forms import wave_of
from analytic.ring.waves import Wave
from analytic.theory import Theory
from analytic.varying import constant

_PANEL_PHASE = 2.5
"""Radians of the quickest wave in half a panel; `_TERMS` of its series then leave 1e-22."""
_TERMS = 34
_MOST_PANELS = 20_000


def arcs_of(layout: Layout, theory: Theory) -> list[Arc]:
    """One arc for each stretch."""
    law, number = Law(theory, layout.centreline), layout.arithmetic.number
    known: dict[int, Flexibility] = {}
    for stretch in layout.stretches:
        if id(stretch.section) not in known:
            flexibility = law.flexibility(stretch.section, lambda value: number(constant(value)))
            known[id(stretch.section)] = flexibility
    return [Arc(stretch, law, known[id(stretch.section)]) for stretch in layout.stretches]


class Arc:
    """The `Piece` between two nodes of a ring."""

    bedded = False

    def __init__(self, stretch: Stretch, law: Law, flexibility: Flexibility) -> None:
        self._stretch = stretch
        self._law = law
        self._arithmetic = law.centreline.arithmetic
        self._radius = radius = law.centreline.speed
        axial, coupling, bending, shear = flexibility
        # Per radian: dU/dθ = ½ (along N² + 2 mixed N Mo + turning Mo² + across V²).
        self._turning = bending * radius
        self._mixed = (coupling - self._turning) * radius
        self._along = (axial - coupling * radius - self._mixed) * radius
        self._across = shear * radius
        self._half = self._arithmetic.number(1) / 2
        self._loaded = self._particular() if stretch.spreads else ()

    def carry(self, states: Sequence[State]) -> list[State]:
        end = self._stretch.end
        carried = self._deform(states, end.position, end.frame)
        if self._loaded:
            carried[0] = _sum(carried[0], [wave.at(end.position) for wave in self._loaded])
        return carried

    def local(self, state: State, position: Scalar) -> Local:
        frame = self._law.centreline.frame(position)
        return self._local(state, position, frame, [wave.at(position) for wave in self._loaded])

    def fibres(self, position: Scalar) -> Fibres:
        return self._law.fibres(self._stretch.section, self._read)

    def drift(self, state: State) -> Action:
        one, frame = Wave.term(self._arithmetic), self._wave_frame()
        lifted: Any = [one * part for part in state]
        local = self._local(lifted, Wave.term(self._arithmetic, power=1), frame, self._loaded)
        start, end = self._stretch.start.position, self._stretch.end.position
        x, y, moment = (
            wave.integral_from(start).at(end) * self._radius
            for wave in frame.action(local.radial, local.tangential)
        )
        return x, y, moment

    def panels(self, state: State) -> list[Panel]:
        bounds = [(0, 1.0), *(wave.bounds() for wave in self._loaded)]
        start, end = self._stretch.start.position, self._stretch.end.position
        rate = max(frequency for _, frequency in bounds) + 2
        count = math.ceil(float(end - start) * rate / (2 * _PANEL_PHASE))
        if count > _MOST_PANELS:
            raise ModelError("a distributed load has too many waves to follow")
        half, terms = (end - start) / (2 * count), _TERMS + max(power for power, _ in bounds)
        return [self._panel(state, start + (2 * k + 1) * half, half, terms) for k in range(count)]

    def _panel(self, state: State, middle: Scalar, half: Scalar, terms: int) -> Panel:
        def cos_sin(rate: Scalar) -> tuple[Any, Any]:
            return cos_sin_series(middle * rate, half * rate, terms)

        angle, frame = arb_poly([middle, half]), Frame(*cos_sin(1), 0, self._radius)
        loaded = [wave.evaluate(angle, cos_sin) for wave in self._loaded]
        local = Local(*(part.truncate(terms) for part in self._local(state, angle, frame, loaded)))
        fibres = None
        with suppress(ModelError):
            fibres = self.fibres(middle)
        return Panel(middle - half, middle + half, frame, local, fibres)

    def _read(self, value: Varying) -> Scalar:
        return self._arithmetic.number(constant(value))

    def _local(self, state: State, angle: Any, frame: Frame, loaded: Sequence[Any]) -> Local:
        """The fields at `angle`, which may be a number, a wave or a polynomial."""
        (carried,) = self._deform([state], angle, frame)
        return frame.local(_sum(carried, loaded) if loaded else carried)

    def _deform(self, states: Sequence[State], angle: Any, frame: Frame) -> list[State]:
        """Add to each state ∂U/∂(Fx, Fy, Mo) for the arc from its start to `angle`."""
        start, (cos, sin, _, _) = self._stretch.start, frame
        cos0, sin0 = start.frame.cos, start.frame.sin
        swept = angle - start.position
        # ∫cos² and ∫sin² are (swept ± ripple)/2, and ∫sin cos is rise/2.
        ripple, rise = sin * cos - sin0 * cos0, sin * sin - sin0 * sin0
        mean = swept * ((self._along + self._across) * self._half)
        excess = (self._along - self._across) * self._half
        xx, yy, xy = mean - ripple * excess, mean + ripple * excess, rise * -excess
        xm, ym, mm = (cos - cos0) * self._mixed, (sin - sin0) * self._mixed, swept * self._turning
        deformed = []
        for state in states:
            ax, ay, rotation, fx, fy, mo = state
            if not (type(fx) is type(fy) is type(mo) is int and fx == fy == mo == 0):
                ax = xx * fx + xy * fy + xm * mo + ax
                ay = xy * fx + yy * fy + ym * mo + ay
                state = ax, ay, xm * fx + ym * fy + mm * mo + rotation, fx, fy, mo
            deformed.append(state)
        return deformed

    def _wave_frame(self) -> Frame:
        cos, sin = (Wave.term(self._arithmetic, 0, 1, sine) for sine in (False, True))
        return Frame(cos, sin, 0, self._radius)

    def _particular(self) -> tuple[Wave, ...]:
        """The state that the distributed loads and the heat cause, from rest at the start."""
        arithmetic, radius, start = self._arithmetic, self._radius, self._stretch.start.position
        loads = dict.fromkeys((*COMPONENTS, "strain", "curvature"), Wave(arithmetic))
        for kind, value, shift in self._stretch.spreads:
            loads[kind] += wave_of(value, shift, arithmetic)
        frame = self._wave_frame()
        cos, sin = frame.cos, frame.sin
        radial = loads["radial"] + loads["x"] * cos + loads["y"] * sin
        tangential = loads["tangential"] + loads["y"] * cos - loads["x"] * sin
        fx, fy, mo = (p.integral_from(start) * -radius for p in frame.action(radial, tangential))
        normal, shear = cos * fy - sin * fx, cos * fx + sin * fy
        bend = loads["curvature"] * radius
        turning = normal * self._mixed + mo * self._turning + bend
        along = normal * self._along + mo * self._mixed + (loads["strain"] - bend) * radius
        ax, ay, _ = frame.action(shear * self._across, along)
        return (*(rate.integral_from(start) for rate in (ax, ay, turning)), fx, fy, mo)


def _sum(state: State, more: Sequence[Any]) -> State:
    ax, ay, rotation, fx, fy, mo = (b + a for a, b in zip(state, more, strict=True))
    return ax, ay, rotation, fx, fy, mo
