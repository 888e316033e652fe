"""Adds points to a flat triangulation and keeps it Delaunay within its outline, which stays as it is. Compiled.

Triangles are three entries each of `corners`, anticlockwise. Side number s runs from corner s to the next one of its
triangle, and `twins[s]` is the same side as the neighbour runs it, or `OUTLINE`.
"""

import numpy as np
from numba import njit

OUTLINE = -1
ROUNDING = 1e-11  # of the terms of a determinant: a smaller result has no sign

compiled = njit(cache=True, nogil=True, error_model="numpy")


def following(sides: np.ndarray) -> np.ndarray:
    """The next side of the same triangle, for each."""
    return np.asarray(sides + np.array([1, 1, -2])[sides % 3])


def twins_of(corners: np.ndarray) -> np.ndarray:
    ends = corners.reshape(-1, 3)[:, [1, 2, 0]].ravel()
    keys = np.minimum(corners, ends) << 32 | np.maximum(corners, ends)
    order = np.argsort(keys, kind="stable")
    pairs = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
    twins = np.full(len(corners), OUTLINE)
    twins[order[pairs]], twins[order[pairs + 1]] = order[pairs + 1], order[pairs]
    return twins


def with_points(
    flat: np.ndarray, corners: np.ndarray, twins: np.ndarray, points: np.ndarray, sides: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """`flat`, `corners` and `twins` with the points added that lie within the outline.

    With `sides`, each point is the middle of one, and is left out if the points before it did away with that side.
    """
    ends = np.full((len(points), 3), OUTLINE)
    if sides is not None:
        ends[:] = np.column_stack([sides, corners[sides], corners[following(sides)]])
    count, used, room = len(flat), len(corners), np.zeros(6 * len(points), np.int64)
    flat, corners, twins = np.concatenate([flat, points]), np.append(corners, room), np.append(twins, room)
    count, used = _add(flat, corners, twins, count, used, ends)
    return flat[:count], corners[:used], twins[:used]


@compiled
def _add(
    flat: np.ndarray, corners: np.ndarray, twins: np.ndarray, count: int, used: int, ends: np.ndarray
) -> tuple[int, int]:
    doubtful = list(range(used))
    _settle(flat, corners, twins, doubtful)
    first, near = count, 0
    for index in range(len(ends)):
        flat[count, 0], flat[count, 1] = flat[first + index, 0], flat[first + index, 1]
        side, start, end = ends[index, 0], ends[index, 1], ends[index, 2]
        found = _holder(flat, corners, twins, used, count, near if side == OUTLINE else side - side % 3)
        if found == OUTLINE:
            continue
        a, b, c = corners[found], corners[found + 1], corners[found + 2]
        if side != OUTLINE and not (start in (a, b, c) and end in (a, b, c)):
            continue
        corners[used], corners[used + 1], corners[used + 2] = b, c, count
        corners[used + 3], corners[used + 4], corners[used + 5] = c, a, count
        corners[found + 2] = count
        _pair(twins, used, twins[found + 1])
        _pair(twins, used + 3, twins[found + 2])
        _pair(twins, found + 1, used + 2)
        _pair(twins, used + 1, used + 5)
        _pair(twins, used + 4, found + 2)
        for each in (found, used, used + 3):
            doubtful.append(each)
        _settle(flat, corners, twins, doubtful)
        count, used, near = count + 1, used + 6, found
    return count, used


@compiled
def _holder(flat: np.ndarray, corners: np.ndarray, twins: np.ndarray, used: int, point: int, near: int) -> int:
    """The first side of the triangle that holds the point: by a walk from `near`, or if a hole bars it, by a search."""
    walking = True
    for step in range(2 * used // 3):
        if walking and (near == OUTLINE or step == used // 3):
            walking, near = False, 0
        beyond = OUTLINE
        for side in range(near, near + 3):
            if _turn(flat, corners[side], corners[_next(side)], point) < 0:
                beyond = side
        if beyond == OUTLINE:
            return near
        if walking:
            near = OUTLINE if twins[beyond] == OUTLINE else twins[beyond] - twins[beyond] % 3
        elif (near := near + 3) == used:
            break
    return OUTLINE


@compiled
def _settle(flat: np.ndarray, corners: np.ndarray, twins: np.ndarray, doubtful: list[int]) -> None:
    """Flips each doubtful side that is the wrong diagonal of its two triangles, and then doubts their other sides."""
    while len(doubtful):
        side = doubtful.pop()
        twin = twins[side]
        if twin == OUTLINE:
            continue
        before, twin_before = _next(_next(side)), _next(_next(twin))
        a, b, c, d = corners[side], corners[twin], corners[before], corners[twin_before]
        if _encircles(flat, a, b, c, d) and _turn(flat, c, a, d) > 0 and _turn(flat, d, b, c) > 0:
            corners[side], corners[twin] = d, c
            outer, twin_outer = twins[before], twins[twin_before]
            _pair(twins, side, twin_outer)
            _pair(twins, twin, outer)
            _pair(twins, before, twin_before)
            for each in (side, twin, _next(side), _next(twin)):
                doubtful.append(each)


@compiled
def _next(side: int) -> int:
    return side - 2 if side % 3 == 2 else side + 1


@compiled
def _pair(twins: np.ndarray, side: int, twin: int) -> None:
    twins[side] = twin
    if twin != OUTLINE:
        twins[twin] = side


@compiled
def _turn(flat: np.ndarray, a: int, b: int, c: int) -> float:
    """Positive if the three run anticlockwise, and zero if they are in line."""
    ax, ay, bx, by = flat[a, 0] - flat[c, 0], flat[a, 1] - flat[c, 1], flat[b, 0] - flat[c, 0], flat[b, 1] - flat[c, 1]
    twice_area = ax * by - ay * bx
    return twice_area if abs(twice_area) > ROUNDING * (ax * ax + ay * ay + bx * bx + by * by) else 0.0


@compiled
def _encircles(flat: np.ndarray, a: int, b: int, c: int, d: int) -> bool:
    ax, ay, bx, by = flat[a, 0] - flat[d, 0], flat[a, 1] - flat[d, 1], flat[b, 0] - flat[d, 0], flat[b, 1] - flat[d, 1]
    cx, cy = flat[c, 0] - flat[d, 0], flat[c, 1] - flat[d, 1]
    aa, bb, cc = ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy
    size = aa * (abs(bx * cy) + abs(by * cx)) + bb * (abs(cx * ay) + abs(cy * ax)) + cc * (abs(ax * by) + abs(ay * bx))
    return bool(aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx) > ROUNDING * size)
