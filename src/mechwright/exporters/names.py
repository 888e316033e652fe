"""File names that stay inside their folder and are legal on Linux, macOS and Windows."""

import re
import unicodedata
from collections.abc import Iterable

from mechwright.errors import InputError

LONGEST_STEM = 200  # bytes: file systems allow 255, and endings are added
ILLEGAL = re.compile(r'[<>:"/\\|?*\x00-\x1f\ud800-\udfff]|[. ]$')
WINDOWS_DEVICE = re.compile(r"(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)
RESERVED = re.compile(r"\.mechwright[-.]", re.IGNORECASE)  # the manifest and the work folders


def folded(name: str) -> str:
    """The same for two names that some file system takes for one: in another case, or with accents composed."""
    return unicodedata.normalize("NFD", unicodedata.normalize("NFD", name).upper().casefold())


def file_stem(name: str) -> str:
    guard = "_" if not name or WINDOWS_DEVICE.match(name) or RESERVED.match(name) else ""
    cut = ILLEGAL.sub("_", guard + name).encode()[:LONGEST_STEM].decode(errors="ignore")
    return ILLEGAL.sub("_", cut)  # the cut may leave a dot or a space at the end


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """A stem for each name, distinct even where the file system ignores case or the spelling of accents."""
    stems: dict[str, str] = {}
    taken: set[str] = set()
    for name in names:
        stem, repeat = file_stem(name), 1
        while folded(stem) in taken:
            repeat += 1
            stem = f"{file_stem(name)}-{repeat}"
        stems[name] = stem
        taken.add(folded(stem))
    return stems


def require_design_name(name: str) -> None:
    """Scripts find an export by the design's name, so that name is refused rather than altered."""
    if file_stem(name) != name:
        raise InputError(f"the design's name {name!r} cannot name a folder; call it {file_stem(name)!r}, say")
