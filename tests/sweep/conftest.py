import csv
import shutil
import time
from pathlib import Path

import pytest

from mechwright.sweep import plot

PATIENCE = 240  # seconds; only a broken test waits so long


class Bench:
    """The bar of data/bar.py under 10 kN, in the current folder, and the marks that steer it."""

    def __init__(self, folder):
        self.folder, self.marks = folder, folder / "marks"
        self.force = folder / "loads" / "force.txt"
        self.out = folder / "exports" / "bar-sweep"
        self.marks.mkdir()
        self.force.parent.mkdir()
        self.force.write_text("10000")
        shutil.copy(Path(__file__).parent / "data" / "bar.py", folder)

    def mark(self, name):
        (self.marks / name).touch()
        return self.marks / name

    def builds(self):
        """The width of each build so far, and the parent of the process that made it."""
        log = self.marks / "built"
        return [tuple(map(int, line.split())) for line in log.read_text().splitlines()] if log.exists() else []

    def built(self):
        """The widths that were built since this was last asked."""
        widths = [width for width, _ in self.builds()]
        (self.marks / "built").unlink(missing_ok=True)
        return widths

    def table(self, name="bar"):
        with (self.folder / "exports" / f"{name}-sweep" / "sweep.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    @staticmethod
    def until(condition):
        deadline = time.monotonic() + PATIENCE
        while not (found := condition()):
            assert time.monotonic() < deadline, "it never happened"
            time.sleep(0.02)
        return found


@pytest.fixture
def bench(cli, tmp_path, monkeypatch):
    bench = Bench(tmp_path)
    monkeypatch.setenv("SWEEP_TEST_FOLDER", str(bench.marks))
    return bench


@pytest.fixture
def no_plot(monkeypatch):
    """Drawing takes far longer than sweeping a bar."""
    monkeypatch.setattr(plot, "plot_png", lambda plan, rows: b"picture")
