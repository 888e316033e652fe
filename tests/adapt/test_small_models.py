"""A small model's thin walls grow where there is room, and the holes of the screws that it lacks are filled."""

from dataclasses import replace

import pytest

import mechwright
from mechwright.adapt.adapt import adapted
from mechwright.adapt.detail import as_bush
from mechwright.elements.bearings import bearing_part
from mechwright.elements.shapes import block, cut, rod, tube
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import volume
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Joint, slide, turn
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, at
from mechwright.model.profile import read_profile
from mechwright.model.results import Status
from mechwright.model.tree import Group
from mechwright.standards.materials import material

WALL = 0.4


def made(name, solid, process=Process.MILLED):
    return Part(name, solid, material("C45"), process)


def tenth(root, *joints):
    design = Design(root.name, root, joints=list(joints))
    return adapted(replace(design, profile=read_profile({"for": "fdm", "scale": 0.1})))


def slab(low, high):
    return block(centred(100), centred(100), (low, high))


def test_a_sheet_grows_away_from_what_it_lies_on():
    root = Group("stack")
    root.add(made("base", slab(0, 20)))
    root.add(made("sheet", slab(20, 21)))
    root.add(made("skid", slab(-2, 0)))
    design = tenth(root)
    for name, heights in {"sheet": (2, 2 + WALL), "skid": (-WALL, 0), "base": (0, 2)}.items():
        box = bounds(design.placed(name))
        assert (box.low[2], box.high[2]) == pytest.approx(heights)
    report = mechwright.check(design)
    assert report.passed
    assert report.check("print.wall").status is Status.PASS
    assert [finding.value for finding in report.check("model.thickened").findings] == pytest.approx([0.1, 0.2])


def test_a_tube_in_a_socket_grows_inwards():
    root = Group("post")
    root.add(made("socket", tube(100, 50, 40)))
    root.add(made("post", tube(50, 46, 100)))
    assert volume(tenth(root).part("post").solid) == pytest.approx(volume(tube(5, 5 - 2 * WALL, 10)))


def test_a_sheet_does_not_grow_into_the_way_of_a_slide():
    root = Group("table")
    root.add(made("base", slab(0, 20)))
    root.add(made("sheet", slab(20, 21)))
    root.add(made("slide", slab(21, 41)), at(200), motion=slide("feed", X))
    design = tenth(root, Joint("feed", -200, 0, 0, "mm", 50))
    assert bounds(design.part("sheet").solid).size[2] == pytest.approx(0.1)


def test_only_the_hole_of_a_screw_that_is_left_out_is_filled():
    root = Group("plate")
    holes = {x: rod(10, 20, (x, 0, 0)) for x in (-30, 0, 30)}
    root.add(made("plate", cut(slab(0, 20), *holes.values())))
    root.add(made("screw", holes[-30], Process.BOUGHT))
    root.add(made("peg", holes[0]))
    plate = tenth(root).part("plate").solid
    assert [plate.isInside((x / 10, 0, 1)) for x in holes] == [True, False, False]


def test_a_ball_bearing_becomes_a_bush_and_a_flanged_one_stays():
    assert volume(as_bush(bearing_part("6005"))) == pytest.approx(volume(tube(47, 25, 12)))
    assert as_bush(bearing_part("NKX 30")) is None


def test_a_shoulder_that_skimming_takes_away_leaves_no_tight_gap():
    root = Group("journal")
    root.add(made("bush", tube(80, 25, 12)))
    root.add(made("shaft", rod(25, 12).fuse(rod(28, 30, (0, 0, -30))).clean().Solids()[0]), motion=turn("angle"))
    design = tenth(root, Joint("angle", 0, 90, 0, "deg", 45))
    assert design.placed("shaft").distance(design.placed("bush")) >= 0.3
