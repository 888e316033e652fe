"""`build` and `check` with the cache, on a design that is built in a moment."""

import errno
import math
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import mechwright as mw
from mechwright.checker import check as checker
from mechwright.exporters.pictures import gallery
from mechwright.jobs import work
from mechwright.jobs.cache import slot, store
from mechwright.recipe import Recipe, read_recipe

OVERLOAD = ("--set", "force=5000")
EXPORT, FAILED = Path("exports/pegboard"), Path("exports/pegboard-failed")
HIT = "from the cache"


@pytest.fixture
def builds(pegboard, monkeypatch):
    """Lets the pegboard be cached, with small pictures, and lists the designs that are really built."""
    names, build = [], Recipe.build
    monkeypatch.setattr(slot, "cacheable", lambda recipe: True)
    monkeypatch.setattr(gallery, "SMALL_SIZE", (80, 60))
    monkeypatch.setattr(work, "clear_caches", lambda *functions: None)
    monkeypatch.setattr(Recipe, "build", lambda recipe: names.append(recipe.name) or build(recipe))
    return names


def raising(error):
    def call(*_, **__):
        raise error

    return call


@pytest.mark.parametrize(("options", "status"), [((), 0), (OVERLOAD, 1), ((*OVERLOAD, "--force"), 1)])
def test_cached_and_fresh_runs_give_the_same(cli, builds, snapshot, options, status):
    def run(*more):
        shutil.rmtree("exports", ignore_errors=True)
        outcome = cli("build", "pegboard", *options, *more)
        return (outcome.status, outcome.out, snapshot(Path("exports"))), HIT in outcome.err

    (first, first_hit), (cached, hit), (fresh, fresh_hit) = run(), run(), run("--no-cache")
    assert (first_hit, hit, fresh_hit, len(builds)) == (False, True, False, 2)
    assert first == cached == fresh
    assert cached[0] == status

    for how in ((), ("--json",)):
        cached, fresh = (cli("check", "pegboard", *options[:2], *how, *more) for more in ((), ("--no-cache",)))
        assert (cached.status, cached.out, HIT in cached.err) == (status, fresh.out, True)
    assert len(builds) == 4


def test_an_intact_export_is_left_alone_and_any_other_is_restored(cli, builds, snapshot):
    cli("build", "pegboard")
    (EXPORT / "notes.txt").write_text("mine")
    before, inode = snapshot(EXPORT), (EXPORT / "bom.csv").stat().st_ino
    assert f"{EXPORT} is up to date" in cli("build", "pegboard").out
    assert (EXPORT / "bom.csv").stat().st_ino == inode

    (EXPORT / "parts/peg.stl").unlink()
    assert f"Wrote {EXPORT}" in cli("build", "pegboard").out
    assert snapshot(EXPORT) == before

    (EXPORT / "bom.csv").write_bytes(edited := before["bom.csv"].upper())
    assert "it is kept as bom.edited.csv" in cli("build", "pegboard").out
    assert snapshot(EXPORT) == before | {"bom.edited.csv": edited}

    (EXPORT / ".mechwright.json").unlink()
    status, _, err = cli("build", "pegboard")
    assert (status, "is in the way" in err, len(builds)) == (2, True, 1)


def test_a_cached_failure_spares_the_export_and_is_never_exported_unforced(cli, builds, snapshot):
    cli("build", "pegboard", *OVERLOAD, "--force")
    cli("build", "pegboard")
    good = snapshot(EXPORT)
    for hit in (False, True):
        status, out, err = cli("build", "pegboard", *OVERLOAD)
        assert (status, HIT in err, "Nothing was exported" in out) == (1, hit, True)
        assert (snapshot(EXPORT), mw.read_report(FAILED).passed) == (good, False)
        assert cli("build", "pegboard").status == 0
        assert not FAILED.exists()
    assert len(builds) == 3


