"""Roller chains to ISO 606."""

from dataclasses import dataclass

from mechwright.errors import unknown
from mechwright.standards.spelling import plain
from mechwright.standards.tables import read_table

__all__ = ["roller_chain"]


@dataclass(frozen=True)
class RollerChain:
    designation: str
    pitch: float
    roller_diameter: float
    inner_width: float
    breaking_load: float
    mass_per_metre: float
    pin_diameter: float
    plate_height: float
    inner_link_width: float
    pin_length: float

    @property
    def tooth_width(self) -> float:
        """Of a sprocket for this chain."""
        return round((0.93 if self.pitch <= 12.7 else 0.95) * self.inner_width, 1)


def roller_chain(designation: str) -> RollerChain:
    """By a designation such as 12B, 12 b or 12B-1."""
    table = {row["designation"]: row for row in read_table("iso606_chains")}
    name = plain(designation).replace(" ", "").upper().removeprefix("ISO").removesuffix("-1").replace("-", "").zfill(3)
    if name not in table:
        raise unknown("chain", designation, table)
    return RollerChain(name, **{key: float(value) for key, value in table[name].items() if key != "designation"})
