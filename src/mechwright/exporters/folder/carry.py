"""Carries the user's files from an old export to the new one. Either step may be cut short and run again."""

import os
import stat
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from mechwright.exporters.folder import disk


def link(source: Path, target: Path, own: Collection[Path], written: Collection[Path]) -> None:
    """Gives each of the user's files a second name in the new export, so that it is in its place at every moment.

    What cannot be linked is moved after the swap.
    """
    for entry in sorted(source.iterdir()):
        with suppress(OSError, NotImplementedError):
            if not is_folder(entry):
                if entry not in own:
                    os.link(entry, _room_for(entry, target), follow_symlinks=False)
            elif (twin := target / entry.name).exists():
                link(entry, twin, own, written)
            else:
                twin.mkdir()
                link(entry, twin, own, written)
                if entry in written:
                    twin.rmdir()  # unless it holds something of the user's
                else:
                    twin.chmod(entry.stat().st_mode | stat.S_IRWXU)


def merge(source: Path, target: Path, written: Collection[Path], *, restored: bool = False) -> Iterator[str]:
    """Moves what is left in `source` to `target`, unless it is linked there already. Tells of each new name.

    `restored` says that `target` is the user's own folder again, and `source` the copy that stood in for it.
    """
    for entry in sorted(source.iterdir()):
        twin = target / entry.name
        if is_folder(entry) and (is_folder(twin) or not os.path.lexists(twin)):
            yield from _merge_folder(entry, twin, written, restored)
            continue
        if same(entry, twin := _room_for(entry, target)):
            entry.unlink()
        else:
            entry.rename(twin)
        if twin.name != entry.name:
            yield f"{entry.name} had been changed since it was exported; it is kept as {twin.name}"
    source.rmdir()


def _merge_folder(entry: Path, twin: Path, written: Collection[Path], restored: bool) -> Iterator[str]:
    """A read-only folder can be neither moved nor emptied, so it is writable meanwhile."""
    mode = entry.stat().st_mode
    if read_only := not mode & stat.S_IWUSR:
        entry.chmod(mode | stat.S_IWUSR)
    if twin.exists():
        # The user's own folder goes back, so that a program that has it open keeps it.
        restored = restored or (twin not in written and disk.exchange(entry, twin))
        yield from merge(entry, twin, written, restored=restored)
    else:
        entry.rename(twin)
    if read_only and twin not in written:
        twin.chmod(mode)


def _room_for(entry: Path, target: Path) -> Path:
    """The name in `target` that is this file already, or else is free: its own, or one that says it was edited."""
    twin = target / entry.name
    for repeat in count(1):
        reserved = repeat > 1 and os.path.lexists(entry.with_name(twin.name))
        if same(entry, twin) or not (os.path.lexists(twin) or reserved):
            break
        twin = target / f"{entry.stem}.edited{f'-{repeat}' if repeat > 1 else ''}{entry.suffix}"
    return twin


def same(one: Path, other: Path | None) -> bool:
    """Whether they are two names of one file. Some network drives give every file the number zero."""
    if other is None or one == other:
        return other is not None
    try:
        return os.path.samestat(mine := one.lstat(), other.lstat()) and mine.st_ino != 0
    except OSError:
        return False


def is_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()
