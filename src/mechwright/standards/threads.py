"""ISO 2904 metric trapezoidal threads by designation."""

import math
import re
from dataclasses import dataclass
from enum import StrEnum

from mechwright.errors import InputError
from mechwright.runtime.cache import cached
from mechwright.standards.spelling import plain
from mechwright.standards.tables import read_table

__all__ = ["FLANK_ANGLE"]

FLANK_ANGLE = 15.0
"""The angle of each flank of a trapezoidal thread to the radius, in degrees."""

MOST_STARTS = 8
LEAST_DIAMETER_IN_PITCHES = 2.75  # Tr22x8 is the coarsest that the standard lists

_SIZE = r"(\d+(?:\.\d+)?)"
_DESIGNATION = re.compile(rf"TR[ -]*{_SIZE} *X *{_SIZE} *(?:\( *P *{_SIZE} *\)|P *{_SIZE})?(?: ?MM)?[ -]*(LH|RH)?")


class Hand(StrEnum):
    RIGHT = "right"
    LEFT = "left"

    @property
    def sign(self) -> int:
        """1 if the thread rises as it runs anticlockwise about its axis, else −1."""
        return 1 if self is Hand.RIGHT else -1


@dataclass(frozen=True)
class TrapezoidalThread:
    """Basic dimensions in mm. `diameter` is the nominal d, and `crest_clearance` is ac."""

    diameter: float
    pitch: float
    crest_clearance: float
    starts: int = 1
    hand: Hand = Hand.RIGHT

    @property
    def designation(self) -> str:
        pitch = f"(P{self.pitch:g})" if self.starts > 1 else ""
        return f"Tr{self.diameter:g}x{self.lead:g}{pitch}{' LH' if self.hand is Hand.LEFT else ''}"

    @property
    def lead(self) -> float:
        return self.starts * self.pitch

    @property
    def flank_height(self) -> float:
        """H1, over which the flanks of screw and nut bear on each other."""
        return self.pitch / 2

    @property
    def pitch_diameter(self) -> float:
        """d2 and D2."""
        return self.diameter - self.flank_height

    @property
    def core_diameter(self) -> float:
        """d3."""
        return self.nut_minor_diameter - 2 * self.crest_clearance

    @property
    def nut_minor_diameter(self) -> float:
        """D1."""
        return self.diameter - self.pitch

    @property
    def nut_major_diameter(self) -> float:
        """D4."""
        return self.diameter + 2 * self.crest_clearance

    @property
    def mean_section(self) -> float:
        """The screw's volume for each mm of its length, in mm²."""
        root, middle, crest = self.core_diameter / 2, self.pitch_diameter / 2, self.diameter / 2
        taper = 2 * math.tan(math.radians(FLANK_ANGLE)) / self.pitch
        ridge = (0.5 + taper * middle) * (crest**2 - root**2) - 2 / 3 * taper * (crest**3 - root**3)
        return math.pi * (root**2 + ridge)

    @property
    def listed(self) -> bool:
        """Whether ISO 2902 pairs this diameter with this pitch. Others are made to order."""
        return self.pitch in listed_pitches().get(self.diameter, ())


@cached
def listed_pitches() -> dict[float, tuple[float, ...]]:
    """The pitches that ISO 2902 gives for each diameter."""
    return {float(row["diameter"]): tuple(map(float, row["pitches"].split())) for row in read_table("iso2904_threads")}


def trapezoidal(designation: str) -> TrapezoidalThread:
    """Reads `Tr20x2`, `Tr20x4(P2)` for two starts, and `Tr20x2 LH` for a left hand, in any case and spacing.

    Any diameter of the series may take any pitch of the series that leaves it a core.
    """
    if not (match := _DESIGNATION.fullmatch(plain(designation).upper())):
        raise InputError(f"'{designation}' is not a trapezoidal thread; write it as Tr20x2, Tr20x4(P2) or Tr20x2 LH")
    sizes = match[1], match[2], match[3] or match[4] or match[2]
    diameter, lead, pitch = (float(size) for size in sizes)
    if diameter not in listed_pitches():
        nearest = sorted(sorted(listed_pitches(), key=lambda listed: abs(listed - diameter))[:2])
        raise InputError(f"{designation}: ISO 2904 has no Ø{diameter:g}; the nearest are {_either(nearest, 'and')}")
    usual = f"Ø{diameter:g} usually has a pitch of {_either(list(listed_pitches()[diameter]), 'or')}"
    clearances = {float(row["pitch"]): float(row["crest_clearance"]) for row in read_table("iso2904_clearances")}
    if pitch not in clearances:
        raise InputError(f"{designation}: ISO 2904 has no pitch of {pitch:g} for these diameters; {usual}")
    if diameter < LEAST_DIAMETER_IN_PITCHES * pitch:
        raise InputError(f"{designation}: a pitch of {pitch:g} leaves too thin a core; {usual}")
    if (starts := lead / pitch) not in range(1, MOST_STARTS + 1):
        raise InputError(f"{designation}: the lead must be a whole number of pitches, from 1 to {MOST_STARTS}")
    hand = Hand.LEFT if match[5] == "LH" else Hand.RIGHT
    return TrapezoidalThread(diameter, pitch, clearances[pitch], int(starts), hand)


def _either(sizes: list[float], word: str) -> str:
    *others, last = (f"{size:g}" for size in sizes)
    return f"{', '.join(others)} {word} {last}" if others else last
