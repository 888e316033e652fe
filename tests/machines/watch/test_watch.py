"""The whole watch, and faults planted in its train and frame."""

import cmath
import csv
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.materials import assert_limits_follow_materials, checks_that_follow
from support.released import assert_keeps_released_names
from support.sheet_rules import assert_reads_well
from support.watch_calculations import only

import mechwright as mw
from mechwright.elements.shapes import block, cut, rod, tube
from mechwright.errors import InputError
from mechwright.exporters.report.bom import write_bom
from mechwright.machines.watch.assembly import list_figures
from mechwright.machines.watch.display.dimensions import CANNON_END, DIAL
from mechwright.machines.watch.frame.assembly import add_frame
from mechwright.machines.watch.frame.bearings import check_end_shake
from mechwright.machines.watch.frame.parts import Machining, drilled, merged
from mechwright.machines.watch.frame.plans import bridge_plans
from mechwright.machines.watch.layout import solve_layout
from mechwright.machines.watch.levels import BRIDGES, PLATE, TRAIN_JEWELS
from mechwright.machines.watch.train import parts, strength
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import volume
from mechwright.model.placement import Z, at, matrix_of, turned
from mechwright.model.results import Status
from mechwright.model.tree import Group

REFERENCE = Path(__file__).parents[3] / "assemblies" / "watch-reference.toml"
THIRD_ARBOR, CENTRE_WHEEL, FOURTH_WHEEL = (
    "train/third/third-arbor",
    "train/centre/centre-wheel",
    "train/fourth/fourth-wheel",
)
THIRD_JEWELS = "frame/plate/third-jewel", "frame/train/third-jewel"
WANTED = {
    "frame": "main-plate barrel-bridge train-bridge lever-bridge",
    "barrel": "barrel-drum barrel-lid barrel-arbor mainspring",
    "train": "centre-wheel centre-arbor third-wheel third-arbor fourth-wheel fourth-arbor escape-arbor",
    "escapement": "escape-wheel lever entry-pallet exit-pallet guard-pin banking-pin*2",
    "balance": "balance-wheel balance-staff roller impulse-jewel hairspring balance-cock stud stud-carrier regulator "
    "curb-pin*2 regulator-retainer shock-housing*2 cap-jewel*2 lyre-spring*2",
    "winding": "ratchet-wheel crown-wheel click click-spring",
    "keyless work": "crown stem winding-pinion sliding-pinion setting-lever yoke yoke-spring setting-lever-jumper "
    "setting-wheel intermediate-setting-wheel",
    "motion work": "cannon-pinion minute-wheel hour-wheel",
    "display": "dial hour-mark*13 minute-hand hour-hand seconds-hand",
    "automatic": "rotor rotor-pinion rotor-bearing-inner-ring rotor-bearing-outer-ring rotor-bearing-ball*7 "
    "main-reverser-upper-disc auxiliary-reverser-upper-disc reverser-lower-disc*2 reverser-pawl*4 reduction-wheel "
    "driving-wheel automatic-lower-bridge automatic-upper-bridge",
}


def failed(checks):
    return {check.id for check in checks if check.status is Status.FAIL}


def train_sheet(design, report):
    return only(design, strength.check_rate, strength.check_loads, given=[report.results["mainspring.torque"]])


def test_it_passes_without_a_warning(watch_report):
    assert [check.message for check in watch_report.checks if check.status is not Status.PASS] == []


def test_it_keeps_its_released_names(watch, watch_report):
    assert_keeps_released_names("watch", watch, watch_report)


def test_its_calculations_read_well_and_the_wheel_is_plotted_through_one_tooth(watch_report):
    assert_reads_well(watch_report)
    _, wheel = watch_report.plots["escapement.motion"].curves
    assert (wheel.x[-1] - wheel.x[0], wheel.y[-1] - wheel.y[0]) == pytest.approx((400, 24), abs=0.01)
    assert watch_report.plots["mainspring.torque"].curves[0].y[0] == pytest.approx(
        watch_report.results["mainspring.torque"].value, rel=1e-4
    )


