"""Rolling bearings: Hertz springs between a rigid inner ring and an outer ring of elements."""

from fe.bearing.model import Bearing, DiscreteSupports, ElasticBed, ExposedArc, OuterRing
from fe.bearing.newton import ConvergenceError
from fe.bearing.solution import Equilibrium, Sweep, solve, sweep

__all__ = [
    "Bearing",
    "ConvergenceError",
    "DiscreteSupports",
    "ElasticBed",
    "Equilibrium",
    "ExposedArc",
    "OuterRing",
    "Sweep",
    "solve",
    "sweep",
]
