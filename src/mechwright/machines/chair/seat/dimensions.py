"""The seat's sizes, in the seat frame with the seat slid fully back. Widths are distances from the middle plane."""

import mechwright as mw
from mechwright.machines.chair.seat.parameters import SeatParameters

PLAY = 0.2  # on each side of a guide or a latch

# Frame and mesh
SURFACE = 55.0  # z of the frame's face on the middle plane
FRONT, REAR, HALF_WIDTH, RIM = -320.0, 125.0, 231.0, 34.0
FRONT_CORNER, REAR_CORNER = 85.0, 45.0
DISH_RADIUS = 1500.0
WATERFALL_START, WATERFALL_RADIUS, WATERFALL_SLOPE = -262.0, 130.0, 0.55

# The runners under the frame. Their grooves open to the rear, so that the seat slides on from the front.
RUNNER_Y, RUNNER_Z, RUNNER_X = (188.0, 214.0), (24.0, 56.0), (-222.0, 111.0)
GROOVE_BOTTOM, GROOVE_Z = 200.0, (32.0, 44.0)
SKIRT_WALL, SKIRT_BOTTOM = 10.0, 7.0

# Guides
GUIDE_STATIONS, GUIDE_LENGTH, GUIDE_INNER = (-200.0, 45.0), 30.0, 164.0
GUIDE_THREAD, GUIDE_SCREW_LENGTH, GUIDE_SCREW_Y, GUIDE_SCREW_SPACING = "M5", 16.0, 175.0, 15.0
GUIDE_Z = (GROOVE_Z[0] + PLAY, GROOVE_Z[1] - PLAY)

# Carrier
CARRIER_HALF_WIDTH = 185.0
DECK_Z, RIB, RIB_BOTTOM = (4.0, 8.0), 5.0, -14.0
OUTRIGGER_BOTTOM = 14.0  # clears the main levers' tails
NOSE_DEPTH = 24.0  # of the beams, at the front guides

# Latches. Each is a plunger that its spring pushes outward, with a grip that hangs through a slot in its boss.
LATCH_X, LATCH_Z, SLOT_PITCH, SLOT_HEIGHT = -130.0, 17.0, 12.5, 9.0
LATCH_BOSS, LATCH_BORE, LATCH_BORE_BOTTOM = 24.0, 12.0, 142.0
PLUNGER_Y, NOSE_DIAMETER, NOSE_TIP = (164.0, 185.0), 7.0, 195.0
GRIP_Y, GRIP_STEM, GRIP_DIAMETER, GRIP_DROP = 176.0, 5.0, 16.0, 40.0
LATCH_SPRING = mw.CoilSpring(wire=0.9, mean_diameter=9.0, free_length=29.0, active_coils=5)
LATCH_STROKE = NOSE_TIP - RUNNER_Y[0] + 1


def slide_stops(seat: SeatParameters) -> tuple[float, ...]:
    """How far forward the seat stands with the latches in each slot."""
    return tuple(SLOT_PITCH * slot for slot in range(seat.slots))
