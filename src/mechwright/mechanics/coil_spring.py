"""Helical compression springs of round wire with closed, ground ends. Lengths in mm, forces in N, stresses in MPa."""

import math
from dataclasses import dataclass

from mechwright.errors import InputError

END_COILS = 2
CLOSED_PITCH = 1.01  # wire diameters: closed coils are drawn slightly apart, since a solid may not touch itself
TIP_THICKNESS = 0.25  # wire diameters
WIRE_OVERSIZE = 1.01  # tolerance and coating
LEAST_COIL_GAP = 0.1  # wire diameters between active coils in service
GAP_PER_INDEX = 0.0015  # further wire diameters between them, for each (D / d)²
ALLOWED_SHEAR = 0.56  # of the wire's tensile strength, under a static load
LEAST_INDEX = 3.0  # D / d
GREATEST_INDEX = 20.0


@dataclass(frozen=True)
class CoilSpring:
    """Wound right-handed about Z, standing on z = 0."""

    wire: float
    mean_diameter: float
    free_length: float
    active_coils: float

    def require_coilable(self) -> None:
        if not (self.wire > 0 and self.active_coils >= 1):
            raise InputError("a spring needs a positive wire diameter and at least one active coil")
        if not LEAST_INDEX <= self.index <= GREATEST_INDEX:
            raise InputError(
                f"a spring's mean_diameter must be {LEAST_INDEX:g} to {GREATEST_INDEX:g} times its wire, "
                f"not {self.index:.3g}"
            )
        if self.greatest_travel <= 0:
            raise InputError(
                f"a free_length of {self.free_length:g} mm leaves the spring no travel: "
                f"{self.active_coils:g} active coils need over {self.free_length - self.greatest_travel:.4g} mm"
            )
        if self.pitch(self.free_length) > self.mean_diameter:
            raise InputError("the spring's pitch is over its mean_diameter: add active_coils or shorten free_length")

    @property
    def index(self) -> float:
        return self.mean_diameter / self.wire

    @property
    def outer_diameter(self) -> float:
        return self.mean_diameter + self.wire

    @property
    def inner_diameter(self) -> float:
        return self.mean_diameter - self.wire

    @property
    def end_height(self) -> float:
        """From a ground face to the wire's centre where the active coils start."""
        return (TIP_THICKNESS - 0.5 + CLOSED_PITCH) * self.wire

    @property
    def solid_length(self) -> float:
        """As drawn, with every coil closed."""
        return 2 * self.end_height + self.active_coils * CLOSED_PITCH * self.wire

    @property
    def greatest_travel(self) -> float:
        """It leaves the least sum of gaps of EN 13906-1, with the thickest wire and ends that are ground least."""
        gaps = self.active_coils * (GAP_PER_INDEX * self.index**2 + LEAST_COIL_GAP) * self.wire
        return self.free_length - WIRE_OVERSIZE * (self.active_coils + END_COILS) * self.wire - gaps

    @property
    def curvature_factor(self) -> float:
        """Bergsträsser's: the stress on the inside of the coil over the mean."""
        return (self.index + 0.5) / (self.index - 0.75)

    def pitch(self, length: float) -> float:
        return (length - 2 * self.end_height) / self.active_coils

    def rate(self, shear_modulus: float) -> float:
        """G d⁴ / (8 D³ n)."""
        return shear_modulus * self.wire**4 / (8 * self.mean_diameter**3 * self.active_coils)

    def stress(self, force: float) -> float:
        """8 F D / (π d³), before the curvature factor."""
        return 8 * force * self.mean_diameter / (math.pi * self.wire**3)

    def buckling_travel(self, poisson_ratio: float, seating: float) -> float:
        """The travel at which it buckles, or its free length if it never does.

        `seating` is the buckling length over the length: 0.5 between guided parallel plates, 1 between pivots.
        """
        ratio = 1 / (2 * (1 + poisson_ratio))
        stockiness = (math.pi * self.mean_diameter / (seating * self.free_length)) ** 2
        root = 1 - (1 - ratio) / (0.5 + ratio) * stockiness
        return self.free_length * (1.0 if root < 0 else 0.5 / (1 - ratio) * (1 - math.sqrt(root)))
