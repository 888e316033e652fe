"""Each rule is tripped by a planted fault, and passes the same design without it."""

import math
from dataclasses import replace

import cadquery as cq
import pytest

from mechwright.checker.check import check
from mechwright.elements.shapes import block, cut, rod, tube
from mechwright.measure.section import section
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Flexure, Joint, Sweep, slide, through, turn
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, Y, Z, at, turned
from mechwright.model.results import measured, parameter
from mechwright.model.rules import Clearance, Engagement, Interlock
from mechwright.model.tree import Group
from mechwright.standards.materials import material


def part(name, solid):
    return Part(name, solid, material("C45"), Process.MILLED)


def cube(size):
    return block(centred(size), centred(size), (0, size))


def pair(first, second, place=None, **rules):
    root = Group("pair")
    root.add(part("first", first))
    root.add(part("second", second), place)
    return Design("pair", root, **rules)


def failed(design):
    return {one.id for one in check(design).failures}


def test_a_pin_buried_in_a_drilled_block():
    drilled = cq.Workplane().box(40, 40, 40).faces(">Z").workplane().center(12, 12).hole(4).val()
    found = check(pair(drilled, rod(3, 8))).check("interference")
    assert found.status == "fail"
    assert found.findings[0].parts == ("first", "second")


@pytest.mark.parametrize("size", [0.3, 20, 3000])
@pytest.mark.parametrize("shift", [0, 0.3])
def test_a_flat_bite_of_a_hundredth(size, shift):
    assert failed(pair(cube(size), cube(size), at(x=shift * size, z=size))) == set()
    found = check(pair(cube(size), cube(size), at(x=shift * size, z=size - 0.01))).check("interference")
    assert found.status == "fail"
    assert found.value == pytest.approx(0.01, abs=0.0041)


@pytest.mark.parametrize("bore", [0.22, 20, 1650])
def test_a_shaft_drawn_line_to_line_passes_and_one_a_hundredth_larger_fails(bore):
    ring, askew = tube(2 * bore, bore, bore), at(z=-bore / 2) * turned(Z, 7)
    assert failed(pair(ring, rod(bore, 2 * bore), askew)) == set()
    assert "interference" in failed(pair(ring, rod(bore + 0.01, 2 * bore), askew))


@pytest.mark.parametrize("twist", [0, 3, 11, 47])
def test_crossed_rollers_that_bite_between_the_facets(twist):
    roller = rod(200, 600, (-300, 0, 0), X)

    def crossed(bite):
        return pair(roller, roller.copy(), at(13, 7, 200 - bite) * turned(Z, 70) * turned(X, twist))

    assert "interference" not in failed(crossed(0))
    assert "interference" in failed(crossed(0.01))


def test_a_ball_that_bites_a_plate():
    ball = cq.Solid.makeSphere(50, angleDegrees1=-90)
    assert "interference" not in failed(pair(cube(300), ball, at(z=350) * turned(X, 33)))
    assert "interference" in failed(pair(cube(300), ball, at(z=349.99) * turned(X, 33)))


def test_a_part_placed_twice_in_one_spot():
    root, pin = Group("twins"), part("pin", rod(5, 20))
    root.add(pin), root.add(pin)
    assert "interference" in failed(Design("twins", root))


def test_a_coil_through_a_post():
    path = cq.Wire.makeHelix(12, 48, 16)
    coil = cq.Solid.sweep(cq.Wire.makeCircle(3, (16, 0, 0), path.tangentAt(0)), [], path, isFrenet=True)
    assert "interference" in failed(pair(coil, rod(30, 70, (0, 0, -10))))
    assert "interference" not in failed(pair(coil, rod(25.9, 70, (0, 0, -10))))


def slider_on_a_rail(post_at, **rules):
    root = Group("slide")
    root.add(part("rail", block((-10, 110), (-20, 20), (-5, 0))))
    slider = root.add(part("slider", cube(10)), motion=slide("travel", X))
    post = root.add(part("post", rod(2, 10)), at(50, post_at))
    clear = Clearance("slider past post", slider, post, 0.5, "move the post")
    return Design("slide", root, joints=[Joint("travel", 0, 100, 0, "mm", step=5)], clearances=[clear], **rules)


def test_a_collision_at_mid_travel_only():
    found = check(slider_on_a_rail(post_at=0)).check("interference").findings
    assert [finding.parts for finding in found] == [("slider", "post")]
    assert 45 <= found[0].pose["travel"] <= 55
    assert "travel=" in found[0].message


def test_a_sweep_that_leaves_out_part_of_the_range_does_not_hide_it():
    assert "interference" in failed(slider_on_a_rail(0, sweeps=[Sweep("start", (through("travel", (0, 10)),))]))


def test_an_interlock_keeps_the_sweep_to_possible_poses():
    stop = Interlock(("travel",), lambda travel: travel <= 30, "the stop ends the travel")
    assert failed(slider_on_a_rail(0, interlocks=[stop])) == set()


def test_a_gap_too_small():
    report = check(slider_on_a_rail(post_at=6.49))
    assert [one.id for one in report.failures] == ["clearance"]
    assert report.check("clearance").value == pytest.approx(0.49, abs=1e-6)
    assert "move the post" in report.check("clearance").message


