"""`mechwright sweep` on this computer: its files, its verdicts, and how it goes on after an accident."""

import os
import shlex
import signal
import subprocess
import sys

import pytest

from mechwright.exporters.folder.disk import locked
from mechwright.sweep import local, software
from mechwright.sweep.folder import JOURNAL

WIDTHS = ("sweep", "bar.py", "--vary", "width=5:20:5")
BORES = ("sweep", "sprocket", "--set", "teeth=9", "--vary")


@pytest.fixture
def same_code(monkeypatch):
    """Spares the reading of every source file for each variant."""
    monkeypatch.setattr(software, "code_key", lambda: "this")


@pytest.fixture
def quick(bench, no_plot, same_code):
    return bench


def test_table_plot_and_the_lightest_which_its_command_builds(cli, bench, same_code):
    status, out, err = cli("sweep", "bar.py", "--vary", "metal=mild steel,cheese", "--vary", "width=5:20:7.5")
    rows = bench.table()
    assert status == 0
    assert [(row["width"], row["verdict"], row["failed"], row["warnings"]) for row in rows[:4]] == [
        ("5", "fail", "bar.stress", "bar.stretch"),
        ("12.5", "pass", "", "bar.stretch"),
        ("20", "pass", "", ""),
        ("5", "fail", "refused", ""),
    ]
    assert [float(row["bar.stress margin %"]) for row in rows[:3]] == [-100, 20, 50]
    assert [float(row["mass_kg"]) for row in rows[:3]] == pytest.approx([0.03925, 0.098125, 0.157])
    assert "Raise width" in rows[0]["cause"] and "cheese" in rows[3]["cause"]
    assert (bench.out / "sweep.png").read_bytes().startswith(b"\x89PNG")
    assert "6/6 FAIL" in err and "2 of 6 variants passed (3 refused)" in out
    command = shlex.split(out.splitlines()[-1])
    assert command == ["mechwright", "build", "bar.py", "--set", "metal=mild steel", "--set", "width=12.5"]
    assert "98.1 g" in out and "98.1 g" in cli("check", *command[2:]).out


def test_exit_status(cli, quick):
    status, out, _ = cli(*WIDTHS, "--set", "height=1")
    assert status == 1 and "fails most is bar.stress, in 4" in out
    status, _, err = cli(*WIDTHS, "--set", "metal=cheese")
    assert status == 2 and "no variant could be checked" in err


@pytest.mark.parametrize(
    "more", [("--vary", "hieght=1,2"), ("--set", "hieght=1"), ("--vary", "height"), ("--scheduler", "")]
)
def test_bad_input_is_refused_before_any_work(cli, quick, more):
    status, _, err = cli(*WIDTHS, *more)
    assert (status, len(err.splitlines()), quick.built(), quick.out.exists()) == (2, 1, [], False)


def interrupted(cli, bench, *more):
    mark = bench.mark("interrupt-15")
    status, _, err = cli(*WIDTHS, *more)
    assert (status, bench.built()) == (130, [5, 10, 15])
    assert "2 of 4 variants are saved" in err
    mark.unlink()


def test_it_resumes_and_gives_the_same_table(cli, quick):
    interrupted(cli, quick)
    assert (cli(*WIDTHS).status, quick.built()) == (0, [15, 20])
    resumed = quick.table()
    cli(*WIDTHS)
    assert (quick.built(), quick.table()) == ([5, 10, 15, 20], resumed)  # a Python design may have read anything


@pytest.mark.parametrize("change", ["input", "design", "code", "--set=height=11", "--scale=2", "--no-cache"])
def test_it_takes_no_row_from_other_inputs_code_or_settings(cli, quick, monkeypatch, change):
    interrupted(cli, quick)
    if change == "input":
        quick.force.write_text("20000")
    elif change == "design":
        (quick.folder / "bar.py").write_text((quick.folder / "bar.py").read_text().replace("100.0", "200.0"))
    elif change == "code":
        monkeypatch.setattr(software, "code_key", lambda: "other")
    cli(*WIDTHS, *([change] if change.startswith("--") else []))
    assert quick.built() == [5, 10, 15, 20]


