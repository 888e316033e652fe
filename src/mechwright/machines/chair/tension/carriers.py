"""The slider and the plate that hold the springs between them, and the parts that they carry.

Each lies with Z along the springs, pointing backward, X across the chair and Y up. The screw's axis is Z.
"""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.machines.chair.tension.dimensions import TensionSize

SIDES = (-1, 1)
PIN_STATION = dim.SLIDER_THICKNESS / 2


@mw.cached
def slider(size: TensionSize) -> mw.Part:
    """The springs bear on z = 0. The shoe passes through a window, so the pins carry all its thrust."""
    half_width, half_height = (side / 2 + dim.RUNNING_GAP for side in (dim.SHOE_WIDTH, dim.SHOE_HEIGHT))
    window = [(x * half_width, y * half_height) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    body = _yoke(size, (0, dim.SLIDER_THICKNESS), window, -dim.SPIGOT_LENGTH)
    fits = (mw.Fit("pin holes", size.pin_diameter, "H7"), _guide_fit())
    return mw.Part(
        "spring-slider", mw.cut(body, _pin_hole(size)), mw.material("aluminium"), mw.Process.MILLED, fits=fits
    )


def shoe(size: TensionSize) -> mw.Part:
    """The hardened block that the arm's nose rubs on, in the slider's frame."""
    face, top = dim.SLIDER_THICKNESS + dim.SHOE_PROUD, dim.SHOE_HEIGHT / 2
    side = [(0.0, top), (face - dim.SHOE_CHAMFER, top), (face, top - dim.SHOE_CHAMFER)]
    body = mw.prism([*side, *((z, -y) for z, y in reversed(side))], mw.centred(dim.SHOE_WIDTH)).moved(
        mw.turned(mw.Y, -90)
    )
    fits = (mw.Fit("pin hole", size.pin_diameter, "H7"),)
    return mw.Part(
        "slider-shoe", mw.cut(body, _pin_hole(size)), mw.material("42CrMo4 hardened"), mw.Process.MILLED, fits=fits
    )


def slider_pin(size: TensionSize) -> mw.Part:
    solid = mw.rod(size.pin_diameter, size.spring.outer_diameter / 2 - dim.PIN_START)
    return mw.Part(
        "slider-pin", solid, mw.material("E335"), mw.Process.TURNED, fits=(mw.Fit("shank", size.pin_diameter, "r6"),)
    )


@mw.cached
def plate(size: TensionSize) -> mw.Part:
    """The springs bear on z = 0. A slot across its front keeps the nut from turning."""
    front = -dim.PLATE_THICKNESS
    body = _yoke(size, (front, 0), mw.circle(size.thread.diameter + 2 * dim.SCREW_PLAY), dim.SPIGOT_LENGTH)
    slot = mw.block(
        mw.centred(dim.NUT_WIDTH + 2 * dim.RUNNING_GAP), mw.centred(4 * size.half_height), (front, front + dim.NUT_SUNK)
    )
    return mw.Part("preload-plate", mw.cut(body, slot), mw.material("C45"), mw.Process.MILLED, fits=(_guide_fit(),))


@mw.cached
def nut(size: TensionSize) -> mw.Part:
    square = mw.centred(dim.NUT_WIDTH)
    solid = mw.lead_nut(size.thread, mw.block(square, square, (0, size.nut_length)))
    return mw.Part("preload-nut", solid, mw.material("CuSn12"), mw.Process.MILLED, forms=(size.thread,))


def guide_rod(size: TensionSize) -> mw.Part:
    solid = mw.rod(dim.ROD_DIAMETER, size.lug[1] - size.wall + dim.WALL_THICKNESS)
    return mw.Part(
        "spring-guide-rod", solid, mw.material("C45"), mw.Process.GROUND, fits=(mw.Fit("rod", dim.ROD_DIAMETER, "m6"),)
    )


def _guide_fit() -> mw.Fit:
    return mw.Fit("guide bores", dim.ROD_DIAMETER + 2 * dim.RUNNING_GAP, "H8")


def _pin_hole(size: TensionSize) -> cq.Solid:
    return mw.rod(size.pin_diameter, 4 * size.half_height, (0, -2 * size.half_height, PIN_STATION), mw.Y)


def _yoke(size: TensionSize, z: mw.Span, opening: mw.Outline | cq.Wire, spigot: float) -> cq.Solid:
    """The outline that wraps both springs and both rods, with a spigot from z = 0 to `spigot` for each spring."""
    seat, ear, radius = (size.spring_y, 0.0), (size.rod_y, -dim.ROD_DROP), size.spring.outer_diameter / 2
    to_ear = math.degrees(math.atan2(ear[1] - seat[1], ear[0] - seat[0]))
    slope = to_ear + math.degrees(math.acos((radius - dim.ROD_EAR) / math.dist(seat, ear)))
    right = [mw.polar(radius, angle, seat) for angle in (90, (90 + slope) / 2, slope)]
    right += [mw.polar(dim.ROD_EAR, angle, ear) for angle in (slope, (slope - 90) / 2, -90)]
    points: list[mw.Point] = [*right, *((-x, y) for x, y in reversed(right))]
    outline: list[mw.Vertex] = []
    for start, via, end in zip(points[::3], points[1::3], points[2::3], strict=True):
        outline += [start, (via, end)]

    bores = [mw.circle(dim.ROD_DIAMETER + 2 * dim.RUNNING_GAP, (side * ear[0], ear[1])) for side in SIDES]
    diameter = size.spring.inner_diameter - 2 * dim.SPIGOT_PLAY
    spigots = [mw.rod(diameter, abs(spigot), (side * size.spring_y, 0, min(0, spigot))) for side in SIDES]
    return mw.joined(mw.prism(outline, z, [opening, *bores]), *spigots)
