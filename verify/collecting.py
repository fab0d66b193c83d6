"""Tuning the garbage collector, in the processes that are bendcheck's own."""

import atexit
import gc
import sys


def spare_imports_from_collection() -> None:
    """Keep what imports make out of the collector's searches, which cost a fifth of a check.

    Those objects live to the end anyway. Later garbage, such as 2D meshes, is collected as usual.
    """
    modules = 0

    def freeze_after_import(phase: str, info: object) -> None:
        nonlocal modules
        if len(sys.modules) > modules:
            modules = len(sys.modules)
            gc.freeze()

    gc.callbacks.append(freeze_after_import)
    atexit.register(gc.freeze)
