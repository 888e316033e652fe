"""The whole wrapper, on one build. Its sweeps are run in test_ranges.py."""

import numpy as np
import pytest
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.materials import assert_limits_follow_materials, checks_that_follow
from support.reference_wrapper import ids, lift_sheet, reference, reference_sheet
from support.released import assert_keeps_released_names
from support.sheet_rules import assert_reads_well

import mechwright as mw
from mechwright.elements.shapes import block, cut, rod
from mechwright.errors import InputError
from mechwright.machines.wrapper.lift.sizing import choose_gear_motor, lift_thread
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import mass_of
from mechwright.model.placement import X, at, matrix_of
from mechwright.model.results import Status


@pytest.fixture(scope="module")
def wrapper():
    return reference()


def test_it_keeps_its_released_names(wrapper):
    assert_keeps_released_names("wrapper-reference", wrapper, reference_sheet())


def test_its_calculations_read_well():
    assert_reads_well(reference_sheet())


def test_its_formulas_give_its_results_and_its_limits_have_sources():
    assert_formulas_hold(reference_sheet(), methods=["table.stress", "table.deflection"])
    assert_limits_have_sources(reference_sheet())


def test_its_limits_follow_its_materials(wrapper):
    assert_limits_follow_materials(wrapper)


@pytest.mark.ranges
def test_each_check_follows_the_parts_that_bear_its_load(wrapper):
    table_keys = {"table.sprocket_key_pressure", "table.hub_key_pressure"}
    assert {name: found for name, found in checks_that_follow(wrapper).items() if found} == {
        "bearing-29412E": {"table.bearing_life", "table.bearing_safety"},
        "bearing-6012": {"table.guide_life"},
        "table-roller": {"table.roller_pressure"},
        "table-roller-axle": {"table.axle_stress"},
        "table-shaft": {"table.shaft_stress", *table_keys},
        "key-18x11x40": table_keys,
        "table-hub": {"table.hub_key_pressure"},
        "table-sprocket": {"table.sprocket_key_pressure"},
        "table": {"table.stress", "table.roller_pressure"},
        "table-gear-motor-shaft": {"chain.shaft_stress", "chain.key_pressure"},
        "drive-sprocket": {"chain.key_pressure"},
        "key-8x7x40": {"chain.key_pressure"},
        "chain-12B-inner-link": {"chain.safety"},
        "chain-12B-outer-link": {"chain.safety"},
        "mast-tube": {"mast.stress"},
        "lift-screw": {"screw.stress", "screw.buckling", "nut.flank_pressure", "lift.key_pressure"},
        "lift-nut": {"nut.flank_pressure"},
        "lift-gear-motor-shaft": {"lift.key_pressure"},
        "key-8x7x90": {"lift.key_pressure"},
        "bearing-NKX30": {"lift.bearing_safety"},
        "press-spring": {"spring.stress", "spring.solid_stress"},
        "top-beam": {"beam.stress"},
        "carriage-stub": {"carriage.hanger_stress"},
        "carriage-post": {"carriage.hanger_stress"},
        "carriage-arm": {"carriage.hanger_stress"},
        "mandrel-axle": {"carriage.mandrel_stress"},
        "film-roller-axle": {"carriage.roller_stress"},
    }


def test_the_lift_motors_screws_fill_the_roof_of_their_bracket(wrapper):
    roof = bounds(wrapper.placed("mast/brackets/mast-bracket")).high[2]
    assert bounds(wrapper.placed("press-drive/cap-screw-M8x20")).high[2] == pytest.approx(roof)


def test_the_reference_fails_where_its_calculation_was_wrong():
    assert ids(reference_sheet()) == {"table.power", "screw.whirl"}
    assert ids(reference_sheet(), Status.WARN) == {"chain.links"}


def test_it_weighs_about_what_was_specified(wrapper):
    assert 1200 <= mass_of(wrapper).mass <= 1500


def test_both_screws_share_one_solid(wrapper):
    assert wrapper.quantities["lift-screw"] == wrapper.quantities["lift-nut"] == 2


@pytest.mark.parametrize("joint", ["carriage", "press"])
def test_each_nut_stays_in_phase_with_its_screw(wrapper, joint):
    for value in np.linspace(wrapper.joint(joint).min, wrapper.joint(joint).max, 8):
        screw = wrapper.location(f"{joint}-drive/spindle/lift-screw", **{joint: value})
        nut = matrix_of(screw.inverse * wrapper.location(f"{joint}/slide/lift-nut", **{joint: value}))
        turns = nut[2, 3] / 6 - np.arctan2(nut[1, 0], nut[0, 0]) / (2 * np.pi)
        assert turns == pytest.approx(round(turns), abs=1e-6)
        assert nut[:2, 3] == pytest.approx(0, abs=1e-6)


