from dataclasses import replace

import numpy as np
import pytest
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.released import assert_keeps_released_names

import mechwright as mw
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.clearance import check_clearance
from mechwright.checker.rules.engagement import check_engagement
from mechwright.checker.rules.interference import check_interference
from mechwright.elements.shapes import block, cut, joined, prism, revolved
from mechwright.machines.vise.jaw.assembly import add_jaw
from mechwright.machines.vise.jaw.dimensions import JawLayout
from mechwright.machines.vise.jaw.outlines import slot_outline
from mechwright.machines.vise.jaw.parts import bolted_holder
from mechwright.machines.vise.jaw.rocker import swings
from mechwright.measure.bounds import bounds
from mechwright.measure.diameters import cylinders
from mechwright.model.design import Design
from mechwright.model.motion import Joint, Motion, Sweep, through
from mechwright.model.placement import Z, at, turned
from mechwright.model.progress import silent
from mechwright.model.results import Status
from mechwright.model.tree import Group

LAYOUT = JawLayout(250, 60, 4)
LEAF = LAYOUT.levels[-1]


def scene(design):
    return Scene(design, 1, silent)


def failures(design):
    return [check.message for check in mw.check(design).checks if check.status is not Status.PASS]


def test_the_default_jaw_passes(jaw):
    assert [jaw.quantities[f"segment-{number}"] for number in range(1, 5)] == [1, 2, 4, 8]
    assert [(joint.min, joint.max) for joint in jaw.joints] == [(-20, 20)] * 15
    report = mw.check(jaw)
    assert [check.message for check in report.checks if check.status is not Status.PASS] == []
    assert report.results["jaw.ridge_force"].value == 625
    assert_formulas_hold(report)
    assert_limits_have_sources(report)
    assert_keeps_released_names("fractal-jaw", jaw, report)


def test_the_layout_tells_where_the_ridges_of_the_solids_are(jaw):
    angles = dict(zip(LAYOUT.ways, np.random.default_rng(1).uniform(-20, 20, 15), strict=True))
    posed = jaw.posed(**{f"jaw_swing_{way}".rstrip("_"): angle for way, angle in angles.items()})
    leaves = [posed.placed(instance) for instance in jaw.instances if instance.part.name == LEAF.name]
    rounds = [one for leaf in leaves for one in cylinders(leaf)]
    centres = [tuple(one.point[:2]) for one in rounds if one.diameter == pytest.approx(2 * LAYOUT.ridge_radius)]
    assert np.array(sorted(centres)) == pytest.approx(np.array(sorted(LAYOUT.ridges(angles))))
    assert {tuple(bounds(leaf).size[2:].round(6)) for leaf in leaves} == {(60,)}


def with_one_segment_loose(jaw, path):
    """The jaw built up to this segment's level. Its screw is out, and it can turn and be lifted."""
    loose, root = jaw.node(path), Group("bare")
    level = int(loose.part.name[-1])
    motion = Motion(("turn", "lift"), lambda turn, lift: at(z=lift) * turned(Z, turn))
    for one in jaw.instances:
        last = level - one.part.name.startswith("stop-screw")
        if one.part.name == "holder" or int(one.part.name[-1]) <= last:
            root.add(one.part, jaw.location(one), motion=motion if one is loose else None)
    joints = [Joint("turn", 0, 360, 0, "deg", 15), Joint("lift", 0, 66, 0, "mm", 3)]
    sweeps = [Sweep("circle", (joints[0].samples(),)), Sweep("out", (through("turn", [180]), joints[1].samples()))]
    return Design("bare", root, joints=joints, sweeps=sweeps)


@pytest.mark.parametrize(
    "path",
    [
        *(pytest.param(path, marks=pytest.mark.ranges) for path in ("segment-1", "l/segment-2", "l/lr/segment-3")),
        "l/lr/lrr/segment-4",
    ],
)
def test_without_its_screw_a_bare_segment_turns_a_full_circle_and_lifts_out_backwards(jaw, path):
    assert check_interference(scene(with_one_segment_loose(jaw, f"jaw/rocker/{path}")), []).status is Status.PASS


def test_a_key_reaches_every_stop_screw_from_above(jaw):
    for screw in (one for one in jaw.instances if one.part.name.startswith("stop-screw")):
        box = bounds(jaw.placed(screw))
        assert 0 < LAYOUT.holder_height - box.high[2] < 0.5
        seat = screw.parent.instances()[0] if screw.parent.name != "jaw" else "holder"
        holes = [one for one in cylinders(jaw.placed(seat)) if np.allclose(one.point[:2], box.centre[:2])]
        assert max(hole.extent[1] for hole in holes) == pytest.approx(LAYOUT.holder_height)


def faults_of_one_joint(design):
    rules = [rule for rule in design.engagements if rule.name.startswith("jaw_swing_lll:")]
    return " ".join(fault.message for fault in check_engagement(scene(replace(design, engagements=rules))).findings)


def test_tongues_without_their_flare_let_a_segment_out(jaw):
    inner, outer, neck = LEAF.radius, LEAF.radius + 5, LEAF.tongue_neck / 2
    lower, upper = LEAF.tongue_heights
    bands = [(0, lower - neck), (lower + neck, upper - neck), (upper + neck, 60)]
    rings = [revolved([(inner, a), (outer, a), (outer, b), (inner, b)]) for a, b in bands]
    straight = jaw.with_solid(LEAF.name, cut(jaw.part(LEAF.name).solid, *rings))
    assert "tongues" in (faults := faults_of_one_joint(straight))
    assert "nudge 3 meets nothing" in faults


def test_a_slot_that_is_too_long_stops_nothing(jaw):
    slot = prism(slot_outline(LEAF, LEAF.screw.tap_drill + 0.2), (45, 60)).moved(turned(Z, 5))
    assert faults_of_one_joint(jaw.with_solid(LEAF.name, cut(jaw.part(LEAF.name).solid, slot))).count(": stop") == 1


@pytest.mark.ranges
def test_a_nose_without_relief_is_hit_by_the_corners_that_swing_past(jaw):
    nose = block((-15, 10), (-5, 5), (0, 60))
    check = check_interference(scene(jaw.with_solid("segment-2", joined(jaw.part("segment-2").solid, nose))), [])
    assert check.status is Status.FAIL


@pytest.mark.ranges
@pytest.mark.parametrize("levels", [2, 3, 4, 5])
@pytest.mark.parametrize("height", [30, 80])
@pytest.mark.parametrize("width", [120, 400])
def test_every_corner_of_the_ranges_passes(width, height, levels):
    assert failures(mw.build("fractal-jaw", jaw_width=width, jaw_height=height, levels=levels)) == []


@pytest.mark.ranges
def test_a_jaw_with_a_wide_running_gap_still_holds_and_runs_clear():
    layout, root = JawLayout(150, 30, 4, gap=0.4), Group("loose")
    root.sweep("swings", *swings(add_jaw(root, "jaw", at(), layout, root.add(bolted_holder(layout)))))
    loose = scene(Design("loose", root))
    checks = [check_interference(loose, []), check_clearance(loose), check_engagement(loose)]
    assert [check.message for check in checks if check.status is not Status.PASS] == []
