"""The automatic work's arbors, discs and pawls. The axis is Z."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.automatic import clutch
from mechwright.machines.watch.automatic import dimensions as dim
from mechwright.machines.watch.hardware import BRASS, STEEL
from mechwright.machines.watch.hardware_sizes import END_SHAKE, SIDE_SHAKE
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.train.parts import PIVOT_LENGTH, pivot_profile

COLLAR_DIAMETER = 1.3
STUDS = [side * place for side in (1, -1) for place in (clutch.PIVOT, *clutch.FOOT_STUDS)]


@mw.cached
def arbor(size: dim.ArborSize) -> mw.Part:
    """Its heights are those of the movement."""
    pivot = size.pivot / 2
    seat = dim.WHEEL_SEAT / 2
    body = dim.ARBOR_BODY / 2
    low, high = size.faces.low + END_SHAKE / 2, size.faces.high - END_SHAKE / 2
    length, step = PIVOT_LENGTH * size.jewel.thickness, size.wheel_level.high
    foot = pivot_profile(pivot, low - length, low)
    head = pivot_profile(pivot, high + length, high)
    turning = mw.revolved([*foot, (seat, low), (seat, step), (body, step), (body, high), *head[::-1]])
    span = size.pinion_low, size.wheel_level.low
    shoulder = mw.cycloidal_gear(size.pinion, span) if size.pinion else mw.prism(mw.circle(COLLAR_DIAMETER), span)
    fits = (mw.Fit("wheel seat", dim.WHEEL_SEAT, "r6"), mw.Fit("pivots", size.pivot, "h5"))
    solid, forms = mw.joined(turning, shoulder), (size.pinion,) if size.pinion else ()
    return mw.Part(f"{size.name}-arbor", solid, STEEL, mw.Process.TURNED, fits=fits, forms=forms)


@mw.cached
def lower_disc() -> mw.Part:
    """Centred on z = 0, since the auxiliary reverser takes it turned over."""
    holes = [mw.circle(clutch.STUD, xy(place)) for place in STUDS]
    solid = mw.cycloidal_gear(dim.LOWER_DISC, mw.centred(dim.LOWER_DISCS.thickness), dim.WHEEL_SEAT, holes=holes)
    fits = (mw.Fit("bore", dim.WHEEL_SEAT, "H7"), mw.Fit("studs", clutch.STUD, "H7"))
    return mw.Part("reverser-lower-disc", solid, BRASS, mw.Process.CUT, fits=fits, forms=(dim.LOWER_DISC,))


@mw.cached
def upper_disc(name: str, hand: int, phase: float) -> mw.Part:
    """With its saw-toothed hub below z = 0, mirrored if `hand` is −1. The gear's tooth 0 stands at `phase` degrees."""
    bore = dim.ARBOR_BODY + SIDE_SHAKE
    teeth = clutch.hub_outline() if hand > 0 else [point.conjugate() for point in clutch.hub_outline()[::-1]]
    hub = mw.prism(teeth, (dim.PAWLS.low - dim.UPPER_DISCS.low, 0), [mw.circle(bore)])
    gear = mw.cycloidal_gear(dim.UPPER_DISC, dim.UPPER_DISCS.thickness, bore).rotate(mw.ORIGIN, mw.Z, phase)
    fits = (mw.Fit("bore", bore, "H6"),)
    return mw.Part(f"{name}-reverser-upper-disc", mw.joined(gear, hub), STEEL, fits=fits, forms=(dim.UPPER_DISC,))


@mw.cached
def pawl() -> mw.Part:
    solid = mw.prism(clutch.pawl_outline(), mw.centred(dim.PAWLS.thickness), [mw.circle(clutch.STUD + SIDE_SHAKE)])
    return mw.Part("reverser-pawl", solid, STEEL, mw.Process.CUT)


@mw.cached
def bent_spring(lift: float) -> cq.Solid:
    holes = [mw.circle(clutch.STUD, xy(place)) for place in clutch.FOOT_STUDS]
    return mw.prism(clutch.spring_outline(lift), mw.centred(dim.PAWLS.thickness), holes)


@mw.cached
def pawl_spring() -> mw.Part:
    fits = (mw.Fit("studs", clutch.STUD, "H7"),)
    return mw.Part("reverser-pawl-spring", bent_spring(0.0), STEEL, mw.Process.CUT, fits=fits)


@mw.cached
def stud() -> mw.Part:
    solid = mw.rod(clutch.STUD, dim.PAWLS.high - dim.LOWER_DISCS.low)
    return mw.Part("reverser-stud", solid, STEEL, mw.Process.TURNED, fits=(mw.Fit("shank", clutch.STUD, "r6"),))


@mw.cached
def collet() -> mw.Part:
    """Keeps an upper disc down on its pawls."""
    solid = mw.tube(COLLAR_DIAMETER, dim.ARBOR_BODY, dim.COLLETS.thickness)
    return mw.Part("reverser-collet", solid, BRASS, mw.Process.TURNED, fits=(mw.Fit("bore", dim.ARBOR_BODY, "P7"),))
