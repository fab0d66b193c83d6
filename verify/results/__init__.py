"""Immutable results, in reporting units. Outputs read these and compute nothing."""
