"""How workers share the computer's cores and memory."""

import ctypes
import gc
import multiprocessing
import os
import sys
from contextlib import suppress

from mechwright.runtime.cache import clear_caches
from mechwright.runtime.kernel import load_kernel

WORKER_NAME = "mechwright worker"
WORKER_BYTES = 1_500_000_000  # a worker at its peak, on the largest machine
OBJECTS_BETWEEN_COLLECTIONS = 50_000  # Python's own figure is 700
BLAS_SWITCHES = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")

_last_subject: str | None = None


def cores() -> int:
    """Those that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def worker_count(tasks: int, jobs: int | None) -> int:
    """One for each task, as far as `jobs`, by default the cores, and the memory go."""
    count = min(tasks, jobs or cores())
    with suppress(AttributeError, ValueError, OSError):
        count = min(count, os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // WORKER_BYTES)
    return max(count, 1)


def single_threaded_blas() -> None:
    """The matrices are small, and idle threads spin. It must be called before numpy is loaded."""
    for switch in BLAS_SWITCHES:
        os.environ.setdefault(switch, "1")


def collect_garbage_seldom() -> None:
    """A build makes many small objects and few cycles, and each full collection walks the kernel's whole module."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)


def limit_kernel_threads(count: int | None) -> None:
    """The setting is global, so outside a worker this leaves it to the program that called us."""
    if count and _in_worker():
        load_kernel()
        from OCP.OSD import OSD_ThreadPool

        OSD_ThreadPool.DefaultPool_s().Init(min(count, cores()))


def make_room_for(subject: str) -> None:
    """A worker that turns to another subject clears its caches, which would not be used again."""
    global _last_subject
    if _in_worker() and _last_subject not in (None, subject):
        clear_caches()
        release_memory()
    _last_subject = subject


def release_memory() -> None:
    """Gives the system what is no longer used, which glibc would keep, so that the other workers can have it."""
    if _in_worker():
        gc.collect()
        if sys.platform == "linux" and hasattr(library := ctypes.CDLL(None), "malloc_trim"):
            library.malloc_trim(0)


def _in_worker() -> bool:
    return multiprocessing.current_process().name == WORKER_NAME
