"""The movement's joints, and the angles in degrees that follow from them. Needs no CAD kernel.

A pose has no memory: the crown and the rotor have each turned straight from rest to where they stand.
"""

import mechwright as mw
from mechwright.machines.watch.automatic.dimensions import RATCHET_PER_ROTOR
from mechwright.machines.watch.winding.dimensions import CROWN_WHEEL, PINION_TEETH, RATCHET

STEM_IN, STEM_OUT = 0.0, 1.0

TIME = mw.Joint("time", 0, 12 * 3600, 0, "s")
STEM = mw.Joint("stem", STEM_IN, STEM_OUT, STEM_IN, "", stops=(STEM_IN, STEM_OUT))
CROWN = mw.Joint("crown", -360, 360, 0, "deg")  # positive is clockwise as seen from outside, which is about +X
ROTOR = mw.Joint("rotor", -360, 360, 0, "deg")
JOINTS = (TIME, STEM, CROWN, ROTOR)

WINDING_JOINTS = ("stem", "crown", "rotor")
"""The arguments of each angle that follows the ratchet wheel."""

# Turns of the ratchet wheel for one of the crown, and for one of the rotor.
CROWN_RATIO = PINION_TEETH / RATCHET.teeth
ROTOR_RATIO = RATCHET_PER_ROTOR

SETTING_RATIO = 16 / 15  # turns of the cannon pinion for one of the crown


def wound(stem: float, crown: float, rotor: float) -> float:
    """How far the ratchet wheel has been wound. It is never negative."""
    by_hand = max(crown, 0.0) if stem == STEM_IN else 0.0
    return CROWN_RATIO * by_hand + ROTOR_RATIO * abs(rotor)


def ratchet_angle(stem: float, crown: float, rotor: float) -> float:
    """Of the ratchet wheel and the barrel arbor, about +Z: they wind clockwise."""
    return -wound(stem, crown, rotor)


def crown_wheel_angle(stem: float, crown: float, rotor: float) -> float:
    """About +Z."""
    return wound(stem, crown, rotor) * RATCHET.teeth / CROWN_WHEEL.teeth


def winding_pinion_angle(stem: float, crown: float, rotor: float) -> float:
    """About +X. It is the crown's angle for as long as only the crown winds."""
    return wound(stem, crown, rotor) / CROWN_RATIO


def cannon_slip(stem: float, crown: float) -> float:
    """Of the cannon pinion on the centre arbor, about +Z. The winding sense sets the hands forward."""
    return SETTING_RATIO * crown if stem == STEM_OUT else 0.0
