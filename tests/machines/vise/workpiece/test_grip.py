"""The jaws close on a piece in the plane: known forces, balance on any shape, and refusals."""

import math

import pytest
from support.vise_grip import FORCE, FRICTION, JAW, assert_sound, random_case, shape

from mechwright.errors import InputError
from mechwright.machines.vise.jaw.dimensions import JawLayout
from mechwright.machines.vise.workpiece.grip import grip

QUICK_SEEDS = (2, 3, 5, 6, 8, 10, 15, 17, 21, 29)
WEDGE = "0 -200; 100 -200; 50 200"  # 7.1° a side


def gripped(piece, jaw=JAW, max_opening=200, friction=FRICTION, **placing):
    found = grip(jaw, piece, force=FORCE, max_opening=max_opening, friction=friction, **placing)
    assert_sound(jaw, piece, found, friction)
    return found


def test_a_flat_plate_takes_sixteen_forces_of_625_n_from_each_jaw():
    found = gripped(shape(width=300, thickness=20))
    assert found.opening == pytest.approx(20)
    for jaw, sign in (("fixed", 1), ("moving", -1)):
        contacts = [one for one in found.contacts if one.segment[0] == jaw]
        assert [one.force for one in contacts] == pytest.approx([sign * 625] * 16, abs=1e-3)
        assert [one.point.imag for one in contacts] == pytest.approx([125 - 250 / 15 * n for n in range(16)])
    assert not found.stops and not found.meetings
    assert max(map(abs, found.swings.values())) < 1e-6


def test_a_round_bar_is_pressed_toward_its_centre_and_drives_segments_to_their_stops():
    found = gripped(shape(diameter=100))
    assert len(found.contacts) == 16 and len(found.stops) == 4
    for one in found.contacts:
        assert one.force / abs(one.force) == pytest.approx((found.position - one.point) / 50, abs=1e-3)


def test_beside_a_narrow_plate_the_jaws_meet_and_take_part_of_the_force():
    found = gripped(shape(width=100, thickness=20))
    through = sum(one.force.real for one in found.contacts if one.segment[0] == "fixed")
    assert found.meetings and 0.2 * FORCE < through < 0.8 * FORCE


@pytest.mark.parametrize("diameter", [20, 30, 40])
def test_ridges_that_meet_head_on_beside_a_small_bar_stay_together(diameter):
    assert gripped(shape(diameter=diameter)).opening > 1


@pytest.mark.parametrize("seed", QUICK_SEEDS)
def test_forces_balance_and_nothing_penetrates(seed):
    jaw, piece, placing = random_case(seed)
    gripped(piece, jaw, 500, **placing)


@pytest.mark.ranges
@pytest.mark.parametrize("first", range(0, 120, 20))
def test_any_shape_is_gripped_soundly_or_refused(first):
    held = 0
    for seed in range(first, first + 20):
        jaw, piece, placing = random_case(seed)
        try:
            gripped(piece, jaw, 500, **placing)
            held += 1
        except InputError as error:
            assert str(error).startswith(("the workpiece cannot be held: ", "the workpiece does not fit: "))
    assert held >= 12


def test_a_wedge_is_held_only_by_more_friction_than_its_slope():
    jaw, slope = JawLayout(250, 60, 2), 50 / 400
    found = gripped(shape(points=WEDGE), jaw, friction=1.1 * slope)
    assert abs(found.slip) < 1e-6
    assert sum(one.rubbing for one in found.contacts) / sum(one.pressing for one in found.contacts) == pytest.approx(
        slope, rel=1e-3
    )
    with pytest.raises(InputError, match=r"cannot be held: with a friction of 0\.1 it slips out"):
        gripped(shape(points=WEDGE), jaw, friction=0.8 * slope)


@pytest.mark.parametrize(
    ("piece", "placing", "reason"),
    [
        ({"diameter": 5}, {}, "cannot be held: the jaws shut without pressing on it"),
        ({"diameter": 50}, {"offset": 400}, "cannot be held: the jaws shut without pressing on it"),
        ({"width": 300, "thickness": 210}, {}, "does not fit: .* 210.0 mm, and max_opening is 200. Raise max_opening"),
        ({"width": 300, "thickness": 700}, {}, "does not fit: .* is 200. Turn it"),
    ],
)
def test_refusals_give_the_reason(piece, placing, reason):
    with pytest.raises(InputError, match=reason):
        gripped(shape(**piece), **placing)


def test_a_piece_that_reaches_round_a_jaw_to_its_seat_is_refused():
    jaw = JawLayout(60, 30, 3)
    assert jaw.holder_half_width > 38
    channel = "0 -44; 20 -44; 20 44; 0 44; -60 44; -60 37; 0 37; 0 -37; -60 -37; -60 -44"
    with pytest.raises(InputError, match="does not fit: it reaches round a jaw"):
        gripped(shape(points=channel), jaw)


def test_curvature_of_a_round_a_flat_and_a_corner():
    turns = [math.tau * n / 90 for n in range(90)]
    round_polygon = shape(points=[(40 * math.cos(turn), 40 * math.sin(turn)) for turn in turns])
    assert round_polygon.curvature(40j) == pytest.approx(1 / 40, rel=0.01)
    plate = shape(width=100, thickness=20)
    assert (plate.curvature(10 + 3j), plate.curvature(10 + 50j)) == (0, math.inf)
