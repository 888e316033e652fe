"""Printed gears and sprockets: the gap at their teeth, and the load that one tooth carries."""

import math
from dataclasses import replace

import numpy as np
import shapely

import mechwright as mw
from mechwright.measure.trace import trace
from mechwright.mechanics.cycloid import MODULES, MOST_BACKLASH
from mechwright.mechanics.sprocket import Sprocket
from mechwright.model.printed import allowed_stress, check_gap
from mechwright.model.profile import LOAD

POSES_PER_PITCH = 12
CHORDS = 16  # to an arc
BACKLASH_STEP = 0.005  # modules


def opened_gear(gear: mw.CycloidalGear, clearance: float) -> mw.CycloidalGear:
    """The gear with the least backlash at which it rolls `clearance` clear of a mate that is thinned alike."""

    def gap(backlash: float) -> float:
        thinned = replace(gear, backlash=backlash)
        return _rolling_gap(thinned.points(CHORDS) @ (1, 1j), thinned, 1)

    if not clearance or gap(gear.backlash) >= clearance:
        return gear
    if (widest := gap(MOST_BACKLASH)) < clearance:
        least = math.ceil(100 * gear.module * clearance / max(widest, 1e-9)) / 100
        advice = f"raise module to {least:g} or more" if least <= MODULES[1] else "reduce root_fillet"
        raise mw.InputError(
            f"teeth of module {gear.module:g} cannot open to a clearance of {clearance:g} mm; "
            f"{advice}, or lower profile.clearance"
        )
    tight, free = gear.backlash, MOST_BACKLASH
    while free - tight > BACKLASH_STEP:
        middle = (tight + free) / 2
        tight, free = (tight, middle) if gap(middle) >= clearance else (middle, free)
    return replace(gear, backlash=min(math.ceil(free / BACKLASH_STEP) * BACKLASH_STEP, MOST_BACKLASH))


def gear_gap(gear: mw.CycloidalGear, design: mw.Design, sheet: mw.Worksheet) -> None:
    gap = _rolling_gap(_outline(design), gear, gear.teeth)
    check_gap(design, sheet, "gear.gap", "Least gap to the mate, with the teeth centred in their play", gap)


def roller_gap(form: Sprocket, design: mw.Design, sheet: mw.Worksheet) -> None:
    centres = form.pitch_diameter / 2 * np.exp(1j * math.tau * np.arange(form.teeth) / form.teeth)
    body = shapely.Polygon(_plane(_outline(design)))
    gap = float(shapely.distance(body, shapely.points(_plane(centres))).min()) - form.chain.roller_diameter / 2
    check_gap(design, sheet, "gear.gap", "Least gap to the chain's rollers, on the pitch circle", gap)
    beside = (form.chain.inner_width - mw.measure_teeth(design.instances[0].part.solid).face_width) / 2
    check_gap(design, sheet, "gear.side_gap", "Gap to each of the chain's inner plates", beside)


def tooth_load(design: mw.Design, sheet: mw.Worksheet) -> None:
    """The weakest tooth takes the whole force at its tip."""
    teeth, allowed = mw.measure_teeth(design.instances[0].part.solid), allowed_stress(design)
    sheet.result(
        LOAD,
        "Force that one printed tooth can carry",
        allowed.value * teeth.face_width * teeth.root_thickness**2 / (6 * teeth.height),
        "N",
        "σa b s² / (6 h)",
        σa=allowed,
        b=mw.measured(teeth.face_width, "mm"),
        s=mw.measured(teeth.root_thickness, "mm"),
        h=mw.measured(teeth.height, "mm"),
    )


def _outline(design: mw.Design) -> np.ndarray:
    solid = design.instances[0].part.solid
    return max(trace(solid, sum(mw.measure_teeth(solid).span) / 2), key=lambda loop: np.abs(loop).max())


def _rolling_gap(outline: np.ndarray, gear: mw.CycloidalGear, pitches: int) -> float:
    """The least distance from an outline of x + iy to the gear's mate, as they roll through so many pitches."""
    mate, far = gear.mate, gear.centre_distance
    mate_outline = mate.points(CHORDS) @ (1, 1j)
    least = math.inf
    for step in range(POSES_PER_PITCH):
        angle = gear.pitch_angle * step / POSES_PER_PITCH
        theirs = far + mate_outline * np.exp(1j * math.radians(mw.driven_phase(gear, angle, 0)))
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
    return shapely.LineString(_plane(loop[max(near[0] - 1, 0) : near[-1] + 2]))


def _plane(points: np.ndarray) -> np.ndarray:
    return np.column_stack([points.real, points.imag])