def test_its_formulas_give_their_values_and_its_limits_have_sources(watch, watch_report):
    assert_formulas_hold(watch_report)
    assert_limits_have_sources(watch_report)
    assert_limits_follow_materials(watch)


@pytest.mark.ranges
def test_each_stress_limit_follows_the_part_that_bears_it(watch):
    def stresses(prefix, *names):
        return {name: {f"{prefix}tooth_stress.{name.replace('-', '_')}"} for name in names}

    wheels = "centre-wheel third-wheel fourth-wheel winding-pinion crown-wheel ratchet-wheel setting-wheel"
    expected = stresses("", *wheels.split(), "intermediate-setting-wheel", "sliding-pinion", "cannon-pinion")
    expected |= stresses("", "minute-wheel")
    expected |= stresses("automatic.", "driving-wheel", "reduction-wheel", "reverser-lower-disc", "rotor-pinion")
    expected["ratchet-wheel"].add("automatic.tooth_stress.ratchet_wheel")
    expected["winding-pinion"].add("keyless.dog_stress")
    for name in "centre", "third", "fourth", "escape":
        expected[f"{name}-arbor"] = {f"tooth_stress.{name}_pinion", f"pivot_stress.{name}"}
    for name in "driving", "reduction", "main":
        expected[f"{name}-arbor"] = {f"automatic.tooth_stress.{name}_arbor", f"automatic.pivot_stress.{name}"}
    for name in "main", "auxiliary":
        teeth = {f"automatic.tooth_stress.{name}_reverser_{row}" for row in ("upper_disc", "hub")}
        expected[f"{name}-reverser-upper-disc"] = teeth
    expected |= {
        "auxiliary-arbor": {"automatic.pivot_stress.auxiliary"},
        "reverser-pawl-spring": {"automatic.pawl_spring_stress"},
        "barrel-drum": {"tooth_stress.barrel"},
        "mainspring": {"mainspring.stress"},
        "hairspring": {"hairspring.stress"},
        "balance-staff": {"balance.pivot_stress"},
        "click": {"click.stress"},
        "click-spring": {"click_spring.stress"},
        "stem": {"keyless.stem_stress"},
        "yoke-spring": {"keyless.spring_stress"},
        "setting-lever-jumper": {"keyless.jumper_stress"},
    }
    assert {name: ids for name, ids in checks_that_follow(watch).items() if ids} == expected


def test_a_bridge_that_stands_off_the_plate_is_not_clamped(watch):
    lifted = watch.with_offset("frame/train/train-bridge", at(z=0.05))
    faults = [fault for each in lifted.connections if (fault := each.fault(lifted))]
    assert any("bolted joint of frame/train/train-bridge" in fault for fault in faults)


def test_the_train_gives_the_hand_calculation(watch_report):
    value = {id: result.value for id, result in watch_report.results.items()}
    assert (value["train.beat_rate"], value["train.seconds_turns"]) == (18000, 60)
    assert value["torque.escape"] == pytest.approx(value["mainspring.torque"] * 0.9**4 / 3000)
    assert value["tooth_force.centre"] == pytest.approx(value["mainspring.torque"] / 8.1)
    assert value["end_shake.third"] == pytest.approx(0.04)


@pytest.mark.parametrize(("name", "grams"), [("main-plate", 10.2), ("barrel-bridge", 4.8), ("train-bridge", 1.8)])
def test_the_frame_weighs_about_what_the_reference_does(watch_report, name, grams):
    (record,) = (part for part in watch_report.parts if part.name == name)
    assert 1000 * record.mass_kg == pytest.approx(grams, rel=0.15)


