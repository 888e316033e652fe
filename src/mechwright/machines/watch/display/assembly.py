"""Places the motion work, the dial and the hands, and states their rules."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

import mechwright as mw
from mechwright.machines.watch.display import dimensions as size
from mechwright.machines.watch.display import face, motion_work
from mechwright.machines.watch.display.dimensions import DialSize
from mechwright.machines.watch.display.strength import MotionWorkStrength
from mechwright.machines.watch.frame.bearings import AT_REST, LEAST_GAP
from mechwright.machines.watch.frame.parts import Machining, drilled
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import PLATE, Level
from mechwright.machines.watch.motions import cannon_slip
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.train.assembly import PITCH_STEPS, TrainRig
from mechwright.machines.watch.train.parts import POST

MINUTE_RATIO = -size.CANNON_PINION.teeth / size.MINUTE_WHEEL.teeth  # turns for one of the cannon pinion
HOUR_RATIO = -MINUTE_RATIO * size.MINUTE_PINION.teeth / size.HOUR_WHEEL.teeth
SECONDS_A_DEGREE = 10.0  # of the cannon pinion
HAND_GAP = 0.1
PRESSED = 0.005  # the greatest gap of a press fit, and half the nudge that proves it
# Noon and 6:32:30, where hands lie over one another, and each hand in every quarter of the dial.
HAND_TIMES = (0, 4520, 12644, 23550, 31846, 36600)


@dataclass(frozen=True)
class DisplayRig:
    """`minute_wheel` has its tooth 0 on +X at rest. `cannon_angle` takes time, stem and crown, and gives degrees."""

    group: mw.Group
    dial: mw.Instance
    minute_wheel: mw.Instance
    cannon_angle: Callable[[float, float, float], float]
    sweeps: list[mw.Sweep]
    clearances: list[mw.Clearance]
    engagements: list[mw.Engagement]
    calculation: mw.Calculation


def machining(layout: Layout) -> dict[str, Machining]:
    stud = drilled(size.MINUTE_PLACE, size.STUD, Level(PLATE.low, PLATE.low + size.STUD_DEPTH))
    feet = [drilled(foot, size.FOOT_PEG, PLATE) for foot in DialSize.of(layout).feet]
    return {"main-plate": Machining(cuts=[stud, *feet])}


def add_display(parent: mw.Group, layout: Layout, train: TrainRig, plate: mw.Instance) -> DisplayRig:
    """All three hands point to twelve at rest. The cannon pinion turns with the centre arbor, but for its slip."""
    plan, (centre, _, fourth, _) = DialSize.of(layout), train.mobiles
    group, noon = parent.group("display"), mw.turned(mw.Z, size.TWELVE)
    share = float(-1 / train.size.escape_turns("centre"))

    def cannon_angle(time: float, stem: float, crown: float) -> float:
        return share * train.timing.escape_angle(time) + cannon_slip(stem, crown)

    def geared(ratio: float) -> mw.Motion:
        return mw.Motion(("time", "stem", "crown"), lambda *values: mw.turned(mw.Z, ratio * cannon_angle(*values)))

    stud = group.add(motion_work.minute_stud(), mw.at(*xy(size.MINUTE_PLACE)))
    between = group.group("intermediate", mw.at(*xy(size.MINUTE_PLACE)), motion=geared(MINUTE_RATIO))
    minute_wheel, minute_pinion = between.add(motion_work.minute_wheel()), between.add(motion_work.minute_pinion())

    inward = size.MINUTE_DIRECTION + 180
    minutes, hours = group.group("minutes", motion=geared(1)), group.group("hours", motion=geared(HOUR_RATIO))
    cannon = minutes.add(
        motion_work.cannon_pinion(POST * centre.size.pivot),
        mw.turned(mw.Z, mw.driven_phase(size.MINUTE_WHEEL, 0, inward)),
    )
    hour_wheel = hours.add(motion_work.hour_wheel(), mw.turned(mw.Z, mw.driven_phase(size.MINUTE_PINION, 0, inward)))

    dial, marks = group.add(face.dial(plan)), group.group("marks")
    for mark, places in (face.hour_mark(), plan.marks), (face.seconds_mark(), plan.ticks):
        for place, direction in places:
            marks.add(mark, mw.at(*xy(place)) * mw.turned(mw.Z, direction))
    seconds = group.group("seconds", mw.at(*xy(plan.seconds_place)), motion=fourth.group.motion)
    minute_hand = minutes.add(face.hand(plan.minute_hand), noon)
    hour_hand = hours.add(face.hand(plan.hour_hand), noon)
    seconds_hand = seconds.add(face.seconds_hand(plan.seconds_hand(POST * fourth.size.pivot)), noon)

    first = _one_leaf("cannon", size.CANNON_PINION.pitch_angle)
    second = _one_leaf("minute", size.MINUTE_PINION.pitch_angle / -MINUTE_RATIO)
    meshes = [
        mw.mesh_rules("mesh of the cannon pinion", size.CANNON_PINION, cannon, minute_wheel, first),
        mw.mesh_rules("mesh of the minute pinion", size.MINUTE_PINION, minute_pinion, hour_wheel, second),
    ]
    day = mw.Sweep("the hands round the dial", (mw.through("time", HAND_TIMES),))
    running = LEAST_GAP * size.PLAY / 2
    clearances = [
        *(clearance for clearance, _ in meshes),
        mw.Clearance("minute hand past the others", minute_hand, (hour_hand, seconds_hand), HAND_GAP, over=day),
        mw.Clearance("hour hand past the seconds hand", hour_hand, seconds_hand, HAND_GAP, over=day),
        mw.Clearance("hands over the dial", (minute_hand, hour_hand, seconds_hand), (dial, marks), HAND_GAP, over=day),
        mw.Clearance("hour wheel runs free", hour_wheel, (cannon, dial, minute_wheel), running, over=AT_REST),
        mw.Clearance("minute pinion runs free", minute_pinion, stud, running, over=AT_REST),
    ]
    lift, drop = mw.at(z=2 * size.END_GAP), mw.at(z=-2 * size.END_GAP)
    minute_shake = size.MINUTE_TEETH.low - size.HOUR_TEETH.high + size.END_GAP
    engagements = [
        *(engagement for _, engagement in meshes),
        _held("cannon pinion on the centre arbor", cannon, centre.arbor, PRESSED),
        _held("minute hand on the cannon pinion", minute_hand, cannon, PRESSED),
        _held("hour hand on the hour wheel", hour_hand, hour_wheel, PRESSED),
        _held("seconds hand on the fourth arbor", seconds_hand, fourth.arbor, PRESSED),
        _held("minute wheel on its pinion", minute_wheel, minute_pinion, PRESSED),
        _held("dial's feet in the plate", dial, plate, PRESSED),
        _held("minute pinion on its stud", minute_pinion, stud, size.PLAY),
        _held("hour wheel on the cannon pinion", hour_wheel, cannon, size.PLAY),
        mw.Engagement("hour wheel against the cannon's leaves", hour_wheel, cannon, size.PLAY, (lift,), over=AT_REST),
        mw.Engagement("hour wheel under the dial", hour_wheel, dial, 2 * size.END_GAP, (drop,), over=AT_REST),
        mw.Engagement(
            "minute wheel under the hour wheel",
            minute_wheel,
            hour_wheel,
            minute_shake,
            (mw.at(z=-minute_shake),),
            over=AT_REST,
        ),
    ]
    strength = MotionWorkStrength(cannon, minute_wheel, minute_pinion, hour_wheel)
    return DisplayRig(group, dial, minute_wheel, cannon_angle, [first, second, day], clearances, engagements, strength)


def _one_leaf(pinion: str, cannon_degrees: float) -> mw.Sweep:
    """The steps are whole periods at the usual beat rates, so the escapement stands alike at each."""
    times = 2 * np.round(np.linspace(0, cannon_degrees * SECONDS_A_DEGREE, PITCH_STEPS + 1) / 2)
    return mw.Sweep(f"one leaf of the {pinion} pinion", (mw.through("time", times),))


def _held(name: str, node: mw.Instance, seat: mw.Instance, gap: float) -> mw.Engagement:
    return mw.Engagement(name, node, seat, gap, (mw.at(x=2 * gap), mw.at(y=-2 * gap)), over=AT_REST)
