import errno
import hashlib
import os
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from mechwright.errors import InputError
from mechwright.jobs.cache import store as module
from mechwright.jobs.cache.store import FOLDER_SWITCH, SIZE_SWITCH, Damaged, Store, users_store

A, B, C = "a" * 64, "b" * 64, "c" * 64
FILES = {"parts/a.stl": b"solid", "empty": b"", "bom.csv": b"1,2\n3"}


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "store", 10_000)


def keep(store, key, folder, files=FILES):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    store.write(key, {"n": 1}, folder, {name: hashlib.sha256(data).hexdigest() for name, data in files.items()})


def fetch(store, key, folder):
    with store.reading(key) as entry:
        if entry:
            entry.unpack(folder)
            return entry.record, {name: (folder / name).read_bytes() for name in entry.sizes}
    return None


def held(store):
    return {path.name[0] for path in store.folder.iterdir()}


def test_a_flipped_byte_or_cut_is_a_miss(store, tmp_path):
    keep(store, A, tmp_path / "source")
    assert fetch(store, A, tmp_path / "sound") == ({"n": 1}, FILES)
    (path,) = store.folder.iterdir()
    sound = path.read_bytes()
    for at in {*range(0, len(sound), 7), *range(len(sound) - 12, len(sound))}:
        for how, bad in enumerate((sound[:at], sound[:at] + bytes([sound[at] ^ 1]) + sound[at + 1 :])):
            path.write_bytes(bad)
            assert fetch(store, A, tmp_path / f"{at}-{how}") is None


def test_an_entry_under_another_key_is_a_miss(store, tmp_path):
    store.write(A, 1)
    (store.folder / f"{A}.entry").rename(store.folder / f"{B}.entry")
    assert fetch(store, B, tmp_path) is None


def test_an_entry_cannot_write_outside_its_folder(store, tmp_path):
    for name in ("../outside", str(tmp_path / "outside")):
        (tmp_path / "source").mkdir(exist_ok=True)
        keep(store, A, tmp_path / "source", {name: b"x"})
        (tmp_path / "outside").unlink()
        assert fetch(store, A, tmp_path / "source") is None
        assert not (tmp_path / "outside").exists()


def test_the_least_recently_used_goes_first(store, tmp_path):
    for age, key in enumerate((A, B)):
        store.write(key, "x" * 4000)
        os.utime(store.folder / f"{key}.entry", (age, age))
    assert fetch(store, A, tmp_path)
    store.write(C, "x" * 4000)
    assert held(store) == {"a", "c"}
    with pytest.raises(OSError, match=SIZE_SWITCH):
        store.write(B, "x" * 10_000)
    assert held(store) == {"a", "c"}


def test_only_abandoned_drafts_and_entries_are_ever_deleted(store):
    store.folder.mkdir()
    for name in (f"{A}-killed.draft", f"{B}-busy.draft", "mine.entry"):
        (store.folder / name).write_bytes(bytes(20_000))
        if "busy" not in name:
            os.utime(store.folder / name, (0, 0))
    store.write(C, 1)
    assert held(store) == {"b", "c", "m"}


def test_a_file_that_changed_is_not_kept(store, tmp_path):
    (tmp_path / "bom.csv").write_text("edited")
    with pytest.raises(Damaged):
        store.write(A, 1, tmp_path, {"bom.csv": hashlib.sha256(b"as written").hexdigest()})
    assert not held(store)


def test_the_last_of_a_disk_is_left_to_the_exports(store, monkeypatch):
    monkeypatch.setattr(module.shutil, "disk_usage", lambda _: SimpleNamespace(free=module.SPARE_BYTES))
    with pytest.raises(OSError) as error:
        store.write(A, 1)
    assert (error.value.errno, held(store)) == (errno.ENOSPC, set())


def test_users_at_once_see_whole_entries_or_none(store, tmp_path):
    def use(turn):
        key = (A, B, C)[turn % 3]
        keep(store, key, tmp_path / f"source-{turn}", files := {"file": key.encode() * 60})
        return fetch(store, key, tmp_path / f"target-{turn}"), ({"n": 1}, files)

    with ThreadPoolExecutor(4) as users:
        seen = list(users.map(use, range(90)))
    assert all(found in (None, right) for found, right in seen)
    assert any(found for found, _ in seen)
    assert sum(path.stat().st_size for path in store.folder.iterdir()) <= store.most_bytes


def test_the_environment_places_and_sizes_it(monkeypatch, cache_folder):
    assert users_store() == Store(cache_folder / "results", 2_000_000_000)
    monkeypatch.delenv(FOLDER_SWITCH)
    monkeypatch.setenv(SIZE_SWITCH, "1.5")
    assert users_store().most_bytes == 1_500_000
    assert "mechwright" in users_store().folder.parts
    monkeypatch.setenv(SIZE_SWITCH, "0")
    assert users_store() is None
    for bad in ("lots", "-1", "inf", "nan"):
        monkeypatch.setenv(SIZE_SWITCH, bad)
        with pytest.raises(InputError, match=f"{SIZE_SWITCH} must be a number of megabytes"):
            users_store()
