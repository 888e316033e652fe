"""The balance in its place: its parts, what must run clear, and what must hold."""

from dataclasses import dataclass
from functools import reduce

import cadquery as cq

from mechwright.elements.spirals import hairspring
from mechwright.errors import InputError
from mechwright.machines.watch.balance import regulator, wheel
from mechwright.machines.watch.balance.cock import PIN_GRIP, SCREW_SEAT, cock
from mechwright.machines.watch.balance.dimensions import (
    CARRIER,
    COLLET,
    END_SHAKE,
    LOWER_CAP,
    REGULATOR,
    RETAINER,
    SCREW_DEPTH,
    STEADY_PIN_DEPTH,
    STUD_DIRECTION,
    UPPER_CAP,
    BalanceSize,
    polar,
)
from mechwright.machines.watch.balance.rate import GRAMS, BalanceCalculation
from mechwright.machines.watch.balance.setting import Setting, add_setting
from mechwright.machines.watch.balance.vibrating import ALLOY, Vibrated, vibrate
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.hardware import steady_pin, watch_screw
from mechwright.machines.watch.hardware_sizes import SIDE_SHAKE
from mechwright.machines.watch.levels import BALANCE_WHEEL, HAIRSPRING
from mechwright.measure.mass import part_mass
from mechwright.mechanics.spiral_hairspring import Hairspring
from mechwright.model.motion import Flexure, Motion, Sweep, through
from mechwright.model.part import Part, Process
from mechwright.model.placement import ORIGIN, X, Z, at, matrix_of, turned
from mechwright.model.rules import Clearance, Engagement
from mechwright.model.tree import Group, Instance
from mechwright.runtime.cache import cached
from mechwright.standards.materials import material

RUNNING_GAP = 0.04  # between what swings and what stands, away from the pivots
HOLE_SPARE = 0.1  # by which screw and steady pins stop short of their holes' ends
GRIP = 0.001  # the greatest gap that counts as held
NUDGE = 2.0  # times the play


@dataclass(frozen=True)
class BalanceRig:
    """`group` holds all that does not swing with the staff."""

    group: Group
    sweeps: list[Sweep]
    clearances: list[Clearance]
    engagements: list[Engagement]
    calculation: BalanceCalculation
    chosen: dict[str, float]


def add_balance(parent: Group, swinging: Group, size: BalanceSize, timing: Timing, plate: Instance) -> BalanceRig:
    """`swinging` turns about the staff by the balance's angle. The roller is in it already, so that it is counted."""
    staff = swinging.add(wheel.staff(size.balance.pivot))
    rim = swinging.add(wheel.wheel(size.balance.diameter), at(z=BALANCE_WHEEL.low))
    vibrated = _vibrated(size, swinging, timing)
    shape = vibrated.spring

    group = parent.group("balance-mount", at(*size.centre) * turned(Z, size.cock_direction))
    bridge = _add_cock(group, size)
    lower = add_setting(group, "lower-setting", at(z=LOWER_CAP) * turned(X, 180), size.balance.pivot)
    upper = add_setting(group, "upper-setting", at(z=UPPER_CAP), size.balance.pivot)
    index, stud, pins = _add_regulator(group, vibrated)

    # The spring has a few shapes, and the collet turns with the nearest, so both ends are held at every time.
    inner_end = turned(Z, vibrated.phase)
    follow = Motion(("time",), lambda time: turned(Z, timing.spring_angle(time)))
    collet = group.add(wheel.collet(shape), at(z=COLLET.low) * inner_end, motion=follow)
    flexure = Flexure(("time",), timing.spring_angle, lambda angle: _wound(shape, angle))
    strip = Part("hairspring", flexure.at({"time": 0.0}), material(ALLOY), Process.COILED, forms=(shape,))
    spring = group.add(strip, at(z=HAIRSPRING.low) * inner_end, flexure=flexure)

    swing = Sweep("balance swing", (through("time", timing.swing_times()),))
    ends = sorted(timing.swing_times(), key=timing.balance_angle)
    extremes = Sweep("balance at its extremes", (through("time", (ends[0], 0.0, ends[-1])),))
    clearances = [
        Clearance("balance wheel", rim, [plate, bridge, index, spring], RUNNING_GAP, over=extremes),
        Clearance("hairspring", spring, [staff, bridge, upper.housing], RUNNING_GAP, over=extremes),
    ]
    pinch = _both_ways(at(y=NUDGE * GRIP))
    engagements = [
        Engagement("collet on staff", collet, staff, GRIP, pinch, over=extremes),
        Engagement("hairspring in collet", collet, spring, GRIP, pinch, over=extremes),
        Engagement("hairspring in stud", stud, spring, GRIP, _both_ways(at(x=NUDGE * GRIP)), over=extremes),
    ]
    for pin, toward_strip in zip(pins, (1, -1), strict=True):
        nudge = at(x=toward_strip * NUDGE * GRIP)
        engagements.append(Engagement(f"hairspring at {pin.name}", pin, spring, GRIP, (nudge,), over=extremes))
    for setting, outward in ((lower, -1), (upper, 1)):
        name = setting.group.name
        jewels = [setting.hole_jewel, setting.cap_jewel, setting.housing]
        clearances.append(Clearance(f"balance pivot in {name}", staff, jewels, SIDE_SHAKE / 4, over=extremes))
        engagements += _setting_rules(setting, staff, outward, extremes)

    jewels = [lower.hole_jewel, upper.hole_jewel]
    calculation = BalanceCalculation(size, shape, swinging, staff, collet, spring, stud, pins, tuple(jewels))
    values = {"thickness": shape.thickness, "turns": shape.turns}
    chosen = {f"hairspring.{key}": value for key, value in values.items() if getattr(size.hairspring, key) == "auto"}
    return BalanceRig(group, [swing], clearances, engagements, calculation, chosen)


