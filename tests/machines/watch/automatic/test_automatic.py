import math
from dataclasses import replace
from functools import partial

import cadquery as cq
import numpy as np
import pytest
import shapely
from support.watch_automatic import SPRING_TORQUE, SPRING_TURNS, automatic_design, full_spring

import mechwright as mw
from mechwright.elements.gears import cycloidal_gear
from mechwright.elements.shapes import block, common, cut, rod, tube
from mechwright.machines.watch.automatic import clutch
from mechwright.machines.watch.automatic.dimensions import ROTOR_PINION
from mechwright.machines.watch.plan import polar, xy
from mechwright.measure.mass import mass_of
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.outline import outline_points
from mechwright.mechanics.plane import centred
from mechwright.model.motion import turn
from mechwright.model.placement import Z, at, matrix_of, turned
from mechwright.model.results import Status

RATIO = 39 / 26 * 45 / 10 * 45 / 10 * 60 / 12
WEIGHT, PINION = "automatic/rotor/rotor-weight", "automatic/rotor/rotor-pinion"


@pytest.fixture(scope="module")
def design():
    return automatic_design()


@pytest.fixture(scope="module")
def sheet(design):
    return calculated(design)


def calculated(design, torque=SPRING_TORQUE):
    return replace(design, calculations=[partial(full_spring, torque=torque), *design.calculations[1:]]).calculate()


def failed(outcome):
    return {check.id for check in outcome.checks if check.status is Status.FAIL}


def findings(report, id):
    return " ".join(finding.message for check in report.checks if check.id == id for finding in check.findings)


def turn_of(design, path, **pose):
    moved = matrix_of(design.location(path, **pose)) @ np.linalg.inv(matrix_of(design.location(path)))
    return math.degrees(math.atan2(moved[1, 0], moved[0, 0]))


def clutch_of(name):
    return f"automatic/{name}/upper-disc", f"automatic/{name}/lower/reverser-pawl"


def test_the_ratio_and_the_unbalance_agree_with_a_hand_calculation(design, sheet):
    assert not failed(sheet)
    assert sheet.results["automatic.rotor_turns"].value == pytest.approx(RATIO * SPRING_TURNS)
    without_drag = SPRING_TORQUE / RATIO / 0.9**5
    assert without_drag < sheet.results["automatic.winding_torque"].value < 1.25 * without_drag
    # A ring's sector has the first moment (R³ − r³) (cos a − cos b) / 3 about the diameter.
    weight = 17e-6 * 1.95 * 2 * (18.7**3 - 14.48**3) / 3
    plate = 8.5e-6 * 0.45 * (2 * (18.7**3 - 3**3) - 1.507 * (13.48**3 - 5.5**3)) / 3
    assert sheet.results["automatic.unbalance"].value == pytest.approx(9.81 * (weight + plate), rel=0.01)
    assert mass_of(design, "automatic").mass == pytest.approx(0.0121, rel=0.05)


@pytest.mark.parametrize(("rotor", "driving", "idle"), [(-100, "main", "auxiliary"), (100, "auxiliary", "main")])
def test_either_way_one_reverser_locks_and_the_ratchet_wheel_winds(design, rotor, driving, idle):
    def discs(name):
        return [turn_of(design, f"automatic/{name}/{disc}", rotor=rotor) for disc in ("upper-disc", "lower")]

    assert turn_of(design, "ratchet-wheel", rotor=rotor) == pytest.approx(-100 / RATIO)
    assert discs(driving) == pytest.approx([-rotor * 26 / 39] * 2)
    assert discs(idle) == pytest.approx([-rotor * 26 / 39, rotor * 26 / 39])


def test_the_crown_leaves_the_rotor_and_the_upper_discs_still(design):
    assert abs(turn_of(design, "automatic/main/lower", crown=1)) > 30
    for path in (PINION, "automatic/main/upper-disc", "automatic/auxiliary/upper-disc"):
        assert turn_of(design, path, crown=1) == pytest.approx(0, abs=1e-9)


def test_a_pawl_and_its_spring_overlap_nothing_at_any_slip():
    def shape(strokes, turn=0.0, offset=0j):
        return shapely.Polygon([xy(point) for point in offset + outline_points(strokes, 32) @ (1, 1j) * polar(1, turn)])

    lifts = []
    for slip in np.linspace(0, clutch.HUB_PITCH, 181).tolist():
        lifts.append(lift := clutch.pawl_lift(slip))
        pawl = shape(clutch.pawl_outline(), lift, clutch.PIVOT)
        spring = shape(clutch.spring_outline(clutch.SPRING_STEP * math.ceil(lift / clutch.SPRING_STEP)))
        assert 0 < pawl.distance(shape(clutch.hub_outline(), -slip)) < 0.015
        assert 0 < pawl.distance(spring) < 0.04
    assert lifts[0] == lifts[-1] == 0 and 8 < max(lifts) < 12


