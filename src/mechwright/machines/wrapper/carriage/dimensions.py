"""The film carriage as plain numbers, in the housing's frame.

That has the machine's axes. The hanger's web is at x = 0, the back of the cover at y = 0, and the floor's underside
at z = 0. The housing lies on −Y, and the film leaves it along −X.
"""

import mechwright as mw
from mechwright.machines.wrapper.layout import FILM_BELOW_NUT
from mechwright.machines.wrapper.lift.dimensions import SLIDE_WIDTH
from mechwright.model.sheet import square_deduction

# The three sheets. Their folded sizes follow from their blanks.
SHEET = 3.0
BEND_RADIUS = 3.0
K_FACTOR = 0.4
DEDUCTION = square_deduction(SHEET, BEND_RADIUS, K_FACTOR)
RELIEF = BEND_RADIUS + SHEET + 2.0  # how far a flange stops short of a corner
FLOOR_BLANK = (456.0, 720.0)
HOOD_BLANK = (522.0, 920.0)
COVER_BLANK = (445.0, 730.0)
LIP = 30.0
LEFT = -160.0
RIGHT = LEFT + FLOOR_BLANK[0] - 2 * (LIP - DEDUCTION)
BACK = -SHEET
FRONT = BACK - FLOOR_BLANK[1] + 2 * (LIP - DEDUCTION)
HEIGHT = 640.0  # to the roof's underside
ROOF_FRONT = -311.0
HOOD_SLOPE = (60.0, 600.0)  # the heights between which its front edge slopes
CORNER = 6.0
WIDE_CORNER = 25.0
COVER_WINDOW = mw.rectangle((-115.0, 195.0), (400.0, 570.0), WIDE_CORNER)  # for threading the film

MANDREL = (0.0, -503.0)
MANDREL_DIAMETER = 76.0
MANDREL_BORE = 37.0
MANDREL_FLANGE = 130.0
MANDREL_START = 17.0
MANDREL_TOP = MANDREL_START + 565.0
MANDREL_BEARING = mw.bearing("6004")
MANDREL_SEATS = (MANDREL_START + 3.0, MANDREL_TOP - 30.0)  # the undersides of its bearings
LEAD_IN = 4.0
FILM_EDGE = 25.0
CORE_PLAY = 0.5
FOOT_DIAMETER = 100.0
FOOT_TOP = SHEET + 6.0
AXLE_SHOULDER = 26.0
BRAKE_DIAMETER = 66.0
BRAKE_DISC = 5.0
BRAKE_GAP = 2.0

ROLLERS = ((185.0, -266.0), (115.0, -146.0), (45.0, -266.0))
ROLLER_DIAMETER = 60.0
ROLLER_BORE = 56.0
ROLLER_SPAN = (10.0, 610.0)
ROLLER_BEARING = mw.bearing("6201")
ROLLER_AXLE = 15.0
PLUG_LENGTH = 20.0
PLUG_BORE = 27.0
TAPPED_DEPTH = 22.0  # in the end of an axle

# The hanger, of IPE 80: a stub from the bracket, a post down from its end, and an arm under the floor.
DEPTH = 80.0
FLANGE_WIDTH = 46.0
FLANGE = 5.2
WEB = 3.8
ROOT_RADIUS = 5.0
GAUGE = (-14.0, 14.0)  # from the web to the screws in a flange
THROAT = 2.5  # of the welds
NUT_LEVEL = FILM_EDGE + FILM_BELOW_NUT
POST_OFFSET = 180.0  # from the mast's middle plane, so that the post passes what stands at the mast's foot
WEB_OFFSET = 50.0  # from the slide's face
ARM_END = MANDREL[1] - 60.0
LEG_THICKNESS = 12.0
LEG_REACH = 85.0
LEG_HEIGHT = 110.0
RIBS = ((-30.0, -22.0), (22.0, 30.0))  # their heights
RIB_END = 60.0
STUB_LENGTH = POST_OFFSET - SLIDE_WIDTH / 2 - LEG_THICKNESS

# The heads of the screws
FLOOR_TO_ARM = tuple((x, y, SHEET) for x in GAUGE for y in (-60.0, -340.0))
MANDREL_TO_ARM = tuple((x, y, FOOT_TOP) for x in GAUGE for y in mw.centred(70.0, MANDREL[1]))
COVER_TO_POST = tuple((x, BACK, z) for x in GAUGE for z in (70.0, 250.0))
COVER_TO_FLOOR = tuple((x, 0.0, 18.0) for x in (-130.0, -50.0, 100.0, 210.0))
HOOD_TO_COVER = tuple((RIGHT + SHEET, -26.0, z) for z in (80.0, 330.0, 580.0))
HOOD_TO_FLOOR = tuple((RIGHT + SHEET, y, -15.0) for y in (-60.0, -270.0, -480.0))
ROOF_TO_COVER = tuple((x, -55.0, HEIGHT + SHEET) for x in (40.0, 200.0))
