"""Distance and overlap queries on box trees of triangles.

A sweep asks thousands of times about the same two meshes, so each mesh gets one tree, which is never moved:
`matrix` carries the second mesh into the frame of the first.
"""

import math

import numpy as np

from mechwright.checker.engine.tree import CENTRE, ERROR, FIRST, HALF, NORMAL, ROOT, SECOND, THIRD
from mechwright.checker.engine.triangles import (
    Point,
    Triangle,
    compiled,
    dot,
    inlined,
    lies_beside,
    minus,
    moved,
    plane_gap,
    point_distance,
    ray_crosses,
    rotated,
    row,
    stepped,
    sunk_point,
    triangle_distance,
)

STACK = 256
SKEW = (0.5477225575, 0.6324555320, 0.5477191234)  # a ray that runs along no edge of any likely part


@inlined
def _facet(facets: np.ndarray, index: int) -> Triangle:
    return (row(facets, index, FIRST), row(facets, index, SECOND), row(facets, index, THIRD))


@compiled
def _outside(offset: Point, half: Point) -> float:
    """Squared distance from a box to the point at `offset` from its centre."""
    beyond = (
        max(abs(offset[0]) - half[0], 0.0),
        max(abs(offset[1]) - half[1], 0.0),
        max(abs(offset[2]) - half[2], 0.0),
    )
    return dot(beyond, beyond)


@inlined
def _box_gap(boxes_a: np.ndarray, a: int, boxes_b: np.ndarray, b: int, m: np.ndarray) -> float:
    """A squared distance that two boxes are at least apart, judged along the axes of each in turn."""
    if boxes_a[a, HALF] < 0.0 or boxes_b[b, HALF] < 0.0:
        return math.inf
    half_a, half_b = row(boxes_a, a, HALF), row(boxes_b, b, HALF)
    offset = minus(moved(m, row(boxes_b, b, CENTRE)), row(boxes_a, a, CENTRE))
    along_a = along_b = 0.0
    for i in range(3):
        reach = abs(m[i, 0]) * half_b[0] + abs(m[i, 1]) * half_b[1] + abs(m[i, 2]) * half_b[2]
        along_a += max(abs(offset[i]) - half_a[i] - reach, 0.0) ** 2
        reach = abs(m[0, i]) * half_a[0] + abs(m[1, i]) * half_a[1] + abs(m[2, i]) * half_a[2]
        along_b += max(abs(dot(offset, (m[0, i], m[1, i], m[2, i]))) - half_b[i] - reach, 0.0) ** 2
    return max(along_a, along_b)


@compiled
def search(
    facets_a: np.ndarray,
    boxes_a: np.ndarray,
    facets_b: np.ndarray,
    boxes_b: np.ndarray,
    matrix: np.ndarray,
    limit: float,
    enough: float,
    found: np.ndarray,
) -> tuple[float, int]:
    """The least distance between two meshes, or `limit` if that is less. Stops at the first that is `enough` or less.

    If `found` has rows, every pair of facets nearer than `limit` is written there instead, as (facet, facet,
    distance). The count of those is returned too, even where it exceeds the rows; a positive `enough` then ends
    the search once the rows are full.
    """
    stack, gaps = np.empty((STACK, 2), np.int64), np.empty(STACK)
    stack[0, 0], stack[0, 1], gaps[0] = ROOT, ROOT, _box_gap(boxes_a, ROOT, boxes_b, ROOT, matrix)
    top, count, leaves_a, leaves_b = 1, 0, len(facets_a), len(facets_b)
    while top > 0:
        top -= 1
        if gaps[top] >= limit * limit:
            continue
        a, b = stack[top, 0], stack[top, 1]
        if a >= leaves_a and b >= leaves_b:
            a, b = a - leaves_a, b - leaves_b
            first, normal_a, own = _facet(facets_a, a), row(facets_a, a, NORMAL), _facet(facets_b, b)
            second = (moved(matrix, own[0]), moved(matrix, own[1]), moved(matrix, own[2]))
            normal_b = rotated(matrix, row(facets_b, b, NORMAL))
            if plane_gap(first[0], normal_a, second) >= limit or plane_gap(second[0], normal_b, first) >= limit:
                continue
            if lies_beside(first, normal_a, second, limit) or lies_beside(second, normal_b, first, limit):
                continue
            distance = triangle_distance(first, normal_a, second, normal_b)
            if distance >= limit:
                continue
            if len(found) == 0:
                # Parallel faces tie over and over; the hair taken off lets the ties be pruned.
                limit = distance * (1.0 - 1e-9)
                if distance <= enough:
                    return limit, count + 1
            elif count < len(found):
                found[count, 0], found[count, 1], found[count, 2] = a, b, distance
            elif enough > 0.0:
                break
            count += 1
            continue
        half_a, half_b = row(boxes_a, a, HALF), row(boxes_b, b, HALF)
        if b >= leaves_b or (a < leaves_a and dot(half_a, half_a) > dot(half_b, half_b)):
            near_a, near_b, far_a, far_b = 2 * a, b, 2 * a + 1, b
        else:
            near_a, near_b, far_a, far_b = a, 2 * b, a, 2 * b + 1
        near = _box_gap(boxes_a, near_a, boxes_b, near_b, matrix)
        far = _box_gap(boxes_a, far_a, boxes_b, far_b, matrix)
        if far < near:
            near, near_a, near_b, far, far_a, far_b = far, far_a, far_b, near, near_a, near_b
        stack[top, 0], stack[top, 1], gaps[top] = far_a, far_b, far
        stack[top + 1, 0], stack[top + 1, 1], gaps[top + 1] = near_a, near_b, near
        top += 2
    return limit, count


