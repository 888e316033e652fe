"""What turns the preload: the knob, its shaft and sleeve, the bevel gears, the screw and its thrust cup. Axes on Z."""

import cadquery as cq

from mechwright.elements.bevel_gears import bevel_gear
from mechwright.elements.lead_screw import lead_screw
from mechwright.elements.shapes import Point, cut, joined, one_solid, prism, revolved, rod, tube
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.machines.chair.tension.dimensions import TensionSize
from mechwright.mechanics.bevel import BevelGear
from mechwright.mechanics.plane import polar
from mechwright.model.part import Fit, Part, Process
from mechwright.model.placement import Y
from mechwright.runtime.cache import cached
from mechwright.standards.materials import material

# Along the knob's shaft, from the apex of the gears.
SHAFT_START = dim.PINION.cone_distance - dim.PINION.face_width
SLEEVE_START = dim.PINION_BACK + dim.END_FLOAT
KNOB_START = dim.SLEEVE_END + dim.END_FLOAT
PINION_PIN, KNOB_PIN = dim.PINION_BACK - dim.CROSS_PIN_INSET, KNOB_START + dim.KNOB_NECK / 2
WHEEL_PIN = dim.WHEEL_BACK - dim.CROSS_PIN_INSET

LOBES, LOBE_SHARE, FLUTE_DEPTH, LOBE_HEIGHT, KNOB_EDGE = 7, 0.5, 4.0, 1.6, 2.0
KNOB_COLOUR = "#26282c"


@cached
def screw(size: TensionSize) -> Part:
    """The thread starts at z = 0. The journal below it carries the wheel, and its flat end takes the thrust."""
    start, end = size.thread_span
    length = start - size.wall + dim.CUP_DEPTH - dim.CUP_FLOOR
    journal = cut(rod(dim.JOURNAL_DIAMETER, length, (0, 0, -length)), _cross_hole(size.apex - WHEEL_PIN - start))
    solid = lead_screw(size.thread, end - start, below=journal)
    fits = (Fit("journal", dim.JOURNAL_DIAMETER, "h7"),)
    return Part("tension-screw", solid, material("C45"), Process.TURNED, fits=fits, forms=(size.thread,))


def thrust_cup() -> Part:
    """Bearing and thrust collar in one, with its closed end on z = 0."""
    outer, inner = dim.CUP_DIAMETER / 2, dim.JOURNAL_DIAMETER / 2 + dim.RUNNING_GAP
    inside = [(inner, dim.CUP_DEPTH), (inner, dim.CUP_FLOOR), (0, dim.CUP_FLOOR)]
    solid = revolved([(0, 0), (outer, 0), (outer, dim.CUP_DEPTH), *inside])
    return Part("thrust-cup", solid, material("CuSn12"), Process.TURNED, fits=(Fit("seat", dim.CUP_DIAMETER, "r6"),))


def wheel() -> Part:
    return _gear("bevel-wheel", dim.WHEEL, dim.JOURNAL_DIAMETER, dim.WHEEL_BACK)


def pinion() -> Part:
    return _gear("bevel-pinion", dim.PINION, dim.KNOB_SHAFT_DIAMETER, dim.PINION_BACK)


def knob_shaft() -> Part:
    blank = rod(dim.KNOB_SHAFT_DIAMETER, KNOB_START + dim.KNOB_SOCKET - SHAFT_START)
    solid = cut(blank, _cross_hole(PINION_PIN - SHAFT_START), _cross_hole(KNOB_PIN - SHAFT_START))
    fits = (Fit("shaft", dim.KNOB_SHAFT_DIAMETER, "h7"),)
    return Part("knob-shaft", solid, material("C45"), Process.TURNED, fits=fits)


def knob_sleeve() -> Part:
    """Pressed into the housing. Pinion and knob bear on its ends."""
    solid = tube(dim.SLEEVE_DIAMETER, dim.KNOB_SHAFT_DIAMETER + 2 * dim.RUNNING_GAP, dim.SLEEVE_END - SLEEVE_START)
    return Part("knob-sleeve", solid, material("brass"), Process.TURNED, fits=(Fit("seat", dim.SLEEVE_DIAMETER, "r6"),))


@cached
def knob() -> Part:
    """A fluted grip on a neck that starts at z = 0."""
    radius, pitch = dim.KNOB_DIAMETER / 2, 360 / LOBES
    shoulder, half = radius - LOBE_HEIGHT, LOBE_SHARE * pitch / 2
    outline: list[Point | tuple[Point, Point]] = [polar(shoulder, -half)]
    for lobe in range(LOBES):
        crest = lobe * pitch
        outline.append((polar(radius, crest), polar(shoulder, crest + half)))
        outline.append((polar(radius - FLUTE_DEPTH, crest + pitch / 2), polar(shoulder, crest + pitch - half)))
    grip = prism(outline, (dim.KNOB_NECK, dim.KNOB_NECK + dim.KNOB_GRIP))
    rims = [edge for edge in grip.Edges() if edge.geomType() == "CIRCLE"]
    body = joined(one_solid(grip.chamfer(KNOB_EDGE, None, rims)), rod(dim.HUB_DIAMETER, dim.KNOB_NECK))
    solid = cut(body, rod(dim.KNOB_SHAFT_DIAMETER, dim.KNOB_SOCKET), _cross_hole(KNOB_PIN - KNOB_START))
    return Part("tension-knob", solid, material("ABS"), Process.MOULDED, KNOB_COLOUR)


@cached
def _gear(name: str, gear: BevelGear, bore: float, back: float) -> Part:
    solid = cut(bevel_gear(gear, bore, dim.HUB_DIAMETER, back), _cross_hole(back - dim.CROSS_PIN_INSET))
    return Part(name, solid, material("C45"), Process.MILLED, fits=(Fit("bore", bore, "H7"),), forms=(gear,))


def _cross_hole(z: float) -> cq.Solid:
    return rod(dim.CROSS_PIN, dim.HUB_DIAMETER + 2, (0, -dim.HUB_DIAMETER / 2 - 1, z), Y)
