"""The edge of the area in which two solids touch: where a weld runs, and what a bolted flange tips about."""

from collections import Counter

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool

from mechwright.errors import MeasureError
from mechwright.measure.bounds import rough_corners
from mechwright.runtime.cache import cached

PIECES_OF_AN_EDGE = 32
NEAR = 1e-3  # mm


@cached(capacity=256)
def seam(a: cq.Shape, b: cq.Shape) -> np.ndarray:
    """Short straight pieces, each as its two ends. The edges of holes in a flat contact are left out."""
    mine, theirs = (cq.Compound.makeCompound(_faces_near(*pair)) for pair in ((a, b), (b, a)))
    shared = mine.copy().intersect(theirs.copy(), tol=NEAR / 10).Faces() if mine.Faces() and theirs.Faces() else []
    edges = Counter(
        edge
        for face in shared
        for edge in (face.outerWire() if face.geomType() == "PLANE" else face).Edges()
        if not BRep_Tool.IsClosed_s(edge.wrapped, face.wrapped)
    )
    shares = np.linspace(0, 1, PIECES_OF_AN_EDGE + 1)
    lines = [[point.toTuple() for point in edge.positions(shares)] for edge, uses in edges.items() if uses == 1]
    if not lines:
        raise MeasureError("no face of one lies on a face of the other")
    points = np.array(lines)
    return np.stack([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 2, 3)


def _faces_near(solid: cq.Shape, other: cq.Shape) -> list[cq.Face]:
    low, high = rough_corners(other.wrapped)
    boxes = ((face, rough_corners(face.wrapped)) for face in solid.Faces())
    return [face for face, box in boxes if (box[0] <= high + NEAR).all() and (box[1] >= low - NEAR).all()]