@compiled
def search_all(
    facets_a: np.ndarray,
    boxes_a: np.ndarray,
    facets_b: np.ndarray,
    boxes_b: np.ndarray,
    matrices: np.ndarray,
    limit: float,
    floor: float,
    enough: float,
) -> np.ndarray:
    """`search` for each placement, or infinity. The limit falls to the least distance so far, but not below `floor`."""
    gaps, nothing = np.full(len(matrices), np.inf), np.empty((0, 3))
    for index in range(len(matrices)):
        gap, count = search(facets_a, boxes_a, facets_b, boxes_b, matrices[index], limit, enough, nothing)
        if count:
            gaps[index], limit = gap, max(floor, gap)
    return gaps


@compiled
def encloses(facets: np.ndarray, boxes: np.ndarray, point: Point, stack: np.ndarray) -> bool:
    """Whether the point is inside the mesh, by the parity of the facets that a ray crosses."""
    if _outside(minus(point, row(boxes, ROOT, CENTRE)), row(boxes, ROOT, HALF)) > 0.0:
        return False
    stack[0], top, inside = ROOT, 1, False
    while top > 0:
        top -= 1
        node, enter, leave = stack[top], 0.0, math.inf
        offset, half = minus(row(boxes, node, CENTRE), point), row(boxes, node, HALF)
        for i in range(3):
            enter, leave = max(enter, (offset[i] - half[i]) / SKEW[i]), min(leave, (offset[i] + half[i]) / SKEW[i])
        if enter > leave * (1.0 + 1e-9):
            continue
        if node < len(facets):
            stack[top], stack[top + 1] = 2 * node, 2 * node + 1
            top += 2
        elif ray_crosses(point, SKEW, _facet(facets, node - len(facets))):
            inside = not inside
    return inside


@compiled
def enclosed(facets: np.ndarray, boxes: np.ndarray, points: np.ndarray) -> np.ndarray:
    inside, stack = np.empty(len(points), np.bool_), np.empty(STACK, np.int64)
    for index in range(len(points)):
        inside[index] = encloses(facets, boxes, row(points, index, FIRST), stack)
    return inside


@compiled
def nearest_facet(
    facets: np.ndarray, boxes: np.ndarray, point: Point, stack: np.ndarray, guess: int
) -> tuple[float, int]:
    """The distance to the nearest facet, and its index. The nearer the facet `guess` is, the less is searched."""
    stack[0], top, nearest = ROOT, 1, guess
    least = point_distance(point, _facet(facets, guess), row(facets, guess, NORMAL)) * (1.0 + 1e-12)
    while top > 0:
        top -= 1
        node = stack[top]
        half = row(boxes, node, HALF)
        if half[0] < 0.0 or _outside(minus(point, row(boxes, node, CENTRE)), half) >= least * least:
            continue
        if node < len(facets):
            left = _outside(minus(point, row(boxes, 2 * node, CENTRE)), row(boxes, 2 * node, HALF))
            right = _outside(minus(point, row(boxes, 2 * node + 1, CENTRE)), row(boxes, 2 * node + 1, HALF))
            later = 1 if left <= right else 0
            stack[top], stack[top + 1] = 2 * node + later, 2 * node + 1 - later
            top += 2
        else:
            facet = node - len(facets)
            distance = point_distance(point, _facet(facets, facet), row(facets, facet, NORMAL))
            if distance < least:
                least, nearest = distance, facet
    return least, nearest