def test_the_joints_are_heights_over_the_table(wrapper):
    surface = bounds(wrapper.placed("turntable/table")).high[2]
    roll, disc = map(wrapper.root.find, ("film-roll", "press-disc"))
    assert bounds(wrapper.placed(roll, carriage=700)).low[2] == pytest.approx(surface + 700)
    assert bounds(wrapper.placed(disc, press=1500)).low[2] == pytest.approx(surface + 1500)


def test_one_sweep_mixes_the_whole_travel_of_every_joint(wrapper):
    spans = [[next(iter(entry.values())) for entry in (axis[0], axis[-1])] for axis in wrapper.sweeps[0].axes]
    assert spans == [[joint.min, joint.max] for joint in wrapper.joints]


def test_the_film_may_not_rise_around_the_press(wrapper):
    wrapper.posed(carriage=1000, press=1450)
    with pytest.raises(InputError, match="at least 450 mm more than carriage"):
        wrapper.posed(carriage=1001, press=1450)


def test_a_thinner_tube_lets_the_mast_lean(wrapper):
    tube = wrapper.part("mast-tube").solid
    sheet = lift_sheet(wrapper.with_solid("mast-tube", cut(tube, block((-33.8, 33.8), (-19.6, 19.6), (0, 200)))))
    assert ids(sheet) >= {"mast.deflection", "mast.stress"}


def test_a_heavier_carriage_loads_the_screw(wrapper):
    ballast = wrapper.part("film-roll").solid
    sheet = lift_sheet(wrapper.with_solid("film-roll", ballast.scale(5)))
    assert sheet.results["screw.force"].value == pytest.approx(9.81 * sheet.results["carriage.mass"].value)
    assert ids(sheet) >= {"screw.buckling", "nut.flank_pressure", "lift.torque", "lift.power", "lift.bearing_safety"}


def test_a_bearing_moved_up_lowers_the_critical_speed(wrapper):
    sheet = lift_sheet(wrapper.with_offset("press-drive/bearing-6005", at(z=3013)))
    critical = reference_sheet().results["screw.critical_speed"].value
    assert sheet.results["screw.critical_speed"].value == pytest.approx(critical / 4, rel=1e-3)


def test_a_short_key_is_crushed(wrapper):
    key = wrapper.part("key-8x7x90")
    assert "lift.key_pressure" in ids(lift_sheet(wrapper.with_solid(key.name, block((0, 9), (-4, 4), (0, 7)))))


@pytest.mark.parametrize(
    ("path", "offset", "fails"),
    [("carriage", at(z=-60), "film.reach"), ("press", at(z=-90), "press.reach"), ("mast", at(-500), "load.clearance")],
)
def test_a_misplaced_group_is_caught(wrapper, path, offset, fails):
    assert fails in ids(lift_sheet(wrapper.with_offset(path, offset)))


def test_a_load_as_wide_as_the_table_has_room(wrapper):
    assert ids(lift_sheet(wrapper, load={"diameter": 1650})) == {"screw.whirl"}


def test_another_duty_trips_its_checks(wrapper):
    sheet = lift_sheet(wrapper, load={"diameter": 2000}, table={"speed": 6}, screw={"friction": 0.03})
    assert ids(sheet) >= {"load.overhang", "load.clearance", "film.overlap", "screw.self_locking"}


@pytest.mark.ranges
def test_a_cross_hole_in_the_screw_raises_its_stress(wrapper):
    drilled = cut(wrapper.part("lift-screw").solid, rod(14, 60, (-30, 0, 1500.7), X))
    sheet = lift_sheet(wrapper.with_solid("lift-screw", drilled), spring_force=20_000)
    assert sheet.results["screw.stress"].inputs["d3"].value < 22
    assert "screw.stress" in ids(sheet)


@pytest.mark.parametrize(
    ("changes", "length", "chosen"),
    [({}, 3000, "0.25kW-233"), ({}, 1000, "0.25kW-474"), ({"table": {"speed": 3}}, 1000, "0.25kW-140")],
)
def test_the_lift_is_as_fast_as_whirl_and_overlap_allow(changes, length, chosen):
    assert choose_gear_motor(WrapperParameters(**changes), lift_thread("Tr36x6"), length).name == chosen


@pytest.mark.parametrize(
    ("key", "value"), [("screw.thread", "Tr20x4"), ("screw.thread", "M36"), ("lift.gear_motor", "9kW-1")]
)
def test_a_bad_choice_names_its_parameter(key, value):
    with pytest.raises(InputError, match=key):
        mw.build("wrapper", **{key: value})
