"""`--scheduler`, against a scheduler and workers that these tests start on 127.0.0.1."""

import json
import os
import shutil
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest

from mechwright.cli import sweep as command
from mechwright.sweep import cluster as client_side
from mechwright.sweep.software import software

LOOPBACK = "127.0.0.1"
ONLY_LOOPBACK = ("--host", LOOPBACK, "--no-dashboard", "--dashboard-address", f"{LOOPBACK}:0")
WIDTHS = ("sweep", "bar.py", "--vary", "width=5:30:5")


class Cluster:
    def __init__(self, folder, until):
        self.folder, self.until, self.processes = folder, until, []
        self.temporary = folder / "temporary"
        self.temporary.mkdir()

    def start_scheduler(self):
        file = self.folder / "scheduler.json"
        self.scheduler = self._start("dask_scheduler", "--port", "0", "--scheduler-file", file)
        self.until(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def start_workers(self, *nannies):
        workers = [self._start("dask_worker", self.address, "--nthreads", "1", nanny) for nanny in nannies]
        self.until(lambda: (self.folder / "log").read_text().count("Registered to") == len(workers))
        return workers

    def family(self):
        living = [process for process in self.processes if process.poll() is None]
        return [member for process in living for member in (process, *process.children(recursive=True))]

    def stop(self):
        for member in self.family():
            with suppress(psutil.NoSuchProcess):
                member.kill()
        for process in self.processes:
            process.wait()

    def _start(self, program, *arguments):
        line = [sys.executable, "-m", f"distributed.cli.{program}", *map(str, arguments), *ONLY_LOOPBACK]
        with (self.folder / "log").open("a") as log:
            environment = os.environ | {"TMPDIR": str(self.temporary)}
            self.processes.append(psutil.Popen(line, cwd=self.folder, env=environment, stdout=log, stderr=log))
        return self.processes[-1]


@pytest.fixture
def cluster(bench, no_plot, tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("cluster"), bench.until)
    try:
        cluster.start_scheduler()
        yield cluster
    finally:
        cluster.stop()


def alongside(action, sweep):
    """Runs the sweep, and the action meanwhile."""
    with ThreadPoolExecutor(1) as threads:
        done = threads.submit(action)
        outcome = sweep()
        done.result()
    return outcome


def test_a_sweep_outlives_a_killed_worker_and_a_kernel_crash(cli, bench, cluster, monkeypatch):
    bare, _ = cluster.start_workers("--no-nanny", "--nanny")
    listening = [each for member in cluster.family() for each in member.net_connections() if each.status == "LISTEN"]
    assert {each.laddr.ip for each in listening} == {LOOPBACK}

    with monkeypatch.context() as patched:
        patched.setattr(command, "software", lambda: software() | {"cadquery": "0.1"})
        status, _, err = cli(*WIDTHS, "--scheduler", cluster.address)
    assert (status, bench.built()) == (2, [])
    assert "has other software: cadquery is 2." in err

    gates = [bench.mark(f"wait-{width}") for width in range(5, 31, 5)]
    bench.mark("crash-25")

    def kill_a_busy_worker():
        try:
            bench.until(lambda: len(bench.builds()) >= 2 and bare.pid in dict(bench.builds()).values())
            shutil.move(bench.force.parent, bench.folder / "away")  # the workers must read their own copy
            bare.kill()
            bench.until(lambda: bare.poll() is not None)
        finally:
            for gate in gates:
                gate.unlink()

    monkeypatch.setattr("mechwright.sweep.inputs.Inputs.require_unchanged", lambda *_: None)
    status, out, err = alongside(kill_a_busy_worker, lambda: cli(*WIDTHS, "--scheduler", cluster.address))
    rows = bench.table()
    assert status == 0, err
    assert [row["bar.stress margin %"] for row in rows] == ["-100", "0", "33.3333", "50", "", "66.6667"]
    assert rows[4]["failed"] == "crashed" and "SIGSEGV" in rows[4]["cause"]
    assert "passes is width=10" in out
    (lost,) = [width for width, parent in bench.builds() if parent == bare.pid]
    assert sorted(bench.built()) == sorted([*range(5, 31, 5), lost])
    assert len(list(cluster.temporary.glob("mechwright-sweep-*"))) == 1  # only the killed worker left its files


def test_a_scheduler_that_does_not_answer_or_no_dask(cli, bench, monkeypatch):
    monkeypatch.setattr(client_side, "CONNECT_SECONDS", 0.2)
    with socket.socket() as closed:
        closed.bind((LOOPBACK, 0))
        address = f"tcp://{LOOPBACK}:{closed.getsockname()[1]}"
        status, _, err = cli(*WIDTHS, "--scheduler", address)
        assert status == 2 and err.startswith(f"error: no Dask scheduler answers at {address}")
        assert "needs an address" in cli(*WIDTHS, "--scheduler", address.replace("tcp", "pct")).err
        monkeypatch.setitem(sys.modules, "distributed", None)
        assert "pip install 'mechwright[dask]'" in cli(*WIDTHS, "--scheduler", address).err
    assert not bench.out.exists()


@pytest.mark.ranges
def test_a_scheduler_without_workers_is_given_up(cli, cluster, monkeypatch):
    monkeypatch.setattr(client_side, "NO_WORKER_SECONDS", 1)
    status, _, err = cli(*WIDTHS, "--scheduler", cluster.address)
    assert status == 2 and "has had no workers" in err


@pytest.mark.ranges
def test_after_the_scheduler_is_lost_the_sweep_goes_on_locally(cli, bench, cluster):
    cluster.start_workers("--no-nanny")
    gate = bench.mark("wait-15")

    def kill_the_scheduler():
        bench.until(lambda: len(bench.builds()) == 3)
        cluster.scheduler.kill()

    status, _, err = alongside(kill_the_scheduler, lambda: cli(*WIDTHS, "--scheduler", cluster.address, "--jobs", "1"))
    assert (status, bench.built()) == (2, [5, 10, 15])
    assert err.splitlines()[-1] == "error: the connection to the Dask scheduler was lost"
    gate.unlink()
    assert (cli(*WIDTHS).status, bench.built()) == (0, [15, 20, 25, 30])
