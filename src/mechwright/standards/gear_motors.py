"""Gear motors. The rows are typical figures, not one maker's catalogue."""

from dataclasses import dataclass
from typing import Literal

from mechwright.runtime.cache import cached
from mechwright.standards.spelling import listed
from mechwright.standards.tables import read_table

__all__ = ["GearMotor", "gear_motor", "gear_motors", "smallest_gear_motor"]

Shaft = Literal["solid", "hollow"]


@dataclass(frozen=True)
class GearMotor:
    """Power in W, output speed in rpm, rated output torque in N·mm, mass in kg."""

    shaft: Shaft
    bolt: str
    speed: float
    rated_torque: float
    power: float
    shaft_diameter: float
    shaft_length: float
    flange: float
    bolt_circle: float
    spigot: float
    case_width: float
    case_length: float
    motor_diameter: float
    motor_length: float
    mass: float

    @property
    def name(self) -> str:
        """As a design file gives it: kW and rpm, such as 1.1kW-86."""
        return f"{self.power / 1000:g}kW-{self.speed:g}"

    @property
    def designation(self) -> str:
        rating = f"{self.power / 1000:g} kW, {self.speed:g} rpm, {self.rated_torque / 1000:g} N·m"
        return f"gear motor {rating}, {self.shaft} shaft Ø{self.shaft_diameter:g}, flange Ø{self.flange:g}"


@cached
def gear_motors(shaft: Shaft) -> tuple[GearMotor, ...]:
    """Weakest first, and of one power the slowest first."""
    words = ("shaft", "bolt", "speeds", "torques")
    return tuple(
        GearMotor(
            shaft,
            row["bolt"],
            float(speed),
            1000 * float(torque),
            **{key: float(value) for key, value in row.items() if key not in words},
        )
        for row in read_table("gear-motors")
        if row["shaft"] == shaft
        for speed, torque in zip(row["speeds"].split(), row["torques"].split(), strict=True)
    )


def gear_motor(shaft: Shaft, name: str) -> GearMotor:
    """The listed gear motor of this kind of shaft and name. Raises InputError for one that is not listed."""
    units = {unit.name: unit for unit in gear_motors(shaft)}
    return units[listed(f"{shaft}-shaft gear motor", name, units)]


def smallest_gear_motor(shaft: Shaft, speed: float, power: float, torque: float) -> GearMotor:
    """The weakest that gives at least this speed, power and torque; if none does, the nearest, for a check to fail."""

    def shortfall(unit: GearMotor) -> tuple[float, float]:
        return max(speed / unit.speed, 1), max(power / unit.power, torque / unit.rated_torque, 1)

    return min(gear_motors(shaft), key=shortfall)
