"""A kill, a full disk and a second writer."""

import errno
import hashlib
import json
import os
import stat
import subprocess
import sys
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import pytest
from support import killed_export
from support.killed_export import EDITED, NEW, OLD, USERS, export, put

import mechwright as mw
from mechwright.exporters.folder import disk
from mechwright.exporters.folder import swap as folders
from mechwright.exporters.folder.swap import MANIFEST, Folder
from mechwright.exporters.formats import step
from mechwright.exporters.names import LONGEST_STEM, file_stem, file_stems

resource = pytest.importorskip("resource")

BEFORE = OLD | USERS | EDITED
AFTER = NEW | USERS | {"bom.edited.csv": "prices"}


def texts(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


@contextmanager
def disk_with_room_for(size):
    before, compiling = resource.getrlimit(resource.RLIMIT_FSIZE), sys.dont_write_bytecode
    sys.dont_write_bytecode = True  # Python would keep a cut-off .pyc
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
        sys.dont_write_bytecode = compiling


@pytest.fixture
def place(tmp_path):
    export(place := tmp_path / "out" / "vise", OLD)
    put(place, USERS | EDITED)
    return place


@pytest.mark.parametrize("file_system", ["with exchange and links", "plain"])
def test_a_kill_at_any_call_loses_nothing(tmp_path, monkeypatch, file_system):
    subprocess.run([sys.executable, killed_export.__file__, tmp_path, file_system], check=True)
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)
    places = [case / "vise" for case in tmp_path.iterdir()]
    found = [texts(place) for place in places]
    assert BEFORE in found
    assert AFTER in found
    if file_system == "plain":
        assert {} in found  # killed between the two renames
    else:
        assert all(each in (BEFORE, AFTER) for each in found)
    for place in places:
        Folder(place, "vise").recover()
        assert texts(place) in (BEFORE, BEFORE | {"bom.edited.csv": "prices"}, AFTER)
        assert list(place.parent.iterdir()) == [place]
        export(place, NEW)
        assert texts(place) == AFTER


def test_a_second_rename_that_fails_is_undone(place, snapshot, monkeypatch):
    before, rename = snapshot(place.parent), os.rename

    def refuse_the_new(source, target):
        if (source.name, target) == (folders.SWAPPED, place):
            raise PermissionError(errno.EACCES, "in use")
        rename(source, target)

    monkeypatch.setattr(disk, "exchange", lambda one, other: False)
    monkeypatch.setattr(os, "rename", refuse_the_new)
    with pytest.raises(mw.SetupError, match="in use"):
        export(place, NEW)
    assert snapshot(place.parent) == before


def test_a_file_saved_during_the_swap_and_the_users_folders_are_kept(place, monkeypatch):
    def save_and_exchange(one, other):
        if other == place:
            (place / "notes.txt").unlink()
            put(place, {"notes.txt": "newer", "late.txt": "mine"})
        return exchange(one, other)

    identity, exchange = (place / "cam/deep").stat().st_ino, disk.exchange
    monkeypatch.setattr(disk, "exchange", save_and_exchange)
    export(place, NEW)
    assert texts(place) == AFTER | {"late.txt": "mine", "notes.edited.txt": "newer"}
    assert (place / "cam/deep").stat().st_ino == identity
    assert not (place / "gone").exists()


@pytest.mark.parametrize("locks_folders", [True, False])
def test_two_writers_leave_the_whole_export_of_the_later(place, monkeypatch, tmp_path, locks_folders):
    if not locks_folders:
        monkeypatch.setattr(disk, "_lock_itself", killed_export.no_links)
        monkeypatch.setattr(disk.tempfile, "tempdir", str(tmp_path))
    with Folder(place, "vise").replacing() as slow:
        put(slow, NEW)
        export(place, {"bom.csv": "quick", "other.stl": "quick"})
        assert texts(slow) == NEW
    assert texts(place) == NEW | USERS | {"bom.edited.csv": "prices"}
    with disk.locked(place.parent), pytest.raises(TimeoutError, match="locked"), disk.locked(place.parent, 0):
        pass


def test_an_export_from_inside_its_own_folder(place, monkeypatch):
    monkeypatch.chdir(place)
    export(Path("../vise"), NEW)
    assert texts(Path.cwd()) == AFTER


