"""Printed gears and sprockets: the gap at their teeth, and the load that one tooth carries."""

import numpy as np
import shapely

import mechwright as mw
from mechwright.elements.gear_backlash import rolling_gap
from mechwright.measure.trace import trace
from mechwright.mechanics.sprocket import Sprocket
from mechwright.model.printed import allowed_stress, check_gap
from mechwright.model.profile import LOAD


def gear_gap(design: mw.Design, sheet: mw.Worksheet, part: mw.Part, gear: mw.CycloidalGear) -> None:
    gap = rolling_gap(_outline(part), gear, gear.teeth)
    check_gap(design, sheet, "gear.gap", "Least gap to the mate, with the teeth centred in their play", gap)


def roller_gap(design: mw.Design, sheet: mw.Worksheet, part: mw.Part, form: Sprocket) -> None:
    centres = [mw.polar(form.pitch_diameter / 2, 360 * tooth / form.teeth) for tooth in range(form.teeth)]
    body = shapely.Polygon([(point.real, point.imag) for point in _outline(part)])
    gap = body.distance(shapely.MultiPoint(centres)) - form.chain.roller_diameter / 2
    check_gap(design, sheet, "gear.gap", "Least gap to the chain's rollers, on the pitch circle", gap)
    beside = (form.chain.inner_width - mw.measure_teeth(part.solid).face_width) / 2
    check_gap(design, sheet, "gear.side_gap", "Gap to each of the chain's inner plates", beside)


def tooth_load(design: mw.Design, sheet: mw.Worksheet, part: mw.Part) -> None:
    """The weakest tooth takes the whole force at its tip."""
    teeth, title = mw.measure_teeth(part.solid), "Force that one printed tooth can carry"
    b, s, h = (mw.measured(size, "mm") for size in (teeth.face_width, teeth.root_thickness, teeth.height))
    sheet.formula(LOAD, title, "N", "σa b s² / (6 h)", σa=allowed_stress(design), b=b, s=s, h=h)


def _outline(part: mw.Part) -> np.ndarray:
    return max(trace(part.solid, sum(mw.measure_teeth(part.solid).span) / 2), key=lambda loop: np.abs(loop).max())
