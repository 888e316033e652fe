"""The bolted joints that the film carriage and the top carrier share."""

from collections.abc import Iterable

import cadquery as cq

import mechwright as mw
from mechwright.machines.wrapper.layout import SLIDE_BOLT, SLIDE_HOLES, SLIDE_LENGTH, SLIDE_WIDTH

BRACKET_PLATE, BRACKET_CORNER, BRACKET_SCREW_LENGTH = 12.0, 6.0, 25.0


def add_bolts(group: mw.Group, size: str, grip: float, heads: Iterable[mw.Vector], outward: mw.Vector) -> None:
    """A screw with its nut through `grip` mm at each point. The heads stand on the face that looks `outward`."""
    screw = mw.cap_screw(size, mw.standard_length(grip + mw.hex_nut_size(size).height + mw.metric_thread(size).pitch))
    for head in heads:
        place = mw.pointing(head, outward)
        group.add(screw, place)
        group.add(mw.hex_nut(size), place * mw.at(z=-grip) * mw.turned(mw.X, 180))


def bracket_plate(x: mw.Span, top: float = SLIDE_LENGTH / 2) -> cq.Solid:
    """The plate that lies on a slide's face, drilled for its screws."""
    outline = mw.rectangle(mw.centred(SLIDE_WIDTH), (-SLIDE_LENGTH / 2, top), BRACKET_CORNER)
    return mw.end_prism(
        outline, x, [mw.circle(mw.metric_thread(SLIDE_BOLT).clearance_hole, hole) for hole in SLIDE_HOLES]
    )


def add_bracket_screws(group: mw.Group, face: float, side: int) -> None:
    """Into the slide's face at x = `face`, which looks along `side` times X."""
    for hole in SLIDE_HOLES:
        head = mw.pointing((face + side * BRACKET_PLATE, *hole), (side, 0, 0))
        group.add(mw.cap_screw(SLIDE_BOLT, BRACKET_SCREW_LENGTH), head)
