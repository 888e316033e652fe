"""The balance cock, in the balance's own frame."""

import math

from mechwright.elements.shapes import Outline, Point, circle, cut, joined, prism, rod
from mechwright.machines.watch.balance.dimensions import (
    COCK_HEAD,
    COCK_HEAD_RADIUS,
    COCK_STEP_RADIUS,
    COCK_WAIST,
    FOOT_WIDTH,
    SETTING,
    BalanceSize,
    polar,
)
from mechwright.machines.watch.hardware_sizes import (
    SCREW_CLEARANCE_HOLE,
    SCREW_COUNTERBORE,
    SCREW_HEAD_HEIGHT,
    STEADY_PIN_DIAMETER,
)
from mechwright.machines.watch.levels import BRIDGES
from mechwright.model.part import Fit, Part, Process
from mechwright.runtime.cache import cached
from mechwright.standards.materials import material

SCREW_SEAT = BRIDGES.high - SCREW_HEAD_HEIGHT - 0.05
PIN_GRIP = 1.2  # of a steady pin in the foot


@cached
def cock(size: BalanceSize) -> Part:
    """A kidney-shaped foot on z = 0, a waisted arm over the wheel, and a head sunk to take the regulator."""
    distance, spread = size.cock_distance, size.pin_angle
    inner, outer = distance - FOOT_WIDTH / 2, distance + FOOT_WIDTH / 2
    pin, sideways = polar(distance, spread), polar(FOOT_WIDTH / 2, spread + 90)
    heel, toe, back = polar(inner, spread), (pin[0] + sideways[0], pin[1] + sideways[1]), polar(outer, spread)
    neck = polar(COCK_HEAD_RADIUS, math.degrees(math.asin(heel[1] / COCK_HEAD_RADIUS)) + 10)
    waist = ((neck[0] + heel[0]) / 2, COCK_WAIST / 2)

    round_foot: Outline = [_below(heel), (_below(toe), _below(back)), ((outer, 0), back), (toe, heel)]
    round_head: Outline = [(waist, neck), ((-COCK_HEAD_RADIUS, 0), _below(neck)), (_below(waist), _below(heel))]
    foot = prism([*round_foot, ((inner, 0), _below(heel))], (0, COCK_HEAD.low))
    arm = prism([*round_foot, *round_head], (COCK_HEAD.low, BRIDGES.high), [circle(SETTING.shank)])
    solid = cut(
        joined(foot, arm),
        rod(2 * COCK_STEP_RADIUS, BRIDGES.high, (0, 0, COCK_HEAD.high)),
        rod(SCREW_CLEARANCE_HOLE, BRIDGES.high, (distance, 0, 0)),
        rod(SCREW_COUNTERBORE, BRIDGES.high, (distance, 0, SCREW_SEAT)),
        *(rod(STEADY_PIN_DIAMETER, PIN_GRIP, (*place, 0)) for place in (pin, _below(pin))),
    )
    fits = (Fit("setting's bore", SETTING.shank, "H7"), Fit("steady pin holes", STEADY_PIN_DIAMETER, "P7"))
    return Part("balance-cock", solid, material("316L"), Process.MILLED, fits=fits)


def _below(point: Point) -> Point:
    """Mirrored in the cock's centre line."""
    return point[0], -point[1]
