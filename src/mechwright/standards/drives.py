"""Motors and gear reducers. The rows are typical figures, not one maker's catalogue."""

import math
from dataclasses import dataclass, fields
from typing import Any

from mechwright.errors import InputError
from mechwright.runtime.cache import cached
from mechwright.standards.tables import read_table

__all__ = ["Motor", "Reducer", "motor", "motors", "reducer_ratios", "reducers"]


@dataclass(frozen=True)
class Motor:
    """Power in W, speed in rpm, mass in kg. `foot_setback` and `length` run back from the shaft's shoulder."""

    frame: str
    power: float
    speed: float
    shaft_height: float
    foot_span: float
    foot_pitch: float
    foot_setback: float
    bolt: str
    shaft_diameter: float
    shaft_length: float
    diameter: float
    length: float
    mass: float

    @property
    def rated_torque(self) -> float:
        """In N·mm."""
        return 1000 * self.power / (self.speed * math.tau / 60)

    @property
    def designation(self) -> str:
        return f"IEC {self.frame} B3, {self.power / 1000:g} kW, {self.speed:g} rpm"


@dataclass(frozen=True)
class Reducer:
    """Output torque in N·mm, mass in kg. `length` runs between the shoulders of the two shafts."""

    size: str
    rated_torque: float
    centre_distance: float
    output_height: float
    length: float
    foot_span: float
    bolt: str
    output_diameter: float
    output_length: float
    input_diameter: float
    input_length: float
    mass: float


@cached
def motors() -> tuple[Motor, ...]:
    """Smallest first."""
    return _rows(Motor, "motors")


def motor(power: float) -> Motor:
    """The motor of this rated power in W."""
    for row in motors():
        if math.isclose(row.power, power):
            return row
    raise InputError(f"there is no {power:g} W motor; choose from {', '.join(f'{row.power:g}' for row in motors())}")


@cached
def reducers() -> tuple[Reducer, ...]:
    """Smallest first."""
    return _rows(Reducer, "reducers")


def reducer_ratios() -> tuple[float, ...]:
    """Smallest first."""
    return tuple(float(row["ratio"]) for row in read_table("reducer-ratios"))


def _rows(kind: Any, table: str) -> tuple[Any, ...]:
    return tuple(
        kind(**{field.name: field.type(row[field.name]) for field in fields(kind)})  # type: ignore[operator]
        for row in read_table(table)
    )
