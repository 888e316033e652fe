"""Whole commands, from their start to their exit."""

import statistics
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.figures import Figure, faster, within
from benchmarks.processes import MECHWRIGHT, run, warm_up

GIGABYTE = 1e9
UNCHANGED_RUNS = 3


def machines(targets: Sequence[str] = ()) -> Iterator[Figure]:
    """With no targets, `build` makes every machine."""
    build, what = [*MECHWRIGHT, "build", *targets], ", ".join(targets) or "All four machines"
    with TemporaryDirectory() as name:
        warm_up(folder := Path(name))
        cold = run([*build, "--no-cache"], folder, memory=True)
        yield within(f"{what}, built, checked and exported, no cache", cold.seconds, 180, "s")
        yield within("Its peak memory, over all processes", cold.peak_bytes / GIGABYTE, 3, "GB")
        run(build, folder)  # fills the cache
        unchanged = statistics.median(run(build, folder).seconds for _ in range(UNCHANGED_RUNS))
        yield faster("The same, with nothing changed", unchanged, "no cache", cold.seconds, 50)


def startup(runs: int = 7) -> Iterator[Figure]:
    """The commands take turns, so that all meet the same conditions. The first round is not counted."""
    options = ("--help", "list")
    commands = [[sys.executable, "-c", "import cadquery"], *([*MECHWRIGHT, option] for option in options)]
    with TemporaryDirectory() as name:
        rounds = [[run(command, Path(name)).seconds for command in commands] for _ in range(runs + 1)]
    kernel, *ours = map(statistics.median, zip(*rounds[1:], strict=True))
    for option, seconds in zip(options, ours, strict=True):
        yield faster(f"`mechwright {option}`", seconds, "`import cadquery`", kernel, 5)
