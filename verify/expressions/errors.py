"""What goes wrong in reading, checking or evaluating an expression."""


class ExpressionError(ValueError):
    """Text that cannot be read, or an expression that has no real value."""


class DimensionError(ExpressionError):
    """An expression whose parts do not agree in dimension, such as a force plus a length."""