@pytest.mark.parametrize(
    ("path", "time", "degrees"),
    [("barrel/going", 3600, -72), ("train/centre", 600, 60), ("train/third", 60, -48), ("train/fourth", 10, 60)],
)
def test_the_hands_arbors_turn_clockwise_on_the_dial(watch, path, time, degrees):
    x_axis = matrix_of(watch.location(path, time=time))[:2, 0]
    assert math.degrees(cmath.phase(complex(*x_axis))) == pytest.approx(degrees)


def test_centre_and_fourth_arbors_reach_through_to_the_dial_side(watch):
    for name in ("centre", "fourth"):
        assert bounds(watch.placed(f"train/{name}/{name}-arbor")).low[2] < PLATE.low - 2


def test_the_reference_fouls_the_third_arbor(check_only):
    check = check_only(mw.build(REFERENCE), THIRD_ARBOR, FOURTH_WHEEL).check("interference")
    assert check.status is Status.FAIL
    assert set(check.findings[0].parts) == {THIRD_ARBOR, FOURTH_WHEEL}


def test_a_pinion_half_a_leaf_out_of_phase_interferes(watch, check_only):
    report = check_only(watch.with_offset(THIRD_ARBOR, turned(Z, 18)), THIRD_ARBOR, CENTRE_WHEEL)
    assert "interference" in failed(report.checks)


def test_a_centre_distance_too_long_loses_the_mesh(watch, check_only):
    place = matrix_of(watch.location("train/third"))[:3, 3]
    moved = watch.with_offset("train/third", at(*(0.3 * place / np.linalg.norm(place))))
    assert "mesh of the third pinion" in check_only(moved, THIRD_ARBOR, CENTRE_WHEEL).check("engagement").message


def test_a_wide_jewel_hole_does_not_hold_its_pivot(watch, check_only):
    jewel = watch.node(THIRD_JEWELS[0]).part
    report = check_only(watch.with_solid(jewel.name, tube(1.4, 0.32, 0.4)), THIRD_ARBOR, *THIRD_JEWELS)
    assert "third arbor's lower pivot" in report.check("engagement").message
    assert "running fit of train/third/third-arbor" in report.check("connections").message


def test_a_tight_jewel_hole_fails_clearance(watch, check_only):
    jewel = watch.node(THIRD_JEWELS[0]).part
    report = check_only(watch.with_solid(jewel.name, tube(1.4, 0.263, 0.4)), THIRD_ARBOR, *THIRD_JEWELS)
    assert failed(report.checks) == {"clearance"}


@pytest.mark.parametrize("lift", [-0.025, 0.03])
def test_a_jewel_set_too_deep_or_too_high_fails_end_shake(watch, lift):
    sheet = only(watch.with_offset(THIRD_JEWELS[1], at(z=lift)), check_end_shake)
    assert failed(sheet.checks) == {"end_shake.third"}
    assert sheet.results["end_shake.third"].value == pytest.approx(0.04 + lift)


def test_a_wheel_with_a_tooth_too_few_fails_the_rate(watch, watch_report):
    size = solve_layout(watch.parameters).train.arbors[1]
    design = watch.with_solid("third-wheel", parts.wheel("third", replace(size.wheel, teeth=59), 0.2, size.seat).solid)
    sheet = train_sheet(design, watch_report)
    assert failed(sheet.checks) == {"train.seconds_turns", "train.beat_rate"}
    assert sheet.results["train.beat_rate"].value == pytest.approx(17700)


def test_a_thinned_wheel_and_a_drilled_pivot_fail_their_stresses(watch, watch_report):
    thin = cut(watch.part("centre-wheel").solid, block((-9, 9), (-9, 9), (0.05, 1)))
    hollow = cut(watch.part("escape-arbor").solid, rod(0.13, 1, (0, 0, TRAIN_JEWELS.low - 0.9)))
    sheet = train_sheet(watch.with_solid("centre-wheel", thin).with_solid("escape-arbor", hollow), watch_report)
    assert failed(sheet.checks) == {"tooth_stress.centre_wheel", "pivot_stress.escape"}
    before = watch_report.results["tooth_stress.centre_wheel"].value
    assert sheet.results["tooth_stress.centre_wheel"].value == pytest.approx(5 * before, rel=0.01)


