"""Bought parts that hold a setting: a star knob and a spring plunger. Threads are drawn at their tap drill."""

import math

from mechwright.elements.shapes import block, cut, revolved, rod
from mechwright.mechanics.plane import centred, polar
from mechwright.model.part import Part, Process
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import metric_thread
from mechwright.standards.materials import material

__all__ = ["spring_plunger", "star_knob"]

FLUTES = 6
FLUTE_DIAMETER = 0.7  # of the knob's radius
FLUTE_CIRCLE = 1.15  # of the knob's radius
# In diameters of the thread
KNOB_RADIUS = 2.4
KNOB_EDGE = 0.3
KNOB_NECK = 0.5
KNOB_HEIGHT = 2.0
BLACK = "#2c2e33"

SLOT_WIDTH = 1.0
SLOT_DEPTH = 1.5


@cached
def star_knob(thread: str, stud_length: float) -> Part:
    """A fluted knob on a threaded stud, after DIN 6336. The stud's tip is at the origin, and the knob is above it."""
    size = metric_thread(thread)
    stud, neck, rim = size.tap_drill / 2, size.diameter, KNOB_RADIUS * size.diameter
    shoulder, top = stud_length + KNOB_NECK * size.diameter, stud_length + KNOB_HEIGHT * size.diameter
    shank = [(0, 0), (stud, 0), (stud, stud_length), (neck, stud_length), (neck, shoulder)]
    blank = revolved([*shank, (rim, shoulder), (rim, top, KNOB_EDGE * size.diameter), (0, top)])
    centres = (polar(FLUTE_CIRCLE * rim, 360 * (flute + 0.5) / FLUTES) for flute in range(FLUTES))
    solid = cut(blank, *(rod(FLUTE_DIAMETER * rim, top, (x, y, stud_length)) for x, y in centres))
    designation = f"star knob DIN 6336, {thread} × {stud_length:g}"
    return Part(f"clamp-knob-{thread}", solid, material("PA6-GF30"), Process.BOUGHT, BLACK, designation=designation)


@cached
def spring_plunger(thread: str, length: float, ball_diameter: float) -> Part:
    """A slotted, threaded body from z = 0 up, with half of a sprung ball below it."""
    body, ball = metric_thread(thread).tap_drill / 2, ball_diameter / 2
    diagonal = ball / math.sqrt(2)
    turned = revolved([(0, -ball), ((diagonal, -diagonal), (ball, 0)), (body, 0), (body, length), (0, length)])
    slot = block(centred(SLOT_WIDTH), centred(4 * body), (length - SLOT_DEPTH, length))
    designation = f"spring plunger {thread}×{length:g}, Ø{ball_diameter:g} ball"
    return Part("ball-plunger", cut(turned, slot), material("steel 8.8"), Process.BOUGHT, designation=designation)
