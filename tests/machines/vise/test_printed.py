"""The hand-cranked vise, and the vise and its jaw as prints."""

import json
import math
from collections import Counter
from dataclasses import replace

import pytest
from support.fitting import obstacles
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.materials import assert_limits_follow_materials
from support.slicing import assert_slices

import mechwright as mw
from mechwright.checker.steps import step_records
from mechwright.elements.shapes import block, cut, rod
from mechwright.errors import InputError
from mechwright.measure.diameters import cylinders
from mechwright.model.placement import X, Y, Z
from mechwright.model.results import Status
from mechwright.recipe import read_recipe

SMALL_BY_HAND = {"levels": 2, "jaw_width": 100, "max_opening": 40, "threads": "plain", "drive": {"kind": "crank"}}
GEOMETRY = ("validity", "interference", "clearance", "engagement", "connections", "support", "print.clearance")


def failures(design):
    return {check.id for check in design.calculate().checks if check.status is Status.FAIL}


def test_each_part_goes_in_the_way_that_its_step_says(printed_vise):
    assert obstacles(printed_vise, printed_vise.steps) == set()


def test_a_wrong_order_or_way_is_blocked(printed_vise):
    step = {printed_vise.select(step.parts)[0].path: step for step in printed_vise.steps}
    housing, carrier, segment = step["body/housing"], step["slide/carrier"], step["fixed/rocker/segment-1"]
    assert obstacles(printed_vise, [step["body/tail-plate"], carrier]) == {("slide/carrier", "body/tail-plate")}
    assert obstacles(printed_vise, [housing, replace(segment, twist=0)]) == {("fixed/rocker/segment-1", "body/housing")}


def test_it_passes_and_fits_the_bed(printed_vise_export):
    report = printed_vise_export.report
    assert report.passed
    assert [check.id for check in report.warnings] == ["print.overhang"]
    assert report.check("print.clearance").value == pytest.approx(0.3, abs=0.003)
    assert max(max(part.size_mm) for part in report.parts) < 220
    assert {part.material for part in report.parts if not part.bought} == {"PLA"}


def test_its_formulas_hold_and_its_limits_follow_the_materials(printed_vise, printed_vise_export):
    assert_formulas_hold(printed_vise_export.report)
    assert_limits_have_sources(printed_vise_export.report)
    assert_limits_follow_materials(printed_vise)


def test_the_report_fits_every_piece_once(printed_vise_export):
    written = json.loads((printed_vise_export.folder / "report.json").read_text(encoding="utf-8"))
    page = (printed_vise_export.folder / "report.html").read_text(encoding="utf-8")
    fitted = sum((Counter(step["parts"]) for step in written["assembly_order"]), Counter())
    assert fitted == {part["name"]: part["quantity"] for part in written["parts"]}
    assert "Order of assembly" in page
    assert "Pin the ring to the spindle." in page


def test_an_order_that_misses_or_repeats_a_part_is_refused(printed_vise):
    steps = printed_vise.steps
    with pytest.raises(InputError, match="body/housing 0 times"):
        step_records(replace(printed_vise, steps=steps[1:]))
    with pytest.raises(InputError, match="body/housing 2 times"):
        step_records(replace(printed_vise, steps=[*steps, steps[0]]))


def test_the_motor_driven_vise_has_an_order_too(vise):
    assert sum(len(record.paths) for record in step_records(vise)) == len(vise.instances)


def test_hand_force_and_rated_load(printed_vise_export):
    report = printed_vise_export.report
    angle = math.atan(4 / (math.pi * 16)) + math.atan(0.2 / math.cos(math.radians(15)))
    torque = 250 * (8 * math.tan(angle) + 0.002 * (20 + 35) / 4)
    assert report.results["crank.hand_force"].value == pytest.approx(torque / 60, rel=1e-3)
    core = report.check("screw.stress")
    assert core.limit == pytest.approx(0.2 * 17)
    assert report.results["print.load"].value == pytest.approx(250 * core.limit / core.value)


@pytest.mark.parametrize(
    ("part", "bought"), [("housing", 6.6), ("carrier", 3.3), ("tail-plate", 4.5), ("ring", 3), ("segment-2", 1.6)]
)
def test_holes_get_the_allowance(printed_vise, part, bought):
    solid = printed_vise.part(part).solid
    holes = {round(face.diameter, 3) for axis in (X, Y, Z) for face in cylinders(solid, axis) if face.hole}
    assert round(bought + 0.2, 3) in holes
    assert bought not in holes


def test_a_weakened_crank_fails(printed_vise):
    arm, spindle = (printed_vise.part(name).solid for name in ("crank", "spindle"))
    end = spindle.BoundingBox().zmin
    weak = printed_vise.with_solid("crank", cut(arm, block((15.5, 45), (-20, 20), (2, 15)))).with_solid(
        "spindle", cut(spindle, rod(11.5, 10, (0, 0, end)))
    )
    assert failures(weak) == {"crank.arm_stress", "crank.square_stress"}


@pytest.mark.ranges
def test_a_grip_near_the_axis_is_too_hard_to_turn():
    design = mw.build("vise", levels=2, threads="plain", drive={"kind": "crank", "crank_radius": 40})
    assert "crank.hand_force" in failures(design)


def test_a_thinned_slab_fails(printed_vise):
    carrier = printed_vise.part("carrier").solid
    thinned = cut(carrier, block((20, 50), (-99, 99), (67, 99)))
    assert failures(printed_vise.with_solid("carrier", thinned)) == {"seat.shelf_stress"}


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"frame": "compact"}, "too low for a motor"),
        ({"drive.crank_radius": 90}, "drive.crank_radius does not apply"),
        ({"drive.kind": "crank", "drive.ratio": 5}, "drive.ratio does not apply"),
        ({"drive.kind": "crank", "closing_speed": 2}, "closing_speed does not apply"),
    ],
)
def test_settings_of_the_other_drive_are_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        read_recipe("vise", settings)


def test_it_slices(printed_vise_export, tmp_path):
    assert_slices(printed_vise_export, tmp_path)


@pytest.mark.ranges
def test_every_plate_slices(printed_vise_export, tmp_path):
    assert_slices(printed_vise_export, tmp_path, every_plate=True)


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("target", "settings"),
    [
        ("fractal-jaw", {"for_": "fdm", "levels": 3}),
        ("vise", {"for_": "fdm", "levels": 2, "max_opening": 80, "screw": {"thread": "Tr20x4", "friction": 0.2}}),
        ("vise", {**SMALL_BY_HAND, "for_": "resin", "screw": {"bearing": "plain"}}),
        ("vise", {**SMALL_BY_HAND, "frame": "compact"}),
    ],
)
def test_other_profiles_frames_and_drives_fit_together(target, settings):
    report = mw.check(mw.build(target, clamp_force=200, **settings))
    assert [check.message for check in report.failures if check.id in (*GEOMETRY, "calculation", "assembly")] == []
