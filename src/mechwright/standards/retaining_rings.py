"""Retaining rings and their grooves, in mm."""

import math
from dataclasses import dataclass

from mechwright.errors import InputError
from mechwright.standards.tables import read_table

__all__ = ["RingSize", "ring_size"]


@dataclass(frozen=True)
class RingSize:
    """`edge_margin` is the least material beyond the groove. `back` and `lug` are the ring's radial widths."""

    standard: str
    diameter: float
    thickness: float
    groove_diameter: float
    groove_width: float
    edge_margin: float
    back: float
    lug: float

    @property
    def in_bore(self) -> bool:
        """False for a ring on a shaft."""
        return self.groove_diameter > self.diameter


def ring_size(diameter: float, *, in_bore: bool = False) -> RingSize:
    """The ring for a shaft (DIN 471) or for a bore (DIN 472) of this diameter."""
    standard, table = ("DIN 472", "din472_bore_rings") if in_bore else ("DIN 471", "din471_shaft_rings")
    rings = [RingSize(standard, **{key: float(value) for key, value in row.items()}) for row in read_table(table)]
    for ring in rings:
        if math.isclose(ring.diameter, diameter):
            return ring
    sizes = ", ".join(f"{ring.diameter:g}" for ring in rings)
    raise InputError(f"there is no {standard} ring for Ø{diameter:g}; choose from {sizes}")
