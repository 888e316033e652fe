"""Prints the figures as a Markdown table. Exit status: 0 every target met, 1 one missed, 2 a row could not be run."""

import argparse
import os
import platform
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from pkgutil import resolve_name

import psutil

from benchmarks.figures import BenchmarkError, Figure, markdown

# Each is imported when its turn comes, so that the kernel is loaded only for the rows that need it here.
ROWS = {
    "gear": "benchmarks.elements:gear",
    "sprocket": "benchmarks.elements:sprocket",
    "thread": "benchmarks.elements:thread",
    "long-thread": "benchmarks.elements:long_thread",
    "interference": "benchmarks.interference:interference",
    "many-parts": "benchmarks.many_parts:many_parts",
    "machines": "benchmarks.commands:machines",
    "watching": "benchmarks.watching:watching",
    "startup": "benchmarks.commands:startup",
}


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; by default all")
    rows = parser.parse_args(arguments).rows or list(ROWS)
    if unknown := [row for row in rows if row not in ROWS]:
        parser.error(f"there is no row '{unknown[0]}'; choose from {', '.join(ROWS)}")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin, which would count as CPU time

    figures: list[Figure] = []
    failed = False
    for row in rows:
        print(f"{row} ...", file=sys.stderr)
        try:
            for figure in resolve_name(ROWS[row])():
                print("   ", " | ".join(filter(None, figure.cells)), file=sys.stderr)
                figures.append(figure)
        except BenchmarkError as error:
            print(f"error: {row}: {error}", file=sys.stderr)
            figures.append(Figure(row, "**could not be run**"))
            failed = True
    print(f"\n{hardware()}\n\n{markdown(figures)}")
    return 2 if failed else int(any(figure.missed for figure in figures))


def hardware() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text(encoding="utf-8").splitlines()
        processor = next(line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return (
        f"{processor}, {os.cpu_count()} cores, {psutil.virtual_memory().total / 2**30:.0f} GiB, {platform.system()}; "
        f"Python {platform.python_version()}, CadQuery {version('cadquery')}."
    )


if __name__ == "__main__":
    sys.exit(main())
