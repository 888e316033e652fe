"""Manufacturing profiles: reading one, the gaps that it opens, and the load of a print."""

import json
import tomllib
from dataclasses import replace

import cadquery as cq
import pytest

import mechwright as mw
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.running import check_running_gaps
from mechwright.cli.template import design_file_text
from mechwright.elements.lead_screw import lead_nut, lead_screw
from mechwright.elements.shapes import rod, tube
from mechwright.exporters.report import report_json
from mechwright.exporters.report.html.page import report_html
from mechwright.measure.diameters import cylinders
from mechwright.model.design import Design
from mechwright.model.motion import Joint, Motion
from mechwright.model.part import Part, Process
from mechwright.model.placement import Z, turned
from mechwright.model.printed import in_printed_material
from mechwright.model.profile import CNC, DEFAULTS
from mechwright.model.progress import silent
from mechwright.model.results import Status, Worksheet, measured
from mechwright.model.rules import Clearance
from mechwright.model.tree import Group
from mechwright.recipe import read_recipe
from mechwright.standards.materials import material
from mechwright.standards.threads import trapezoidal

FDM = DEFAULTS["fdm"]


def worked(design):
    sheet = Worksheet()
    for calculation in design.calculations:
        calculation(design, sheet)
    return sheet


def journal(gap, *, stated=False, process=Process.TURNED):
    """A Ø10 shaft that turns in a bush, to be printed."""
    root, steel = Group("journal"), material("C45")
    bush = root.add(Part("bush", tube(20, 10 + 2 * gap, 8), steel, process))
    shaft = root.add(Part("shaft", rod(10, 8), steel, process), motion=Motion(("turn",), lambda by: turned(Z, by)))
    rules = [Clearance("journal", shaft, bush, 0.01)] if stated else []
    joints = [Joint("turn", 0, 90, 0, "deg", step=30)]
    return in_printed_material(Design("journal", root, joints=joints, clearances=rules, profile=FDM))


def test_a_file_adjusts_the_defaults_of_its_process_and_overrides_win(tmp_path):
    file = tmp_path / "wheel.toml"
    file.write_text('kind = "sprocket"\nfor = "fdm"\n[profile]\nclearance = 0.25\nbed = [180, 180, 200]\n')
    profile = read_recipe(file, {"for": "resin", "profile.kerf": "0.2"}).profile
    assert (profile.process, profile.material, profile.hole_allowance) == ("resin", "resin", 0.1)
    assert (profile.clearance, profile.bed, profile.kerf) == (0.25, (180, 180, 200), 0.2)
    assert read_recipe("sprocket", {}).profile == CNC


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"for": "fmd"}, 'for: must be "cnc" or "fdm" or "resin"'),
        ({"scale": 0}, "scale: 0 is outside"),
        ({"profile": "fdm"}, "profile is a table"),
        ({"profile.clearence": 1}, "did you mean 'profile.clearance'"),
        ({"profile.scale": 2}, "belongs above the first table"),
        ({"profile.clearance": 0.2}, "applies only to a print"),
        ({"for": "fdm", "profile.clearance": "nan"}, "profile.clearance: must be a finite number"),
        ({"for": "fdm", "profile.bed": "200x200"}, "profile.bed: must be width, depth and height"),
        ({"for": "fdm", "profile.material": "C45"}, "unknown printed material 'C45'"),
    ],
)
def test_a_bad_profile_is_refused(overrides, message):
    with pytest.raises(mw.InputError, match=message):
        read_recipe("sprocket", overrides)


def test_init_writes_a_file_that_gives_the_same_profile():
    recipe = read_recipe("sprocket", {"for": "fdm", "scale": 2, "profile.bed": "250x210x220"})
    values = tomllib.loads(design_file_text(recipe))
    assert read_recipe(values.pop("kind"), values).profile == recipe.profile


@pytest.mark.parametrize("stated", [False, True])
def test_a_running_gap_that_did_not_open_fails(stated):
    assert check_running_gaps(Scene(journal(0.3, stated=stated), 1, silent)).status is Status.PASS
    check = mw.check(journal(0.2, stated=stated), jobs=1).check("print.clearance")
    assert check.status is Status.FAIL
    assert check.value == pytest.approx(0.2, abs=0.005)
    assert [sorted(finding.parts) for finding in check.findings] == [["bush", "shaft"]]


def test_bought_parts_keep_their_fit_and_their_material():
    design = journal(0.02, stated=True, process=Process.BOUGHT)
    assert design.part("shaft").material.name == "C45"
    assert check_running_gaps(Scene(design, 1, silent)).status is Status.PASS


