"""The back's sizes, in the mount frame. Widths are distances from the middle plane."""

# The frame's face on the middle plane, as (x, z) or (x, z, radius): forward at the loins, and upright at the shoulders.
PROFILE = ((185.0, 70.0), (139.0, 250.0, 600.0), (212.0, 545.0, 400.0), (216.0, 750.0))
DISH_RADIUS = 650.0
BOTTOM = 100.0
SHOULDER = 380.0  # z from which the frame narrows
HALF_WIDTH = 215.0
TOP_HALF_WIDTH = 186.0
RIM = 35.0
BOTTOM_CORNER = 60.0
TOP_CORNER = 90.0
SHOULDER_RADIUS = 1200.0

FOOT_BOTTOM = -32.0
FOOT_THICKNESS = 26.0
FOOT_GRIP = 17.0  # from the lever to the screws' sunk heads
FOOT_SPREAD = 36.0  # past the screws, along the bottom
FOOT_CORNER = 19.0
# The blade's edges as (x, z) or (x, z, radius), from its tip down and up again. Its front lies in the upright.
BLADE_FRONT = ((146.0, 345.0), (143.0, 230.0), (163.0, 105.0), (166.0, 45.0, 60.0))
BLADE_REAR = ((213.0, 110.0, 500.0), (156.0, 345.0))

CREST = 157.5  # x at which the profile comes furthest forward
LUMBAR_Z = 252.0  # and its z
LUMBAR_GAP = 4.0  # from there to the pad
PAD_HEIGHT = 84.0
PAD_END_HEIGHT = 32.0
PAD_WAIST_RADIUS = 150.0
PAD_THICKNESS = 14.0
PAD_CROWN = 7.0
PAD_CROWN_RADIUS = 130.0
RAIL_X = 157.0
RAIL_Y = 167.0
RAIL_DIAMETER = 8.0
RAIL_PLAY = 0.1  # a side
SLEEVE_DIAMETER = 22.0
SLEEVE_LENGTH = 36.0
LUG_HEIGHT = 12.0
LUG_WIDTH = 16.0
END_GAP = 2.0  # from a sleeve to its lug, at the end of the travel
CLAMP_THREAD = "M5"
CLAMP_STUD = 16.0
