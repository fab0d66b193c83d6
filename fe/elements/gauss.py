"""The three-point Gauss rule on 0 ≤ ξ ≤ 1, and polynomials through its points."""

import numpy as np

from fe.arrays import Floats

POINTS: Floats = 0.5 + np.sqrt(0.15) * np.array([[-1.0], [0.0], [1.0]])
WEIGHTS: Floats = np.array([5.0, 8.0, 5.0]) / 18

POWERS: Floats = POINTS ** np.arange(4)
"""From a cubic's ascending coefficients to its values at the points."""

QUADRATIC: Floats = np.linalg.inv(POWERS[:, :3])
"""From values at the points to the coefficients of the quadratic through them."""

INTEGRAL: Floats = np.vstack([np.zeros(3), QUADRATIC / np.arange(1, 4)[:, None]])
"""From values at the points to the coefficients of that quadratic's integral from 0."""

REMAINDER: Floats = WEIGHTS - POWERS @ INTEGRAL
"""From values at the points to the integral from each point to 1."""
