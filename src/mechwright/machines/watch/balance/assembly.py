"""The balance in its place: its parts, what must run clear, and what must hold."""

from dataclasses import dataclass
from functools import reduce

import cadquery as cq

import mechwright as mw
from mechwright.elements.spirals import hairspring
from mechwright.machines.watch.balance import dimensions as dim
from mechwright.machines.watch.balance import regulator, wheel
from mechwright.machines.watch.balance.cock import PIN_GRIP, SCREW_SEAT, cock
from mechwright.machines.watch.balance.rate import GRAMS, BalanceCalculation
from mechwright.machines.watch.balance.setting import Setting, add_setting
from mechwright.machines.watch.balance.vibrating import ALLOY, Vibrated, vibrate
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.hardware import steady_pin, watch_screw
from mechwright.machines.watch.hardware_sizes import SIDE_SHAKE
from mechwright.machines.watch.levels import BALANCE_WHEEL, HAIRSPRING
from mechwright.mechanics.spiral_hairspring import Hairspring

RUNNING_GAP = 0.04  # between what swings and what stands, away from the pivots
HOLE_SPARE = 0.1  # by which screw and steady pins stop short of their holes' ends
GRIP = 0.001  # the greatest gap that counts as held
NUDGE = 2.0  # times the play


@dataclass(frozen=True)
class BalanceRig:
    """`group` holds all that does not swing with the staff."""

    group: mw.Group
    sweeps: list[mw.Sweep]
    clearances: list[mw.Clearance]
    engagements: list[mw.Engagement]
    calculation: BalanceCalculation
    chosen: dict[str, float]


def add_balance(
    parent: mw.Group, swinging: mw.Group, size: dim.BalanceSize, timing: Timing, plate: mw.Instance
) -> BalanceRig:
    """`swinging` turns about the staff by the balance's angle. The roller is in it already, so that it is counted."""
    staff = swinging.add(wheel.staff(size.balance.pivot))
    rim = swinging.add(wheel.wheel(size.balance.diameter), mw.at(z=BALANCE_WHEEL.low))
    vibrated = _vibrated(size, swinging, timing)
    shape = vibrated.spring

    group = parent.group("balance-mount", mw.at(*size.centre) * mw.turned(mw.Z, size.cock_direction))
    bridge = _add_cock(group, size)
    lower = add_setting(group, "lower-setting", mw.at(z=dim.LOWER_CAP) * mw.turned(mw.X, 180), size.balance.pivot)
    upper = add_setting(group, "upper-setting", mw.at(z=dim.UPPER_CAP), size.balance.pivot)
    index, stud, pins = _add_regulator(group, vibrated)

    # The spring has a few shapes, and the collet turns with the nearest, so both ends are held at every time.
    inner_end = mw.turned(mw.Z, vibrated.phase)
    follow = mw.Motion(("time",), lambda time: mw.turned(mw.Z, timing.spring_angle(time)))
    collet = group.add(wheel.collet(shape), mw.at(z=dim.COLLET.low) * inner_end, motion=follow)
    flexure = mw.Flexure(("time",), timing.spring_angle, lambda angle: _wound(shape, angle))
    strip = mw.Part("hairspring", flexure.at({"time": 0.0}), mw.material(ALLOY), mw.Process.COILED, forms=(shape,))
    spring = group.add(strip, mw.at(z=HAIRSPRING.low) * inner_end, flexure=flexure)

    swing = mw.Sweep("balance swing", (mw.through("time", timing.swing_times()),))
    ends = sorted(timing.swing_times(), key=timing.balance_angle)
    extremes = mw.Sweep("balance at its extremes", (mw.through("time", (ends[0], 0.0, ends[-1])),))
    clearances = [
        mw.Clearance("balance wheel", rim, [plate, bridge, index, spring], RUNNING_GAP, over=extremes),
        mw.Clearance("hairspring", spring, [staff, bridge, upper.housing], RUNNING_GAP, over=extremes),
    ]
    pinch = _both_ways(mw.at(y=NUDGE * GRIP))
    engagements = [
        mw.Engagement("collet on staff", collet, staff, GRIP, pinch, over=extremes),
        mw.Engagement("hairspring in collet", collet, spring, GRIP, pinch, over=extremes),
        mw.Engagement("hairspring in stud", stud, spring, GRIP, _both_ways(mw.at(x=NUDGE * GRIP)), over=extremes),
    ]
    for pin, toward_strip in zip(pins, (1, -1), strict=True):
        nudge = mw.at(x=toward_strip * NUDGE * GRIP)
        engagements.append(mw.Engagement(f"hairspring at {pin.name}", pin, spring, GRIP, (nudge,), over=extremes))
    for setting, outward in ((lower, -1), (upper, 1)):
        name = setting.group.name
        jewels = [setting.hole_jewel, setting.cap_jewel, setting.housing]
        clearances.append(mw.Clearance(f"balance pivot in {name}", staff, jewels, SIDE_SHAKE / 4, over=extremes))
        engagements += _setting_rules(setting, staff, outward, extremes)

    jewels = [lower.hole_jewel, upper.hole_jewel]
    calculation = BalanceCalculation(size, shape, swinging, staff, collet, spring, stud, pins, tuple(jewels))
    values = {"thickness": shape.thickness, "turns": shape.turns}
    chosen = {f"hairspring.{key}": value for key, value in values.items() if getattr(size.hairspring, key) == "auto"}
    return BalanceRig(group, [swing], clearances, engagements, calculation, chosen)