@cached
def _wound(spring: Hairspring, angle: float) -> cq.Solid:
    return hairspring(spring, angle)


def _vibrated(size: BalanceSize, swinging: Group, timing: Timing) -> Vibrated:
    """The collet's slot follows the spring that is chosen, so the choice is made twice."""
    inertia, depth = 0.0, len(swinging.lineage)
    for instance in swinging.instances():
        place = reduce(cq.Location.__mul__, (node.at for node in instance.lineage[depth:]))
        inertia += GRAMS * part_mass(instance.part).moved(matrix_of(place)).about(ORIGIN, Z)
    collet = wheel.collet(vibrate(size, inertia).spring)
    vibrated = vibrate(size, inertia + GRAMS * part_mass(collet).about(ORIGIN, Z))
    spring, amplitude = vibrated.spring, max(timing.spring_angles)
    if not _breathes(spring, amplitude):
        raise InputError(
            f"the coils of a hairspring {spring.thickness:g} mm thick with {spring.turns:g} turns touch before the "
            f"balance has swung {amplitude:g}°; raise hairspring.pitch, hairspring.thickness or hairspring.turns"
        )
    return vibrated


@cached
def _breathes(spring: Hairspring, amplitude: float) -> bool:
    try:
        return min(spring.coil_gap(amplitude), spring.coil_gap(-amplitude)) > 0
    except InputError:  # so few turns that no shape joins its ends
        return False


def _add_cock(group: Group, size: BalanceSize) -> Instance:
    bridge = group.add(cock(size))
    group.add(watch_screw(SCREW_SEAT + SCREW_DEPTH - 1.5 * HOLE_SPARE), at(size.cock_distance, 0, SCREW_SEAT))
    depth = STEADY_PIN_DEPTH - HOLE_SPARE
    for side in (1, -1):
        group.add(steady_pin(depth + PIN_GRIP), at(*polar(size.cock_distance, side * size.pin_angle), -depth))
    return bridge


def _add_regulator(parent: Group, vibrated: Vibrated) -> tuple[Group, Instance, tuple[Instance, ...]]:
    """Returns the group of all its parts, the stud, and the curb pins, the inner first."""
    spring, group = vibrated.spring, parent.group("index")
    carrier = group.group("carrier", turned(Z, STUD_DIRECTION))
    carrier.add(regulator.stud_carrier(spring), at(z=CARRIER.low))
    stud = carrier.add(regulator.stud(spring), at(z=CARRIER.high))
    arm = group.group("regulator", turned(Z, vibrated.pins))
    arm.add(regulator.regulator(spring), at(z=REGULATOR.low))
    arm.add(regulator.key(spring), at(z=REGULATOR.high))
    pin = regulator.curb_pin()
    pins = tuple(arm.add(pin, at(radius, 0, REGULATOR.high)) for radius in regulator.curb_radii(spring))
    group.add(regulator.retainer(), at(z=RETAINER.low))
    return group, stud, pins


def _setting_rules(setting: Setting, staff: Instance, outward: int, over: Sweep) -> list[Engagement]:
    """The staff is held by the jewels, the cap jewel by the lyre, and the lyre by the housing's lip."""
    name, lift = setting.group.name, (at(z=NUDGE * GRIP),)
    sideways, endways = _both_ways(at(x=SIDE_SHAKE)), (at(z=outward * END_SHAKE),)
    return [
        Engagement(f"{name}: side shake", staff, setting.hole_jewel, SIDE_SHAKE, sideways, over=over),
        Engagement(f"{name}: end shake", staff, setting.cap_jewel, END_SHAKE, endways, over=over),
        Engagement(f"{name}: lyre on cap jewel", setting.cap_jewel, setting.lyre, GRIP, lift),
        Engagement(f"{name}: lyre under lip", setting.lyre, setting.housing, GRIP, lift),
    ]


def _both_ways(nudge: cq.Location) -> tuple[cq.Location, ...]:
    return nudge, nudge.inverse
