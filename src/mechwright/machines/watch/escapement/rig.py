"""A placed escapement: what in it must run clear, and what must hold."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import mechwright as mw
from mechwright.machines.watch.escapement.action import Action
from mechwright.machines.watch.escapement.dimensions import RUNNING_GAP
from mechwright.machines.watch.escapement.outlines import GUARD_GAP
from mechwright.machines.watch.escapement.timing import Timing

TOUCH = 2 * RUNNING_GAP
WHEEL_NUDGE = 0.3  # a fifth of the drop
FORK_NUDGE = 0.6  # twice the jewel's play in the slot
BANKING_NUDGE = 0.3
GUARD_NUDGE = 0.9  # of the lock
IN_FORK = 20.0  # the balance's angle within which the jewel is deep in the slot
DRIVING = 12.5  # and within which a tooth is on an impulse face
BODY_GAP = 0.03
REMEDY = "Bring escapement.lock, escapement.draw and escapement.drop nearer to their defaults."


def _sweep(name: str, times: Iterable[float]) -> mw.Sweep:
    return mw.Sweep(name, (mw.through("time", times),))


@dataclass(frozen=True, eq=False)
class EscapementRig:
    """`pallets` are entry and exit; each is locked while the lever lies on the banking pin of the same index."""

    timing: Timing
    wheel: mw.Instance
    lever: mw.Group
    fork: mw.Instance
    lever_arbor: mw.Instance
    pallets: tuple[mw.Instance, ...]
    guard_pin: mw.Instance
    roller: mw.Instance
    jewel: mw.Instance
    banking_pins: tuple[mw.Instance, ...]

    @cached_property
    def period(self) -> mw.Sweep:
        return _sweep("one period of the escapement", self.timing.period_times())

    @property
    def sweeps(self) -> list[mw.Sweep]:
        return [self.period]

    @cached_property
    def _locked(self) -> list[mw.Sweep]:
        """For each pallet, the free swing in which it holds the wheel and the crescent is away from the guard pin."""
        swings = list(zip(self.timing.spring_angles, self.timing.swing_times(), strict=True))
        return [
            _sweep(f"{pallet.name} locked", (time for angle, time in swings if angle * side < 0))
            for pallet, side in zip(self.pallets, (1, -1), strict=True)
        ]

    @property
    def clearances(self) -> list[mw.Clearance]:
        return [
            mw.Clearance("guard pin and roller", self.guard_pin, self.roller, GUARD_GAP / 2, over=self.period),
            mw.Clearance("horns and roller", self.fork, self.roller, BODY_GAP, over=self.period),
            mw.Clearance("horns and impulse jewel", self.fork, self.jewel, GUARD_GAP / 2, over=self._by_horns),
            mw.Clearance("lever and escape wheel", self.fork, self.wheel, BODY_GAP, REMEDY, self.period),
        ]

    @property
    def _by_horns(self) -> mw.Sweep:
        timing = self.timing
        beyond = max(abs(timing.balance_angle(time)) for time in timing.action_times())
        return _sweep("jewel by the horns", (t for t in timing.period_times() if abs(timing.balance_angle(t)) > beyond))

    @property
    def engagements(self) -> list[mw.Engagement]:
        timing, onward = self.timing, (mw.turned(mw.Z, -WHEEL_NUDGE),)
        driving = _sweep("unlock and impulse", [*timing.stage_times("unlock"), *timing.action_times(DRIVING)])
        in_fork = _sweep("jewel in the fork", timing.action_times(IN_FORK))
        both_ways = (mw.turned(mw.Z, FORK_NUDGE), mw.turned(mw.Z, -FORK_NUDGE))
        rules = [
            mw.Engagement("tooth on pallet in impulse", self.wheel, self.pallets, TOUCH, onward, REMEDY, driving),
            mw.Engagement("impulse jewel in fork", self.fork, self.jewel, 2 * TOUCH, both_ways, over=in_fork),
        ]
        for pallet, pin, locked, side in zip(self.pallets, self.banking_pins, self._locked, (1, -1), strict=True):
            deeper, knock = (
                (mw.turned(mw.Z, side * BANKING_NUDGE),),
                (mw.turned(mw.Z, -side * GUARD_NUDGE * timing.parameters.lock),),
            )
            rules += [
                mw.Engagement(f"tooth on {pallet.name}", self.wheel, pallet, TOUCH, onward, REMEDY, locked),
                mw.Engagement(f"lever on banking, {pallet.name} locked", self.fork, pin, TOUCH, deeper, over=locked),
                mw.Engagement(
                    f"guard pin keeps {pallet.name} locked",
                    self.guard_pin,
                    self.roller,
                    2 * GUARD_GAP,
                    knock,
                    "Raise escapement.lock.",
                    locked,
                ),
            ]
        return rules

    @property
    def calculation(self) -> mw.Calculation:
        parts = (self.wheel, self.fork, self.pallets, self.guard_pin, self.roller, self.jewel, self.banking_pins)
        return Action(*parts, self.timing)
