"""Faults in a foreign assembly, and in its file, are found and named."""

import gzip
import json
import os
import re

import cadquery as cq
import numpy as np
import pytest
from support.step_files import StepText, by_kernel, row_of_cubes

import mechwright as mw
from mechwright.exporters.report.html.page import report_html
from mechwright.runtime.limits import STEP_DEPTH, STEP_FILE_BYTES
from mechwright.viewer import scene

WHOLE = str(row_of_cubes(0, 10)).encode()
LINES = WHOLE.splitlines(keepends=True)


@pytest.fixture
def file(tmp_path):
    return tmp_path / "thing.step"


def faults(report):
    return {check.id: str(check.status) for check in (*report.failures, *report.warnings)}


def test_mass_centre_and_inertia(cli, file):
    status, out, _ = cli("check", row_of_cubes(0, 10).save(file), "--material", "brass", "--json")
    report, mass = json.loads(out), 2000 * 8500e-9
    assert (status, report["mass_kg"]) == (0, pytest.approx(mass))
    assert report["centre_of_mass_mm"] == pytest.approx([10, 5, 5])
    assert np.allclose(report["inertia_kg_mm2"], np.diag([200, 500, 500]) * mass / 12)
    assert [(part["name"], part["quantity"], part["material"]) for part in report["parts"]] == [("cube", 2, "brass")]


def test_the_terminal_and_the_page_list_what_is_in_the_file(cli, file):
    cubes = cq.Solid.makeBox(10, 10, 10), cq.Solid.makeBox(10, 10, 10, (10, 0, 0))
    status, out, _ = cli("check", by_kernel(file, *cubes, cq.Edge.makeLine((0, 0, 0), (9, 9, 9))))
    assert status == 0
    assert re.search(r"thing +1 +2 +2,000 +15.7 g +15.7 g", out)
    for line in ("solid steel, 7,850 kg/m³", "Not weighed: thing: 1 × curve", "(10, 5, 5) mm", "Iyy 0.65417, Izz"):
        assert line in out
    page = report_html(mw.check(mw.build(file)))
    for text in ("solid steel", "<td>thing</td><td>curve</td>", "thing (2 solids)", "0.6542"):
        assert text in page


def test_build_exports_it(cli, file):
    assert cli("build", row_of_cubes(0, 10).save(file), "--material", "pla", "--format", "step").status == 0
    report = mw.read_report("exports/thing")
    assert (report.source.file, report.mass_kg) == ("thing.step", pytest.approx(0.00248))
    assert mw.build("exports/thing/thing.step").quantities == {"cube": 2}


@pytest.mark.parametrize(("x", "least", "most"), [(9.5, 0.2, 0.5), (0, 2.5, 5)], ids=["flush", "placed twice"])
def test_an_overlap_fails(file, x, least, most):
    report = mw.check(mw.build(row_of_cubes(0, x, names=["a", "b"]).save(file), min_clearance=0.2))
    assert least <= report.check("interference").value <= most
    assert faults(report) == {"interference": "fail"}
    assert report.check("interference").findings[0].parts == ("a", "b")


def test_the_viewer_gets_the_parts_at_fault(file):
    design = mw.build(row_of_cubes(0, 10, 19, names=["a", "M6*1 [b]", "歯車/1"]).save(file))
    shown = scene.fault_scene(design, (), scene.faults_to_show(mw.check(design)))
    assert (len(shown.shown), {each.part.name for each in shown.guilty}) == (3, {"M6*1 [b]", "歯車/1"})


def test_a_loose_part_fails(file):
    report = mw.check(mw.build(row_of_cubes(0, 10, 25, names=["a", "b", "c"]).save(file)))
    assert faults(report) == {"support": "fail"}
    assert report.check("support").findings[0].parts == ("c",)


