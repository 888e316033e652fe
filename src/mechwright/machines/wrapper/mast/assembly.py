"""Welds the mast together and bolts it to its brackets."""

import math
from typing import NamedTuple

import numpy as np

import mechwright as mw
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.mast import dimensions as dim
from mechwright.machines.wrapper.mast import parts
from mechwright.machines.wrapper.turntable.dimensions import MAST_FACE, TAPPED_DEPTH

GUARD_PAINT = "#d9dde1"


class Column(NamedTuple):
    """What holds one screw drive."""

    bracket: mw.Instance
    tubes: list[mw.Instance]
    seat: mw.Instance
    cap: mw.Instance


def add_mast(root: mw.Group, layout: Layout) -> list[Column]:
    """Returns the press's column, and then the carriage's."""
    group = root.group("mast", mw.at(layout.mast_x))
    stand, welded = group.group("brackets"), group.group("weldment")
    brackets = [stand.add(parts.bracket(), mw.at(x, 0, MAST_FACE)) for x in dim.BRACKET_X]
    foot = parts.plate("mast-foot", dim.FOOT_X, mw.centred(dim.FOOT_WIDTH), dim.FOOT_THICKNESS)
    feet = [welded.add(foot, mw.at(0, y, dim.BRACKET_TOP)) for y in dim.TUBE_Y]
    for bracket, middle in zip(brackets, dim.BRACKET_X, strict=True):
        heads = [(middle + x, y, MAST_FACE + dim.BRACKET_WALL) for x, y in dim.DECK_SCREWS]
        stand.connect(mw.Bolted("M10", bracket, root.find("base"), at=heads, depth=TAPPED_DEPTH))
        for clamped, y in zip(feet, dim.TUBE_Y, strict=True):
            heads = [(middle + x, y, dim.TUBE_START) for x in dim.FOOT_SCREW_X]
            stand.connect(mw.Bolted("M10", clamped, bracket, at=heads))

    length = layout.load_height + dim.TUBE_OVER_THREAD
    tube, top = parts.tube(length), dim.TUBE_START + length
    lid = parts.plate("mast-cap", mw.centred(2 * dim.HALF_DEPTH), mw.centred(2 * dim.FLANK), dim.CAP_THICKNESS)
    cap, columns = welded.add(lid, mw.at(z=top)), []
    seat_height = dim.THREAD_START - dim.COLLAR - dim.THRUST_BEARING.flange_width - dim.SEAT_HEIGHT
    for bracket, x in zip(brackets, dim.SCREW_X, strict=False):
        tubes = [welded.add(tube, mw.at(x, y, dim.TUBE_START)) for y in dim.TUBE_Y]
        columns.append(Column(bracket, tubes, welded.add(parts.bearing_seat(), mw.at(x, 0, seat_height)), cap))
        for upright, sole in zip(tubes, feet, strict=True):
            _weld(welded, upright, sole, columns[-1].seat, cap)

    leaning = mw.turned(mw.Y, math.degrees(parts.STIFFENER_SLOPE)) * mw.at(z=-dim.STIFFENER_THICKNESS)
    for y, upright, sole in zip(dim.TUBE_Y, columns[-1].tubes, feet, strict=True):
        head = mw.at(dim.HALF_DEPTH, y, dim.TUBE_START + dim.STIFFENER_RISE)
        _weld(welded, welded.add(parts.stiffener(), head * leaning), upright, sole)
    _close_flanks(welded, group.group("guard"), columns, top)
    return columns


def _close_flanks(welded: mw.Group, guarding: mw.Group, columns: list[Column], top: float) -> None:
    """Ties join the tubes of each flank, and carry its guard. The web makes both flanks bend as one."""
    ties = np.linspace(dim.THREAD_START - dim.TIE_HEIGHT, top - dim.TIE_HEIGHT, dim.TIE_LEVELS).round().tolist()
    height = (ties[0] - dim.TIE_HEIGHT / 2, ties[-1] + dim.TIE_HEIGHT / 2)
    sheet = parts.plate("mast-web", mw.centred(2 * dim.FLANK), height, dim.WEB_THICKNESS)
    web = welded.add(sheet, mw.pointing((-dim.WEB_THICKNESS / 2, 0, 0), mw.X, mw.Y))
    height = (dim.TUBE_START + dim.TIE_HEIGHT - ties[0], ties[-1] + dim.TIE_HEIGHT - ties[0])
    sheet = parts.plate("mast-guard", mw.centred(2 * dim.HALF_DEPTH), height, dim.GUARD_THICKNESS, GUARD_PAINT)
    bar = parts.plate("mast-tie", mw.centred(dim.TIE_LENGTH), mw.centred(dim.TIE_HEIGHT), dim.TIE_THICKNESS)
    for index, side in enumerate((-1, 1)):
        outward = (0, side, 0)
        across = (-side, 0, 0)
        outside = dim.FLANK + dim.TIE_THICKNESS
        guard = guarding.add(sheet, mw.pointing((0, side * outside, ties[0]), outward, across))
        for z in ties:
            tie = welded.add(bar, mw.pointing((0, side * dim.FLANK, z), outward, across))
            _weld(welded, tie, web, *(column.tubes[index] for column in columns))
            heads = [(x, side * (outside + dim.GUARD_THICKNESS), z) for x in dim.GUARD_SCREW_X]
            guarding.connect(mw.Bolted("M6", guard, tie, at=heads, axis=outward))


def _weld(group: mw.Group, part: mw.Instance, *others: mw.Instance) -> None:
    for other in others:
        group.connect(mw.Welded(part, other, dim.THROAT))
