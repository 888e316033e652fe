"""Turns each "auto" into the smallest table entry that serves.

Where none serves, the nearest is taken, and its check fails and says by how much.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import TypeVar

import mechwright as mw
from mechwright.errors import unknown
from mechwright.machines.vise.parameters import ViseParameters
from mechwright.mechanics import screw as formulas
from mechwright.standards.bearings import Bearing, bearings
from mechwright.standards.drives import Motor, Reducer, motor, motors, reducer_ratios, reducers

BRONZE_PRESSURE = 15.0  # MPa, to which nut.flank_pressure is held
PRINTED_PRESSURE = 3.0  # MPa, the same in a print
LEAST_STATIC_SAFETY = 2.0
BALL_FRICTION = 0.002
COLLAR_FRICTION = 0.2
COUPLING_EFFICIENCY = 0.98
REDUCER_EFFICIENCY = 0.9
DRIVE_EFFICIENCY = COUPLING_EFFICIENCY * REDUCER_EFFICIENCY * COUPLING_EFFICIENCY
NUT_LENGTHS = (20, 25, 30, 35, 40, 50, 60, 70, 80, 100, 120)
THREAD_DIAMETERS = (10, 40)  # what the housing and the carrier are proportioned for
JOURNAL_STEP = 5.0
COLLAR_WIDTH = 5.0  # radial
LEAST_PAD = 2.0  # bolt diameters, under a motor or a reducer

T = TypeVar("T")


@dataclass(frozen=True)
class ScrewChoice:
    """`bearing` is None for a plain collar. The journal is no thinner than the thread, which passes through it."""

    thread: mw.TrapezoidalThread
    nut_length: float
    bearing: Bearing | None
    journal: float
    thrust_friction: float

    @property
    def rubbing_diameter(self) -> float:
        return self.bearing.outer_diameter if self.bearing else self.journal + 2 * COLLAR_WIDTH


@dataclass(frozen=True)
class DriveChoice:
    motor: Motor
    reducer: Reducer
    ratio: float

    @property
    def least_height(self) -> float:
        """The lowest spindle that leaves both machines a pad thick enough to tap."""
        motor_pad, reducer_pad = (LEAST_PAD * mw.metric_thread(row.bolt).diameter for row in (self.motor, self.reducer))
        under_motor = self.motor.shaft_height + motor_pad - self.reducer.centre_distance
        return max(self.reducer.output_height + reducer_pad, under_motor)


def choose_screw(parameters: ViseParameters, profile: mw.Profile = mw.CNC) -> ScrewChoice:
    wanted, force = parameters.screw, parameters.clamp_force
    thread = mw.trapezoidal(wanted.thread)
    least, greatest = THREAD_DIAMETERS
    if not least <= thread.diameter <= greatest:
        raise mw.InputError(f"screw.thread: the vise takes Ø{least} to Ø{greatest}, not {thread.designation}")

    def bears(length: float) -> bool:
        full = length - thread.pitch / 2  # between the countersinks
        pressure = formulas.flank_pressure(force, thread.pitch, full, thread.pitch_diameter, thread.flank_height)
        return length >= 3 * thread.lead and pressure <= (PRINTED_PRESSURE if profile.printed else BRONZE_PRESSURE)

    nut_length = float(_smallest(NUT_LENGTHS, bears)) if wanted.nut_length == "auto" else wanted.nut_length
    bearing = _choose_bearing(wanted.bearing, thread, force)
    journal = bearing.bore if bearing else JOURNAL_STEP * math.ceil(thread.diameter / JOURNAL_STEP)
    usual_friction = BALL_FRICTION if bearing else COLLAR_FRICTION
    friction = usual_friction if wanted.thrust_friction == "auto" else wanted.thrust_friction
    return ScrewChoice(thread, nut_length, bearing, journal, friction)


def choose_drive(parameters: ViseParameters, screw: ScrewChoice) -> DriveChoice:
    """Sized on the tables' nominal figures. The checks then work the same sums from the solids."""
    wanted = parameters.drive
    force = parameters.clamp_force
    thread = screw.thread
    angles = formulas.lead_angle(thread.lead, thread.pitch_diameter), formulas.friction_angle(parameters.screw.friction)
    torque = formulas.thread_torque(force, thread.pitch_diameter, *angles)
    torque += formulas.collar_torque(force, screw.thrust_friction, (screw.journal + screw.rubbing_diameter) / 4)
    speed = 60 * parameters.closing_speed / thread.lead  # rpm

    def ratio_for(candidate: Motor) -> float:
        if wanted.ratio != "auto":
            return wanted.ratio
        return _smallest(reducer_ratios()[::-1], lambda ratio: candidate.speed / ratio >= speed)

    def drives(candidate: Motor) -> bool:
        radians_a_second = max(speed, candidate.speed / ratio_for(candidate)) * math.tau / 60
        return candidate.power >= torque / 1000 * radians_a_second / DRIVE_EFFICIENCY

    chosen = _smallest(motors(), drives) if wanted.motor_power == "auto" else motor(wanted.motor_power)
    strong_enough = _smallest(reducers(), lambda row: row.rated_torque >= torque / COUPLING_EFFICIENCY)
    sizes = {"auto": strong_enough} | {row.size: row for row in reducers()}
    if wanted.reducer not in sizes:
        raise unknown("drive.reducer", wanted.reducer, sizes)
    return DriveChoice(chosen, sizes[wanted.reducer], ratio_for(chosen))


def automatic(parameters: ViseParameters, screw: ScrewChoice, drive: DriveChoice | None) -> dict[str, float | str]:
    """What each parameter that was left at "auto" became."""
    values: dict[str, float | str] = {
        "screw.nut_length": screw.nut_length,
        "screw.bearing": screw.bearing.designation if screw.bearing else "plain",
        "screw.thrust_friction": screw.thrust_friction,
    }
    if drive:
        values |= {
            "drive.motor_power": drive.motor.power,
            "drive.ratio": drive.ratio,
            "drive.reducer": drive.reducer.size,
        }
    return {key: value for key, value in values.items() if attrgetter(key)(parameters) == "auto"}


def _choose_bearing(wanted: str, thread: mw.TrapezoidalThread, force: float) -> Bearing | None:
    if wanted == "plain":
        return None
    table = {row.designation: row for row in bearings("thrust ball")}
    if wanted == "auto":
        fitting = [row for row in table.values() if row.bore >= thread.diameter]
        return _smallest(fitting, lambda row: row.static_rating >= LEAST_STATIC_SAFETY * force)
    if wanted not in table:
        raise unknown("screw.bearing", wanted, ["auto", "plain", *table])
    if table[wanted].bore < thread.diameter:
        raise mw.InputError(
            f"screw.bearing: the Ø{table[wanted].bore:g} bore of {wanted} does not pass over {thread.designation}"
        )
    return table[wanted]


def _smallest(rows: Sequence[T], serves: Callable[[T], bool]) -> T:
    return next((row for row in rows if serves(row)), rows[-1])
