"""From loose curves, or from triangles, to the one outline that they enclose. Lengths are in mm."""

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely import LineString, Polygon

from mechwright.errors import InputError
from mechwright.runtime.limits import OUTLINE_MM

CHORD_ERROR = 0.005  # of a chord from its curve
GAP = 0.1  # the widest between the ends of curves that are taken to meet
GRID = 1e-6  # crossings are rounded to this, so that lines which overlap have the same points
FARTHEST = 1e8  # from the origin; beyond it a float cannot hold the grid
SPECK = 1e-3  # of the outline's area; a loop that is smaller is an arrowhead or a slip of the hand
NEIGHBOURS = 4
DOUBTFUL_SIZE = 10  # a piece that is smaller, in a file without a unit, is as likely to be in inches or metres


def require_size(points: np.ndarray, stated_unit: str = "") -> None:
    if not len(points):
        raise InputError("it has no triangles")
    if not (np.abs(points) < FARTHEST).all():
        raise InputError("it has a coordinate that is not a number, or is absurdly far from the origin")
    if (size := np.ptp(points, axis=0).max()) > OUTLINE_MM:
        cause = f". It says that it is drawn in {stated_unit}; if that is wrong, set workpiece.unit"
        raise InputError(
            f"it is {size:,.0f} mm across, and the limit is {OUTLINE_MM:,} mm"
            + (cause if stated_unit not in ("", "millimetres") else "")
        )


def require_likely_mm(points: np.ndarray) -> None:
    """For a file that states no unit: refuses a size that casts doubt on millimetres."""
    require_size(points)
    if 0 < (size := np.ptp(points, axis=0).max()) < DOUBTFUL_SIZE - GAP:
        raise InputError(
            f'it states no unit, and is only {size:.4g} across; set workpiece.unit to "in", "mm", "cm" or "m"'
        )


def silhouette(triangles: np.ndarray) -> Polygon:
    """The shadow along z. With every triangle turned anticlockwise, the edges within it cancel in pairs."""
    require_size(triangles[..., :2].reshape(-1, 2))
    points, corners = np.unique(triangles[..., 0] + 1j * triangles[..., 1], return_inverse=True)
    corners = corners.reshape(-1, 3)
    a, b, c = points[corners.T]
    sense = np.sign(((b - a).conj() * (c - a)).imag)
    start, end = corners.ravel(), corners[:, [1, 2, 0]].ravel()
    edges, which = np.unique(np.minimum(start, end) * len(points) + np.maximum(start, end), return_inverse=True)
    kept = edges[np.bincount(which, np.repeat(sense, 3) * np.sign(end - start)) != 0]
    ends = points[np.column_stack(np.divmod(kept, len(points)))]
    lines = shapely.linestrings(np.stack([ends.real, ends.imag], axis=-1))
    if not (regions := _regions(shapely.union_all(lines, grid_size=GRID))):
        raise InputError("it has no area when seen along z")
    return _only(regions)


def drawn_outline(curves: list[np.ndarray]) -> Polygon:
    """What the curves enclose. They may be in any order and direction, drawn twice, and cross or fall short."""
    lines = [LineString(curve) for curve in curves]
    network = shapely.union_all([*lines, *_bridges(lines)], grid_size=GRID)
    if not (regions := _regions(network)):
        raise _open(network, network)
    # Otherwise the hole in an open outline would be taken for the piece.
    enclosed = shapely.union_all(regions)
    pieces = shapely.get_parts(network)
    inside = enclosed.buffer(GAP)
    shapely.prepare(inside)
    outside = shapely.line_merge(shapely.multilinestrings(pieces[~shapely.covers(inside, pieces)]))
    perimeter = regions[0].length
    bends = any(each.length > perimeter / 10 and _sag(each) > GAP for each in shapely.get_parts(outside))
    if bends or (outside.length > perimeter and outside.convex_hull.covers(regions[0])):
        raise _open(network, outside)
    return _only(regions)


def _sag(line: LineString) -> float:
    return line.hausdorff_distance(LineString([line.coords[0], line.coords[-1]]))


def _bridges(lines: list[LineString]) -> list[LineString]:
    """Short lines from the end of a curve to other ends near it, or else across the curve that it stops short of."""
    ends = np.array([line.coords[index] for line in lines for index in (0, -1)])
    points, first, counts = np.unique(ends, axis=0, return_index=True, return_counts=True)
    distances, nearest = KDTree(points).query(points, k=NEIGHBOURS + 1, distance_upper_bound=GAP + GRID)
    near = np.isfinite(distances[:, 1:])
    bridges = [LineString(points[[index, nearest[index, rank + 1]]]) for index, rank in np.argwhere(near)]
    tree = shapely.STRtree(lines)
    for index in np.flatnonzero((counts == 1) & ~near.any(axis=1)):
        end = shapely.Point(points[index])
        for other in set(tree.query(end, "dwithin", GAP)) - {first[index] // 2}:
            start, foot = shapely.get_coordinates(shapely.shortest_line(end, lines[other]))
            if length := np.hypot(*(foot - start)):
                bridges.append(LineString([start, foot + (foot - start) * 10 * GRID / length]))
    return bridges


def _regions(network: shapely.Geometry) -> list[Polygon]:
    """What the lines enclose, with holes filled, the largest first."""
    faces = shapely.union_all(shapely.get_parts(shapely.polygonize(shapely.get_parts(network))))
    filled = shapely.union_all([Polygon(face.exterior) for face in shapely.get_parts(faces)])
    regions = [region for region in shapely.get_parts(filled) if region.area > CHORD_ERROR * region.length]
    regions.sort(key=lambda region: -region.area)
    return [region for region in regions if region.area > SPECK * regions[0].area]


def _only(regions: list[Polygon]) -> Polygon:
    if len(regions) > 1:  # bodies that touch may be apart by their rounding
        joined = shapely.union_all(shapely.buffer(regions, CHORD_ERROR, join_style="mitre"))
        if not isinstance(joined := joined.buffer(-CHORD_ERROR, join_style="mitre"), Polygon):
            listed = "; ".join(map(_described, regions[:NEIGHBOURS])) + ("; ..." if len(regions) > NEIGHBOURS else "")
            raise InputError(f"it has {len(regions)} separate outlines ({listed}); keep only the piece's")
        regions = [joined]
    outline = Polygon(regions[0].exterior).normalize().simplify(CHORD_ERROR / 50)
    return shapely.orient_polygons(outline)


def _described(region: Polygon) -> str:
    left, bottom, right, top = region.bounds
    return f"{right - left:.4g} × {top - bottom:.4g} mm at {_place(np.array([left + right, bottom + top]) / 2)}"


def _place(point: np.ndarray) -> str:
    return f"({round(point[0], 2) + 0:g}, {round(point[1], 2) + 0:g})"


def _open(network: shapely.Geometry, loose: shapely.Geometry) -> InputError:
    """Names the narrowest gap between the free ends of the loose lines."""
    ends = shapely.get_coordinates(shapely.intersection(network.boundary, loose.boundary)) if loose.length else []
    if len(ends) < 2:
        return InputError("its outline is open: the lines enclose no one area when seen along z")
    distances, nearest = KDTree(ends).query(ends, k=2)
    index = int(distances[:, 1].argmin())
    return InputError(
        f"its outline is open: there is a gap of {distances[index, 1]:.3g} mm between {_place(ends[index])} and "
        f"{_place(ends[nearest[index, 1]])}; gaps up to {GAP:g} mm are closed"
    )
