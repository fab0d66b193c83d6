"""The process in which one measurement is made."""

import gc
import importlib
import json
import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.harness import Measurement, Work

_STATUS = Path("/proc/self/status")
_BUDGET = 2.0
_FEWEST_RUNS = 3
_LONG = 10.0


def cpu_time() -> float:
    """Processor time of this process and of its finished children."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def memory(which: str) -> int:
    """The resident size in bytes: "VmRSS" now, or "VmHWM" at its peak, with that of any child."""
    unit = 1 if sys.platform == "darwin" else 1024
    child = unit * resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    if not _STATUS.exists():
        return child + unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    sizes = dict(line.split(":", 1) for line in _STATUS.read_text().splitlines())
    return child + 1024 * int(sizes[which].split()[0])


def measure(work: Work, clock: Callable[[], float]) -> Measurement:
    """Run `work` for a while, and three times at least unless it is long."""
    gc.collect()
    before, used, error = memory("VmRSS"), 0, None
    times: list[float] = []
    while sum(times) < (_BUDGET if len(times) >= _FEWEST_RUNS else _LONG):
        start = clock()
        error = work()
        times.append(clock() - start)
        if len(times) == 1:
            used = memory("VmHWM") - before
    return Measurement(min(times), used, None if error is None else float(error))


if __name__ == "__main__":
    module, function, arguments, clock_name = json.loads(sys.argv[1])
    prepared = getattr(importlib.import_module(module), function)(*arguments)
    result = measure(prepared, cpu_time if clock_name == "cpu" else time.perf_counter)
    print("\n" + json.dumps(vars(result)), flush=True)