def test_a_damaged_or_cut_off_row_is_built_again(cli, quick):
    journal = quick.out / JOURNAL
    for damage, again in ((lambda text: text.replace(b"0.039", b"0.001"), 5), (lambda text: text[:-9], 10)):
        interrupted(cli, quick)
        journal.write_bytes(damage(journal.read_bytes()))
        cli(*WIDTHS)
        assert quick.built() == [again, 15, 20]


def test_an_input_that_changes_on_the_way_stops_it_and_leaves_no_wrong_row(cli, quick):
    mark = quick.mark("edit-10")
    status, _, err = cli(*WIDTHS)
    assert status == 2 and "force.txt changed during the sweep" in err
    mark.unlink()
    quick.force.write_text("10000")
    cli(*WIDTHS)
    assert [row["bar.stress margin %"] for row in quick.table()] == ["-100", "0", "33.3333", "50"]


def test_a_worker_with_other_software_stops_it(cli, quick, monkeypatch):
    monkeypatch.setattr(local, "software", lambda: software.software() | {"cadquery": "0.1"})
    status, _, err = cli(*WIDTHS)
    assert (status, quick.built()) == (2, []) and "cadquery is 0.1, not 2." in err


def test_a_wider_sweep_builds_only_what_is_new_and_keeps_an_edited_table(cli, quick):
    folder = quick.folder / "exports" / "sprocket-sweep"
    cli(*BORES, "bore=10")
    assert "Note" not in cli(*BORES, "bore=1 cm").out
    (folder / "sweep.csv").write_text("my notes")
    _, out, err = cli(*BORES, "bore=10,12")
    assert "1 of 2 variants are known" in err and "bore=10" not in err and "sweep.edited.csv" in out
    assert (folder / "sweep.edited.csv").read_text() == "my notes"
    assert [row["verdict"] for row in quick.table("sprocket")] == ["pass", "pass"]


def test_a_folder_that_is_busy_or_is_a_file_is_refused(cli, quick):
    quick.out.mkdir(parents=True)
    with locked(quick.out):
        assert "another sweep is writing" in cli(*WIDTHS).err
    assert "cannot write to" in cli(*WIDTHS, "--out", "bar.py").err
    assert quick.built() == []


def test_a_crash_is_one_row_and_is_not_saved(cli, bench, no_plot, monkeypatch):
    monkeypatch.setenv("MECHWRIGHT_IN_PROCESS", "0")
    monkeypatch.setattr("mechwright.sweep.run.ParameterSweep._forget", lambda sweep: None)
    bench.mark("crash-15")
    assert cli(*WIDTHS, "--jobs", "1").status == 0
    assert [row["failed"] for row in bench.table()] == ["bar.stress", "", "crashed", ""]
    assert "crashed (SIGSEGV)" in bench.table()[2]["cause"]
    assert (bench.out / JOURNAL).read_text().count('"key"') == 3


@pytest.mark.ranges
def test_a_hang_is_one_row(cli, bench, monkeypatch):
    monkeypatch.setenv("MECHWRIGHT_IN_PROCESS", "0")
    monkeypatch.setenv("MECHWRIGHT_STALL_SECONDS", "30")
    bench.mark("wait-10")
    assert cli(*WIDTHS, "--jobs", "2").status == 0
    assert [row["verdict"] for row in bench.table()] == ["fail", "fail", "pass", "pass"]
    assert "hung for 30 s" in bench.table()[1]["cause"]


@pytest.mark.ranges
@pytest.mark.parametrize(("blow", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_it_resumes_after_a_signal(cli, bench, blow, status):
    mark = bench.mark("wait-15")
    command = [sys.executable, "-m", "mechwright", *WIDTHS, "--jobs", "1"]
    with subprocess.Popen(command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        try:
            bench.until(lambda: len(bench.builds()) == 3)
        finally:
            os.kill(process.pid, blow)
    assert (process.returncode, bench.built()) == (status, [5, 10, 15])
    mark.unlink()
    assert (cli(*WIDTHS).status, bench.built(), len(bench.table())) == (0, [15, 20], 4)
