"""The one way to draw a flat outline: a list of points, rounded corners and arcs. It needs no CAD kernel."""

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from numbers import Complex, Real
from typing import Any, NamedTuple

import numpy as np

from mechwright.errors import InputError
from mechwright.mechanics.contours import Contour, Segment
from mechwright.mechanics.plane import Point

__all__ = ["backward", "segments"]

SAME_POINT = 1e-5  # mm: a shorter line is left out
GREATEST_RADIUS = 1e7  # mm: the kernel cannot place a flatter arc, which is drawn as a line
IN_LINE = 1e-9  # radians


class Arc(NamedTuple):
    """In an outline, the arc from the point before, through `via`, to `end`. A plain pair of points is one too."""

    via: Point | complex
    end: Point | complex


Corner = Point | tuple[float, float, float]
"""(x, y), or (x, y, radius) for a corner that is rounded between its two lines."""

Vertex = tuple[float, ...] | complex | tuple[Point | complex, Point | complex]
"""One entry of an outline: a point (x, y) or x + iy, a rounded corner (x, y, radius), or an `Arc`."""

Outline = Sequence[Vertex]
"""A closed loop in mm, either way round: points (x, y), rounded corners (x, y, radius) and arcs `Arc(via, end)`."""

_Entry = tuple[complex | None, complex, float]  # an arc's point on the way, the end, and a corner's radius


def segments(outline: Outline) -> Contour:
    """The outline's lines and arcs, from its first point on. Raises InputError for one that cannot be drawn."""
    steps = _rounded([_read(vertex) for vertex in outline])
    if steps and steps[0][0] is None:
        steps.append(steps.pop(0))
    here = start = steps[-1][1] if steps else 0j
    kept = []
    for via, end in steps:
        if via is not None or abs(end - here) > SAME_POINT:
            kept.append((via, here := end))
    if len(kept) < 2:
        raise InputError("an outline needs at least two lines or arcs to enclose anything")
    kept[-1] = (kept[-1][0], start)
    return tuple(_segment(before, via, end) for (_, before), (via, end) in pairwise([kept[-1], *kept]))


def outline_points(outline: Outline, chords: int = 8) -> np.ndarray:
    """The outline as an array of points (x, y), from its first point on, with so many chords to an arc."""
    return contour_points(segments(outline), chords)


def contour_points(contour: Contour, chords: int) -> np.ndarray:
    """Each segment's start, and the points that divide each arc into so many chords, as (x, y)."""
    start, end, sweep = (np.array(column)[:, None] for column in zip(*contour, strict=True))
    share, half = np.arange(chords) / chords, sweep / 2
    reach = share * np.sinc(share * half / np.pi) / np.sinc(half / np.pi)
    points = (start + (end - start) * reach * np.exp(1j * (share - 1) * half))[(sweep != 0) | (share == 0)]
    return np.column_stack([points.real, points.imag])


def end_of(vertex: Vertex) -> complex:
    """The point that an entry of an outline leads to, as x + iy."""
    return _read(vertex)[1]


def mapped(outline: Outline, move: Callable[[complex], complex]) -> list[Vertex]:
    """The outline with `move` applied to each point as x + iy. Corners keep their radii."""
    return [_written(via if via is None else move(via), move(end), radius) for via, end, radius in map(_read, outline)]


def flipped(outline: Outline, side: float = -1) -> list[Vertex]:
    """The outline mirrored in its second axis, or as it is if `side` is 1."""
    return mapped(outline, lambda point: complex(side * point.real, point.imag))


def backward(run: Outline) -> list[Vertex]:
    """A stretch of an outline that starts with a point, drawn from its end to its start."""
    entries = [_read(vertex) for vertex in run][::-1]
    if entries and entries[-1][0] is not None:
        raise InputError("a stretch that is mirrored or reversed must start with a point, not with an arc")
    vias = [None, *(via for via, _, _ in entries)]
    return [_written(via, end, radius) for via, (_, end, radius) in zip(vias, entries, strict=False)]


def symmetric(half: Outline) -> list[Vertex]:
    """The outline of this half and its mirror image in the second axis."""
    return [*half, *backward(flipped(half))]


