"""The sliding frame and its mesh, in the seat frame, and the guides and latches that hold them."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.panel import Panel
from mechwright.machines.chair.seat import dimensions as dim
from mechwright.machines.chair.seat.parameters import SeatParameters

OVERRUN = 15.0  # of the profile, past the frame's edge
PANEL = Panel(
    profile=[
        (dim.WATERFALL_SLOPE * (dim.WATERFALL_START - dim.FRONT + OVERRUN), dim.FRONT - OVERRUN),
        (0, dim.WATERFALL_START, dim.WATERFALL_RADIUS),
        (0, dim.REAR + OVERRUN),
    ],
    dish_radius=dim.DISH_RADIUS,
    edge=[(dim.HALF_WIDTH, dim.FRONT, dim.FRONT_CORNER), (dim.HALF_WIDTH, dim.REAR, dim.REAR_CORNER)],
    opening=[
        (dim.HALF_WIDTH - dim.RIM, dim.FRONT + dim.RIM, dim.FRONT_CORNER - dim.RIM),
        (dim.HALF_WIDTH - dim.RIM, dim.REAR - dim.RIM, dim.REAR_CORNER - dim.RIM / 2),
    ],
)
LAID_FLAT = mw.at(z=dim.SURFACE) * mw.turned(mw.Y, 90)


@mw.cached
def frame(seat: SeatParameters) -> cq.Solid:
    slots = [dim.LATCH_X + slot * dim.SLOT_PITCH for slot in range(seat.slots)]
    (front, rear), (bottom, top), inner = dim.RUNNER_X, dim.RUNNER_Z, dim.RUNNER_Y[0]
    runner = mw.side_prism([(front - 14, top), (front, bottom, 8), (rear, bottom, 6), (rear, top)], dim.RUNNER_Y)
    first = slots[0] - dim.SLOT_PITCH
    last = slots[-1] + dim.SLOT_PITCH
    flare = bottom - dim.SKIRT_BOTTOM
    hem = [(first, dim.SKIRT_BOTTOM, 10), (last, dim.SKIRT_BOTTOM, 10)]
    wall = (inner, inner + dim.SKIRT_WALL)
    skirt = mw.side_prism([(first - flare, bottom), *hem, (last + flare, bottom)], wall)
    length = (dim.GUIDE_STATIONS[0] - dim.GUIDE_LENGTH / 2 - 1, dim.REAR)
    groove = mw.block(length, (dim.GUIDE_INNER - 1, dim.GROOVE_BOTTOM), dim.GROOVE_Z)
    width, height = dim.NOSE_DIAMETER + 2 * dim.PLAY, mw.centred(dim.SLOT_HEIGHT, dim.LATCH_Z)
    runner = mw.cut(mw.joined(runner, skirt), *(mw.block(mw.centred(width, x), wall, height) for x in slots))
    ring = PANEL.frame(seat.frame_depth).moved(LAID_FLAT)
    return mw.cut(mw.joined(ring, runner, runner.mirror("XZ")), groove, groove.mirror("XZ"))


@mw.cached
def mesh() -> cq.Solid:
    return PANEL.mesh().moved(LAID_FLAT)


def guide() -> cq.Solid:
    """As it lies on the right, about its own station."""
    reach = (dim.GUIDE_INNER, dim.GROOVE_BOTTOM - dim.PLAY)
    return mw.prism(mw.rectangle(mw.centred(dim.GUIDE_LENGTH), reach, dim.GUIDE_CORNER), dim.GUIDE_Z)


def plunger() -> cq.Solid:
    """On Z, from the face that the spring bears on."""
    start = dim.PLUNGER_Y[0]
    body, nose = dim.LATCH_BORE / 2 - dim.PLAY / 2, dim.NOSE_DIAMETER / 2
    shoulder = dim.PLUNGER_Y[1] - start
    tip = dim.NOSE_TIP - start
    lead = 1.0
    profile = [(0, 0), (body, 0), (body, shoulder), (nose, shoulder), (nose, tip - lead), (nose - lead, tip), (0, tip)]
    return mw.revolved(profile)


def grip() -> cq.Solid:
    """Pressed into the plunger, whose axis passes through the origin. It hangs along Z."""
    stem = dim.GRIP_STEM / 2
    knob = dim.GRIP_DIAMETER / 2
    neck = dim.LATCH_BOSS / 2 + 1
    root, end = -dim.LATCH_BORE / 4, dim.GRIP_DROP
    return mw.revolved([(0, root), (stem, root), (stem, neck), (knob - 3, neck), (knob, end, knob - 2), (0, end)])
