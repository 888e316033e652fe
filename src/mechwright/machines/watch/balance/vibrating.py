"""Vibrating: choosing the hairspring for a balance, and the point on it at which the regulator gives the beat."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

import mechwright as mw
from mechwright.machines.watch.balance import dimensions as dim
from mechwright.machines.watch.balance.dimensions import REGULATOR_DIRECTION, REGULATOR_TRAVEL, BalanceSize
from mechwright.mechanics.oscillator import length_for, spring_share, stiffness_for
from mechwright.mechanics.spiral_hairspring import Hairspring, TerminalCurve

ALLOY = mw.material("Nivarox")
GRAMS = 1000  # in a kg
GRAMS_PER_MM3 = 1e-6  # of a density in kg/m³

INNER_DIAMETER = 1.8
TAB = 0.4
COIL_RADIUS = 2.65  # what an automatic thickness aims at
LEAST_STEP = 0.4  # from the last coil to the terminal curve: room for the inner curb pin and the stud's cheek
TERMINAL_RADII = (3.05, 3.55)  # between which the stud clears the cock's head and stays inside the keep-out
BEND = 60.0  # degrees
LEAD = 60.0  # degrees of the terminal curve before the curb pins at mid travel
TAIL = 8.0  # degrees of it past the stud's middle

THICKNESS_STEP = 0.0005
TURNS_STEP = 0.05
ROUNDS = 4  # the spring's own inertia is 0.3% of the whole, so each round gains two digits


@dataclass(frozen=True)
class Vibrated:
    """`phase` is the direction of the spring's inner end at rest, and `pins` that of the curb pins, in degrees."""

    spring: Hairspring
    phase: float
    pins: float


@mw.cached
def vibrate(size: BalanceSize, inertia: float) -> Vibrated:
    """For a balance of `inertia` g·mm² without its spring.

    If the regulator's travel cannot reach the beat, it stands at the end, and the rate's check says by how much.
    """
    asked, modulus = size.hairspring, ALLOY.youngs_modulus

    def needed_length(spring: Hairspring) -> float:
        stiffness = stiffness_for(size.frequency, inertia + _share(spring))
        return length_for(stiffness, modulus, spring.height, spring.thickness)

    turns = (COIL_RADIUS - INNER_DIAMETER / 2) / asked.pitch if asked.turns == "auto" else asked.turns
    if asked.thickness == "auto":
        trial = _spring(size, asked.pitch / 4, turns)
        thickness = trial.thickness * (trial.active_length / needed_length(trial)) ** (1 / 3)
        # Fixed turns leave only the regulator to take up the rounding, so the strip is rolled finer.
        thickness = _rounded(thickness, THICKNESS_STEP if asked.turns == "auto" else THICKNESS_STEP / 10)
    else:
        thickness = asked.thickness

    if asked.turns == "auto":
        for _ in range(2 * ROUNDS):
            trial = _spring(size, thickness, turns)
            turns = max(1, turns + (needed_length(trial) - trial.active_length) / (math.tau * trial.outer_radius))
        turns = _rounded(turns, TURNS_STEP)

    spring, offset = _spring(size, thickness, turns), 0.0
    if spring.outer_radius > TERMINAL_RADII[1]:
        raise mw.InputError(
            f"a hairspring {thickness:g} mm thick with {turns:g} turns ends at radius {spring.outer_radius:.2f} mm, "
            f"past the stud's {TERMINAL_RADII[1]:g}; reduce hairspring.thickness, hairspring.turns or hairspring.pitch"
        )
    for _ in range(ROUNDS):
        offset += math.degrees((needed_length(spring) - spring.active_length) / spring.outer_radius)
        offset = min(max(offset, -REGULATOR_TRAVEL), REGULATOR_TRAVEL)
        spring = _spring(size, thickness, turns, offset)
    return Vibrated(spring, (REGULATOR_DIRECTION - LEAD - BEND - 360 * turns) % 360, REGULATOR_DIRECTION + offset)


@mw.cached
def require_breathing(spring: Hairspring, amplitude: float) -> None:
    with suppress(mw.InputError):  # so few turns that no shape joins its ends
        if min(spring.coil_gap(amplitude), spring.coil_gap(-amplitude)) > 0:
            return
    raise mw.InputError(
        f"the coils of a hairspring {spring.thickness:g} mm thick with {spring.turns:g} turns touch before the "
        f"balance has swung {amplitude:g}°; raise hairspring.pitch, hairspring.thickness or hairspring.turns"
    )


def _spring(size: BalanceSize, thickness: float, turns: float, offset: float = 0.0) -> Hairspring:
    """With the regulator `offset` degrees from mid travel, toward the stud."""
    coils = Hairspring(thickness, size.hairspring.height, size.hairspring.pitch, turns, INNER_DIAMETER, tab=TAB)
    step = max(LEAST_STEP, TERMINAL_RADII[0] - coils.coil_radius)
    angle = LEAD + dim.STUD_DIRECTION - REGULATOR_DIRECTION + TAIL
    return replace(coils, terminal=TerminalCurve(step, angle, BEND, LEAD + offset))


def _share(spring: Hairspring) -> float:
    line = spring.centre_line()
    mass_per_mm = ALLOY.density * GRAMS_PER_MM3 * spring.thickness * spring.height
    radii = (line.radii[1:] + line.radii[:-1]) / 2
    return spring_share(radii, np.diff(line.stations), spring.active_length, mass_per_mm)


def _rounded(value: float, step: float) -> float:
    return round(step * round(value / step), 6)