def patterned(pitch: Outline, count: int, start: float = 0.0) -> list[Vertex]:
    """One pitch of an outline repeated anticlockwise round the origin, the first turned by `start` degrees."""
    entries = [_read(vertex) for vertex in pitch]
    turns = (cmath.rect(1, math.radians(start) + math.tau / count * index) for index in range(count))
    return [_written(via and via * turn, end * turn, radius) for turn in turns for via, end, radius in entries]


def _read(vertex: Any) -> _Entry:
    try:
        via, end, radius = _parsed(vertex)
    except (TypeError, ValueError):
        raise InputError(f"an outline takes (x, y), (x, y, radius) or Arc(via, end), not {vertex!r}") from None
    if not cmath.isfinite((via or 0) + end + radius):
        raise InputError(f"an outline's numbers must be finite, not {vertex!r}")
    return via, end, radius


def _parsed(vertex: Any) -> _Entry:
    if isinstance(vertex, complex):
        return None, vertex, 0.0
    if len(vertex) == 3:
        return None, complex(vertex[0], vertex[1]), float(vertex[2])
    first, second = vertex
    if isinstance(first, complex) and isinstance(second, complex):
        return first, second, 0.0
    if isinstance(first, Real) and isinstance(second, Real):
        return None, complex(first, second), 0.0
    via, end = (complex(point) if isinstance(point, Complex) else complex(*point) for point in vertex)
    return via, end, 0.0


def _written(via: complex | None, end: complex, radius: float) -> Vertex:
    if via is not None:
        return Arc(via, end)
    return (end.real, end.imag, radius) if radius else end


def _rounded(entries: list[_Entry]) -> list[tuple[complex | None, complex]]:
    """Each line's end, and each arc's point on the way and end. A rounded corner gives one of each."""
    steps: list[tuple[complex | None, complex]] = []
    setbacks = {index: _setback(entries, index) for index, entry in enumerate(entries) if entry[2]}
    for index, (via, point, radius) in enumerate(entries):
        if not radius or (setback := setbacks[index]) <= SAME_POINT:
            steps.append((via, point))
            continue
        ways = []
        for neighbour in ((index - 1) % len(entries), (index + 1) % len(entries)):
            side = entries[neighbour][1] - point
            if (needed := setback + setbacks.get(neighbour, 0.0)) > abs(side) + SAME_POINT:
                raise InputError(
                    f"a radius of {radius:g} does not fit the corner at {_named(point)}: "
                    f"the side to {_named(point + side)} is {abs(side):.4g} mm long, and needs {needed:.4g}"
                )
            ways.append(side / abs(side))
        back, ahead = ways
        crown = point + (back + ahead) / abs(back + ahead) * (math.hypot(setback, radius) - radius)
        steps += [(None, point + back * setback), (crown, point + ahead * setback)]
    return steps


def _setback(entries: list[_Entry], index: int) -> float:
    """How far from a rounded corner its arc meets each side."""
    (_, before, _), (_, point, radius), (via, after, _) = (
        entries[(index + step) % len(entries)] for step in (-1, 0, 1)
    )
    if radius < 0:
        raise InputError(f"the radius of the corner at {_named(point)} cannot be negative")
    if via is not None or min(abs(before - point), abs(after - point)) <= SAME_POINT:
        raise InputError(f"the corner at {_named(point)} can be rounded only between two lines")
    turn = abs(cmath.phase((after - point) / (point - before)))
    return radius * math.tan(turn / 2)


def _segment(start: complex, via: complex | None, end: complex) -> Segment:
    if via is None:
        return Segment(start, end)
    if start == via or via == end or abs(end - start) <= SAME_POINT / 100:
        raise InputError(f"the arc to {_named(end)} needs three different points")
    if abs(cmath.phase((end - via) / (via - start))) > math.pi - IN_LINE:
        raise InputError(f"the arc to {_named(end)} cannot pass through {_named(via)}, in line with its ends")
    arc = Segment.through(start, via, end)
    return arc if arc.radius <= GREATEST_RADIUS else Segment(start, end)


def _named(point: complex) -> str:
    return f"({round(point.real, 6) + 0:g}, {round(point.imag, 6) + 0:g})"
