"""The command's tuning of the garbage collector."""

import subprocess
import sys

SCRIPT = """
import gc, weakref
from verify.collecting import spare_imports_from_collection

spare_imports_from_collection()
import argparse, decimal, json

class Loop:
    def __init__(self):
        self.itself = self

kept = [[] for _ in range(20_000)]
assert gc.get_freeze_count() > 1000
garbage = weakref.ref(Loop())
kept += [[] for _ in range(20_000)]
assert garbage() is None
"""


def test_imports_are_spared_and_later_garbage_is_still_collected():
    subprocess.run([sys.executable, "-c", SCRIPT], check=True)
