"""Studies of a bearing that go beyond single values."""

from verify.bearings.curves import load_curve, waveform
from verify.bearings.signals import signal
from verify.bearings.tables import bearing_tables

__all__ = ["bearing_tables", "load_curve", "signal", "waveform"]
