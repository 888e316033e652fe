"""A screw drive and its slide as plain numbers. The screw's thread starts at z = 0.

A slide's origin is on the screw's axis at the nut's middle, and its mounting face looks along +X.
"""

import mechwright as mw
from mechwright.machines.wrapper.mast import dimensions as mast

SCREW_STEEL = mw.material("C15")
LARGEST_THREAD = 40.0  # to pass the shoes' screws
LEAST_CORE = 28.0  # to leave a shoulder for the upper bearing
GREATEST_SHOULDER = 30.0  # bears on the inner ring alone
NECK = 5.0  # between the thread and the upper bearing
COLLAR_DIAMETER = 42.0
CHAMFER = 1.0
MOTOR_FACE = mast.BRACKET_TOP - mast.BRACKET_WALL - mast.THREAD_START
KEY_LENGTH = 90.0

TOP_BEARING = mw.bearing("6005")
HOUSING_DIAMETER = 58.0
HOUSING_DROP = mast.TUBE_START + mast.TUBE_OVER_THREAD + mast.CAP_THICKNESS - mast.THREAD_START - NECK
HOUSING_LIP = 2.5  # bears on the outer ring alone
HOUSING_RELIEF = 4.0
FLANGE_PLAN = mw.rectangle(mw.centred(mast.TUBE_DEPTH), mw.centred(110.0), radius=8.0)
FLANGE_THICKNESS = 8.0
FLANGE_SCREWS = tuple((x, y) for x in (-20.0, 20.0) for y in (-45.0, 45.0))

SLIDE_LENGTH = 200.0
SLIDE_WIDTH = 142.0
SLIDE_FACE = 60.0  # from the screw's axis
SLIDE_BACK = 45.0
SCREW_Y = (-25.0, 25.0)  # of the screws in the nut and the shoes
NUT_WIDTH = 60.0
NUT_LENGTH = 70.0
NUT_SCREWS = tuple((y, z) for y in SCREW_Y for z in (-22.0, 22.0))
NUT_TAPPED = 14.0
HEAD_SINK = 7.0
SHOE_HEIGHT = 30.0
SHOE_WIDTH = 120.0
GUIDE_GAP = 0.25
SCREW_GAP = 1.0
SHOE_LIP = mast.TUBE_DEPTH / 2 + GUIDE_GAP

# What a slide carries is screwed to its face by a plate.
BRACKET_PLATE = 12.0
BRACKET_CORNER = 6.0
BRACKET_SCREWS = tuple((y, z) for y in (-55.0, 55.0) for z in (-45.0, 45.0))