def test_a_gap_drawn_at_its_limit_passes_and_the_poses_are_counted():
    report = check(slider_on_a_rail(post_at=6.5))
    assert report.passed
    assert {sweep.name: sweep.poses for sweep in report.sweeps} == {"at rest": 1, "travel": 21}


def test_the_exported_pose_is_checked_even_between_samples():
    design = slider_on_a_rail(0, sweeps=[Sweep("ends", (through("travel", (0, 100)),))])
    assert "interference" not in failed(design)
    assert "interference" in failed(design.posed(travel=50))


def test_a_collision_at_one_mix_of_two_joints():
    root, arm = Group("arms"), part("arm", block((0, 30), centred(1), (0, 2)))
    root.add(part("table", block((-60, 100), (-60, 60), (-5, 0))))
    root.add(arm, name="left", motion=turn("left"))
    root.add(arm, at(x=41.5), name="right", motion=turn("right"))
    joints = [Joint("left", 45, 225, 135, "deg", step=45), Joint("right", -45, 135, 45, "deg", step=45)]
    assert failed(Design("arms", root, joints=joints)) == set()
    both = Sweep("both", tuple(joint.samples() for joint in joints))
    found = check(Design("arms", root, joints=joints, sweeps=[both])).check("interference")
    assert found.findings[0].pose == {"left": 45, "right": 135}


def test_a_spring_is_checked_in_its_shape_for_each_pose():
    def squeezed(bulge):
        root = Group("buffer")
        root.add(part("cup", cut(rod(30, 25, (0, 0, -5)), rod(22, 20))))
        flexure = Flexure(("load",), lambda load: 20 + bulge * load, lambda diameter: rod(diameter, 15))
        root.add(part("rubber", rod(20, 15)), flexure=flexure)
        return Design("buffer", root, joints=[Joint("load", 0, 1, 0, "", step=0.5)])

    assert failed(squeezed(1.9)) == set()
    assert failed(squeezed(2.1)) == {"interference"}


def key_in_a_slot(width, slot_end=110):
    root = Group("keyed")
    slot = block((-10, slot_end), centred(10.2), (-4, 0))
    wide = block((slot_end, 120), centred(30), (-4, 0))
    rail = root.add(part("rail", cut(block((-10, 120), (-20, 20), (-9, 0)), slot, wide)))
    key = root.add(part("key", block(centred(10), centred(width), (-4, 3))), motion=slide("travel", X))
    held = Engagement("key in slot", key, rail, 0.01, (at(y=0.2), at(y=-0.2)))
    return Design("keyed", root, joints=[Joint("travel", 0, 100, 0, "mm", step=10)], engagements=[held])


def test_a_nudge_that_meets_nothing():
    assert failed(key_in_a_slot(10)) == set()
    assert failed(key_in_a_slot(9)) == {"engagement"}
    assert check(key_in_a_slot(10, slot_end=80)).check("engagement").findings[0].pose == {"travel": 90}


def test_parts_that_part_by_more_than_their_greatest_gap():
    found = check(key_in_a_slot(10).with_offset("key", at(z=0.05))).check("engagement")
    assert found.findings[0].value == pytest.approx(0.05, abs=1e-6)


@pytest.mark.parametrize("size", [1, 3000])
def test_a_loose_part(size):
    assert failed(pair(cube(size), cube(size / 2), at(z=size * 1.0005))) == set()
    found = check(pair(cube(size), cube(size / 2), at(z=size * 1.01))).check("support")
    assert found.findings[0].parts == ("second",)


def test_a_part_in_two_pieces_and_one_inside_out():
    halves = cube(10).cut(block(centred(1), centred(20), centred(40)))
    assert "2 solids" in check(pair(halves, cube(5), at(z=10))).check("validity").message
    assert "validity" in failed(pair(cq.Solid(cube(10).wrapped.Reversed()), cube(5), at(z=10)))


def test_a_weakened_section():
    def tension(design, sheet):
        area = section(design.part("first").solid, cq.Plane((0, 0, 25))).area
        stress = sheet.result("rod.stress", "Stress", 9000 / area, "MPa", "F / A", F=parameter(9000), A=measured(area))
        sheet.at_most(stress, 120, "Thicken the rod.")

    design = pair(rod(10, 50), cube(20), at(z=50), calculations=[tension])
    assert check(design).check("rod.stress").value == pytest.approx(9000 / (25 * math.pi))
    assert failed(design) == set()
    assert failed(design.with_solid("first", cut(rod(10, 50), rod(3, 20, (0, -10, 25), Y)))) == {"rod.stress"}


def test_a_calculation_that_cannot_run_has_failed():
    report = check(pair(cube(5), cube(5), at(z=5), calculations=[lambda design, sheet: design.part("frist")]))
    assert not report.passed
    assert "did you mean 'first'" in report.failures[0].message


def test_a_wide_running_fit_is_support_only_where_nudges_prove_it():
    loose = pair(tube(20, 10.8, 10), rod(10, 10))
    assert failed(loose) == {"support"}
    held = Engagement("journal", loose.node("second"), loose.node("first"), 0.5, (at(x=0.6), at(y=-0.6)))
    assert failed(replace(loose, engagements=[held])) == set()
