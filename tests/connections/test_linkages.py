"""Pins and slides place their parts, and close loops."""

import math
from pathlib import Path

import numpy as np
import pytest
from support.joining import failed_ratings, failures, faults, holes, plate

import mechwright as mw

EXAMPLE = Path(__file__).parents[2] / "examples" / "slider_crank.py"


@pytest.fixture(scope="module")
def slider_crank():
    return mw.build(EXAMPLE)


def point(design, part, at, **pose):
    return (mw.matrix_of(design.location(part, **pose)) @ (*at, 1))[:3]


def four_bar(lengths=(100, 30, 90, 70), turn=(0, 360, 0), elbow=60, lift=0, driven=True, rocker_pivot=True):
    ground, *links = lengths
    root = mw.Group("four-bar")
    frame = root.add(plate("frame", (-10, 0), half=120))
    crank, coupler, rocker = (
        root.add(mw.Part(name, mw.block((-8, length + 8), (-8, 8), (0, 6)), "C45"), mw.turned(mw.Z, angle))
        for name, length, angle in zip(("crank", "coupler", "rocker"), links, (0, 0, elbow), strict=True)
    )
    angle = root.joint("angle", *turn, "deg")
    root.connect(mw.Pivot(frame, (0, 0, 0), crank, (0, 0, 0), None, joint=angle if driven else None))
    root.connect(mw.Pivot(crank, (links[0], 0, 6), coupler, (0, 0, 0), None))
    root.connect(mw.Pivot(rocker, (links[2], 0, 6 + lift), coupler, (links[1], 0, 0), None))
    if rocker_pivot:
        root.connect(mw.Pivot(frame, (ground, 0, 0), rocker, (0, 0, 0), None))
    return root


def test_the_example_is_short_has_no_trigonometry_and_passes(slider_crank):
    text = EXAMPLE.read_text(encoding="utf-8")
    assert len(text.splitlines()) <= 80
    assert not any(word in text for word in ("math", "numpy", "sin(", "cos(", "tan(", "**"))
    assert failures(slider_crank) == {}


def test_the_slider_follows_the_closed_form(slider_crank):
    for angle in (0, 301.5, 37, 90, 180, 360):
        sine, cosine = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        expected = 30 * cosine + math.sqrt(120**2 - (30 * sine) ** 2), 0, 0
        assert point(slider_crank, "slider", (0, 0, 0), angle=angle) == pytest.approx(expected, abs=1e-7)


def test_the_holes_come_from_the_pins(slider_crank):
    assert holes(slider_crank.part("rod")) == [(8.024, 0, 8)] * 2
    assert holes(slider_crank.part("crank")) == [(8, 0, 12), (8.024, 0, 8)]


def test_faults_in_the_example_are_found(slider_crank):
    rod, frame = slider_crank.part("rod").solid, slider_crank.part("frame").solid
    assert "fits no bore of rod" in faults(slider_crank.with_solid("rod", mw.cut(rod, mw.rod(8.5, 8))))[0]
    assert "fits no bore of rod" in faults(slider_crank.with_offset("rod", mw.at(y=0.1)))[0]
    short_rail = slider_crank.with_solid("frame", mw.cut(frame, mw.block((140, 200), (-20, 20), (0, 20))))
    assert "only 26% of slider stays on its guide" in faults(short_rail)[0]
    assert "crank_pin.pressure" in failed_ratings(mw.build(EXAMPLE, force=2000))


@pytest.mark.parametrize("elbow", [60, -60])
def test_a_four_bar_keeps_the_branch_that_it_was_drawn_near(elbow):
    design = mw.Design("four-bar", four_bar(elbow=elbow))
    for angle in np.linspace(0, 360, 13):
        tip = point(design, "rocker", (70, 0, 6), angle=angle)
        assert point(design, "coupler", (90, 0, 0), angle=angle) == pytest.approx(tip, abs=1e-7)
        assert tip[1] * elbow > 0


def test_a_parallelogram_goes_through_its_flat_positions():
    design = mw.Design("four-bar", four_bar((100, 30, 100, 30), (0, 360, 50), elbow=50))
    for angle in (10, 170, 200, 290, 355):
        assert mw.matrix_of(design.location("coupler", angle=angle))[:3, :3] == pytest.approx(np.eye(3), abs=1e-7)
    (warning,) = design.calculate().checks
    assert (warning.id, warning.status, "fall into line" in warning.message) == ("linkage", "warn", True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (
            {"lengths": (100, 30, 20, 20)},
            r"the loop of .*coupler.* cannot close at angle=0: it stays open by about 30 mm",
        ),
        ({"lengths": (100, 30, 60, 50)}, r"the loop of .* cannot close at angle=1[01]\d"),
        ({"lift": 2}, "cannot close at angle=0: it stays open by about (1.[7-9]|2)"),
        ({"driven": False}, "nothing sets the position of crank and coupler and rocker"),
    ],
)
def test_a_loop_that_cannot_close_is_refused(options, cause):
    with pytest.raises(mw.InputError, match=cause):
        mw.Design("four-bar", four_bar(**options))


def test_a_rocker_may_use_part_of_a_turn():
    assert mw.Design("four-bar", four_bar((100, 30, 60, 50), (0, 100, 0))).joint("angle").max == 100


def test_an_open_chain_carries_what_is_fastened_to_it():
    root = mw.Group("arm")
    base = root.add(mw.Part("base", mw.block((-100, 100), (-10, 10), (0, 10)), "C45"))
    saddle = root.add(mw.Part("saddle", mw.block((-15, 15), (-20, 20), (-10, 30)), "C45"))
    arm, weight = root.add(plate("arm", (0, 8), half=40)), root.add(plate("weight", (8, 14), half=8), mw.at(28))
    root.connect(
        mw.Slide(base, (0, 0, 0), saddle, (0, 0, 0), joint=mw.Joint("x", -50, 50, 10, "mm", 50), fit="H9/d9", width=20)
    )
    root.connect(mw.Pivot(saddle, (0, 0, 30), arm, (0, 0, 0), 8, joint=mw.Joint("swing", 0, 90, 0, "deg", 45)))
    screw = root.connect(mw.Bolted("M4", weight, arm, at=(28, 0, 14))).screws[0]
    design = mw.Design("arm", root)
    assert point(design, screw, (0, 0, 0), x=-40, swing=90) == pytest.approx((-40, 28, 44))
    assert failures(design) == {}


def test_a_pivot_off_its_face_or_between_fastened_parts_is_refused():
    root = mw.Group("arm")
    base, arm = root.add(plate("base", (-10, 0))), root.add(plate("arm", (0, 8)))
    with pytest.raises(mw.InputError, match="pivot of base and arm cannot be made: on_b must lie on the face of arm"):
        root.connect(mw.Pivot(base, (0, 0, 0), arm, (0, 0, 3), 8))
    root.connect(mw.Pivot(base, (0, 0, 0), arm, (0, 0, 0), 8, joint=mw.Joint("swing", 0, 90, 0, "deg")))
    root.fix(base, arm)
    with pytest.raises(mw.InputError, match="arm cannot move on base: the two are fastened together"):
        mw.Design("arm", root)


def test_a_loop_that_comes_near_a_change_point_keeps_its_branch():
    design = mw.Design("four-bar", four_bar((100, 30, 70.01, 60)))
    assert point(design, "rocker", (60, 0, 0), angle=360) == pytest.approx(point(design, "rocker", (60, 0, 0)))
    assert design.calculate().checks == []
