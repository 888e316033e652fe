import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest
from support import worker_jobs as jobs
from support.browser import wait_for

from mechwright.errors import InputError, MechwrightError, SetupError
from mechwright.jobs.workers.pool import Workers
from mechwright.jobs.workers.postmortem import cause_of_death, whereabouts
from mechwright.jobs.workers.protocol import Job, WorkerError
from mechwright.jobs.workers.settings import IN_PROCESS_SWITCH, STALL_SWITCH

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc and sends signals")


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def test_a_worker_outlives_errors_and_is_replaced_after_a_crash_or_a_hang(capfd):
    heard = []
    ask = Job(jobs.identity, lambda *event: heard.append(event), str.upper)
    with Workers(stall_seconds=1, in_process=False) as workers:
        first, answer = workers.run(ask)
        assert (answer, heard, capfd.readouterr()) == ("NAME?", [("asking", 1, 2)], ("", "chatter"))
        with pytest.raises(InputError, match="too wide"):
            workers.run(Job(jobs.refuse))
        with pytest.raises(MechwrightError, match="unexpected ZeroDivisionError") as raised:
            workers.run(Job(jobs.divide))
        assert "1 / 0" in str(raised.value.__cause__)
        assert workers.run(Job(jobs.plod)) == "done"
        assert workers.run(ask)[0] == first != os.getpid()
        crashed, hung = workers.each([Job(jobs.crash_in_a_part), Job(jobs.hang_in_a_part)])
    assert isinstance(crashed.error, WorkerError)
    assert "crashed (SIGSEGV) while meshing the part 'Rädchen', in segfault (worker_jobs.py, line" in str(crashed.error)
    assert "hung for 1 s and was stopped while writing the part 'nut', in hold_the_interpreter" in str(hung.error)
    assert not is_running(first)


def test_workers_run_side_by_side_and_ctrl_c_kills_them(tmp_path):
    started = []

    def interrupt(pid, *_):
        started.append(int(pid))
        raise KeyboardInterrupt

    with Workers(2, stall_seconds=30, in_process=False) as workers:
        outcomes = workers.each([Job(partial(jobs.meet, tmp_path, *names)) for names in ("ab", "ba")])
        assert sorted(outcome.result() for outcome in outcomes) == ["a", "b"]
        with pytest.raises(KeyboardInterrupt):
            workers.run(Job(jobs.hang_in_a_part, interrupt))
        assert not is_running(*started)


PARENT = """
from support import worker_jobs
from mechwright.jobs.workers.pool import Job, Workers
Workers(in_process=False).run(Job(worker_jobs.hang_in_a_part, lambda pid, *_: print(pid, flush=True)))
"""


def test_a_hung_worker_dies_with_its_parent():
    with subprocess.Popen([sys.executable, "-c", PARENT], cwd=Path(jobs.__file__).parents[1], stdout=-1) as parent:
        worker = int(parent.stdout.readline())
        assert is_running(worker)
        parent.kill()
    wait_for(lambda: not is_running(worker))


def test_a_file_named_like_a_standard_module_is_not_run(tmp_path, monkeypatch):
    for name in ("socket", "struct", "signal"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit(7)")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONSAFEPATH", raising=False)
    with Workers(in_process=False) as workers:
        assert workers.run(Job(jobs.surroundings)) == (Path.cwd(), None)
    assert "PYTHONSAFEPATH" not in os.environ


def test_a_current_folder_that_is_gone_is_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tmp_path.rmdir()
    with pytest.raises(SetupError, match="current folder has been deleted"):
        Workers(in_process=False).run(Job(jobs.identity))


def test_the_switches(monkeypatch):
    monkeypatch.setenv(IN_PROCESS_SWITCH, "1")
    assert Workers().run(Job(jobs.identity))[0] == os.getpid()
    monkeypatch.setenv(STALL_SWITCH, "0")
    assert Workers().stall_seconds == float("inf")
    for text in ("soon", "-1", "nan"):
        monkeypatch.setenv(STALL_SWITCH, text)
        with pytest.raises(InputError, match=STALL_SWITCH):
            Workers()


DESIGN = """def design():
    blank = box()
    rounded = blank.fillet()
    pin = Part("pin", rod())
    plate = mw.Part(name="plate", solid=rounded)
    return assemble(pin, plate)
"""


@pytest.mark.parametrize(
    ("line", "doing"),
    [(2, "while building the part 'plate'"), (4, "while building the part 'pin'"), (6, "at the stage 'building'")],
)
def test_a_part_that_has_no_name_yet_is_found_from_the_stack(tmp_path, line, doing):
    (tmp_path / "größe.py").write_text(DESIGN)
    dump = f"""Current thread 0x01 (most recent call first):
  File "{pytest.__file__}", line 1 in fillet
  File "{tmp_path}/gr\\xf6\\xdfe.py", line {line} in design
"""
    assert whereabouts("building", {}, dump, crashed=True) == f"{doing}, in design (größe.py, line {line})"


HELPERS = """def plate(name, size) -> Part:
    return Part(name, box(size))
def link(level):
    name = f"link-{level}"
    solid = box()
    return Part(name, solid)
def unit(names):
    return [Part(name, box()) for name in names]
def design():
    web = plate("web", 3)
    drive = unit(link(1))
    return Part("bed", box(drive))
"""


@pytest.mark.parametrize(
    ("lines", "doing"),
    [
        ((2, 10), "while building the part 'web', "),
        ((5, 11), "while building the part 'link-…', "),
        ((8, 11), "at the stage 'building', "),  # not the bed, although that is made from the result
    ],
)
def test_a_name_is_followed_through_helpers(tmp_path, lines, doing):
    (file := tmp_path / "rig.py").write_text(HELPERS)
    dump = "Current thread 0x01:\n" + "".join(f'  File "{file}", line {line} in f\n' for line in lines)
    assert whereabouts("building", {}, dump, crashed=True).startswith(doing)


def test_a_crash_is_laid_to_its_own_thread_and_a_kill_to_all():
    steps, dump = {1: "checking 'a'", 2: "checking 'b'"}, "Current thread 0x02 (most recent call first):\n"
    assert whereabouts("interference", steps, dump, crashed=True) == "while checking 'b'"
    assert whereabouts("interference", steps, "", crashed=True) == "while checking 'a' or checking 'b'"
    assert "memory" in cause_of_death(-9)[1]


def test_a_worker_starts_when_only_stdout_is_a_file(tmp_path):
    script = (
        "from mechwright.jobs.workers.protocol import Job; from mechwright.jobs.workers.pool import Workers\n"
        "with Workers(in_process=False) as workers: workers.run(Job(print)); print('result')"
    )
    with (tmp_path / "out").open("w") as out:
        done = subprocess.run([sys.executable, "-c", script], stdout=out, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr[:5], (tmp_path / "out").read_text()) == (0, "Link(", "result\n")
