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
from mechwright.sweep.packing import PackedRecipe, Parcel
from mechwright.sweep.rows import Row

IDLE_SECONDS = 60.0  # without work for this long, a station takes its sweep for killed and frees its memory

_stations: dict[str, "_Station"] = {}
_lock = threading.RLock()


@dataclass(frozen=True)
class Commission:
    """What the variants of one sweep share. Each worker gets it once, and calls it with each pickled recipe."""

    sweep: str
    parcel: Parcel
    terms: Terms
    stall_seconds: float

    def __call__(self, packed: bytes) -> Row:
        multiprocessing.current_process().daemon = False  # under a nanny it is one, and could have no child
        with _station(self) as (station, workers):
            job = Job(partial(_assess_under, station.root, self.parcel.current_folder, packed, self.terms))
            (outcome,) = workers.each([job], station.require_wanted)
        row = row_of(outcome)
        return replace(row, cause=row.cause.replace(str(station.root), ""))


def dismiss(sweep: str) -> None:
    """Stops the sweep's children on this worker, busy or not, and deletes its files."""
    with _lock:
        if station := _stations.pop(sweep, None):
            station.wanted = False
            station.close_if_done()


class _Station:
    """A sweep's files, and children that keep the kernel loaded from one variant to the next."""

    def __init__(self, parcel: Parcel) -> None:
        self.wanted, self.busy = True, 0
        self.idle: list[Workers] = []
        self.timer: threading.Timer | None = None
        self.held = ExitStack()
        try:
            folder = tempfile.TemporaryDirectory(prefix="mechwright-sweep-", ignore_cleanup_errors=True)
            self.root = Path(self.held.enter_context(folder))
            parcel.unpack(self.root)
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
def _station(commission: Commission) -> Iterator[tuple[_Station, Workers]]:
    with _lock:
        if commission.sweep not in _stations:
            _stations[commission.sweep] = _Station(commission.parcel)
        station = _stations[commission.sweep]
        if station.timer:
            station.timer.cancel()
        if not station.idle:
            fresh = Workers(stall_seconds=commission.stall_seconds, in_process=False)
            station.idle.append(station.held.enter_context(fresh))
        workers = station.idle.pop()
        station.busy += 1
    try:
        yield station, workers
    finally:
        with _lock:
            station.idle.append(workers)
            station.busy -= 1
            station.close_if_done()
            if station.wanted and not station.busy:
                station.timer = threading.Timer(IDLE_SECONDS, _dismiss_if_idle, [commission.sweep, station])
                station.timer.daemon = True
                station.timer.start()


def _dismiss_if_idle(sweep: str, station: _Station) -> None:
    with _lock:
        if station.wanted and not station.busy:
            dismiss(sweep)


def _assess_under(root: Path, current_folder: str, packed: bytes, terms: Terms, link: Link) -> Row:
    os.chdir(root / current_folder)
    recipe: PackedRecipe = pickle.loads(packed)
    return assess(recipe.under(root), terms, link)
