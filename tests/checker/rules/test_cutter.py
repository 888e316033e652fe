"""Inside corners against the profile's cutter."""

import pytest

import mechwright as mw
from mechwright.elements.shapes import block, cut, prism, rod
from mechwright.mechanics.common_outlines import rectangle
from mechwright.model.design import Design
from mechwright.model.part import Part, Process
from mechwright.model.profile import Profile
from mechwright.model.results import Status
from mechwright.model.tree import Group
from mechwright.standards.materials import material

PLATE, CUBE = block((0, 60), (0, 40), (0, 5)), block((0, 60), (0, 40), (0, 50))


def opening(radius, z):
    return prism(rectangle((10, 40), (10, 30), radius), z) if radius else block((10, 40), (10, 30), z)


def checked(solid, cutter=6.0, process=Process.MILLED):
    root = Group("rig")
    root.add(Part("piece", solid, material("S235"), process))
    report = mw.check(Design("rig", root, profile=Profile(cutter=cutter)), jobs=1)
    assert report.passed
    return next((check for check in report.checks if check.id == "cutter"), None)


@pytest.mark.parametrize(
    ("blank", "z"), [(PLATE, (0, 5)), (PLATE, (2, 5)), (CUBE, (30, 50))], ids=["window", "recess", "pocket"]
)
@pytest.mark.parametrize(("radius", "status"), [(3, Status.PASS), (2.9, Status.WARN), (0, Status.WARN)])
def test_corners_are_measured_against_the_cutter(blank, z, radius, status):
    check = checked(cut(blank, opening(radius, z)))
    assert (check.status, check.value, check.limit) == (status, pytest.approx(radius), 3)
    assert ("piece has 4 inside corners" in check.message) == (status is Status.WARN)


def test_drilled_holes_and_open_steps_are_no_corners():
    solid = cut(CUBE, rod(2, 50, (10, 10, 0)), rod(2, 10, (20, 10, 40)), block((50, 60), (0, 40), (40, 50)))
    assert checked(solid).status is Status.PASS
    assert checked(cut(PLATE, rod(2, 5, (10, 10, 0)))).status is Status.PASS


def test_a_casting_is_not_judged_and_no_cutter_means_no_check():
    solid = cut(PLATE, opening(0, (0, 5)))
    assert checked(solid, process=Process.CAST).status is Status.PASS
    assert checked(solid, cutter=0) is None
