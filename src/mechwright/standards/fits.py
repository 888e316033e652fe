"""ISO 286 limits and fits. Sizes are in mm and deviations in µm; capitals are holes."""

import re
from dataclasses import dataclass

from mechwright.errors import InputError, unknown
from mechwright.standards.tables import read_table

__all__ = ["limits"]

CLEARANCE_LETTERS = ("a", "b", "c", "cd", "d", "e", "ef", "f", "fg", "g", "h")
TRANSITION_LETTERS = ("js", "j", "k", "m", "n")
INTERFERENCE_LETTERS = ("p", "r", "s", "t", "u", "v", "x", "y", "z", "za", "zb", "zc")
LETTERS = CLEARANCE_LETTERS + TRANSITION_LETTERS + INTERFERENCE_LETTERS
GRADES = range(1, 17)
GREATEST_SIZE = 3150
CORRECTED_SIZES = (3, 500)  # between these, a fine hole is shifted so that P7/h6 fits like H7/p6


def limits(size: float, tolerance: str) -> tuple[float, float]:
    """The upper and lower deviation: `limits(50, "H7")` is (25, 0)."""
    zone = _Zone.parse(size, tolerance)
    width = zone.width(zone.grade)
    if zone.letter == "js":
        return width / 2, -width / 2
    if zone.letter in CLEARANCE_LETTERS:
        gap = abs(zone.deviation(zone.letter))
        return (gap + width, gap) if zone.hole else (0 - gap, -gap - width)
    if zone.hole:
        upper = _hole_upper(zone)
        return upper, upper - width
    lower = _shaft_lower(zone)
    return lower + width, lower


def play(size: float, fit: str) -> tuple[float, float]:
    """The greatest and least play; interference is negative: `play(26, "H7/k6")` is (19, −15)."""
    hole, shaft = mates(fit)
    (hole_upper, hole_lower), (shaft_upper, shaft_lower) = limits(size, hole), limits(size, shaft)
    return hole_upper - shaft_lower, hole_lower - shaft_upper


def middle_size(size: float, tolerance: str) -> float:
    """Midway between the limits, in mm."""
    return size + sum(limits(size, tolerance)) / 2000


def mates(fit: str) -> tuple[str, str]:
    """The hole's tolerance and the shaft's. Case tells them apart; where both have one case, their order does."""
    found = re.fullmatch(r"([A-Za-z]+\d+)[/-]?([A-Za-z]+\d+)", "".join(str(fit).split()))
    if not found or (found[1].islower() and found[2].isupper()):
        raise InputError(f"'{fit}' is not a fit: write the hole in capitals, then the shaft, as in H7/k6")
    return found[1].upper(), found[2].lower()


@dataclass(frozen=True)
class _Zone:
    size: float
    letter: str
    grade: int
    hole: bool

    @classmethod
    def parse(cls, size: float, tolerance: str) -> "_Zone":
        if not (match := re.fullmatch(r"([a-z]+|[A-Z]+)([1-9][0-9]?)", "".join(str(tolerance).split()))):
            raise InputError(f"'{tolerance}' is not an ISO 286 tolerance: write a letter and a grade, as in H7 or k6")
        zone = cls(size, match[1].lower(), int(match[2]), match[1].isupper())
        if zone.letter not in LETTERS:
            raise unknown("ISO 286 letter", match[1], map(str.upper, LETTERS) if zone.hole else LETTERS)
        if zone.grade not in GRADES:
            raise InputError(f"{tolerance}: the grade must be {GRADES[0]} to {GRADES[-1]}")
        if not 0 < size <= GREATEST_SIZE:
            raise InputError(f"{tolerance}: ISO 286 covers sizes over 0 up to {GREATEST_SIZE} mm, not {size:g}")
        coarse = zone.letter in ("a", "b") or zone.grade >= 14 or (match[1] == "N" and zone.grade > 8)
        if size <= 1 and coarse:
            raise zone.undefined()
        return zone

    def width(self, grade: int) -> float:
        return self._look_up("iso286_grades", f"IT{grade}")

    def deviation(self, column: str) -> float:
        return self._look_up("iso286_deviations", column)

    def undefined(self) -> InputError:
        letter = self.letter.upper() if self.hole else self.letter
        return InputError(f"ISO 286 does not define {letter}{self.grade} at a size of {self.size:g} mm")

    def _look_up(self, table: str, column: str) -> float:
        row = next(row for row in read_table(table) if self.size <= float(row["up_to"]))
        if not row.get(column):
            raise self.undefined()
        return float(row[column])


def _shaft_lower(zone: _Zone) -> float:
    if zone.letter == "j":
        return zone.deviation(f"j{zone.grade}")
    if zone.letter == "k" and not 4 <= zone.grade <= 7:
        return 0.0
    return zone.deviation(zone.letter)


def _hole_upper(zone: _Zone) -> float:
    if zone.letter == "j":
        return zone.deviation(f"J{zone.grade}")
    mirrored = 0 - zone.deviation(zone.letter)
    fine = zone.grade <= (8 if zone.letter in TRANSITION_LETTERS else 7)
    if zone.letter == "k" and not fine and zone.size > CORRECTED_SIZES[0]:
        raise zone.undefined()
    if not CORRECTED_SIZES[0] < zone.size <= CORRECTED_SIZES[1]:
        return mirrored
    if not fine:
        return 0.0 if zone.letter == "n" else mirrored
    if zone.grade < 3:
        raise zone.undefined()
    if (zone.letter, zone.grade) == ("m", 6) and 250 < zone.size <= 315:
        return -9.0  # the standard's one exception to its rule, which gives −11
    return mirrored + zone.width(zone.grade) - zone.width(zone.grade - 1)
