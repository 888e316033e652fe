"""`view --watch`: from the save of a design file with one parameter changed, to the verdict."""

import re
import subprocess
import threading
import time
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory

from benchmarks.figures import BenchmarkError, Figure, duration, faster
from benchmarks.processes import MECHWRIGHT, PATIENCE_SECONDS, run, started, warm_up
from benchmarks.viewer import running_viewer

Edits = Mapping[str, float]

# For each machine: a dimension of few parts, a load, and a dimension of many parts. Each edit keeps those before it.
EDITS: dict[str, Edits] = {
    "vise": {"screw.nut_length": 28, "clamp_force": 9500, "jaw_height": 62},
    "watch": {"balance.pivot": 0.23, "balance.shock": 4500, "diameter": 38.5},
    "chair": {"arms.post_thickness": 21, "user_mass": 125, "linkage.main_lever": 225},
    "wrapper": {"film.roll_diameter": 280, "load.mass": 2400, "load.height": 2900},
}
PAUSE_SECONDS = 1.0  # before each save
SHOWN_LINES = 20

Lines = SimpleQueue[tuple[float, str | None]]


def watching(edits: Mapping[str, Edits] = EDITS) -> Iterator[Figure]:
    with TemporaryDirectory() as name:
        warm_up(Path(name))
    for kind, changes in edits.items():
        with TemporaryDirectory() as name:
            yield from _edited(kind, changes, Path(name))


def _edited(kind: str, changes: Edits, folder: Path) -> Iterator[Figure]:
    file, text = folder / f"{kind}.toml", f'kind = "{kind}"\n'
    file.write_text(text, encoding="utf-8")
    cold = run([*MECHWRIGHT, "build", file.name, "--no-cache"], folder).seconds
    with running_viewer() as (port, arrivals):
        opened, view = time.perf_counter(), [*MECHWRIGHT, "view", file.name, "--watch", "--port", str(port)]
        with started(view, folder, subprocess.PIPE) as process:
            lines: Lines = SimpleQueue()
            threading.Thread(target=_stamp, args=(process.stdout, lines), daemon=True).start()
            first = _verdict(kind, lines) - opened
            for key, value in changes.items():
                time.sleep(PAUSE_SECONDS)
                text += f"{key} = {value}\n"
                saved = time.perf_counter()
                file.write_text(text, encoding="utf-8")
                verdict = _verdict(kind, lines) - saved
                if not (shown := [arrival - saved for arrival in arrivals if arrival > saved]):
                    raise BenchmarkError(f"the viewer got no new {kind} after {key} changed")
                note = f"the picture came after {duration(shown[0])}; the first verdict had taken {duration(first)}"
                work = f"`view --watch` of the {kind}, `{key} = {value}`"
                yield faster(work, verdict, "`build --no-cache`", cold, 5, note)


def _stamp(output: Iterable[str], lines: Lines) -> None:
    for line in output:
        lines.put((time.perf_counter(), line))
    lines.put((time.perf_counter(), None))


def _verdict(name: str, lines: Lines) -> float:
    """Waits until the command watches again, and gives the time at which it said that the design passed."""
    said: list[str] = []
    passed = None
    try:
        while (stamped := lines.get(timeout=PATIENCE_SECONDS))[1] is not None:
            moment, line = stamped
            said.append(line)
            if re.match(rf"{re.escape(name)} passed \d+ check", line):
                passed = moment
            elif line.startswith("Watching "):
                break
    except Empty:
        said.append("and then nothing")
    if passed is None:
        raise BenchmarkError(f"{name} did not pass under view --watch:\n{''.join(said[-SHOWN_LINES:])}")
    return passed
