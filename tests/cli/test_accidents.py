"""The real command, with its worker and the kernel. Each start of that takes seconds."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support.browser import wait_for

from mechwright.jobs.workers.settings import IN_PROCESS_SWITCH, STALL_SWITCH

resource = pytest.importorskip("resource")

DESIGN = """import os, pathlib, signal, time
import mechwright as mw
from mechwright.checker.rules import validity
from mechwright.exporters.formats import step

def segfault(*_):
    os.kill(os.getpid(), signal.SIGSEGV)

def hang(*_):
    pathlib.Path("hanging").write_text(str(os.getpid()))
    time.sleep(600)

def design():
    print("chatter")
    solid = {solid}
    root = mw.Group("rig")
    root.add(mw.Part("bracket", solid, mw.material("S235")))
    {sabotage}
    return mw.Design("rig", root)
"""


def design(folder, name, solid="mw.rod(10, 20)", sabotage=""):
    (folder / name).write_text(DESIGN.format(solid=solid, sabotage=sabotage))
    return name


@pytest.fixture
def start(tmp_path, monkeypatch):
    monkeypatch.delenv(IN_PROCESS_SWITCH, raising=False)
    started = []

    def run(*arguments, **options):
        command = [sys.executable, "-m", "mechwright", *arguments]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        started.append(subprocess.Popen(command, cwd=tmp_path, text=True, start_new_session=True, **pipes, **options))
        return started[-1]

    yield run
    for process in started:
        process.kill()


def errors(process):
    err = process.communicate()[1]
    assert "Traceback" not in err
    return [line for line in err.splitlines() if line.startswith("error: ")]


def test_a_crash_names_the_part(start, tmp_path):
    command = start("check", design(tmp_path, "rig.py", solid="segfault()"), "--json")
    out, err = command.communicate()
    assert (command.returncode, out) == (2, "")
    assert err.splitlines()[-1] == (
        "error: the CAD kernel crashed (SIGSEGV) while building the part 'bracket', "
        "in segfault (rig.py, line 7), called from design (rig.py, line 15)"
    )


@pytest.mark.ranges
def test_the_other_targets_go_on(start, tmp_path, monkeypatch):
    monkeypatch.setenv(STALL_SWITCH, "20")
    command = start(
        "build",
        design(tmp_path, "abort.py", sabotage="validity.volume = lambda solid: os.abort()"),
        design(tmp_path, "memory.py", sabotage="step.write_part = lambda *_: os.kill(os.getpid(), 9)"),
        design(tmp_path, "hang.py", solid="hang()"),
        design(tmp_path, "good.py"),
    )
    aborted, killed, hung = errors(command)
    assert "abort: the CAD kernel crashed (SIGABRT) while checking the part 'bracket'" in aborted
    assert "memory: the worker was killed (SIGKILL) while writing the part 'bracket' to parts/bracket.step" in killed
    assert "hang: the work hung for 20 s and was stopped while building the part 'bracket'" in hung
    assert (command.returncode, os.listdir(tmp_path / "exports")) == (2, ["good"])  # noqa: PTH208


@pytest.mark.ranges
def test_ctrl_c_and_a_full_disk_spare_the_export(start, tmp_path, snapshot, monkeypatch):
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # on a full disk Python would keep a cut-off .pyc
    first, second = (start("build", design(tmp_path, "rig.py")) for _ in range(2))
    assert (errors(first), errors(second), first.returncode, second.returncode) == ([], [], 0, 0)
    assert json.loads((tmp_path / "exports/rig/report.json").read_bytes())["passed"]
    (tmp_path / "exports/rig/notes.txt").write_text("mine")
    before = snapshot(tmp_path / "exports")

    command = start("build", "rig.py", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000)))
    assert (errors(command), command.returncode) == (["error: cannot write exports/rig: File too large"], 2)
    assert snapshot(tmp_path / "exports") == before

    command = start("build", design(tmp_path, "rig.py", sabotage="step.write_part = hang"))
    wait_for(lambda: (tmp_path / "hanging").exists() and (tmp_path / "hanging").read_text())
    os.killpg(command.pid, signal.SIGINT)
    assert (errors(command), command.returncode) == ([], 130)
    assert not Path("/proc", (tmp_path / "hanging").read_text()).exists()
    assert snapshot(tmp_path / "exports") == before


@pytest.mark.ranges
def test_a_kill_as_it_writes_leaves_the_export_and_no_worker(start, tmp_path, snapshot):
    assert errors(start("build", design(tmp_path, "rig.py"))) == []
    (tmp_path / "exports/rig/notes.txt").write_text("mine")
    before = snapshot(tmp_path / "exports/rig")
    command = start("build", design(tmp_path, "rig.py", sabotage="step.write_part = hang"))
    wait_for(lambda: (tmp_path / "hanging").exists() and (tmp_path / "hanging").read_text())
    command.kill()
    command.communicate(timeout=30)  # a worker that lived on would keep the pipes open
    assert snapshot(tmp_path / "exports/rig") == before

    assert errors(start("build", design(tmp_path, "rig.py"))) == []
    assert [path.name for path in (tmp_path / "exports").iterdir()] == ["rig"]
    assert (tmp_path / "exports/rig/notes.txt").read_text() == "mine"
