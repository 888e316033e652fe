"""The stem and what it carries. Each has the stem's axis on Z, inward up, and z = 0 at the winding pinion's face."""

import cmath
import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.hardware import PLAIN_M1, STAINLESS, STEEL
from mechwright.machines.watch.hardware_sizes import M1
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.winding.dimensions import PINION_TEETH
from mechwright.machines.watch.winding.pinion import pinion_teeth

ROOTING = 0.05  # how far a tooth reaches into the body that it is joined to
LEAD = 0.1
CROWN_DIAMETER = 5.0
CROWN_LENGTH = 2.0
CROWN_NECK = 2.2
NECK_LENGTH = 0.6
CROWN_FLUTES = 18
FLUTE_DEPTH = 0.22
THREAD_LENGTH = 1.9


@mw.cached
def stem(shoulder: float) -> mw.Part:
    """From the crown's thread inward: hub, groove for the setting lever, journal, square and pilot."""
    radius = size.STEM / 2
    neck = size.STEM_NECK / 2
    thread = M1.tap_drill / 2
    pilot = size.PILOT / 2
    low, high = mw.centred(size.STEM_GROOVE, size.STEM_GROOVE_AT)
    end, (start, stop) = shoulder - THREAD_LENGTH, size.SQUARE_SPAN
    outer = [(0, end), (thread, end), (thread, shoulder), (radius, shoulder), (radius, low), (neck, low), (neck, high)]
    hub = mw.revolved([*outer, (radius, high), (radius, start), (0, start)])
    tip = [(pilot, size.PILOT_END - LEAD), (pilot - LEAD, size.PILOT_END), (0, size.PILOT_END)]
    square = mw.prism(mw.square(size.SQUARE), size.SQUARE_SPAN)
    solid = mw.joined(hub, square, mw.revolved([(0, stop), (pilot, stop), *tip]))
    return mw.Part("stem", solid, STEEL, mw.Process.TURNED, fits=(mw.Fit("hub", size.STEM, "h6"),), forms=(PLAIN_M1,))


@mw.cached
def crown() -> mw.Part:
    """Fluted, with a neck. It is screwed home on the stem's shoulder, which is at z = 0."""
    radius, step = CROWN_DIAMETER / 2, math.tau / CROWN_FLUTES
    hollow = mw.Arc(cmath.rect(radius - FLUTE_DEPTH, step * 0.35), cmath.rect(radius, step * 0.7))
    flutes = mw.patterned([(radius, 0), hollow], CROWN_FLUTES)
    back, cap = -NECK_LENGTH - CROWN_LENGTH, radius - 2 * FLUTE_DEPTH
    grip = mw.prism(flutes, (back, -NECK_LENGTH))
    top = mw.revolved([(0, back), (cap, back), (cap - 4 * LEAD, back - 3 * LEAD), (0, back - 3 * LEAD)])
    blank = mw.joined(grip, top, mw.rod(CROWN_NECK, NECK_LENGTH, direction=(0, 0, -1)))
    hole = mw.rod(M1.tap_drill, THREAD_LENGTH + LEAD, direction=(0, 0, -1))
    return mw.Part("crown", mw.cut(blank, hole), STAINLESS, mw.Process.TURNED, forms=(PLAIN_M1,))


def dog_teeth() -> list[cq.Solid]:
    """Saw teeth that stand on z = 0. Each has a radial face that drives and a flat ramp that slips.

    A ramp is level along its middle radius, so the same teeth turned over about X fit these exactly.
    """
    inner = size.DOG_BORE / 2
    outer = size.DOG_DIAMETER / 2
    pitch = size.DOG_PITCH
    top = 2 * size.DOG_MIDDLE
    sector = mw.revolved([(inner, -ROOTING), (outer, -ROOTING), (outer, top), (inner, top)], pitch)
    slope = math.degrees(math.atan(size.DOG_HEIGHT / (2 * outer * math.sin(math.radians(pitch / 2)))))
    below = mw.block((0, 2 * outer), mw.centred(2 * outer), (-outer, 0))
    ramp = below.moved(mw.at(z=size.DOG_MIDDLE) * mw.turned(mw.X, -slope))
    tooth = mw.common(sector.moved(mw.turned(mw.Z, -pitch / 2)), ramp)
    return [tooth.moved(mw.turned(mw.Z, pitch * index)) for index in range(size.DOGS)]


@mw.cached
def winding_pinion(barrel: complex) -> mw.Part:
    """It turns freely on the stem, with a hub outward and dog teeth inward."""
    bore = size.STEM + size.PLAY
    hub = mw.tube(size.PINION_HUB, bore, -size.PINION_BACK).moved(mw.at(z=size.PINION_BACK))
    teeth = mw.SpecialTeeth("involute tips, for a crown wheel", PINION_TEETH)
    return mw.Part("winding-pinion", mw.joined(pinion_teeth(bore, barrel), hub, *dog_teeth()), STEEL, forms=(teeth,))


@mw.cached
def sliding_pinion(phase: float) -> mw.Part:
    """From its outer end: dog teeth, a groove for the yoke, and contrate teeth that start `phase` degrees from +X."""
    back, (low, high) = size.SLIDER_BACK, mw.centred(size.YOKE_GROOVE, size.YOKE_GROOVE_AT)
    collar = size.SLIDER_COLLAR / 2
    neck = size.SLIDER_NECK / 2
    rim = size.CONTRATE_RING[1] + ROOTING
    groove = [(collar, low), (neck, low), (neck, high), (rim, high)]
    body = mw.revolved([(0, back), (collar, back), *groove, (rim, size.CONTRATE_ROOT), (0, size.CONTRATE_ROOT)])
    body = mw.cut(body, mw.prism(mw.square(size.SQUARE + size.PLAY), (0, size.CONTRATE_TIP)))
    facing = mw.turned(mw.Z, -size.DOG_PLAY) * mw.at(z=back) * mw.turned(mw.X, 180)
    dogs = [tooth.moved(facing) for tooth in dog_teeth()]
    tooth = _contrate_tooth()
    teeth = [tooth.moved(mw.turned(mw.Z, phase + 360 * n / size.CONTRATE_TEETH)) for n in range(size.CONTRATE_TEETH)]
    contrate = mw.SpecialTeeth("contrate", size.CONTRATE_TEETH)
    return mw.Part("sliding-pinion", mw.joined(body, *dogs, *teeth), STEEL, forms=(contrate,))


def _contrate_tooth() -> cq.Solid:
    """On +X: straight flanks to just short of the pitch plane, and then a blunt point."""
    half, land = size.CONTRATE_THICKNESS / 2, size.CONTRATE_LAND / 2
    side = [(size.CONTRATE_ROOT - ROOTING, half), (size.CONTRATE_SHOULDER, half), (size.CONTRATE_TIP, land)]
    outline = [(-z, y) for z, y in side] + [(-z, -y) for z, y in reversed(side)]
    return mw.prism(outline, size.CONTRATE_RING).moved(mw.turned(mw.Y, 90))
