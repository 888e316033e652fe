"""The area over which one part bears on another, also where the gap between them has been opened for a print."""

import cadquery as cq

import mechwright as mw

OPENINGS = (0.0, 1.25, 2.5)  # printer's clearances by which a gap has grown: neither face skimmed, one, or both


def bearing_area(
    design: mw.Design, a: cq.Shape, b: cq.Shape, play: float, direction: mw.Vector | None = None, *, fault: str
) -> float:
    """Of the nearest faces, which are those that the load brings together. `fault` is the error if there are none."""
    for gap in sorted({play + opening * design.profile.clearance for opening in OPENINGS}):
        if area := mw.contact_area(a, b, gap, direction):
            return area
    raise mw.MeasureError(fault)