@mw.cached
def _wound(spring: Hairspring, angle: float) -> cq.Solid:
    return hairspring(spring, angle)


def _vibrated(size: dim.BalanceSize, swinging: mw.Group, timing: Timing) -> Vibrated:
    """The collet's slot follows the spring that is chosen, so the choice is made twice."""
    inertia, depth = 0.0, len(swinging.lineage)
    for instance in swinging.instances():
        place = reduce(cq.Location.__mul__, (node.at for node in instance.lineage[depth:]))
        inertia += GRAMS * mw.part_mass(instance.part).moved(mw.matrix_of(place)).about(mw.ORIGIN, mw.Z)
    collet = wheel.collet(vibrate(size, inertia).spring)
    vibrated = vibrate(size, inertia + GRAMS * mw.part_mass(collet).about(mw.ORIGIN, mw.Z))
    spring, amplitude = vibrated.spring, max(timing.spring_angles)
    if not _breathes(spring, amplitude):
        raise mw.InputError(
            f"the coils of a hairspring {spring.thickness:g} mm thick with {spring.turns:g} turns touch before the "
            f"balance has swung {amplitude:g}°; raise hairspring.pitch, hairspring.thickness or hairspring.turns"
        )
    return vibrated


@mw.cached
def _breathes(spring: Hairspring, amplitude: float) -> bool:
    try:
        return min(spring.coil_gap(amplitude), spring.coil_gap(-amplitude)) > 0
    except mw.InputError:  # so few turns that no shape joins its ends
        return False


def _add_cock(group: mw.Group, size: dim.BalanceSize) -> mw.Instance:
    bridge = group.add(cock(size))
    group.add(watch_screw(SCREW_SEAT + dim.SCREW_DEPTH - 1.5 * HOLE_SPARE), mw.at(size.cock_distance, 0, SCREW_SEAT))
    depth = dim.STEADY_PIN_DEPTH - HOLE_SPARE
    for side in (1, -1):
        group.add(steady_pin(depth + PIN_GRIP), mw.at(*mw.polar(size.cock_distance, side * size.pin_angle), -depth))
    return bridge


def _add_regulator(parent: mw.Group, vibrated: Vibrated) -> tuple[mw.Group, mw.Instance, tuple[mw.Instance, ...]]:
    """Returns the group of all its parts, the stud, and the curb pins, the inner first."""
    spring, group = vibrated.spring, parent.group("index")
    carrier = group.group("carrier", mw.turned(mw.Z, dim.STUD_DIRECTION))
    carrier.add(regulator.stud_carrier(spring), mw.at(z=dim.CARRIER.low))
    stud = carrier.add(regulator.stud(spring), mw.at(z=dim.CARRIER.high))
    arm = group.group("regulator", mw.turned(mw.Z, vibrated.pins))
    arm.add(regulator.regulator(spring), mw.at(z=dim.REGULATOR.low))
    arm.add(regulator.key(spring), mw.at(z=dim.REGULATOR.high))
    pin = regulator.curb_pin()
    pins = tuple(arm.add(pin, mw.at(radius, 0, dim.REGULATOR.high)) for radius in regulator.curb_radii(spring))
    group.add(regulator.retainer(), mw.at(z=dim.RETAINER.low))
    return group, stud, pins


def _setting_rules(setting: Setting, staff: mw.Instance, outward: int, over: mw.Sweep) -> list[mw.Engagement]:
    """The staff is held by the jewels, the cap jewel by the lyre, and the lyre by the housing's lip."""
    name, lift = setting.group.name, (mw.at(z=NUDGE * GRIP),)
    sideways, endways = _both_ways(mw.at(x=SIDE_SHAKE)), (mw.at(z=outward * dim.END_SHAKE),)
    return [
        mw.Engagement(f"{name}: side shake", staff, setting.hole_jewel, SIDE_SHAKE, sideways, over=over),
        mw.Engagement(f"{name}: end shake", staff, setting.cap_jewel, dim.END_SHAKE, endways, over=over),
        mw.Engagement(f"{name}: lyre on cap jewel", setting.cap_jewel, setting.lyre, GRIP, lift),
        mw.Engagement(f"{name}: lyre under lip", setting.lyre, setting.housing, GRIP, lift),
    ]


def _both_ways(nudge: cq.Location) -> tuple[cq.Location, ...]:
    return nudge, nudge.inverse
