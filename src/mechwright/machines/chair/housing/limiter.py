"""The recline limiter: a stepped block that a push rod slides across the housing, under the crank's tail."""

import math

import mechwright as mw
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing.dimensions import HousingSize

BLACK = "#26282c"
BALL_HEIGHT = dim.ROD_DIAMETER / 2 - dim.GROOVE_DEPTH + dim.BALL_RADIUS * math.sqrt(2) + dim.RUNNING_GAP
"""From the rod's axis to the centre of a ball that sits in a 90° groove."""


def stepped_block(size: HousingSize) -> mw.Part:
    """Stands on z = 0 with the locking step about the origin, and the lower ones along +Y.

    Each step slopes as the tail does when it lands there, so that the two meet face to face.
    """
    x, steps = [face - size.limit_rod_x for face in dim.STOP_X], []
    for index, limit in enumerate(dim.LIMITS):
        front, rear = (size.tail_underside(limit, face) - dim.FLOOR for face in dim.STOP_X)
        outline = [(x[0], 0.0), (x[1], 0.0), (x[1], rear), (x[0], front)]
        steps.append(mw.side_prism(outline, mw.centred(size.step_width, index * size.step_width)))
    start = (0, -size.step_width / 2, dim.ROD_Z - dim.FLOOR)
    tapped = mw.rod(mw.metric_thread(dim.ROD_THREAD).tap_drill, dim.ROD_THREAD_LENGTH + 3, start, mw.Y)
    return mw.Part("limiter-block", mw.cut(mw.joined(*steps), tapped), mw.material("aluminium"), mw.Process.MILLED)


def limit_rod(size: HousingSize) -> mw.Part:
    """Its shoulder, at z = 0, lies against the block. A groove comes under the plunger at each setting."""
    radius, thread = dim.ROD_DIAMETER / 2 - dim.RUNNING_GAP, mw.metric_thread(dim.ROD_THREAD).tap_drill / 2
    root, shoulder = dim.ROD_DIAMETER / 2 - dim.GROOVE_DEPTH, size.step_width / 2
    profile: list[mw.Point] = [(0, -dim.ROD_THREAD_LENGTH), (thread, -dim.ROD_THREAD_LENGTH), (thread, 0), (radius, 0)]
    for index in reversed(range(len(dim.LIMITS))):
        groove = dim.PLUNGER_Y - shoulder - index * size.step_width
        profile += [(radius, groove - radius + root), (root, groove), (radius, groove + radius - root)]
    end = dim.HANDLE_Y + dim.HANDLE_SOCKET - shoulder
    pin = mw.rod(dim.PIN_DIAMETER, 2 * radius + 2, (-radius - 1, 0, end - dim.HANDLE_SOCKET / 2), (1, 0, 0))
    solid = mw.cut(mw.revolved([*profile, (radius, end), (0, end)]), pin)
    return mw.Part(
        "limiter-rod", solid, mw.material("C45"), mw.Process.TURNED, fits=(mw.Fit("shank", dim.ROD_DIAMETER, "c9"),)
    )


def plunger() -> mw.Part:
    """A threaded body with a sprung ball, whose centre is at z = 0."""
    body, ball = mw.metric_thread(dim.PLUNGER_THREAD).tap_drill / 2, dim.BALL_RADIUS
    length, slot_width, slot_depth, diagonal = 14.0, 1.0, 1.5, ball / math.sqrt(2)
    turned = mw.revolved([(0, -ball), ((diagonal, -diagonal), (ball, 0)), (body, 0), (body, length), (0, length)])
    slot = mw.block(mw.centred(slot_width), mw.centred(4 * body), (length - slot_depth, length))
    name = f"spring plunger {dim.PLUNGER_THREAD}×{length:g}, Ø{2 * ball:g} ball"
    return mw.Part("ball-plunger", mw.cut(turned, slot), mw.material("steel 8.8"), mw.Process.BOUGHT, designation=name)


def buffer() -> mw.Part:
    """The upright stop. Its back is at z = 0, with a peg below that is pressed into the rib."""
    face = mw.rectangle(mw.centred(dim.HEEL_HEIGHT), mw.centred(dim.ARM_WIDTH + 4), 2)
    solid = mw.joined(mw.prism(face, (0, dim.BUFFER_THICKNESS)), mw.rod(*dim.BUFFER_PEG, direction=(0, 0, -1)))
    return mw.Part("upright-buffer", solid, mw.material("POM"), mw.Process.MOULDED)
