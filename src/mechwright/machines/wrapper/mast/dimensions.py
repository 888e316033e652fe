"""The mast as plain numbers, in a frame that stands on the floor under its middle.

In plan it is two pairs of tubes, one behind the other, with a screw in the slot of each pair.
"""

import mechwright as mw
from mechwright.machines.wrapper.turntable.dimensions import MAST_FACE

TUBE_WIDTH = 40.0  # along Y
TUBE_DEPTH = 70.0
TUBE_WALL = 3.0
TUBE_CORNER = 6.0
TUBE_OVER_THREAD = 220.0
SLOT = 62.0
SCREW_SPACING = 212.0
SCREW_X = mw.centred(SCREW_SPACING)
TUBE_Y = mw.centred(SLOT + TUBE_WIDTH)
FLANK = SLOT / 2 + TUBE_WIDTH
HALF_DEPTH = (SCREW_SPACING + TUBE_DEPTH) / 2
THROAT = 2.0  # of every weld, to suit the tubes' wall

# A bracket is a short length of box section, open along Y, with a gear motor inside. A third carries the feet's tails.
BRACKET_SIZE = 200.0  # in plan
BRACKET_HEIGHT = 190.0
BRACKET_WALL = 10.0
BRACKET_X = (*SCREW_X, 570.0)  # the last has its wall under the stiffeners
BRACKET_TOP = MAST_FACE + BRACKET_HEIGHT
DECK_SCREWS = tuple((x, y) for x in (-75.0, 75.0) for y in (-85.0, 85.0))
DECK_X = (-210.0, 760.0)
DECK_WIDTH = 240.0

FOOT_X = (-210.0, 740.0)
FOOT_WIDTH = 60.0
FOOT_THICKNESS = 8.0
FOOT_SCREW_X = (-80.0, 80.0)  # from a bracket's middle
TUBE_START = BRACKET_TOP + FOOT_THICKNESS
STIFFENER_WIDTH = 42.0
STIFFENER_LENGTH = 370.0
STIFFENER_THICKNESS = 10.0
STIFFENER_RISE = 150.0

TIE_LENGTH = 262.0
TIE_HEIGHT = 50.0
TIE_THICKNESS = 10.0
TIE_LEVELS = 4
WEB_THICKNESS = 3.0
CAP_THICKNESS = 5.0
GUARD_THICKNESS = 1.0
GUARD_SCREW_X = (-45.0, 45.0)

THREAD_START = 450.0
COLLAR = 8.0  # of the screw, between its thread and the thrust bearing
THRUST_BEARING = mw.bearing("NKX 30")
SEAT_HEIGHT = 30.0
