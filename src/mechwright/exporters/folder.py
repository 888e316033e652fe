"""Replaces an export folder whole, and never loses a file that mechwright did not write, wherever it is cut short.

The export is written in a work folder beside its place, which its writer keeps locked. So a work folder that is not
locked was abandoned, and the names in it say what to do with it:

    new       being written. It holds nothing of the user's but second links to files in the place
    swapped   a whole export: the new one before the swap, and the old one after it
    old       the old export, where two folders cannot be swapped in one step

Work folders are made, swapped and recovered under a lock on the folder that holds them.
"""

import hashlib
import os
import re
import shutil
from collections.abc import Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from tempfile import TemporaryFile, mkdtemp

from mechwright.errors import SetupError
from mechwright.exporters.disk import exchange, locked
from mechwright.exporters.manifest import (
    MANIFEST,
    delete_own,
    own_files,
    read_manifest,
    write_manifest,
    written_folders,
)
from mechwright.exporters.names import folded

WORK_PREFIX = ".mechwright-"
KEY_DIGITS = 16
WORK_FOLDER = re.compile(rf"{re.escape(WORK_PREFIX)}[0-9a-f]{{{KEY_DIGITS}}}-\w+")
NEW, SWAPPED, OLD = "new", "swapped", "old"
TIDY_SECONDS = 1.0


@dataclass
class Folder:
    """The place of one export of `design`. `notes` tells of the user's files that had to be renamed."""

    path: Path
    design: str
    notes: list[str] = field(default_factory=list)

    def require_writable(self) -> None:
        """Tries the place out, so that long work is not spent in vain. Leaves nothing behind."""
        with self._explained():
            place = self.path.resolve()
            if place.exists() and not place.is_dir():
                raise SetupError(f"cannot write {self.path}: it is a file, not a folder")
            if (owner := read_manifest(place)[0]) not in (None, self.design):
                raise SetupError(f"cannot write {self.path}: it holds the export of '{owner}'")
            TemporaryFile(prefix=WORK_PREFIX, dir=next(parent for parent in place.parents if parent.exists())).close()

    def recover(self) -> None:
        """Clears up after a writer that was killed, as far as that can be done now."""
        with suppress(OSError, RuntimeError, SetupError), locked((place := self.path.resolve()).parent, TIDY_SECONDS):
            self._recover(place)

    @contextmanager
    def replacing(self) -> Iterator[Path]:
        """Gives an empty folder beside the place, and swaps it in if the block ends without an error."""
        self.require_writable()
        with self._explained():
            place = self.path.resolve()
            place.parent.mkdir(parents=True, exist_ok=True)
            try:
                with ExitStack() as in_use:
                    with locked(place.parent):
                        self._recover(place)
                        work = Path(mkdtemp(prefix=_work_prefix(place), dir=place.parent))
                        in_use.enter_context(locked(work))
                    (work / NEW).mkdir()
                    yield work / NEW
                    write_manifest(work / NEW, self.design)
                    with locked(place.parent):
                        self._recover(place)
                        self.require_writable()  # another design may have taken the place meanwhile
                        self._swap(place, work)
                        self._clear(work, place)
            except BaseException:
                self.recover()
                raise

    def remove(self) -> None:
        """Deletes what mechwright wrote here for this design, and the folder if nothing else is in it."""
        with self._explained():
            if (place := self.path.resolve()).parent.is_dir():
                with locked(place.parent):
                    self._recover(place)
                    if read_manifest(self.path)[0] == self.design:
                        delete_own(self.path)

    def _recover(self, place: Path) -> None:
        for work in sorted(place.parent.iterdir()):
            if WORK_FOLDER.fullmatch(work.name) and _is_folder(work):
                # A locked one is in use, and one that cannot be opened is another user's.
                with suppress(OSError), locked(work, 0):
                    self._clear(work, place if work.name.startswith(_work_prefix(place)) else None)

    def _swap(self, place: Path, work: Path) -> None:
        new, swapped, old = work / NEW, work / SWAPPED, work / OLD
        if not place.exists():
            new.rename(place)
            return
        self._require_room(place, new)
        _link(place, new, set(own_files(place)), written_folders(place))
        shutil.copymode(place, new)
        new.rename(swapped)
        try:
            if not exchange(swapped, place):
                place.rename(old)
                swapped.rename(place)
        except OSError:
            swapped.rename(new)
            raise

    def _require_room(self, place: Path, new: Path) -> None:
        written = {folded(name): place / name for name in (*read_manifest(place)[1], MANIFEST)}
        for entry in sorted(new.rglob("*")):
            name = entry.relative_to(new).as_posix()
            present = place / name
            # Where the file system ignores case, a part that is renamed from Pin to pin meets its own file.
            ours = _is_folder(present) if entry.is_dir() else _same(present, written.get(folded(name)))
            if os.path.lexists(present) and not (ours and _is_folder(present) == entry.is_dir()):
                raise SetupError(
                    f"{self.path / name} is in the way, and mechwright did not write it; move it or export elsewhere"
                )

    def _clear(self, work: Path, place: Path | None) -> None:
        """Takes a work folder away, at whatever stage it is. What may be the user's waits for its own `place`."""
        swapped, old = work / SWAPPED, work / OLD
        try:
            if place and _is_folder(old) and not place.exists():
                old.rename(place)
            shutil.rmtree(work / NEW, ignore_errors=True)
            for spare in filter(_is_folder, (old, swapped)) if place else ():
                assert place
                # If the place has been made anew by hand, the old export is still the last good one.
                if spare is swapped or (place / MANIFEST).exists():
                    delete_own(spare)
                if spare.exists():
                    place.mkdir(exist_ok=True)
                    self._merge(spare, place, written_folders(place))
        except OSError as error:
            raise SetupError(f"{self.path} is whole, but some earlier files remain in {work}: {error}") from error
        with suppress(OSError):
            work.rmdir()

    def _merge(self, source: Path, target: Path, written: Collection[Path]) -> None:
        """Moves what is left in `source` to `target`, unless it is linked there already."""
        for entry in sorted(source.iterdir()):
            if _is_folder(entry) and _is_folder(twin := target / entry.name):
                if twin not in written:  # a program that has the user's own folder open keeps it
                    exchange(entry, twin)
                self._merge(entry, twin, written)
                continue
            if _same(entry, twin := _room_for(entry, target)):
                entry.unlink()
            else:
                entry.rename(twin)
            if twin.name != entry.name:
                self.notes.append(f"{entry.name} had been changed since it was exported; it is kept as {twin.name}")
        source.rmdir()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise SetupError(f"cannot write {self.path}: {error.strerror or error}") from error


