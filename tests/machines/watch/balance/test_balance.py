"""The balance's parts, their fit, and the choice of its hairspring."""

from dataclasses import replace

import pytest
import shapely

import mechwright as mw
from mechwright.errors import InputError
from mechwright.machines.watch.balance.dimensions import BalanceSize
from mechwright.machines.watch.balance.parameters import BalanceParameters, BalanceSpringParameters
from mechwright.machines.watch.plan import corners, polar, region
from mechwright.measure.hairspring import measure_hairspring
from mechwright.measure.mass import part_mass, volume
from mechwright.model.placement import ORIGIN, Z, at


def test_the_balance_passes_every_check_through_its_swing(balance):
    report = mw.check(balance)
    assert [check.message for check in report.failures + report.warnings] == []
    assert report.chosen["hairspring.thickness"] == 0.03


def test_a_cap_jewel_lifted_off_the_pivot_is_found(balance):
    rule = next(rule for rule in balance.engagements if rule.name == "upper-setting: end shake")
    at_rest = replace(rule, over=None)
    still = replace(balance, joints=[replace(balance.joint("time"), max=0)], sweeps=[], calculations=[])
    lifted = replace(still, clearances=[], engagements=[at_rest]).with_offset(rule.b, at(z=0.03))
    report = mw.check(lifted)
    assert "end shake" in report.check("engagement").message
    assert {"engagement", "interference"} <= {check.id for check in report.failures}


def test_the_wheel_has_the_mass_and_inertia_of_its_drawing(balance):
    wheel = part_mass(balance.part("balance-wheel"))
    assert 1000 * wheel.mass == pytest.approx(0.11, rel=0.03)
    assert 1000 * wheel.about(ORIGIN, Z) == pytest.approx(3.23, rel=0.03)
    assert wheel.centre[:2] == pytest.approx((0, 0), abs=1e-9)


def test_the_strip_is_measured_as_it_was_made(balance):
    shape, solid = balance.part("hairspring").forms[0], balance.part("hairspring").solid
    strip = measure_hairspring(solid)
    assert (strip.thickness, strip.height, strip.pitch) == pytest.approx((0.03, 0.25, 0.143), rel=1e-4)
    assert strip.lengths.sum() == pytest.approx(shape.length, rel=1e-5)
    assert strip.terminal_angle == pytest.approx(shape.terminal.angle)
    assert volume(solid) == pytest.approx(strip.lengths.sum() * 0.03 * 0.25, rel=0.004)  # the rest is the tab


def test_a_fine_sweep_of_the_lift_needs_one_shape_of_the_spring(balance):
    flexure = balance.node("balance-mount/hairspring").flexure
    assert {flexure.state(step / 1000) for step in range(-7, 8)} == {0.0}


def test_the_layouts_outline_of_the_foot_is_that_of_the_solid(balance):
    size = BalanceSize(BalanceParameters(), BalanceSpringParameters(), 18000, 11 - 3j, 70)
    foot, whole = (region(size.centre + corners(outline) * polar(1, 70)) for outline in size.cock_outlines())
    sole = min(balance.placed("balance-mount/balance-cock").Faces(), key=lambda face: face.Center().z)
    drawn = shapely.Polygon([point.toTuple()[:2] for point in sole.outerWire().sample(100)[0]])
    assert drawn.hausdorff_distance(foot) < 0.1
    assert whole.is_valid


@pytest.mark.parametrize(("diameter", "distance"), [(13.3, 8.35), (11, 7.2)])
def test_the_cocks_foot_stands_clear_of_any_wheel(diameter, distance):
    size = BalanceSize(BalanceParameters(diameter=diameter), BalanceSpringParameters(), 18000, 0j, 0)
    assert size.cock_distance == pytest.approx(distance)
    assert abs(corners(size.cock_outlines()[0])).min() == pytest.approx(diameter / 2 + 0.35)


@pytest.mark.parametrize(("thickness", "cause"), [(0.04, "past the stud"), (0.018, "touch before")])
def test_a_spring_that_cannot_serve_is_refused(balance_rig, thickness, cause):
    with pytest.raises(InputError, match=cause):
        balance_rig(hairspring={"thickness": thickness})
