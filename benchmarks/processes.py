"""Runs the real command, with a cache of its own, and takes its wall time and the memory of all its processes."""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple

import psutil

from benchmarks.figures import BenchmarkError

MECHWRIGHT = (sys.executable, "-m", "mechwright")
EXAMPLE = Path(__file__).resolve().parents[1] / "examples" / "gear_pair.py"
SAMPLE_SECONDS = 0.1
PATIENCE_SECONDS = 1800.0
SHOWN_CHARACTERS = 2000


class Usage(NamedTuple):
    """`peak_bytes` is the greatest sum of resident memory. It counts a shared library once for each process."""

    seconds: float
    peak_bytes: int


@contextmanager
def started(command: Sequence[str], folder: Path, output: Any) -> Iterator[subprocess.Popen[str]]:
    """Runs in `folder`, which also holds its cache. Whatever still runs at the end is killed, children included."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MECHWRIGHT_")}
    environment |= {"MECHWRIGHT_CACHE_DIR": str(folder / "cache"), "PYTHONUNBUFFERED": "1", "PYTHONUTF8": "1"}
    process = subprocess.Popen(
        command,
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    try:
        yield process
    finally:
        for member in _tree(process):
            with suppress(psutil.Error):
                member.kill()
        process.wait()


def run(command: Sequence[str], folder: Path, *, memory: bool = False) -> Usage:
    """The command must succeed. Its memory is sampled only if asked for, since that takes a little time."""
    sums, ended = [0], threading.Event()

    def sample() -> None:
        while not ended.wait(SAMPLE_SECONDS):
            sums.append(sum(map(_resident, _tree(process))))

    with TemporaryFile() as output:
        start = time.perf_counter()
        with started(command, folder, output) as process:
            watchdog = threading.Timer(PATIENCE_SECONDS, process.kill)  # a timeout in wait() would poll coarsely
            for thread in (watchdog, threading.Thread(target=sample)) if memory else (watchdog,):
                thread.start()
            try:
                status = process.wait()
                seconds = time.perf_counter() - start
            finally:
                watchdog.cancel()
                ended.set()
        if status:
            output.seek(0)
            said = output.read().decode(errors="replace")[-SHOWN_CHARACTERS:]
            raise BenchmarkError(f"'{' '.join(command)}' ended with status {status}:\n{said}")
    return Usage(seconds, max(sums))


def warm_up(folder: Path) -> None:
    """The first run after an install compiles the checker and reads the libraries from the disk."""
    run([*MECHWRIGHT, "build", str(EXAMPLE), "--no-cache", "--out", "warm-up"], folder)


def _tree(process: subprocess.Popen[str]) -> list[psutil.Process]:
    with suppress(psutil.Error):
        if process.returncode is None:
            parent = psutil.Process(process.pid)
            return [parent, *parent.children(recursive=True)]
    return []


def _resident(process: psutil.Process) -> int:
    with suppress(psutil.Error):
        return int(process.memory_info().rss)
    return 0
