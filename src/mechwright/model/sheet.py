"""A sheet part as its flat blank and its bends. Importing this needs no CAD kernel.

The blank lies in the XY plane and the sheet fills z = 0 to its thickness.
"""

import math
from dataclasses import dataclass

from mechwright.errors import InputError
from mechwright.mechanics.contours import area
from mechwright.mechanics.outline import Outline, segments
from mechwright.mechanics.plane import Point

__all__ = ["square_deduction"]


@dataclass(frozen=True)
class Hole:
    """A round hole in a sheet's blank."""

    centre: Point
    diameter: float

    def __post_init__(self) -> None:
        if not self.diameter > 0:
            raise InputError(f"a hole's diameter must be positive, not {self.diameter:g}")


@dataclass(frozen=True)
class Bend:
    """The line from `start` to `end` runs along the middle of the bend, from edge to edge of the blank.

    What lies to its left turns by `angle` degrees: toward +Z if that is positive. `radius` is the inner one.
    The layer that keeps its length lies `k_factor` of the thickness from the inner face.
    """

    start: Point
    end: Point
    angle: float
    radius: float
    k_factor: float

    def __post_init__(self) -> None:
        if not self.length > 0:
            raise InputError(f"the bend line at {self.start} has no length")
        if not 0 < abs(self.angle) <= 180:
            raise InputError(f"a bend's angle must be up to 180° either way and not zero, not {self.angle:g}")
        if not self.radius > 0:
            raise InputError(f"a bend's inner radius must be positive, not {self.radius:g}")
        if not 0 < self.k_factor <= 0.5:
            raise InputError(f"a bend's K factor must be over 0 and at most 0.5, not {self.k_factor:g}")

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    def allowance(self, thickness: float) -> float:
        """The width of the strip of the blank that the bend uses up."""
        return math.radians(abs(self.angle)) * (self.radius + self.k_factor * thickness)


@dataclass(frozen=True)
class Sheet:
    """`cutouts` are the openings that are not round. The region that no bend turns stays where the blank lies."""

    outline: Outline
    thickness: float
    bends: tuple[Bend, ...] = ()
    holes: tuple[Hole, ...] = ()
    cutouts: tuple[Outline, ...] = ()

    def __post_init__(self) -> None:
        if not self.thickness > 0:
            raise InputError(f"a sheet's thickness must be positive, not {self.thickness:g}")
        object.__setattr__(self, "outline", tuple(self.outline))
        object.__setattr__(self, "cutouts", tuple(map(tuple, self.cutouts)))

    @property
    def area(self) -> float:
        """Of the blank, less its openings, in mm²."""
        holes = sum(math.pi * hole.diameter**2 / 4 for hole in self.holes)
        return _area(self.outline) - holes - sum(map(_area, self.cutouts))


def square_deduction(thickness: float, radius: float, k_factor: float) -> float:
    """How much shorter the blank is than the two outside lengths that meet in a bend of 90°."""
    return 2 * (radius + thickness) - math.pi / 2 * (radius + k_factor * thickness)


def _area(outline: Outline) -> float:
    return abs(area(segments(outline)))
