"""The process in which symbolic work runs can be stopped, and is safe to start from anywhere."""

import math
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from verify.deriving.worker import OutOfTime, Worker, WorkerFailed, borrowed_worker


def test_endless_work_is_ended_and_the_next_call_is_served():
    worker = Worker()
    first = worker.start()
    with pytest.raises(OutOfTime):
        worker.call("time:sleep", 3600, deadline=time.monotonic() + 0.2)
    assert first.poll() is not None
    assert worker.call("math:hypot", 3, 4, deadline=math.inf) == 5
    with pytest.raises(WorkerFailed, match="division by zero"):
        worker.call("operator:truediv", 1, 0, deadline=math.inf)
    assert worker.call("builtins:print", "stray output", deadline=math.inf) is None
    with pytest.raises(WorkerFailed, match="could not run"):
        worker.call("os:_exit", 3, deadline=math.inf)


def test_threads_never_share_a_worker():
    together = Barrier(2)

    def process_id(_):
        with borrowed_worker() as worker:
            together.wait()
            return worker.call("os:getpid", deadline=math.inf)

    with ThreadPoolExecutor(2) as pool:
        assert len(set(pool.map(process_id, range(2)))) == 2


def test_a_script_with_no_main_guard_runs_once_and_never_loads_sympy(tmp_path, examples):
    script = tmp_path / "script.py"
    script.write_text(
        "import sys, verify\n"
        "print(verify.derive(sys.argv[1], 'reaction(0)', time_limit=120).results[0].formula)\n"
        "print('sympy' in sys.modules)\n"
    )
    command = [sys.executable, "-W", "error::ResourceWarning", script, examples / "beam.toml"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("P*b/L\nFalse\n", "")
