"""What proves the keyless work: each link from the crown onward, with the stem in and with it out."""

import numpy as np

import mechwright as mw
from mechwright.machines.watch.hardware_sizes import M1
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.motions import CROWN, STEM, STEM_OUT
from mechwright.machines.watch.rules import AT_REST, LEAST_GAP, both_ways, running_fit, sweep

SLIPS = np.array([0.15, 0.35, 0.6, 0.8, 0.95])  # of a dog tooth's pitch
PULLED = sweep("stem out", "stem", [STEM_OUT])
SHIFTED = sweep("stem in and out", "stem", STEM.stops)
DRIVING = sweep("the crown winds", "crown", (0, CROWN.max))
SLIPPING = sweep("one dog tooth slips", "crown", [*-size.DOG_PITCH * SLIPS, CROWN.min])
ONE_TOOTH = mw.through("crown", np.linspace(0, 360 / size.CONTRATE_TEETH, 10, endpoint=False))
SETTING = mw.Sweep("one tooth of the setting wheels", (*PULLED.axes, ONE_TOOTH))

NEAR = 0.03  # the greatest gap at a bearing or under a spring
PUSH = 0.06  # the nudge that closes it
DOWN = mw.at(z=-PUSH)
RUNNING_GAP = LEAST_GAP * size.PLAY / 2
LEAST_MESH_GAP = 0.005
MOST_MESH_GAP = 0.07
MESH_NUDGE = 3.5  # degrees of a setting wheel
FREE = 0.1  # between teeth that are out of mesh
SQUARE_NUDGE = 5.0  # degrees


def state_stem_rules(group: mw.Group, plate: mw.Instance) -> None:
    stem, pinion, slider = map(group.find, ("stem", "winding-pinion", "sliding-pinion"))
    group.state(SHIFTED, DRIVING, SLIPPING, SETTING)
    group.connect(mw.LocatingFit(stem, group.find("crown"), M1.tap_drill, None))
    for hub in plate, pinion:
        group.connect(running_fit(stem, hub, size.STEM, size.PLAY, over=SHIFTED))
    group.clearance("the stem runs free", stem, (plate, pinion, slider), RUNNING_GAP, over=SHIFTED)
    group.clearance("stem out, the winding pinion is free", slider, pinion, FREE, over=PULLED)
    group.engagement("sliding pinion on the square", slider, stem, NEAR, mw.twists(SQUARE_NUDGE), over=SHIFTED)
    group.engagement("winding pinion against the plate", pinion, plate, NEAR, DOWN, over=AT_REST)
    group.engagement("dog teeth drive", slider, pinion, NEAR, mw.turned(mw.Z, 2 * size.DOG_PLAY), over=DRIVING)
    group.engagement("dog teeth ride on their ramps", slider, pinion, NEAR, DOWN, over=SLIPPING)


def state_lever_rules(group: mw.Group, plate: mw.Instance) -> None:
    stem, slider, lever, yoke = map(group.find, ("stem", "sliding-pinion", "setting-lever", "yoke"))
    spring, jumper = group.find("yoke-spring"), group.find("setting-lever-jumper")
    group.connect(running_fit(group.find("setting-lever-screw"), lever, size.LEVER_SHOULDER, size.PLAY))
    group.connect(running_fit(group.find("yoke-post"), yoke, size.POST, size.PLAY))
    group.clearance("the levers run free", (lever, yoke), plate, RUNNING_GAP, over=SHIFTED)
    group.engagement("setting lever in the stem's groove", stem, lever, NEAR, both_ways(mw.Z, PUSH), over=SHIFTED)
    group.engagement("yoke in the sliding pinion's groove", slider, yoke, NEAR, both_ways(mw.Z, PUSH), over=SHIFTED)
    group.engagement("setting lever holds the yoke over", yoke, lever, NEAR, mw.at(x=-PUSH), over=PULLED)
    group.engagement("yoke spring on the yoke", yoke, spring, NEAR, mw.at(x=PUSH), over=SHIFTED)
    pivot = (size.LEVER_PIVOT.real, size.LEVER_PIVOT.imag, 0)
    degrees = np.degrees(PUSH / size.DETENT_RADIUS)
    swings = mw.turned(mw.Z, degrees, pivot), mw.turned(mw.Z, -degrees, pivot)
    group.engagement("setting lever in a detent", lever, jumper, NEAR, swings, over=SHIFTED)
    for seat in map(group.find, ("jumper-pillar", "spring-pin")):
        group.engagement(f"yoke spring on its {seat.name}", seat, spring, NEAR, over=AT_REST)
    for covered in map(group.find, ("yoke", "yoke-spring", "setting-wheel", "intermediate-setting-wheel")):
        group.engagement(f"{covered.name} under the jumper", covered, jumper, NEAR, DOWN, over=AT_REST)


def state_wheel_rules(group: mw.Group, minute_wheel: mw.Instance) -> None:
    """Contrate teeth, and a wheel that is cut for another mate, are no `GearMesh`. All three meshes share limits."""
    first, second, slider = map(group.find, ("setting-wheel", "intermediate-setting-wheel", "sliding-pinion"))
    posts = group.find("setting-wheel-post"), group.find("intermediate-post")
    for post, wheel in zip(posts, (first, second), strict=True):
        group.connect(running_fit(post, wheel, size.POST, size.PLAY))
    group.clearance("the setting wheels run free", (first, second), posts, RUNNING_GAP, over=AT_REST)
    group.clearance("stem in, the setting wheel is free", slider, first, FREE, over=SLIPPING)
    for name, wheel, mate in (
        ("sliding pinion and setting wheel", first, slider),
        ("mesh of the setting wheels", first, second),
        ("setting wheel and minute wheel", second, minute_wheel),
    ):
        group.clearance(name, wheel, mate, LEAST_MESH_GAP, over=SETTING)
        group.engagement(name, wheel, mate, MOST_MESH_GAP, mw.twists(MESH_NUDGE), over=SETTING)
