"""The automatic work's arbors, wheels, discs and pawls. The axis is Z."""

import cadquery as cq

from mechwright.elements.gears import cycloidal_gear, extruded, wire_of
from mechwright.elements.shapes import centred, circle, joined, revolved, rod, tube
from mechwright.machines.watch.automatic import clutch
from mechwright.machines.watch.automatic.dimensions import (
    ARBOR_BODY,
    COLLETS,
    LOWER_DISC,
    LOWER_DISCS,
    PAWLS,
    UPPER_DISC,
    UPPER_DISCS,
    WHEEL_SEAT,
    ArborSize,
)
from mechwright.machines.watch.hardware_sizes import END_SHAKE, SIDE_SHAKE
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.train.parts import PIVOT_BEVEL, PIVOT_LENGTH, SPOKES
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.strokes import Stroke
from mechwright.model.part import Fit, Part, Process
from mechwright.model.placement import ORIGIN, Z
from mechwright.runtime.cache import cached
from mechwright.standards.materials import material

STEEL, BRASS = material("20AP hardened"), material("brass")
COLLAR_DIAMETER = 1.3
STUDS = [side * place for side in (1, -1) for place in (clutch.PIVOT, *clutch.FOOT_STUDS)]


@cached
def arbor(size: ArborSize) -> Part:
    """Its heights are those of the movement."""
    pivot, seat, body = size.pivot / 2, WHEEL_SEAT / 2, ARBOR_BODY / 2
    low, high = size.faces.low + END_SHAKE / 2, size.faces.high - END_SHAKE / 2
    length, bevel, step = PIVOT_LENGTH * size.jewel.thickness, PIVOT_BEVEL * size.pivot, size.wheel_level.high
    foot = [(0, low - length), (pivot - bevel, low - length), (pivot, low - length + bevel), (pivot, low)]
    head = [(pivot, high), (pivot, high + length - bevel), (pivot - bevel, high + length), (0, high + length)]
    turning = revolved([*foot, (seat, low), (seat, step), (body, step), (body, high), *head])
    span = size.pinion_low, size.wheel_level.low
    shoulder = cycloidal_gear(size.pinion, span) if size.pinion else extruded(circle(COLLAR_DIAMETER), span)
    fits = (Fit("wheel seat", WHEEL_SEAT, "r6"), Fit("pivots", size.pivot, "h5"))
    return Part(
        f"{size.name}-arbor",
        joined(turning, shoulder),
        STEEL,
        Process.TURNED,
        fits=fits,
        forms=(size.pinion,) if size.pinion else (),
    )


@cached
def wheel(size: ArborSize, gear: CycloidalGear) -> Part:
    solid = cycloidal_gear(gear, size.wheel_level.thickness, WHEEL_SEAT, crossings=SPOKES)
    return Part(f"{size.name}-wheel", solid, BRASS, Process.CUT, fits=(Fit("bore", WHEEL_SEAT, "H7"),), forms=(gear,))


@cached
def lower_disc() -> Part:
    """Centred on z = 0, since the auxiliary reverser takes it turned over."""
    holes = [circle(clutch.STUD, xy(place)) for place in STUDS]
    solid = cycloidal_gear(LOWER_DISC, centred(LOWER_DISCS.thickness), WHEEL_SEAT, holes=holes)
    fits = (Fit("bore", WHEEL_SEAT, "H7"), Fit("studs", clutch.STUD, "H7"))
    return Part("reverser-lower-disc", solid, BRASS, Process.CUT, fits=fits, forms=(LOWER_DISC,))


@cached
def upper_disc(name: str, hand: int, phase: float) -> Part:
    """With its saw-toothed hub below z = 0, mirrored if `hand` is −1. The gear's tooth 0 stands at `phase` degrees."""
    bore = ARBOR_BODY + SIDE_SHAKE
    teeth = clutch.hub_outline() if hand > 0 else [Stroke(end.conjugate()) for end, _ in clutch.hub_outline()[::-1]]
    hub = extruded(wire_of(teeth), (PAWLS.low - UPPER_DISCS.low, 0), [circle(bore)])
    gear = cycloidal_gear(UPPER_DISC, UPPER_DISCS.thickness, bore).rotate(ORIGIN, Z, phase)
    return Part(
        f"{name}-reverser-upper-disc",
        joined(gear, hub),
        STEEL,
        Process.MILLED,
        fits=(Fit("bore", bore, "H6"),),
        forms=(UPPER_DISC,),
    )


@cached
def pawl() -> Part:
    solid = extruded(wire_of(clutch.pawl_outline()), centred(PAWLS.thickness), [circle(clutch.STUD + SIDE_SHAKE)])
    return Part("reverser-pawl", solid, STEEL, Process.CUT)


@cached
def bent_spring(lift: float) -> cq.Solid:
    holes = [circle(clutch.STUD, xy(place)) for place in clutch.FOOT_STUDS]
    return extruded(wire_of(clutch.spring_outline(lift)), centred(PAWLS.thickness), holes)


@cached
def pawl_spring() -> Part:
    return Part("reverser-pawl-spring", bent_spring(0.0), STEEL, Process.CUT, fits=(Fit("studs", clutch.STUD, "H7"),))


@cached
def stud() -> Part:
    solid = rod(clutch.STUD, PAWLS.high - LOWER_DISCS.low)
    return Part("reverser-stud", solid, STEEL, Process.TURNED, fits=(Fit("shank", clutch.STUD, "r6"),))


@cached
def collet() -> Part:
    """Keeps an upper disc down on its pawls."""
    solid = tube(COLLAR_DIAMETER, ARBOR_BODY, COLLETS.thickness)
    return Part("reverser-collet", solid, BRASS, Process.TURNED, fits=(Fit("bore", ARBOR_BODY, "P7"),))
