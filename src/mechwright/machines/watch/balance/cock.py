"""The balance cock, in the balance's own frame."""

import math

import mechwright as mw
from mechwright.machines.watch.balance import dimensions as dim
from mechwright.machines.watch.hardware_sizes import (
    SCREW_CLEARANCE_HOLE,
    SCREW_COUNTERBORE,
    SCREW_HEAD_HEIGHT,
    STEADY_PIN_DIAMETER,
)
from mechwright.machines.watch.levels import BRIDGES

SCREW_SEAT = BRIDGES.high - SCREW_HEAD_HEIGHT - 0.05
PIN_GRIP = 1.2  # of a steady pin in the foot


@mw.cached
def cock(size: dim.BalanceSize) -> mw.Part:
    """A kidney-shaped foot on z = 0, a waisted arm over the wheel, and a head sunk to take the regulator."""
    distance, spread = size.cock_distance, size.pin_angle
    inner, outer = distance - dim.FOOT_WIDTH / 2, distance + dim.FOOT_WIDTH / 2
    pin, sideways = mw.polar(distance, spread), mw.polar(dim.FOOT_WIDTH / 2, spread + 90)
    heel, toe, back = mw.polar(inner, spread), (pin[0] + sideways[0], pin[1] + sideways[1]), mw.polar(outer, spread)
    neck = mw.polar(dim.COCK_HEAD_RADIUS, math.degrees(math.asin(heel[1] / dim.COCK_HEAD_RADIUS)) + 10)
    waist = ((neck[0] + heel[0]) / 2, dim.COCK_WAIST / 2)

    round_foot: mw.Outline = [_below(heel), (_below(toe), _below(back)), ((outer, 0), back), (toe, heel)]
    round_head: mw.Outline = [(waist, neck), ((-dim.COCK_HEAD_RADIUS, 0), _below(neck)), (_below(waist), _below(heel))]
    foot = mw.prism([*round_foot, ((inner, 0), _below(heel))], (0, dim.COCK_HEAD.low))
    arm = mw.prism([*round_foot, *round_head], (dim.COCK_HEAD.low, BRIDGES.high), [mw.circle(dim.SETTING.shank)])
    solid = mw.cut(
        mw.joined(foot, arm),
        mw.rod(2 * dim.COCK_STEP_RADIUS, BRIDGES.high, (0, 0, dim.COCK_HEAD.high)),
        mw.rod(SCREW_CLEARANCE_HOLE, BRIDGES.high, (distance, 0, 0)),
        mw.rod(SCREW_COUNTERBORE, BRIDGES.high, (distance, 0, SCREW_SEAT)),
        *(mw.rod(STEADY_PIN_DIAMETER, PIN_GRIP, (*place, 0)) for place in (pin, _below(pin))),
    )
    fits = (mw.Fit("setting's bore", dim.SETTING.shank, "H7"), mw.Fit("steady pin holes", STEADY_PIN_DIAMETER, "P7"))
    return mw.Part("balance-cock", solid, mw.material("316L"), mw.Process.MILLED, fits=fits)


def _below(point: mw.Point) -> mw.Point:
    """Mirrored in the cock's centre line."""
    return point[0], -point[1]
