"""Finds a file by a path as it was typed, perhaps on another system."""

import os
import re
import unicodedata
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path

from mechwright.errors import InputError

# In TOML's double quotes, the \n of "parts\new.dxf" is a line break. No file name is meant to hold one.
_ESCAPED = str.maketrans({"\b": r"\b", "\t": r"\t", "\n": r"\n", "\f": r"\f", "\r": r"\r"})


def located(text: str | os.PathLike[str], folder: Path = Path()) -> Path:
    """The path from `folder`. A file of exactly that name wins; if there is none in any spelling, it is as typed.

    Other spellings are `~`, backslashes, the other Unicode form of an accent, and another case.
    """
    typed = os.fspath(text)
    if os.path.lexists(folder / typed):
        return folder / typed
    path = Path(os.path.expanduser(typed.translate(_ESCAPED).strip().replace("\\", "/").replace("\0", "")))  # noqa: PTH111
    found = folder
    for step in path.parts:
        found = found / step if os.path.lexists(found / step) else found / _spelling_in(found, step)
    return found if os.path.lexists(found) else folder / path


def existing_file(text: str | os.PathLike[str], folder: Path = Path()) -> Path:
    """As `located`, but absolute, and refused unless it is a file."""
    path = located(text, folder).absolute()
    if os.path.isfile(path):  # noqa: PTH113
        return path
    if os.path.exists(path):  # noqa: PTH110
        raise InputError(f"{path} is not a file")
    if os.name != "nt" and re.match(r"[A-Za-z]:[\\/]", os.fspath(text)):
        raise InputError(f"{os.fspath(text).translate(_ESCAPED)} is on a Windows drive; give a relative path")
    near = get_close_matches(path.name, _names_in(path.parent), n=1)
    hint = f"; did you mean '{near[0]}'?" if near else ""
    if not near and folder != Path() and os.path.isfile(located(text)):  # noqa: PTH113
        hint = "; a path in a design file starts from that file's folder"
    raise InputError(f"there is no file {path}{hint}")


def _spelling_in(folder: Path, name: str) -> str:
    names = _names_in(folder)
    for fold in (str, str.casefold):
        wanted = fold(unicodedata.normalize("NFC", name))
        if len(same := [each for each in names if fold(unicodedata.normalize("NFC", each)) == wanted]) == 1:
            return same[0]
    return name


def _names_in(folder: Path) -> list[str]:
    with suppress(OSError, ValueError):
        return [entry.name for entry in folder.iterdir()]
    return []
