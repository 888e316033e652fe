"""A reversing wheel: an upper disc that runs loose on the arbor, and drives the lower one through two pawls."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.watch.automatic import clutch, wheels
from mechwright.machines.watch.automatic import dimensions as dim
from mechwright.machines.watch.frame.bearings import AT_REST, LEAST_GAP
from mechwright.machines.watch.hardware_sizes import END_SHAKE, SIDE_SHAKE
from mechwright.machines.watch.motions import WINDING_JOINTS
from mechwright.machines.watch.plan import xy

LOCK_NUDGE = math.degrees(1.4 * clutch.NOSE_PLAY / clutch.HUB_TIP)  # too small to reach a ramp, the other way
SEAT_NUDGE = 1.0  # degrees of a pawl
SPRING_GAP = 0.04  # a spring is drawn up to a step ahead of its pawl


@dataclass(frozen=True)
class Reverser:
    """`hand` is 1 if it drives anticlockwise, and −1 if clockwise."""

    name: str
    hand: int
    arbor: mw.Instance
    lower: mw.Instance
    upper: mw.Instance
    collet: mw.Instance
    pawls: list[mw.Instance]
    springs: list[mw.Instance]

    @property
    def clearances(self) -> list[mw.Clearance]:
        neighbours = (self.arbor, self.lower, self.collet)
        return [
            mw.Clearance(
                f"{self.name} upper disc runs free", self.upper, neighbours, LEAST_GAP * SIDE_SHAKE / 2, over=AT_REST
            )
        ]

    def engagements(self, driving: mw.Sweep, slipping: mw.Sweep) -> list[mw.Engagement]:
        lock, drop = (mw.turned(mw.Z, self.hand * LOCK_NUDGE),), (mw.turned(mw.Z, -SEAT_NUDGE),)
        shake = (mw.at(x=SIDE_SHAKE), mw.at(x=-SIDE_SHAKE), mw.at(z=END_SHAKE))
        gap, name = 1.5 * clutch.NOSE_PLAY, f"{self.name} reverser"
        rules = [
            mw.Engagement(
                f"{name}'s upper disc is held", self.upper, (self.arbor, self.collet), SIDE_SHAKE, shake, over=AT_REST
            )
        ]
        for number, (pawl, spring) in enumerate(zip(self.pawls, self.springs, strict=True), start=1):
            rules += [
                mw.Engagement(f"{name} drives pawl {number}", self.upper, pawl, gap, lock, over=driving),
                mw.Engagement(f"{name}'s pawl {number} rides the teeth", pawl, self.upper, gap, drop, over=slipping),
                mw.Engagement(
                    f"{name}'s spring {number} bears", spring, pawl, SPRING_GAP, (mw.at(x=-SPRING_GAP),), over=slipping
                ),
            ]
        return rules


def add_reverser(
    station: mw.Group, arbor: mw.Instance, hand: int, phases: tuple[float, float], angle: Callable[..., float]
) -> Reverser:
    """`station` stands still on the axis. `angle` gives the arbor's turn from `WINDING_JOINTS`.

    `phases` are those of the lower and the upper disc's teeth at rest, when both pawls are seated.
    """

    def lift(stem: float, crown: float, rotor: float) -> float:
        return clutch.pawl_lift(hand * (angle(stem, crown, rotor) - dim.UPPER_PER_ROTOR * rotor))

    def bend(*pose: float) -> float:
        return clutch.SPRING_STEP * math.ceil(lift(*pose) / clutch.SPRING_STEP)

    lower_phase, upper_phase = phases
    side_up = mw.turned(mw.X, 0 if hand > 0 else 180)
    disc = station.group(
        "lower",
        mw.turned(mw.Z, lower_phase),
        motion=mw.Motion(WINDING_JOINTS, lambda *pose: mw.turned(mw.Z, angle(*pose))),
    )
    lower = disc.add(wheels.lower_disc(), mw.at(z=dim.LOWER_DISCS.middle) * side_up)
    for place in wheels.STUDS:
        disc.add(wheels.stud(), mw.at(place.real, hand * place.imag, dim.LOWER_DISCS.low))
    rocking, bending = (
        mw.Motion(WINDING_JOINTS, lambda *pose: mw.turned(mw.Z, lift(*pose))),
        mw.Flexure(WINDING_JOINTS, bend, wheels.bent_spring),
    )
    seats = [mw.at(z=dim.PAWLS.middle) * side_up * mw.turned(mw.Z, half) for half in (0, 180)]
    upper = station.add(
        wheels.upper_disc(station.name, hand, upper_phase - lower_phase),
        mw.at(z=dim.UPPER_DISCS.low) * mw.turned(mw.Z, lower_phase),
        name="upper-disc",
        motion=mw.turn("rotor", mw.Z, dim.UPPER_PER_ROTOR),
    )
    return Reverser(
        station.name,
        hand,
        arbor,
        lower,
        upper,
        disc.add(wheels.collet(), mw.at(z=dim.COLLETS.low)),
        [disc.add(wheels.pawl(), seat * mw.at(*xy(clutch.PIVOT)), motion=rocking) for seat in seats],
        [disc.add(wheels.pawl_spring(), seat, flexure=bending) for seat in seats],
    )
