"""What turns the preload: the knob, its shaft and sleeve, the bevel gears, the screw and its thrust cup. Axes on Z."""

import cadquery as cq

import mechwright as mw
from mechwright.elements.bevel_gears import bevel_gear
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.machines.chair.tension.dimensions import TensionSize
from mechwright.mechanics.bevel import BevelGear

# Along the knob's shaft, from the apex of the gears.
SHAFT_START = dim.PINION.cone_distance - dim.PINION.face_width
SLEEVE_START = dim.PINION_BACK + dim.END_FLOAT
KNOB_START = dim.SLEEVE_END + dim.END_FLOAT
PINION_PIN, KNOB_PIN = dim.PINION_BACK - dim.CROSS_PIN_INSET, KNOB_START + dim.KNOB_NECK / 2
WHEEL_PIN = dim.WHEEL_BACK - dim.CROSS_PIN_INSET

LOBES, LOBE_SHARE, FLUTE_DEPTH, LOBE_HEIGHT, KNOB_EDGE = 7, 0.5, 4.0, 1.6, 2.0
KNOB_COLOUR = "#26282c"


@mw.cached
def screw(size: TensionSize) -> mw.Part:
    """The thread starts at z = 0. The journal below it carries the wheel, and its flat end takes the thrust."""
    start, end = size.thread_span
    length = start - size.wall + dim.CUP_DEPTH - dim.CUP_FLOOR
    journal = mw.cut(mw.rod(dim.JOURNAL_DIAMETER, length, (0, 0, -length)), _cross_hole(size.apex - WHEEL_PIN - start))
    solid = mw.lead_screw(size.thread, end - start, below=journal)
    fits = (mw.Fit("journal", dim.JOURNAL_DIAMETER, "h7"),)
    return mw.Part("tension-screw", solid, mw.material("C45"), mw.Process.TURNED, fits=fits, forms=(size.thread,))


def thrust_cup() -> mw.Part:
    """Bearing and thrust collar in one, with its closed end on z = 0."""
    outer, inner = dim.CUP_DIAMETER / 2, dim.JOURNAL_DIAMETER / 2 + dim.RUNNING_GAP
    inside = [(inner, dim.CUP_DEPTH), (inner, dim.CUP_FLOOR), (0, dim.CUP_FLOOR)]
    solid = mw.revolved([(0, 0), (outer, 0), (outer, dim.CUP_DEPTH), *inside])
    return mw.Part(
        "thrust-cup", solid, mw.material("CuSn12"), mw.Process.TURNED, fits=(mw.Fit("seat", dim.CUP_DIAMETER, "r6"),)
    )


def wheel() -> mw.Part:
    return _gear("bevel-wheel", dim.WHEEL, dim.JOURNAL_DIAMETER, dim.WHEEL_BACK)


def pinion() -> mw.Part:
    return _gear("bevel-pinion", dim.PINION, dim.KNOB_SHAFT_DIAMETER, dim.PINION_BACK)


def knob_shaft() -> mw.Part:
    blank = mw.rod(dim.KNOB_SHAFT_DIAMETER, KNOB_START + dim.KNOB_SOCKET - SHAFT_START)
    solid = mw.cut(blank, _cross_hole(PINION_PIN - SHAFT_START), _cross_hole(KNOB_PIN - SHAFT_START))
    fits = (mw.Fit("shaft", dim.KNOB_SHAFT_DIAMETER, "h7"),)
    return mw.Part("knob-shaft", solid, mw.material("C45"), mw.Process.TURNED, fits=fits)


def knob_sleeve() -> mw.Part:
    """Pressed into the housing. Pinion and knob bear on its ends."""
    solid = mw.tube(dim.SLEEVE_DIAMETER, dim.KNOB_SHAFT_DIAMETER + 2 * dim.RUNNING_GAP, dim.SLEEVE_END - SLEEVE_START)
    return mw.Part(
        "knob-sleeve", solid, mw.material("brass"), mw.Process.TURNED, fits=(mw.Fit("seat", dim.SLEEVE_DIAMETER, "r6"),)
    )


@mw.cached
def knob() -> mw.Part:
    """A fluted grip on a neck that starts at z = 0."""
    radius, pitch = dim.KNOB_DIAMETER / 2, 360 / LOBES
    shoulder, half = radius - LOBE_HEIGHT, LOBE_SHARE * pitch / 2
    outline: list[mw.Vertex] = [mw.polar(shoulder, -half)]
    for lobe in range(LOBES):
        crest = lobe * pitch
        outline.append((mw.polar(radius, crest), mw.polar(shoulder, crest + half)))
        outline.append((mw.polar(radius - FLUTE_DEPTH, crest + pitch / 2), mw.polar(shoulder, crest + pitch - half)))
    grip = mw.prism(outline, (dim.KNOB_NECK, dim.KNOB_NECK + dim.KNOB_GRIP))
    rims = [edge for edge in grip.Edges() if edge.geomType() == "CIRCLE"]
    body = mw.joined(mw.one_solid(grip.chamfer(KNOB_EDGE, None, rims)), mw.rod(dim.HUB_DIAMETER, dim.KNOB_NECK))
    solid = mw.cut(body, mw.rod(dim.KNOB_SHAFT_DIAMETER, dim.KNOB_SOCKET), _cross_hole(KNOB_PIN - KNOB_START))
    return mw.Part("tension-knob", solid, mw.material("ABS"), mw.Process.MOULDED, KNOB_COLOUR)


@mw.cached
def _gear(name: str, gear: BevelGear, bore: float, back: float) -> mw.Part:
    solid = mw.cut(bevel_gear(gear, bore, dim.HUB_DIAMETER, back), _cross_hole(back - dim.CROSS_PIN_INSET))
    return mw.Part(
        name, solid, mw.material("C45"), mw.Process.MILLED, fits=(mw.Fit("bore", bore, "H7"),), forms=(gear,)
    )


def _cross_hole(z: float) -> cq.Solid:
    return mw.rod(dim.CROSS_PIN, dim.HUB_DIAMETER + 2, (0, -dim.HUB_DIAMETER / 2 - 1, z), mw.Y)
