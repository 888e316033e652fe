"""The top carrier as plain numbers, in the slide's frame: the spindle is on Z and the beam runs along +X."""

import mechwright as mw
from mechwright.machines.wrapper.layout import TOOL_BELOW_NUT

# From the tool's face up
TOOL_FACE, TOOL_HEIGHT = -TOOL_BELOW_NUT, 20.0
TOOL_SCREW, TOOL_SCREW_LENGTH, TOOL_HOLES = "M8", 25.0, ((0.0, -31.0), (0.0, 31.0))
FLANGE_DIAMETER, FLANGE_THICKNESS = 84.0, 10.0
FLANGE_UNDERSIDE = TOOL_FACE + TOOL_HEIGHT
SPRING_SEAT = FLANGE_UNDERSIDE + FLANGE_THICKNESS
SPRING = mw.CoilSpring(wire=4.0, mean_diameter=40.0, free_length=130.0, active_coils=7.0)
SPRING_LENGTH = 115.0  # as fitted
STROKE = 50.0  # how far the carrier may go on down after the tool has met the load
THRUST_BEARING = "51106"
BEAM_WIDTH, BEAM_HEIGHT = 40.0, 80.0
BEAM_UNDERSIDE = SPRING_SEAT + SPRING_LENGTH + mw.bearing(THRUST_BEARING).width
BEAM_TOP = BEAM_UNDERSIDE + BEAM_HEIGHT
BEAM_AXIS = BEAM_UNDERSIDE + BEAM_HEIGHT / 2

SPINDLE_DIAMETER = 30.0
SPINDLE_PLAY = 0.2  # within B11/h11

FINGER_DROP = 70.0  # of the panel arm's fingers below the tool's face
