"""Builds and checks variants on a Dask cluster. The scheduler sees only bytes, so it needs no mechwright."""

import itertools
import logging
import operator
import pickle
import queue
import time
import uuid
import warnings
from collections.abc import Callable, Generator, Iterator, Mapping
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any

from mechwright.errors import InputError, SetupError
from mechwright.jobs.workers.settings import stall_seconds
from mechwright.sweep import dask_worker
from mechwright.sweep.local import Terms
from mechwright.sweep.packing import PackedFiles, PackedRecipe
from mechwright.sweep.plan import Variant
from mechwright.sweep.rows import Row
from mechwright.sweep.software import differences, software

EXAMPLE = "tcp://127.0.0.1:8786"
CONNECT_SECONDS = 10.0
NO_WORKER_SECONDS = 300.0  # an adaptive cluster starts its workers only when there is work
POLL_SECONDS = 1.0
MOST_SUBMITTED = 1000


@contextmanager
def connected(address: str, ours: Mapping[str, str]) -> Iterator[Any]:
    """A Dask client of the scheduler at this address, whose workers have the same software as this command."""
    if not address.strip():
        raise InputError(f"--scheduler needs an address, such as {EXAMPLE}")
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
        from distributed.versions import VersionMismatchWarning
    except ImportError as error:
        raise SetupError("--scheduler needs Dask: pip install 'mechwright[dask]'") from error
    try:
        get_address_host_port(address.strip())
    except ValueError as error:
        raise InputError(f"--scheduler needs an address, such as {EXAMPLE}: {error}") from error
    with _quiet_logs(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")  # there the files outlive any worker
        warnings.filterwarnings("ignore", category=VersionMismatchWarning)  # what matters is compared below
        try:
            client = Client(address.strip(), timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            raise SetupError(f"no Dask scheduler answers at {address}: {error}") from error
        try:
            _require_same_software(client, ours)
            yield client
        finally:
            with suppress(Exception):
                client.close(CONNECT_SECONDS)


def run_on_cluster(
    variants: Mapping[int, Variant], terms: Terms, client: Any, at_once: int | None, note: Callable[[str], None]
) -> Generator[tuple[int, Row], None, None]:
    """Gives each variant's number and row as it ends. Dask gives the work of a lost worker to another."""
    sweep = uuid.uuid4().hex
    sweep_job = dask_worker.SweepJob(sweep, PackedFiles.of(variants.values()), terms, stall_seconds())
    shared = client.submit(pickle.loads, pickle.dumps(sweep_job), key=f"inputs-{sweep}")
    watchdog = _Watchdog(client, note)
    waiting = iter(variants.items())
    running: dict[Any, int] = {}
    ended: queue.SimpleQueue[Any] = queue.SimpleQueue()
    try:
        while True:
            for number, variant in itertools.islice(waiting, (at_once or MOST_SUBMITTED) - len(running)):
                packed = pickle.dumps(PackedRecipe.of(variant))
                future = client.submit(operator.call, shared, packed, key=(f"variant-{sweep}", number))
                running[future] = number
                future.add_done_callback(ended.put)
            if not running:
                return
            future = _next_ended(ended, watchdog)
            if row := _row(future):
                yield running.pop(future), row
                future.release()
            else:
                watchdog.poll()
                future.add_done_callback(ended.put)
    finally:
        with suppress(Exception):  # the scheduler may be gone, and then each worker clears up by itself
            if client.status == "running":
                client.cancel([*running, shared])
                client.run(dask_worker.stop_sweep, sweep, on_error="ignore", callback_timeout=CONNECT_SECONDS)


class _Watchdog:
    """Ends a wait that could otherwise last for ever: the scheduler is gone, or has no workers for long."""

    def __init__(self, client: Any, note: Callable[[str], None]) -> None:
        self._client, self._note = client, note
        self._empty_since: float | None = None

    def poll(self) -> None:
        try:
            has_workers = bool(self._client.nthreads())
        except Exception as error:
            raise _scheduler_lost() from error
        if has_workers:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
            self._note(f"The scheduler has no workers; waiting up to {NO_WORKER_SECONDS:g} s for one")
        elif time.monotonic() - self._empty_since > NO_WORKER_SECONDS:
            raise SetupError(f"the scheduler has had no workers for {NO_WORKER_SECONDS:g} s")


def _next_ended(ended: "queue.SimpleQueue[Any]", watchdog: _Watchdog) -> Any:
    while True:
        with suppress(queue.Empty):
            return ended.get(timeout=POLL_SECONDS)
        watchdog.poll()


def _row(future: Any) -> Row | None:
    """None if the row was lost with its worker before it was fetched, and is being worked out again."""
    from distributed import KilledWorker

    try:
        return future.result(CONNECT_SECONDS)
    except TimeoutError:
        return None
    except KilledWorker:
        return Row("crashed", "each Dask worker that took it up died, perhaps for lack of memory")
    except CancelledError as error:
        raise _scheduler_lost() from error
    except SetupError as error:
        raise SetupError(f"on the cluster, {error}") from error
    except Exception as error:  # a variant's own errors come back as rows
        raise SetupError(f"the cluster cannot run the sweep: {type(error).__name__}: {error}") from error


def _scheduler_lost() -> SetupError:
    return SetupError("the connection to the Dask scheduler was lost")


def _require_same_software(client: Any, ours: Mapping[str, str]) -> None:
    """A worker that joins later is caught by its first variant."""
    try:
        answers = client.run(software, on_error="return")
    except Exception as error:
        raise SetupError(f"the cluster's workers cannot be asked for their software: {error}") from error
    for worker, theirs in answers.items():
        if isinstance(theirs, OSError):  # it has just left
            continue
        if isinstance(theirs, Exception):
            raise SetupError(f"the Dask worker {worker} cannot run this mechwright: {theirs}")
        if unlike := differences(ours, theirs):
            raise SetupError(f"the Dask worker {worker} has other software: {unlike}")


@contextmanager
def _quiet_logs() -> Iterator[None]:
    """Dask logs a traceback for each lost connection, and those that matter become errors here."""
    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        logger.setLevel(level)
