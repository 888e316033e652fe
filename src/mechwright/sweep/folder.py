"""The sweep's folder: a journal of finished variants, from which a sweep resumes, and the files for the user."""

import hashlib
import itertools
import json
import os
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from mechwright.errors import SetupError
from mechwright.exporters.folder.disk import flush, locked
from mechwright.runtime.limits import SWEEP_VARIANTS
from mechwright.sweep.rows import Row

JOURNAL = ".mechwright-sweep"
DRAFT = f"{JOURNAL}.draft"
MOST_ROWS = 2 * SWEEP_VARIANTS
_ROW = TypeAdapter(Row)


class SweepFolder:
    """Each line of the journal holds a row under its key, or the digest of a file that was written here.

    A line starts with its checksum, so one that is cut off or damaged is passed over.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.rows: dict[str, Row] = {}
        self._written: set[str] = set()
        with suppress(FileNotFoundError):
            for line in (path / JOURNAL).read_bytes().splitlines():
                with suppress(ValueError, KeyError, TypeError):
                    self._read(line)

    def record(self, key: str, row: Row) -> None:
        self.rows.pop(key, None)
        self.rows[key] = row
        self._append(_entry(key, row))

    def forget(self, keys: Iterable[str]) -> None:
        if [self.rows.pop(key) for key in keys if key in self.rows]:
            self._compact()

    def publish(self, files: Mapping[str, bytes]) -> list[Path]:
        """Writes each file whole. One in its place that a sweep did not write is renamed; gives those new names."""
        kept = []
        for name, content in files.items():
            path = self.path / name
            self._written.add(_digest(content))
            self._append({"written": _digest(content)})
            if os.path.lexists(path) and not self._is_ours(path):
                kept.append(path.rename(_free_name(path)))
            self._replace(path, content)
        self._written = set(map(_digest, files.values()))
        self._compact()
        return kept

    def _is_ours(self, path: Path) -> bool:
        return path.is_file() and not path.is_symlink() and _digest(path.read_bytes()) in self._written

    def _read(self, line: bytes) -> None:
        checksum, _, text = line.partition(b" ")
        if int(checksum, 16) == zlib.crc32(text):
            entry = json.loads(text)
            if "written" in entry:
                self._written.add(entry["written"])
            else:
                self.rows[entry["key"]] = _ROW.validate_python(entry["row"])

    def _append(self, entry: Mapping[str, Any]) -> None:
        with (self.path / JOURNAL).open("ab") as file:
            file.write(_line(entry))
        flush(self.path / JOURNAL)

    def _compact(self) -> None:
        entries = [_entry(key, row) for key, row in list(self.rows.items())[-MOST_ROWS:]]
        entries += [{"written": digest} for digest in sorted(self._written)]
        self._replace(self.path / JOURNAL, b"".join(map(_line, entries)))

    def _replace(self, path: Path, content: bytes) -> None:
        draft = self.path / DRAFT
        draft.unlink(missing_ok=True)
        try:
            draft.write_bytes(content)
            flush(draft)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def sweep_folder(path: Path) -> Iterator[SweepFolder]:
    """The folder, for one sweep at a time. If nothing is written to a new one, it is removed again."""
    with ExitStack() as held:
        with writing_to(path):
            if not path.is_dir():
                path.mkdir(parents=True, exist_ok=True)
                held.callback(_remove_if_empty, path)
            if not os.access(path, os.W_OK):
                raise SetupError(f"cannot write to {path}: permission denied")
            try:
                held.enter_context(locked(path, seconds=0))
            except TimeoutError:
                raise SetupError(f"another sweep is writing to {path}; wait for it, or give another --out") from None
            folder = SweepFolder(path)
        yield folder


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SetupError(f"cannot write to {path}: {error.strerror or error}") from error


def _entry(key: str, row: Row) -> dict[str, Any]:
    return {"key": key, "row": _ROW.dump_python(row)}


def _line(entry: Mapping[str, Any]) -> bytes:
    """The line's end comes first, which closes a line that a kill has cut off."""
    text = json.dumps(entry, separators=(",", ":")).encode()
    return b"\n%08x %b" % (zlib.crc32(text), text)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _free_name(path: Path) -> Path:
    endings = itertools.chain(["edited"], (f"edited-{count}" for count in itertools.count(2)))
    names = (path.with_suffix(f".{ending}{path.suffix}") for ending in endings)
    return next(name for name in names if not os.path.lexists(name))


def _remove_if_empty(path: Path) -> None:
    with suppress(OSError):
        path.rmdir()
