"""The train's arbors, each cut in one piece with its pinion, and its wheels. The axis is Z, and tooth 0 is on +X."""

import mechwright as mw
from mechwright.machines.watch.hardware import BRASS, STEEL
from mechwright.machines.watch.hardware_sizes import END_SHAKE
from mechwright.machines.watch.levels import TRAIN_JEWELS
from mechwright.machines.watch.train.dimensions import ArborSize

SPOKES = 5
PIVOT_LENGTH = 0.85  # of the jewel's thickness: through the hole, and short of the oil sink's rim
PIVOT_BEVEL = 0.2  # of its diameter
POST = 0.92  # of the pivot's diameter, so that a post passes through the jewel without scoring it
COLLAR_DIAMETER = 1.0
COLLAR_HEIGHT = 0.08
LEAST_WHEEL_SHOULDER = 0.15


def pivot_profile(radius: float, end: float, shoulder: float) -> list[mw.Point]:
    """From the axis at the height of its bevelled end to that of its shoulder."""
    bevel = PIVOT_BEVEL * 2 * radius
    return [(0, end), (radius - bevel, end), (radius, end + (bevel if shoulder > end else -bevel)), (radius, shoulder)]


@mw.cached
def arbor(size: ArborSize) -> mw.Part:
    """Its heights are those of the movement."""
    body, pivot, seat = size.body / 2, size.pivot / 2, size.seat / 2
    low, high = TRAIN_JEWELS.low + END_SHAKE / 2, TRAIN_JEWELS.high - END_SHAKE / 2
    length, wheel = PIVOT_LENGTH * size.jewel.thickness, size.wheel_level
    foot = pivot_profile(pivot, low - length, low)
    head = pivot_profile(pivot, high + length, high)
    if size.post_end is not None:
        foot = [*pivot_profile(POST * pivot, size.post_end, low - length), (pivot, low - length), (pivot, low)]
    wheel_seat = [(body, wheel.low), (seat, wheel.low), (seat, wheel.high), (body, wheel.high)]
    if size.pinion.tip_radius < seat + LEAST_WHEEL_SHOULDER:  # leaves too short for the wheel to butt on
        collar, top = COLLAR_DIAMETER / 2, wheel.high + COLLAR_HEIGHT
        wheel_seat[-1:] = [(collar, wheel.high), (collar, top), (body, top)]
    turning = mw.revolved([*foot, (body, low), *wheel_seat, (body, high), *head[::-1]])
    solid = mw.joined(turning, mw.cycloidal_gear(size.pinion, size.pinion_level))
    fits = (mw.Fit("wheel seat", size.seat, "r6"), mw.Fit("pivots", size.pivot, "h5"))
    return mw.Part(f"{size.name}-arbor", solid, STEEL, mw.Process.TURNED, fits=fits, forms=(size.pinion,))


@mw.cached
def wheel(name: str, gear: mw.CycloidalGear, thickness: float, bore: float) -> mw.Part:
    solid = mw.cycloidal_gear(gear, thickness, bore, crossings=SPOKES)
    return mw.Part(f"{name}-wheel", solid, BRASS, mw.Process.CUT, forms=(gear,))