def posts_on_a_plate(gap):
    text = StepText()
    top, post = text.product("top"), text.block("post")
    text.place(top, text.block("plate", (40, 10, 5)), (0, 0, -5))
    text.place(top, post), text.place(top, post, (10 + gap, 0, 0))
    return text


@pytest.mark.parametrize(
    ("gap", "least", "expected"),
    [(0.1, 0.2, "fail"), (0.1, "auto", "warn"), (0.3, 0.5, "fail"), (0.002, 0.2, "fail")]
    + [(gap, least, None) for gap, least in ((0, 0.2), (0.0005, 0.2), (0.2, 0.2), (0.3, "auto"), (0.1, 0))],
)
def test_a_tight_gap_is_one_that_is_no_touch(file, gap, least, expected):
    report = mw.check(mw.build(posts_on_a_plate(gap).save(file), min_clearance=least))
    assert faults(report) == ({"clearance": expected} if expected else {})
    found = [(each.parts, each.value) for each in report.check("clearance").findings]
    assert found == ([(("post", "post.2"), pytest.approx(gap))] if expected else [])


@pytest.mark.parametrize(("bore", "gap"), [(10, None), (10.01, 0.005), (10.3, 0.15), (10.4, None)])
def test_the_gap_round_a_shaft_is_exact(file, bore, gap):
    ring = cq.Solid.makeCylinder(10, 10).cut(cq.Solid.makeCylinder(bore / 2, 10))
    shaft = cq.Solid.makeCylinder(5, 30, (0, 0, -10)).rotate((0, 0, 0), (0, 0, 1), 17)
    report = mw.check(mw.build(by_kernel(file, ring, shaft), min_clearance=0.2))
    assert [each.value for each in report.check("clearance").findings] == ([pytest.approx(gap)] if gap else [])


def test_the_least_gap_takes_a_unit(cli, file):
    status, out, _ = cli("check", posts_on_a_plate(0.2).save(file), "--min-clearance", "0.01 in", "--json")
    check = next(check for check in json.loads(out)["checks"] if check["id"] == "clearance")
    assert (status, check["value"], check["limit"]) == (1, pytest.approx(0.2), 0.254)


def test_the_solids_of_one_part_hold_each_other(file):
    text = StepText()
    top, pair = text.product("top"), text.product("pair", *(text.box((0, 0, z), (5, 5, 5)) for z in (0, 5.1)))
    text.place(top, text.block("base"), (0, 0, -10))
    text.place(top, pair), text.place(top, pair, (5, 0, 0))
    report = mw.check(mw.build(text.save(file)))
    assert report.passed
    assert [(part.name, part.quantity) for part in report.parts] == [("base", 1), ("pair [1]", 2), ("pair [2]", 2)]
    assert [(each.name, each.quantity) for each in report.source.products] == [("base", 1), ("pair", 2)]


@pytest.mark.parametrize(("x", "fault"), [(9, "interference"), (20, "support")])
def test_a_file_of_bare_solids_is_an_assembly(file, x, fault):
    by_kernel(file, cq.Solid.makeBox(10, 10, 10), cq.Solid.makeBox(5, 5, 5, (x, 0, 0)))
    assert faults(mw.check(mw.build(file))) == {fault: "fail"}


def test_a_solid_that_lacks_a_face_fails_by_name(file):
    text = StepText()
    top = text.product("top")
    text.place(top, text.block("good"))
    text.place(top, text.product("leaky", text.box((10, 0, 0), (10, 10, 10), sides=5)))
    report = mw.check(mw.build(text.save(file)))
    assert [finding.message for finding in report.check("validity").findings] == ["leaky is not a valid solid"]


