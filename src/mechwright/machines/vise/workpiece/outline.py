"""The workpiece from above, about the middle of its own bounding box."""

from pathlib import Path

import shapely

import mechwright as mw
from mechwright.machines.vise.workpiece.parameters import GREATEST_SIZE, LEAST_SIZE, WorkpieceParameters
from mechwright.mechanics.flat_bodies import Shape, corners_of
from mechwright.runtime.limits import WORKPIECE_CORNERS

OUTLINE_ERROR = 0.01  # mm: corners that stand less than this out of line are dropped


def piece_shape(piece: WorkpieceParameters) -> Shape:
    if piece.kind == "circle":
        return Shape(discs=[(0j, float(piece.diameter) / 2)])
    if piece.kind == "rectangle":
        return _centred(shapely.box(0, 0, float(piece.thickness), float(piece.width)), "the rectangle")
    if piece.kind == "polygon":
        return _centred(shapely.Polygon(piece.points), "workpiece.points")
    return _centred(mw.read_outline(Path(piece.file), piece.unit), piece.file)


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
