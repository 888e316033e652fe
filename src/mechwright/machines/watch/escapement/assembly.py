"""Places the escapement between the escape arbor and the balance, with what must run clear and what must hold."""

import mechwright as mw
from mechwright.machines.watch import levels
from mechwright.machines.watch.escapement import dimensions as dim
from mechwright.machines.watch.escapement import outlines, parts
from mechwright.machines.watch.escapement.plots import plot_motion
from mechwright.machines.watch.escapement.strength import check_action
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.plan import bearing, xy
from mechwright.machines.watch.rules import PRESS_FIT, sweep

PLACE_TOLERANCE = 1e-4
TOUCH = 2 * dim.RUNNING_GAP
ONWARD = mw.turned(mw.Z, -0.3)  # of the wheel: a fifth of the drop
FORK_NUDGE = 0.6  # degrees: twice the jewel's play in the slot
BANKING_NUDGE = 0.3  # degrees
GUARD_NUDGE = 0.9  # of the lock
IN_FORK = 20.0  # the balance's angle within which the jewel is deep in the slot
DRIVING = 12.5  # and within which a tooth is on an impulse face
BODY_GAP = 0.03
REMEDY = "Bring escapement.lock, escapement.draw and escapement.drop nearer to their defaults."


def add_escapement(
    parent: mw.Group, plate: mw.Instance, arbor: mw.Instance, balance: mw.Group, timing: Timing
) -> mw.Group:
    """Adds the wheel to the group of `arbor`, the roller to `balance`, and the lever, which it returns, to `parent`.

    Both groups have their origins on their axes at the plate's top. With the joint `time`, the arbor's must turn by
    minus `timing.escape_angle` and `balance` by `timing.balance_angle`.
    """
    assert arbor.parent
    starts = [group.seen_from(parent, {"time": 0.0}) for group in (arbor.parent, balance)]
    escape, staff = (complex(*mw.matrix_of(start)[:2, 3]) for start in starts)
    if abs((apart := abs(staff - escape)) - dim.ESCAPE_TO_BALANCE) > PLACE_TOLERANCE:
        raise mw.InputError(
            f"the balance stands {apart:.4g} mm from the escape arbor, not {dim.ESCAPE_TO_BALANCE:g} mm"
        )
    frame = mw.at(*xy(escape)) * mw.turned(mw.Z, bearing(staff - escape))
    in_wheel, in_balance = (start.inverse * frame for start in starts)

    seat = in_wheel * mw.at(z=levels.ESCAPE_WHEEL.low) * mw.turned(mw.Z, timing.curves.toe)
    parent.connect(mw.PressFit(arbor, arbor.parent.add(parts.escape_wheel(), seat), dim.WHEEL_BORE, PRESS_FIT))
    balance.add(parts.roller(), in_balance * mw.at(dim.ESCAPE_TO_BALANCE, 0, dim.ROLLER.low))
    balance.add(parts.impulse_jewel(), in_balance * mw.at(dim.ESCAPE_TO_BALANCE, 0, parts.JEWEL.low))
    lever = parent.group("lever", frame * mw.at(dim.ESCAPE_TO_LEVER), motion=mw.turn("time", angle=timing.lever_angle))
    stones, level = outlines.stones(timing.parameters), levels.LEVER.low
    fork = lever.add(parts.lever(*stones), mw.at(z=level))
    pivoted = lever.add(parts.lever_arbor(), mw.at(z=parts.SHOULDERS.low))
    guard = lever.add(parts.guard_pin(), mw.at(z=parts.GUARD.low))
    lever.connect(mw.PressFit(pivoted, fork, dim.LEVER_ARBOR, PRESS_FIT))
    lever.connect(mw.PressFit(guard, fork, parts.GUARD_SHANK, PRESS_FIT))
    for name, stone in zip(("entry-pallet", "exit-pallet"), stones, strict=True):
        lever.add(parts.pallet(name, stone), mw.at(*xy(stone.corner), level) * mw.turned(mw.Z, bearing(stone.heading)))
    for place in dim.BANKING_PINS:
        pin = parent.add(parts.banking_pin(), frame * mw.at(*xy(place), levels.PLATE.high - dim.BANKING_PIN_DEPTH))
        parent.connect(mw.PressFit(pin, plate, dim.BANKING_PIN, PRESS_FIT))
    _state_rules(parent, timing)
    parent.calculation(plot_motion, timing)
    parent.calculation(check_action, parent)
    return lever


def _state_rules(group: mw.Group, timing: Timing) -> None:
    wheel, fork, guard, roller = map(group.find, ("escape-wheel", "lever", "guard-pin", "roller"))
    jewel = group.find("impulse-jewel")
    pallets = (group.find("entry-pallet"), group.find("exit-pallet"))
    times = timing.period_times()
    action = max(abs(timing.balance_angle(time)) for time in timing.action_times())
    period = group.own(sweep("one period of the escapement", "time", times))
    guard_gap = outlines.GUARD_GAP
    by_horns = sweep("jewel by the horns", "time", (time for time in times if abs(timing.balance_angle(time)) > action))
    group.clearance("guard pin and roller", guard, roller, guard_gap / 2, over=period)
    group.clearance("horns and roller", fork, roller, BODY_GAP, over=period)
    group.clearance("horns and impulse jewel", fork, jewel, guard_gap / 2, over=by_horns)
    group.clearance("lever and escape wheel", fork, wheel, BODY_GAP, REMEDY, period)
    driving = sweep("unlock and impulse", "time", [*timing.stage_times("unlock"), *timing.action_times(DRIVING)])
    group.engagement("tooth on pallet in impulse", wheel, pallets, TOUCH, ONWARD, REMEDY, driving)
    in_fork = sweep("jewel in the fork", "time", timing.action_times(IN_FORK))
    group.engagement("impulse jewel in fork", fork, jewel, 2 * TOUCH, mw.twists(FORK_NUDGE), over=in_fork)
    for pallet, pin, side in zip(pallets, group.find_all("banking-pin"), (1, -1), strict=True):
        # The free swing in which this pallet holds the wheel, and the crescent is away from the guard pin.
        swings = zip(timing.spring_angles, timing.swing_times(), strict=True)
        locked = sweep(f"{pallet.name} locked", "time", (time for angle, time in swings if angle * side < 0))
        deeper = mw.turned(mw.Z, side * BANKING_NUDGE)
        knock = mw.turned(mw.Z, -side * GUARD_NUDGE * timing.parameters.lock)
        remedy = "Raise escapement.lock."
        group.engagement(f"tooth on {pallet.name}", wheel, pallet, TOUCH, ONWARD, REMEDY, locked)
        group.engagement(f"lever on banking, {locked.name}", fork, pin, TOUCH, deeper, over=locked)
        group.engagement(f"guard pin keeps {locked.name}", guard, roller, 2 * guard_gap, knock, remedy, locked)
