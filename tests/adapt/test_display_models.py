"""Scaled models: sizes and movements scale, gaps open to the clearance, and what cannot be opened is reported."""

from dataclasses import replace

import pytest
from support.gear_pairs import pair

import mechwright
from mechwright.adapt.adapt import adapted
from mechwright.adapt.detail import without_thread
from mechwright.adapt.skim import Blank
from mechwright.elements.shapes import block, cut, revolved, rod, tube
from mechwright.errors import InputError
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import volume
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Flexure, Joint, slide, turn
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, Z, at
from mechwright.model.profile import read_profile
from mechwright.model.results import Status
from mechwright.model.rules import Clearance, Engagement
from mechwright.model.tree import Group
from mechwright.standards.materials import material

STEEL = material("C45")
CLEARANCE = 0.3


def model(design, scale, process="fdm"):
    return adapted(replace(design, profile=read_profile({"for": process, "scale": scale})))


def press(wall=20.0, shaft=20.0):
    """A ram that lifts in a bush with 0.05 mm of play, over a spring, beside a small bought pin."""
    root = Group("press")
    bush = root.add(Part("bush", tube(shaft + 2 * wall, shaft + 0.1, 40), STEEL, Process.TURNED))
    ram = root.add(Part("ram", rod(shaft, 80), STEEL, Process.TURNED), at(z=-20), motion=slide("lift", Z))
    root.add(Part("pin", rod(4, 10), STEEL, Process.BOUGHT), at(shaft / 2 + 2.5, 0, 40))
    spring = Flexure(("lift",), lambda lift: lift, lambda lift: rod(shaft, 30 + lift))
    root.add(Part("spring", rod(shaft, 30), STEEL, Process.COILED), at(z=-50), flexure=spring)

    def rating(design, sheet):
        sheet.result("load", "Rated load", 1000, "N", "F")

    return Design(
        "press",
        root,
        joints=[Joint("lift", 0, 10, 0, "mm", 5)],
        clearances=[Clearance("ram in its bush", ram, bush, 0.04)],
        engagements=[Engagement("ram guided", ram, bush, 0.06, (at(0.1),))],
        calculations=[rating],
    )


@pytest.fixture(scope="module")
def small():
    design = model(press(), 0.5)
    return design, mechwright.check(design)


def test_sizes_movements_and_springs_scale(small):
    design, _ = small
    assert bounds(design.part("ram").solid).size == pytest.approx((10, 10, 40))
    assert bounds(design.placed("ram", lift=10)).low[2] == pytest.approx(-5)
    assert bounds(design.placed("spring", lift=10)).size[2] == pytest.approx(20)


def test_the_gap_does_not_scale(small):
    design, report = small
    assert CLEARANCE <= design.placed("ram").distance(design.placed("bush")) < 1.2 * CLEARANCE
    assert report.passed
    assert report.check("print.clearance").status is report.check("engagement").status is Status.PASS


def test_the_report_says_how_the_model_differs(small):
    design, report = small
    assert "load" not in report.results
    assert "pin" not in design.parts
    assert [finding.message for finding in report.check("model.left-out").findings] == ["1 × pin"]
    assert report.check("model.skimmed").findings[0].message.startswith("bush")


def test_a_large_model_prints_its_bought_parts():
    assert not model(press(), 2).part("pin").bought


def test_at_full_size_bought_parts_and_calculations_stay():
    design = model(press(), 1)
    assert design.part("pin").bought
    assert design.placed("ram").distance(design.placed("bush")) >= CLEARANCE
    assert "load" in mechwright.check(design).results


def test_the_shaft_gives_way_where_the_bush_is_too_thin():
    design = model(press(wall=0.8), 0.5)
    assert bounds(design.part("ram").solid).size[0] < 10 - CLEARANCE
    assert design.placed("ram").distance(design.placed("bush")) >= CLEARANCE


def test_a_gap_that_cannot_open_fails_and_is_named_and_measured():
    check = mechwright.check(model(press(wall=0.2, shaft=0.4), 0.5)).check("print.clearance")
    assert check.status is Status.FAIL
    assert set(check.findings[0].parts) == {"ram", "bush"}
    assert check.findings[0].value == pytest.approx(0.025, abs=1e-3)


def test_a_journal_drawn_line_to_line_is_opened():
    root = Group("hinge")
    root.add(Part("eye", cut(block(centred(20), centred(20), (0, 10)), rod(8, 10)), STEEL, Process.MILLED))
    root.add(Part("pin", rod(8, 10), STEEL, Process.TURNED), motion=turn("angle"))
    design = model(Design("hinge", root, joints=[Joint("angle", 0, 90, 0, "deg", 45)]), 2)
    assert design.placed("pin").distance(design.placed("eye")) >= CLEARANCE


@pytest.mark.ranges
def test_every_tooth_is_thinned_and_the_gears_still_drive():
    gears = pair(CycloidalGear(module=0.1, teeth=24, mate_teeth=8))
    design = model(gears, 8)
    report = mechwright.check(design)
    assert report.check("print.clearance").status is report.check("engagement").status is Status.PASS
    wheel = design.part("wheel").solid
    assert volume(wheel) < 8**3 * volume(gears.part("wheel").solid)
    assert wheel.Center().toTuple()[:2] == pytest.approx((0, 0), abs=0.005)


def test_an_advisory_engagement_warns_and_any_other_fails(small):
    design, _ = small
    slack = replace(design.engagements[0], nudges=(at(0.01),))
    verdicts = [
        mechwright.check(replace(design, engagements=rules)).check("engagement").status
        for rules in ([slack], [slack, replace(slack, advisory=False)])
    ]
    assert verdicts == [Status.WARN, Status.FAIL]


def test_a_cut_that_would_break_the_part_is_not_made():
    blank = Blank(cut(block(centred(20), centred(4.4), (0, 5)), rod(4, 5)))
    bore = next(face for face in range(len(blank.faces)) if blank.is_bore(face))
    assert blank.skimmed({bore: 0.3}) is blank.solid
    assert volume(blank.skimmed({bore: 0.1})) < volume(blank.solid)


def test_a_bore_opens_through_its_countersink():
    blank = Blank(revolved([(1, 0), (5, 0), (5, 3), (3, 3), (1, 2)]))
    bore = next(face for face in range(len(blank.faces)) if blank.is_bore(face))
    assert blank.skimmed({bore: 0.3}).distance(rod(2, 3)) == pytest.approx(0.3)


def test_a_model_of_nothing_is_refused():
    root = Group("pin")
    root.add(Part("pin", rod(4, 10, direction=X), STEEL, Process.BOUGHT))
    with pytest.raises(InputError, match="every part of pin"):
        model(Design("pin", root), 0.1)


@pytest.mark.parametrize("kind", ["lead-screw", "lead-nut"])
def test_only_a_thread_too_shallow_to_print_is_left_plain(kind):
    (part,) = mechwright.build(kind).parts.values()
    plain = without_thread(part, 10)
    assert without_thread(part, 0.4) is None
    assert plain.isValid()
    assert "BSPLINE" not in {face.geomType() for face in plain.Faces()}
    assert bounds(plain).size == pytest.approx(bounds(part.solid).size, abs=0.01)


@pytest.mark.ranges
@pytest.mark.parametrize(("kind", "scale"), [("watch", 8), ("wrapper", 0.1)])
def test_the_machines_pass_as_models(kind, scale):
    report = mechwright.check(mechwright.build(kind, for_="fdm", scale=scale))
    assert not report.failures
