"""Why a formula fails. A cause is named only if mending it makes the formula fit every sample."""

from verify.diagnosis.ranking import diagnose

__all__ = ["diagnose"]
