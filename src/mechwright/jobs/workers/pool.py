"""Long-lived workers side by side, each started when it is needed and replaced when it is lost."""

import time
from collections.abc import Callable, Generator, Iterable, Iterator
from multiprocessing.connection import wait
from typing import Self

from mechwright.jobs.workers import settings
from mechwright.jobs.workers.protocol import Job, Link, Outcome, Value
from mechwright.jobs.workers.worker import Worker

POLL_SECONDS = 0.2
LONGEST_TICK = 1.0  # a longer wait means that the computer slept or the command was suspended, which is no hang


class Workers:
    """Use it in a `with` block, from one thread: on Linux a worker dies with the thread that started it.

    A worker keeps its modules and caches from job to job. With `in_process` there are no workers, and no protection.
    """

    def __init__(self, count: int = 1, *, stall_seconds: float | None = None, in_process: bool | None = None) -> None:
        if count < 1:
            raise ValueError(f"there must be at least one worker, not {count}")
        self.count = count
        self.stall_seconds = settings.stall_seconds() if stall_seconds is None else stall_seconds
        self.in_process = settings.in_process() if in_process is None else in_process
        self._workers: list[Worker] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        while self._workers:
            self._workers.pop().stop()

    def run(self, job: Job[Value], idle: Callable[[], None] = lambda: None) -> Value:
        """Gives the job's result, or raises its error: `WorkerError` after a crash or a hang."""
        (outcome,) = self.each([job], idle)
        return outcome.result()

    def each(
        self, jobs: Iterable[Job[Value]], idle: Callable[[], None] = lambda: None
    ) -> Generator[Outcome[Value], None, None]:
        """Gives each job's outcome as it ends. `idle` is called a few times a second while workers run.

        An exception from `idle`, `progress` or `answer`, like Ctrl-C, kills the workers that are busy.
        """
        if self.in_process:
            yield from map(_run_here, jobs)
            return
        waiting = iter(jobs)
        try:
            while busy := self._fill(waiting):
                began = time.monotonic()
                wait([handle for worker in busy for handle in worker.handles], POLL_SECONDS)
                tick = min(time.monotonic() - began, LONGEST_TICK)
                for worker in busy:
                    worker.quiet += tick
                    if outcome := worker.attend(self.stall_seconds):
                        yield outcome
                idle()
        finally:
            for worker in self._busy():
                self._dismiss(worker)

    def _fill(self, waiting: Iterator[Job[Value]]) -> list[Worker]:
        while len(self._busy()) < self.count and (job := next(waiting, None)):
            self._free_worker().start(job)
        return self._busy()

    def _free_worker(self) -> Worker:
        for worker in [worker for worker in self._workers if not worker.job]:
            if worker.alive:
                return worker
            self._dismiss(worker)
        self._workers.append(Worker())
        return self._workers[-1]

    def _busy(self) -> list[Worker]:
        return [worker for worker in self._workers if worker.job]

    def _dismiss(self, worker: Worker) -> None:
        worker.stop()
        self._workers.remove(worker)


def _run_here(job: Job[Value]) -> Outcome[Value]:
    try:
        return Outcome(job, job.work(Link(job.progress, job.answer)))
    except Exception as error:
        return Outcome(job, error=error)
