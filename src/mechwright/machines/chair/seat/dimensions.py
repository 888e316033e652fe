"""The seat's sizes, in the seat frame with the seat slid fully back. Widths are distances from the middle plane."""

import mechwright as mw

PLAY = 0.2  # on each side of a guide or a latch

SURFACE = 55.0  # z of the frame's face on the middle plane
FRONT = -320.0
REAR = 125.0
HALF_WIDTH = 231.0
RIM = 34.0
FRONT_CORNER = 85.0
REAR_CORNER = 45.0
DISH_RADIUS = 1500.0
WATERFALL_START = -262.0  # x from which the front edge falls away
WATERFALL_RADIUS = 130.0
WATERFALL_SLOPE = 0.55  # fall over length

# The runners under the frame. Their grooves open to the rear, so that the seat slides on from the front.
RUNNER_X = (-222.0, 111.0)
RUNNER_Y = (188.0, 214.0)
RUNNER_Z = (24.0, 56.0)
GROOVE_BOTTOM = 200.0
GROOVE_Z = (32.0, 44.0)
SKIRT_WALL = 10.0
SKIRT_BOTTOM = 7.0

GUIDE_STATIONS = (-200.0, 45.0)  # x
GUIDE_LENGTH = 30.0
GUIDE_INNER = 164.0
GUIDE_CORNER = 3.0
GUIDE_Z = (GROOVE_Z[0] + PLAY, GROOVE_Z[1] - PLAY)
GUIDE_THREAD = "M5"
GUIDE_SCREW_LENGTH = 16.0
GUIDE_SCREW_DEPTH = 13.0  # of the tapped hole
GUIDE_SCREW_Y = 175.0
GUIDE_SCREW_SPACING = 15.0

CARRIER_HALF_WIDTH = 185.0
DECK_Z = (4.0, 8.0)
RIB = 5.0
RIB_BOTTOM = -14.0
OUTRIGGER_BOTTOM = 14.0  # clears the main levers' tails
NOSE_DEPTH = 24.0  # of the beams, at the front guides

# Each latch is a plunger that its spring pushes outward, with a grip that hangs through a slot in its boss.
LATCH_X = -130.0
LATCH_Z = 17.0
SLOT_PITCH = 12.5
SLOT_HEIGHT = 9.0
LATCH_BOSS = 24.0
LATCH_BORE = 12.0
LATCH_BORE_BOTTOM = 142.0
PLUNGER_Y = (164.0, 185.0)
NOSE_DIAMETER = 7.0
NOSE_TIP = 195.0
GRIP_Y = 176.0
GRIP_STEM = 5.0
GRIP_DIAMETER = 16.0
GRIP_DROP = 40.0
LATCH_SPRING = mw.CoilSpring(wire=0.9, mean_diameter=9.0, free_length=29.0, active_coils=6)
LATCH_STROKE = NOSE_TIP - RUNNER_Y[0] + 1
