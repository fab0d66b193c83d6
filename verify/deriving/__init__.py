"""Exact closed forms in the user's own symbols, confirmed by FE before anyone sees them.

Symbolic work can take any time at all, so it runs in a process that can be ended (`worker`). The
modules in `symbolic` run there, and only they load SymPy.
"""

from verify.deriving.derivations import derive, exact_formulas

__all__ = ["derive", "exact_formulas"]
