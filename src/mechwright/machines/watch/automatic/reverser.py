"""A reversing wheel: an upper disc that runs loose on the arbor, and drives the lower one through two pawls."""

import math

import numpy as np

import mechwright as mw
from mechwright.machines.watch.automatic import clutch, wheels
from mechwright.machines.watch.automatic import dimensions as dim
from mechwright.machines.watch.hardware_sizes import END_SHAKE, SIDE_SHAKE
from mechwright.machines.watch.motions import WINDING_JOINTS, spin, wound
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.rules import AT_REST, LEAST_GAP, PRESS_FIT, running_fit, sweep

PITCH_STEPS = 8
# The idle reverser's discs turn against each other, so a tooth of its hub passes in half the time.
SLIP = np.linspace(0, clutch.HUB_PITCH / abs(2 * dim.UPPER_PER_ROTOR), PITCH_STEPS + 1)
ANTICLOCKWISE = sweep("rotor anticlockwise", "rotor", SLIP)
CLOCKWISE = sweep("rotor clockwise", "rotor", -SLIP)
LOCK_NUDGE = math.degrees(1.4 * clutch.NOSE_PLAY / clutch.HUB_TIP)  # too small to reach a ramp, the other way
DROP = mw.turned(mw.Z, -1.0)  # of a pawl
PAWL_GAP = 1.5 * clutch.NOSE_PLAY
SPRING_GAP = 0.04  # a spring is drawn up to a step ahead of its pawl


def add_reverser(
    station: mw.Group, arbor: mw.Instance, hand: int, lower_phase: float, upper_phase: float
) -> mw.Instance:
    """Returns the lower disc. `station` stands still on the axis. `hand` is 1 if it drives anticlockwise, or else −1.

    The phases are those of the two discs' teeth at rest, when both pawls are seated.
    """

    def lift(stem: float, crown: float, rotor: float) -> float:
        return clutch.pawl_lift(hand * (ratio * wound(stem, crown, rotor) - dim.UPPER_PER_ROTOR * rotor))

    def bend(*pose: float) -> float:
        return clutch.SPRING_STEP * math.ceil(lift(*pose) / clutch.SPRING_STEP)

    name = station.name
    ratio = -dim.TURNS[station.name]
    side_up = mw.turned(mw.X, 0 if hand > 0 else 180)
    disc = station.group("lower", mw.turned(mw.Z, lower_phase), motion=spin(WINDING_JOINTS, wound, ratio))
    lower = disc.add(wheels.lower_disc(), mw.at(z=dim.LOWER_DISCS.middle) * side_up)
    for place in wheels.STUDS:
        stud = disc.add(wheels.stud(), mw.at(place.real, hand * place.imag, dim.LOWER_DISCS.low))
        disc.connect(mw.PressFit(stud, lower, clutch.STUD, PRESS_FIT))
    part = wheels.upper_disc(name, hand, upper_phase - lower_phase)
    turning = mw.turn("rotor", mw.Z, dim.UPPER_PER_ROTOR)
    upper = station.add(part, mw.at(z=dim.UPPER_DISCS.low) * disc.at, name="upper-disc", motion=turning)
    collet = disc.add(wheels.collet(), mw.at(z=dim.COLLETS.low))
    station.connect(running_fit(arbor, upper, dim.ARBOR_BODY, SIDE_SHAKE))
    neighbours, title = (arbor, lower, collet), f"{name} reverser"
    station.clearance(f"{name} upper disc runs free", upper, neighbours, LEAST_GAP * SIDE_SHAKE / 2, over=AT_REST)
    up = mw.at(z=END_SHAKE)
    station.engagement(f"{title}'s upper disc is held", upper, (arbor, collet), SIDE_SHAKE, up, over=AT_REST)

    driving, slipping = (CLOCKWISE, ANTICLOCKWISE) if hand > 0 else (ANTICLOCKWISE, CLOCKWISE)
    rocking = spin(WINDING_JOINTS, lift)
    bending = mw.Flexure(WINDING_JOINTS, bend, wheels.bent_spring)
    lock, press = mw.turned(mw.Z, hand * LOCK_NUDGE), mw.at(x=-SPRING_GAP)
    for number, direction in (1, 0), (2, 180):
        seat = mw.at(z=dim.PAWLS.middle) * side_up * mw.turned(mw.Z, direction)
        pawl = disc.add(wheels.pawl(), seat * mw.at(*xy(clutch.PIVOT)), motion=rocking)
        spring = disc.add(wheels.pawl_spring(), seat, flexure=bending)
        station.engagement(f"{title} drives pawl {number}", upper, pawl, PAWL_GAP, lock, over=driving)
        station.engagement(f"{title}'s pawl {number} rides the teeth", pawl, upper, PAWL_GAP, DROP, over=slipping)
        station.engagement(f"{title}'s spring {number} bears", spring, pawl, SPRING_GAP, press, over=slipping)
    return lower
