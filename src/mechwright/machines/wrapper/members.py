"""Measures a straight member along its length, for the bending of the carriage's hanger and the top beam."""

from dataclasses import dataclass
from itertools import pairwise

import cadquery as cq
import numpy as np

import mechwright as mw

SHORTEST_STRETCH = 0.5  # mm


@dataclass(frozen=True)
class Stretch:
    """A length of a member between two changes of shape, with its section at the middle."""

    start: float
    end: float
    section: mw.Section


@mw.cached
def stretches(solid: cq.Solid, span: tuple[float, float] = (-np.inf, np.inf)) -> list[Stretch]:
    """Along the solid's own Z, within `span`. They part where a face starts or ends, so no hole or notch is missed."""
    boxes = [mw.bounds(face) for face in solid.Faces()]
    levels = np.unique(np.clip([z for box in boxes for z in (box.low[2], box.high[2])], *span).round(3))
    found = [
        Stretch(float(low), float(high), mw.section(solid, cq.Plane((0, 0, (low + high) / 2), mw.X, mw.Z)))
        for low, high in pairwise(levels)
        if high - low > SHORTEST_STRETCH
    ]
    if not found:
        raise mw.MeasureError("the member has no length between its supports")
    return found
