"""Natural sizes of a structure's displacements, rotations, forces and moments."""

from collections.abc import Sequence

from verify.solving.problem import Scale

ROUND_OFF = 1e-13
"""What a long chain of double-precision sums loses, relative to its largest term."""

KINDS = ("translation", "rotation", "force", "moment")


def structural_scales(
    magnitudes: Sequence[float], length: float, rigidities: tuple[float, float]
) -> dict[str, Scale]:
    """A scale for each of `KINDS`, from their largest values, a length and the least and most EI.

    A whole field can vanish: the moment in a ring under pressure, or every force in a
    determinate beam that settles. Its size is then borrowed from the fields that do not.
    """
    translation, rotation, force, moment = magnitudes
    motion, load = max(translation, rotation * length), max(force, moment / length)
    softest, stiffest = rigidities
    motion, load = (
        max(motion, 1e-3 * load * length**3 / stiffest),
        max(load, 1e-3 * motion * softest / length**3),
    )
    borrowed = (motion, motion / length, load, load * length)
    return {
        kind: Scale(own if own > 1e-9 * other else other, ROUND_OFF * other)
        for kind, own, other in zip(KINDS, magnitudes, borrowed, strict=True)
    }
