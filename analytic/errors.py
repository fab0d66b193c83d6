"""What the exact solvers raise for a member they cannot solve."""


class ModelError(ValueError):
    """The member, or a question put to its solution, makes no sense as given."""


class MechanismError(ModelError):
    """The supports and hinges leave a motion free; the message names it."""
