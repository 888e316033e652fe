"""Matches a name as it was typed to the name in a table."""

import re
import unicodedata
from collections.abc import Collection

from mechwright.errors import unknown

__all__ = ["matching"]

INVISIBLE = "\xad\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"  # what comes along when text is copied from a page
_TIMES = "×✕⨯*\u0445"  # the last is the Cyrillic letter that looks like x
_DASHES = "\u2010\u2011\u2012\u2013\u2014\u2212"
_SIGNS = str.maketrans({",": "."} | dict.fromkeys(_TIMES, "x") | dict.fromkeys(_DASHES, "-") | dict.fromkeys(INVISIBLE))


def plain(name: str) -> str:
    """In lower case, with one kind of space, dash, times sign and decimal mark."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().translate(_SIGNS).split())


def folded(name: str) -> str:
    """What every spelling of a name has in common: `TR 20 × 2` and `Tr20x2`, or `Jaw-Width` and `jaw_width`."""
    return re.sub(r"[ _-]", "", plain(name))


def matching(name: str, known: Collection[str]) -> str | None:
    """The one of `known` that `name` spells. Names that differ only in their spelling must be given exactly."""
    if name in known:
        return name
    wanted = folded(name)
    found = [each for each in known if folded(each) == wanted]
    return found[0] if len(found) == 1 else None


def listed(what: str, name: str, known: Collection[str]) -> str:
    """As `matching`, but an unknown name is refused."""
    if (found := matching(str(name), known)) is None:
        raise unknown(what, str(name), known)
    return found
