import base64
import csv
import math
from dataclasses import replace
from pathlib import Path

import cadquery as cq
import pytest
from support.tiny_designs import PegboardParameters, build_pegboard

import mechwright as mw
from mechwright.exporters.report.bom import write_bom
from mechwright.exporters.report.html.charts import chart, drawing
from mechwright.exporters.report.html.contents import usage
from mechwright.exporters.report.html.notation import number, with_numbers
from mechwright.exporters.report.html.page import report_html
from mechwright.measure.section import section
from mechwright.model.placement import at
from mechwright.model.results import Worksheet, measured

FORMAT_1 = Path(__file__).parent / "data" / "report-format-1.json"
MARKUP = "<script>document.title='run'</script><img src=x>\"'&amp;{{7*7}}"


def figures(design, sheet):
    cut = section(design.part("plate").solid, cq.Plane((0, 0, 2)))
    sheet.section("peg.shear", MARKUP, cut, note=MARKUP)
    named = {"limits": {MARKUP: 3}, "marks": {MARKUP: 1}, "note": MARKUP}
    sheet.plot("peg.force", MARKUP, (MARKUP, MARKUP, [0, 2]), (MARKUP, "N"), {MARKUP: [1, 2], "b": [2, 1]}, **named)
    sheet.result("peg.odd", MARKUP, 1, MARKUP, MARKUP, F=measured(1, MARKUP, MARKUP))


@pytest.fixture(scope="module")
def design():
    plain = build_pegboard(PegboardParameters())
    return replace(plain, calculations=[*plain.calculations, figures])


@pytest.fixture(scope="module")
def exported(design, tmp_path_factory):
    return mw.export(design, tmp_path_factory.mktemp("out"))


def open_alone(page, file):
    page.open(file.as_uri(), 1100, 800)
    assert page.errors == []
    assert page.requests == [file.as_uri()]
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.evaluate("[...document.links].every(link => document.getElementById(link.hash.slice(1)))")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def text(page, selector):
    return " ".join(page.evaluate(f"document.querySelector('{selector}').innerText").split())


def test_the_page_opens_offline_and_shows_the_working(page, exported):
    open_alone(page, exported.folder / "report.html")
    assert all(fact in text(page, "header") for fact in ("Passed", "38.06 g", "40 × 20 × 20 mm"))
    assert page.evaluate("document.images.length") == 2
    working = text(page, ".calculation")
    assert "F / A = 1000 N / 28.27 mm² = 35.37 MPa" in working
    assert all(fact in working for fact in ("1000 N parameter", "28.27 mm² measured", "≤ 100 MPa 35% PASS"))
    assert page.evaluate("document.querySelectorAll('.plot > svg polyline, .calculation .centroid').length") == 3
    assert "shank 6 h6 0 −8 5.992 to 6.000" in text(page, "#fits")
    assert "peg.length 20 mm (auto) Length of a peg" in text(page, "#parameters")
    assert base64.b64decode(page.call("Page.printToPDF")["data"]).startswith(b"%PDF")


def test_a_failed_export_has_its_failures_and_their_picture_on_top(page, design, tmp_path):
    with pytest.raises(mw.CheckError):
        mw.export(design.with_offset("pegs/left", at(1)), tmp_path)
    open_alone(page, tmp_path / "pegboard-failed" / "report.html")
    assert "Failed" in text(page, "header")
    assert "pegs/left" in text(page, "header + #failures")
    assert page.evaluate("document.querySelectorAll('#failures img').length") == 1
    assert (tmp_path / "pegboard-failed" / "pegboard.glb").read_bytes().startswith(b"glTF")


def test_text_from_a_design_stays_text(page, exported, tmp_path):
    part = replace(exported.report.parts[1], name=MARKUP, material=MARKUP, colour=MARKUP, stock=MARKUP)
    report = replace(exported.report, design=MARKUP, parts=(part,), parameters={MARKUP: MARKUP})
    (tmp_path / "report.html").write_text(report_html(report, notes=[MARKUP]), encoding="utf-8")
    open_alone(page, tmp_path / "report.html")
    assert page.evaluate("document.querySelectorAll('script, img').length") == 0
    assert (text(page, "h1"), page.evaluate("document.title")) == (MARKUP, f"{MARKUP}: passed")
    assert all(MARKUP in text(page, where) for where in ("#materials", "#fits", "#parameters", ".plot", ".section"))


