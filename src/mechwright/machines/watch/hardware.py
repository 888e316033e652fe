"""Screws, steady pins and jewels. Equal sizes give the same `Part`, so any sub-assembly may ask for one."""

import math

import mechwright as mw
from mechwright.machines.watch.hardware_sizes import (
    SCREW_HEAD_DIAMETER,
    SCREW_HEAD_HEIGHT,
    SCREW_TAP_DRILL,
    STEADY_PIN_DIAMETER,
    JewelSize,
)

BLUED = "#27408b"


def watch_screw(length: float) -> mw.Part:
    """An M1 slotted cheese-head screw. The head's underside is at z = 0, and the thread points down."""
    return _watch_screw(round(length, 3))


def steady_pin(length: float) -> mw.Part:
    """A pin from z = 0 up to `length`. Its top is pressed into a bridge; its tapered foot finds the plate's hole."""
    return _steady_pin(round(length, 3))


@mw.cached
def pierced_jewel(size: JewelSize) -> mw.Part:
    """The flat face that takes the arbor's shoulder is at z = 0, and the oil sink opens upward."""
    hole, rim, top = size.hole / 2, size.diameter / 2, size.thickness
    lead = 0.1 * top
    sink = hole + 0.55 * (rim - hole)
    # The sink is a spherical cup about the axis, through the end of the hole and the sink's edge.
    floor = size.bearing_length
    centre = (sink**2 - hole**2 + top**2 - floor**2) / (2 * (top - floor))
    halfway = (hole + sink) / 2
    cup = (halfway, centre - math.sqrt(hole**2 + (centre - floor) ** 2 - halfway**2))
    profile = [(hole, 0), (rim - lead, 0), (rim, lead), (rim, top), (sink, top), (cup, (hole, floor))]
    return mw.Part(
        f"jewel-{size.hole:g}x{size.diameter:g}x{top:g}",
        mw.revolved(profile),  # type: ignore[arg-type]
        mw.material("ruby"),
        mw.Process.BOUGHT,
        designation=f"pierced jewel, hole {size.hole:g}, Ø{size.diameter:g} × {top:g}",
    )


@mw.cached
def _watch_screw(length: float) -> mw.Part:
    thread, head, top = SCREW_TAP_DRILL / 2, SCREW_HEAD_DIAMETER / 2, SCREW_HEAD_HEIGHT
    bevel, slot_width, slot_depth = 0.08, 0.22, 0.28
    point = [(0, -length), (thread - bevel, -length), (thread, bevel - length)]
    blank = mw.revolved([*point, (thread, 0), (head, 0), (head, top - bevel), (head - bevel, top), (0, top)])
    slot = mw.block(mw.centred(3 * head), mw.centred(slot_width), (top - slot_depth, 2 * top))
    return mw.Part(
        f"screw-M1x{length:g}",
        mw.cut(blank, slot),
        mw.material("20AP hardened"),
        mw.Process.BOUGHT,
        colour=BLUED,
        designation=f"slotted watch screw M1 × {length:g}",
    )


@mw.cached
def _steady_pin(length: float) -> mw.Part:
    radius, taper_length, taper = STEADY_PIN_DIAMETER / 2, 0.2, 0.07
    profile = [(0, 0), (radius - taper, 0), (radius, taper_length), (radius, length), (0, length)]
    return mw.Part(
        f"steady-pin-{STEADY_PIN_DIAMETER:g}x{length:g}",
        mw.revolved(profile),
        mw.material("20AP hardened"),
        mw.Process.TURNED,
        fits=(mw.Fit("shank", STEADY_PIN_DIAMETER, "h6"),),
    )
