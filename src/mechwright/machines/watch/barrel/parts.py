"""The barrel's four parts. Each has its axis on Z and its lowest face at z = 0."""

import cadquery as cq

from mechwright.elements.gears import cycloidal_gear, square_outline
from mechwright.elements.shapes import centred, circle, cut, joined, one_solid, prism, revolved, rod
from mechwright.elements.spirals import mainspring
from mechwright.machines.watch.barrel.dimensions import (
    ARBOR,
    BOSS_DIAMETER,
    FLOOR_THICKNESS,
    JOURNAL_DIAMETER,
    LID_THICKNESS,
    PIVOT_DIAMETER,
    RUNNING_PLAY,
    SHOULDERS,
    SNAP,
    SQUARE,
    SQUARE_WIDTH,
    BarrelSize,
)
from mechwright.machines.watch.hardware_sizes import SCREW_TAP_DRILL
from mechwright.machines.watch.levels import BARREL_TEETH, DRUM
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.plane import polar
from mechwright.mechanics.spiral_mainspring import EYE_END, EYE_HEIGHT, EYE_START
from mechwright.model.part import Fit, Part, Process
from mechwright.runtime.cache import cached
from mechwright.standards.materials import material

PRY_NOTCH = 1.0  # diameter, on the lid's edge
BEVEL = 0.06
TAPPED_DEPTH = 1.6  # for the ratchet wheel's screw
# The hook is lower than the strip is thick, so that the next coil passes over it, and smaller than the eye.
HOOK_RISE, HOOK_SHARE = 0.9, 0.85


@cached
def drum(size: BarrelSize) -> Part:
    bore, boss = JOURNAL_DIAMETER / 2, BOSS_DIAMETER / 2
    inside, seat, outside = size.inside_diameter / 2, size.lid_diameter / 2, size.outside_diameter / 2
    floor, ledge, top = size.cavity.low - DRUM.low, size.cavity.high - DRUM.low, DRUM.thickness
    hollow = floor - FLOOR_THICKNESS
    underside = [(bore, 0), (boss, 0), (boss, hollow), (inside, hollow), (inside, 0), (outside, 0)]
    rim = [(outside, top), (seat - SNAP, top), (seat, ledge), (inside, ledge)]
    cup = revolved([*underside, *rim, (inside, floor), (bore, floor)])
    gear = CycloidalGear(size.teeth, size.mate_teeth, size.module)
    teeth = cycloidal_gear(
        gear,
        (BARREL_TEETH.low - DRUM.low, BARREL_TEETH.high - DRUM.low),
        holes=[circle(size.outside_diameter)],
    )
    fits = (Fit("bearing", JOURNAL_DIAMETER, "H7"), Fit("lid's seat", round(size.lid_diameter, 3), "H6"))
    return Part("barrel-drum", joined(cup, teeth), material("brass"), Process.TURNED, fits=fits, forms=(gear,))


@cached
def lid(size: BarrelSize) -> Part:
    """Its edge is a cone that snaps under the drum's rim. A notch lets a blade lift it."""
    bore, edge = JOURNAL_DIAMETER / 2, size.lid_diameter / 2
    disc = revolved([(bore, 0), (edge, 0), (edge - SNAP, LID_THICKNESS), (bore, LID_THICKNESS)])
    notch = rod(PRY_NOTCH, LID_THICKNESS, (0, edge + PRY_NOTCH / 8, 0))
    fits = (Fit("bearing", JOURNAL_DIAMETER, "H7"), Fit("edge", round(size.lid_diameter, 3), "j6"))
    return Part("barrel-lid", cut(disc, notch), material("brass"), Process.TURNED, fits=fits)


@cached
def arbor(size: BarrelSize) -> Part:
    """The square's flats face X and Y."""
    pivot, journal = (PIVOT_DIAMETER - RUNNING_PLAY) / 2, (JOURNAL_DIAMETER - RUNNING_PLAY) / 2
    core = size.parameters.arbor_diameter / 2
    profile = [
        *[(0, ARBOR.low), (pivot - BEVEL, ARBOR.low), (pivot, ARBOR.low + BEVEL), (pivot, SHOULDERS.low)],
        *[(journal, SHOULDERS.low), (journal, size.core.low), (core, size.core.low)],
        *[(core, size.core.high), (journal, size.core.high), (journal, SHOULDERS.high)],
        *[(pivot, SHOULDERS.high), (pivot, SQUARE.low), (0, SQUARE.low)],
    ]
    blank = joined(revolved(profile), prism(square_outline(SQUARE_WIDTH), SQUARE), _hook(size))
    tapped = cut(blank, rod(SCREW_TAP_DRILL, TAPPED_DEPTH, (0, 0, SQUARE.high - TAPPED_DEPTH)))
    return Part(
        "barrel-arbor",
        one_solid(tapped.translate(cq.Vector(0, 0, -ARBOR.low))),
        material("20AP hardened"),
        Process.TURNED,
        fits=(Fit("pivots", PIVOT_DIAMETER, "f7"), Fit("journals", JOURNAL_DIAMETER, "f7")),
    )


@cached
def spring(size: BarrelSize) -> Part:
    strip = size.spring
    return Part(
        "mainspring",
        mainspring(strip),
        material("Nivaflex"),
        Process.COILED,
        designation=f"{strip.height:g} × {strip.thickness:g} × {strip.length:.0f}",
        forms=(strip,),
    )


def _hook(size: BarrelSize) -> cq.Solid:
    """A radial face that pulls on the eye, and a ramp behind it that lets the eye drop on."""
    core, rise = size.parameters.arbor_diameter / 2, HOOK_RISE * size.parameters.thickness
    span = HOOK_SHARE * (EYE_END - EYE_START)
    face = [polar(core - rise, EYE_START), polar(core + rise, EYE_START)]
    ramp = [polar(core + rise, EYE_START + span / 3), polar(core - rise / 4, EYE_START + span)]
    return prism([*face, *ramp], centred(HOOK_SHARE * EYE_HEIGHT * size.parameters.height, size.strip.middle))
