"""The winding pinion's teeth, which meet the crown wheel's at a right angle.

The crown wheel's teeth pass like a rack with upright flanks, whose lower edges lie on the pitch line. An edge on the
pitch line traces the involute of the pitch circle, so that is the shape of the pinion's tips.
"""

import cmath
import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.plan import bearing
from mechwright.machines.watch.winding import dimensions as dim

TOOTH_THICKNESS = 0.23  # on the pitch circle; the play also takes up the curve of the crown wheel's rim


def pinion_teeth(bore: float, barrel: complex) -> cq.Solid:
    """The toothed disc, in phase with the crown wheel at `pinion_frame`. It lies below its inner face, z = 0."""
    gap_past_stem = (crown_wheel_phase(barrel) - 180) % dim.CROWN_WHEEL.pitch_angle - dim.CROWN_WHEEL.pitch_angle / 2
    outline = mw.patterned(_tooth(), dim.PINION_TEETH, gap_past_stem * dim.CROWN_WHEEL.teeth / dim.PINION_TEETH)
    return mw.prism(outline, (-dim.PINION_WIDTH, 0), [mw.circle(bore)])


def crown_wheel_phase(barrel: complex) -> float:
    """The angle of its tooth 0 at rest, when the ratchet wheel's is on +X."""
    return mw.driven_phase(dim.CROWN_WHEEL.mate, 0, bearing(dim.crown_wheel_place(barrel) - barrel))


def pinion_frame(barrel: complex) -> cq.Location:
    """Where `pinion_teeth` stands at rest: its Z points inward along the stem, and its X up."""
    return mw.pointing((dim.pinion_face(barrel), 0, dim.STEM_HEIGHT), mw.X, mw.Z)


def _tooth() -> mw.Outline:
    """Centred on +X."""
    half = TOOTH_THICKNESS / 2 / dim.PINION_PITCH_RADIUS

    def involute(radius: float) -> complex:
        pressure = math.acos(dim.PINION_PITCH_RADIUS / radius)
        return cmath.rect(radius, half - math.tan(pressure) + pressure)

    foot = cmath.rect(dim.PINION_ROOT_RADIUS, half)
    pitch = dim.PINION_PITCH_RADIUS
    tips = dim.PINION_TIP_RADIUS
    shoulder, middle, tip = map(involute, (pitch, (pitch + tips) / 2, tips))
    rising: mw.Outline = [foot.conjugate(), shoulder.conjugate(), mw.Arc(middle.conjugate(), tip.conjugate())]
    return [*rising, tip, mw.Arc(middle, shoulder), foot]
