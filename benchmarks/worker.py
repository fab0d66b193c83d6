"""The process in which one measurement is made."""

import gc
import importlib
import json
import resource
import sys
import time
from collections.abc import Callable

from benchmarks.harness import Measurement, Work

_BUDGET = 2.0
_FEWEST_RUNS = 3
_LONG = 10.0


def cpu_time() -> float:
    """Processor time of this process and of its finished children."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def peak_memory() -> int:
    """The largest resident size so far, in bytes, of this process and of a finished child."""
    unit = 1 if sys.platform == "darwin" else 1024
    return unit * sum(
        resource.getrusage(who).ru_maxrss
        for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    )


def measure(work: Work, clock: Callable[[], float]) -> Measurement:
    """Run `work` for a while, and three times at least unless it is long."""
    gc.collect()
    before, memory, error = peak_memory(), 0, None
    times: list[float] = []
    while sum(times) < (_BUDGET if len(times) >= _FEWEST_RUNS else _LONG):
        start = clock()
        error = work()
        times.append(clock() - start)
        if len(times) == 1:
            memory = peak_memory() - before
    return Measurement(min(times), memory, None if error is None else float(error))


if __name__ == "__main__":
    module, function, arguments, clock_name = json.loads(sys.argv[1])
    prepared = getattr(importlib.import_module(module), function)(*arguments)
    result = measure(prepared, cpu_time if clock_name == "cpu" else time.perf_counter)
    print("\n" + json.dumps(vars(result)), flush=True)