@pytest.mark.parametrize("name", ["main", pytest.param("auxiliary", marks=pytest.mark.ranges)])
def test_a_hub_without_teeth_drives_nothing(design, check_only, name):
    assert not findings(check_only(design, *clutch_of(name)), "engagement")
    part = design.part(f"{name}-reverser-upper-disc")
    smooth = cut(part.solid, tube(4, 2 * clutch.HUB_ROOT - 0.01, 1).moved(at(z=-1)))
    report = check_only(design.with_solid(part.name, smooth), *clutch_of(name))
    assert f"{name} reverser drives pawl 1" in findings(report, "engagement")


def test_a_hub_cut_the_wrong_way_round_is_found(design, check_only):
    wrong = design.with_solid("main-reverser-upper-disc", design.part("auxiliary-reverser-upper-disc").solid)
    assert "interference" in failed(check_only(wrong, *clutch_of("main")))


def test_a_spring_that_stands_off_its_pawl_is_found(design, check_only):
    spring = "automatic/main/lower/reverser-pawl-spring"
    report = check_only(design.with_offset(spring, at(x=0.05)), spring, clutch_of("main")[1])
    assert "spring 1 bears" in findings(report, "engagement")


def test_a_rotor_pinion_out_of_phase_is_found(design, check_only):
    wrong = design.with_offset(PINION, turned(Z, ROTOR_PINION.pitch_angle / 2))
    assert "interference" in failed(check_only(wrong, PINION, clutch_of("main")[0]))


def test_a_weight_that_hangs_low_strikes_the_ratchet_wheel_only_as_it_turns(design, check_only):
    report = check_only(design.with_offset(WEIGHT, at(z=-1.3)), WEIGHT, "ratchet-wheel")
    (check,) = (check for check in report.checks if check.id == "interference")
    assert check.findings and all(finding.pose["rotor"] for finding in check.findings)


def test_a_rotor_without_its_weight_cannot_wind_a_strong_spring(design):
    sliver = common(design.part("rotor-weight").solid, block(centred(1), centred(50), centred(50)))
    assert "automatic.margin" not in failed(calculated(design, 1.5 * SPRING_TORQUE))
    assert "automatic.margin" in failed(calculated(design.with_solid("rotor-weight", sliver), 1.5 * SPRING_TORQUE))


def test_a_wheel_with_a_tooth_too_many_is_counted(design):
    wrong = design.with_solid("reduction-wheel", cycloidal_gear(CycloidalGear(46, 10, 0.15), 0.22, 0.7))
    assert failed(calculated(wrong)) == {"automatic.winds_clockwise", "automatic.winds_anticlockwise"}


def test_a_ratchet_wheel_that_follows_the_rotor_back_is_found(design):
    wrong = design.with_offset("ratchet-wheel", cq.Location())
    wrong.node("ratchet-wheel").motion = turn("rotor", Z, -1 / RATIO)
    assert failed(calculated(wrong)) == {"automatic.winds_clockwise"}


def test_thin_teeth_and_a_thick_spring_are_overstressed(design):
    thin = common(design.part("driving-wheel").solid, rod(10, 0.12))
    thick = design.part("reverser-pawl-spring").solid.fuse(block((1.93, 2.0), (-1.5, 0.6), centred(0.26))).clean()
    wrong = design.with_solid("driving-wheel", thin).with_solid("reverser-pawl-spring", thick)
    assert {"automatic.tooth_stress.driving_wheel", "automatic.pawl_spring_stress"} <= failed(calculated(wrong))


def test_a_thin_pivot_is_overstressed(design):
    thin = cut(design.part("driving-arbor").solid, tube(1, 0.12, 1).moved(at(z=2.47)))
    assert failed(calculated(design.with_solid("driving-arbor", thin))) == {"automatic.pivot_stress.driving"}


@pytest.mark.ranges
def test_with_a_small_barrel_an_ear_of_its_bridge_holds_the_driving_jewel():
    design = automatic_design(train={"barrel_teeth": 62, "centre_leaves": 21, "barrel_module": 0.142})
    (seat,) = (each for each in design.connections if each.parts[0].name == "driving-lower-jewel")
    assert (seat.hub.name, seat.fault(design)) == ("barrel-bridge", None)


@pytest.mark.ranges
@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"diameter": 45, "beat_rate": 28800},
        {"seconds_offset": 8},
        {"diameter": 45, "train": {"barrel_module": 0.22}},
    ],
)
def test_it_passes_every_check(settings):
    assert not failed(mw.check(automatic_design(**settings)))
