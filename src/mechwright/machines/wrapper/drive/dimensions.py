"""The table's drive as plain numbers. The bracket's own origin is on the floor, under the gear motor's axis."""

from mechwright.machines.wrapper.drive.parameters import DriveParameters
from mechwright.machines.wrapper.turntable.dimensions import CHAIN_PLANE, DRIVE_FACE
from mechwright.mechanics.chain import ChainLoop
from mechwright.mechanics.sprocket import Sprocket
from mechwright.standards.chains import roller_chain

CHAIN = roller_chain("12B")
WHEEL = Sprocket(CHAIN, 79)
WHEEL_HUB = 100.0
PINION = Sprocket(CHAIN, 11)
PINION_HUB = 47.0
END_PLATE = 4.0
END_PLATE_LIP = 5.0

BOLT = "M10"
TAKE_UP = 20.0  # each way from the drawn place: together more than one pair of links needs
SOLE = DRIVE_FACE + 2.0  # on its shims
PLATE = 10.0
WALL = 6.0
CORNER = 8.0
FLANGE_FACE = CHAIN_PLANE + 26.0
HALF_WIDTH = 105.0
BACK = -110.0
FRONT = 90.0  # of the feet
NOSE = 140.0  # the front of the walls and the top
FOOT_EDGE = HALF_WIDTH + 36.0
SLOT_X = (-70.0, 50.0)
SLOT_Y = HALF_WIDTH + 19.0

DRAW_HEIGHT = DRIVE_FACE + 40.0
DRAW_GAP = TAKE_UP + 10.0
ANCHOR_FACE = BACK - DRAW_GAP
ANCHOR_LENGTH = 50.0
ANCHOR_HALF_WIDTH = 45.0
ANCHOR_THICKNESS = 15.0
ANCHOR_BOLTS = tuple((ANCHOR_FACE - 35.0, y, DRIVE_FACE + PLATE) for y in (-28.0, 28.0))
PAD_MARGIN = 15.0

GUARD_SHEET = 2.0
GUARD_GAP = 2.5
GUARD_SLEEVE = 50.0
GUARD_END = NOSE - TAKE_UP - 5.0
GUARD_BOLTS = tuple((GUARD_END + 15.0, y, DRIVE_FACE + GUARD_SHEET) for y in (-130.0, 130.0, -205.0, 205.0))


def chain_loop(parameters: DriveParameters) -> ChainLoop:
    return ChainLoop.nearest(WHEEL, PINION, parameters.centre_distance)


def pad_end(parameters: DriveParameters) -> float:
    """The x to which the base's pad must reach, in the machine's frame."""
    return ANCHOR_FACE - ANCHOR_LENGTH - PAD_MARGIN - chain_loop(parameters).centre_distance