def _link(source: Path, target: Path, own: Collection[Path], written: Collection[Path]) -> None:
    """Gives each of the user's files a second name in the new export, so that it is in its place at every moment.

    What cannot be linked is moved after the swap.
    """
    for entry in sorted(source.iterdir()):
        with suppress(OSError, NotImplementedError):
            if not _is_folder(entry):
                if entry not in own:
                    os.link(entry, _room_for(entry, target), follow_symlinks=False)
            elif (twin := target / entry.name).exists():
                _link(entry, twin, own, written)
            else:
                twin.mkdir()
                _link(entry, twin, own, written)
                if entry in written:
                    twin.rmdir()  # unless it holds something of the user's
                else:
                    twin.chmod(entry.stat().st_mode | 0o700)


def _room_for(entry: Path, target: Path) -> Path:
    """The name in `target` that is this file already, or else is free: its own, or one that says it was edited."""
    twin = target / entry.name
    for repeat in count(1):
        reserved = repeat > 1 and os.path.lexists(entry.with_name(twin.name))
        if _same(entry, twin) or not (os.path.lexists(twin) or reserved):
            break
        twin = target / f"{entry.stem}.edited{f'-{repeat}' if repeat > 1 else ''}{entry.suffix}"
    return twin


def _work_prefix(place: Path) -> str:
    return f"{WORK_PREFIX}{hashlib.sha256(os.fsencode(place.name)).hexdigest()[:KEY_DIGITS]}-"


def _same(one: Path, other: Path | None) -> bool:
    """Whether they are two names of one file. Some network drives give every file the number zero."""
    if other is None or one == other:
        return other is not None
    try:
        return os.path.samestat(mine := one.lstat(), other.lstat()) and mine.st_ino != 0
    except OSError:
        return False


def _is_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()
