"""The tooth form of ISO 606, midway between the standard's least and greatest gap."""

import cmath
import math
from dataclasses import dataclass

from mechwright.errors import InputError
from mechwright.mechanics.outline import Arc, Outline, Vertex, patterned
from mechwright.mechanics.plane import arc_middle
from mechwright.standards.chains import RollerChain

__all__ = ["TEETH", "Sprocket"]

TEETH = (9, 150)
"""The least and the greatest number of teeth, by ISO 606."""


@dataclass(frozen=True)
class Sprocket:
    """`clearance` sets each seat and flank back by so many mm. The tips stay where they are."""

    chain: RollerChain
    teeth: int
    clearance: float = 0.0

    def __post_init__(self) -> None:
        if not TEETH[0] <= self.teeth <= TEETH[1]:
            raise InputError(f"teeth: ISO 606 covers {TEETH[0]} to {TEETH[1]}, not {self.teeth}")
        if self.clearance and cmath.phase(self._flank()[2]) >= math.pi / self.teeth:
            raise InputError(
                f"a clearance of {self.clearance:g} mm leaves no tips on teeth for {self.chain.designation}; "
                "choose a larger chain, or lower profile.clearance"
            )

    @property
    def pitch_diameter(self) -> float:
        return self.chain.pitch / math.sin(math.pi / self.teeth)

    @property
    def root_diameter(self) -> float:
        return self.pitch_diameter - self.chain.roller_diameter - 2 * self.clearance

    @property
    def tip_diameter(self) -> float:
        least, greatest = 1 - 1.6 / self.teeth, 1.25
        return self.pitch_diameter - self.chain.roller_diameter + self.chain.pitch * (least + greatest) / 2

    @property
    def seat_radius(self) -> float:
        roller = self.chain.roller_diameter
        return 0.505 * roller + 0.069 * roller ** (1 / 3) / 2 + self.clearance

    @property
    def seat_angle(self) -> float:
        return 130 - 90 / self.teeth

    @property
    def flank_radius(self) -> float:
        least, greatest = 0.12 * (self.teeth + 2), 0.008 * (self.teeth**2 + 180)
        return self.chain.roller_diameter * (least + greatest) / 2 - self.clearance

    @property
    def width(self) -> float:
        """Of the teeth, which run between the chain's inner plates."""
        return min(self.chain.tooth_width, self.chain.inner_width - 2 * self.clearance)

    def outline(self) -> list[Vertex]:
        """Anticlockwise, with the first gap centred on +X."""
        corner = self._flank()[2]
        return self._outline(corner, cmath.rect(abs(corner), math.pi / self.teeth))

    def stub_outline(self) -> list[Vertex]:
        """As `outline`, with each tooth cut straight across at the middle of its flanks."""
        return self._outline(arc_middle(*self._flank()), None)

    def tip(self) -> tuple[complex, complex]:
        """What a stub lacks, for a tooth centred on +X: the middle and the end of its flank on +Y."""
        centre, seat_end, corner = self._flank()
        turn = cmath.rect(1, math.pi / self.teeth)
        return arc_middle(centre, seat_end, corner).conjugate() * turn, corner.conjugate() * turn

    def _flank(self) -> tuple[complex, complex, complex]:
        """The centre, start and end of the flank that rises from the first gap toward +Y."""
        tip_radius = self.tip_diameter / 2
        outward = cmath.rect(1, math.pi - math.radians(self.seat_angle) / 2)
        seat_end = self.root_diameter / 2 + self.seat_radius * (1 + outward)
        centre = seat_end + self.flank_radius * outward
        reach = abs(centre)
        opening = math.acos((tip_radius**2 + reach**2 - self.flank_radius**2) / (2 * tip_radius * reach))
        return centre, seat_end, cmath.rect(tip_radius, cmath.phase(centre) - opening)

    def _outline(self, corner: complex, crown: complex | None) -> list[Vertex]:
        """The flanks end at `corner`. The top of a tooth is an arc through `crown`, or else a line."""
        (centre, seat_end, _), step = self._flank(), math.tau / self.teeth
        flank_middle = arc_middle(centre, seat_end, corner)
        next_corner = corner.conjugate() * cmath.rect(1, step)
        one_pitch: Outline = [
            Arc(flank_middle.conjugate(), seat_end.conjugate()),
            Arc(complex(self.root_diameter / 2), seat_end),
            Arc(flank_middle, corner),
            next_corner if crown is None else Arc(crown, next_corner),
        ]
        return patterned(one_pitch, self.teeth)
