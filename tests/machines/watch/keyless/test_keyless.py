"""The keyless work on a bare plate: that it passes, how it moves, and that each planted fault is found."""

from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from support.watch_keyless import keyless_rig

import mechwright as mw
from mechwright.elements.shapes import block, cut, rod, tube
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.keyless.action import slider_shift
from mechwright.mechanics.plane import centred
from mechwright.model.placement import Z, at, matrix_of, turned
from mechwright.model.tree import Group, Node

SLIDER, PINION = "keyless/winding/turning/sliding-pinion", "keyless/winding/winding-pinion"
WHEEL = "keyless/setting/setting-wheel"
IDLER = "keyless/setting/intermediate-setting-wheel"
WIDE = centred(40)


@pytest.fixture(scope="module")
def rig():
    return keyless_rig()


def failures_of(design, name):
    """Checks the rules of this name on their own parts, and returns the ids of the checks that fail."""
    rules = {kind: [r for r in getattr(design, kind) if r.name == name] for kind in ("clearances", "engagements")}
    rule = [*rules["clearances"], *rules["engagements"]][0]
    assert isinstance(rule.b, Node)
    paths = rule.a.path, rule.b.path
    design = design.with_offset(paths[0], cq.Location())
    for group in [node for node in design.root.walk() if isinstance(node, Group)]:
        group.children = {n: c for n, c in group.children.items() if any(i.path in paths for i in c.instances())}
    report = mw.check(replace(design, calculations=(), frame=None, connections=(), **rules))
    return {check.id for check in report.failures} - {"support"}


def machined(design, part, tool):
    return design.with_solid(part, cut(design.part(part).solid, tool))


def turn_of(design, path, axis, **pose):
    """Degrees from rest about X or Z."""
    change = matrix_of(design.location(path, **pose))[:3, :3] @ matrix_of(design.location(path))[:3, :3].T
    a, b = {"x": (1, 2), "z": (0, 1)}[axis]
    return np.degrees(np.arctan2(change[b, a], change[a, a]))


def test_it_passes(rig):
    assert [check.message for check in mw.check(rig).failures] == []


@pytest.mark.ranges
def test_the_stem_follows_a_larger_plate():
    design = keyless_rig(45)
    assert design.placed("keyless/winding/turning/pulled/crown").BoundingBox().xmax == pytest.approx(-23, abs=0.01)
    assert mw.check(design).passed


@pytest.mark.parametrize(
    ("stem", "crown", "pinion", "wheel"), [(0, 33, 33, 0), (0, -33, 0, 0), (1, 33, 0, -24), (1, -33, 0, 24)]
)
def test_what_the_crown_turns(rig, stem, crown, pinion, wheel):
    assert turn_of(rig, SLIDER, "x", stem=stem, crown=crown) == pytest.approx(crown)
    assert turn_of(rig, PINION, "x", stem=stem, crown=crown) == pytest.approx(pinion, abs=1e-9)
    assert turn_of(rig, WHEEL, "z", stem=stem, crown=crown) == pytest.approx(wheel, abs=1e-9)


def test_the_sliding_pinion_climbs_a_ramp_and_drops():
    shifts = [slider_shift(0, -crown, 0) for crown in (0, 15, 30, 43, 45)]
    assert shifts[:4] == sorted(set(shifts[:4]))
    assert shifts[3] == pytest.approx(size.DOG_HEIGHT, abs=0.02)
    assert shifts[4] == shifts[0] == slider_shift(0, 77, 0) == 0
    assert slider_shift(0, 0, 360) > 0


@pytest.mark.ranges
def test_any_mix_of_joints_is_free_of_overlap(rig):
    random = np.random.default_rng(6)
    poses = tuple(
        {"time": random.uniform(0, 43200), "stem": index % 2}
        | {name: random.uniform(-360, 360) for name in ("crown", "rotor")}
        for index in range(40)
    )
    sweeps = [*rig.sweeps, replace(rig.sweeps[0], name="mixes", axes=(poses,))]
    assert mw.check(replace(rig, sweeps=sweeps)).passed


@pytest.mark.parametrize(
    ("rule", "part", "tool"),
    [
        ("dog teeth drive", "winding-pinion", block(WIDE, WIDE, (0, 1))),
        ("sliding pinion on the square", "sliding-pinion", rod(1.23, 4)),
        ("sliding pinion and setting wheel", "sliding-pinion", block(WIDE, WIDE, (size.CONTRATE_ROOT, 4))),
        ("setting lever in the stem's groove", "setting-lever", block(WIDE, WIDE, (0.4, 2))),
        ("yoke in the sliding pinion's groove", "yoke", block(WIDE, WIDE, (-0.6, 2))),
        ("setting lever in a detent", "setting-lever", block(WIDE, WIDE, (-3, size.WORK.low + 0.1))),
    ],
)
def test_a_missing_feature_breaks_its_link(rig, rule, part, tool):
    assert failures_of(machined(rig, part, tool), rule) == {"engagement"}


@pytest.mark.parametrize(
    ("rule", "path", "offset", "check"),
    [
        ("setting wheel and minute wheel", IDLER, turned(Z, 8), "interference"),
        ("stem out, the winding pinion is free", PINION, at(z=0.6), "clearance"),
        ("yoke spring on the yoke", "keyless/setting/yoke-spring", at(x=0.2), "engagement"),
    ],
)
def test_a_misplaced_part_is_found(rig, rule, path, offset, check):
    assert check in failures_of(rig.with_offset(path, offset), rule)


@pytest.mark.parametrize(
    ("check", "part", "tool"),
    [
        ("keyless.stem_stress", "stem", tube(2, 0.3, 0.2).moved(at(z=size.STEM_GROOVE_AT - 0.1))),
        ("keyless.dog_stress", "winding-pinion", tube(3, size.DOG_BORE + 0.03, 1)),
        ("tooth_stress.sliding_pinion", "sliding-pinion", tube(4, 2.6, 1).moved(at(z=size.CONTRATE_ROOT))),
        ("tooth_stress.intermediate_setting_wheel", "intermediate-setting-wheel", block(WIDE, WIDE, (-1.77, 0))),
        ("keyless.detent_hold", "setting-lever-jumper", block((3, 5), (6.55, 7), (-3, 0))),
    ],
)
def test_a_thinned_part_fails_its_calculation(rig, check, part, tool):
    checks = machined(rig, part, tool).calculate().checks
    assert check in {one.id for one in checks if one.status == "fail"}


@pytest.mark.parametrize(
    ("check", "part"), [("keyless.spring_stress", "yoke-spring"), ("keyless.jumper_stress", "setting-lever-jumper")]
)
def test_a_stouter_spring_is_overstressed(rig, check, part):
    wire = rod(1.2, 2, (size.SPRING_START.real, size.SPRING_START.imag + 1, 0), (0, 1, 0))
    arm = block((0, 9), centred(1.0, size.ARM_ROOT.imag), size.JUMPER)
    checks = rig.with_solid(part, wire if part == "yoke-spring" else arm).calculate().checks
    assert check in {one.id for one in checks if one.status == "fail"}
