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
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile, mkdtemp

from mechwright.errors import SetupError
from mechwright.exporters.folder import disk
from mechwright.exporters.folder.carry import is_folder, link, merge, same
from mechwright.exporters.folder.disk import keeping_current_folder, locked
from mechwright.exporters.folder.manifest import (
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
NEW = "new"
SWAPPED = "swapped"
OLD = "old"
TIDY_SECONDS = 1.0


@dataclass
class Folder:
    """The place of one export of `design`. `notes` tells of the user's files that had to be renamed.

    `written` is the checksum of each file that this object last put there.
    """

    path: Path
    design: str
    notes: list[str] = field(default_factory=list)
    written: dict[str, str] = field(default_factory=dict)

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

    def holds(self, checksums: Mapping[str, str]) -> bool:
        """Whether the export in the place is these very files, with none of them missing or edited."""
        with suppress(OSError, RuntimeError):
            if read_manifest(place := self.path.resolve()) == (self.design, checksums):
                intact = own_files(place) == [place / name for name in (*sorted(checksums), MANIFEST)]
                return intact and read_manifest(place) == (self.design, checksums)  # and no build has swapped it
        return False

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
                    self.written = write_manifest(work / NEW, self.design)
                    with locked(place.parent), keeping_current_folder():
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
            if WORK_FOLDER.fullmatch(work.name) and is_folder(work):
                # A locked one is in use, and one that cannot be opened is another user's.
                with suppress(OSError), locked(work, 0):
                    self._clear(work, place if work.name.startswith(_work_prefix(place)) else None)

    def _swap(self, place: Path, work: Path) -> None:
        new, swapped, old = work / NEW, work / SWAPPED, work / OLD
        if not place.exists():
            new.rename(place)
            return
        self._require_room(place, new)
        link(place, new, set(own_files(place)), written_folders(place))
        shutil.copymode(place, new)
        new.rename(swapped)
        try:
            if not disk.exchange(swapped, place):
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
            ours = is_folder(present) if entry.is_dir() else same(present, written.get(folded(name)))
            if os.path.lexists(present) and not (ours and is_folder(present) == entry.is_dir()):
                raise SetupError(
                    f"{self.path / name} is in the way, and mechwright did not write it; move it or export elsewhere"
                )

    def _clear(self, work: Path, place: Path | None) -> None:
        """Takes a work folder away, at whatever stage it is. What may be the user's waits for its own `place`."""
        swapped, old = work / SWAPPED, work / OLD
        try:
            if place and is_folder(old) and not place.exists():
                old.rename(place)
            shutil.rmtree(work / NEW, ignore_errors=True)
            for spare in (old, swapped):
                if not (place and is_folder(spare)):
                    continue
                # If the place has been made anew by hand, the old export is still the last good one.
                if spare is swapped or (place / MANIFEST).exists():
                    delete_own(spare)
                if spare.exists():
                    place.mkdir(exist_ok=True)
                    self.notes.extend(merge(spare, place, written_folders(place)))
        except OSError as error:
            raise SetupError(f"{self.path} is whole, but some earlier files remain in {work}: {error}") from error
        with suppress(OSError):
            work.rmdir()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise SetupError(f"cannot write {self.path}: {error.strerror or error}") from error


def _work_prefix(place: Path) -> str:
    return f"{WORK_PREFIX}{hashlib.sha256(os.fsencode(place.name)).hexdigest()[:KEY_DIGITS]}-"
