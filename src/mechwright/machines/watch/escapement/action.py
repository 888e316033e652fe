"""Runs the escapement on outlines cut from its solids, and checks the proportions that result."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.watch.escapement.dimensions import AMPLITUDE, TEETH
from mechwright.machines.watch.escapement.parts import GUARD
from mechwright.machines.watch.escapement.plots import plot_motion
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.mechanics.escapement import beats, draw_angle, shake
from mechwright.mechanics.escapement_contact import Piece, free_turns, span_near

CHORD_ERROR = 2e-4
LOCK = (1.0, 2.0)
LIFT = (7.5, 9.5)
DROP = (1.0, 2.0)
DRAW = (10.0, 15.0)
SWING = (9.5, 11.0)
ADVANCE_ERROR = 0.1
LOCK_IN_HAND = 0.25  # what the worst knock must leave
NEAR_FORK = 70  # the balance's angle within which the horns and the crescent matter

_beats, _shake = mw.cached(beats), mw.cached(shake)


@dataclass(frozen=True)
class Action:
    """The wheel makes a whole turn, so that every tooth meets both pallets. Each result is that of the worst beat."""

    wheel: mw.Instance
    fork: mw.Instance
    pallets: Sequence[mw.Instance]
    guard_pin: mw.Instance
    roller: mw.Instance
    jewel: mw.Instance
    banking_pins: Sequence[mw.Instance]
    timing: Timing

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        plot_motion(sheet, self.timing)
        level = float(mw.bounds(design.placed(self.wheel, time=0)).centre[2])
        wheel, pallets = _piece(design, [self.wheel], level), _piece(design, self.pallets, level)
        fork = _piece(design, [self.fork], level)
        bankings = span_near(free_turns(fork, _piece(design, self.banking_pins, level)), 0.0, 0.0)
        if bankings is None or not np.isfinite(bankings).all():
            raise mw.MeasureError("the lever does not lie between its banking pins")
        low, high = bankings
        # At time zero the lever is halfway from the high banking to the low one. This first passage locks the wheel.
        start = _beats(wheel, pallets, (0.0, low), 1)[0].advance[-1]
        turn = _beats(wheel, pallets, (low, high), 2 * TEETH, start)

        def band(
            name: str, title: str, angle: str, values: list[float], limits: tuple[float, float], mend: str
        ) -> None:
            worst = max(values, key=lambda value: abs(value - sum(limits) / 2))
            spread = {"θ_min": mw.measured(min(values), "°"), "θ_max": mw.measured(max(values), "°")}
            formula = f"{'θ_min' if worst == min(values) else 'θ_max'}, where the {angle} runs from θ_min to θ_max"
            sheet.within(sheet.result(f"escapement.{name}", title, worst, "°", formula, **spread), *limits, mend)

        pins = {"θ1": mw.measured(low, "°"), "θ2": mw.measured(high, "°")}
        between = "θ2 − θ1, from banking to banking"
        travel = sheet.result("escapement.swing", "Swing of the lever", high - low, "°", between, **pins)
        sheet.within(travel, *SWING, "Reset the banking pins.")
        locks = [beat.lock for beat in turn]
        band("lock", "Lock", "lever's turn from banking to unlocking", locks, LOCK, "Change escapement.lock.")
        lifts = [beat.lift for beat in turn]
        band("lift", "Lift", "lever's turn from unlocking to let-off", lifts, LIFT, "Less escapement.lock gives more.")
        drops = [beat.drop for beat in turn]
        band("drop", "Drop", "wheel's free turn after let-off", drops, DROP, "Change escapement.drop.")
        draws = [draw_angle(wheel, pallets, beat) for beat in turn]
        band("draw", "Draw", "lean of the tooth's thrust from the lever's axis", draws, DRAW, "Change escapement.draw.")
        advances = [second.advance[-1] - first.advance[0] for first, second in zip(turn[::2], turn[1::2], strict=True)]
        one_tooth = (360 / TEETH - ADVANCE_ERROR, 360 / TEETH + ADVANCE_ERROR)
        mend = "Every tooth must lock on each pallet and escape from it: see escapement.lock."
        band("advance", "Advance in a period", "wheel's turn in two beats", advances, one_tooth, mend)
        recoil = max(beat.recoil for beat in turn)
        backward = "θ, the wheel's greatest turn backward in unlocking"
        sheet.result("escapement.recoil", "Recoil", recoil, "°", backward, θ=mw.measured(recoil, "°"))

        guard, safety = (_piece(design, [part], GUARD.middle) for part in (self.guard_pin, self.roller))
        pairs = [(guard, safety), (fork, _piece(design, [self.jewel], level))]
        swing = np.concatenate([np.arange(0, NEAR_FORK, 1.0), np.arange(NEAR_FORK, AMPLITUDE + 1, 10.0)])
        knock = max(_shake(pairs, -swing, high), _shake(pairs, swing, low))
        safe = sheet.result(
            "escapement.safety",
            "Lock left when a knock throws the lever against guard pin or horn",
            min(locks) - knock,
            "°",
            "lock − shake",
            lock=mw.measured(min(locks), "°"),
            shake=mw.measured(knock, "°"),
        )
        sheet.at_least(safe, LOCK_IN_HAND, "Raise escapement.lock.")


def _piece(design: mw.Design, parts: Sequence[mw.Instance], level: float) -> Piece:
    """The parts' section at time zero, about the axis of the group that carries them."""
    regions = [_region(design.placed(part, time=0), level) for part in parts]
    x, y = mw.matrix_of(design.location(parts[0].lineage[-2], time=0))[:2, 3]
    return Piece(shapely.union_all(regions), complex(x, y))


@mw.cached
def _region(solid: cq.Solid, level: float) -> shapely.Geometry:
    loops = mw.section(solid, cq.Plane((0, 0, level))).loops
    return reduce(shapely.symmetric_difference, (shapely.Polygon(loop).simplify(CHORD_ERROR) for loop in loops))
