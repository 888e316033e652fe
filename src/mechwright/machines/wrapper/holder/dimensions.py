"""The panel holder as plain numbers. The table's top is at z = 0 and the rail lies along X."""

RAIL_WIDTH = 60.0
RAIL_HEIGHT = 20.0
RAIL_SETBACK = 45.0  # from the table's rim to each end
RAIL_SCREWS = (-0.95, -0.35, 0.35, 0.95)  # of the rail's half length
HEAD_SINK = 8.5  # to the seat of an M8, so that sliders and panels pass over its head
COUNTERBORE = 15.0

SLIDER_STATION = 0.65  # of the rail's half length
PLATE_WIDTH = 100.0
PLATE_LENGTH = 350.0
PLATE_TOP = RAIL_HEIGHT + 10.0
SLOT = (70.0, 160.0)  # from the rail's middle: where a block's screw may stand
JAW = 18.0  # wide and deep
JAW_PLAY = 0.5
CLAMP_X = (-30.0, 30.0)
CLAMP_LENGTH = 25.0
CORNER = 8.0
SCREW = "M8"

BLOCK_STATION = 130.0
BLOCK_WIDTH = 24.0
BLOCK_HEIGHT = 30.0
ROD_OFFSET = 24.0  # from the block's screw
ROD_DIAMETER = 10.0
ROD_LENGTH = 310.0
ROD_SEAT = 25.0
CHAMFER = 1.0
