"""The turntable as plain numbers. The floor is at z = 0 and the table's axis is Z.

The base is a round pan with two arms: a trough for the chain on −X, and a deck for the mast on +X.
"""

from dataclasses import dataclass

import mechwright as mw

# The casting
PAN_RADIUS = 620.0
FLOOR, WALL, RIB = 12.0, 12.0, 12.0
RIM_TOP, RIB_TOP = 145.0, 56.0
HUB_DIAMETER, HUB_TOP = 200.0, 62.0
TROUGH_HALF_WIDTH = 230.0
TROUGH_END = -1400.0
DRIVE_FACE = 30.0  # the height of the pad that the drive's bracket stands on
MAST_FACE = 60.0  # the height of the deck that the mast's feet stand on
DECK, NECK_HALF_WIDTH = 16.0, 200.0
TAPPED_DEPTH = 25.0

COVER_THICKNESS, COVER_BOLT = 5.0, "M8"
COVER_TOP = RIM_TOP + COVER_THICKNESS

# The shaft, from the bottom up
SHAFT_DIAMETER, SHAFT_END = 60.0, 24.0
THRUST_BEARING, GUIDE_BEARING = "29412 E", "6012"
THRUST_SEAT = 18.0
CAP_REGISTER, CAP_FLANGE = 150.0, 10.0
COLLAR: mw.Span = (60.0, 68.0)
COLLAR_DIAMETER, SHOULDER_DIAMETER = 92.0, 70.0
GUIDE_SEAT: mw.Span = (70.0, 88.0)
SPROCKET_SEAT: mw.Span = (92.0, 137.0)
KEY_LENGTH = 40.0
TABLE_UNDERSIDE = 182.0
TABLE_HUB: mw.Span = (SPROCKET_SEAT[1], TABLE_UNDERSIDE)
TABLE_RECESS = 5.0  # the end of the shaft centres the table in it
FLANGE_DIAMETER, FLANGE_THICKNESS, TABLE_HUB_DIAMETER = 220.0, 16.0, 100.0
FLANGE_BOLT, FLANGE_BOLT_RADIUS, FLANGE_BOLT_ANGLES = "M10", 85.0, (0.0, 60.0, 120.0, 180.0, 240.0, 300.0)
HEAD_SINK = 0.5  # of a screw below a face that carries the load

# Both runs of the chain leave along −X, between these heights.
CHAIN_PLANE = 114.5
CHAIN_CORRIDOR: mw.Span = (92.0, 140.0)

ROLLER_CIRCLE_RADIUS = 500.0
ROLLER_ANGLES = (0.0, 72.0, 144.0, 216.0, 288.0)
ROLLER_DIAMETER, ROLLER_WIDTH = 120.0, 70.0
ROLLER_AXIS = TABLE_UNDERSIDE - ROLLER_DIAMETER / 2
ROLLER_PAD_TOP = 44.0
BRACKET_HALF_LENGTH, BRACKET_HALF_WIDTH, BRACKET_BOLT = 46.0, 85.0, "M10"
BRACKET_HOLES = tuple((along, across) for along in (-22.0, 22.0) for across in (-72.0, 72.0))

CAP_BOLT, CAP_BOLT_RADIUS, CAP_BOLT_ANGLES = "M8", 84.0, (45.0, 135.0, 225.0, 315.0)


@dataclass(frozen=True)
class Mount:
    """A machined face of the base, even about y = 0, and the holes tapped in it for `bolt`."""

    x: mw.Span
    half_width: float
    holes: tuple[mw.Point, ...] = ()
    bolt: str = "M10"


DRIVE_MOUNT = Mount((-1900.0, TROUGH_END), TROUGH_HALF_WIDTH)
MAST_MOUNT = Mount((950.0, 1900.0), NECK_HALF_WIDTH)


def table_top(thickness: float) -> float:
    return TABLE_UNDERSIDE + thickness
