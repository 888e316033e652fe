"""The mast's tubes and plates. Each plate lies flat, from z = 0 up."""

import math
from collections.abc import Iterable, Sequence

import cadquery as cq

import mechwright as mw
from mechwright.machines.wrapper.layout import SLOT, TUBE_DEPTH, TUBE_WALL, TUBE_WIDTH
from mechwright.machines.wrapper.mast import dimensions as dim
from mechwright.standards.gear_motors import GearMotor

PAINT, GUARD_PAINT = "#4f7396", "#d9dde1"


def tube(length: float) -> mw.Part:
    def outline(inset: float) -> mw.Outline:
        sides = mw.centred(TUBE_DEPTH - 2 * inset), mw.centred(TUBE_WIDTH - 2 * inset)
        return mw.rectangle(*sides, dim.TUBE_CORNER - inset)

    stock = f"EN 10219 hollow section {TUBE_DEPTH:g} × {TUBE_WIDTH:g} × {TUBE_WALL:g}, {length:g} long"
    solid = mw.prism(outline(0), (0, length), [outline(TUBE_WALL)])
    return mw.Part("mast-tube", solid, mw.material("S235"), mw.Process.CUT, PAINT, stock=stock)


def foot() -> mw.Part:
    points = [(middle + x, 0.0) for middle in dim.BRACKET_X for x, y in dim.FOOT_HOLES if y > 0]
    holes = _circles(mw.metric_thread(dim.BRACKET_BOLT).clearance_hole, points)
    return _plate("mast-foot", dim.FOOT_X, mw.centred(dim.FOOT_WIDTH), dim.FOOT_THICKNESS, holes)


def stiffener() -> mw.Part:
    """A flat bar along X, mitred to meet a tube at x = 0 and the foot at its other end."""
    slope = math.asin(dim.STIFFENER_RISE / dim.STIFFENER_LENGTH)
    length, thickness = dim.STIFFENER_LENGTH, dim.STIFFENER_THICKNESS
    outline = [
        (0, thickness),
        (thickness * math.tan(slope), 0),
        (length - thickness / math.tan(slope), 0),
        (length, thickness),
    ]
    return mw.Part(
        "mast-stiffener",
        mw.side_prism(outline, mw.centred(dim.STIFFENER_WIDTH)),
        mw.material("S235"),
        mw.Process.CUT,
        PAINT,
    )


def tie() -> mw.Part:
    holes = _circles(mw.metric_thread(dim.GUARD_BOLT).tap_drill, [(x, 0) for x in dim.GUARD_HOLES_X])
    return _plate("mast-tie", mw.centred(dim.TIE_LENGTH), mw.centred(dim.TIE_HEIGHT), dim.TIE_THICKNESS, holes)


def web(ties: Sequence[float]) -> mw.Part:
    """Welded to every tie. It makes both flanks bend as one, and keeps the slides from spreading the slots."""
    height = (ties[0] - dim.TIE_HEIGHT / 2, ties[-1] + dim.TIE_HEIGHT / 2)
    return _plate("mast-web", mw.centred(2 * dim.FLANK), height, dim.WEB_THICKNESS)


def cap() -> mw.Part:
    screws = [(middle + x, y) for middle in dim.SCREW_X for x, y in dim.CAP_HOLES]
    holes = [
        *_circles(dim.CAP_HOLE, [(x, 0) for x in dim.SCREW_X]),
        *_circles(mw.metric_thread(dim.CAP_BOLT).tap_drill, screws),
    ]
    return _plate("mast-cap", mw.centred(2 * dim.HALF_DEPTH), mw.centred(2 * dim.FLANK), dim.CAP_THICKNESS, holes)


def bearing_seat() -> mw.Part:
    """Welded into a slot, between the flats of its two tubes, and bored afterwards."""
    bore = mw.bearing(dim.THRUST_BEARING).outer_diameter
    solid = mw.prism(
        mw.rectangle(mw.centred(TUBE_DEPTH - 2 * dim.TUBE_CORNER), mw.centred(SLOT)),
        (0, dim.SEAT_HEIGHT),
        [mw.circle(bore)],
    )
    return mw.Part(
        "mast-bearing-seat", solid, mw.material("S235"), mw.Process.MILLED, PAINT, (mw.Fit("bore", bore, "K6"),)
    )


def guard(ties: Sequence[float]) -> mw.Part:
    """Closes one flank. Its Y runs up the mast."""
    points = [(x, z - ties[0]) for x in dim.GUARD_HOLES_X for z in ties]
    holes = _circles(mw.metric_thread(dim.GUARD_BOLT).clearance_hole, points)
    height = (dim.TUBE_START + dim.TIE_HEIGHT - ties[0], ties[-1] - ties[0] + dim.TIE_HEIGHT)
    return _plate("mast-guard", mw.centred(2 * dim.HALF_DEPTH), height, dim.GUARD_THICKNESS, holes, GUARD_PAINT)


def bracket(motor: GearMotor, motor_holes: Sequence[mw.Point]) -> mw.Part:
    """Stands on z = 0. The screw's shaft comes through its roof, and the gear motor hangs from that."""
    half, wall, height = dim.BRACKET_WIDTH / 2, dim.BRACKET_WALL, dim.BRACKET_HEIGHT
    inside = mw.rectangle((wall - half, half - wall), (wall, height - wall), wall / 2)
    box = mw.side_prism(mw.rectangle((-half, half), (0, height), 1.5 * wall), mw.centred(dim.BRACKET_LENGTH), [inside])
    thread, roof = mw.metric_thread(dim.BRACKET_BOLT), height - wall
    solid = mw.cut(
        box,
        mw.rod(motor.spigot, wall, (0, 0, roof)),
        *(mw.rod(thread.clearance_hole, wall, (*point, 0)) for point in dim.DECK_HOLES),
        *(mw.rod(thread.tap_drill, wall, (*point, roof)) for point in dim.FOOT_HOLES),
        *(mw.rod(mw.metric_thread(motor.bolt).tap_drill, wall, (*point, roof)) for point in motor_holes),
    )
    return mw.Part(
        "mast-bracket", solid, mw.material("S235"), mw.Process.MILLED, PAINT, (mw.Fit("spigot", motor.spigot, "H7"),)
    )


def _plate(
    name: str, x: mw.Span, y: mw.Span, thickness: float, holes: Iterable[cq.Wire] = (), colour: str = PAINT
) -> mw.Part:
    return mw.Part(
        name, mw.prism(mw.rectangle(x, y), (0, thickness), holes), mw.material("S235"), mw.Process.CUT, colour
    )


def _circles(diameter: float, points: Iterable[mw.Point]) -> list[cq.Wire]:
    return [mw.circle(diameter, point) for point in points]
