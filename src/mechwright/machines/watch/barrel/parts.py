"""The barrel's four parts. Each has its axis on Z and its lowest face at z = 0."""

import cadquery as cq

import mechwright as mw
from mechwright.elements.spirals import mainspring
from mechwright.machines.watch.barrel import dimensions as dim
from mechwright.machines.watch.hardware import BRASS, STEEL
from mechwright.machines.watch.levels import BARREL_TEETH, DRUM
from mechwright.mechanics.spiral_mainspring import EYE_END, EYE_HEIGHT, EYE_START

PRY_NOTCH = 1.0  # diameter, on the lid's edge
BEVEL = 0.06
HOOK_RISE = 0.9  # of the strip's thickness, so that the next coil passes over the hook
HOOK_SHARE = 0.85  # of the eye


@mw.cached
def drum(size: dim.BarrelSize) -> mw.Part:
    bore, boss = dim.JOURNAL_DIAMETER / 2, dim.BOSS_DIAMETER / 2
    inside = size.inside_diameter / 2
    seat = size.lid_diameter / 2
    outside = size.outside_diameter / 2
    floor = size.cavity.low - DRUM.low
    ledge = size.cavity.high - DRUM.low
    top = DRUM.thickness
    hollow = floor - dim.FLOOR_THICKNESS
    underside = [(bore, 0), (boss, 0), (boss, hollow), (inside, hollow), (inside, 0), (outside, 0)]
    rim = [(outside, top), (seat - dim.SNAP, top), (seat, ledge), (inside, ledge)]
    cup = mw.revolved([*underside, *rim, (inside, floor), (bore, floor)])
    gear = mw.CycloidalGear(size.teeth, size.mate_teeth, size.module)
    band = BARREL_TEETH.low - DRUM.low, BARREL_TEETH.high - DRUM.low
    teeth = mw.cycloidal_gear(gear, band, holes=[mw.circle(size.outside_diameter)])
    fits = (mw.Fit("lid's seat", round(size.lid_diameter, 3), "H6"),)
    return mw.Part("barrel-drum", mw.joined(cup, teeth), BRASS, mw.Process.TURNED, fits=fits, forms=(gear,))


@mw.cached
def lid(size: dim.BarrelSize) -> mw.Part:
    """Its edge is a cone that snaps under the drum's rim. A notch lets a blade lift it."""
    bore, edge = dim.JOURNAL_DIAMETER / 2, size.lid_diameter / 2
    disc = mw.revolved([(bore, 0), (edge, 0), (edge - dim.SNAP, dim.LID_THICKNESS), (bore, dim.LID_THICKNESS)])
    notch = mw.rod(PRY_NOTCH, dim.LID_THICKNESS, (0, edge + PRY_NOTCH / 8, 0))
    fits = (mw.Fit("edge", round(size.lid_diameter, 3), "j6"),)
    return mw.Part("barrel-lid", mw.cut(disc, notch), BRASS, mw.Process.TURNED, fits=fits)


@mw.cached
def arbor(size: dim.BarrelSize) -> mw.Part:
    """The square's flats face X and Y."""
    pivot = (dim.PIVOT_DIAMETER - dim.RUNNING_PLAY) / 2
    journal = (dim.JOURNAL_DIAMETER - dim.RUNNING_PLAY) / 2
    core, foot, (low, high) = size.parameters.arbor_diameter / 2, dim.ARBOR.low, dim.SHOULDERS
    lower = [(0, foot), (pivot - BEVEL, foot), (pivot, foot + BEVEL), (pivot, low), (journal, low)]
    middle = [(journal, size.core.low), (core, size.core.low), (core, size.core.high), (journal, size.core.high)]
    turning = mw.revolved(
        [*lower, *middle, (journal, high), (pivot, high), (pivot, dim.SQUARE.low), (0, dim.SQUARE.low)]
    )
    solid = mw.joined(turning, mw.prism(mw.square(dim.SQUARE_WIDTH), dim.SQUARE), _hook(size))
    fits = (mw.Fit("pivots", dim.PIVOT_DIAMETER, "f7"), mw.Fit("journals", dim.JOURNAL_DIAMETER, "f7"))
    return mw.Part("barrel-arbor", solid.translate(cq.Vector(0, 0, -foot)), STEEL, mw.Process.TURNED, fits=fits)


@mw.cached
def spring(size: dim.BarrelSize) -> mw.Part:
    strip, alloy = size.spring, mw.material("Nivaflex")
    label = f"{strip.height:g} × {strip.thickness:g} × {strip.length:.0f}"
    return mw.Part("mainspring", mainspring(strip), alloy, mw.Process.COILED, designation=label, forms=(strip,))


def _hook(size: dim.BarrelSize) -> cq.Solid:
    """A radial face that pulls on the eye, and a ramp behind it that lets the eye drop on."""
    core, rise = size.parameters.arbor_diameter / 2, HOOK_RISE * size.parameters.thickness
    span = HOOK_SHARE * (EYE_END - EYE_START)
    face = [mw.polar(core - rise, EYE_START), mw.polar(core + rise, EYE_START)]
    ramp = [mw.polar(core + rise, EYE_START + span / 3), mw.polar(core - rise / 4, EYE_START + span)]
    return mw.prism([*face, *ramp], mw.centred(HOOK_SHARE * EYE_HEIGHT * size.parameters.height, size.strip.middle))
