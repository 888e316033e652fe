"""Outlines that many parts share. Each runs anticlockwise; lengths are mm and angles degrees from +X."""

import cmath
import math
from itertools import pairwise

from mechwright.errors import InputError
from mechwright.mechanics.outline import Arc, Vertex
from mechwright.mechanics.plane import Point, Span, as_complex, centred, polar


def rectangle(x: Span, y: Span, radius: float = 0.0) -> list[Vertex]:
    """The rectangle over two spans, with its corners rounded to `radius`."""
    return [(x[0], y[0], radius), (x[1], y[0], radius), (x[1], y[1], radius), (x[0], y[1], radius)]


def square(across_flats: float) -> list[Vertex]:
    """A square about the origin, whose flats face X and Y."""
    return rectangle(centred(across_flats), centred(across_flats))


def hexagon(across_flats: float) -> list[Vertex]:
    """A hexagon about the origin, with a corner on +X."""
    return [polar(across_flats / math.sqrt(3), 60 * corner) for corner in range(6)]


def arc(radius: float, start: float, end: float, centre: Point | complex = (0.0, 0.0)) -> list[Vertex]:
    """A stretch of an outline: the point at the angle `start` on a circle, and the arc from it to the angle `end`."""
    first, via, last = (
        as_complex(centre) + cmath.rect(radius, math.radians(angle)) for angle in (start, (start + end) / 2, end)
    )
    return [first, Arc(via, last)]


def sector(inner: float, outer: float, start: float, end: float, centre: Point | complex = (0.0, 0.0)) -> list[Vertex]:
    """The part of a ring between two radii and two angles. An `inner` of 0 gives a slice."""
    return [*arc(outer, start, end, centre), *(arc(inner, end, start, centre) if inner else [as_complex(centre)])]


def slot(start: Point | complex, end: Point | complex, width: float) -> list[Vertex]:
    """A straight slot with round ends, which are centred on `start` and `end`."""
    return belt((start, width / 2), (end, width / 2))


def belt(*circles: tuple[Point | complex, float]) -> list[Vertex]:
    """The outline of a taut belt that runs anticlockwise round circles, each a (centre, radius).

    A circle of negative radius presses in from outside, and one of no radius makes a sharp corner.
    Raises InputError where two neighbours have no common tangent.
    """
    if len(circles) < 2:
        raise InputError("a belt needs at least two circles")
    pulleys = [(as_complex(centre), radius) for centre, radius in circles]
    normals = []
    for number, ((start, first), (end, second)) in enumerate(pairwise([*pulleys, pulleys[0]]), 1):
        if abs(first - second) >= (span := abs(end - start)):
            raise InputError(f"a belt has no straight run from circle {number} to the next, {span:.4g} mm away")
        normals.append((end - start) / span * cmath.rect(1, -math.acos((first - second) / span)))
    outline: list[Vertex] = []
    for (centre, radius), (arriving, leaving) in zip(pulleys, pairwise([normals[-1], *normals]), strict=True):
        outline.append(centre + radius * arriving)
        if radius and not cmath.isclose(arriving, leaving):
            turn = cmath.phase(leaving / arriving) % math.copysign(math.tau, radius)
            outline.append(Arc(centre + radius * arriving * cmath.rect(1, turn / 2), centre + radius * leaving))
    return outline
