"""Welds the mast together and bolts it to its brackets."""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.wrapper.layout import THREAD_START, TUBE_OVER_THREAD, Layout
from mechwright.machines.wrapper.mast import dimensions as dim
from mechwright.machines.wrapper.mast import parts
from mechwright.machines.wrapper.turntable.dimensions import MAST_FACE

DECK_BOLT_LENGTH, FOOT_BOLT_LENGTH, GUARD_BOLT_LENGTH = 25.0, 16.0, 10.0


@dataclass(frozen=True)
class MastRig:
    """`guides` holds the pair of tubes around each screw, the press's first. `top` is the cap's upper face."""

    group: mw.Group
    guides: tuple[tuple[mw.Instance, ...], ...]
    seats: tuple[mw.Instance, ...]
    top: float

    @property
    def tubes(self) -> list[mw.Instance]:
        return [tube for pair in self.guides for tube in pair]


def add_mast(parent: mw.Group, layout: Layout, bracket: mw.Part) -> MastRig:
    group = parent.group("mast", mw.at(layout.mast_x))
    _stand(group.group("brackets"), bracket)

    welded, length = group.group("weldment"), layout.thread_length + TUBE_OVER_THREAD
    top = dim.TUBE_START + length
    tube, foot, stiffener, seat = parts.tube(length), parts.foot(), parts.stiffener(), parts.bearing_seat()
    guides = tuple(tuple(welded.add(tube, mw.at(x, y, dim.TUBE_START)) for y in dim.TUBE_Y) for x in dim.SCREW_X)
    leaning = mw.turned(mw.Y, math.degrees(math.asin(dim.STIFFENER_RISE / dim.STIFFENER_LENGTH)))
    for y in dim.TUBE_Y:
        welded.add(foot, mw.at(0, y, dim.BRACKET_TOP))
        head = mw.at(dim.HALF_DEPTH, y, dim.TUBE_START + dim.STIFFENER_RISE)
        welded.add(stiffener, head * leaning * mw.at(z=-dim.STIFFENER_THICKNESS))
    seat_top = THREAD_START - dim.COLLAR - mw.bearing(dim.THRUST_BEARING).flange_width
    seats = tuple(welded.add(seat, mw.at(x, 0, seat_top - dim.SEAT_HEIGHT)) for x in dim.SCREW_X)
    welded.add(parts.cap(), mw.at(z=top))
    _close_flanks(welded, group.group("guard"), dim.tie_heights(top))
    return MastRig(group, guides, seats, top + dim.CAP_THICKNESS)


def _stand(group: mw.Group, bracket: mw.Part) -> None:
    deck_bolt, foot_bolt = (mw.cap_screw(dim.BRACKET_BOLT, length) for length in (DECK_BOLT_LENGTH, FOOT_BOLT_LENGTH))
    for middle in dim.BRACKET_X:
        group.add(bracket, mw.at(middle, 0, MAST_FACE))
        for x, y in dim.DECK_HOLES:
            group.add(deck_bolt, mw.at(middle + x, y, MAST_FACE + dim.BRACKET_WALL))
        for x, y in dim.FOOT_HOLES:
            group.add(foot_bolt, mw.at(middle + x, y, dim.TUBE_START))


def _close_flanks(welded: mw.Group, guarding: mw.Group, heights: list[float]) -> None:
    tie, guard = parts.tie(), parts.guard(heights)
    screw, outside = mw.cap_screw(dim.GUARD_BOLT, GUARD_BOLT_LENGTH), dim.FLANK + dim.TIE_THICKNESS
    welded.add(parts.web(heights), mw.pointing((-dim.WEB_THICKNESS / 2, 0, 0), mw.X, mw.Y))
    for side in (-1, 1):
        outward, across = (0, side, 0), (-side, 0, 0)
        guarding.add(guard, mw.pointing((0, side * outside, heights[0]), outward, across))
        for z in heights:
            welded.add(tie, mw.pointing((0, side * dim.FLANK, z), outward, across))
            for x in dim.GUARD_HOLES_X:
                guarding.add(screw, mw.pointing((x, side * (outside + dim.GUARD_THICKNESS), z), outward))
