"""The workpiece from above, about the middle of its own bounding box."""

import cmath
import math
from pathlib import Path

import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.vise.workpiece.parameters import GREATEST_SIZE, LEAST_SIZE, WorkpieceParameters
from mechwright.machines.vise.workpiece.plan import corners_of
from mechwright.mechanics.flat_bodies import Shape, dot
from mechwright.runtime.limits import WORKPIECE_CORNERS

OUTLINE_ERROR = 0.01  # mm: corners that stand less than this out of line are dropped
SHARP = math.radians(20)  # an outline that turns by less at a corner stands for a curve
AT_CORNER = 1e-4  # mm


def piece_shape(piece: WorkpieceParameters) -> Shape:
    if piece.kind == "circle":
        return Shape(discs=[(0j, float(piece.diameter) / 2)])
    if piece.kind == "rectangle":
        return _centred(shapely.box(0, 0, float(piece.thickness), float(piece.width)), "the rectangle")
    if piece.kind == "polygon":
        return _centred(shapely.Polygon(piece.points), "workpiece.points")

    return _centred(mw.read_outline(Path(piece.file), piece.unit), piece.file)


def curvature(shape: Shape, point: complex) -> float:
    """In 1/mm, at a point of the outline: negative in a hollow, and infinite on a sharp corner."""
    if shape.discs:
        return 1 / shape.discs[0][1]
    corners = np.array(shape.corners)
    runs = np.roll(corners, -1) - corners
    shares = np.clip(dot(runs, point - corners) / abs(runs) ** 2, 0, 1)
    edge = int(abs(corners + shares * runs - point).argmin())
    following = (edge + 1) % len(corners)
    turns = {end: cmath.phase(runs[end] / runs[end - 1]) for end in (edge, following)}
    for end, turn in turns.items():
        if abs(corners[end] - point) < AT_CORNER:
            return math.inf if turn > SHARP else float(2 * turn / (abs(runs[end]) + abs(runs[end - 1])))
    return float(sum(turn for turn in turns.values() if abs(turn) <= SHARP) / 2 / abs(runs[edge]))


def _centred(polygon: shapely.Polygon, source: str) -> Shape:
    left, bottom, right, top = polygon.bounds
    sizes = right - left, top - bottom
    measures = f"{source} measures {sizes[0]:.4g} × {sizes[1]:.4g} mm"
    if max(sizes) > GREATEST_SIZE:
        raise mw.InputError(
            f"the workpiece does not fit: {measures}, and the limit is {GREATEST_SIZE:g}. Check its unit"
        )
    if min(sizes) < LEAST_SIZE:
        raise mw.InputError(
            f"the workpiece cannot be held: {measures}, and the least is {LEAST_SIZE:g}. Check its unit"
        )
    if not polygon.is_valid:
        place = shapely.is_valid_reason(polygon).partition("[")[2].rstrip("]").replace(" ", ", ")
        raise mw.InputError(f"{source}: the outline crosses or touches itself at ({place}); give its corners in order")
    corners = corners_of(polygon.normalize().simplify(OUTLINE_ERROR))
    if len(corners) > WORKPIECE_CORNERS:
        raise mw.InputError(
            f"{source}: the outline has {len(corners):,} corners, and the limit is {WORKPIECE_CORNERS:,}"
        )
    return Shape([corner - complex(left + right, bottom + top) / 2 for corner in corners])
