"""The whole chair: one build and one report serve every test."""

import numpy as np
import pytest
from support.chair_whole import failed, whole_chair, without, worked
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.materials import assert_limits_follow_materials, checks_that_follow
from support.released import assert_keeps_released_names
from support.sheet_rules import assert_reads_well

import mechwright as mw
from mechwright.errors import InputError
from mechwright.machines.chair.assembly import chair_size
from mechwright.machines.chair.layout import Layout
from mechwright.machines.chair.parameters import ChairParameters
from mechwright.machines.chair.tension.strength import check_springs
from mechwright.model.placement import matrix_of


@pytest.fixture(scope="module")
def chair():
    return whole_chair()


@pytest.fixture(scope="module")
def report(chair):
    return mw.check(chair)


def first(design, part):
    return next(instance for instance in design.instances if instance.part.name == part)


def test_it_passes_and_warns_only_of_the_front_edge(report):
    assert [check.message for check in report.failures] == []
    assert "column.moment" in {check.id for check in report.warnings}
    assert all(check.id.startswith(("column.moment", "tipping")) for check in report.warnings)


def test_it_keeps_its_released_names(chair, report):
    assert_keeps_released_names("chair", chair, report)


def test_its_calculations_read_well_and_the_plots_agree_with_them(report):
    assert_reads_well(report)
    greatest = max(max(curve.y) for curve in report.plots["linkage.moment"].curves)
    assert greatest == pytest.approx(report.results["linkage.moment"].value, rel=1e-4)
    pull = max(np.abs(curve.y).max() for curve in report.plots["linkage.forces"].curves if "secondary" in curve.name)
    assert pull / 2 == pytest.approx(report.results["lever.secondary_stress"].inputs["F"].value, rel=1e-4)


def test_its_formulas_give_their_values_and_its_limits_have_sources(report):
    searches = ("linkage.transmission_angle", "recline.lightest", "recline.lightest_at_rest", "recline.heaviest")
    assert_formulas_hold(report, methods=searches)
    assert_limits_have_sources(report)


def test_its_limits_fall_with_its_materials(chair):
    assert_limits_follow_materials(chair)


FOLLOWERS = {
    "star-base": {"leg.stress", "leg.stress_along"},
    "housing": {"housing.socket_stress", "housing.stress", "pivot.thread", "preload_stop.pressure"},
    "main-shaft": {"shaft.stress", "lever.hub_pressure"},
    "crank": {"limiter.pressure", "limiter.stress"},
    "limiter-block": {"limiter.pressure"},
    "shaft-journal": {"housing.bush_pressure"},
    "shaft-bush": {"housing.bush_pressure"},
    "main-lever-left": {"lever.main_stress", "lever.hub_pressure"},
    "main-lever-right": {"lever.main_stress", "lever.hub_pressure"},
    "secondary-lever": {"lever.secondary_stress"},
    "pivot-bush-24": {"pivot.bush_pressure"},
    "pivot-bush-26": {"pivot.bush_pressure"},
    "pivot-spacer-24.5": {"pivot.bush_pressure", "pivot.stress"},
    "pivot-spacer-26.5": {"pivot.bush_pressure", "pivot.stress"},
    "cap-screw-M12x40": {"pivot.thread"},
    "cap-screw-M12x45": {"pivot.thread"},
    "recline-spring": {"spring.stress", "spring.stop_stress"},
    "spring-slider": {"slider.stress"},
    "slider-pin": {"slider.pin_shear"},
    "preload-plate": {"preload_plate.stress", "preload_stop.pressure"},
    "preload-nut": {"screw.flank_pressure"},
    "tension-screw": {"screw.stress", "screw.flank_pressure", "screw.thrust_pressure"},
    "thrust-cup": {"screw.thrust_pressure"},
    "bevel-pinion": {"knob.tooth_stress"},
    "seat-carrier": {"seat.carrier_stress", "pivot.thread"},
    "seat-frame": {"seat.frame_stress", "seat.guide_pressure"},
    "seat-guide": {"seat.guide_pressure"},
    "seat-latch": {"seat.latch_stress"},
    "seat-latch-spring": {"latch_spring.stress", "latch_spring.solid_stress"},
    "detent-spring": {"detent_spring.stress", "detent_spring.solid_stress"},
    "back-frame": {"back.stress"},
    "arm-post": {"arm.post_stress"},
}


@pytest.mark.ranges
def test_each_check_follows_the_materials_of_the_parts_that_bear_it(chair):
    assert {name: ids for name, ids in checks_that_follow(chair).items() if ids} == FOLLOWERS


