"""Solve the points of a sweep, here or on an executor, keeping whatever gets finished."""

import signal
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from queue import SimpleQueue

from verify.case import Case
from verify.errors import CaseError
from verify.expressions import Expression
from verify.progress import Progress
from verify.solving.answering import Answer, Answers, begin_answer
from verify.solving.problem import Meshing
from verify.sweeping.axes import Setting, Variation, settle

MOST_JOBS = 256
_BATCHES = 100
_TURN = 0.5
"""Seconds after which a worker hands its batch back, so that an interrupt need not wait."""

_SPELL = 0.02
"""Seconds for which one solver keeps going before the other catches up. On small members that is
quicker than taking turns, since its code stays in the processor's cache."""

Point = tuple[Setting, ...]
Question = tuple[Case, tuple[Expression, ...]]
Outcome = tuple[tuple[Answer | str, ...], ...]
"""For each case of a job, an answer to each of its quantities or the reason for none."""


@dataclass(frozen=True)
class Job:
    """What a worker needs. Formulas stay behind, so a claim may be any Python function."""

    questions: tuple[Question, ...]
    axes: tuple[Variation, ...]
    meshing: Meshing

    def __call__(self, points: Sequence[Point]) -> list[Outcome]:
        """The outcomes at the first points: as many as a short turn allows, and at least one."""
        outcomes, end = [], time.monotonic() + _TURN
        for outcome in self.outcomes(points):
            outcomes.append(outcome)
            if time.monotonic() > end:
                break
        return outcomes

    def outcomes(self, points: Sequence[Point]) -> Iterator[Outcome]:
        """The outcome at each point in turn."""
        begun, end = [], time.monotonic() + _SPELL
        for count, point in enumerate(points, 1):
            begun.append([self._begin(*asked, point) for asked in self.questions])
            if count == len(points) or time.monotonic() > end:
                yield from (tuple(map(_finish, self.questions, halves)) for halves in begun)
                begun, end = [], time.monotonic() + _SPELL

    def failed(self, reason: str) -> Outcome:
        return tuple((reason,) * len(quantities) for _, quantities in self.questions)

    def _begin(
        self, case: Case, quantities: tuple[Expression, ...], point: Point
    ) -> Callable[[], Answers] | str:
        try:
            values, meshing = settle(case, self.axes, point, self.meshing)
            return begin_answer(case, values, quantities, meshing)
        except Exception as error:  # Whatever befalls one point, the others are kept.
            return _reason(case, error)


def _finish(question: Question, begun: Callable[[], Answers] | str) -> tuple[Answer | str, ...]:
    case, quantities = question
    if isinstance(begun, str):
        return (begun,) * len(quantities)
    try:
        found = begun().each
    except Exception as error:
        return (_reason(case, error),) * len(quantities)
    return tuple(one if isinstance(one, Answer) else _reason(case, one) for one in found)


@contextmanager
def local_workers(jobs: int) -> Iterator[Executor | None]:
    """A pool of `jobs` processes, or None for one: the work is then done in this one."""
    if not 1 <= jobs <= MOST_JOBS:
        raise CaseError(f"jobs: {jobs} is not from 1 to {MOST_JOBS}")
    if jobs == 1:
        yield None
        return
    # Only this process heeds an interrupt, so that workers do not each print a traceback.
    pool = ProcessPoolExecutor(
        jobs, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield pool
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def run(
    job: Job, points: Sequence[Point], executor: Executor | None, progress: Progress
) -> dict[Point, Outcome]:
    """The outcome at each point; at fewer points if the user interrupts."""
    done: dict[Point, Outcome] = {}
    finished = _here(job, points) if executor is None else _elsewhere(job, points, executor)
    try:
        for point, outcome in finished:
            done[point] = outcome
            progress(len(done), len(points))
    except KeyboardInterrupt:
        pass
    return done


def _here(job: Job, points: Sequence[Point]) -> Iterator[tuple[Point, Outcome]]:
    return zip(points, job.outcomes(points), strict=True)


def _elsewhere(
    job: Job, points: Sequence[Point], executor: Executor
) -> Iterator[tuple[Point, Outcome]]:
    futures: dict[Future[list[Outcome]], Sequence[Point]] = {}
    finished: SimpleQueue[Future[list[Outcome]]] = SimpleQueue()

    def submit(waiting: Sequence[Point], size: int) -> None:
        for batch in (waiting[start : start + size] for start in range(0, len(waiting), size)):
            futures[future := executor.submit(job, batch)] = batch
            future.add_done_callback(finished.put)

    try:
        submit(points, min(1 + len(points) // _BATCHES, 50))
        while futures:
            future = finished.get()
            batch = futures.pop(future)
            try:
                outcomes = future.result()
                submit(batch[len(outcomes) :], len(outcomes))
            except Exception as error:
                outcomes = [job.failed(f"its worker failed: {error!r}")] * len(batch)
            yield from zip(batch, outcomes, strict=False)
    finally:
        for future in futures:
            future.cancel()


def _reason(case: Case, error: Exception) -> str:
    if isinstance(error, CaseError):
        return "; ".join(problem.removeprefix(f"{case.name}: ") for problem in error.problems)
    return repr(error)
