"""Values, formulas and quantities: text with units in, numbers and dimensions out.

Text is cut into tokens and parsed against a whitelist. It never reaches eval or sympify.
"""

from verify.expressions.arithmetic import ARRAY, FLOAT, PRECISE, SYMBOLIC, Arithmetic
from verify.expressions.dimension import (
    ANGLE,
    AREA,
    CURVATURE,
    FORCE,
    FREQUENCY,
    LENGTH,
    MOMENT,
    NONE,
    SECOND_MOMENT,
    STIFFNESS,
    STRESS,
    TEMPERATURE,
    TIME,
    Dimension,
)
from verify.expressions.errors import DimensionError, ExpressionError
from verify.expressions.expression import Expression, parse, parse_unit
from verify.expressions.functions import Signature
from verify.expressions.names import check_name, nearest
from verify.expressions.units import Unit

__all__ = [
    "ANGLE",
    "AREA",
    "ARRAY",
    "CURVATURE",
    "FLOAT",
    "FORCE",
    "FREQUENCY",
    "LENGTH",
    "MOMENT",
    "NONE",
    "PRECISE",
    "SECOND_MOMENT",
    "STIFFNESS",
    "STRESS",
    "SYMBOLIC",
    "TEMPERATURE",
    "TIME",
    "Arithmetic",
    "Dimension",
    "DimensionError",
    "Expression",
    "ExpressionError",
    "Signature",
    "Unit",
    "check_name",
    "nearest",
    "parse",
    "parse_unit",
]
