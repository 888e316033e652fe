"""A bounded folder of checksummed entries, which any number of processes may share without a lock.

An entry is one file, and appears by a rename:

    a line with the checksum of the next line
    a line of JSON: the entry's key, its record, and the name, size and checksum of each file
    the bytes of those files, one after another

Its time of change is that of its last use.
"""

import errno
import hashlib
import json
import math
import os
import re
import shutil
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkstemp
from typing import IO, Any

from mechwright.errors import InputError

FOLDER_SWITCH = "MECHWRIGHT_CACHE_DIR"
SIZE_SWITCH = "MECHWRIGHT_CACHE_MB"
MEGABYTE = 1_000_000
USUAL_MEGABYTES = 2000
SPARE_BYTES = 500 * MEGABYTE  # the cache leaves this much of a disk to the exports
CHUNK_BYTES = 1 << 20
ABANDONED_SECONDS = 600
ENTRY = ".entry"
DRAFT = ".draft"
OWN_NAME = re.compile(rf"[0-9a-f]{{64}}(\{ENTRY}|-\w+\{DRAFT})")


class Damaged(Exception):
    """Bytes that are not those that were checksummed."""


@dataclass(frozen=True)
class Entry:
    """An open entry. It stays readable if another process replaces or evicts it meanwhile."""

    record: Any
    sizes: dict[str, int]
    checksums: dict[str, str]
    stream: IO[bytes]

    def unpack(self, folder: Path) -> None:
        """Raises `Damaged` if the entry is at fault, and `OSError` if the folder is."""
        for name, size in self.sizes.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as file:
                _copy(self.stream, file, size, self.checksums[name])


@dataclass(frozen=True)
class Store:
    folder: Path
    most_bytes: int

    @contextmanager
    def reading(self, key: str) -> Iterator[Entry | None]:
        """None if there is no such entry that can be read. `Damaged` ends the block quietly, and deletes the entry."""
        path = self._path(key)
        try:
            stream = path.open("rb")
        except OSError:
            yield None
            return
        try:
            with stream:
                with suppress(OSError):
                    os.utime(path)
                yield _entry(stream, key)
        except Damaged:
            with suppress(OSError):
                path.unlink()

    def write(self, key: str, record: object, folder: Path = Path(), checksums: Mapping[str, str] = {}) -> None:
        """Keeps a record and these files of a folder. Raises `OSError`, or `Damaged` if a file has changed."""
        files = [(name, (folder / name).stat().st_size, checksum) for name, checksum in checksums.items()]
        line = json.dumps({"key": key, "record": record, "files": files}).encode() + b"\n"
        head = _seal(line) + line
        self._make_room(len(head) + sum(size for _, size, _ in files))
        descriptor, draft = mkstemp(DRAFT, f"{key}-", self.folder)
        try:
            with os.fdopen(descriptor, "wb") as stream:
                stream.write(head)
                for name, size, checksum in files:
                    with (folder / name).open("rb") as file:
                        _copy(file, stream, size, checksum)
            Path(draft).replace(self._path(key))
        finally:
            Path(draft).unlink(missing_ok=True)
        self._evict(self.most_bytes)  # another process may have filled the same room

    def _path(self, key: str) -> Path:
        return self.folder / f"{key}{ENTRY}"

    def _make_room(self, size: int) -> None:
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if size > self.most_bytes:
            self._evict(self.most_bytes)
            raise OSError(errno.EFBIG, f"it is larger than {SIZE_SWITCH} allows")
        self._evict(self.most_bytes - size)
        if shutil.disk_usage(self.folder).free < size + SPARE_BYTES:
            raise OSError(errno.ENOSPC, "the disk is nearly full")

    def _evict(self, room: int) -> None:
        """Deletes the drafts of killed writers, and the least recently used entries. Other files are not ours."""
        entries = []
        for path in self.folder.iterdir():
            with suppress(OSError):
                if not OWN_NAME.fullmatch(path.name):
                    continue
                status = path.stat()
                if path.suffix == ENTRY:
                    entries.append((status.st_mtime_ns, status.st_size, path))
                elif time.time() - status.st_mtime > ABANDONED_SECONDS:
                    path.unlink()
        for _, size, path in sorted(entries, reverse=True):
            if (room := room - size) < 0:
                with suppress(OSError):
                    path.unlink()


def users_store() -> Store | None:
    """The store that the environment describes. None if its size is zero, or the user has no home for it."""
    from platformdirs import user_cache_path

    text = os.environ.get(SIZE_SWITCH, "").strip()
    try:
        megabytes = float(text or USUAL_MEGABYTES)
    except ValueError:
        megabytes = math.nan
    if not 0 <= megabytes * MEGABYTE < math.inf:
        raise InputError(f"{SIZE_SWITCH} must be a number of megabytes, or 0 for no cache, not '{text}'")
    try:
        chosen = os.environ.get(FOLDER_SWITCH, "").strip() or user_cache_path("mechwright", appauthor=False)
        folder = Path(chosen).expanduser().absolute()
    except (OSError, RuntimeError):
        return None
    return Store(folder / "results", round(megabytes * MEGABYTE)) if megabytes else None


def _seal(line: bytes) -> bytes:
    return hashlib.sha256(line).hexdigest().encode() + b"\n"


def _entry(stream: IO[bytes], key: str) -> Entry | None:
    with suppress(OSError, ValueError, KeyError, TypeError):
        seal, line = stream.readline(), stream.readline()
        if seal == _seal(line) and (head := json.loads(line))["key"] == key:
            sizes = {name: int(size) for name, size, _ in head["files"]}
            whole = os.fstat(stream.fileno()).st_size == stream.tell() + sum(sizes.values())
            if whole and all(map(_stays_inside, sizes)):
                return Entry(head["record"], sizes, {name: checksum for name, _, checksum in head["files"]}, stream)
    return None


def _stays_inside(name: str) -> bool:
    path = Path(name)
    return bool(path.parts) and not path.anchor and ".." not in path.parts


def _copy(source: IO[bytes], target: IO[bytes], size: int, checksum: str) -> None:
    found = hashlib.sha256()
    for start in range(0, size, CHUNK_BYTES):
        try:
            chunk = source.read(min(CHUNK_BYTES, size - start))
        except OSError as error:
            raise Damaged from error
        found.update(chunk)
        target.write(chunk)
    if found.hexdigest() != checksum:
        raise Damaged
