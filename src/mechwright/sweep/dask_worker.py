"""A sweep as a Dask worker runs it: each variant in a child process, so that a kernel crash spares the worker."""

import multiprocessing
import os
import pickle
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from mechwright.errors import SetupError
from mechwright.jobs.workers.pool import Workers
from mechwright.jobs.workers.protocol import Job, Link
from mechwright.sweep.local import Terms, assess, row_of
from mechwright.sweep.packing import PackedFiles, PackedRecipe
from mechwright.sweep.rows import Row

IDLE_SECONDS = 60.0  # without work for this long, a worker takes its sweep for killed and frees its memory

_workspaces: dict[str, "_Workspace"] = {}
_lock = threading.RLock()


@dataclass(frozen=True)
class SweepJob:
    """What the variants of one sweep share. Each worker gets it once, and calls it with each pickled recipe."""

    sweep: str
    files: PackedFiles
    terms: Terms
    stall_seconds: float

    def __call__(self, packed: bytes) -> Row:
        multiprocessing.current_process().daemon = False  # under a nanny it is one, and could have no child
        with _workspace(self) as (workspace, workers):
            job = Job(partial(_assess_under, workspace.root, self.files.current_folder, packed, self.terms))
            (outcome,) = workers.each([job], workspace.require_wanted)
        row = row_of(outcome)
        return replace(row, cause=row.cause.replace(str(workspace.root), ""))


def stop_sweep(sweep: str) -> None:
    """Stops the sweep's children on this worker, busy or not, and deletes its files."""
    with _lock:
        if workspace := _workspaces.pop(sweep, None):
            workspace.wanted = False
            workspace.close_if_done()


class _Workspace:
    """A sweep's files, and children that keep the kernel loaded from one variant to the next."""

    def __init__(self, files: PackedFiles) -> None:
        self.wanted, self.busy = True, 0
        self.idle: list[Workers] = []
        self.timer: threading.Timer | None = None
        self.held = ExitStack()
        try:
            folder = tempfile.TemporaryDirectory(prefix="mechwright-sweep-", ignore_cleanup_errors=True)
            self.root = Path(self.held.enter_context(folder))
            files.unpack(self.root)
        except OSError as error:
            self.held.close()
            raise SetupError(f"a worker cannot store the input files: {error.strerror or error}") from error

    def require_wanted(self) -> None:
        if not self.wanted:
            raise SetupError("the sweep was stopped")

    def close_if_done(self) -> None:
        if self.timer:
            self.timer.cancel()
        if not (self.wanted or self.busy):
            self.held.close()


@contextmanager
def _workspace(sweep_job: SweepJob) -> Iterator[tuple[_Workspace, Workers]]:
    with _lock:
        if sweep_job.sweep not in _workspaces:
            _workspaces[sweep_job.sweep] = _Workspace(sweep_job.files)
        workspace = _workspaces[sweep_job.sweep]
        if workspace.timer:
            workspace.timer.cancel()
        if not workspace.idle:
            fresh = Workers(stall_seconds=sweep_job.stall_seconds, in_process=False)
            workspace.idle.append(workspace.held.enter_context(fresh))
        workers = workspace.idle.pop()
        workspace.busy += 1
    try:
        yield workspace, workers
    finally:
        with _lock:
            workspace.idle.append(workers)
            workspace.busy -= 1
            workspace.close_if_done()
            if workspace.wanted and not workspace.busy:
                workspace.timer = threading.Timer(IDLE_SECONDS, _stop_if_idle, [sweep_job.sweep, workspace])
                workspace.timer.daemon = True
                workspace.timer.start()


def _stop_if_idle(sweep: str, workspace: _Workspace) -> None:
    with _lock:
        if workspace.wanted and not workspace.busy:
            stop_sweep(sweep)


def _assess_under(root: Path, current_folder: str, packed: bytes, terms: Terms, link: Link) -> Row:
    os.chdir(root / current_folder)
    recipe: PackedRecipe = pickle.loads(packed)
    return assess(recipe.under(root), terms, link)
