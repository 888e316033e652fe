"""The top carrier as plain numbers, in the slide's frame: the spindle is on Z and the beam runs along +X."""

import mechwright as mw
from mechwright.machines.wrapper.layout import TOOL_BELOW_NUT

# The spindle, from the tool's face up
TOOL_HEIGHT = 20.0
TOOL_SCREW_Y = (-31.0, 31.0)
FLANGE_DIAMETER = 84.0
FLANGE_UNDERSIDE = TOOL_HEIGHT - TOOL_BELOW_NUT
SPRING_SEAT = FLANGE_UNDERSIDE + 10.0
SPRING = mw.CoilSpring(wire=4.0, mean_diameter=40.0, free_length=130.0, active_coils=7.0)
SPRING_LENGTH = 115.0  # as fitted
STROKE = 50.0  # how far the carrier may go on down after the tool has met the load
THRUST_BEARING = mw.bearing("51106")
SPINDLE_DIAMETER = 30.0
SPINDLE_PLAY = 0.2  # within B11/h11
CAP_DIAMETER = 38.0
CAP_THICKNESS = 5.0

BEAM_WIDTH = 40.0
BEAM_HEIGHT = 80.0
BEAM_UNDERSIDE = SPRING_SEAT + SPRING_LENGTH + THRUST_BEARING.width
BEAM_TOP = BEAM_UNDERSIDE + BEAM_HEIGHT
BEAM_AXIS = BEAM_UNDERSIDE + BEAM_HEIGHT / 2
HEAD_RADIUS = 32.0  # the beam starts here
HEAD_SCREW_X = (55.0, 100.0)
FORK_END = 120.0
BUSH_DIAMETER = 40.0
CHEEK = 6.0
CHEEK_REACH = 180.0
CHEEK_CORNER = 10.0
CHEEK_TOE = 15.0
CHEEK_SCREW_X = (-30.0, -150.0)  # from the beam's end

# The press plate
DISC_DIAMETER = 500.0
DISC_THICKNESS = 3.0
COUPLING_DIAMETER = 180.0
COUPLING_RIM = 3.0

# The panel arm
RAIL_LENGTH = 700.0
RAIL_WIDTH = 30.0
SLIDER_WIDTH = 56.0
SLIDER_LENGTH = 22.5
SLIDER_HEIGHT = (-36.0, 30.0)
SLIDER_PLAY = 0.5
SLIDER_STATION = 104.0  # of its inner face, so that the fingers stand over the panel holder's rods
CLAMP = "M8"
CLAMP_LENGTH = 16.0
FINGER_LENGTH = 400.0
FINGER_DROP = 70.0  # below the tool's face
FINGER_THICKNESS = 3.0
FINGER_THROAT = 2.0
CORNER = 6.0
