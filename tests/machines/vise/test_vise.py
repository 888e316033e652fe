"""The default vise as a whole, and faults planted against the rules of its body and drive."""

from dataclasses import replace

import numpy as np
import pytest
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.joining import faults
from support.materials import checks_that_follow
from support.released import assert_keeps_released_names
from support.sheet_rules import assert_reads_well

import mechwright as mw
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.clearance import check_clearance
from mechwright.checker.rules.engagement import check_engagement
from mechwright.elements.shapes import block, cut, rod
from mechwright.measure.bounds import bounds
from mechwright.model.placement import at, matrix_of
from mechwright.model.progress import silent
from mechwright.model.results import Status

BROKEN_RULES = ("T-guides", "end float at the ring", "seat of screw/thrust-collar and screw/bearing-51104", "couplings")
BROKEN_CONNECTIONS = (
    "the bolted joint of slide/nut and slide/carrier",
    "the pinned joint of screw/ring and screw/spindle",
    "the keyed joint of screw/spindle and drive/output/output-coupling/output-coupling-hub",
)


def test_the_default_passes(vise):
    report = mw.check(vise)
    assert [check.message for check in report.checks if check.status is not Status.PASS] == []
    assert_reads_well(report)
    assert_formulas_hold(report)
    assert_limits_have_sources(report)
    assert_keeps_released_names("vise", vise, report)
    assert report.chosen == {
        "screw.nut_length": 25,
        "screw.bearing": "51104",
        "screw.thrust_friction": 0.002,
        "drive.motor_power": 370,
        "drive.ratio": 3.33,
        "drive.reducer": "R50",
    }
    assert report.results["drive.power"].value == pytest.approx(135, abs=0.5)
    assert report.results["drive.force_at_rated_torque"].value == pytest.approx(27_500, rel=0.01)


def test_a_soft_bearing_loses_its_rating(vise):
    assert checks_that_follow(vise, ["bearing-51104"]) == {"bearing-51104": {"bearing.static_safety"}}


def test_parts_and_sizes(vise):
    assert [vise.quantities[f"segment-{level}"] for level in (1, 2, 3, 4)] == [2, 4, 8, 16]
    assert bounds(vise.part("housing").solid).size == pytest.approx([800, 320, 180], rel=0.1)
    assert bounds(vise.part("spindle").solid).size == pytest.approx([25, 25, 750], rel=0.1)
    assert bounds(vise.part("ring").solid).size == pytest.approx([25, 25, 20])


@pytest.mark.parametrize("opening", [0, 200])
def test_opening_is_the_distance_between_the_ridges(vise, opening):
    def leaf(jaw):
        first = next(instance for instance in vise.select(jaw) if instance.part.name == "segment-4")
        return bounds(vise.placed(first, opening=opening))

    assert leaf("slide/moving").low[0] - leaf("fixed").high[0] == pytest.approx(opening, abs=1e-6)


def test_the_drive_turns_in_step_with_the_nut(vise):
    def turn(path):
        start, end = (matrix_of(vise.location(path, opening=opening)) for opening in (0, 0.1))
        change = np.linalg.inv(start) @ end
        return np.degrees(np.arctan2(change[1, 0], change[0, 0]))

    assert [turn("screw"), turn("drive/output"), turn("drive/input")] == pytest.approx([-18, -18, 3.33 * 18])


@pytest.fixture(scope="module")
def findings(vise):
    """What the rules and connections of body and drive say, at rest, of a vise with a fault for each broken one."""
    rail_top = bounds(vise.placed("body/tail-plate")).high[2]
    lipless = cut(vise.part("carrier").solid, block((0, 500), (-200, 200), (0, rail_top - 5)))
    keyless = cut(vise.part("output-coupling-hub").solid, rod(27, 100, (0, 0, -50)))
    faulty = vise.with_solid("carrier", lipless).with_solid("output-coupling-hub", keyless)
    shifts = {"slide/nut": 0.5, "screw/ring": -0.25, "screw/bearing-51104": 0.2, "drive/input/input-coupling": 1.5}
    for path, shift in shifts.items():
        faulty = faulty.with_offset(path, at(z=shift))
    rules = {
        kind: [rule for rule in getattr(vise, kind) if rule.name in BROKEN_RULES]
        for kind in ("clearances", "engagements")
    }
    still = [replace(joint, min=joint.value, max=joint.value) for joint in vise.joints]
    scene = Scene(replace(faulty, joints=still, sweeps=(), **rules), 1, silent)
    found = [finding.message for rule in (check_clearance, check_engagement) for finding in rule(scene).findings]
    return found + faults(faulty)


@pytest.mark.parametrize("rule", BROKEN_RULES + BROKEN_CONNECTIONS)
def test_a_planted_fault_breaks_its_rule(findings, rule):
    assert any(message.startswith(rule) for message in findings)
