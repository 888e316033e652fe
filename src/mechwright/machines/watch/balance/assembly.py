"""The balance in its place: its parts, what must run clear, and what must hold."""

import mechwright as mw
from mechwright.elements.spirals import hairspring
from mechwright.machines.watch.balance import dimensions as dim
from mechwright.machines.watch.balance import parts, regulator, strength
from mechwright.machines.watch.balance.setting import add_setting
from mechwright.machines.watch.balance.vibrating import ALLOY, GRAMS, Vibrated, require_breathing, vibrate
from mechwright.machines.watch.escapement.dimensions import ROLLER_BORE
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.frame.bearings import Bearings
from mechwright.machines.watch.hardware import pinned, screw
from mechwright.machines.watch.hardware_sizes import COUNTERBORE, SIDE_SHAKE
from mechwright.machines.watch.levels import BALANCE_WHEEL, HAIRSPRING
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.rules import PRESS_FIT, both_ways, running_fit, sweep

RUNNING_GAP = 0.04  # between what swings and what stands, away from the pivots
GRIP = 0.001  # the greatest gap that counts as held
NUDGE = 2 * GRIP

_wound = mw.cached(hairspring)


def add_balance(
    parent: mw.Group, swinging: mw.Group, size: dim.BalanceSize, timing: Timing, plate: mw.Instance
) -> mw.Group:
    """`swinging` turns about the staff by the balance's angle. The roller is in it already, so that it is counted.

    Returns the group of all that does not swing with the staff.
    """
    staff = swinging.add(parts.staff(size.balance.pivot))
    wheel = swinging.add(parts.wheel(size.balance.diameter), mw.at(z=BALANCE_WHEEL.low))
    swinging.connect(mw.PressFit(staff, wheel, parts.WHEEL_SEAT, PRESS_FIT))
    swinging.connect(mw.LocatingFit(staff, swinging.find("roller"), ROLLER_BORE, None))
    vibrated = _vibrated(size, swinging, timing)
    shape, times = vibrated.spring, sorted(timing.swing_times(), key=timing.balance_angle)
    extremes = sweep("balance at its extremes", "time", (times[0], 0.0, times[-1]))

    group = parent.group("balance-mount", mw.at(*xy(size.centre)) * mw.turned(mw.Z, size.cock_direction))
    group.state(sweep("balance swing", "time", timing.swing_times()))
    cock, seat = group.add(parts.cock(size)), (size.cock_distance, 0, dim.SCREW.high)
    group.connect(mw.Bolted(screw(), cock, plate, at=seat, length=dim.SCREW.thickness, counterbore=COUNTERBORE))
    for place in size.steady_pins:
        group.connect(pinned(cock, plate, place, dim.STEADY_PINS))
    lower = add_setting(group, "lower-setting", mw.at(z=dim.LOWER_CAP) * mw.turned(mw.X, 180), size.balance.pivot)
    upper = add_setting(group, "upper-setting", mw.at(z=dim.UPPER_CAP), size.balance.pivot)
    for setting, holder, outward in (lower, plate, -1), (upper, cock, 1):
        setting.connect(mw.PressFit(setting.find("shock-housing"), holder, dim.SETTING_SHANK, PRESS_FIT))
        setting.connect(running_fit(staff, setting.find("hole-jewel"), size.balance.pivot, SIDE_SHAKE, over=extremes))
        _state_setting_rules(setting, staff, outward, extremes)
    index = _add_regulator(group, vibrated, upper.find("shock-housing"))

    # The spring has a few shapes, and the collet turns with the nearest, so both ends are held at every time.
    inner_end = mw.turned(mw.Z, vibrated.phase)
    follow = mw.turn("time", angle=timing.spring_angle)
    collet = group.add(parts.collet(shape), mw.at(z=dim.COLLET.low) * inner_end, motion=follow)
    flexure = mw.Flexure(("time",), timing.spring_angle, lambda angle: _wound(shape, angle))
    strip = mw.Part("hairspring", flexure.at({"time": 0.0}), ALLOY, mw.Process.COILED, forms=(shape,))
    spring = group.add(strip, mw.at(z=HAIRSPRING.low) * inner_end, flexure=flexure)

    group.clearance("balance wheel", wheel, [plate, cock, index, spring], RUNNING_GAP, over=extremes)
    group.clearance("hairspring", spring, [staff, cock, upper.find("shock-housing")], RUNNING_GAP, over=extremes)
    group.engagement("collet on staff", collet, staff, GRIP, both_ways(mw.Y, NUDGE), over=extremes)
    group.engagement("hairspring in collet", collet, spring, GRIP, both_ways(mw.Y, NUDGE), over=extremes)
    group.engagement("hairspring in stud", index.find("stud"), spring, GRIP, both_ways(mw.X, NUDGE), over=extremes)
    for pin, toward_strip in zip(index.find_all("curb-pin"), both_ways(mw.X, NUDGE), strict=True):
        group.engagement(f"hairspring at {pin.name}", pin, spring, GRIP, toward_strip, over=extremes)
    for key in "thickness", "turns":
        if getattr(size.hairspring, key) == "auto":
            group.chose(f"hairspring.{key}", getattr(shape, key))
    bearings = Bearings(staff, lower.find("hole-jewel"), upper.find("hole-jewel"))
    group.calculation(strength.check_rate, group, [swinging, collet], size.frequency)
    group.calculation(strength.check_swing, size.balance.quality)
    group.calculation(strength.check_breathing, spring.part, shape)
    group.calculation(strength.check_shock, bearings, [swinging, collet], size.balance.shock)
    return group


