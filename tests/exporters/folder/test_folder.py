import errno
import json
from pathlib import Path

import pytest

from mechwright.errors import InputError, SetupError
from mechwright.exporters.export import Destination
from mechwright.exporters.folder.swap import MANIFEST, Folder
from mechwright.exporters.names import file_stems


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def export(folder, files):
    with folder.replacing() as new:
        put(new, files)


def texts(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


@pytest.fixture
def folder(tmp_path):
    folder = Folder(tmp_path / "out" / "vise", "vise")
    export(folder, {"bom.csv": "1", "parts/a.stl": "1", "parts/b.stl": "1"})
    return folder


def test_own_files_are_replaced_and_the_users_survive(folder):
    users = {"notes.txt": "mine", "parts/a.gcode": "mine", "cam/deep/job.nc": "mine"}
    put(folder.path, users)
    (folder.path / "empty").mkdir()
    export(folder, {"bom.csv": "2", "parts/a.stl": "2"})
    assert texts(folder.path) == {"bom.csv": "2", "parts/a.stl": "2", **users}
    assert (folder.path / "empty").is_dir()
    assert list(folder.path.parent.iterdir()) == [folder.path]


def test_an_edited_file_is_kept_beside_the_new_one(folder):
    for edit in ("prices", "more prices"):
        put(folder.path, {"bom.csv": edit})
        export(folder, {"bom.csv": "2"})
    assert texts(folder.path) == {"bom.csv": "2", "bom.edited.csv": "prices", "bom.edited-2.csv": "more prices"}
    assert "bom.edited.csv" in folder.notes[0]


@pytest.mark.parametrize("users", ["parts/c.stl", "parts/c.stl/inside.txt", "plots"])
def test_a_users_file_in_the_way_stops_the_export(folder, snapshot, users):
    put(folder.path, {users: "mine"})
    before = snapshot(folder.path.parent)
    with pytest.raises(SetupError, match="is in the way"):
        export(folder, {"bom.csv": "2", "parts/c.stl": "2", "plots/a.png": "2"})
    assert snapshot(folder.path.parent) == before


@pytest.mark.parametrize(
    ("fault", "raised"), [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "disk full"), SetupError)]
)
def test_a_fault_while_writing_leaves_the_earlier_export(folder, snapshot, fault, raised):
    before = snapshot(folder.path.parent)
    with pytest.raises(raised), folder.replacing() as new:
        put(new, {"bom.csv": "2"})
        raise fault
    assert snapshot(folder.path.parent) == before


def test_a_swap_that_fails_halfway_is_undone(folder, snapshot, monkeypatch):
    before, rename = snapshot(folder.path.parent), Path.rename

    def refuse_the_new(source, target):
        if source.name == "new":
            raise PermissionError(errno.EACCES, "in use")
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", refuse_the_new)
    with pytest.raises(SetupError, match="in use"):
        export(folder, {"bom.csv": "2"})
    assert snapshot(folder.path.parent) == before


def test_neither_links_nor_the_manifest_lead_outside(folder, tmp_path):
    outside = tmp_path / "outside"
    put(outside, {"keep.txt": "1"})
    (folder.path / "link").symlink_to(outside)
    manifest = json.loads((folder.path / MANIFEST).read_text())
    names = ("../../outside/keep.txt", "link/keep.txt", str(outside / "keep.txt"))
    manifest["files"] |= dict.fromkeys(names, manifest["files"]["bom.csv"])
    (folder.path / MANIFEST).write_text(json.dumps(manifest))
    export(folder, {"bom.csv": "2"})
    folder.remove()
    assert texts(outside) == {"keep.txt": "1"}
    assert (folder.path / "link").is_symlink()


def test_a_broken_manifest_makes_every_file_the_users(folder):
    put(folder.path, {MANIFEST: "{"})
    folder.remove()
    with pytest.raises(SetupError, match="is in the way"):
        export(folder, {"bom.csv": "2"})
    assert texts(folder.path)["bom.csv"] == "1"


def test_remove_takes_only_own_files(folder):
    put(folder.path, {"notes.txt": "mine"})
    folder.remove()
    assert [path.name for path in folder.path.iterdir()] == ["notes.txt"]


def test_another_designs_export_is_left_alone(folder):
    other = Folder(folder.path, "other")
    other.remove()
    with pytest.raises(SetupError, match="holds the export of 'vise'"):
        export(other, {"bom.csv": "2"})
    assert texts(folder.path)["bom.csv"] == "1"


@pytest.mark.parametrize("name", ["", ".", "..", "../vise", "/vise", "a\\b", "C:vise", "nul"])
def test_a_design_name_cannot_lead_outside(tmp_path, name):
    with pytest.raises(InputError, match="cannot name a folder"):
        Destination(tmp_path, name)


def test_part_names_become_distinct_plain_file_names():
    stems = file_stems(["../pin", "Pin", "pin", 'hose 1/2"', "Rädchen", "aux"])
    assert list(stems.values()) == [".._pin", "Pin", "pin-2", "hose 1_2_", "Rädchen", "_aux"]
