"""The segments, their stop screws and the holder. Each stands on z = 0, with the pivot that it serves on Z."""

from dataclasses import replace

import cadquery as cq

from mechwright.elements.fasteners import set_screw
from mechwright.elements.profiles import Corner, rounded, rounded_rectangle
from mechwright.elements.shapes import centred, circle, cut, joined, prism, revolved, rod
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
from mechwright.model.part import Part, Process
from mechwright.model.placement import Z, at, turned
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import metric_thread
from mechwright.standards.materials import material

SEGMENT_COLOURS = ("#c9a24b", "#aeb5bd", "#7d8791", "#c3c8ce", "#69727c")  # from the smallest level up
HOLDER_CORNER_RADIUS = 6.0
BASE_THICKNESS = 16.0
BASE_BOLT, BASE_BOLT_MARGIN = "M12", 16.0


@cached
def segment(layout: JawLayout, level: Level) -> Part:
    """Two tongues round the back, the upper one slotted for the stop screw; and two seats or two ridges in front."""
    children = layout.levels[level.number : level.number + 1]
    body = prism(branch_outline(layout, level) if children else leaf_outline(layout), (0, level.height))
    onto_back = turned(Z, 180 - TONGUE_ANGLE)
    tongues = [revolved(dovetail(level, z), 2 * TONGUE_ANGLE).moved(onto_back) for z in level.tongue_heights]
    slot_width = level.pin_diameter + 2 * level.gap
    slot = prism(slot_outline(level, slot_width), centred(level.tongue_width + level.lip, level.tongue_heights[1]))
    seats = [
        tool.moved(at(*layout.pivot(child, side)))
        for child in children
        for side in SIDES.values()
        for tool in _seat_tools(child)
    ]
    solid = cut(joined(body, *tongues), slot, *seats)
    colour = SEGMENT_COLOURS[len(layout.levels) - level.number]
    return Part(level.name, solid, material("42CrMo4 hardened"), Process.MILLED, colour)


def stop_screw(level: Level) -> Part:
    """A set screw whose thread is turned off below the seat's upper lip, so that a plain pin runs in the slot.

    A print takes it as it is bought.
    """
    screw = set_screw(level.screw.size, level.screw_length)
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
    return at(-level.screw_radius, 0, level.height - STOP_SCREW_SINK)


@cached
def holder_blank(layout: JawLayout) -> cq.Solid:
    """The seat of segment-1, for a body to stand on its deck."""
    first, back, front, side = layout.levels[0], layout.holder_back, layout.holder_front, layout.holder_half_width
    corners: list[Corner] = [(front, side), (back, side, HOLDER_CORNER_RADIUS)]
    corners += [(back, -side, HOLDER_CORNER_RADIUS), (front, -side)]
    seat = ((-first.seat_radius, 0.0), behind(first.seat_radius, NOSE_ANGLE))
    outline = [*rounded(corners), behind(first.seat_radius, -NOSE_ANGLE), seat]
    tools = [tool.moved(at(z=layout.lift)) for tool in _seat_tools(first)]
    return cut(prism(outline, (0, layout.holder_height)), *tools)


def bolted_holder(layout: JawLayout) -> Part:
    """The holder of a jaw that is used alone, on a base with a bolt hole at each corner."""
    flange, hole = 2 * BASE_BOLT_MARGIN, layout.profile.hole(metric_thread(BASE_BOLT).clearance_hole)
    back, front, side = layout.holder_back - flange, layout.holder_front, layout.holder_half_width + flange
    holes = [
        circle(hole, (x, sign * (side - BASE_BOLT_MARGIN)))
        for x in (back + BASE_BOLT_MARGIN, front - BASE_BOLT_MARGIN)
        for sign in SIDES.values()
    ]
    base = prism(rounded_rectangle((back, front), centred(2 * side), BASE_BOLT_MARGIN), (-BASE_THICKNESS, 0), holes)
    return Part("holder", joined(holder_blank(layout), base), material("St 60"), Process.MILLED, "#3f6f9c")


def _seat_tools(level: Level) -> list[cq.Solid]:
    """The two grooves, and the blind hole that the stop screw tightens in."""
    grooves = [revolved(dovetail(level, z, level.gap)) for z in level.tongue_heights]
    depth = STOP_SCREW_SINK + level.screw_length
    return [
        *grooves,
        rod(level.profile.hole(level.screw.tap_drill), depth, (-level.screw_radius, 0, level.height - depth)),
    ]
