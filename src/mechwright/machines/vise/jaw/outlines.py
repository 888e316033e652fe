"""The holder, the segments and their stop slots in plan, and a tongue's section. Importing this needs no CAD kernel."""

import math

import mechwright as mw
from mechwright.machines.vise.jaw.dimensions import (
    HEEL_ANGLE,
    HORN_THICKNESS,
    NOSE_ANGLE,
    SWING,
    JawLayout,
    Level,
    behind,
)

HOLDER_CORNER_RADIUS = 6.0


def holder_outline(layout: JawLayout) -> mw.Outline:
    """A block with the seat of segment-1 in its front."""
    radius, side = layout.levels[0].seat_radius, layout.holder_half_width
    back = [(layout.holder_back, y, HOLDER_CORNER_RADIUS) for y in (side, -side)]
    seat = mw.arc(radius, 180 + NOSE_ANGLE, 180 - NOSE_ANGLE)
    return [(layout.holder_front, side), *back, (layout.holder_front, -side), *seat]


def segment_outline(layout: JawLayout, level: Level) -> mw.Outline:
    return branch_outline(layout, level) if level.number < len(layout.levels) else leaf_outline(layout)


def branch_outline(layout: JawLayout, level: Level) -> mw.Outline:
    """A segment with two seats. It is cut back to a flat nose between them, and to a blunt horn outside each."""
    child = layout.levels[level.number]
    pivot = layout.pivot(child)
    nose = behind(child.seat_radius, -NOSE_ANGLE, pivot)
    tip = level.radius - HORN_THICKNESS * level.share
    apart = math.hypot(*pivot)
    radius = child.seat_radius
    from_outward = math.acos((tip**2 - apart**2 - radius**2) / (2 * apart * radius))
    horn = behind(radius, math.degrees(math.atan2(pivot[1], -pivot[0]) - from_outward), pivot)
    heel = (horn[0] * level.radius / tip, horn[1] * level.radius / tip)
    seat = behind(radius, 0, pivot)
    back = mw.Arc((-level.radius, 0.0), _mirrored(heel))
    return [nose, mw.Arc(seat, horn), heel, back, _mirrored(horn), mw.Arc(_mirrored(seat), _mirrored(nose))]


def leaf_outline(layout: JawLayout) -> mw.Outline:
    """The smallest segment: two round ridges, with a hollow between them that lets a round workpiece reach both."""
    radius = layout.levels[-1].radius
    ridge = layout.ridge_radius
    centre = layout.ridge_centre
    heel = behind(radius, HEEL_ANGLE)
    # The flank leaves the heel as a tangent to the ridge.
    to_heel = math.degrees(math.atan2(heel[1] - centre[1], centre[0] - heel[0]))
    flank = behind(ridge, to_heel + math.degrees(math.acos(ridge / math.dist(heel, centre))), centre)
    tip, inner = behind(ridge, 180, centre), behind(ridge, 270, centre)
    return [
        heel,
        ((-radius, 0.0), _mirrored(heel)),
        _mirrored(flank),
        (_mirrored(tip), _mirrored(inner)),
        ((centre[0] - inner[1], 0.0), inner),
        (tip, flank),
    ]


def dovetail(level: Level, z: float, gap: float = 0.0) -> list[mw.Point]:
    """A tongue's section at height `z`, as (radius, z) points; with a `gap`, its groove's.

    The flanks run on into the segment, so that no boolean has to join two faces that only touch.
    """
    buried = level.tongue_depth / 4
    root, tip = level.radius - buried, level.radius + level.tongue_depth + gap
    width = level.tongue_width / 2 + gap * (1 + math.sqrt(2))
    neck = width - (tip - root)
    return [(root, z - neck), (tip, z - width), (tip, z + width), (root, z + neck)]


def slot_outline(level: Level, width: float) -> mw.Outline:
    """The path of the stop screw through the swing, with round ends."""
    middle, half = level.screw_radius, width / 2
    outer, inner = behind(middle + half, SWING), behind(middle - half, SWING)
    end = behind(half, SWING + 90, behind(middle, SWING))
    return [
        outer,
        ((-middle - half, 0.0), _mirrored(outer)),
        (_mirrored(end), _mirrored(inner)),
        ((-middle + half, 0.0), inner),
        (end, outer),
    ]


def _mirrored(point: mw.Point) -> mw.Point:
    return point[0], -point[1]
