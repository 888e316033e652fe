"""BS 978 part 2. The addendum factors agree with those of Hessmer's Cycloidal Gear Builder."""

import pytest
from pytest import approx
from support.gear_pairs import pair, rolled

import mechwright as mw
from mechwright.elements.gears import cycloidal_gear
from mechwright.measure.teeth import measure_teeth
from mechwright.mechanics.cycloid import CycloidalGear

# f; the wheel's tip and root diameters; the pinion's; the gap when centred, in modules
TABLE = {
    CycloidalGear(90, 18, 0.18): (2.053235, (16.9022, 15.6345), (3.4650, 2.3938), (0.09, 0.13)),
    CycloidalGear(80, 10, 0.15): (1.691380, (12.4820, 11.5288), (1.6575, 0.8980), (0.20, 0.25)),
    CycloidalGear(60, 8, 0.15): (1.548805, (9.4414, 8.5288), (1.4010, 0.6386), (0.20, 0.25)),
    CycloidalGear(100, 10, 0.10): (1.703598, (10.3237, 9.6858), (1.1050, 0.5963), (0.20, 0.25)),
}
each_pair = pytest.mark.parametrize("wheel", TABLE, ids=lambda gear: f"{gear.teeth}-{gear.mate_teeth}")


@each_pair
def test_factor_and_diameters(wheel):
    factor, *diameters, _ = TABLE[wheel]
    for gear, expected in zip((wheel, wheel.mate), diameters, strict=True):
        teeth = measure_teeth(cycloidal_gear(gear, 0.2))
        assert gear.addendum_factor == approx(factor, abs=1e-5)
        assert teeth.count == gear.teeth
        assert (teeth.tip_diameter, teeth.root_diameter) == approx(expected, abs=5e-5)


@each_pair
def test_gap_when_centred(wheel):
    least, greatest = TABLE[wheel][-1]
    gaps = rolled(wheel, wheel.mate, 9) / wheel.module
    assert least <= gaps.min() <= gaps.max() <= greatest


@each_pair
def test_the_solids_roll_through_a_pitch(wheel):
    report = mw.check(pair(wheel))
    assert report.passed, report.failures
    assert max(sweep.poses for sweep in report.sweeps) == 13
