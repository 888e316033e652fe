"""The segments, their stop screws and the holder. Each stands on z = 0, with the pivot that it serves on Z."""

from dataclasses import replace

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.jaw.layout import (
    NOSE_ANGLE,
    SIDES,
    STOP_SCREW_SINK,
    TONGUE_ANGLE,
    JawLayout,
    Level,
    behind,
)
from mechwright.machines.vise.jaw.outlines import branch_outline, dovetail, leaf_outline, slot_outline

SEGMENT_COLOURS = ("#c9a24b", "#aeb5bd", "#7d8791", "#c3c8ce", "#69727c")  # from the smallest level up
HOLDER_CORNER_RADIUS = 6.0
BASE_THICKNESS = 16.0
BASE_BOLT, BASE_BOLT_MARGIN = "M12", 16.0


@mw.cached
def segment(layout: JawLayout, level: Level) -> mw.Part:
    """Two tongues round the back, the upper one slotted for the stop screw; and two seats or two ridges in front."""
    children = layout.levels[level.number : level.number + 1]
    body = mw.prism(branch_outline(layout, level) if children else leaf_outline(layout), (0, level.height))
    onto_back = mw.turned(mw.Z, 180 - TONGUE_ANGLE)
    tongues = [mw.revolved(dovetail(level, z), 2 * TONGUE_ANGLE).moved(onto_back) for z in level.tongue_heights]
    slot_width = level.pin_diameter + 2 * level.gap
    slot = mw.prism(
        slot_outline(level, slot_width), mw.centred(level.tongue_width + level.lip, level.tongue_heights[1])
    )
    seats = [
        tool.moved(mw.at(*layout.pivot(child, side)))
        for child in children
        for side in SIDES.values()
        for tool in _seat_tools(child)
    ]
    solid = mw.cut(mw.joined(body, *tongues), slot, *seats)
    colour = SEGMENT_COLOURS[len(layout.levels) - level.number]
    return mw.Part(level.name, solid, mw.material("42CrMo4 hardened"), mw.Process.MILLED, colour)


def stop_screw(level: Level) -> mw.Part:
    """A set screw whose thread is turned off below the seat's upper lip, so that a plain pin runs in the slot.

    A print takes it as it is bought.
    """
    screw = mw.set_screw(level.screw.size, level.screw_length)
    if level.profile.printed:
        return screw
    plain = level.screw_length + STOP_SCREW_SINK - level.lip + level.gap + level.play
    return replace(
        screw,
        name=f"stop-screw-{level.number}",
        designation=f"{screw.designation}, last {plain:.1f} turned to Ø{level.screw.tap_drill:g}",
    )


def stop_screw_location(level: Level) -> cq.Location:
    """Of the screw's top face, from the pivot of the segment that it stops."""
    return mw.at(-level.screw_radius, 0, level.height - STOP_SCREW_SINK)


@mw.cached
def holder_blank(layout: JawLayout) -> cq.Solid:
    """The seat of segment-1, for a body to stand on its deck."""
    first, back, front, side = layout.levels[0], layout.holder_back, layout.holder_front, layout.holder_half_width
    corners: list[mw.Corner] = [(front, side), (back, side, HOLDER_CORNER_RADIUS)]
    corners += [(back, -side, HOLDER_CORNER_RADIUS), (front, -side)]
    seat = ((-first.seat_radius, 0.0), behind(first.seat_radius, NOSE_ANGLE))
    outline = [*corners, behind(first.seat_radius, -NOSE_ANGLE), seat]
    tools = [tool.moved(mw.at(z=layout.lift)) for tool in _seat_tools(first)]
    return mw.cut(mw.prism(outline, (0, layout.holder_height)), *tools)


def bolted_holder(layout: JawLayout) -> mw.Part:
    """The holder of a jaw that is used alone, on a base with a bolt hole at each corner."""
    flange, hole = 2 * BASE_BOLT_MARGIN, layout.profile.hole(mw.metric_thread(BASE_BOLT).clearance_hole)
    back, front, side = layout.holder_back - flange, layout.holder_front, layout.holder_half_width + flange
    holes = [
        mw.circle(hole, (x, sign * (side - BASE_BOLT_MARGIN)))
        for x in (back + BASE_BOLT_MARGIN, front - BASE_BOLT_MARGIN)
        for sign in SIDES.values()
    ]
    base = mw.prism(mw.rectangle((back, front), mw.centred(2 * side), BASE_BOLT_MARGIN), (-BASE_THICKNESS, 0), holes)
    return mw.Part("holder", mw.joined(holder_blank(layout), base), mw.material("St 60"), mw.Process.MILLED, "#3f6f9c")


def _seat_tools(level: Level) -> list[cq.Solid]:
    """The two grooves, and the blind hole that the stop screw tightens in."""
    grooves = [mw.revolved(dovetail(level, z, level.gap)) for z in level.tongue_heights]
    depth = STOP_SCREW_SINK + level.screw_length
    return [
        *grooves,
        mw.rod(level.profile.hole(level.screw.tap_drill), depth, (-level.screw_radius, 0, level.height - depth)),
    ]
