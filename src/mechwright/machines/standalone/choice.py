"""Sizes that may be left to the design."""

import mechwright as mw


def size_or_usual(root: mw.Group, key: str, given: float | str, usual: float) -> float:
    """The given size, or for "auto" the usual one, which the group then reports as chosen."""
    if isinstance(given, str):
        root.chose(key, usual)
        return usual
    return given
