"""A mainspring in its barrel: the handbook formulas, and its shape at any state of wind."""

import math
from dataclasses import dataclass
from functools import cached_property

from scipy.optimize import brentq

from mechwright.errors import InputError
from mechwright.mechanics.outline import Outline
from mechwright.mechanics.spiral import CentreLine, Piece, arcs_through, centre_line
from mechwright.mechanics.spiral_hairspring import stiffness

__all__ = ["EYE_END", "EYE_HEIGHT", "EYE_START", "Mainspring", "Winding", "half_area_length"]

COIL_GAP = 0.15  # thicknesses between the drawn coils
# Degrees. Neither end, with the lead that joins it to the pack of coils, may pass a turn, or it would cross the pack.
ON_ARBOR = 90.0
INNER_LEAD = 270.0
OUTER_LEAD = 160.0
BRIDLE = 200.0
EYE_START = 15.0
"""Where the eye for the arbor's hook starts, in degrees from the inner end."""

EYE_END = 28.0
"""Where the eye for the arbor's hook ends, in degrees from the inner end."""

EYE_HEIGHT = 0.4
"""The eye's height, as a share of the strip's."""


def half_area_length(barrel_radius: float, arbor_radius: float, thickness: float) -> float:
    """The length that gives the most turns."""
    return math.pi * (barrel_radius**2 - arbor_radius**2) / (2 * thickness)


@dataclass(frozen=True)
class Winding:
    """What a spring gives if its coils touch and do not rub. `hours_per_turn` is the barrel's. N, mm and MPa."""

    barrel_radius: float
    arbor_radius: float
    thickness: float
    height: float
    length: float
    modulus: float
    free_coils: float
    hours_per_turn: float

    @property
    def wound_coils(self) -> float:
        return (math.sqrt(self.arbor_radius**2 + self._area / math.pi) - self.arbor_radius) / self.thickness

    @property
    def run_down_coils(self) -> float:
        return (self.barrel_radius - math.sqrt(self.barrel_radius**2 - self._area / math.pi)) / self.thickness

    @property
    def turns(self) -> float:
        """Of the barrel. A spring with many free coils goes slack before it reaches the wall."""
        return max(0.0, self.wound_coils - max(self.run_down_coils, self.free_coils))

    @property
    def reserve(self) -> float:
        return self.turns * self.hours_per_turn

    def wound_turns(self, hours: float = 0.0) -> float:
        """From the free shape, that long after a full wind."""
        return max(0.0, self.wound_coils - self.free_coils - min(hours / self.hours_per_turn, self.turns))

    def torque(self, hours: float = 0.0) -> float:
        """On the drum, that long after a full wind. Once the spring has run down, the wall takes it all."""
        rate = stiffness(self.modulus, self.height, self.thickness, self.length)
        return rate * math.tau * self.wound_turns(hours) if hours <= self.reserve else 0.0

    @property
    def stress(self) -> float:
        """At full wind."""
        return self.modulus * self.thickness * math.pi * self.wound_turns() / self.length

    @property
    def _area(self) -> float:
        return self.length * self.thickness


@dataclass(frozen=True)
class Mainspring:
    """It starts on +X and grows anticlockwise, so it drives the drum clockwise and is wound clockwise.

    The inner end hugs the arbor and the bridle lies on the wall. Between them is a pack of coils, which `wind` moves
    from the wall (0) to the arbor (1). The bridle counts in the length, and is `bridle` times as thick as the strip.
    """

    thickness: float
    height: float
    length: float
    barrel_diameter: float
    arbor_diameter: float
    wind: float = 1.0
    bridle: float = 1.0

    def __post_init__(self) -> None:
        if min(self.thickness, self.height, self.arbor_diameter) <= 0 or not 0 <= self.wind <= 1 or self.bridle < 1:
            raise InputError("a mainspring needs positive sizes, a wind of 0 to 1 and a bridle no thinner than itself")
        if self._most_coils <= 2:
            raise InputError(
                f"arbor_diameter: Ø{self.arbor_diameter:g} leaves no room in a barrel of Ø{self.barrel_diameter:.4g} "
                f"for coils {self.thickness:g} mm thick"
            )
        shortest, longest = self._line(1, self._room(1)).length, self._line(self._most_coils, 0).length
        if not shortest < self.length < longest:
            raise InputError(
                f"length: a mainspring of {self.length:.4g} mm does not fit its barrel, which takes "
                f"{math.ceil(shortest)} to {math.floor(longest)} mm at a thickness of {self.thickness:g}"
            )

    @property
    def pitch(self) -> float:
        return (1 + COIL_GAP) * self.thickness

    @cached_property
    def centre_line(self) -> CentreLine:
        wound = brentq(lambda coils: self._line(coils, 0).length - self.length, 1, self._most_coils)
        down = brentq(lambda coils: self._line(coils, self._room(coils)).length - self.length, 1, self._most_coils)
        coils = down + self.wind * (wound - down)
        margin = self.thickness  # keeps the root inside the bracket at both ends of the wind
        lift = brentq(lambda lift: self._line(coils, lift).length - self.length, -margin, self._room(coils) + margin)
        return self._line(coils, lift)

    def outline(self) -> Outline:
        line, half = self.centre_line, self.thickness / 2
        start = line.joints[-2]
        bridle, strip = line.face(-half - self._bridle_step)[start:], line.face(-half)[: start + 1]
        return arcs_through(line.face(half)) + arcs_through(bridle[::-1]) + arcs_through(strip[::-1])

    @property
    def _first_radius(self) -> float:
        return (self.arbor_diameter + self.thickness) / 2

    @property
    def _last_radius(self) -> float:
        return (self.barrel_diameter - self.thickness) / 2

    @property
    def _bridle_step(self) -> float:
        return (self.bridle - 1) * self.thickness

    @property
    def _most_coils(self) -> float:
        """In the pack. The ends and their leads take a turn each."""
        return (self._last_radius - self._bridle_step - self._first_radius) / self.pitch - 2

    def _room(self, coils: float) -> float:
        return (self._most_coils - coils) * self.pitch

    def _line(self, coils: float, lift: float) -> CentreLine:
        """With a pack of that many coils, standing `lift` further out than when wound tight."""
        pack = self._first_radius + self.pitch + lift
        pieces = [
            Piece(ON_ARBOR, self._first_radius, 0),
            Piece(INNER_LEAD, pack, self.pitch, bend=True),
            Piece(360 * coils, pack + coils * self.pitch, self.pitch),
            Piece(OUTER_LEAD, self._last_radius, 0, bend=True),
            Piece(BRIDLE, self._last_radius, 0),
        ]
        return centre_line(self._first_radius, 0, pieces)
