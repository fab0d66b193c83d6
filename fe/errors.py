"""What `fe` raises for a model that it cannot solve."""


class ModelError(ValueError):
    """The model is incomplete or contradicts itself."""


class MechanismError(ModelError):
    """The model can move without straining. The message names the motion."""
