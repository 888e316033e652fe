"""The mast's tubes and plates. Each plate lies flat, from z = 0 up."""

import math

import mechwright as mw
from mechwright.machines.wrapper.mast import dimensions as dim
from mechwright.machines.wrapper.materials import BLUE, S235

STIFFENER_SLOPE = math.asin(dim.STIFFENER_RISE / dim.STIFFENER_LENGTH)  # radians


def tube(length: float) -> mw.Part:
    outside, inside = (
        mw.rectangle(
            mw.centred(dim.TUBE_DEPTH - 2 * wall), mw.centred(dim.TUBE_WIDTH - 2 * wall), dim.TUBE_CORNER - wall
        )
        for wall in (0, dim.TUBE_WALL)
    )
    stock = f"EN 10219 hollow section {dim.TUBE_DEPTH:g} × {dim.TUBE_WIDTH:g} × {dim.TUBE_WALL:g}, {length:g} long"
    return mw.Part("mast-tube", mw.prism(outside, length, [inside]), S235, mw.Process.CUT, BLUE, stock=stock)


@mw.cached
def plate(name: str, x: mw.Span, y: mw.Span, thickness: float, colour: str = BLUE) -> mw.Part:
    return mw.Part(name, mw.block(x, y, (0, thickness)), S235, mw.Process.CUT, colour)


@mw.cached
def stiffener() -> mw.Part:
    """A flat bar along X, mitred to meet a tube at x = 0 and the foot at its other end."""
    length = dim.STIFFENER_LENGTH
    thickness = dim.STIFFENER_THICKNESS
    slope = math.tan(STIFFENER_SLOPE)
    outline = [(0, thickness), (thickness * slope, 0), (length - thickness / slope, 0), (length, thickness)]
    return mw.Part(
        "mast-stiffener", mw.side_prism(outline, mw.centred(dim.STIFFENER_WIDTH)), S235, mw.Process.CUT, BLUE
    )


@mw.cached
def bearing_seat() -> mw.Part:
    """Welded into a slot, between the flats of its two tubes, and bored afterwards."""
    plan = mw.rectangle(mw.centred(dim.TUBE_DEPTH - 2 * dim.TUBE_CORNER), mw.centred(dim.SLOT))
    solid = mw.prism(plan, dim.SEAT_HEIGHT, [mw.circle(dim.THRUST_BEARING.outer_diameter)])
    return mw.Part("mast-bearing-seat", solid, S235, colour=BLUE)


@mw.cached
def bracket() -> mw.Part:
    """Stands on z = 0. The screw's shaft comes through its roof, and the gear motor hangs from that."""
    half = dim.BRACKET_SIZE / 2
    wall = dim.BRACKET_WALL
    height = dim.BRACKET_HEIGHT
    outside = mw.rectangle((-half, half), (0, height), 1.5 * wall)
    inside = mw.rectangle((wall - half, half - wall), (wall, height - wall), wall / 2)
    return mw.Part("mast-bracket", mw.side_prism(outside, (-half, half), [inside]), S235, colour=BLUE)
