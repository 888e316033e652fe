"""The segments, their stop screws and the holder. Each stands on z = 0, with the pivot that it serves on Z."""

from dataclasses import replace

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.jaw import outlines
from mechwright.machines.vise.jaw.dimensions import SIDES, STOP_SCREW_SINK, TONGUE_ANGLE, JawLayout, Level
from mechwright.runtime.activity import working_on

SEGMENT_COLOURS = ("#c9a24b", "#aeb5bd", "#7d8791", "#c3c8ce", "#69727c")  # from the smallest level up
BASE_THICKNESS = 16.0
BASE_BOLT = "M12"
BASE_BOLT_MARGIN = 16.0


@mw.cached
def segment(layout: JawLayout, level: Level) -> mw.Part:
    """Two tongues round the back, the upper one slotted for the stop screw; and two seats or two ridges in front."""
    body = mw.prism(outlines.segment_outline(layout, level), level.height)
    onto_back = mw.turned(mw.Z, 180 - TONGUE_ANGLE)
    tongues = [
        mw.revolved(outlines.dovetail(level, z), 2 * TONGUE_ANGLE).moved(onto_back) for z in level.tongue_heights
    ]
    slot_heights = mw.centred(level.tongue_width + level.lip, level.tongue_heights[1])
    slot = mw.prism(outlines.slot_outline(level, level.pin_diameter + 2 * level.gap), slot_heights)
    seats = [
        tool.moved(mw.at(*layout.pivot(child, side)))
        for child in layout.levels[level.number : level.number + 1]
        for side in SIDES.values()
        for tool in _seat_tools(child)
    ]
    with working_on(f"building the part '{level.name}'"):
        solid = mw.cut(mw.joined(body, *tongues), slot, *seats)
    colour = SEGMENT_COLOURS[len(layout.levels) - level.number]
    return mw.Part(level.name, solid, mw.material("42CrMo4 hardened"), mw.Process.MILLED, colour)


@mw.cached
def stop_screw(level: Level) -> mw.Part:
    """A set screw whose thread is turned off below the seat's upper lip, so that a plain pin runs in the slot.

    A print takes it as it is bought.
    """
    screw = mw.set_screw(level.screw.size, level.screw_length)
    if level.profile.printed:
        return screw
    plain = level.screw_length + STOP_SCREW_SINK - level.lip + level.gap + level.play
    designation = f"{screw.designation}, last {plain:.1f} turned to Ø{level.screw.tap_drill:g}"
    return replace(screw, name=f"stop-screw-{level.number}", designation=designation)


@mw.cached
def holder_blank(layout: JawLayout) -> cq.Solid:
    """The seat of segment-1, for a body to stand on its deck."""
    tools = [tool.moved(mw.at(z=layout.lift)) for tool in _seat_tools(layout.levels[0])]
    return mw.cut(mw.prism(outlines.holder_outline(layout), layout.holder_height), *tools)


def bolted_holder(layout: JawLayout) -> mw.Part:
    """The holder of a jaw that is used alone, on a base with a bolt hole at each corner."""
    flange = 2 * BASE_BOLT_MARGIN
    back = layout.holder_back - flange
    front = layout.holder_front
    side = layout.holder_half_width + flange
    holes = [
        mw.clearance_hole(BASE_BOLT, (x, sign * (side - BASE_BOLT_MARGIN)), layout.profile)
        for x in (back + BASE_BOLT_MARGIN, front - BASE_BOLT_MARGIN)
        for sign in SIDES.values()
    ]
    base = mw.prism(mw.rectangle((back, front), mw.centred(2 * side), BASE_BOLT_MARGIN), (-BASE_THICKNESS, 0), holes)
    return mw.Part("holder", mw.joined(holder_blank(layout), base), mw.material("St 60"), mw.Process.MILLED, "#3f6f9c")


def _seat_tools(level: Level) -> list[cq.Solid]:
    """The two grooves, and the blind hole that the stop screw tightens in."""
    grooves = [mw.revolved(outlines.dovetail(level, z, level.gap)) for z in level.tongue_heights]
    depth = STOP_SCREW_SINK + level.screw_length
    hole = mw.rod(level.profile.hole(level.screw.tap_drill), depth, (-level.screw_radius, 0, level.height - depth))
    return [*grooves, hole]