@pytest.mark.parametrize(
    ("kind", "parameters", "gap"),
    [
        ("cycloidal-gear", {"module": 1, "teeth": 12, "mate_teeth": 20}, "gear.gap"),
        ("sprocket", {"teeth": 9, "bore": 8}, "gear.gap"),
        ("lead-nut", {"thread": "Tr20x4", "length": 12, "bolts": 0}, "thread.flank_gap"),
        ("lead-screw", {"thread": "Tr20x4", "length": 12}, "thread.flank_gap"),
        ("lead-screw", {"threads": "plain"}, "thread.flank_gap"),
        ("hairspring", {"turns": 4}, "hairspring.gap"),
    ],
)
def test_a_single_part_opens_to_the_clearance_and_the_machined_solid_does_not_pass_for_it(kind, parameters, gap):
    printed = mw.build(kind, for_="fdm", **parameters)
    assert (printed.part(kind).material.name, printed.part(kind).process) == ("PLA", Process.PRINTED)
    sheet = worked(printed)
    assert sheet.results[gap].value == pytest.approx(FDM.clearance, abs=0.01)
    assert {check.status for check in sheet.checks} == {Status.PASS}
    planted = worked(printed.with_solid(kind, mw.build(kind, **parameters).part(kind).solid))
    assert gap in [check.id for check in planted.checks if check.status is Status.FAIL]


def test_the_gap_of_a_single_part_does_not_scale():
    nut = mw.build("lead-nut", threads="plain", bolts=0, for_="fdm", scale=2).part("lead-nut").solid
    assert min(face.diameter for face in cylinders(nut)) == pytest.approx(2 * 19 + 2 * FDM.clearance)


def test_the_checker_finds_the_clearance_between_a_printed_nut_and_a_standard_screw():
    thread = trapezoidal("Tr20x4")
    nut, screw = lead_nut(thread, rod(30, 8), clearance=0.3), lead_screw(thread, 16).moved(cq.Location((0, 0, -4)))
    root = Group("pair")
    a, b = (root.add(Part(name, solid, material("C45"), Process.TURNED)) for name, solid in (("a", nut), ("b", screw)))
    design = Design("pair", root, clearances=[Clearance("thread", a, b, 0.2)], profile=FDM)
    assert check_running_gaps(Scene(design, 1, silent)).value == pytest.approx(0.3, abs=0.01)


@pytest.mark.parametrize(
    ("kind", "parameters", "message"),
    [
        ("cycloidal-gear", {"teeth": 20}, "raise module to"),
        ("lead-nut", {"thread": "Tr8x1.5"}, "choose a coarser pitch"),
        ("sprocket", {"chain": "06B", "profile.clearance": 1.5}, "choose a larger chain"),
    ],
)
def test_teeth_too_fine_for_the_clearance_are_refused(kind, parameters, message):
    with pytest.raises(mw.InputError, match=message):
        mw.build(kind, for_="fdm", **parameters)


def test_the_report_gives_the_profile_and_the_load_in_the_printed_material(tmp_path):
    design = mw.build("sprocket", teeth=9, bore=8, for_="fdm")
    report = mw.check(design, jobs=1)
    stronger = worked(mw.build("sprocket", teeth=9, bore=8, for_="fdm", profile={"material": "PETG"}))
    assert stronger.results["print.load"].value == pytest.approx(report.print_load.value * 18 / 17)
    assert min(edge.radius() for edge in design.part("sprocket").solid.Edges() if edge.IsClosed()) == pytest.approx(4.1)
    fields = json.loads(text := report_json(report))
    assert (fields["profile"]["process"], fields["profile"]["clearance"], fields["ratings_apply"]) == ("fdm", 0.3, True)
    (tmp_path / "report.json").write_text(text, encoding="utf-8")
    assert mw.read_report(tmp_path).profile == report.profile
    assert "Load of the print" in report_html(report)
    model = report_html(replace(report, profile=replace(report.profile, scale=8)))
    assert "load ratings do not apply" in model
    assert "Load of the print" not in model


def test_a_limit_that_was_set_for_metal_does_not_rate_a_print():
    def calculation(design, sheet):
        sheet.at_most(sheet.result("shaft.stress", "Stress", 68, "MPa", "σ", σ=measured(68, "MPa")), 120, "")

    check = mw.check(replace(journal(0.3), calculations=[calculation]), jobs=1).check("print.load")
    assert (check.status, check.value) == (Status.FAIL, pytest.approx(100 * 17 / 68))
