"""Seeded random members with every feature, built alike for either solver."""

import math
import random
from dataclasses import dataclass

import mpmath
import numpy as np

import analytic
import fe

THEORIES = ("inextensible", "euler-bernoulli", "timoshenko", "winkler", "winkler-timoshenko")
KINDS = ("beam", "arc", "ring")


@dataclass(frozen=True)
class Recipe:
    """What to draw, and in which units.

    `smooth` allows what has no closed form, `loose` leaves the supports to chance, and `bare`
    leaves some sections without an area. Lengths spread over `decades` either side of one.
    """

    kind: str
    seed: int
    smooth: bool = False
    contrast: float = 10.0
    decades: float = 0.0
    loose: bool = False
    bare: bool = False
    length_unit: float = 1.0
    force_unit: float = 1.0

    @property
    def theory(self):
        return THEORIES[self.seed % (3 if self.bare else len(THEORIES))]

    def build(self, package):
        return Builder(self, package).member()


class Builder:
    """Draws the same numbers in the same order whichever package it builds for."""

    def __init__(self, recipe, package):
        self.recipe, self.package = recipe, package
        self.random = draw = random.Random(f"{recipe.kind} {recipe.seed}")
        self.length = 10 ** draw.uniform(-recipe.decades, recipe.decades) * draw.uniform(1, 3)
        self.length *= recipe.length_unit
        self.force = 10 ** draw.uniform(-2, 4) * recipe.force_unit
        span = draw.choice([draw.uniform(0.2, 6), draw.uniform(0.2, 6), math.pi, math.tau])
        self.extent = {"beam": self.length, "arc": span, "ring": math.tau}[recipe.kind]
        self.radius = self.length / self.extent
        self.directions = ["x", "y"] + ["radial", "tangential"] * (recipe.kind != "beam")
        # A few places only, so that loads, supports, hinges and ends often share one.
        inner = sorted(draw.sample(range(1, 12), 4))
        off_grid = 0 if recipe.loose else 0.3
        self.places = [0, *((k + draw.uniform(-off_grid, off_grid)) / 12 for k in inner), 1]

    def member(self):
        draw, package = self.random, self.package
        section = self.section(1)
        parts = {
            "segments": [self.segment() for _ in range(draw.randint(0, 2))],
            "hinges": [self.place() for _ in range(draw.choice([0, 0, 1, 1, 2, 3]))],
            "supports": self.supports(),
            "loads": [self.distributed(), *(self.load() for _ in range(draw.randint(1, 5)))],
        }
        if self.recipe.kind == "beam":
            return package.Beam(self.length, section, **parts)
        span = self.extent if self.recipe.kind == "arc" else None
        return package.Ring(self.radius, section, span, **parts)

    def place(self, share=None):
        """One of the places, give or take a rounding error and, on a closed ring, a turn."""
        share = self.random.choice(self.places) if share is None else share
        noise = self.random.choice([0, 0, 1e-16, -1e-16, 1e-13, -1e-13])
        turns = self.random.choice([0, 0, 0, -1, 1]) * (self.recipe.kind == "ring")
        return (share + noise + turns) * self.extent

    def stretch(self):
        first, last = sorted(self.random.sample(self.places, 2))
        if self.recipe.kind == "ring" and last < 1:
            first, last = self.random.choice(
                [(first, last), (last, first), (last - 1, first), (last, first + 1)]
            )
        return first * self.extent, last * self.extent

    def function(self, size, low=-1.0, high=1.0):
        """A smooth function of s between `size` times `low` and `size` times `high`."""
        rate, phase = self.random.uniform(1, 5) / self.extent, self.random.uniform(0, 6)
        library = np if self.package is fe else mpmath
        return lambda s: (
            size * (low + (high - low) * library.exp(library.sin(rate * s + phase) - 1))
        )

    def taper(self, size):
        if self.recipe.smooth and self.random.random() < 0.25:
            return self.function(size, 0.5, 1)
        return size

    def section(self, stiffer):
        draw, package = self.random, self.package
        depth = min(self.length, self.radius if self.recipe.kind != "beam" else math.inf)
        depth *= 10 ** draw.uniform(-2, -0.2)
        area, second = depth**2, depth**4 / 12
        stiffness = 100 * self.force * self.length**2 * draw.uniform(0.5, 2) * stiffer
        modulus, kind = stiffness / second, draw.choice(["rectangle", "round"])
        bore = draw.choice([0, 0.3 * depth]) * (kind == "round")
        bedded = self.recipe.smooth and draw.random() < 0.4
        bed = stiffness / self.length**4 * 10 ** draw.uniform(0, 4)
        bare = self.recipe.bare and draw.random() < 0.6
        return package.Section(
            E=self.taper(modulus),
            I=self.taper(second),
            A=None if bare else self.taper(area),
            G=modulus / 2.6,
            shear_area=self.taper(area * 5 / 6),
            shape=package.Shape(kind, self.taper(depth), bore),
            foundation=self.taper(bed) if bedded else 0,
        )

    def segment(self):
        stiffer = self.recipe.contrast ** self.random.choice([1, self.random.random()])
        return self.package.Segment(*self.stretch(), self.section(stiffer))

    def supports(self):
        draw = self.random
        if self.recipe.loose:
            return [self.support(draw.choice(self.places)) for _ in range(draw.randint(0, 4))]
        clamp, *others = draw.sample(self.places[: 5 if self.recipe.kind == "ring" else 6], 5)
        held = self.package.Support(self.place(clamp), ("x", "y", "rotation"))
        return [held, *map(self.support, others[: draw.randint(1, 4)])]

    def support(self, share):
        draw = self.random
        pair = draw.choice([self.directions[:2], self.directions[-2:]])
        chosen = draw.sample([*pair, "rotation"], draw.randint(1, 3))
        fix, springs, settle = [], {}, {}
        for direction in chosen:
            arm = self.length if direction == "rotation" else 1
            if draw.random() < 0.3:
                stiffer = self.recipe.contrast ** draw.random()
                springs[direction] = 100 * self.force / self.length * arm**2 * stiffer
            else:
                fix.append(direction)
            if draw.random() < 0.15 and not self.recipe.loose:
                settle[direction] = draw.uniform(-1e-3, 1e-3) * self.length / arm
        angle = draw.choice([0, 0, 0, draw.uniform(-3, 3), math.pi / 2, math.pi])
        return self.package.Support(self.place(share), tuple(fix), springs, settle, angle)

    def intensity(self, size):
        draw = self.random
        form = draw.choice(["even", "ramp", "cubic", "smooth"][: 3 + self.recipe.smooth])
        values = [size * draw.uniform(-1, 1) for _ in range(4)]
        if form == "cubic":
            coefficients = [value / self.extent**power for power, value in enumerate(values)]
            if self.package is analytic:
                return analytic.Polynomial(coefficients)
            return lambda s: np.polyval(coefficients[::-1], s)
        if form == "smooth":
            return self.function(size)
        return values[0] if form == "even" else (values[0], values[1])

    def distributed(self):
        ends = self.random.choice([(None, None), self.stretch()])
        directions = {"y", self.random.choice(self.directions)}
        size = self.force / self.length
        return self.package.Distributed(
            *ends, **{d: self.intensity(size) for d in sorted(directions)}
        )

    def load(self):
        draw, package = self.random, self.package
        form = draw.choice(["force", "force", "couple", "distributed", "strain", "curvature"])
        if form == "force":
            parts = {d: self.force * draw.uniform(-1, 1) for d in draw.sample(self.directions, 2)}
            return package.Force(self.place(), **parts)
        if form == "couple":
            value = self.force * self.length * draw.uniform(-1, 1)
            return package.Couple(self.place(), value, draw.choice(["left", "right"]))
        if form == "strain" and not self.recipe.loose:
            return package.Strain(self.intensity(1e-4), *self.stretch())
        if form == "curvature":
            return package.Curvature(self.intensity(1e-2 / self.length), *self.stretch())
        return self.distributed()
