"""The sliding frame and its mesh, in the seat frame, and the guides and latches that hold them."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.panel import Panel
from mechwright.machines.chair.seat import dimensions as size
from mechwright.machines.chair.seat.parameters import SeatParameters

OVERRUN = 15.0  # of the profile, past the frame's edge
PANEL = Panel(
    profile=[
        (size.WATERFALL_SLOPE * (size.WATERFALL_START - size.FRONT + OVERRUN), size.FRONT - OVERRUN),
        (0, size.WATERFALL_START, size.WATERFALL_RADIUS),
        (0, size.REAR + OVERRUN),
    ],
    dish_radius=size.DISH_RADIUS,
    edge=[(size.HALF_WIDTH, size.FRONT, size.FRONT_CORNER), (size.HALF_WIDTH, size.REAR, size.REAR_CORNER)],
    opening=[
        (size.HALF_WIDTH - size.RIM, size.FRONT + size.RIM, size.FRONT_CORNER - size.RIM),
        (size.HALF_WIDTH - size.RIM, size.REAR - size.RIM, size.REAR_CORNER - size.RIM / 2),
    ],
)
LAID_FLAT = mw.at(z=size.SURFACE) * mw.turned(mw.Y, 90)
GUIDE_SCREW_SEAT = size.GUIDE_Z[1] - mw.cap_screw_size(size.GUIDE_THREAD).head_height


@mw.cached
def frame(seat: SeatParameters) -> cq.Solid:
    slots = [size.LATCH_X + stop for stop in size.slide_stops(seat)]
    (front, rear), (bottom, top), inner = size.RUNNER_X, size.RUNNER_Z, size.RUNNER_Y[0]
    runner = mw.side_prism([(front - 14, top), (front, bottom, 8), (rear, bottom, 6), (rear, top)], size.RUNNER_Y)
    first, last, flare = slots[0] - size.SLOT_PITCH, slots[-1] + size.SLOT_PITCH, bottom - size.SKIRT_BOTTOM
    hem = [(first, size.SKIRT_BOTTOM, 10), (last, size.SKIRT_BOTTOM, 10)]
    wall = (inner, inner + size.SKIRT_WALL)
    skirt = mw.side_prism([(first - flare, bottom), *hem, (last + flare, bottom)], wall)
    length = (size.GUIDE_STATIONS[0] - size.GUIDE_LENGTH / 2 - 1, size.REAR)
    groove = mw.block(length, (size.GUIDE_INNER - 1, size.GROOVE_BOTTOM), size.GROOVE_Z)
    width, height = size.NOSE_DIAMETER + 2 * size.PLAY, mw.centred(size.SLOT_HEIGHT, size.LATCH_Z)
    runner = mw.cut(mw.joined(runner, skirt), *(mw.block(mw.centred(width, x), wall, height) for x in slots))
    ring = PANEL.frame(seat.frame_depth).moved(LAID_FLAT)
    return mw.cut(mw.joined(ring, runner, runner.mirror("XZ")), groove, groove.mirror("XZ"))


@mw.cached
def mesh() -> cq.Solid:
    return PANEL.mesh().moved(LAID_FLAT)


@mw.cached
def guide() -> cq.Solid:
    """As it lies on the right, about its own station."""
    reach = (size.GUIDE_INNER, size.GROOVE_BOTTOM - size.PLAY)
    slab = mw.prism(mw.rectangle(mw.centred(size.GUIDE_LENGTH), reach, 3), size.GUIDE_Z)
    hole, head = (
        mw.metric_thread(size.GUIDE_THREAD).clearance_hole,
        mw.cap_screw_size(size.GUIDE_THREAD).head_diameter + 1,
    )
    drills = [
        mw.rod(diameter, size.GUIDE_Z[1] - z, (x, size.GUIDE_SCREW_Y, z))
        for x in mw.centred(size.GUIDE_SCREW_SPACING)
        for diameter, z in ((hole, size.GUIDE_Z[0]), (head, GUIDE_SCREW_SEAT))
    ]
    return mw.cut(slab, *drills)


@mw.cached
def plunger() -> cq.Solid:
    """On Z, from the face that the spring bears on. The grip's hole runs along X."""
    start = size.PLUNGER_Y[0]
    body, nose = size.LATCH_BORE / 2 - size.PLAY / 2, size.NOSE_DIAMETER / 2
    shoulder, tip, lead = size.PLUNGER_Y[1] - start, size.NOSE_TIP - start, 1.0
    profile = [(0, 0), (body, 0), (body, shoulder), (nose, shoulder), (nose, tip - lead), (nose - lead, tip), (0, tip)]
    return mw.cut(
        mw.revolved(profile),
        mw.rod(size.GRIP_STEM, 2 * size.LATCH_BORE, (-size.LATCH_BORE, 0, size.GRIP_Y - start), mw.X),
    )


def grip() -> cq.Solid:
    """Pressed into the plunger, whose axis passes through the origin. It hangs along Z."""
    stem, knob, neck = size.GRIP_STEM / 2, size.GRIP_DIAMETER / 2, size.LATCH_BOSS / 2 + 1
    root, end = -size.LATCH_BORE / 4, size.GRIP_DROP
    return mw.revolved([(0, root), (stem, root), (stem, neck), (knob - 3, neck), (knob, end, knob - 2), (0, end)])
