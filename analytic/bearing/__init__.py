"""Rolling bearings: contact, load sharing, a flexible outer ring and defect signals."""

from analytic.bearing import approximations
from analytic.bearing.ball_pass import kim_jeon_waveform
from analytic.bearing.hertz import Contact, line_contact, point_contact
from analytic.bearing.model import Bearing, DiscreteSupports, ElasticBed, ExposedArc, OuterRing
from analytic.bearing.raceways import contact, contact_constant
from analytic.bearing.sharing import ConvergenceError
from analytic.bearing.signals import Defect, defect_signal, frequency, spectrum
from analytic.bearing.solution import Equilibrium, Sweep, solve, sweep
from analytic.bearing.zone import LoadZone, load_zone, sjovall_integral, stribeck_factor

__all__ = [
    "Bearing",
    "Contact",
    "ConvergenceError",
    "Defect",
    "DiscreteSupports",
    "ElasticBed",
    "Equilibrium",
    "ExposedArc",
    "LoadZone",
    "OuterRing",
    "Sweep",
    "approximations",
    "contact",
    "contact_constant",
    "defect_signal",
    "frequency",
    "kim_jeon_waveform",
    "line_contact",
    "load_zone",
    "point_contact",
    "sjovall_integral",
    "solve",
    "spectrum",
    "stribeck_factor",
    "sweep",
]
