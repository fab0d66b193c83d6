"""A second Python process for work that must be stoppable at any moment.

It is a fresh interpreter and not a fork, so it is safe beside threads; and it is not started by
`multiprocessing`, which would run the caller's main script again. It is kept for later calls, and
ends by itself when the caller's process does.
"""

import atexit
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pkgutil import resolve_name
from queue import Empty, SimpleQueue
from typing import IO, Any

_SERVE = (
    "import verify.collecting; verify.collecting.spare_imports_from_collection();"
    f"import {__name__}; {__name__}.serve()"
)
_LONGEST_WAIT = 1e6


class OutOfTime(Exception):
    """The time allowed has passed."""


class WorkerFailed(Exception):
    """The work raised an error, or its process could not run."""


class Worker:
    """Calls functions in the other process, which is started again after it has been stopped."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._replies: SimpleQueue[Any] = SimpleQueue()

    def call(self, function: str, *arguments: object, deadline: float) -> Any:
        """The result of "module:function", by the `time.monotonic` deadline."""
        if deadline <= time.monotonic():
            raise OutOfTime
        request = pickle.dumps((function, arguments))
        try:
            pipe = self.start().stdin
            assert pipe is not None
            pickle.dump(request, pipe)
            pipe.flush()
            wait = min(max(deadline - time.monotonic(), 0), _LONGEST_WAIT)
            reply = self._replies.get(timeout=wait)
        except Empty:
            self.stop()
            raise OutOfTime from None
        except OSError:
            reply = None
        except BaseException:
            self.stop()
            raise
        if reply is None:
            self.stop()
            raise WorkerFailed("the process for symbolic work could not run")
        succeeded, result = pickle.loads(reply)
        if not succeeded:
            raise WorkerFailed(result)
        return result

    def start(self) -> subprocess.Popen[bytes]:
        """Start the process if it is not running. This does not wait for it."""
        if self._process is None or self._process.poll() is not None:
            self.stop()
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _SERVE],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            )
            self._replies = SimpleQueue()
            pipes = (self._process.stdout, self._replies)
            threading.Thread(target=_forward, args=pipes, daemon=True).start()
        return self._process

    def stop(self) -> None:
        """End the process, whatever it is doing."""
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            process.wait()
            with suppress(OSError):
                assert process.stdin is not None
                process.stdin.close()


_idle: dict[int, list[Worker]] = {}
"""By process id, so that a forked child never talks to its parent's workers."""


@contextmanager
def borrowed_worker() -> Iterator[Worker]:
    """A worker that no other thread is using."""
    idle = _idle.setdefault(os.getpid(), [])
    try:
        worker = idle.pop()
    except IndexError:
        worker = Worker()
    try:
        yield worker
    finally:
        idle.append(worker)


@atexit.register
def _stop_idle_workers() -> None:
    for worker in _idle.get(os.getpid(), ()):
        worker.stop()


def _forward(pipe: IO[bytes], queue: SimpleQueue[Any]) -> None:
    """Pass on each message, and then None when the other end has gone."""
    with pipe, suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            queue.put(pickle.load(pipe))
    queue.put(None)


def serve() -> None:
    """The worker's main loop."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    requests: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        _forward(sys.stdin.buffer, requests)
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    for request in iter(requests.get, None):
        try:
            function, arguments = pickle.loads(request)
            reply = pickle.dumps((True, resolve_name(function)(*arguments)))
        except Exception as error:  # Whatever SymPy raises, the caller is told and carries on.
            reply = pickle.dumps((False, str(error) or type(error).__name__))
        pickle.dump(reply, replies)
        replies.flush()
