"""Points of the plane, as (x, y) or as x + iy, and ranges along one axis."""

import math

__all__ = ["arc_middle"]

Point = tuple[float, float]
"""(x, y) in mm."""

Span = tuple[float, float]
"""The two ends of a range along one axis, in mm."""


def polar(length: float, angle: float, origin: Point = (0.0, 0.0)) -> Point:
    """The point at `length` from `origin`, `angle` degrees from +X."""
    return (origin[0] + length * math.cos(math.radians(angle)), origin[1] + length * math.sin(math.radians(angle)))


def centred(length: float, about: float = 0.0) -> Span:
    """The span of this length whose middle is at `about`."""
    return (about - length / 2, about + length / 2)


def as_complex(point: Point | complex) -> complex:
    """The point as x + iy."""
    return complex(*point) if isinstance(point, tuple) else complex(point)


def arc_middle(centre: complex, start: complex, end: complex) -> complex:
    """The point halfway along the shorter arc from `start` to `end` about `centre`."""
    outward = start + end - 2 * centre
    return centre + outward * abs(start - centre) / abs(outward)


def arc_centre(start: complex, via: complex, end: complex) -> complex:
    """The centre of the circle through three points."""
    ratio = (end - start) / (via - start)
    return start + (via - start) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
