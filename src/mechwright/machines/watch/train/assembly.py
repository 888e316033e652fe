"""Places the train in phase, turns it with the escapement, and meshes it."""

import numpy as np

import mechwright as mw
from mechwright.machines.watch.escapement.dimensions import PITCH
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.frame.assembly import Frame
from mechwright.machines.watch.frame.bearings import Bearings, add_bearings
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.parameters import WatchParameters
from mechwright.machines.watch.plan import bearing, xy
from mechwright.machines.watch.rules import PRESS_FIT, sweep
from mechwright.machines.watch.train import parts, strength
from mechwright.machines.watch.train.dimensions import TIP_GAP, TrainSize

PITCH_STEPS = 12
TURN_STEPS = 7  # shares no factor with the spokes, so each step shows the wheel anew


def turning(train: TrainSize, timing: Timing, name: str) -> mw.Motion:
    """Of the barrel or the named arbor: the escape wheel's clockwise advance, geared down."""
    return mw.turn("time", ratio=float(-1 / train.escape_turns(name)), angle=timing.escape_angle)


def wheel_turns(train: TrainSize, timing: Timing) -> mw.Sweep:
    names = ["barrel", *(size.name for size in train.arbors)]
    times = {time for name in names for time in _times(train, timing, name, 360, TURN_STEPS)}
    return sweep("a turn of each wheel", "time", sorted(times))


def add_train(parent: mw.Group, frame: Frame, layout: Layout, timing: Timing, parameters: WatchParameters) -> mw.Group:
    """The barrel in `parent` has its tooth 0 on +X at time zero, and so has every wheel. Each pinion is turned to suit.

    The escapement must add its wheel to the last arbor.
    """
    train = parent.group("train")
    driver = parent.find("barrel-drum")
    driver_name = "barrel"
    mobiles: list[strength.Mobile] = []
    for size in layout.train.arbors:
        name, place = size.name, layout.places[size.name]
        group = train.group(name, mw.at(*xy(place)), motion=turning(layout.train, timing, name))
        phase = mw.driven_phase(size.pinion.mate, 0, bearing(place - layout.places[driver_name]))
        arbor = group.add(parts.arbor(size), mw.turned(mw.Z, phase))
        bearings = add_bearings(group, name, Bearings(arbor, *frame.jewels[name]), size.pivot)
        times = sorted(set(_times(layout.train, timing, name, size.pinion.pitch_angle, PITCH_STEPS)))
        leaf = train.own(sweep(f"one leaf of the {name} pinion", "time", times))
        train.connect(mw.GearMesh(arbor, driver, over=leaf, name=f"mesh of the {name} pinion"))
        if len(mobiles) >= 2:
            passed, remedy = mobiles[-2], f"Reduce train.{driver_name}_module."
            title = f"{driver_name} wheel past the {passed.group.name} arbor"
            train.clearance(title, driver, passed.bearings.arbor, TIP_GAP / 2, remedy, leaf)
        mobiles.append(strength.Mobile(group, bearings, driver, driver_name))
        if size.wheel:
            wheel = parts.wheel(name, size.wheel, size.wheel_level.thickness, size.seat)
            driver, driver_name = group.add(wheel, mw.at(z=size.wheel_level.low)), name
            group.connect(mw.PressFit(arbor, driver, size.seat, PRESS_FIT))
    for key, value in layout.train.chosen.items():
        train.chose(key, value)
    train.calculation(strength.check_rate, mobiles, parameters.beat_rate)
    train.calculation(strength.check_loads, mobiles, parameters.train.efficiency, parameters.balance.shock)
    return train


def _times(train: TrainSize, timing: Timing, name: str, degrees: float, steps: int) -> list[float]:
    """When it has turned by each step. Long steps end on whole periods, where the escapement repeats itself."""
    advances = np.linspace(0, degrees * abs(float(train.escape_turns(name))), steps + 1).tolist()
    if advances[1] < PITCH:
        return [timing.time_of_advance(advance) for advance in advances]
    return [round(advance / PITCH) * timing.period for advance in advances]
