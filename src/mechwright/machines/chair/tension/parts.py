"""The slider and the plate that hold the springs between them, and the screw, gears and knob that preload those.

Round parts lie on Z. The others have Z backward along the screw's axis, X across the chair and Y up.
"""

import cadquery as cq

import mechwright as mw
from mechwright.elements.bevel_gears import bevel_gear
from mechwright.machines.chair.common import JET
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.machines.chair.tension.dimensions import TensionSize
from mechwright.mechanics.bevel import BevelGear

GUIDE_BORES = mw.Fit("guide bores", dim.ROD_DIAMETER + 2 * dim.RUNNING_GAP, "H8")
LOBES = 7
LOBE_SHARE = 0.5  # of the knob's rim
LOBE_HEIGHT = 1.6
FLUTE_DEPTH = 4.0
KNOB_CHAMFER = 2.0


@mw.cached
def slider(size: TensionSize) -> mw.Part:
    """The springs bear on z = 0. The shoe passes through a window, so the pins carry all its thrust."""
    width, height = (mw.centred(side + 2 * dim.RUNNING_GAP) for side in (dim.SHOE_WIDTH, dim.SHOE_HEIGHT))
    body = _yoke(size, (0, dim.SLIDER_THICKNESS), mw.rectangle(width, height), -dim.SPIGOT_LENGTH)
    return mw.Part("spring-slider", body, mw.material("aluminium"), fits=(GUIDE_BORES,))


def shoe() -> mw.Part:
    """The hardened block that the arm's nose rubs on, in the slider's frame."""
    face, top = dim.SLIDER_THICKNESS + dim.SHOE_PROUD, dim.SHOE_HEIGHT / 2
    outline = mw.symmetric([(top, 0), (top, face - dim.SHOE_CHAMFER), (top - dim.SHOE_CHAMFER, face)])
    return mw.Part("slider-shoe", mw.end_prism(outline, mw.centred(dim.SHOE_WIDTH)), mw.material("42CrMo4 hardened"))


@mw.cached
def plate(size: TensionSize) -> mw.Part:
    """The springs bear on z = 0. A slot across its front keeps the nut from turning."""
    front, width = -dim.PLATE_THICKNESS, mw.centred(dim.NUT_WIDTH + 2 * dim.RUNNING_GAP)
    body = _yoke(size, (front, 0), mw.circle(size.thread.diameter + 2 * dim.SCREW_PLAY), dim.SPIGOT_LENGTH)
    slot = mw.block(width, mw.centred(2 * size.half_width), (front, front + dim.NUT_SUNK))
    return mw.Part("preload-plate", mw.cut(body, slot), mw.material("C45"), fits=(GUIDE_BORES,))


@mw.cached
def nut(size: TensionSize) -> mw.Part:
    solid = mw.lead_nut(size.thread, mw.prism(mw.square(dim.NUT_WIDTH), size.nut_length))
    return mw.Part("preload-nut", solid, mw.material("CuSn12"), forms=(size.thread,))


@mw.cached
def screw(size: TensionSize) -> mw.Part:
    """The thread starts at z = 0. The journal below it is drilled for the wheel's pin, and its end takes the thrust."""
    start, end = size.thread_span
    length = start - size.wall + dim.CUP_DEPTH - dim.CUP_FLOOR
    pin = (0, -dim.JOURNAL_DIAMETER, size.apex - dim.WHEEL_BACK + dim.CROSS_PIN_INSET - start)
    blank = mw.rod(dim.JOURNAL_DIAMETER, length, (0, 0, -length))
    journal = mw.cut(blank, mw.rod(dim.CROSS_PIN, 2 * dim.JOURNAL_DIAMETER, pin, mw.Y))
    solid = mw.lead_screw(size.thread, end - start, below=journal)
    return mw.Part("tension-screw", solid, mw.material("C45"), mw.Process.TURNED, forms=(size.thread,))


def thrust_cup() -> mw.Part:
    """Bearing and thrust collar in one, with its closed end on z = 0."""
    outer, inner = dim.CUP_DIAMETER / 2, dim.JOURNAL_DIAMETER / 2 + dim.RUNNING_GAP
    inside = [(inner, dim.CUP_DEPTH), (inner, dim.CUP_FLOOR), (0, dim.CUP_FLOOR)]
    solid = mw.revolved([(0, 0), (outer, 0), (outer, dim.CUP_DEPTH), *inside])
    return mw.Part("thrust-cup", solid, mw.material("CuSn12"), mw.Process.TURNED)


@mw.cached
def gear(name: str, teeth: BevelGear, bore: float, back: float) -> mw.Part:
    return mw.Part(name, bevel_gear(teeth, bore, dim.HUB_DIAMETER, back), mw.material("C45"), forms=(teeth,))


@mw.cached
def knob() -> mw.Part:
    """A fluted grip on a neck that starts at z = 0."""
    radius, pitch = dim.KNOB_DIAMETER / 2, 360 / LOBES
    shoulder, half = radius - LOBE_HEIGHT, LOBE_SHARE * pitch / 2
    outline: list[mw.Vertex] = [mw.polar(shoulder, -half)]
    for crest in (lobe * pitch for lobe in range(LOBES)):
        outline.append((mw.polar(radius, crest), mw.polar(shoulder, crest + half)))
        outline.append((mw.polar(radius - FLUTE_DEPTH, crest + pitch / 2), mw.polar(shoulder, crest + pitch - half)))
    grip = mw.prism(outline, (dim.KNOB_NECK, dim.KNOB_NECK + dim.KNOB_GRIP))
    rims = [edge for edge in grip.Edges() if edge.geomType() == "CIRCLE"]
    body = mw.joined(mw.one_solid(grip.chamfer(KNOB_CHAMFER, None, rims)), mw.rod(dim.HUB_DIAMETER, dim.KNOB_NECK))
    solid = mw.cut(body, mw.rod(dim.SHAFT_DIAMETER, dim.KNOB_SOCKET))
    return mw.Part("tension-knob", solid, mw.material("ABS"), mw.Process.MOULDED, JET)


def _yoke(size: TensionSize, z: mw.Span, opening: mw.Outline | cq.Wire, spigot: float) -> cq.Solid:
    """The outline that wraps both springs and both rods, with a spigot from z = 0 to `spigot` for each spring."""
    ears = [((side * size.rod_y, -dim.ROD_DROP), dim.ROD_EAR) for side in (-1, 1)]
    seats = [((side * size.spring_y, 0.0), size.spring.outer_diameter / 2) for side in (1, -1)]
    bores = [mw.circle(GUIDE_BORES.size, centre) for centre, _ in ears]
    diameter = size.spring.inner_diameter - 2 * dim.SPIGOT_PLAY
    spigots = [mw.rod(diameter, abs(spigot), (*centre, min(0, spigot))) for centre, _ in seats]
    return mw.joined(mw.prism(mw.belt(*ears, *seats), z, [opening, *bores]), *spigots)