def test_other_formats_are_another_export(cli, builds):
    for suffix, other in (("stl", "step"), ("step", "stl"), ("stl", "step")):
        cli("build", "pegboard", "--format", suffix)
        assert (EXPORT / f"parts/peg.{suffix}").exists()
        assert not (EXPORT / f"parts/peg.{other}").exists()
    assert len(builds) == 2


@pytest.mark.parametrize("at", [100, -1], ids=["record", "file"])
def test_a_damaged_entry_is_rebuilt(cli, builds, cache_folder, snapshot, at):
    cli("build", "pegboard")
    before = snapshot(Path("exports"))
    for entry in cache_folder.rglob("*.entry"):
        content = bytearray(entry.read_bytes())
        content[at] ^= 1
        entry.write_bytes(content)
    for hit in (False, True):
        (EXPORT / "bom.csv").unlink()
        status, _, err = cli("build", "pegboard")
        assert (status, HIT in err, len(builds)) == (0, hit, 2)
        assert snapshot(Path("exports")) == before


def test_no_cache_writes_nothing_there(cli, builds, cache_folder):
    assert cli("build", "pegboard", "--no-cache").status == cli("check", "pegboard", "--no-cache").status == 0
    assert not cache_folder.exists()


@pytest.mark.parametrize(("call", "code"), [("mkstemp", errno.EROFS), ("_copy", errno.ENOSPC)])
def test_a_cache_that_cannot_be_written_stops_nothing(cli, builds, monkeypatch, cache_folder, call, code):
    monkeypatch.setattr(store, call, raising(OSError(code, "no way")))
    status, _, err = cli("build", "pegboard")
    assert (status, mw.read_report(EXPORT).passed) == (0, True)
    assert f"pegboard: not cached: cannot write to {cache_folder / 'results'}: no way" in err
    assert not list(cache_folder.rglob("*.draft"))


def test_a_file_in_place_of_the_cache_stops_nothing(cli, builds, cache_folder):
    cache_folder.write_text("mine")
    status, _, err = cli("check", "pegboard")
    assert (status, "not cached" in err, cache_folder.read_text()) == (0, True, "mine")


@pytest.mark.parametrize(("module", "call", "status"), [(checker, "check_support", 1), (gallery, "png", 0)])
def test_what_met_an_error_is_not_kept(cli, builds, monkeypatch, module, call, status):
    with monkeypatch.context() as patch:
        patch.setattr(module, call, raising(MemoryError()))
        outcome = cli("build", "pegboard")
        assert (outcome.status, "not cached: a step met an error" in outcome.err) == (status, True)
    assert (cli("build", "pegboard").status, len(builds)) == (0, 2)


def test_nothing_is_kept_if_the_code_is_saved_during_the_run(cli, builds, code, cache_folder, monkeypatch):
    check = checker.check
    monkeypatch.setattr(checker, "check", lambda *what, **how: (code / "new.py").touch() or check(*what, **how))
    assert "changed during the run" in cli("check", "pegboard").err
    assert not cache_folder.exists()


def test_numbers_that_are_not_finite_are_kept(builds):
    report = replace(mw.check(mw.build("pegboard")), mass_kg=math.inf)
    place = slot.slot_for(read_recipe("pegboard", {}))
    assert (place.report(), place.keep_report(report), place.report()) == (None, "", report)


def test_a_hit_loads_no_kernel_and_starts_no_worker(cli, code):
    assert cli("build", "sprocket").status == 0
    script = f"""
import multiprocessing.process, pathlib, sys
from mechwright.jobs.cache import key
from mechwright.cli.main import main
key.PACKAGE = pathlib.Path({str(code)!r})
multiprocessing.process.BaseProcess.start = None
try:
    main()
finally:
    assert not {{"OCP", "cadquery", "numba"}} & set(sys.modules)
"""
    command = [sys.executable, "-c", script, "build", "sprocket", "--out", "other"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, HIT in done.stderr) == (0, True), done.stderr
    assert Path("other/sprocket/sprocket.step").read_bytes() == Path("exports/sprocket/sprocket.step").read_bytes()
