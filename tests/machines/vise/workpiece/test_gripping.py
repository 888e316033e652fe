"""The vise with a piece in it: the solids stand as solved, and the forces reach the checks and the report."""

import json
from pathlib import Path

import pytest
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.materials import assert_limits_follow_materials

import mechwright as mw
from mechwright.elements.shapes import block, cut
from mechwright.exporters.report import read_report
from mechwright.measure.bounds import bounds
from mechwright.model.results import Status

EXAMPLE = Path(__file__).parents[4] / "assemblies" / "vise-workpiece.toml"
PENTAGON = "0 0; 80 0; 100 60; 40 110; -10 70"
SIMPLE = {"levels": 2, "threads": "plain", "drive": {"kind": "crank"}}


def faults(sheet):
    return {check.id: check.status for check in sheet.checks if check.status is not Status.PASS}


@pytest.fixture(scope="module")
def bar():
    """Only the inner ridges reach it, so each takes twice its rated share."""
    return mw.build("vise", **SIMPLE, workpiece={"diameter": 130, "height": 40, "material": "S235"})


@pytest.fixture(scope="module")
def sheet(bar):
    return bar.calculate()


def test_the_solids_touch_at_each_reported_contact(bar, sheet):
    piece = bar.placed("workpiece")
    assert bounds(piece).size == pytest.approx((130, 130, 40), abs=1e-3)
    assert len(sheet.contacts) == 4
    for contact in sheet.contacts:
        segment = bar.placed(contact.by)
        assert segment.distance(piece) < 1e-4 and segment.intersect(piece).Volume() < 1e-3
        assert segment.isInside(contact.point_mm, 1e-3) and piece.isInside(contact.point_mm, 1e-3)


def test_the_solved_forces_feed_the_jaw_checks(sheet):
    hardest = max(contact.normal_n for contact in sheet.contacts)
    assert hardest > 2 * sheet.results["jaw.ridge_force"].value
    pressure = sheet.results["jaw.ridge_pressure"]
    given = {name: each.value for name, each in pressure.inputs.items()}
    assert (given["F"], given["L"], given["κ"]) == pytest.approx((hardest, 40, 1 / 65))
    assert pressure.value == pytest.approx((hardest * given["E"] * (1 / given["R"] + 1 / 65) / (3.141593 * 40)) ** 0.5)
    assert "/segment-2" in sheet.results["jaw.stress_2"].inputs["M"].origin
    assert sheet.results["workpiece.hold"].value == pytest.approx(0.15 * sum(one.normal_n for one in sheet.contacts))
    assert faults(sheet)["workpiece.pressure"] is Status.WARN


def test_formulas_hold_and_limits_follow_the_materials(bar, sheet):
    assert_formulas_hold(sheet)
    assert_limits_have_sources(sheet)
    assert_limits_follow_materials(bar)


def test_the_stop_screw_is_measured_under_the_force_of_its_stop(bar, sheet):
    shear = sheet.results["jaw.stop_shear_2"]
    assert shear.inputs["F"].value == pytest.approx(max(one.normal_n for one in sheet.reactions if one.kind == "stop"))
    screw = bar.part("stop-screw-2").solid
    halved = bar.with_solid("stop-screw-2", cut(screw, block((0, 50), (-50, 50), (-100, 100))))
    weakened = halved.calculate()
    assert weakened.results["jaw.stop_shear_2"].value == pytest.approx(2 * shear.value, rel=0.02)
    assert faults(weakened)["jaw.stop_shear_2"] is Status.FAIL


def test_the_animation_starts_and_ends_in_the_grip(bar):
    assert bar.cycle.pose(0) == pytest.approx(dict(bar.settings)) == bar.cycle.pose(1)
    assert bar.cycle.pose(0.5)["opening"] == 200


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("given", "fault", "status"),
    [
        ({"clamp_force": 100, "workpiece": {"diameter": 130}}, "workpiece.hold", Status.FAIL),
        ({"workpiece": {"width": 600, "thickness": 20, "angle": 15}}, "workpiece.slip", Status.WARN),
        ({"workpiece": {"width": 70, "thickness": 70, "angle": 45}, "levels": 4}, "jaw.stop_shear_2", Status.FAIL),
        ({"workpiece": {"points": PENTAGON}, "levels": 4}, "workpiece.corners", Status.WARN),
    ],
)
def test_each_fault_of_a_grip_is_reported(given, fault, status):
    assert faults(mw.build("vise", **SIMPLE | given).calculate()).get(fault) is status


@pytest.mark.ranges
def test_a_jaw_at_its_first_stop_pushes_the_carrier_sideways():
    screw = {"thread": "Tr16x2", "bearing": "51104", "nut_length": 30}
    at_the_end = {"width": 200, "thickness": 160, "offset": 150, "friction": 0.5}
    design = mw.build("vise", **SIMPLE, clamp_force=200_000, screw=screw, workpiece=at_the_end)
    assert {"guide.side_pressure", "jaw.stop_shear_1"} <= faults(design.calculate()).keys()


@pytest.mark.ranges
def test_a_flat_plate_gives_the_rated_results():
    results = mw.build("vise", threads="plain").calculate().results
    sheet = mw.build("vise", threads="plain", workpiece={"width": 300, "thickness": 20}).calculate()
    assert [one.normal_n for one in sheet.contacts] == pytest.approx([625] * 32)
    for id, rated in results.items():
        assert sheet.results[id].value == pytest.approx(rated.value)


@pytest.mark.ranges
def test_the_example_is_exported_in_its_grip(cli):
    status, out, _ = cli("build", EXAMPLE, "--out", "out")
    assert status == 0 and "normal, N" in out
    folder = Path("out/vise-workpiece")
    report = json.loads((folder / "report.json").read_text(encoding="utf-8"))
    assert {check["status"] for check in report["checks"]} == {"pass"}
    assert report["joints"]["opening"]["value"] == pytest.approx(89.5, abs=0.05)
    assert len(report["contacts"]) == 26 == len(read_report(folder / "report.json").contacts)
    assert sum(one["force_n"][0] for one in report["contacts"] if "fixed" in one["by"]) == pytest.approx(10_000, 1e-5)
    assert 'id="contacts"' in (folder / "report.html").read_text(encoding="utf-8")
    assert (folder / "parts/workpiece.step").exists()
