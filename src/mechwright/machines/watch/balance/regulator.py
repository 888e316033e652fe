"""What holds the hairspring's outer end: stud and carrier, regulator with its key and curb pins, and their retainer.

Each has the staff's axis on Z and its arm along +X. Flat parts lie on z = 0; the others hang from it.
"""

import math

import cadquery as cq

from mechwright.elements.shapes import Outline, Point, circle, joined, prism, revolved, rod
from mechwright.machines.watch.balance.dimensions import (
    CARRIER,
    COLLET,
    CURB_PLAY,
    REGULATOR,
    REGULATOR_REACH,
    RETAINER,
    RING_THICKNESS,
    SETTING,
    polar,
)
from mechwright.machines.watch.levels import HAIRSPRING
from mechwright.mechanics.spiral_hairspring import Hairspring
from mechwright.model.part import Fit, Part, Process
from mechwright.runtime.cache import cached
from mechwright.standards.materials import material

RING_DIAMETER = 5.2
RING_BORE = 4.2
POST = 0.6  # diameter of the stud and of the key
POST_BOTTOM = HAIRSPRING.high + 0.08  # the outer coil breathes under them
CLIP_RADIUS = 0.45
ARM_ROOT = (math.sqrt((RING_DIAMETER / 2) ** 2 - CLIP_RADIUS**2), -CLIP_RADIUS)
STUD_HALF_ANGLE = 3.0  # of its cheeks, about the staff
CURB_PIN = 0.1
CURB_PIN_LENGTH = REGULATOR.high - COLLET.low


@cached
def stud_carrier(spring: Hairspring) -> Part:
    return _ring("stud-carrier", [*_arm(spring.outer_radius), ((-RING_DIAMETER / 2, 0), ARM_ROOT)], spring)


@cached
def regulator(spring: Hairspring) -> Part:
    """Its pointer lies opposite the arm."""
    ring, root_angle, tip, tip_half_width = RING_DIAMETER / 2, 7.0, 0.05 - REGULATOR_REACH, 0.05
    pointer: Outline = [
        ((0, ring), polar(ring, 180 - root_angle)),
        (tip, tip_half_width),
        (tip, -tip_half_width),
        polar(ring, 180 + root_angle),
        ((0, -ring), ARM_ROOT),
    ]
    return _ring("regulator", [*_arm(spring.outer_radius), *pointer], spring)


@cached
def retainer() -> Part:
    """Pressed onto the setting's head, it leaves the two rings a friction fit."""
    bore, outer, top = SETTING.head / 2, RING_DIAMETER / 2 - 0.15, RETAINER.thickness
    solid = revolved([(bore, 0), (outer, 0), (outer, top / 3), (outer - top, top), (bore, top)])
    return Part("regulator-retainer", solid, material("316L"), Process.TURNED, fits=(Fit("bore", SETTING.head, "H7"),))


@cached
def stud(spring: Hairspring) -> Part:
    """A post with two cheeks, which are pinched onto the strip."""
    cheek, length = 0.1, CARRIER.high - POST_BOTTOM
    inside, outside = spring.outer_radius - spring.thickness / 2, spring.outer_radius + spring.thickness / 2
    heights = (COLLET.low - CARRIER.high, -length)
    cheeks = [prism(_sector(low, low + cheek, STUD_HALF_ANGLE), heights) for low in (inside - cheek, outside)]
    post = rod(POST, length, (spring.outer_radius, 0, -length))
    return Part("stud", joined(post, *cheeks), material("316L"), Process.MILLED)


@cached
def key(spring: Hairspring) -> Part:
    """The plug in the regulator's arm that carries the curb pins."""
    holes = [circle(CURB_PIN, (radius, 0)) for radius in curb_radii(spring)]
    solid = prism(circle(POST, (spring.outer_radius, 0)), (POST_BOTTOM - REGULATOR.high, 0), holes)
    return Part("regulator-key", solid, material("316L"), Process.TURNED)


def curb_pin() -> Part:
    return Part("curb-pin", rod(CURB_PIN, CURB_PIN_LENGTH, (0, 0, -CURB_PIN_LENGTH)), material("brass"), Process.CUT)


def curb_radii(spring: Hairspring) -> tuple[float, float]:
    offset = spring.thickness / 2 + CURB_PLAY + CURB_PIN / 2
    return spring.outer_radius - offset, spring.outer_radius + offset


def _arm(radius: float) -> Outline:
    """From the ring round a post at `radius` and back, anticlockwise."""
    clip = ((radius + CLIP_RADIUS, 0), (radius, CLIP_RADIUS))
    return [ARM_ROOT, (radius, -CLIP_RADIUS), clip, (ARM_ROOT[0], CLIP_RADIUS)]


def _ring(name: str, outline: Outline, spring: Hairspring) -> Part:
    """The bore bears on the setting's head at three lands."""
    land, bore, half_land, ramp = SETTING.head / 2, RING_BORE / 2, 12, 4
    hole: list[Point | tuple[Point, Point]] = []
    for middle in (0, 120, 240):
        hole += [polar(land, middle - half_land), (polar(land, middle), polar(land, middle + half_land))]
        relief = (polar(bore, middle + 60), polar(bore, middle + 120 - half_land - ramp))
        hole += [polar(bore, middle + half_land + ramp), relief]
    holes: list[Outline | cq.Wire] = [hole, circle(POST, (spring.outer_radius, 0))]
    return Part(name, prism(outline, (0, RING_THICKNESS), holes), material("316L"), Process.CUT)


def _sector(inner: float, outer: float, half_angle: float) -> Outline:
    return [
        polar(inner, -half_angle),
        polar(outer, -half_angle),
        ((outer, 0), polar(outer, half_angle)),
        polar(inner, half_angle),
        ((inner, 0), polar(inner, -half_angle)),
    ]
