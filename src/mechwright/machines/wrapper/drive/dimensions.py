"""The table's drive as plain numbers. The bracket's own origin is on the floor, under the gear motor's axis."""

import mechwright as mw
from mechwright.machines.wrapper.drive.parameters import DriveParameters
from mechwright.machines.wrapper.turntable.dimensions import (
    CHAIN_PLANE,
    DRIVE_FACE,
    TROUGH_END,
    TROUGH_HALF_WIDTH,
    Mount,
)
from mechwright.mechanics.chain import ChainLoop, link_count
from mechwright.mechanics.sprocket import Sprocket
from mechwright.standards.chains import roller_chain

CHAIN = roller_chain("12B")
WHEEL, PINION = Sprocket(CHAIN, 79), Sprocket(CHAIN, 11)
WHEEL_HUB, PINION_HUB = 100.0, 47.0

BOLT = "M10"
TAKE_UP = 20.0  # each way from the drawn place: together more than one pair of links needs
SHIM, PLATE, WALL = 2.0, 10.0, 6.0
SOLE = DRIVE_FACE + SHIM
FLANGE_FACE = CHAIN_PLANE + 26.0
HALF_WIDTH, BACK, FRONT, NOSE = 105.0, -110.0, 90.0, 140.0  # the feet end at FRONT, the walls and the top at NOSE
FOOT_EDGE = HALF_WIDTH + 36.0
SLOT_LINE = HALF_WIDTH + 19.0
SLOTS = tuple((x, side * SLOT_LINE) for x in (-70.0, 50.0) for side in (-1, 1))

DRAW_HEIGHT, DRAW_LENGTH = DRIVE_FACE + 40.0, 80.0
ANCHOR_FACE = BACK - TAKE_UP - 10.0
ANCHOR_LENGTH, ANCHOR_HALF_WIDTH, ANCHOR_THICKNESS = 50.0, 45.0, 15.0
ANCHOR_HOLES = tuple((ANCHOR_FACE - 35.0, side * 28.0) for side in (-1, 1))

GUARD_SHEET, GUARD_GAP, GUARD_SLEEVE = 2.0, 2.5, 50.0
GUARD_END = NOSE - TAKE_UP - 5.0
GUARD_HOLES = tuple((GUARD_END + 15.0, side * y) for y in (HALF_WIDTH + 25.0, 205.0) for side in (-1, 1))
PAD_MARGIN = 15.0


def chain_loop(parameters: DriveParameters) -> ChainLoop:
    """The nearest count of links, raised by one if it is odd."""
    nearest = round(link_count(CHAIN.pitch, (WHEEL.teeth, PINION.teeth), parameters.centre_distance))
    return ChainLoop(WHEEL, PINION, nearest + nearest % 2)


def mount(parameters: DriveParameters) -> Mount:
    """The pad that the base must give the drive."""
    axis = -chain_loop(parameters).centre_distance
    holes: tuple[mw.Point, ...] = tuple((axis + x, y) for x, y in (*SLOTS, *ANCHOR_HOLES, *GUARD_HOLES))
    return Mount((axis + ANCHOR_FACE - ANCHOR_LENGTH - PAD_MARGIN, TROUGH_END), TROUGH_HALF_WIDTH, holes, BOLT)
