"""The turntable as plain numbers. The floor is at z = 0 and the table's axis is Z.

The base is a round pan with two arms: a trough for the chain on −X, and a deck for the mast on +X.
"""

import mechwright as mw

# The casting
PAN_RADIUS = 620.0
WALL = 12.0  # also of its floor and its ribs
RIM_TOP = 145.0
RIB_TOP = 56.0
HUB_DIAMETER = 200.0
HUB_TOP = 62.0
TROUGH_HALF_WIDTH = 230.0
TROUGH_END = -1400.0
DRIVE_FACE = 30.0  # the height of the pad that the drive's bracket stands on
MAST_FACE = 60.0  # the height of the deck that the mast's brackets stand on
DECK = 16.0
CROSS_RIB_PITCH = 450.0
BOSS = 30.0  # round a tapped hole
TAPPED_DEPTH = 25.0
HOUSING_GRIP = 14.0  # of the thrust bearing's lower washer; the bore is wider around the washer that turns

COVER_THICKNESS = 5.0
COVER_HUB_GAP = 5.0
WINDOW = mw.rectangle(mw.centred(80.0), mw.centred(118.0), radius=5.0)  # for a roller
_INSET = BOSS / 2 + 1
COVER_SCREWS = (
    *(mw.polar(PAN_RADIUS - _INSET, angle) for angle in (36, 108, 252, 324)),
    *((x, y) for x in (-PAN_RADIUS - BOSS, TROUGH_END + BOSS) for y in mw.centred(2 * (TROUGH_HALF_WIDTH - _INSET))),
)

# The shaft, from the bottom up
SHAFT_DIAMETER = 60.0
SHAFT_END = 24.0
THRUST_BEARING = mw.bearing("29412 E")
COLLAR = (60.0, 68.0)
COLLAR_DIAMETER = 92.0
SHOULDER_DIAMETER = 70.0
GUIDE_BEARING = mw.bearing("6012")
GUIDE_SEAT = (70.0, 88.0)
SPROCKET_SEAT = (92.0, 137.0)
CHAIN_PLANE = 114.5
KEY_LENGTH = 40.0
TABLE_UNDERSIDE = 182.0
TABLE_RECESS = 5.0  # the end of the shaft centres the table in it
CHAMFER = 1.0
RIM_CHAMFER = 2.0

CAP_REGISTER = 150.0
CAP_FLANGE = 10.0
CAP_WALL = 14.0
CAP_SPIGOT_WALL = 7.0
CAP_SPIGOT_LENGTH = 8.0
CAP_SCREWS = tuple(mw.polar(84.0, angle) for angle in range(45, 360, 90))

TABLE_HUB_DIAMETER = 100.0
FLANGE_DIAMETER = 220.0
FLANGE_THICKNESS = 16.0
FLANGE_SCREWS = tuple(mw.polar(85.0, angle) for angle in range(0, 360, 60))
FLANGE_ENGAGEMENT = 14.0
HEAD_SINK = 10.5  # to the seat of an M10, whose head lies below the table's top
COUNTERBORE = 18.0

# The rollers. A bracket's frame is under its foot, with the axle along X.
ROLLER_CIRCLE_RADIUS = 500.0
ROLLER_ANGLES = range(0, 360, 72)
ROLLER_DIAMETER = 120.0
ROLLER_WIDTH = 70.0
ROLLER_BEARING = mw.bearing("6204")
ROLLER_SHOULDER = 3.0
ROLLER_PAD_TOP = 44.0
ROLLER_PAD_MARGIN = 4.0
AXLE_HEIGHT = TABLE_UNDERSIDE - ROLLER_DIAMETER / 2 - ROLLER_PAD_TOP
AXLE_THREAD = "M16"
AXLE_THREAD_LENGTH = 21.0
AXLE_HEAD_DIAMETER = 30.0
AXLE_HEAD_HEIGHT = 6.0
SPACER_DIAMETER = 26.0
BRACKET_LENGTH = 92.0
BRACKET_WIDTH = 170.0
BRACKET_FOOT = 10.0
BRACKET_SCREWS = tuple((x, y, BRACKET_FOOT) for x in (-22.0, 22.0) for y in (-72.0, 72.0))
CHEEK = 9.0
CHEEK_RADIUS = 20.0
CHEEK_HALF_WIDTH = 42.0
SPACER_LENGTH = (BRACKET_LENGTH - ROLLER_WIDTH) / 2 - CHEEK
