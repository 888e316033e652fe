"""Several targets in one `build`."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from mechwright.cli import run
from mechwright.errors import InputError
from mechwright.jobs import work
from mechwright.jobs.workers import resources
from mechwright.jobs.workers.protocol import Link, Outcome
from mechwright.jobs.workers.settings import IN_PROCESS_SWITCH

MEETING = """import os, pathlib, time
import mechwright as mw
from OCP.OSD import OSD_ThreadPool

def design():
    pathlib.Path("{name}.began").write_text(os.environ["MKL_NUM_THREADS"])
    for _ in range(1200):
        if pathlib.Path("{other}.began").exists():
            break
        time.sleep(0.1)
    assert pathlib.Path("{other}.began").exists()
    assert OSD_ThreadPool.DefaultPool_s().NbThreads() == 1
    root = mw.Group("rig")
    root.add(mw.Part("pin", mw.rod(10, 20), mw.material("S235")))
    return mw.Design("rig", root)
"""


@pytest.fixture
def started(monkeypatch):
    """Lists each design as it is started, with the cores that it is given. Each is refused at once."""
    seen = []

    def export(slot, order, link):
        seen.append((slot.recipe.name, link.ask(None)))
        link.progress("building", 0, 1)
        raise InputError("refused")

    monkeypatch.setattr(work, "export", export)
    monkeypatch.setattr(run, "in_process", lambda: False)
    monkeypatch.setattr(resources, "WORKER_BYTES", 1)
    return seen


def refused(err):
    return [line.split(": ")[1] for line in err.splitlines() if line.startswith("error: ")]


def test_the_longest_starts_first_and_results_keep_their_order(cli, started):
    status, _, err = cli("build", "sprocket", "vise", "chair", "--jobs", 4)
    assert started == [("chair", 1), ("vise", 2), ("sprocket", 4)]
    assert (status, refused(err)) == (2, ["sprocket", "vise", "chair"])


def test_one_job_takes_them_in_turn(cli, started):
    cli("build", "sprocket", "vise", "--jobs", 1)
    assert started == [("sprocket", 1), ("vise", 1)]


def test_an_export_that_replaces_the_current_folder_is_built_in_its_turn(cli, started, monkeypatch):
    Path("exports/vise").mkdir(parents=True)
    monkeypatch.chdir("exports/vise")
    cli("build", "sprocket", "vise", "--jobs", 2, "--out", "..")
    assert started == [("sprocket", 2), ("vise", 2)]


def test_ctrl_c_still_tells_of_what_had_finished(cli, started, monkeypatch):
    def each(_workers, jobs):
        first, *_ = jobs
        if first.work is work.warm_up:
            return
        try:
            first.work(Link(first.progress, first.answer))
        except InputError as error:
            yield Outcome(first, error=error)
        raise KeyboardInterrupt

    monkeypatch.setattr(run.Workers, "each", each)
    status, _, err = cli("build", "sprocket", "chair", "--jobs", 2)
    assert (status, refused(err)) == (130, ["chair"])


def test_a_terminal_gets_a_bar_for_each(cli, started, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    err = cli("build", "sprocket", "vise", "--jobs", 2).err
    for name in ("sprocket", "vise"):
        assert any(f"{name}: building" in line and "━" in line for line in err.splitlines())


def test_memory_bounds_the_workers(monkeypatch):
    monkeypatch.setattr(os, "sysconf", {"SC_PAGE_SIZE": 4000, "SC_PHYS_PAGES": 1_000_000}.get, raising=False)
    assert [resources.worker_count(tasks, jobs) for tasks, jobs in ((4, 8), (4, 1), (1, 8))] == [2, 1, 1]


@pytest.mark.ranges
def test_two_designs_are_really_built_at_once(tmp_path, monkeypatch):
    monkeypatch.delenv(IN_PROCESS_SWITCH, raising=False)
    monkeypatch.delenv("MKL_NUM_THREADS", raising=False)
    for name, other in ("ab", "ba"):
        (tmp_path / f"{name}.py").write_text(MEETING.format(name=name, other=other))
    command = [sys.executable, "-m", "mechwright", "build", "b.py", "a.py", "--jobs", "2"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    told = [line.split()[:2] for line in done.stdout.splitlines() if "passed" in line or "Wrote" in line]
    assert told == [["b", "passed"], ["Wrote", "exports/b"], ["a", "passed"], ["Wrote", "exports/a"]]
    assert (tmp_path / "a.began").read_text() == "1"
