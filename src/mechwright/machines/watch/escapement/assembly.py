"""Places the escapement between the escape arbor and the balance."""

import cmath
import math

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch import levels
from mechwright.machines.watch.escapement import outlines, parts
from mechwright.machines.watch.escapement.dimensions import (
    BANKING_PIN_DEPTH,
    BANKING_PINS,
    ESCAPE_TO_BALANCE,
    ESCAPE_TO_LEVER,
)
from mechwright.machines.watch.escapement.rig import EscapementRig
from mechwright.machines.watch.escapement.timing import Timing

PLACE_TOLERANCE = 1e-4


def add_escapement(parent: mw.Group, wheel: mw.Group, balance: mw.Group, timing: Timing) -> EscapementRig:
    """Adds the disc to `wheel`, the roller to `balance`, and the lever and its banking pins to `parent`.

    Both groups have their origins on their axes at the plate's top. With the joint `time`, `wheel` must turn by minus
    `timing.escape_angle` and `balance` by `timing.balance_angle`.
    """
    escape_place, balance_place = (mw.matrix_of(_at_start(group))[:2, 3] for group in (wheel, balance))
    line = complex(*np.subtract(balance_place, escape_place))
    if abs(abs(line) - ESCAPE_TO_BALANCE) > PLACE_TOLERANCE:
        raise mw.InputError(
            f"the balance stands {abs(line):.4g} mm from the escape arbor, not {ESCAPE_TO_BALANCE:g} mm"
        )
    frame = mw.at(*escape_place) * mw.turned(mw.Z, math.degrees(cmath.phase(line)))
    in_parent, in_wheel, in_balance = (_at_start(group).inverse * frame for group in (parent, wheel, balance))

    disc = wheel.add(
        parts.escape_wheel(), in_wheel * mw.at(z=levels.ESCAPE_WHEEL.low) * mw.turned(mw.Z, timing.curves.toe)
    )
    roller = balance.add(parts.roller(), in_balance * mw.at(ESCAPE_TO_BALANCE, 0, parts.ROLLER.low))
    jewel = balance.add(parts.impulse_jewel(), in_balance * mw.at(ESCAPE_TO_BALANCE, 0, parts.JEWEL.low))

    rocking = mw.Motion(("time",), lambda time: mw.turned(mw.Z, timing.lever_angle(time)))
    lever = parent.group("lever", in_parent * mw.at(ESCAPE_TO_LEVER), motion=rocking)
    stones = outlines.stones(timing.parameters)
    fork = lever.add(parts.lever(*stones), mw.at(z=levels.LEVER.low))
    arbor = lever.add(parts.lever_arbor(), mw.at(z=parts.SHOULDERS.low))
    guard = lever.add(parts.guard_pin(), mw.at(z=parts.GUARD.low))
    pallets = tuple(
        lever.add(parts.pallet(name, stone), _seat(stone))
        for name, stone in zip(("entry-pallet", "exit-pallet"), stones, strict=True)
    )

    pin = parts.banking_pin()
    pins = tuple(
        parent.add(pin, in_parent * mw.at(x, y, levels.PLATE.high - BANKING_PIN_DEPTH)) for x, y in BANKING_PINS
    )
    return EscapementRig(timing, disc, lever, fork, arbor, pallets, guard, roller, jewel, pins)


def _seat(stone: outlines.Stone) -> cq.Location:
    heading = math.degrees(cmath.phase(stone.heading))
    return mw.at(stone.corner.real, stone.corner.imag, levels.LEVER.low) * mw.turned(mw.Z, heading)


def _at_start(group: mw.Group) -> cq.Location:
    """Where the group stands in the root's frame with every joint at zero."""
    location = cq.Location()
    for node in group.lineage:
        location = location * node.local(dict.fromkeys(node.motion.joints if node.motion else (), 0.0))
    return location
