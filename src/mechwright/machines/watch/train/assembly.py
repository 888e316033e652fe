"""Places the train in phase, turns it with the escapement, and states the rules of its meshes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

import mechwright as mw
from mechwright.machines.watch.escapement.outlines import PITCH
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.plan import bearing, xy
from mechwright.machines.watch.train import parts
from mechwright.machines.watch.train.dimensions import TIP_GAP, ArborSize, TrainSize

PITCH_STEPS = 12
TURN_STEPS = 7  # shares no factor with the spokes, so each step shows the wheel anew


def turning(train: TrainSize, timing: Timing, name: str) -> mw.Motion:
    """Of the barrel or the named arbor: the escape wheel's clockwise advance, geared down."""
    share = float(-1 / train.escape_turns(name))
    return mw.Motion(("time",), lambda time: mw.turned(mw.Z, share * timing.escape_angle(time)))


@dataclass(frozen=True)
class Mobile:
    """An arbor with all that turns with it. `driver` is the wheel that meshes with its pinion, on `driver_name`."""

    size: ArborSize
    group: mw.Group
    arbor: mw.Instance
    driver: mw.Instance
    driver_name: str


@dataclass(frozen=True, eq=False)
class TrainRig:
    """`mobiles` run from the centre to the escape arbor."""

    size: TrainSize
    timing: Timing
    mobiles: Sequence[Mobile]

    @property
    def sweeps(self) -> list[mw.Sweep]:
        return [*self._pitches, self.turns]

    @property
    def clearances(self) -> list[mw.Clearance]:
        """The meshes, and each wheel's tips against the arbor two places before its pinion."""
        passing = [
            mw.Clearance(
                f"{mobile.driver_name} wheel past the {before.size.name} arbor",
                mobile.driver,
                before.arbor,
                TIP_GAP / 2,
                f"Reduce train.{mobile.driver_name}_module.",
                pitch,
            )
            for before, mobile, pitch in zip(self.mobiles, self.mobiles[2:], self._pitches[2:], strict=False)
        ]
        return [*(clearance for clearance, _ in self._mesh_rules), *passing]

    @property
    def engagements(self) -> list[mw.Engagement]:
        return [engagement for _, engagement in self._mesh_rules]

    @cached_property
    def _mesh_rules(self) -> list[tuple[mw.Clearance, mw.Engagement]]:
        return [
            mw.mesh_rules(
                f"mesh of the {mobile.size.name} pinion", mobile.size.pinion, mobile.arbor, mobile.driver, pitch
            )
            for mobile, pitch in zip(self.mobiles, self._pitches, strict=True)
        ]

    @cached_property
    def _pitches(self) -> list[mw.Sweep]:
        return [
            self._sweep(
                f"one leaf of the {size.name} pinion", self._times(size.name, size.pinion.pitch_angle, PITCH_STEPS)
            )
            for size in self.size.arbors
        ]

    @cached_property
    def turns(self) -> mw.Sweep:
        names = ["barrel", *(size.name for size in self.size.arbors)]
        return self._sweep("a turn of each wheel", (t for name in names for t in self._times(name, 360, TURN_STEPS)))

    def _times(self, name: str, degrees: float, steps: int) -> list[float]:
        """When it has turned by each step. Long steps end on whole periods, where the escapement repeats itself."""
        advances = np.linspace(0, degrees * abs(float(self.size.escape_turns(name))), steps + 1).tolist()
        if advances[1] < PITCH:
            return [self.timing.time_of_advance(advance) for advance in advances]
        return [round(advance / PITCH) * self.timing.period for advance in advances]

    @staticmethod
    def _sweep(name: str, times: Iterable[float]) -> mw.Sweep:
        return mw.Sweep(name, (mw.through("time", sorted(set(times))),))


def add_train(parent: mw.Group, layout: Layout, timing: Timing, barrel: mw.Instance) -> TrainRig:
    """`barrel` has its tooth 0 on +X at time zero, and so has every wheel. Each pinion is turned to suit."""
    train = parent.group("train")
    mobiles, driver, driver_name = [], barrel, "barrel"
    for size in layout.train.arbors:
        place = layout.places[size.name]
        group = train.group(size.name, mw.at(*xy(place)), motion=turning(layout.train, timing, size.name))
        phase = mw.driven_phase(size.pinion.mate, 0, bearing(place - layout.places[driver_name]))
        mobiles.append(Mobile(size, group, group.add(parts.arbor(size), mw.turned(mw.Z, phase)), driver, driver_name))
        if size.wheel:
            driver, driver_name = group.add(parts.wheel(size, size.wheel), mw.at(z=size.wheel_level.low)), size.name
    return TrainRig(layout.train, timing, mobiles)
