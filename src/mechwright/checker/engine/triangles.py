"""Compiled geometry of points, segments and triangles. A point is a tuple of three floats."""

import math

import numpy as np
from numba import njit

Point = tuple[float, float, float]
Triangle = tuple[Point, Point, Point]

compiled = njit(cache=True, nogil=True, error_model="numpy")
# For what runs in the innermost loops. A call that passes an array would count its references, at a cost each time.
inlined = njit(cache=True, nogil=True, error_model="numpy", forceinline=True)


@compiled
def minus(a: Point, b: Point) -> Point:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


@compiled
def stepped(a: Point, direction: Point, scale: float) -> Point:
    return (a[0] + direction[0] * scale, a[1] + direction[1] * scale, a[2] + direction[2] * scale)


@compiled
def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@compiled
def cross(a: Point, b: Point) -> Point:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


@inlined
def row(array: np.ndarray, index: int, column: int) -> Point:
    return (array[index, column], array[index, column + 1], array[index, column + 2])


@inlined
def rotated(matrix: np.ndarray, p: Point) -> Point:
    return (
        matrix[0, 0] * p[0] + matrix[0, 1] * p[1] + matrix[0, 2] * p[2],
        matrix[1, 0] * p[0] + matrix[1, 1] * p[1] + matrix[1, 2] * p[2],
        matrix[2, 0] * p[0] + matrix[2, 1] * p[1] + matrix[2, 2] * p[2],
    )


@inlined
def moved(matrix: np.ndarray, p: Point) -> Point:
    turned = rotated(matrix, p)
    return (turned[0] + matrix[0, 3], turned[1] + matrix[1, 3], turned[2] + matrix[2, 3])


@compiled
def plane_gap(origin: Point, normal: Point, triangle: Triangle) -> float:
    """How far the triangle stays to one side of a plane; not positive if it reaches the plane."""
    a = dot(minus(triangle[0], origin), normal)
    b = dot(minus(triangle[1], origin), normal)
    c = dot(minus(triangle[2], origin), normal)
    return max(min(a, min(b, c)), -max(a, max(b, c)))


@compiled
def lies_beside(a: Triangle, normal_a: Point, b: Triangle, limit: float) -> bool:
    """Whether `b` stays over `limit` outside one edge of `a`. It spares long, thin neighbours the full distance."""
    for start, end in ((a[0], a[1]), (a[1], a[2]), (a[2], a[0])):
        outward = cross(minus(end, start), normal_a)
        beyond = min(dot(minus(b[0], start), outward), dot(minus(b[1], start), outward))
        beyond = min(beyond, dot(minus(b[2], start), outward))
        if beyond > 0.0 and beyond * beyond > limit * limit * dot(outward, outward):
            return True
    return False


@compiled
def _covers(triangle: Triangle, normal: Point, p: Point) -> bool:
    """Whether the point lies over the triangle."""
    if dot(normal, normal) == 0.0:
        return False
    for corner in range(3):
        start = triangle[corner]
        if dot(cross(minus(triangle[(corner + 1) % 3], start), minus(p, start)), normal) < 0.0:
            return False
    return True


@compiled
def _clamped(numerator: float, denominator: float) -> float:
    return min(1.0, max(0.0, numerator / denominator)) if denominator > 0.0 else 0.0


@compiled
def point_distance(p: Point, triangle: Triangle, normal: Point) -> float:
    if _covers(triangle, normal, p):
        return abs(dot(minus(p, triangle[0]), normal))
    least = math.inf
    for corner in range(3):
        edge, offset = minus(triangle[(corner + 1) % 3], triangle[corner]), minus(p, triangle[corner])
        offset = stepped(offset, edge, -_clamped(dot(offset, edge), dot(edge, edge)))
        least = min(least, dot(offset, offset))
    return math.sqrt(least)


