"""Places the motion work, the dial and the hands, and joins them."""

import numpy as np

import mechwright as mw
from mechwright.machines.watch.display import dimensions as size
from mechwright.machines.watch.display import face, motion_work, strength
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.frame.parts import Machining, drilled
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import PLATE, Level
from mechwright.machines.watch.motions import SETTING_JOINTS, Angle, cannon_slip, spin
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.rules import AT_REST, LEAST_GAP, PRESS_FIT, running_fit, sweep
from mechwright.machines.watch.train.assembly import PITCH_STEPS, turning
from mechwright.machines.watch.train.parts import POST

MINUTE_RATIO = -size.CANNON_PINION.teeth / size.MINUTE_WHEEL.teeth  # turns for one of the cannon pinion
HOUR_RATIO = -MINUTE_RATIO * size.MINUTE_PINION.teeth / size.HOUR_WHEEL.teeth
SECONDS_A_DEGREE = 10.0  # of the cannon pinion
HAND_GAP = 0.1
RUNNING_GAP = LEAST_GAP * size.PLAY / 2
PINCHED = 0.005  # the greatest gap of the friction fit, and half the nudge that proves it
# Noon and 6:32:30, where hands lie over one another, and each hand in every quarter of the dial.
DAY = sweep("the hands round the dial", "time", (0, 4520, 12644, 23550, 31846, 36600))


def machining(layout: Layout) -> dict[str, Machining]:
    stud = drilled(size.MINUTE_PLACE, size.STUD, Level(PLATE.low, PLATE.low + size.STUD_DEPTH))
    feet = [drilled(foot, size.FOOT_PEG, PLATE) for foot in size.DialSize.of(layout).feet]
    return {"main-plate": Machining(cuts=[stud, *feet])}


def cannon_turn(layout: Layout, timing: Timing) -> Angle:
    """The cannon pinion's degrees for `SETTING_JOINTS`: it turns with the centre arbor, but for its slip."""
    share = float(-1 / layout.train.escape_turns("centre"))
    return lambda time, stem, crown: share * timing.escape_angle(time) + cannon_slip(stem, crown)


def add_display(parent: mw.Group, layout: Layout, timing: Timing, train: mw.Group, plate: mw.Instance) -> mw.Group:
    """At rest all three hands point to twelve, and the minute wheel has its tooth 0 on +X."""
    plan = size.DialSize.of(layout)
    angle = cannon_turn(layout, timing)
    group = parent.group("display")
    centre_post, _, seconds_post, _ = (POST * arbor.pivot for arbor in layout.train.arbors)
    station = mw.at(*xy(size.MINUTE_PLACE))
    inward = size.MINUTE_DIRECTION + 180
    noon = mw.turned(mw.Z, size.TWELVE)
    stud = group.add(motion_work.minute_stud(), station)
    between = group.group("intermediate", station, motion=spin(SETTING_JOINTS, angle, MINUTE_RATIO))
    minute_wheel = between.add(motion_work.minute_wheel())
    minute_pinion = between.add(motion_work.minute_pinion())
    minutes = group.group("minutes", motion=spin(SETTING_JOINTS, angle))
    hours = group.group("hours", motion=spin(SETTING_JOINTS, angle, HOUR_RATIO))
    cannon_phase, hour_phase = (mw.driven_phase(gear, 0, inward) for gear in (size.MINUTE_WHEEL, size.MINUTE_PINION))
    cannon = minutes.add(motion_work.cannon_pinion(centre_post), mw.turned(mw.Z, cannon_phase))
    hour_wheel = hours.add(motion_work.hour_wheel(), mw.turned(mw.Z, hour_phase))

    dial, marks = group.add(face.dial(plan)), group.group("marks")
    for mark, places in (face.hour_mark(), plan.marks), (face.seconds_mark(), plan.ticks):
        for place, direction in places:
            marks.add(mark, mw.at(*xy(place)) * mw.turned(mw.Z, direction))
    seconds = group.group("seconds", mw.at(*xy(plan.seconds_place)), motion=turning(layout.train, timing, "fourth"))
    minute_hand = minutes.add(face.hand(plan.minute_hand), noon)
    hour_hand = hours.add(face.hand(plan.hour_hand), noon)
    seconds_hand = seconds.add(face.seconds_hand(plan.seconds_hand(seconds_post)), noon)

    _mesh(group, "cannon", cannon, minute_wheel, size.CANNON_PINION.pitch_angle)
    _mesh(group, "minute", minute_pinion, hour_wheel, size.MINUTE_PINION.pitch_angle / -MINUTE_RATIO)
    group.connect(mw.PressFit(stud, plate, size.STUD, PRESS_FIT))
    group.connect(mw.PressFit(minute_pinion, minute_wheel, size.MINUTE_WHEEL_SEAT, PRESS_FIT))
    group.connect(mw.LocatingFit(dial, plate, size.FOOT_PEG, None))
    group.connect(mw.LocatingFit(cannon, minute_hand, size.MINUTE_HAND_SEAT, None))
    group.connect(mw.LocatingFit(hour_wheel, hour_hand, size.HOUR_HAND_SEAT, None))
    group.connect(mw.LocatingFit(train.find("fourth-arbor"), seconds_hand, seconds_post, None))
    group.connect(running_fit(stud, minute_pinion, size.STUD, size.PLAY))
    group.connect(running_fit(cannon, hour_wheel, size.CANNON_PIPE, size.PLAY))

    group.state(DAY)
    group.clearance("minute hand past the others", minute_hand, (hour_hand, seconds_hand), HAND_GAP, over=DAY)
    group.clearance("hour hand past the seconds hand", hour_hand, seconds_hand, HAND_GAP, over=DAY)
    group.clearance("hands over the dial", (minute_hand, hour_hand, seconds_hand), (dial, marks), HAND_GAP, over=DAY)
    group.clearance("hour wheel runs free", hour_wheel, (cannon, dial, minute_wheel), RUNNING_GAP, over=AT_REST)
    group.clearance("minute pinion runs free", minute_pinion, stud, RUNNING_GAP, over=AT_REST)
    arbor, pinch = train.find("centre-arbor"), (mw.at(x=2 * PINCHED), mw.at(y=-2 * PINCHED))
    group.engagement("cannon pinion on the centre arbor", cannon, arbor, PINCHED, pinch, over=AT_REST)
    lift = mw.at(z=2 * size.END_GAP)
    shake = size.MINUTE_TEETH.low - size.HOUR_TEETH.high + size.END_GAP
    group.engagement("hour wheel against the cannon's leaves", hour_wheel, cannon, size.PLAY, lift, over=AT_REST)
    group.engagement("hour wheel under the dial", hour_wheel, dial, 2 * size.END_GAP, lift.inverse, over=AT_REST)
    name = "minute wheel under the hour wheel"
    group.engagement(name, minute_wheel, hour_wheel, shake, mw.at(z=-shake), over=AT_REST)
    group.calculation(strength.check_motion_work, (cannon, minute_wheel, minute_pinion, hour_wheel))
    return group


def _mesh(group: mw.Group, name: str, pinion: mw.Instance, wheel: mw.Instance, cannon_degrees: float) -> None:
    """The steps are whole periods at the usual beat rates, so the escapement stands alike at each."""
    times = 2 * np.round(np.linspace(0, cannon_degrees * SECONDS_A_DEGREE, PITCH_STEPS + 1) / 2)
    leaf = group.own(sweep(f"one leaf of the {name} pinion", "time", times))
    group.connect(mw.GearMesh(pinion, wheel, over=leaf, name=f"mesh of the {name} pinion"))
