"""What holds the hairspring's outer end: stud and carrier, regulator with its key and curb pins, and their retainer.

Each has the staff's axis on Z and its arm along +X. Flat parts lie on z = 0; the others hang from it.
"""

import math

import mechwright as mw
from mechwright.machines.watch.balance import dimensions as dim
from mechwright.machines.watch.hardware import BRASS, STAINLESS
from mechwright.machines.watch.levels import HAIRSPRING
from mechwright.mechanics.spiral_hairspring import Hairspring

RING_DIAMETER = 5.2
RING_BORE = 4.2
POST = 0.6  # diameter of the stud and of the key
POST_BOTTOM = HAIRSPRING.high + 0.08  # the outer coil breathes under them
CLIP_RADIUS = 0.45
ARM_ROOT = (math.sqrt((RING_DIAMETER / 2) ** 2 - CLIP_RADIUS**2), -CLIP_RADIUS)
STUD_HALF_ANGLE = 3.0  # of its cheeks, about the staff
CURB_PIN = 0.1
CURB_PIN_LENGTH = dim.REGULATOR.high - dim.COLLET.low


@mw.cached
def stud_carrier(spring: Hairspring) -> mw.Part:
    return _ring("stud-carrier", [*_arm(spring.outer_radius), ((-RING_DIAMETER / 2, 0), ARM_ROOT)], spring)


@mw.cached
def regulator(spring: Hairspring) -> mw.Part:
    """Its pointer lies opposite the arm."""
    ring = RING_DIAMETER / 2
    root_angle = 7.0
    tip = 0.05 - dim.REGULATOR_REACH
    tip_half_width = 0.05
    root = mw.polar(ring, 180 - root_angle)
    point = [(tip, tip_half_width), (tip, -tip_half_width)]
    pointer: mw.Outline = [((0, ring), root), *point, (root[0], -root[1]), ((0, -ring), ARM_ROOT)]
    return _ring("regulator", [*_arm(spring.outer_radius), *pointer], spring)


@mw.cached
def retainer() -> mw.Part:
    """Pressed onto the setting's head, it leaves the two rings a friction fit."""
    bore = dim.SETTING_HEAD / 2
    outer = RING_DIAMETER / 2 - 0.15
    top = dim.RETAINER.thickness
    solid = mw.revolved([(bore, 0), (outer, 0), (outer, top / 3), (outer - top, top), (bore, top)])
    return mw.Part("regulator-retainer", solid, STAINLESS, mw.Process.TURNED)


@mw.cached
def stud(spring: Hairspring) -> mw.Part:
    """A post with two cheeks, which are pinched onto the strip."""
    cheek, length = 0.1, dim.CARRIER.high - POST_BOTTOM
    inside = spring.outer_radius - spring.thickness / 2
    outside = spring.outer_radius + spring.thickness / 2
    heights = (dim.COLLET.low - dim.CARRIER.high, -length)
    sectors = (mw.sector(low, low + cheek, -STUD_HALF_ANGLE, STUD_HALF_ANGLE) for low in (inside - cheek, outside))
    cheeks = [mw.prism(sector, heights) for sector in sectors]
    post = mw.rod(POST, length, (spring.outer_radius, 0, -length))
    return mw.Part("stud", mw.joined(post, *cheeks), STAINLESS, mw.Process.MILLED)


@mw.cached
def key(spring: Hairspring) -> mw.Part:
    """The plug in the regulator's arm that carries the curb pins."""
    holes = [mw.circle(CURB_PIN, (radius, 0)) for radius in curb_radii(spring)]
    solid = mw.prism(mw.circle(POST, (spring.outer_radius, 0)), (POST_BOTTOM - dim.REGULATOR.high, 0), holes)
    return mw.Part("regulator-key", solid, STAINLESS, mw.Process.TURNED)


@mw.cached
def curb_pin() -> mw.Part:
    return mw.Part("curb-pin", mw.rod(CURB_PIN, CURB_PIN_LENGTH, (0, 0, -CURB_PIN_LENGTH)), BRASS, mw.Process.CUT)


def curb_radii(spring: Hairspring) -> tuple[float, float]:
    offset = spring.thickness / 2 + dim.CURB_PLAY + CURB_PIN / 2
    return spring.outer_radius - offset, spring.outer_radius + offset


def _arm(radius: float) -> mw.Outline:
    """From the ring round a post at `radius` and back, anticlockwise."""
    clip = ((radius + CLIP_RADIUS, 0), (radius, CLIP_RADIUS))
    return [ARM_ROOT, (radius, -CLIP_RADIUS), clip, (ARM_ROOT[0], CLIP_RADIUS)]


def _ring(name: str, outline: mw.Outline, spring: Hairspring) -> mw.Part:
    """The bore bears on the setting's head at three lands."""
    land = dim.SETTING_HEAD / 2
    bore = RING_BORE / 2
    half_land = 12
    ramp = 4
    third = [*mw.arc(land, -half_land, half_land), *mw.arc(bore, half_land + ramp, 120 - half_land - ramp)]
    solid = mw.prism(outline, dim.RING_THICKNESS, [mw.patterned(third, 3), mw.circle(POST, (spring.outer_radius, 0))])
    return mw.Part(name, solid, STAINLESS, mw.Process.CUT)
