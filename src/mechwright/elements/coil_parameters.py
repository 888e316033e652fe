"""The parameters of a compression spring. Importing this needs no CAD kernel."""

from typing import Literal

from mechwright.mechanics.coil_spring import CoilSpring
from mechwright.model.designations import MaterialName
from mechwright.model.parameters import Parameters, choice, number

__all__ = ["SPRING_STEEL", "CoilParameters", "CompressionSpringParameters"]

SPRING_STEEL = "54SiCr6 spring wire"
"""The name of the material that coil springs have by default."""


class CoilParameters(Parameters):
    """The sizes of a compression spring. `coil()` gives the spring, or raises InputError if it cannot be coiled."""

    wire: float = number(6.3, "mm", "diameter of the wire", 0.2, 20)
    mean_diameter: float = number(32.6, "mm", "of the coils, at the wire's centre", 1, 250)
    free_length: float = number(130.0, "mm", "length without load", 2, 1000)
    active_coils: float = number(9.5, "", "coils that spring; a closed one is added at each end", 2, 60)

    def coil(self) -> CoilSpring:
        spring = CoilSpring(self.wire, self.mean_diameter, self.free_length, self.active_coils)
        spring.require_coilable()
        return spring


class CompressionSpringParameters(CoilParameters):
    """A compression spring's sizes, with its travel, seating and material."""

    travel: float | Literal["auto"] = number("auto", "mm", "working travel; auto is 80% of the greatest", 0.01, 1000)
    seating: float = number(0.5, "", "buckling length over length: 0.5 between guided plates, 1 between pivots", 0.5, 2)
    material: MaterialName = choice(SPRING_STEEL, "of the wire")
