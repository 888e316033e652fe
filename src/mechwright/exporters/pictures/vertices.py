"""The compiled loops over a mesh's corners."""

import numpy as np
from numba import njit


@njit(cache=True, nogil=True)
def split(triangles: np.ndarray, faces: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Gives each run of triangles on one face its own points: the vertex that each is, and the triangles on them."""
    sources, corners = np.empty(triangles.size, np.int64), np.empty(triangles.shape, np.int32)
    latest = np.full(count, -1, np.int32)
    total = first = 0
    for index in range(len(triangles)):
        if index and faces[index] != faces[index - 1]:
            first = total
        for corner in range(3):
            vertex = triangles[index, corner]
            if latest[vertex] < first:
                latest[vertex], sources[total] = total, vertex
                total += 1
            corners[index, corner] = latest[vertex]
    return sources[:total], corners


@njit(cache=True, nogil=True)
def normals(points: np.ndarray, triangles: np.ndarray) -> np.ndarray:
    """Weighted by the angle at each corner, a normal does not depend on how the mesher split a quadrilateral."""
    sums = np.zeros(points.shape)
    for index in range(len(triangles)):
        a, b, c = triangles[index, 0], triangles[index, 1], triangles[index, 2]
        ux, uy, uz = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1], points[b, 2] - points[a, 2]
        vx, vy, vz = points[c, 0] - points[a, 0], points[c, 1] - points[a, 1], points[c, 2] - points[a, 2]
        x, y, z = uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
        length, dot = np.sqrt(x * x + y * y + z * z), ux * vx + uy * vy + uz * vz
        if length > 0:
            at_a, at_b = np.arctan2(length, dot), np.arctan2(length, ux * ux + uy * uy + uz * uz - dot)
            for point, angle in ((a, at_a), (b, at_b), (c, np.pi - at_a - at_b)):
                sums[point, 0] += angle * x / length
                sums[point, 1] += angle * y / length
                sums[point, 2] += angle * z / length
    for point in range(len(sums)):
        length = np.sqrt(sums[point, 0] ** 2 + sums[point, 1] ** 2 + sums[point, 2] ** 2)
        if length == 0:
            sums[point, 2] = length = 1.0
        for axis in range(3):
            sums[point, axis] /= length
    return sums


@njit(cache=True, nogil=True)
def extent(points: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    """The low and high corners of the box around the points, once a 3 × 4 matrix has moved them."""
    box = np.empty((2, 3))
    for axis in range(3):
        x, y, z, low, high = matrix[axis, 0], matrix[axis, 1], matrix[axis, 2], np.inf, -np.inf
        for index in range(len(points)):
            along = x * points[index, 0] + y * points[index, 1] + z * points[index, 2]
            low, high = min(low, along), max(high, along)
        box[0, axis], box[1, axis] = low + matrix[axis, 3], high + matrix[axis, 3]
    return box
