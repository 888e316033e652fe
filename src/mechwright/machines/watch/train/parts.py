"""The train's arbors, each cut in one piece with its pinion, and its wheels. The axis is Z, and tooth 0 is on +X."""

from mechwright.elements.gears import cycloidal_gear
from mechwright.elements.shapes import Point, joined, revolved
from mechwright.machines.watch.hardware_sizes import END_SHAKE
from mechwright.machines.watch.levels import TRAIN_JEWELS
from mechwright.machines.watch.train.dimensions import ArborSize
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.model.part import Fit, Part, Process
from mechwright.runtime.cache import cached
from mechwright.standards.materials import material

SPOKES = 5
PIVOT_LENGTH = 0.85  # of the jewel's thickness: through the hole, and short of the oil sink's rim
PIVOT_BEVEL = 0.2  # of its diameter
POST = 0.92  # of the pivot's diameter, so that a post passes through the jewel without scoring it
COLLAR_DIAMETER, COLLAR_HEIGHT = 1.0, 0.08
LEAST_WHEEL_SHOULDER = 0.15


@cached
def arbor(size: ArborSize) -> Part:
    """Its heights are those of the movement."""
    body, pivot, seat = size.body / 2, size.pivot / 2, size.seat / 2
    low, high = TRAIN_JEWELS.low + END_SHAKE / 2, TRAIN_JEWELS.high - END_SHAKE / 2
    length, wheel = PIVOT_LENGTH * size.jewel.thickness, size.wheel_level

    def end(radius: float, z: float, inward: int) -> list[Point]:
        bevel = PIVOT_BEVEL * 2 * radius
        return [(0, z), (radius - bevel, z), (radius, z + inward * bevel)]

    if size.post_end is None:
        foot = end(pivot, low - length, 1)
    else:
        foot = [*end(POST * pivot, size.post_end, 1), (POST * pivot, low - length), (pivot, low - length)]
    wheel_seat = [(body, wheel.low), (seat, wheel.low), (seat, wheel.high), (body, wheel.high)]
    if size.pinion.tip_radius < seat + LEAST_WHEEL_SHOULDER:  # leaves too short for the wheel to butt on
        collar, top = COLLAR_DIAMETER / 2, wheel.high + COLLAR_HEIGHT
        wheel_seat[-1:] = [(collar, wheel.high), (collar, top), (body, top)]
    head = end(pivot, high + length, -1)[::-1]
    turning = revolved([*foot, (pivot, low), (body, low), *wheel_seat, (body, high), (pivot, high), *head])
    solid = joined(turning, cycloidal_gear(size.pinion, size.pinion_level))
    fits = (Fit("wheel seat", size.seat, "r6"), Fit("pivots", size.pivot, "h5"))
    return Part(f"{size.name}-arbor", solid, material("20AP hardened"), Process.TURNED, fits=fits, forms=(size.pinion,))


@cached
def wheel(size: ArborSize, gear: CycloidalGear) -> Part:
    solid = cycloidal_gear(gear, size.wheel_level.thickness, size.seat, crossings=SPOKES)
    return Part(
        f"{size.name}-wheel", solid, material("brass"), Process.CUT, fits=(Fit("bore", size.seat, "H7"),), forms=(gear,)
    )
