"""The gap at which two cycloidal gears roll, and the backlash that opens it for a printer."""

import math
from dataclasses import replace

import numpy as np
import shapely

from mechwright.elements.gear_mesh import driven_phase
from mechwright.errors import InputError
from mechwright.mechanics.cycloid import MODULES, MOST_BACKLASH, CycloidalGear

__all__ = ["opened_gear", "rolling_gap"]

POSES_PER_PITCH = 12
CHORDS = 16  # to an arc
BACKLASH_STEP = 0.005  # modules


def opened_gear(gear: CycloidalGear, clearance: float) -> CycloidalGear:
    """The gear with the least backlash at which it rolls `clearance` clear of a mate that is thinned alike."""

    def gap(backlash: float) -> float:
        thinned = replace(gear, backlash=backlash)
        return rolling_gap(thinned.points(CHORDS) @ (1, 1j), thinned, 1)

    if not clearance or gap(gear.backlash) >= clearance:
        return gear
    if (widest := gap(MOST_BACKLASH)) < clearance:
        least = math.ceil(100 * gear.module * clearance / max(widest, 1e-9)) / 100
        advice = f"raise module to {least:g} or more" if least <= MODULES[1] else "reduce root_fillet"
        raise InputError(
            f"teeth of module {gear.module:g} cannot open to a clearance of {clearance:g} mm; "
            f"{advice}, or lower profile.clearance"
        )
    tight, free = gear.backlash, MOST_BACKLASH
    while free - tight > BACKLASH_STEP:
        middle = (tight + free) / 2
        tight, free = (tight, middle) if gap(middle) >= clearance else (middle, free)
    return replace(gear, backlash=min(math.ceil(free / BACKLASH_STEP) * BACKLASH_STEP, MOST_BACKLASH))


def rolling_gap(outline: np.ndarray, gear: CycloidalGear, pitches: int) -> float:
    """The least distance from an outline of x + iy to the gear's mate, as they roll through so many pitches."""
    mate, far = gear.mate, gear.centre_distance
    mate_outline = mate.points(CHORDS) @ (1, 1j)
    least = math.inf
    for step in range(POSES_PER_PITCH):
        angle = gear.pitch_angle * step / POSES_PER_PITCH
        theirs = far + mate_outline * np.exp(1j * math.radians(driven_phase(gear, angle, 0)))
        facing = _sides_within(theirs, 0.0, gear.tip_radius + gear.module)
        # After a whole pitch the mate looks as it did, so one outline of it serves for every tooth.
        turns = np.exp(1j * np.radians(angle + gear.pitch_angle * np.arange(pitches)))
        for turn in turns:
            ours = _sides_within(outline * turn, far, mate.tip_radius + gear.module)
            least = min(least, facing.distance(ours))
    return least


def _sides_within(loop: np.ndarray, centre: float, radius: float) -> shapely.LineString:
    """The stretch of a loop about another centre that holds all of its points within `radius` of this one."""
    loop = np.roll(loop, -int(np.abs(loop - centre).argmax()))
    near = np.flatnonzero(np.abs(loop - centre) <= max(radius, np.abs(loop - centre).min()))
    stretch = loop[max(near[0] - 1, 0) : near[-1] + 2]
    return shapely.LineString(np.column_stack([stretch.real, stretch.imag]))
