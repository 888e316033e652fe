"""How near placed parts come to the design's Z axis: the room that something has to turn in."""

import math
from collections.abc import Mapping

import numpy as np
import shapely
from trimesh.intersections import slice_faces_plane

from mechwright.measure.bounds import bounds
from mechwright.measure.mesh import mesh_solid
from mechwright.mechanics.plane import Span
from mechwright.model.design import Design
from mechwright.model.node import Instance
from mechwright.model.placement import matrix_of

DEFLECTION = 0.2  # mm, of the meshes


def least_radius(design: Design, heights: Mapping[Instance, Span], /, **pose: float) -> tuple[float, str]:
    """The least distance from Z that any of the parts has between its two heights, to 0.2 mm, and that part's path.

    A height may be infinite. If no part reaches between its heights, so is the distance.
    """
    candidates = []
    for part, (low, high) in heights.items():
        own, frame = bounds(design.part(part).solid), matrix_of(design.location(part, **pose))
        centre, half = frame[:3, :3] @ own.centre + frame[:3, 3], np.abs(frame[:3, :3]) @ own.size / 2
        if centre[2] + half[2] > low and centre[2] - half[2] < high:
            candidates.append((float(np.linalg.norm(np.maximum(np.abs(centre[:2]) - half[:2], 0))), part, frame))
    least = math.inf, ""
    for bound, part, frame in sorted(candidates, key=lambda candidate: candidate[0]):
        if bound >= least[0]:
            break
        mesh = mesh_solid(design.part(part).solid, DEFLECTION)
        facets = _between(mesh.vertices @ frame[:3, :3].T + frame[:3, 3], mesh.triangles, *heights[part])
        shadows = shapely.convex_hull(shapely.multipoints(facets[..., :2]))
        least = min(least, (float(shapely.distance(shapely.Point(0, 0), shadows).min(initial=math.inf)), part.path))
    return least


def _between(vertices: np.ndarray, triangles: np.ndarray, low: float, high: float) -> np.ndarray:
    """The corners of each facet, cut off at the two heights."""
    for height, kept in ((low, 1.0), (high, -1.0)):
        if math.isfinite(height):
            normal, origin = np.array([0, 0, kept]), np.array([0, 0, height])
            vertices, triangles, _ = slice_faces_plane(vertices, triangles, normal, origin)
    return vertices[triangles]
