"""What the checker has cached of one design never decides the verdict on another."""

import pytest

from mechwright.checker.check import check
from mechwright.checker.engine import passes
from mechwright.checker.engine.contact_query import ContactQuery
from mechwright.elements.shapes import block, rod
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Flexure, Joint, Sweep, slide, through
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, Y, at
from mechwright.model.rules import Clearance, Engagement
from mechwright.model.tree import Group
from mechwright.runtime.cache import clear_caches
from mechwright.standards.materials import material


def part(name, solid):
    return Part(name, solid, material("C45"), Process.MILLED)


def slider_past_a_post(post=2, post_at=(50, 6.6, 0), least_gap=0.5, travel=30, lift=0.01, play=0.02, nudge=0.05):
    root = Group("slide")
    rail = root.add(part("rail", block((-10, 110), centred(40), (-5, 0))))
    slider = root.add(part("slider", block(centred(10), centred(10), (0, 10))), at(z=lift), motion=slide("travel", X))
    near = root.add(part("post", rod(post, 10)), at(30, *post_at[1:]))
    root.add(part("buffer", rod(4, 10)), at(post_at[0]))
    return Design(
        "slide",
        root,
        frame=rail,
        joints=[Joint("travel", 0, travel, 0, "mm", step=5)],
        clearances=[Clearance("slider past post", slider, near, least_gap)],
        engagements=[Engagement("slider on rail", slider, rail, play, nudges=(at(z=-nudge),))],
    )


EDITS = {
    "a thicker post": ({"post": 2.4}, "clearance"),
    "a nearer post": ({"post_at": (50, 6.4, 0)}, "clearance"),
    "a wider least gap": ({"least_gap": 0.7}, "clearance"),
    "a sunken post": ({"post_at": (50, 6.6, -0.01)}, "interference"),
    "a longer travel": ({"travel": 45}, "interference"),
    "a floating post": ({"post_at": (50, 6.6, 1)}, "support"),
    "a lifted slider": ({"lift": 0.03}, "engagement"),
    "less play": ({"play": 0.005}, "engagement"),
    "a shorter nudge": ({"nudge": 0.005}, "engagement"),
}


@pytest.mark.parametrize(("edit", "broken"), EDITS.values(), ids=EDITS)
def test_an_edit_after_a_pass_is_judged_as_if_nothing_went_before(edit, broken):
    clear_caches()
    good = check(slider_past_a_post())
    assert good.passed
    warm = check(slider_past_a_post(**edit))
    assert broken in {one.id for one in warm.failures}
    assert check(slider_past_a_post()) == good
    clear_caches()
    assert check(slider_past_a_post(**edit)) == warm


def test_two_motions_on_one_axis_do_not_answer_for_the_same_motions_on_two():
    def crossing(*axes):
        root = Group("crossing")
        cube = part("cube", block(centred(4), centred(4), (0, 4)))
        table = root.add(part("table", block((-5, 25), (-5, 25), (-5, 0))))
        root.add(cube, at(0, 10), motion=slide("x", X), name="first")
        root.add(cube, at(20, 0), motion=slide("y", Y), name="second")
        joints = [Joint(name, 0, 20, 0, "mm", step=10) for name in "xy"]
        return check(Design("crossing", root, frame=table, joints=joints, sweeps=[Sweep("both", axes)]))

    places = [0, 10, 20]
    assert crossing(tuple({"x": place, "y": place} for place in places)).passed
    assert [one.id for one in crossing(through("x", places), through("y", places)).failures] == ["interference"]


def test_a_part_that_swells_at_one_pose_does_not_answer_for_one_that_swells_at_another():
    def swelling_at(place):
        root = Group("slide")
        rail = root.add(part("rail", block((-10, 40), centred(40), (-5, 0))))
        flexure = Flexure(("travel",), lambda travel: 14 if travel == place else 10, lambda diameter: rod(diameter, 10))
        root.add(part("rubber", rod(10, 10)), motion=slide("travel", X), flexure=flexure)
        root.add(part("post", rod(2, 10)), at(30, 7))
        return check(Design("slide", root, frame=rail, joints=[Joint("travel", 0, 30, 0, "mm", step=15)]))

    assert swelling_at(15).passed
    assert [one.id for one in swelling_at(30).failures] == ["interference"]


def test_an_equal_design_built_again_has_no_pair_examined(monkeypatch):
    met = []
    monkeypatch.setattr(passes, "ContactQuery", lambda *parts: met.append(parts) or ContactQuery(*parts))
    clear_caches()
    check(slider_past_a_post())
    assert met
    met.clear()
    check(slider_past_a_post())
    assert not met