@pytest.mark.parametrize("plain", [False, True])
def test_a_read_only_folder_of_the_users_stays_so(place, monkeypatch, plain):
    if plain:
        monkeypatch.setattr(disk, "exchange", lambda one, other: False)
        monkeypatch.setattr(os, "link", killed_export.no_links)
    folders = [place / "cam/deep", place / "cam"]
    for folder in folders:
        folder.chmod(0o555)
    export(place, NEW)
    assert texts(place) == AFTER
    assert [stat.S_IMODE(folder.stat().st_mode) for folder in folders] == [0o555, 0o555]
    assert list(place.parent.iterdir()) == [place]


def test_a_folder_of_the_first_release_is_replaced(tmp_path):
    put(place := tmp_path / "vise", OLD)
    checksums = dict.fromkeys(OLD, hashlib.sha256(b"old").hexdigest())
    put(place, {MANIFEST: json.dumps({"design": "vise", "files": checksums})} | USERS | EDITED)
    export(place, NEW)
    assert texts(place) == AFTER


@pytest.mark.parametrize("call", ["mkdir", "link", "rename", "chmod", "fsync"])
def test_a_disk_that_is_full_at_any_call_loses_nothing(tmp_path, monkeypatch, call):
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)
    real = getattr(os, call)
    for room in count():
        export(place := tmp_path / str(room) / "vise", OLD)
        put(place, USERS | EDITED)
        calls = count()

        def until_full(*arguments, room=room, calls=calls, **options):
            if next(calls) >= room:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            return real(*arguments, **options)

        with monkeypatch.context() as full, suppress(mw.SetupError):
            full.setattr(os, call, until_full)
            export(place, NEW)
        Folder(place, "vise").recover()
        assert texts(place) in (BEFORE, AFTER)
        assert list(place.parent.iterdir()) == [place]
        if next(calls) <= room:
            break
    assert room > 0


def test_only_abandoned_work_is_cleared(place):
    abandoned = f".mechwright-{'0' * 16}-abc"
    kept = {".mechwright-notes/new/a.txt": "mine", f"{abandoned}/swapped/notes.txt": "another design's user's"}
    put(place.parent, kept | {f"{abandoned}/new/half.step": "half"})
    export(place, NEW)
    assert {name: text for name, text in texts(place.parent).items() if name.startswith(".")} == kept


def test_a_cut_off_step_file_is_an_error_with_its_cause(pegboard, tmp_path):
    part, path = mw.build(pegboard).part("plate"), tmp_path / "plate.step"
    step.write_part(part, path)
    for room in (0, 5000, path.stat().st_size - 3):
        with pytest.raises(OSError, match="File too large"), disk_with_room_for(room):
            step.write_part(part, path)


def test_init_on_a_full_disk_keeps_the_earlier_file(cli, pegboard, tmp_path, snapshot):
    (tmp_path / "pegboard.toml").write_text("mine")
    with disk_with_room_for(200):
        status, _, err = cli("init", pegboard, "--force")
    assert (status, err) == (2, "error: cannot write pegboard.toml: File too large\n")
    assert snapshot(tmp_path) == {"pegboard.toml": b"mine"}


def test_names_that_some_file_system_confuses_get_their_own_files():
    names = ["Rädchen", "Ra\u0308dchen", "RÄDCHEN", "COM¹", "nul .txt", "conin$", ".mechwright.json", "a\\..\\b"]
    stems = ["Rädchen", "Ra\u0308dchen-2", "RÄDCHEN-3", "_COM¹", "_nul .txt", "_conin$", "_.mechwright.json", "a_.._b"]
    assert list(file_stems(names).values()) == stems
    assert file_stem("a" * (LONGEST_STEM - 1) + ". b") == "a" * (LONGEST_STEM - 1) + "_"
    long = file_stems(["歯" * 100 + "1", "歯" * 100 + "2"])
    assert list(long.values()) == ["歯" * 66, "歯" * 66 + "-2"]


def test_no_name_in_a_design_leads_outside(tmp_path):
    root = mw.Group("../group")
    root.add(mw.Part("../../../pin", mw.rod(10, 20), mw.material("S235")), name="pin")
    with pytest.raises(mw.InputError, match="cannot name a folder"):
        mw.export(mw.Design("../rig", root), tmp_path / "a/b")
    written = mw.export(mw.Design("rig", root), tmp_path / "a/b", formats="step,stl,3mf")
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert written.folder / "parts/.._.._.._pin.step" in files
    assert all(path.is_relative_to(tmp_path / "a/b/rig") for path in files)
