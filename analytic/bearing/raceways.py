"""An element against its two raceways."""

import math

from analytic.bearing.hertz import Contact, line_contact, point_contact
from analytic.bearing.model import Bearing, Raceway
from analytic.errors import ModelError


def curvatures(bearing: Bearing, raceway: Raceway) -> tuple[float, float]:
    """Curvature sums of element and raceway, along the rolling direction and across it.

    Along, the raceway's curvature is ± cos β over the contact's distance from the axis (Meusnier).
    """
    if raceway not in ("inner", "outer"):
        raise ModelError(f'a raceway is "inner" or "outer", not {raceway!r}')
    element, cosine = bearing.element_diameter, math.cos(bearing.contact_angle)
    climb = element * (1 - cosine)
    if raceway == "inner":
        along, groove = 2 * cosine / (bearing.inner_diameter + climb), bearing.inner_groove
    else:
        along, groove = -2 * cosine / (bearing.outer_diameter - climb), bearing.outer_groove
    across = 2 / element - 1 / groove if groove and bearing.kind == "ball" else 0.0
    return 2 / element + along, across


def contact(bearing: Bearing, raceway: Raceway, load: float) -> Contact:
    """The contact of an element that carries `load` along its contact normal."""
    along, across = curvatures(bearing, raceway)
    if bearing.kind == "roller" and bearing.roller_length:
        return line_contact(load, along, bearing.roller_length, contact_modulus(bearing))
    return point_contact(load, (along, across), contact_modulus(bearing))


def contact_constant(bearing: Bearing) -> float:
    """The K of load = K approach^n for both contacts in series (Harris; Kim and Jeon's 4.16)."""
    approach = contact(bearing, "inner", 1).approach + contact(bearing, "outer", 1).approach
    return math.pow(approach, -bearing.exponent)


def contact_modulus(bearing: Bearing) -> float:
    """E* of two bodies of the bearing's material."""
    return bearing.E / (2 * (1 - bearing.nu**2))
