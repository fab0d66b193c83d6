"""A rectangular section as a sheet: its depth, its thickness and Hooke's law."""

from typing import NamedTuple

import numpy as np

from fe.arrays import Floats, Varying
from fe.errors import ModelError
from fe.frame import Frame
from fe.section import Section

THEORIES = ("plane-stress", "plane-strain")


class Sheet(NamedTuple):
    """Properties at points along a member, each an array (elements, points)."""

    depth: Floats
    width: Floats
    modulus: Floats
    poisson: Floats
    foundation: Floats


def sheet_of(frame: Frame, fractions: Floats) -> Sheet:
    """The sheet at `fractions` along every element. Its width is 12I/depth³, and ν = E/2G - 1."""
    mesh = frame.mesh
    sections = [frame.sections] if isinstance(frame.sections, Section) else frame.sections
    owners = np.zeros(len(mesh.elements), int) if frame.section_of is None else frame.section_of
    positions = mesh.positions(slice(None), fractions[:, None]).T
    values = np.empty((len(Sheet._fields), *positions.shape))
    for number in np.unique(owners):
        own = np.equal(owners, number)
        values[:, own] = _properties(sections[number], positions[own])
    sheet = Sheet(*values)
    if (sheet.depth * (mesh.angles / mesh.lengths)[:, None] >= 2).any():
        raise ModelError("the section is too deep: it reaches the centre of curvature")
    return sheet


def in_plane_constants(sheet: Sheet, theory: str) -> tuple[Floats, Floats, Floats]:
    """E, ν and the factor on a free strain with which the plane-stress law gives `theory`.

    Plane strain is plane stress with E/(1 - ν²), ν/(1 - ν) and (1 + ν) times the free strain.
    """
    modulus, poisson = sheet.modulus, sheet.poisson
    if theory == "plane-stress":
        return modulus, poisson, np.ones_like(poisson)
    if poisson.max() > 0.4999:
        raise ModelError("plane strain needs a compressible material, with ν below 0.5")
    return modulus / (1 - poisson**2), poisson / (1 - poisson), 1 + poisson


def _properties(section: Section, positions: Floats) -> Sheet:
    def read(name: str, value: Varying) -> Floats:
        values = np.asarray(value(positions) if callable(value) else value, dtype=float)
        if not (np.isfinite(values) & (values >= 0 if name == "foundation" else values > 0)).all():
            raise ModelError(f"the section's {name} must be positive and finite")
        return np.broadcast_to(values, positions.shape)

    if section.shape is None or section.shape.kind != "rectangle":
        raise ModelError("the 2D theories need a rectangular section: no other is a flat sheet")
    if section.G is None:
        raise ModelError("the 2D theories need the section's G, for Poisson's ratio")
    depth, modulus = read("depth", section.shape.depth), read("E", section.E)
    width = 12 * read("I", section.I) / depth**3
    if section.A is not None and np.abs(width * depth / read("A", section.A) - 1).max() > 1e-6:
        raise ModelError("the section's A, I and depth are not those of one rectangle")
    poisson = modulus / (2 * read("G", section.G)) - 1
    if poisson.max() > 0.5 + 1e-12:
        raise ModelError(
            f"E and G give ν = {poisson.max():.3g}; an isotropic sheet has 0.5 at most"
        )
    return Sheet(depth, width, modulus, poisson, read("foundation", section.foundation))
