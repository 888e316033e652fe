"""The mainspring's checks, beside its element."""

from mechwright.strength.mainsprings import mainspring

__all__ = ["mainspring_results"]

mainspring_results = mainspring
"""Another name for `mw.strength.mainspring`."""
