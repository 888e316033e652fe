"""The motion work, the dial and the hands."""

import math
from dataclasses import replace

import numpy as np
import pytest
from support.watch_calculations import only

from mechwright.elements.gears import cycloidal_gear
from mechwright.elements.shapes import block, cut, rod
from mechwright.machines.watch.display import dimensions as size
from mechwright.machines.watch.display.strength import check_motion_work
from mechwright.measure.mass import mass_of
from mechwright.model.placement import Z, at, matrix_of, turned
from mechwright.model.results import Status

HOUR_HAND, MINUTE_HAND = "display/hours/hour-hand", "display/minutes/minute-hand"
SECONDS_HAND = "display/seconds/seconds-hand"
CANNON, HOUR_WHEEL = "display/minutes/cannon-pinion", "display/hours/hour-wheel"
MINUTE_WHEEL, MINUTE_PINION = "display/intermediate/minute-wheel", "display/intermediate/minute-pinion"
CENTRE_ARBOR = "train/centre/centre-arbor"


def reading(design, hand, **pose):
    """Degrees clockwise from twelve to the hand's centre of mass, for a viewer below the dial with +Y up."""
    offset = mass_of(design, hand, **pose).centre - matrix_of(design.location(hand, **pose))[:3, 3]
    up, sight = np.array([0, 1, 0]), np.array([0, 0, 1])
    return math.degrees(math.atan2(offset @ np.cross(sight, up), offset @ up)) % 360


def motion_work_sheet(design):
    sheet = only(design, check_motion_work)
    return sheet, {check.id for check in sheet.checks if check.status is Status.FAIL}


@pytest.mark.parametrize("time", [10, 36614])
def test_the_hands_turn_clockwise_at_1_to_12_to_720(watch, time):
    for hand, turns in (HOUR_HAND, 1), (MINUTE_HAND, 12), (SECONDS_HAND, 720):
        assert reading(watch, hand, time=time) == pytest.approx(360 * turns * time / 43200 % 360, abs=1e-3)


def test_it_shows_ten_past_ten(watch):
    hours, minutes = (reading(watch, hand, time=36600) for hand in (HOUR_HAND, MINUTE_HAND))
    assert (hours / 30, minutes / 6) == pytest.approx((10 + 10 / 60, 10))


def test_only_the_pulled_crown_sets_the_hands_and_the_train_stays(watch):
    running = reading(watch, MINUTE_HAND, time=3900)
    assert reading(watch, MINUTE_HAND, time=3900, crown=90) == pytest.approx(running)
    pose = {"time": 3900, "crown": 90, "stem": 1}
    moved = reading(watch, MINUTE_HAND, **pose) - running
    assert abs(moved) > 20
    hours = reading(watch, HOUR_HAND, **pose) - reading(watch, HOUR_HAND, time=3900)
    assert (12 * hours - moved + 180) % 360 == pytest.approx(180)
    assert matrix_of(watch.location(CENTRE_ARBOR, **pose)) == pytest.approx(
        matrix_of(watch.location(CENTRE_ARBOR, time=3900))
    )


def test_a_minute_hand_pressed_too_far_nears_the_hour_hand(watch, check_only):
    report = check_only(watch.with_offset(MINUTE_HAND, at(z=0.2)), MINUTE_HAND, HOUR_HAND, SECONDS_HAND)
    assert "minute hand past the others" in report.check("clearance").message


def test_an_hour_wheel_out_of_phase_interferes(watch, check_only):
    report = check_only(watch.with_offset(HOUR_WHEEL, turned(Z, 3.75)), HOUR_WHEEL, MINUTE_PINION)
    assert report.check("interference").status is Status.FAIL


def test_a_cannon_pinion_bored_too_wide_is_not_driven(watch, check_only):
    loose = cut(watch.part("cannon-pinion").solid, rod(0.8, 5, (0, 0, -5)))
    report = check_only(watch.with_solid("cannon-pinion", loose), CANNON, CENTRE_ARBOR)
    assert "cannon pinion on the centre arbor" in report.check("engagement").message


def test_an_hour_wheel_with_a_tooth_too_many_fails_the_ratio(watch):
    wheel = cycloidal_gear(replace(size.HOUR_WHEEL, teeth=49), size.HOUR_TEETH)
    sheet, failed = motion_work_sheet(watch.with_solid("hour-wheel", wheel))
    assert failed == {"display.hour_ratio"}
    assert sheet.results["display.hour_ratio"].value == pytest.approx(12.25)


def test_thinned_teeth_fail_their_stress(watch):
    design = watch
    for name in ("minute-wheel", "cannon-pinion"):
        slab = block((-9, 9), (-9, 9), (size.MINUTE_TEETH.low + 0.02, 0))
        design = design.with_solid(name, cut(watch.part(name).solid, slab))
    assert motion_work_sheet(design)[1] == {"tooth_stress.minute_wheel", "tooth_stress.cannon_pinion"}