def test_the_page_follows_from_the_saved_report(exported):
    assert mw.read_report(exported.folder) == exported.report
    assert report_html(mw.read_report(exported.folder)) == report_html(exported.report)
    assert "Shear in a peg" in report_html(mw.read_report(FORMAT_1))


def test_a_check_that_could_not_run_is_on_the_page():
    broken = replace(build_pegboard(PegboardParameters()), calculations=[lambda *_: 1 / 0])
    assert "could not run: ZeroDivisionError" in report_html(mw.check(broken))


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1+1", "@SUM(A1)", " =1+1", "\t=1+1"])
def test_a_spreadsheet_takes_no_name_for_a_formula(tmp_path, name):
    report = mw.read_report(FORMAT_1)
    write_bom(replace(report, parts=(replace(report.parts[0], name=name, stock="bar;=1+1"),)), tmp_path / "bom.csv")
    (line,) = csv.DictReader((tmp_path / "bom.csv").read_text(encoding="utf-8").splitlines())
    assert line["name"].startswith("'") and line["name"].replace("'", "") == name
    assert line["stock"] == "bar;'=1+1"


@pytest.mark.parametrize(
    ("formula", "written"),
    [
        ("8 F d3 / (π d3³)", "8 × 5 N × 2 mm / (π × (2 mm)³)"),
        ("sqrt(F² + 3k²)", "√((5 N)² + 3 × (−3)²)"),
        ("F (d3/2) tan(α + k)", "5 N × (2 mm/2) × tan(30° + (−3))"),
        ("max(F, k) / 2π, with F at the tip", "max(5 N, −3) / 2π"),
        ("F / v", "5 N / (4 m/s)"),
        ("F", ""),
    ],
)
def test_numbers_are_put_into_a_formula(formula, written):
    given = {"F": (5, "N"), "d3": (2, "mm"), "k": (-3, ""), "α": (30, "deg"), "v": (4, "m/s")}
    inputs = {name: measured(*quantity) for name, quantity in given.items()}
    assert " ".join(with_numbers(formula, inputs).split()) == written


def test_numbers_keep_four_digits():
    written = [" ".join(number(value).split()) for value in (-0.0, 0.00123456, 9999.7, 210000, -2.5e-7, None)]
    assert written == ["0", "0.001235", "10000", "210 000", "−2.5 × 10⁻⁷", "–"]


def test_usage_is_one_at_any_limit():
    sheet = Worksheet()
    result = sheet.result("a", "A", 4, "", "")
    sheet.at_most(result, 5, "")
    sheet.at_least(result, 8, "")
    sheet.within(result, 0, 4, "")
    sheet.within(result, 2, 6, "")
    sheet.at_least(result, 0, "")
    sheet.within(result, 4, 4, "")
    assert [usage(check) for check in sheet.checks] == [0.8, 2, 1, 0, None, None]


@pytest.mark.parametrize("values", [[0, 0], [7, 7], [-3e-9, 5e-9], [99.9, 100.1]])
def test_a_chart_holds_its_curve_and_its_limit(values):
    sheet = Worksheet()
    sheet.plot("a", "A", ("x", "", [0, 1]), ("y", ""), {"y": values}, limits={"most": 1.001 * values[1]})
    y = chart(sheet.plots["a"]).y
    assert y.low <= values[0] and 1.001 * values[1] < y.high
    assert 3 <= len({label for _, label in y.ticks}) == len(y.ticks) <= 9


@pytest.mark.parametrize("values", [[1], [1, math.nan]])
def test_a_bad_curve_is_refused(values):
    with pytest.raises(ValueError, match="the curve 'y'"):
        Worksheet().plot("a", "A", ("x", "", [0, 1]), ("y", ""), {"y": values})


def test_a_section_is_drawn_upright_with_its_centroid():
    wedge = cq.Workplane().polyline([(10, 10), (40, 10), (10, 25)]).close().extrude(2).val()
    sheet = Worksheet()
    sheet.section("a", "A", section(wedge, cq.Plane.XY(origin=(0, 0, 1))))
    drawn = drawing(sheet.sections["a"])
    left, top, right, bottom = drawn.box
    assert (*drawn.size_mm, *drawn.centroid_mm) == pytest.approx((30, 15, 10, 5))
    assert drawn.centroid == pytest.approx((left + (right - left) / 3, bottom - (bottom - top) / 3), abs=0.1)
