"""Turning a member's parts, which are placed by position, into those of a frame."""

import cmath
from collections.abc import Iterator, Sequence, Sized
from dataclasses import replace
from typing import Any

import numpy as np

from fe.arrays import Indices, Varying
from fe.errors import ModelError
from fe.frame import FrameLoad, Heat, LineLoad, NodeLoad, NodeSupport
from fe.members.layout import Layout
from fe.members.parts import Couple, Distributed, Force, Load, Profile, Segment, Strain, Support
from fe.section import Section

_FIXED_AXES = {"x": "x", "y": "y", "rotation": "rotation"}
_POLAR_AXES = {"radial": "x", "tangential": "y"}


class Framer:
    """Places parts on the nodes and elements of a layout. `polar` is true for a ring."""

    def __init__(self, layout: Layout, polar: bool) -> None:
        self._layout, self._polar = layout, polar

    def sections(
        self, base: Section, segments: Sequence[Segment]
    ) -> tuple[list[Section], Indices | None]:
        """The sections, and each element's index into them."""
        if not segments:
            return [base], None
        sections, section_of = [base], np.zeros(self._layout.count, dtype=np.intp)
        for segment in segments:
            stretch = self._layout.axis.stretch(segment.start, segment.end, "a segment")
            for elements, shift in self._layout.pieces(*stretch):
                section_of[elements] = len(sections)
                sections.append(_shifted_section(segment.section, shift))
        return sections, section_of

    def hinges(self, positions: Sequence[float]) -> tuple[list[int], list[tuple[int, int]]]:
        """Hinges at the ends, and inside the member releases of the part before each hinge."""
        count = self._layout.count
        nodes = {self._layout.node(at) for at in positions}
        ends = set() if self._layout.axis.closed else nodes & {0, count}
        return sorted(ends), [((node - 1) % count, 1) for node in sorted(nodes - ends)]

    def supports(self, support: Support) -> Iterator[NodeSupport]:
        """One support in the fixed axes, and one in the ring's own if it names those."""
        node = self._layout.node(support.at)
        fix = (support.fix,) if isinstance(support.fix, str) else support.fix
        named = {*fix, *support.springs, *support.settle}
        for name in named:
            check_direction(name, self._polar)
        for axes, turn in ((_FIXED_AXES, 0.0), (_POLAR_AXES, self._layout.stations[node])):
            if axes is _FIXED_AXES or not named.isdisjoint(axes):
                yield NodeSupport(
                    node,
                    [axes[name] for name in fix if name in axes],
                    {axes[name]: value for name, value in support.springs.items() if name in axes},
                    {axes[name]: value for name, value in support.settle.items() if name in axes},
                    support.angle + turn,
                )

    def loads(self, load: Load) -> Iterator[FrameLoad]:
        """The frame's loads that stand for `load`."""
        if isinstance(load, Force | Distributed) and (load.radial != 0 or load.tangential != 0):
            check_direction("radial" if load.radial != 0 else "tangential", self._polar)
        if isinstance(load, Force):
            yield self._force(load)
            return
        if isinstance(load, Couple):
            yield self._couple(load)
            return
        stretch = self._layout.axis.stretch(load.start, load.end, "a load")
        for elements, shift in self._layout.pieces(*stretch):
            if not len(elements):
                continue
            at = None if len(elements) == self._layout.count else elements
            if isinstance(load, Distributed):
                profiles = (load.x, load.y, load.tangential, load.radial)
                yield LineLoad(at, *(_profile(each, stretch, shift) for each in profiles))
            elif isinstance(load, Strain):
                yield Heat(at, strain=_profile(load.value, stretch, shift))
            else:
                yield Heat(at, curvature=_profile(load.value, stretch, shift))

    def _force(self, load: Force) -> NodeLoad:
        node, force = self._layout.node(load.at), complex(load.x, load.y)
        if self._polar:
            force += complex(load.radial, load.tangential) * cmath.exp(
                1j * self._layout.stations[node]
            )
        return NodeLoad(node, force.real, force.imag)

    def _couple(self, load: Couple) -> NodeLoad:
        if load.side not in ("left", "right"):
            raise ModelError(f"a couple's side must be 'left' or 'right', not {load.side!r}")
        layout = self._layout
        node = layout.node(load.at)
        before = load.side == "left" and (node > 0 or layout.axis.closed)
        return NodeLoad(
            node, couple=load.value, element=(node - 1) % layout.count if before else None
        )


def check_direction(name: str, polar: bool) -> None:
    """Refuse a direction that the member does not have."""
    if name not in _FIXED_AXES and not (polar and name in _POLAR_AXES):
        known = ", ".join([*_FIXED_AXES, *(_POLAR_AXES if polar else ())])
        raise ModelError(f"a {'ring' if polar else 'beam'} has no direction {name!r}: use {known}")


def _profile(value: Profile, stretch: tuple[float, float], shift: float) -> Varying:
    if callable(value):
        return _shifted(value, shift)
    if not isinstance(value, Sized):
        return value
    if len(value) != 2:
        raise ModelError(f"a ramp is a pair of values, at its start and end, not {value!r}")
    (start, end), (first, last) = stretch, map(float, value)
    return lambda s: first + (last - first) * (s + (shift - start)) / (end - start)


def _shifted(value: Varying, shift: float) -> Varying:
    return (lambda s: value(s + shift)) if callable(value) and shift else value


def _shifted_section(section: Section, shift: float) -> Section:
    if not shift:
        return section
    shape = section.shape
    if shape is not None:
        shape = replace(shape, depth=_shifted(shape.depth, shift), bore=_shifted(shape.bore, shift))
    values: dict[str, Any] = {name: _shifted(each, shift) for name, each in vars(section).items()}
    values["shape"] = shape
    return Section(**values)