@compiled
def _corner_distance(a: Triangle, b: Triangle, normal_b: Point) -> float:
    """Least height of a corner of `a` that lies over `b`; zero if an edge of `a` pierces `b`."""
    least = math.inf
    for corner in range(3):
        start, end = a[corner], a[(corner + 1) % 3]
        start_height, end_height = dot(minus(start, b[0]), normal_b), dot(minus(end, b[0]), normal_b)
        if start_height * end_height < 0.0:
            pierced = stepped(start, minus(end, start), start_height / (start_height - end_height))
            if _covers(b, normal_b, pierced):
                return 0.0
        if abs(start_height) < least and _covers(b, normal_b, start):
            least = abs(start_height)
    return least


@compiled
def triangle_distance(a: Triangle, normal_a: Point, b: Triangle, normal_b: Point) -> float:
    least = min(_corner_distance(a, b, normal_b), _corner_distance(b, a, normal_a)) ** 2
    if least == 0.0:
        return 0.0
    for i in range(3):
        u = minus(a[(i + 1) % 3], a[i])
        for j in range(3):
            v, w = minus(b[(j + 1) % 3], b[j]), minus(a[i], b[j])
            uu, uv, vv, uw, vw = dot(u, u), dot(u, v), dot(v, v), dot(u, w), dot(v, w)
            s = _clamped(uv * vw - vv * uw, uu * vv - uv * uv)
            t = _clamped(uv * s + vw, vv)
            s = _clamped(uv * t - uw, uu)
            between = stepped(stepped(w, u, s), v, -t)
            least = min(least, dot(between, between))
    return math.sqrt(least)


@inlined
def _clip(source: np.ndarray, count: int, origin: Point, inward: Point, target: np.ndarray) -> int:
    """Writes the part of a convex polygon that lies on the `inward` side of a plane; returns its corner count."""
    kept = 0
    for corner in range(count):
        start, end = row(source, corner, np.int64(0)), row(source, (corner + 1) % count, np.int64(0))
        start_height, end_height = dot(minus(start, origin), inward), dot(minus(end, origin), inward)
        if start_height >= 0.0 and kept < len(target):
            target[kept, 0], target[kept, 1], target[kept, 2] = start
            kept += 1
        if start_height * end_height < 0.0 and kept < len(target):
            share = start_height / (start_height - end_height)
            target[kept, 0], target[kept, 1], target[kept, 2] = stepped(start, minus(end, start), share)
            kept += 1
    return kept


@inlined
def sunk_point(
    a: Triangle, b: Triangle, normal_b: Point, above: float, polygon: np.ndarray, spare: np.ndarray
) -> tuple[bool, Point]:
    """The middle of the part of `a` that lies under `b`, or at most `above` over it, if there is such a part."""
    for corner in range(3):
        polygon[corner, 0], polygon[corner, 1], polygon[corner, 2] = a[corner]
    downward = (-normal_b[0], -normal_b[1], -normal_b[2])
    count = _clip(polygon, np.int64(3), stepped(b[0], normal_b, above), downward, spare)
    for corner in range(3):
        count = _clip(spare, count, b[corner], cross(normal_b, minus(b[(corner + 1) % 3], b[corner])), polygon)
        polygon, spare = spare, polygon
    middle = (0.0, 0.0, 0.0)
    for corner in range(count):
        middle = stepped(middle, row(spare, corner, np.int64(0)), 1.0 / count)
    return count >= 3, middle


@compiled
def ray_crosses(origin: Point, direction: Point, triangle: Triangle) -> bool:
    first, second, offset = minus(triangle[1], triangle[0]), minus(triangle[2], triangle[0]), minus(origin, triangle[0])
    across, up = cross(direction, second), cross(offset, first)
    determinant = dot(first, across)
    if determinant == 0.0:
        return False
    u, v = dot(offset, across) / determinant, dot(direction, up) / determinant
    return u >= 0.0 and v >= 0.0 and u + v <= 1.0 and dot(second, up) / determinant > 0.0
