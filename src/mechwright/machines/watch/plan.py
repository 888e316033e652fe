"""Geometry in the movement's plan. Points are x + iy, and angles degrees."""

import cmath
import math

import numpy as np
import shapely

import mechwright as mw


def polar(radius: float, degrees: float) -> complex:
    return cmath.rect(radius, math.radians(degrees))


def bearing(point: complex) -> float:
    return math.degrees(cmath.phase(point))


def xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def disc(centre: complex, radius: float) -> shapely.Polygon:
    return shapely.Point(xy(centre)).buffer(radius, quad_segs=32)


def corners(outline: mw.Outline, chords: int = 8) -> np.ndarray:
    """The outline's points, with so many chords to an arc."""
    return mw.outline_points(outline, chords) @ (1, 1j)


def windows(spokes: int, hub: float, rim: float, width_at_hub: float, width_at_rim: float) -> list[mw.Outline]:
    """The openings of a wheel between two radii. Its spokes are straight, and the first lies on +X."""
    pitch = 360 / spokes
    inner, outer = (math.degrees(math.asin(width / 2 / at)) for width, at in ((width_at_hub, hub), (width_at_rim, rim)))
    return [
        [*mw.arc(rim, spoke + outer, spoke + pitch - outer), *mw.arc(hub, spoke + pitch - inner, spoke + inner)]
        for spoke in (number * pitch for number in range(spokes))
    ]


def region(points: np.ndarray) -> shapely.Polygon:
    return shapely.Polygon(np.column_stack([points.real, points.imag]))
