"""How far the sliding pinion has moved, and the shape that this gives the yoke spring."""

import cmath
import math

from scipy.optimize import brentq

import mechwright as mw
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.motions import STEM_OUT, winding_pinion_angle
from mechwright.mechanics.bent_line import bent_line

SPRING_STEP = 0.09  # of the sliding pinion, from one shape of the spring to the next
BENDS = (2.4, 3.3)  # radians, between which the spring's bend is sought


def slider_shift(stem: float, crown: float, rotor: float) -> float:
    """Inward from rest. Flat ramps that have turned δ past each other part by H sin(δ/2) / sin(p/2) at their rim."""
    if stem == STEM_OUT:
        return size.SLIDER_TRAVEL
    slip = (round(winding_pinion_angle(stem, crown, rotor) - crown, 9) + size.DOG_PLAY) % size.DOG_PITCH
    lift = size.DOG_HEIGHT * math.sin(math.radians(slip / 2)) / math.sin(math.radians(size.DOG_PITCH / 2))
    return max(0.0, lift + size.TOUCH - (size.SLIDER_BACK - 2 * size.DOG_MIDDLE))


def yoke_angle(stem: float, crown: float, rotor: float) -> float:
    return math.degrees(size.swing(size.YOKE_PIVOT, size.YOKE_FINGER, slider_shift(stem, crown, rotor)))


def spring_state(stem: float, crown: float, rotor: float) -> float:
    """The shift, rounded away from the yoke."""
    return round(SPRING_STEP * math.ceil(slider_shift(stem, crown, rotor) / SPRING_STEP - 1e-9), 6)


def spring_line(shift: float) -> list[mw.Vertex]:
    """The wire's centre line from `SPRING_START`. Its bend keeps its length, and closes to clear the yoke."""

    def line(bend: float) -> list[mw.Vertex]:
        legs = (size.FIXED_LEG, 0), (size.BEND_LENGTH, bend), (size.LIVE_LEG, 0)
        return bent_line(size.SPRING_START, 1j, [*legs, (size.CURL_RADIUS * size.CURL, size.CURL)])

    def gap(bend: float) -> float:
        curl_centre = mw.end_of(line(bend)[-2]) - cmath.rect(size.CURL_RADIUS, bend)
        beside = ((curl_centre - size.YOKE_PIVOT) / size.yoke_direction(shift)).imag
        return beside - size.CURL_RADIUS - (size.WIRE + size.YOKE_WIDTH) / 2 - size.TOUCH

    return line(brentq(gap, *BENDS))