@pytest.mark.parametrize("recline", [0, 7.3, 30])
def test_the_pivots_put_the_seat_where_the_four_bar_does(chair, recline):
    seat = chair.node("column/mechanism/seat")
    x, z = Layout().position(recline).b
    expected = mw.at(x, 0, z) * mw.turned(mw.Y, Layout().seat_tilt(recline))
    assert matrix_of(seat.local({"recline": recline})) == pytest.approx(matrix_of(expected), abs=1e-7)


def test_it_weighs_what_a_chair_does(report):
    assert 24 <= report.mass_kg <= 33


def test_the_castings_carry_the_links_lengths(report):
    for name in ("main_lever", "coupler", "secondary_lever", "pivot_offset", "shaft_height"):
        assert report.results[f"linkage.{name}"].value == pytest.approx(report.parameters["linkage"][name], abs=1e-3)
    assert report.results["linkage.moment"].value == pytest.approx(201, abs=1)


def test_recline_is_swept_with_each_adjustment(report):
    with_recline = {joint for sweep in report.sweeps if "recline" in sweep.joints for joint in sweep.joints}
    assert with_recline >= {"seat_slide", "arm_height", "preload", "recline_limit"}


@pytest.mark.parametrize(
    ("joint", "moves", "stays"),
    [
        ("recline", ["main-lever-left", "secondary-lever", "seat-mesh", "back-mesh", "arm-pad"], ["housing"]),
        ("height", ["housing", "seat-mesh"], ["star-base"]),
        ("swivel", ["housing", "back-mesh"], ["star-base"]),
        ("seat_slide", ["seat-mesh"], ["seat-carrier", "back-mesh"]),
        ("lumbar", ["lumbar-pad"], ["back-mesh"]),
        ("arm_height", ["arm-post", "arm-pad"], ["arm-bracket-left"]),
        ("arm_swivel", ["arm-pad"], ["arm-post"]),
        ("preload", ["preload-nut"], ["main-lever-left"]),
    ],
)
def test_each_joint_moves_its_own_parts(chair, joint, moves, stays):
    value = 90 if joint == "swivel" else chair.joint(joint).max

    def moved(part):
        before, after = (matrix_of(chair.location(first(chair, part), **pose)) for pose in ({}, {joint: value}))
        return not np.allclose(before, after)

    assert [part for part in moves + stays if moved(part)] == moves


def test_the_back_leans_further_than_the_seat(chair):
    def lean(part):
        upright, reclined = (matrix_of(chair.location(first(chair, part), recline=angle)) for angle in (0, 30))
        return np.degrees(np.arcsin((reclined @ np.linalg.inv(upright))[0, 2]))

    assert lean("back-frame") == pytest.approx(30)
    assert lean("seat-carrier") == pytest.approx(Layout().seat_tilt(30) - Layout().seat_tilt(0))


def test_a_recline_beyond_the_limiter_is_refused(chair):
    with pytest.raises(InputError, match="cannot pass recline_limit"):
        chair.posed(recline=15, recline_limit=10)


def test_no_limit_lies_above_the_yield_strength_of_what_bears_it(chair, report):
    for name, ids in FOLLOWERS.items():
        assert (
            max(report.check(id).limit for id in ids if report.check(id).unit == "MPa")
            < chair.part(name).material.yield_strength
        ), name


def test_the_column_and_its_socket_carry_the_sitter_on_a_seat_that_is_slid_out(report):
    assert report.results["column.moment"].value == pytest.approx(462, abs=0.5)
    for id in ("housing.socket_pressure", "housing.stress"):
        assert report.results[id].inputs["M"].value == pytest.approx(462_000, abs=500)


def test_a_stored_pose_at_full_preload_opens(chair):
    assert chair.posed(preload=22).pose["preload"] == 22


@pytest.mark.parametrize("part", ["limiter-block", "housing"])
def test_without_either_stop_the_springs_must_bear_being_pressed_solid(chair, report, part):
    assert report.check("spring.stop_stress").value == pytest.approx(742, abs=1)
    size = chair_size(ChairParameters())
    lowest_step = mw.block((-9, 9), mw.centred(size.step_width, 3 * size.step_width), (30, 120))
    plates_stop = mw.block((size.tension.stop[0] - 1, size.tension.stop[1]), (-11, 11), (-30, 0))
    sheet = worked(without(chair, part, plates_stop if part == "housing" else lowest_step), check_springs)
    assert failed(sheet) == {"spring.solid_stress"}
