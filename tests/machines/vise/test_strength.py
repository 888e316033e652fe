"""Each check of the body and the drive trips, on an overload and on a solid that is machined wrong."""

import pytest
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.materials import assert_limits_follow_materials, checks_that_follow

import mechwright as mw
from mechwright.elements.shapes import block, cut, rod, tube
from mechwright.measure.bounds import bounds
from mechwright.mechanics.plane import centred
from mechwright.model.placement import Y, at
from mechwright.model.results import Status

EVERYWHERE = (-1000, 1000)


@pytest.fixture(scope="module")
def simple():
    """Quick to build and measure; and its plain collar has a pin to check."""
    return mw.build("vise", levels=2, threads="plain", screw={"bearing": "plain"})


def failed(design):
    return {check.id for check in design.calculate().checks if check.status is Status.FAIL}


def machined(design, path, *tools, **pose):
    """The design with tools, given in the vise's frame, cut from one part."""
    part, into_part = design.node(path).part, design.location(path, **pose).inverse
    return design.with_solid(part.name, cut(part.solid, *(tool.moved(into_part) for tool in tools)))


def test_a_plain_collar_passes_with_the_motor_that_it_needs(simple):
    sheet = simple.calculate()
    assert {check.status for check in sheet.checks} == {Status.PASS}
    assert simple.chosen["drive.motor_power"] == 750
    assert sheet.results["screw.stress"].value == pytest.approx(66.5, abs=0.05)


def test_formulas_hold_and_limits_follow_the_materials(simple):
    assert_formulas_hold(sheet := simple.calculate())
    assert_limits_have_sources(sheet)
    assert_limits_follow_materials(simple)


def test_each_limit_follows_the_parts_that_bear_its_load(simple):
    assert {name: ids for name, ids in checks_that_follow(simple).items() if ids} == {
        "housing": {"guide.pressure", "housing.stress", "seat.fixed_stress", "jaw.seat_pressure_1"},
        "carrier": {"guide.pressure", "seat.moving_stress", "jaw.seat_pressure_1"},
        "hex-bolt-M12x50": {"bench.bolt_stress"},
        "nut": {"nut.flank_pressure"},
        "spindle": {"screw.stress", "screw.shank_stress", "nut.flank_pressure", "shoulder.area", "drive.key_pressure"},
        "thrust-collar": {"shoulder.area"},
        "dowel-pin-3x24": {"pin.shear"},
        "dowel-pin-3x28": {"collar.pin_shear"},
        "segment-1": {"jaw.stress_1", "jaw.seat_pressure_1", "jaw.seat_pressure_2"},
        "segment-2": {"jaw.stress_2", "jaw.seat_pressure_2", "jaw.ridge_pressure"},
        "reducer-output-shaft": {"drive.key_pressure"},
        "output-coupling-hub": {"drive.key_pressure"},
        "key-6x6x32": {"drive.key_pressure"},
    }


def test_an_overload_enlarges_nothing_and_fails():
    screw, drive = {"thread": "Tr16x2", "bearing": "51104", "nut_length": 30}, {"reducer": "R50", "ratio": 5}
    design = mw.build("vise", levels=2, threads="plain", clamp_force=200_000, screw=screw, drive=drive)
    assert failed(design) >= {
        *("screw.self_locking", "screw.stress", "screw.shank_stress", "nut.flank_pressure", "shoulder.area"),
        *("bearing.static_safety", "drive.speed", "drive.power", "drive.reducer_torque", "drive.key_pressure"),
        *("guide.pressure", "bench.bolt_stress"),
    }


def test_without_the_shoulder_the_pin_carries_the_force_and_shears(simple):
    slipped = simple.with_offset("screw/thrust-collar", at(z=0.5))
    assert failed(slipped) == {"shoulder.area", "pin.shear"}
    assert slipped.calculate().results["pin.shear"].value == pytest.approx(707, abs=0.5)


def test_a_large_pin_hole_weakens_the_shank(simple):
    x, _, z = bounds(simple.placed("screw/ring")).centre
    drilled = machined(simple, "screw/spindle", rod(13, 40, (x, -20, z), Y))
    assert failed(drilled) == {"screw.shank_stress"}


def test_a_short_nut_is_overloaded(simple):
    short = cut(simple.part("nut").solid, rod(100, 8))
    assert failed(simple.with_solid("nut", short)) == {"nut.flank_pressure"}


def test_a_hollow_collar_pin_shears(simple):
    hollow = simple.with_solid("dowel-pin-3x28", tube(3, 2.5, 28))
    assert failed(hollow) == {"collar.pin_shear"}


def test_a_short_key_is_overloaded(simple):
    name = next(part.part.name for part in simple.select("drive/output") if part.part.name.startswith("key"))
    stub = cut(simple.part(name).solid, block((-8, 50), EVERYWHERE, EVERYWHERE))
    assert failed(simple.with_solid(name, stub)) == {"drive.key_pressure"}


@pytest.mark.parametrize(("path", "check"), [("body/housing", "fixed"), ("slide/carrier", "moving")])
def test_a_seat_sawn_nearly_through_breaks(simple, path, check):
    segment = bounds(simple.placed("fixed/rocker/segment-1"))
    root = (segment.low[2] - 0.5, segment.low[2] + 1.5)
    saw_cuts = [block(EVERYWHERE, (side * 0.3, side * 1000), root) for side in (1, -1)]
    assert failed(machined(simple, path, *saw_cuts)) == {f"seat.{check}_stress"}


def test_a_housing_with_only_its_foot_left_bends(simple):
    gap = block((-30, 60), EVERYWHERE, (10, 1000))
    assert "housing.stress" in failed(machined(simple, "body/housing", gap))


def test_lips_milled_short_overload_the_guides(simple):
    carrier, rail_top = bounds(simple.placed("slide/carrier")), bounds(simple.placed("body/tail-plate")).high[2]
    milled = block(centred(0.8 * carrier.size[0], carrier.centre[0]), EVERYWHERE, (0, rail_top - 5))
    assert failed(machined(simple, "slide/carrier", milled)) == {"guide.pressure"}


def test_thin_bench_bolts_break(simple):
    thin = cut(simple.part("hex-bolt-M12x50").solid, tube(14, 6, 50).moved(at(z=-50)))
    assert failed(simple.with_solid("hex-bolt-M12x50", thin)) == {"bench.bolt_stress"}
