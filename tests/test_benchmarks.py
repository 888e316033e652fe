"""The benchmarks run, on small work, and refuse a comparison that is not fair. No time is judged."""

import subprocess
import sys
from pkgutil import resolve_name

import numpy as np
import pytest

import mechwright as mw
from benchmarks import __main__ as command
from benchmarks import booleans, commands, elements, interference, many_parts, processes, timing, watching
from benchmarks.figures import BenchmarkError, faster, growth, markdown, within
from mechwright.recipe import read_recipe

PEER_VOLUMES = {"gear": 52.49, "sprocket": 5_089_900, "thread": 85_345}  # of what the pinned peers build, in mm³


@pytest.fixture(autouse=True)
def one_run(monkeypatch):
    monkeypatch.setattr(timing, "LEAST_RUNS", 1)
    monkeypatch.setattr(timing, "MOST_RUNS", 1)
    monkeypatch.setattr(timing.gc, "collect", lambda: 0)


@pytest.fixture
def kernel_here(monkeypatch):
    monkeypatch.setattr(interference, "kernel_answers", lambda pairs: map(booleans.common, pairs))


def test_the_table_says_what_is_met_and_by_how_much_the_rest_is_missed():
    figures = [
        faster("gear", 0.02, "peer", 0.4, 15, "alike"),
        faster("list", 0.5, "import", 2, 5),
        growth("long", 15, "short", 1, 12),
        within("memory", 2.5, 3, "GB"),
        faster("hub", 1, "peer", 2, None),
    ]
    lines = markdown(figures).splitlines()
    assert [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines[2:7]] == [
        ["gear", "20 ms", "peer: 400 ms", "20× faster", "≥ 15", "met"],
        ["list", "500 ms", "import: 2 s", "4× faster", "≥ 5", "**missed** by 25%"],
        ["long", "15 s", "short: 1 s", "15× the time", "≤ 12", "**missed** by 25%"],
        ["memory", "2.5 GB", "", "", "≤ 3 GB", "met"],
        ["hub", "1 s", "peer: 2 s", "2× faster", "", ""],
    ]
    assert lines[-1] == "- gear: alike."


def test_every_row_exists_and_another_is_refused(capsys):
    assert all(callable(resolve_name(row)) for row in command.ROWS.values())
    with pytest.raises(SystemExit):
        command.main(["gears"])
    assert "no row 'gears'" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("rows", "seconds", "size", "solids", "status"),
    [
        (list(PEER_VOLUMES), 1e6, 1, 1, 0),
        (["gear"], 1e-9, 1, 1, 1),
        (["gear"], 1e6, 1.05, 1, 2),
        (["gear"], 1e6, 1, 2, 2),
    ],
    ids=["met", "missed", "another volume", "not fused"],
)
def test_parts_are_compared_with_a_like_part_only(monkeypatch, capsys, rows, seconds, size, solids, status):
    monkeypatch.setattr(elements, "peer", lambda part, **_: elements.Timed(seconds, size * PEER_VOLUMES[part], solids))
    monkeypatch.setattr(elements, "typical", lambda work, reset: (0.1, work()))
    assert command.main(rows) == status
    assert ("| met", "**missed**", "could not be run")[status] in capsys.readouterr().out


def test_nothing_is_remembered_from_one_run_to_the_next(monkeypatch):
    monkeypatch.setattr(timing, "LEAST_RUNS", 2)
    events = []
    timing.typical(lambda: events.append("work"), lambda: events.append("reset"))
    assert events == ["work", "reset", "work", "reset", "work"]


def test_the_rows_of_growth_run():
    assert mw.check(many_parts.pinion_field(8)).sweeps[-1].pair_poses > 4 * many_parts.POSES
    assert len(many_parts.pinion_field(21).instances) == 21
    figures = [*many_parts.many_parts(3, 5), *elements.long_thread(12, 18)]
    assert [figure.target for figure in figures] == ["≤ 12", "≤ 12"]


def test_the_kernel_agrees_on_clear_pairs_and_on_planted_overlaps(kernel_here):
    assert "6 equal verdicts, 3 of them planted" in interference.compare_sweep(many_parts.pinion_field(5), 3, 3).note


@pytest.mark.parametrize("verdict", [False, True])
def test_another_verdict_of_the_kernel_is_an_error(monkeypatch, verdict):
    monkeypatch.setattr(interference, "kernel_answers", lambda pairs: [booleans.Answer(1, verdict) for _ in pairs])
    with pytest.raises(BenchmarkError, match="contradicts"):
        interference.compare_sweep(many_parts.pinion_field(3), 2, 1)


def test_memory_is_summed_over_the_children_and_a_failure_is_an_error(tmp_path):
    hold = "import time; held = b'x' * 50_000_000; "
    child = f"{hold}time.sleep(0.5)"
    parent = f"{hold}import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])"
    assert processes.run([sys.executable, "-c", parent], tmp_path, memory=True).peak_bytes > 100_000_000
    with pytest.raises(BenchmarkError, match="status 1:\nno good"):
        processes.run([sys.executable, "-c", "raise SystemExit('no good')"], tmp_path)


def test_no_process_is_left_running(tmp_path):
    wait = "import time; print('started'); time.sleep(60)"
    parent = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {wait!r}])"
    with processes.started([sys.executable, "-c", parent], tmp_path, subprocess.PIPE) as process:
        assert process.stdout.readline() == "started\n"
    assert process.communicate(timeout=30)[0] == ""  # the pipe closes only when the child has gone too


@pytest.mark.parametrize("kind", watching.EDITS)
def test_each_edit_changes_a_parameter_of_its_machine(kind):
    for key, value in watching.EDITS[kind].items():
        assert read_recipe(kind, {key: value}).parameters != read_recipe(kind, {}).parameters


@pytest.mark.ranges
def test_a_boolean_that_takes_too_long_is_stopped_and_the_next_is_answered(monkeypatch):
    monkeypatch.setattr(booleans, "PATIENCE_SECONDS", 2)
    wheel, cube = mw.cycloidal_gear(mw.CycloidalGear(200, 10, 1, epicycloid=True), 5), mw.block(*[(0, 1)] * 3)
    turn = np.array([[1, 0, 0, 0.3], [0, 1, 0, 0.1], [0, 0, 1, 0], [0, 0, 0, 1.0]])
    answers = booleans.kernel_answers([booleans.Placed(wheel, wheel, turn), booleans.Placed(cube, cube, turn)])
    assert [answer.overlaps for answer in answers] == [None, True]


@pytest.mark.ranges
def test_the_rows_of_whole_commands_run():
    figures = [*commands.machines(["sprocket"]), *commands.startup(1), *watching.watching({"sprocket": {"teeth": 21}})]
    assert [figure.target for figure in figures] == ["≤ 180 s", "≤ 3 GB", "≥ 50", "≥ 5", "≥ 5", "≥ 5"]
    assert "the picture came after" in figures[-1].note