def test_a_solid_that_the_kernel_leaves_out_fails(file):
    text = row_of_cubes(0)
    text.box((0, 0, 0), (1, 1, 1))
    report = mw.check(mw.build(text.save(file)))
    assert faults(report) == {"validity": "fail"}
    assert "solids that cannot be read or placed: 1" in report.check("validity").message


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (WHOLE[:7], "is cut off"),
        (WHOLE[: len(WHOLE) // 2], "is cut off"),
        (WHOLE[:-10], "is cut off"),
        (b"".join(LINES[:50] + LINES[-2:]), "cut off: #|holds no solid"),
        (b"".join(LINES[:30] + LINES[40:]), r"damaged or cut off: #\d+ refers to #\d+, which is missing"),
        (b"".join(LINES[:-4] + LINES[-2:]), "damaged or cut off: the placement"),
        (WHOLE.replace(b"0.000000000,0.000000000));\n", b"0.000000000,,,(;\n", 1), "syntax breaks near line"),
        (WHOLE[:2000] + bytes(512) + WHOLE[2512:], "overwritten with zeros|no closing quote"),
        (b'kind = "vise"\n', "is not a STEP file"),
        (b"solid cube\nendsolid\n", "it is an STL mesh"),
        (gzip.compress(WHOLE), "compressed with gzip"),
        (str(StepText()).encode(), "holds no solid"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_exits_2_with_the_cause_and_nothing_on_stdout(cli, file, data, cause):
    file.write_bytes(data)
    status, out, err = cli("check", file, "--json")
    assert (status, out) == (2, "")
    assert re.search(f"error: .*thing.step.*({cause})", err)


def test_the_kernel_prints_nothing(file, capfd):
    text = row_of_cubes(0)
    text.add("STYLED_ITEM('',(#9998),#9999)"), text.add("PROPERTY_DEFINITION('','',#9997)")
    assert mw.build(text.save(file)).quantities == {"cube": 1}
    assert capfd.readouterr() == ("", "")


def test_a_file_of_surfaces_says_what_it_holds(file):
    with pytest.raises(mw.InputError, match="holds no solid, only 1 surface"):
        mw.build(by_kernel(file, cq.Face.makePlane(10, 10)))


def test_a_missing_or_oversize_file_is_refused(file):
    with pytest.raises(mw.InputError, match="there is no STEP file"):
        mw.build(file)
    os.truncate(row_of_cubes(0).save(file), STEP_FILE_BYTES + 1)
    with pytest.raises(mw.InputError, match="the limit for a STEP file"):
        mw.build(file)


def nested(depth, copies):
    text = StepText()
    inner = text.block("cube")
    for _ in range(depth):
        outer = text.product("level")
        for _ in range(copies):
            text.place(outer, inner)
        inner = outer
    return text


def test_too_many_pieces_or_levels_are_refused(file):
    with pytest.raises(mw.InputError, match="deeper than the limit"):
        mw.build(nested(STEP_DEPTH + 1, 1).save(file))
    with pytest.raises(mw.InputError, match="more solids than the limit"):
        mw.build(nested(40, 2).save(file))


def test_an_assembly_that_holds_itself_is_refused(file):
    text = StepText()
    top, inner = text.product("top"), text.product("inner")
    text.place(top, inner), text.place(inner, text.block("cube")), text.place(inner, inner)
    with pytest.raises(mw.InputError, match=f"the assembly {inner[0]} holds itself"):
        mw.build(text.save(file))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--material", "stele"), "did you mean 'steel'"),
        (("--min-clearance", "-1"), "outside 0 to"),
        (("--min-clearance", "2 kg"), "is a mass"),
        (("--set", "encoding=klingon"), "unknown code page"),
        (("--pose", "opening=3"), "no joints"),
        (("--for", "fdm", "--material", "brass"), "profile.material"),
        (("--material", ""), "--material needs a value"),
    ],
)
def test_a_bad_option_is_refused(cli, file, options, cause):
    status, _, err = cli("check", row_of_cubes(0).save(file), *options)
    assert status == 2
    assert cause in err


def test_the_options_are_for_step_files(cli):
    status, _, err = cli("check", "vise", "--material", "brass")
    assert status == 2
    assert "--material applies only to a STEP file" in err