@compiled
def facets_around(facets: np.ndarray, boxes: np.ndarray, point: Point, error: float, margin: float) -> np.ndarray:
    """Some of the facets that are nearer than their own error plus `margin`. `error` is the largest of those."""
    found, stack = np.empty(STACK, np.int64), np.empty(STACK, np.int64)
    stack[0], top, count = ROOT, 1, 0
    while top > 0 and count < len(found):
        top -= 1
        node = stack[top]
        half = row(boxes, node, HALF)
        if half[0] < 0.0 or _outside(minus(point, row(boxes, node, CENTRE)), half) > (error + margin) ** 2:
            continue
        if node < len(facets):
            stack[top], stack[top + 1] = 2 * node, 2 * node + 1
            top += 2
            continue
        facet = node - len(facets)
        if point_distance(point, _facet(facets, facet), row(facets, facet, NORMAL)) <= facets[facet, ERROR] + margin:
            found[count] = facet
            count += 1
    return found[:count]


@compiled
def facing_point(facets_a: np.ndarray, a: int, facets_b: np.ndarray, b: int, matrix: np.ndarray, limit: float) -> Point:
    """In B's frame, the middle of the part of facet `a` that lies within `limit` over facet `b`, or else a corner."""
    own, other, normal = _facet(facets_a, a), _facet(facets_b, b), row(facets_b, b, NORMAL)
    first = (moved(matrix, own[0]), moved(matrix, own[1]), moved(matrix, own[2]))
    found, point = sunk_point(first, other, normal, limit, np.empty((12, 3)), np.empty((12, 3)))
    return point if found else first[0]


@compiled
def suspect_points(
    facets_a: np.ndarray,
    facets_b: np.ndarray,
    boxes_b: np.ndarray,
    matrix: np.ndarray,
    pairs: np.ndarray,
    tolerance: float,
) -> np.ndarray:
    """Points of mesh A that may lie inside solid B, one at most for each near pair of facets.

    Here `matrix` carries A into B's frame. A row holds the point in that frame, its depth in mesh B (negative
    outside), how far that may be off, its facet of A and the nearest facet of B. Each point is first sunk a
    little into A, so that faces which only touch give none and solids which coincide give many.
    """
    points, count = np.empty((len(pairs), 7)), 0
    polygon, spare, stack = np.empty((12, 3)), np.empty((12, 3)), np.empty(STACK, np.int64)
    for pair in range(len(pairs)):
        a, b = pairs[pair, 0], pairs[pair, 1]
        own, normal = _facet(facets_a, a), rotated(matrix, row(facets_a, a, NORMAL))
        first = (
            stepped(moved(matrix, own[0]), normal, -2.0 * tolerance),
            stepped(moved(matrix, own[1]), normal, -2.0 * tolerance),
            stepped(moved(matrix, own[2]), normal, -2.0 * tolerance),
        )
        above = facets_a[a, ERROR] + facets_b[b, ERROR] - tolerance
        sunk, point = sunk_point(first, _facet(facets_b, b), row(facets_b, b, NORMAL), above, polygon, spare)
        if not sunk or dot(normal, normal) == 0.0:
            continue
        depth, nearest = nearest_facet(facets_b, boxes_b, point, stack, b)
        error = facets_a[a, ERROR] + facets_b[nearest, ERROR]
        if depth + error <= tolerance:
            continue
        if not encloses(facets_b, boxes_b, point, stack):
            depth = -depth
        if depth + error > tolerance:
            points[count, 0], points[count, 1], points[count, 2] = point
            points[count, 3], points[count, 4], points[count, 5], points[count, 6] = depth, error, a, nearest
            count += 1
    return points[:count]
