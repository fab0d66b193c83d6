"""Check beam and ring formulas against an exact solution and converged finite elements.

Only the names in `__all__` are public. Each is imported on first use, so that the command line
starts without loading a solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from verify.api import assert_holds, audit, check, converge, converge_series, solve, sweep
    from verify.bearings import load_curve, signal, waveform
    from verify.case import Case, load_case, parse_case
    from verify.comparing import compare
    from verify.deriving import derive
    from verify.errors import CaseError
    from verify.pictures import save_plot, show
    from verify.report import write_report

__all__ = [
    "Case",
    "CaseError",
    "assert_holds",
    "audit",
    "check",
    "compare",
    "converge",
    "converge_series",
    "derive",
    "load_case",
    "load_curve",
    "parse_case",
    "save_plot",
    "show",
    "signal",
    "solve",
    "sweep",
    "waveform",
    "write_report",
]

_HOMES = {
    "Case": "verify.case",
    "CaseError": "verify.errors",
    "compare": "verify.comparing",
    "derive": "verify.deriving",
    "load_case": "verify.case",
    "parse_case": "verify.case",
    "load_curve": "verify.bearings",
    "signal": "verify.bearings",
    "waveform": "verify.bearings",
    "save_plot": "verify.pictures",
    "show": "verify.pictures",
    "write_report": "verify.report",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES.get(name, "verify.api")), name)
