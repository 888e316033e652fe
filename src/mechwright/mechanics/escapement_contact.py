"""How far one flat outline can turn before it meets another. Points are complex numbers, angles degrees."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
import shapely.affinity
from shapely.geometry.base import BaseGeometry

from mechwright.mechanics.outline import Outline, segments

__all__ = ["Piece", "flattened", "free_turns", "polar", "span_near"]

ARC_STEP = 6.0
FIRST_TURN = -179.87654321  # where the count of buried corners starts: no drawn contact falls on such an angle


def polar(radius: float, degrees: float) -> complex:
    """The point at `radius` and `degrees` from +X, as x + iy."""
    return cmath.rect(radius, math.radians(degrees))


def flattened(outline: Outline) -> shapely.Polygon:
    """The outline as a polygon, with chords for its arcs."""
    points: list[complex] = []
    for segment in segments(outline):
        chords = max(1, math.ceil(math.degrees(abs(segment.sweep)) / ARC_STEP))
        points += [segment.point(index / chords) for index in range(chords)]
    return shapely.Polygon([(point.real, point.imag) for point in points])


@dataclass(frozen=True, eq=False)
class Piece:
    """A region that turns about `axis`, as it lies when its angle is zero."""

    region: BaseGeometry
    axis: complex = 0j

    @cached_property
    def edges(self) -> np.ndarray:
        """Each edge's start and end, in two rows, with the material on its left."""
        polygons = map(shapely.geometry.polygon.orient, shapely.get_parts(self.region))
        rings = [shapely.get_coordinates(ring) @ (1, 1j) for ring in shapely.get_rings(list(polygons))]
        return np.hstack([(ring[:-1], ring[1:]) for ring in rings])

    def turned(self, points: np.ndarray, angle: float) -> np.ndarray:
        return self.axis + (points - self.axis) * polar(1, angle)

    def at(self, angle: float) -> BaseGeometry:
        return shapely.affinity.rotate(self.region, angle, (self.axis.real, self.axis.imag))

    def holds(self, points: np.ndarray, angle: float) -> int:
        """How many of the points lie inside when it stands at this angle."""
        own = self.turned(points, -angle)
        return int(shapely.contains_xy(self.region, own.real, own.imag).sum())

    def grown(self, gap: float) -> "Piece":
        return Piece(self.region.buffer(gap, quad_segs=3), self.axis)


def free_turns(moving: Piece, other: Piece, other_angle: float = 0.0) -> np.ndarray:
    """The spans of `moving`'s angle, as rows of (low, high), in which no corner of either lies inside the other.

    Every corner runs on a circle as seen from the other piece, so its crossings of the edges are exact. The spans
    cover a turn and a half to each side. A spike that has passed right through the other piece also counts as free, so
    follow a span from a place that is known to be clear.
    """
    standing = other.turned(other.edges, other_angle)
    own, others = moving.edges - moving.axis, standing - moving.axis
    own_turns, own_signs = _crossings(own[0], others)
    other_turns, other_signs = _crossings(others[0], own)
    turns = (np.concatenate([own_turns, -other_turns]) - FIRST_TURN) % 360 + FIRST_TURN
    order = np.argsort(turns)
    buried = other.holds(moving.turned(moving.edges[0], FIRST_TURN), other_angle) + moving.holds(
        standing[0], FIRST_TURN
    )
    counts = buried + np.cumsum(np.concatenate([own_signs, -other_signs])[order])
    bounds = np.concatenate([[-np.inf], *(turns[order] + lap for lap in (-360, 0, 360)), [np.inf]])
    free = np.concatenate([[buried], np.tile(counts, 3)]) == 0
    return np.column_stack([bounds[:-1], bounds[1:]])[free]


def span_near(spans: np.ndarray, angle: float, reach: float) -> tuple[float, float] | None:
    """The span that holds the angle, or else the nearest within `reach`."""
    away = np.maximum(spans[:, 0] - angle, angle - spans[:, 1])
    if not len(spans) or away.min() > reach:
        return None
    low, high = spans[away.argmin()]
    return float(low), float(high)


def _crossings(corners: np.ndarray, edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The turns about the origin that bring a corner on to an edge: +1 where it goes in, −1 where it comes out."""
    start, run = edges[0], edges[1] - edges[0]
    foot = -(start * run.conj()).real / abs(run) ** 2
    nearest = abs(start + foot * run)
    radii, ends = abs(corners)[:, None], abs(edges)
    # Comparing radii, rather than places along the edge, counts a crossing at a shared end exactly once.
    start_outside, end_outside = ends[0] > radii, ends[1] > radii
    dips = start_outside & end_outside & (nearest < radii) & (foot > 0) & (foot < 1)
    turns, signs = [], []
    for sign, crosses in ((1, ~start_outside & end_outside), (-1, start_outside & ~end_outside)):
        corner, edge = np.nonzero(crosses | dips)
        half_chord = np.sqrt(np.maximum(radii[corner, 0] ** 2 - nearest[edge] ** 2, 0)) / abs(run[edge])
        place = start[edge] + (foot[edge] + sign * half_chord) * run[edge]
        turns.append(np.angle(place / corners[corner], deg=True))
        signs.append(np.full(len(corner), sign))
    return np.concatenate(turns), np.concatenate(signs)
