"""Measuring work in a process of its own, and setting the results against targets."""

import importlib.util
import json
import os
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

Work: TypeAlias = Callable[[], float | None]
"""The work that is timed. It gives its relative error, if it has one."""

_ROOT = Path(__file__).parent.parent
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")


@dataclass(frozen=True)
class Measurement:
    """The best time of the runs, the first run's peak of new memory in bytes, and the error."""

    seconds: float
    memory: float
    error: float | None


class Bench:
    """Prints measurements and targets as they come. `clock` is "wall" or "cpu"."""

    def __init__(self, clock: str = "wall") -> None:
        self.clock = clock
        self.met = self.missed = self.failed = 0

    def heading(self, text: str) -> None:
        """Start a group of measurements of the same work."""
        self.note(f"\n{text}", indent=0)

    def note(self, text: str, indent: int = 2) -> None:
        """Print a line."""
        print(" " * indent + text, flush=True)

    def measure(
        self,
        label: str,
        prepare: Callable[..., Work],
        *arguments: float | str,
        needs: str | None = None,
    ) -> Measurement | None:
        """Time the work that the module-level function `prepare(*arguments)` returns.

        `prepare` runs untimed in a new process, so imports belong there. The work is repeated
        while that is cheap. Gives None if the module `needs` is absent, or if the work fails.
        """
        if needs is not None and importlib.util.find_spec(needs) is None:
            self.note(f"{label:<44}skipped: {needs} is not installed")
            return None
        order = json.dumps([prepare.__module__, prepare.__name__, arguments, self.clock])
        child = subprocess.run(
            [sys.executable, "-m", "benchmarks.worker", order],
            cwd=_ROOT,
            env=os.environ | _ONE_THREAD,
            capture_output=True,
            text=True,
            check=False,
        )
        answers = [line for line in child.stdout.splitlines() if line.startswith('{"seconds"')]
        if not answers:
            self.failed += needs is None  # A peer's failure is a result, and no fault here.
            reason = (child.stderr.strip().splitlines() or [f"exit status {child.returncode}"])[-1]
            self.note(f"{label:<44}failed: {reason}")
            return None
        result = Measurement(**json.loads(answers[-1]))
        error = "" if result.error is None else f"   error {result.error:.1e}"
        self.note(
            f"{label:<44}{result.seconds * 1e3:>11,.2f} ms{result.memory / 1e6:>9,.1f} MB{error}"
        )
        return result

    def target(
        self,
        text: str,
        value: float | None,
        *,
        at_least: float | None = None,
        at_most: float | None = None,
    ) -> None:
        """Say whether `value` meets its limit. None stands for a measurement that is missing."""
        limit = f"at least {at_least:g}" if at_most is None else f"at most {at_most:g}"
        if value is None:
            self.note(f"not measured: {text} ({limit})")
            return
        met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
        self.met, self.missed = self.met + met, self.missed + (not met)
        self.note(f"{'met' if met else 'MISSED'}: {text}: {float(f'{value:.3g}'):g} ({limit})")


def time_ratio(first: Measurement | None, second: Measurement | None) -> float | None:
    """How many times as long the first took as the second."""
    return first.seconds / second.seconds if first and second else None
