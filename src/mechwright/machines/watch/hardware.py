"""Screws, steady pins and jewels, and the materials that most parts share."""

import math

import mechwright as mw
from mechwright.machines.watch.hardware_sizes import CHEESE_HEAD, M1, SIDE_SHAKE, STEADY_PIN, Head, JewelSize
from mechwright.machines.watch.levels import Level
from mechwright.machines.watch.plan import xy

STEEL = mw.material("20AP hardened")
STAINLESS = mw.material("316L")
BRASS = mw.material("brass")
RUBY = mw.material("ruby")
BLUED = "#27408b"
PLAIN_M1 = mw.PlainThread("M1", M1.tap_drill)

MARK_OFFSET = 0.65  # of the line on each side of the slot that marks a left-hand thread
MARK_WIDTH = 0.12
MARK_DEPTH = 0.06
PIN_TAPER = 0.07  # on the radius
PIN_TAPER_LENGTH = 0.2
JEWEL_FIT = "H6/p6"
JEWEL_LAND = 0.6  # of its thickness: what the oil sink leaves of the hole
OIL_SINK = 0.55  # of the way from the hole to the rim


def screw(head: Head = CHEESE_HEAD, name: str = "", *, left_hand: bool = False) -> mw.Screw:
    """Slotted M1 screws. Without a `name`, each is named for its length."""
    return mw.Screw(M1, lambda length: _screw(name, round(length, 3), head, left_hand), head.diameter, head.height)


@mw.cached
def _screw(name: str, length: float, head: Head, left_hand: bool) -> mw.Part:
    thread = M1.tap_drill / 2
    rim = head.diameter / 2
    top = head.height
    bevel = head.bevel
    point = [(0, -length), (thread - bevel, -length), (thread, bevel - length)]
    blank = mw.revolved([*point, (thread, 0), (rim, 0), (rim, top - bevel), (rim - bevel, top), (0, top)])
    marks = [(side * MARK_OFFSET, MARK_WIDTH, MARK_DEPTH) for side in (-1, 1) if left_hand]
    saws = [
        mw.block(mw.centred(3 * rim), mw.centred(width, offset), (top - depth, 2 * top))
        for offset, width, depth in ((0.0, head.slot_width, head.slot_depth), *marks)
    ]
    label = f"slotted watch screw M1 × {length:g}{' left-hand' if left_hand else ''}"
    label += "" if head == CHEESE_HEAD else f", head Ø{head.diameter:g}"
    name = name or f"screw-M1x{length:g}"
    return mw.Part(name, mw.cut(blank, *saws), STEEL, mw.Process.BOUGHT, BLUED, designation=label)


@mw.cached
def steady_pin(length: float) -> mw.Part:
    """A pin from z = 0 up to `length`. Its top is pressed into a bridge; its tapered foot finds the plate's hole."""
    radius, length = STEADY_PIN / 2, round(length, 3)
    solid = mw.revolved([(0, 0), (radius - PIN_TAPER, 0), (radius, PIN_TAPER_LENGTH), (radius, length), (0, length)])
    fits = (mw.Fit("shank", STEADY_PIN, "h6"),)
    return mw.Part(f"steady-pin-{STEADY_PIN:g}x{length:g}", solid, STEEL, mw.Process.TURNED, fits=fits)


def pinned(bridge: mw.Instance, base: mw.Instance, place: complex, level: Level) -> mw.Dowelled:
    """A steady pin over `level`. The bridge brings its own hole, which is blind so that its face stays whole."""
    pin = steady_pin(level.thickness)
    return mw.Dowelled((bridge, base), STEADY_PIN, level.thickness, at=(*xy(place), level.middle), pin=pin)


@mw.cached
def pierced_jewel(size: JewelSize) -> mw.Part:
    """The flat face that takes the arbor's shoulder is at z = 0, and the oil sink opens upward."""
    hole = (size.pivot + SIDE_SHAKE) / 2
    rim = size.diameter / 2
    top = size.thickness
    lead = 0.1 * top
    sink = hole + OIL_SINK * (rim - hole)
    floor = JEWEL_LAND * top
    # The sink is a spherical cup about the axis, through the end of the hole and the sink's edge.
    centre = (sink**2 - hole**2 + top**2 - floor**2) / (2 * (top - floor))
    halfway = (hole + sink) / 2
    cup = mw.Arc((halfway, centre - math.sqrt(hole**2 + (centre - floor) ** 2 - halfway**2)), (hole, floor))
    solid = mw.revolved([(hole, 0), (rim - lead, 0), (rim, lead), (rim, top), (sink, top), cup])
    label = f"pierced jewel, hole {2 * hole:g}, Ø{size.diameter:g} × {top:g}"
    return mw.Part(f"jewel-{2 * hole:g}x{size.diameter:g}x{top:g}", solid, RUBY, mw.Process.BOUGHT, designation=label)


def add_jewel(group: mw.Group, name: str, size: JewelSize, face: mw.Vector, seat: mw.Instance, up: bool) -> mw.Instance:
    """Presses a jewel into `seat`, with the middle of its flat face at `face` and its oil sink `up` or down."""
    jewel = group.add(pierced_jewel(size), mw.at(*face) * mw.turned(mw.X, 0 if up else 180), name=name)
    group.connect(mw.PressFit(jewel, seat, size.diameter, JEWEL_FIT))
    return jewel
