"""Runs the escapement on outlines cut from its solids, and checks the proportions that result."""

from functools import reduce

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.watch.escapement.dimensions import AMPLITUDE, PITCH, TEETH
from mechwright.machines.watch.escapement.parts import GUARD
from mechwright.machines.watch.measuring import axis
from mechwright.mechanics.escapement import beats, draw_angle, shake
from mechwright.mechanics.escapement_contact import Piece, free_turns, span_near

CHORD_ERROR = 2e-4
BANDS = {  # degrees: the classical proportions of a Swiss lever, and one tooth of the wheel
    "swing": (9.5, 11.0),
    "lock": (1.0, 2.0),
    "lift": (7.5, 9.5),
    "drop": (1.0, 2.0),
    "draw": (10.0, 15.0),
    "advance": mw.centred(0.2, PITCH),
}
LOCK_IN_HAND = mw.assumed(0.25, "°", "what the worst knock must leave")
NEAR_FORK = 70  # the balance's angle within which the horns and the crescent matter

_beats = mw.cached(beats)
_shake = mw.cached(shake)


def check_action(design: mw.Design, sheet: mw.Worksheet, group: mw.Group) -> None:
    """The wheel makes a whole turn, so that every tooth meets both pallets. Each result is that of the worst beat."""

    def piece(level: float, *names: str) -> Piece:
        """The parts' section at time zero, about the axis of the group that carries them."""
        parts = [part for name in names for part in group.find_all(name)]
        regions = [_region(design.placed(part, time=0), level) for part in parts]
        return Piece(shapely.union_all(regions), axis(design, parts[0].lineage[-2]))

    def judge(name: str, title: str, formula: str, remedy: str, **angles: float) -> None:
        inputs = {symbol: mw.measured(angle, "°") for symbol, angle in angles.items()}
        low, high = (mw.assumed(limit, "°", "the classical proportions of a Swiss lever") for limit in BANDS[name])
        sheet.within(sheet.formula(f"escapement.{name}", title, "°", formula, **inputs), low, high, remedy)

    def band(name: str, title: str, angle: str, values: list[float], remedy: str) -> None:
        worst = "θ_min" if min(values) + max(values) <= sum(BANDS[name]) else "θ_max"
        formula = f"{worst}, where the {angle} runs from θ_min to θ_max"
        judge(name, title, formula, remedy, θ_min=min(values), θ_max=max(values))

    level = float(mw.bounds(design.placed(group.find("escape-wheel"), time=0)).centre[2])
    wheel, fork = piece(level, "escape-wheel"), piece(level, "lever")
    pallets = piece(level, "entry-pallet", "exit-pallet")
    bankings = span_near(free_turns(fork, piece(level, "banking-pin")), 0.0, 0.0)
    if bankings is None or not np.isfinite(bankings).all():
        raise mw.MeasureError("the lever does not lie between its banking pins")
    low, high = bankings
    # At time zero the lever is halfway from the high banking to the low one. This first passage locks the wheel.
    start = _beats(wheel, pallets, (0.0, low), 1)[0].advance[-1]
    turn = _beats(wheel, pallets, (low, high), 2 * TEETH, start)

    judge("swing", "Swing of the lever", "θ2 − θ1, from banking to banking", "Reset the banking pins.", θ1=low, θ2=high)
    locks, lifts = [beat.lock for beat in turn], [beat.lift for beat in turn]
    band("lock", "Lock", "lever's turn from banking to unlocking", locks, "Change escapement.lock.")
    band("lift", "Lift", "lever's turn from unlocking to let-off", lifts, "Less escapement.lock gives more.")
    band("drop", "Drop", "wheel's free turn after let-off", [beat.drop for beat in turn], "Change escapement.drop.")
    draws = [draw_angle(wheel, pallets, beat) for beat in turn]
    band("draw", "Draw", "lean of the tooth's thrust from the lever's axis", draws, "Change escapement.draw.")
    advances = [second.advance[-1] - first.advance[0] for first, second in zip(turn[::2], turn[1::2], strict=True)]
    remedy = "Every tooth must lock on each pallet and escape from it: see escapement.lock."
    band("advance", "Advance in a period", "wheel's turn in two beats", advances, remedy)
    recoil = mw.measured(max(beat.recoil for beat in turn), "°")
    sheet.formula("escapement.recoil", "Recoil", "°", "θ, the wheel's greatest turn backward in unlocking", θ=recoil)

    pairs = [(piece(GUARD.middle, "guard-pin"), piece(GUARD.middle, "roller")), (fork, piece(level, "impulse-jewel"))]
    swing = np.concatenate([np.arange(0, NEAR_FORK, 1.0), np.arange(NEAR_FORK, AMPLITUDE + 1, 10.0)])
    knock = mw.measured(max(_shake(pairs, -swing, high), _shake(pairs, swing, low)), "°")
    title = "Lock left when a knock throws the lever against guard pin or horn"
    lock = mw.measured(min(locks), "°")
    safe = sheet.formula("escapement.safety", title, "°", "lock − shake", lock=lock, shake=knock)
    sheet.at_least(safe, LOCK_IN_HAND, "Raise escapement.lock.")


@mw.cached
def _region(solid: cq.Solid, level: float) -> shapely.Geometry:
    loops = mw.section(solid, cq.Plane((0, 0, level))).loops
    return reduce(shapely.symmetric_difference, (shapely.Polygon(loop).simplify(CHORD_ERROR) for loop in loops))
