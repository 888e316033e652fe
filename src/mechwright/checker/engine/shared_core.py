"""How deep two parts overlap whose faces lie on each other, as when a part is placed twice."""

import numpy as np

from mechwright.checker.engine import proximity
from mechwright.checker.engine.body import Body
from mechwright.checker.engine.contact_query import ContactQuery, inverse

FACETS = 16  # the largest of each part
DEPTHS_PER_DIAGONAL = np.geomspace(1e-4, 0.5, 24)


def core_depth(meeting: ContactQuery) -> float:
    """The radius of the largest ball found inside both. No point of such parts' surfaces is deep in the other."""
    a, b, matrix = meeting.a, meeting.b, meeting.matrix
    in_a = np.vstack([_under_skin(a), _moved(_under_skin(b), matrix)])
    depths = np.minimum(_depths(a, in_a), _depths(b, _moved(in_a, inverse(matrix))))
    return max(0.0, float(depths.max()))


def _under_skin(body: Body) -> np.ndarray:
    corners = body.mesh.vertices[body.mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    largest = np.argsort(-areas, kind="stable")[: min(FACETS, np.count_nonzero(areas))]
    inward = -normals[largest] / areas[largest, None]
    steps = body.diagonal * DEPTHS_PER_DIAGONAL[:, None, None]
    return np.reshape(corners[largest].mean(axis=1) + steps * inward, (-1, 3))


def _depths(body: Body, points: np.ndarray) -> np.ndarray:
    """How far each point lies within the exact solid, at least; zero for one outside."""
    facets, boxes, stack = body.tree.facets, body.tree.boxes, np.empty(proximity.STACK, np.int64)
    depths = np.zeros(len(points))
    for index in np.flatnonzero(proximity.enclosed(facets, boxes, points)):
        depths[index] = proximity.nearest_facet(facets, boxes, tuple(points[index]), stack, 0)[0] - body.error
    return depths


def _moved(points: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(points @ matrix[:3, :3].T + matrix[:3, 3])
