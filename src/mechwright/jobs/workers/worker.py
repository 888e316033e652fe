"""One worker process, as its parent sees it."""

import multiprocessing
import os
import pickle
import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from pathlib import Path
from typing import Any

from mechwright.errors import SetupError
from mechwright.jobs.workers.child import POSIX, SAFE_PATH, serve, set_safe_path
from mechwright.jobs.workers.postmortem import cause_of_death, whereabouts
from mechwright.jobs.workers.protocol import Job, Message, Outcome, WorkerError
from mechwright.jobs.workers.resources import WORKER_NAME
from mechwright.jobs.workers.settings import STALL_SWITCH

FIRST_STACK_SECONDS = 2.0
FURTHER_STACK_SECONDS = 0.1
EXIT_SECONDS = 5.0
START_SECONDS = 120.0  # loading Python and the kernel is no step, and may take this long whatever the limit
PIPE_BYTES = 1 << 16


class WorkerTraceback(Exception):
    """The cause of an error that was raised in a worker: where that happened, as text."""


class Worker:
    """`job` is what it runs now, and `quiet` the seconds since it was last heard from."""

    def __init__(self) -> None:
        # A forked process hangs once the parent has run a boolean.
        context = multiprocessing.get_context("spawn")
        if not _current_folder():
            raise SetupError("the current folder has been deleted or replaced; change into it again")
        self.job: Job[Any] | None = None
        self.quiet = 0.0
        self._stage, self._dump, self._heard = "", b"", False
        self._steps: dict[int, str] = {}
        self._main_thread = 0
        try:
            self._connection, far_end = context.Pipe()
            self._stacks, far_stacks = context.Pipe(duplex=False)
            arguments = (far_end, far_stacks, os.environ.get(SAFE_PATH))
            self._process = context.Process(target=serve, args=arguments, name=WORKER_NAME)
            self._process.daemon = True  # so that Python, as it exits, ends a forgotten worker and does not wait for it
            with far_end, far_stacks, _current_folder_off_the_path(), _ctrl_c_held_back():
                self._process.start()
        except OSError as error:
            raise SetupError(f"cannot start a worker process: {error.strerror or error}") from error

    @property
    def alive(self) -> bool:
        return not self._connection.closed and self._process.is_alive()

    @property
    def handles(self) -> list[Any]:
        """One of these is ready when there is something to `attend` to."""
        return [self._connection, self._process.sentinel, *([self._stacks] if POSIX else [])]

    def start(self, job: Job[Any]) -> None:
        work = pickle.dumps(job.work)
        self.job, self.quiet, self._stage, self._steps, self._dump = job, 0.0, "", {}, b""
        self._send((_current_folder(), work))

    def attend(self, stall_seconds: float) -> Outcome[Any] | None:
        """Deals with what the worker has sent. Gives the outcome once its job has ended, in whatever way."""
        alive = self._process.is_alive()  # asked first, so that its last words are read below
        while True:
            try:
                if not self._connection.poll():
                    break
                kind, *content = self._connection.recv()
            except (EOFError, OSError):
                alive = False
                break
            self.quiet, self._heard = 0.0, True
            if outcome := self._receive(kind, content):
                return outcome
        self._read_stacks(0)
        if not alive:
            self._process.join(EXIT_SECONDS)
            return self._lost(*cause_of_death(self._process.exitcode), crashed=True)
        if self.quiet > (limit := stall_seconds if self._heard else max(stall_seconds, START_SECONDS)):
            if POSIX and self._process.pid:
                os.kill(self._process.pid, signal.SIGUSR1)
                self._read_stacks(FIRST_STACK_SECONDS)
            advice = f"If that step is only slow, raise {STALL_SWITCH}"
            return self._lost(f"the work hung for {limit:g} s and was stopped", advice, crashed=False)
        return None

    def stop(self) -> None:
        """Kills it. An export is safe against that at any moment, and a worker holds nothing else."""
        self._process.kill()
        self._process.join()
        self._connection.close()
        self._stacks.close()

    def _receive(self, kind: Message, content: list[Any]) -> Outcome[Any] | None:
        assert self.job
        if kind is Message.PROGRESS:
            self._stage = content[0]
            self.job.progress(*content)
        elif kind is Message.STEP:
            thread, step, self._main_thread = content
            self._steps.pop(thread, None)  # keeps them in the order in which they began
            if step:
                self._steps[thread] = step
        elif kind is Message.QUESTION:
            self._send(self.job.answer(*content))
        elif kind is Message.RESULT:
            try:
                return self._ended(pickle.loads(*content))
            except Exception as unreadable:
                return self._ended(error=unreadable)
        else:
            error_class, message, where = content
            error = error_class(message)
            error.__cause__ = WorkerTraceback(f"\n{where}")
            return self._ended(error=error)
        return None

    def _send(self, message: object) -> None:
        with suppress(OSError):  # it has died, which `attend` finds out
            self._connection.send(message)

    def _read_stacks(self, patience: float) -> None:
        while POSIX and self._stacks.poll(patience) and (more := os.read(self._stacks.fileno(), PIPE_BYTES)):
            self._dump += more
            patience = min(patience, FURTHER_STACK_SECONDS)

    def _lost(self, what: str, advice: str, *, crashed: bool) -> Outcome[Any]:
        self._read_stacks(0)
        self.stop()
        dump = self._dump.decode(errors="replace")
        where = whereabouts(self._stage, self._steps, dump, crashed=crashed, main_thread=self._main_thread)
        error = WorkerError(f"{what} {where}" + (f". {advice}" if advice else ""))
        error.__cause__ = WorkerTraceback(f"\n{dump}") if dump else None
        return self._ended(error=error)

    def _ended(self, value: object = None, error: Exception | None = None) -> Outcome[Any]:
        assert self.job
        job, self.job = self.job, None
        return Outcome(job, value, error)


@contextmanager
def _current_folder_off_the_path() -> Iterator[None]:
    """A spawned Python looks there first as it starts, and would run a user's socket.py for the standard one."""
    before = os.environ.get(SAFE_PATH)
    set_safe_path("1")
    try:
        yield
    finally:
        set_safe_path(before)


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """The child inherits the mask, and so prints no traceback if Ctrl-C comes while Python starts up."""
    if not POSIX:
        yield
        return
    resource_tracker.ensure_running()  # spawning would start it, which lifts the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _current_folder() -> str | None:
    with suppress(OSError):
        return str(Path.cwd())
    return None
