"""Straight beams by singularity functions.

Reactions join the loads as unknowns; the load is integrated to shear, moment, slope and
deflection; and equilibrium, the supports and the hinges give as many equations as unknowns.
"""

from analytic.beam.solution import BeamSolution, solve_beam

__all__ = ["BeamSolution", "solve_beam"]
