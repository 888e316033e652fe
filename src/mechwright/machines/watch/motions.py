"""The movement's joints, and the angles in degrees that follow from them.

A pose has no memory: the crown and the rotor have each turned straight from rest to where they stand.
"""

from collections.abc import Callable

import mechwright as mw
from mechwright.machines.watch.automatic.dimensions import RATCHET_PER_ROTOR
from mechwright.machines.watch.winding.dimensions import PINION_TEETH, RATCHET

STEM_IN = 0.0
STEM_OUT = 1.0

TIME = mw.Joint("time", 0, 12 * 3600, 0, "s")
STEM = mw.Joint("stem", STEM_IN, STEM_OUT, STEM_IN, "", stops=(STEM_IN, STEM_OUT))
CROWN = mw.Joint("crown", -360, 360, 0, "deg")  # positive is clockwise as seen from outside, which is about +X
ROTOR = mw.Joint("rotor", -360, 360, 0, "deg")
JOINTS = (TIME, STEM, CROWN, ROTOR)

WINDING_JOINTS = ("stem", "crown", "rotor")  # the arguments of each angle that follows the ratchet wheel
SETTING_JOINTS = ("time", "stem", "crown")  # and of each that follows the cannon pinion

CROWN_RATIO = PINION_TEETH / RATCHET.teeth  # turns of the ratchet wheel for one of the crown
SETTING_RATIO = 16 / 15  # turns of the cannon pinion for one of the crown

Angle = Callable[..., float]


def spin(joints: tuple[str, ...], angle: Angle, ratio: float = 1.0, about: mw.Vector = mw.ORIGIN) -> mw.Motion:
    """A turn about Z by `ratio` times an angle that several joints set."""
    return mw.Motion(joints, lambda *values: mw.turned(mw.Z, ratio * angle(*values), about))


def wound(stem: float, crown: float, rotor: float) -> float:
    """How far the ratchet wheel has been wound. It is never negative."""
    by_hand = max(crown, 0.0) if stem == STEM_IN else 0.0
    return CROWN_RATIO * by_hand + RATCHET_PER_ROTOR * abs(rotor)


ARBOR_MOTION = spin(WINDING_JOINTS, wound, -1)  # of the ratchet wheel and the barrel arbor, which wind clockwise


def winding_pinion_angle(stem: float, crown: float, rotor: float) -> float:
    """About +X. It is the crown's angle for as long as only the crown winds."""
    return wound(stem, crown, rotor) / CROWN_RATIO


def cannon_slip(stem: float, crown: float) -> float:
    """Of the cannon pinion on the centre arbor, about +Z. The winding sense sets the hands forward."""
    return SETTING_RATIO * crown if stem == STEM_OUT else 0.0
