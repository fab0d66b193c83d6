"""Limits on an expression, far above real use, that keep any text quick to read and evaluate."""

MAX_CHARACTERS = 20_000
MAX_NESTING = 40
"""Brackets, signs and powers inside one another, as typed."""

MAX_TREE_DEPTH = 130
MAX_TREE_NODES = 40_000
"""These two also bound what substituting one expression in another can build."""

MAX_NAME_LENGTH = 64
MAX_DIGITS = 100
MAX_DECIMAL_EXPONENT = 308
MAX_UNIT_WORDS = 12
MAX_UNIT_POWER = 12
MAX_POLYNOMIAL_DEGREE = 40

MAX_EXACT_BITS = 20_000
"""A power whose exact value would be longer than this is taken to 40 digits instead."""