def test_an_escapement_that_jams_is_refused_in_its_own_words():
    with pytest.raises(InputError, match=r"^the escapement cannot run"):
        mw.build("watch", escapement={"lock": 2.5, "draw": 18, "drop": 0.8})


def test_further_machining_reaches_the_plate_and_the_bridges(watch):
    layout = solve_layout(watch.parameters)
    further = merged(
        {"main-plate": Machining(cuts=[drilled(-8 - 3j, 1, PLATE)])},
        {
            "main-plate": Machining(cuts=[drilled(-10 - 3j, 1, PLATE)]),
            "barrel-bridge": Machining(bosses=[rod(1, 0.7, (-12, 0, BRIDGES.high))]),
        },
    )
    bare, worked = (add_frame(Group("rig"), layout, bridge_plans(layout), work) for work in (None, further))
    bridges = [frame.bridges["barrel-bridge"] for frame in (bare, worked)]
    for before, after, height in (bare.plate, worked.plate, -2.4), (*bridges, 0.7):
        gained = volume(after.part.solid) - volume(before.part.solid)
        assert gained == pytest.approx(height * math.pi / 4, rel=1e-3)
    with pytest.raises(InputError, match="did you mean 'main-plate'"):
        add_frame(Group("rig"), layout, bridge_plans(layout), {"mainplate": Machining()})


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("changes", "time"),
    [({"beat_rate": 21600, "balance": {"diameter": 11}}, 0.07), ({"beat_rate": 28800, "diameter": 45}, 0.1215)],
)
def test_it_passes_at_the_ends_of_its_ranges(changes, time):
    report = mw.check(mw.build("watch", **changes).posed(time=time))
    assert [check.message for check in report.failures] == []
    assert report.results["train.beat_rate"].value == changes["beat_rate"]


def figures(design):
    sheet = only(design, list_figures)
    return {id.removeprefix("movement."): result.value for id, result in sheet.results.items()}


@pytest.fixture(scope="module")
def bill(watch_report, tmp_path_factory):
    path = tmp_path_factory.mktemp("watch") / "bom.csv"
    write_bom(watch_report, path)
    return {row["name"]: int(row["quantity"]) for row in csv.DictReader(path.read_text("utf-8").splitlines())}


@pytest.mark.parametrize("group", WANTED)
def test_every_part_is_in_the_bill_of_materials(bill, group):
    entries = (entry.partition("*") for entry in WANTED[group].split())
    wanted = {name: int(quantity or 1) for name, _, quantity in entries}
    assert {name: bill.get(name) for name in wanted} == wanted


@pytest.mark.parametrize("family", ["jewel-", "steady-pin-", "screw-M1x"])
def test_the_hardware_is_in_it_too(bill, family):
    assert sum(quantity for name, quantity in bill.items() if name.startswith(family)) >= 10


def test_it_weighs_25_to_42_grams(watch_report):
    assert 25 <= 1000 * watch_report.mass_kg <= 42


def test_it_has_the_four_joints(watch_report):
    assert list(watch_report.joints) == ["time", "stem", "crown", "rotor"]


def test_it_has_17_jewels_and_8_for_the_automatic_work(watch_report):
    assert watch_report.results["movement.jewels"].value == 25


def test_the_heights_are_measured(watch, watch_report):
    height, overall = (watch_report.results[f"movement.{id}"].value for id in ("height", "overall_height"))
    assert overall == pytest.approx(watch_report.size_mm[2], abs=0.01)
    assert overall - height == pytest.approx(DIAL.high - CANNON_END)
    raised = figures(watch.with_offset("automatic", at(z=0.5)).with_offset("display/minutes", at(z=-0.25)))
    assert (raised["height"], raised["overall_height"]) == pytest.approx((height + 0.5, overall + 0.75))
