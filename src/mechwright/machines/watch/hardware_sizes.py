"""The sizes of the movement's screws, steady pins and jewels, and the play of a pivot. Needs no CAD kernel."""

import math
from typing import NamedTuple

import mechwright as mw


class Head(NamedTuple):
    """Of a slotted screw. `bevel` is also that of its point."""

    diameter: float
    height: float
    bevel: float
    slot_width: float
    slot_depth: float


M1 = mw.MetricThread("M1", diameter=1.0, pitch=0.25, tap_drill=0.75, clearance_hole=1.1)  # drawn at its tap drill
CHEESE_HEAD = Head(diameter=1.9, height=0.5, bevel=0.08, slot_width=0.22, slot_depth=0.28)
COUNTERBORE = 2.05
SCREW_DEPTH = 1.0  # into the plate
STEADY_PIN = 0.7  # diameter
PIN_DEPTH = 0.8  # into the plate
PIN_GRIP = 1.2  # in a bridge's foot

END_SHAKE = 0.04  # the whole travel along the arbor, which is drawn halfway
SIDE_SHAKE = 0.012  # the hole's diameter less the pivot's
JEWEL_BLANKS = {0.16: (1.0, 0.3), 0.4: (1.4, 0.4), math.inf: (2.0, 0.5)}  # greatest pivot: diameter and thickness


class JewelSize(NamedTuple):
    """A pierced jewel for a pivot of diameter `pivot`."""

    pivot: float
    diameter: float
    thickness: float


def jewel_for(pivot: float) -> JewelSize:
    """The smallest blank that takes this pivot."""
    return next(JewelSize(pivot, *blank) for greatest, blank in JEWEL_BLANKS.items() if pivot <= greatest)
