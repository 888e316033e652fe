import math

import numpy as np
import pytest

import mechwright as mw
from mechwright.elements.shapes import block, cut, joined, prism, revolved, rod, tube
from mechwright.exporters.report import read_report, write_report
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, turned
from mechwright.model.profile import read_profile
from mechwright.model.results import Status
from mechwright.model.tree import Group
from mechwright.standards.materials import material

RULES = ("print.wall", "print.bed", "print.overhang")
CUBE = block(centred(20), centred(20), (0, 20))


def checked(solid, process=Process.MILLED, settings=None):
    root = Group("rig")
    root.add(Part("part", solid, material("S235"), process))
    return mw.check(Design("rig", root, profile=read_profile({"for": "fdm", **(settings or {})})), jobs=1)


def warnings(report):
    assert report.passed
    return [check.id for check in report.warnings]


def test_a_cube_passes_as_it_lies():
    report = checked(CUBE)
    assert [report.check(id).status for id in RULES] == [Status.PASS] * 3
    assert np.array_equal(report.printing["part"].rotation, np.eye(3))


@pytest.mark.parametrize("process, settings", [(Process.BOUGHT, {}), (Process.MILLED, {"for": "cnc"})])
def test_only_what_is_printed_is_judged(process, settings):
    report = checked(tube(400, 399.8, 5), process, settings)
    assert not report.printing and not {check.id for check in report.checks} & set(RULES)


THIN = {
    "fin": lambda t: joined(CUBE, block(centred(t), centred(10), (20, 25))),
    "tube": lambda t: tube(150, 150 - 2 * t, 10),
    "pin": lambda t: joined(CUBE, rod(t, 3, (0, 0, 20))),
    "floor of a small hole": lambda t: cut(CUBE, rod(1, 20, (3, 4, t))),
    "hole near an edge": lambda t: cut(CUBE, rod(6, 20, (7 - t, 0, 0))),
}


@pytest.mark.parametrize("shape", THIN)
def test_a_thin_wall_warns_and_one_at_the_limit_does_not(shape):
    report = checked(THIN[shape](0.3))
    assert warnings(report) == ["print.wall"]
    assert report.check("print.wall").value == pytest.approx(0.3, abs=0.02)
    assert warnings(checked(THIN[shape](0.4))) == []


def test_the_warning_says_where_and_follows_the_profile():
    report = checked(THIN["floor of a small hole"](0.6), settings={"profile.thinnest_wall": 0.8})
    assert report.printing["part"].thin_wall_at_mm == pytest.approx((3, 4, 0.3), abs=0.5)
    assert "part is 0.6 mm thick at" in report.check("print.wall").message


def test_an_edge_and_a_slit_are_no_walls():
    assert warnings(checked(prism([(0, 0), (30, 0), (30, 10)], (0, 10)))) == []
    assert warnings(checked(cut(CUBE, block(centred(0.1), centred(30), (10, 30))))) == []


def test_a_part_larger_than_the_bed_warns():
    plate = block((0, 260), (0, 260), (0, 5))
    report = checked(plate)
    assert warnings(report) == ["print.bed"]
    assert "profile.bed is 220 × 220 × 250 mm" in report.check("print.bed").message
    assert warnings(checked(plate, settings={"profile.bed": 260})) == []


def test_a_long_bar_lies_across_the_corners():
    report = checked(block((0, 280), (0, 10), (0, 10)))
    assert warnings(report) == []
    assert max(report.printing["part"].size_mm) <= 220


def test_a_part_stands_up_if_it_fits_no_other_way():
    record = checked(block((0, 240), (0, 200), (0, 100))).printing["part"]
    assert record.size_mm[2] == pytest.approx(240) and record.bed_fill <= 1


def test_an_overhang_that_no_position_avoids_is_measured():
    spool = revolved([(0, 0), (20, 0), (20, 4), (10, 4), (10, 26), (20, 26), (20, 30), (0, 30)])
    report = checked(spool)
    assert warnings(report) == ["print.overhang"]
    assert report.check("print.overhang").value == pytest.approx(math.pi * (20**2 - 10**2), rel=0.01)


def test_a_slope_of_45_degrees_needs_no_support():
    spool = revolved([(0, 0), (20, 0), (10, 10), (20, 20), (20, 22), (0, 22)])
    assert checked(spool).printing["part"].overhang_mm2 == 0


@pytest.mark.parametrize("tilt", [turned(X, 0), turned(X, 90), turned((1, 2, 3), 50)])
def test_a_mushroom_lies_on_its_cap_however_it_is_drawn(tilt):
    record = checked(joined(rod(8, 20), rod(40, 4, (0, 0, 20))).moved(tilt)).printing["part"]
    assert record.overhang_mm2 == 0
    assert record.foot_mm2 == pytest.approx(math.pi * 20**2, rel=0.01)
    assert record.size_mm == pytest.approx((40, 40, 24), abs=0.2)
    assert np.linalg.det(record.rotation) == pytest.approx(1)


def test_a_plate_lies_flat_and_a_pin_stands():
    assert checked(block((0, 3), (0, 40), (0, 60))).printing["part"].size_mm[2] == pytest.approx(3)
    assert checked(rod(6, 40, direction=X)).printing["part"].size_mm[2] == pytest.approx(40)


def test_a_finely_ridged_spindle_stands_although_its_flanks_overhang():
    ridges = [(radius, 2 * turn + z) for turn in range(20) for radius, z in ((8, 0), (10, 0.3), (10, 1), (8, 1.3))]
    assert checked(revolved([(0, 0), *ridges, (8, 40), (0, 40)])).printing["part"].size_mm[2] == pytest.approx(40)


def test_the_positions_are_in_the_report_file(tmp_path):
    report = checked(THIN["fin"](0.3))
    write_report(report, tmp_path / "report.json")
    assert read_report(tmp_path).printing == report.printing