def _vibrated(size: dim.BalanceSize, swinging: mw.Group, timing: Timing) -> Vibrated:
    """The collet's slot follows the spring that is chosen, so the choice is made twice."""
    bodies = (mw.part_mass(each.part).moved(mw.matrix_of(each.at)) for each in swinging.instances())
    inertia = sum(GRAMS * body.about(mw.ORIGIN, mw.Z) for body in bodies)
    collet = parts.collet(vibrate(size, inertia).spring)
    vibrated = vibrate(size, inertia + GRAMS * mw.part_mass(collet).about(mw.ORIGIN, mw.Z))
    require_breathing(vibrated.spring, max(timing.spring_angles))
    return vibrated


def _add_regulator(parent: mw.Group, vibrated: Vibrated, housing: mw.Instance) -> mw.Group:
    """Stud carrier, regulator and retainer, round the head of the upper setting's `housing`."""
    spring, group = vibrated.spring, parent.group("index")
    carrier = group.group("carrier", mw.turned(mw.Z, dim.STUD_DIRECTION))
    carrier.add(regulator.stud_carrier(spring), mw.at(z=dim.CARRIER.low))
    carrier.add(regulator.stud(spring), mw.at(z=dim.CARRIER.high))
    arm = group.group("regulator", mw.turned(mw.Z, vibrated.pins))
    arm.add(regulator.regulator(spring), mw.at(z=dim.REGULATOR.low))
    arm.add(regulator.key(spring), mw.at(z=dim.REGULATOR.high))
    for radius in regulator.curb_radii(spring):
        arm.add(regulator.curb_pin(), mw.at(radius, 0, dim.REGULATOR.high))
    retainer = group.add(regulator.retainer(), mw.at(z=dim.RETAINER.low))
    group.connect(mw.PressFit(housing, retainer, dim.SETTING_HEAD, PRESS_FIT))
    return group


def _state_setting_rules(setting: mw.Group, staff: mw.Instance, outward: int, over: mw.Sweep) -> None:
    """The staff is held by the cap jewel, the cap jewel by the lyre, and the lyre by the housing's lip."""
    hole, cap, lyre, housing = map(setting.find, ("hole-jewel", "cap-jewel", "lyre-spring", "shock-housing"))
    name, endways = setting.name, mw.at(z=outward * dim.END_SHAKE)
    setting.clearance(f"balance pivot in {name}", staff, [hole, cap, housing], SIDE_SHAKE / 4, over=over)
    setting.engagement(f"{name}: end shake", staff, cap, dim.END_SHAKE, endways, over=over)
    setting.engagement(f"{name}: lyre on cap jewel", cap, lyre, GRIP, mw.at(z=NUDGE))
    setting.engagement(f"{name}: lyre under lip", lyre, housing, GRIP, mw.at(z=NUDGE))
