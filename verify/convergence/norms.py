"""Errors of a whole FE field against the analytic one, between the nodes as well as at them."""

import numpy as np
from numpy.typing import NDArray

import analytic
import fe

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(5)
_RESULTANTS = ("normal", "shear", "moment")


def error_norms(exact: analytic.Solution, found: fe.Solution) -> tuple[float | None, float | None]:
    """The L2 error of the displacement, and the energy-norm error, each relative to the exact.

    The squared norms are the integrals along the member of u·u and of f·C·f, with f the normal
    force, shear and moment as the elements represent them and C the section's compliance.
    """
    nodes = np.asarray(found.nodes)
    half = np.diff(nodes)[:, None] / 2
    places = (nodes[:-1, None] + half * (1 + _POINTS)).ravel()
    weights = (half * _WEIGHTS).ravel()

    motion = np.column_stack([exact.field(name).sample(places) for name in ("ux", "uy")])
    motion_found = np.column_stack([found.field(name).sample(places) for name in ("ux", "uy")])
    forces = np.column_stack([exact.field(name).sample(places) for name in _RESULTANTS])
    forces_found = np.column_stack([found.element_field(n).sample(places) for n in _RESULTANTS])
    return (
        _relative(motion_found - motion, motion, weights[:, None, None] * np.eye(2)),
        _relative(forces_found - forces, forces, weights[:, None, None] * found.compliance(places)),
    )


def _relative(
    error: NDArray[np.float64], whole: NDArray[np.float64], metric: NDArray[np.float64]
) -> float | None:
    part, total = (float(np.einsum("ni,nij,nj", one, metric, one)) for one in (error, whole))
    return float(np.sqrt(max(part, 0.0) / total)) if total > 0 else None
