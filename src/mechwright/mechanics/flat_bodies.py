"""Rigid bodies in a plane, on a tree of hinges and slides, and the gaps between them. Points are complex numbers."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from mechwright.mechanics.contours import Segment

__all__ = ["NO_PARENT", "Link", "Mechanism", "Shape", "arc_corners", "arc_steps", "corners_of", "cross", "dot"]

NO_PARENT = -1
"""The parent of a link that is carried by the frame."""

SAME_POINT = 1e-6  # mm
AT_CORNER = 1e-4  # mm
SHARP = math.radians(20)  # a polygon that turns by less at a corner stands for a curve
RUN = 16  # the most edges or discs that are sifted together
LONGEST_RUN = 40.0  # times the usual spacing, which keeps the circle round a run small


def cross(a: np.ndarray | complex, b: np.ndarray | complex) -> np.ndarray:
    """The cross product of vectors given as x + iy."""
    return np.asarray((np.conj(a) * b).imag)


def dot(a: np.ndarray | complex, b: np.ndarray | complex) -> np.ndarray:
    """The dot product of vectors given as x + iy."""
    return np.asarray((np.conj(a) * b).real)


@dataclass(frozen=True)
class Shape:
    """The union of a polygon, which runs anticlockwise, and of exact `discs`, each a centre and a radius."""

    corners: Sequence[complex] = ()
    discs: Sequence[tuple[complex, float]] = ()

    def curvature(self, point: complex) -> float:
        """In 1/mm, at a point of the outline: negative in a hollow, and infinite on a corner that turns by over 20°."""
        for centre, radius in self.discs:
            if not self.corners or abs(abs(point - centre) - radius) < AT_CORNER:
                return 1 / radius
        corners = np.array(self.corners)
        runs = np.roll(corners, -1) - corners
        shares = np.clip(dot(runs, point - corners) / abs(runs) ** 2, 0, 1)
        edge = int(abs(corners + shares * runs - point).argmin())
        following = (edge + 1) % len(corners)
        turns = {end: cmath.phase(runs[end] / runs[end - 1]) for end in (edge, following)}
        for end, turn in turns.items():
            if abs(corners[end] - point) < AT_CORNER:
                return math.inf if turn > SHARP else float(2 * turn / (abs(runs[end]) + abs(runs[end - 1])))
        return float(sum(turn for turn in turns.values() if abs(turn) <= SHARP) / 2 / abs(runs[edge]))


def corners_of(polygon: shapely.Geometry) -> list[complex]:
    """A polygon's corners for a `Shape`: anticlockwise, and without repeats."""
    ring = shapely.geometry.polygon.orient(polygon.simplify(1e-9)).exterior
    return [complex(x, y) for x, y in ring.coords[:-1]]


def arc_steps(sweep: float, radius: float, error: float) -> int:
    """How many chords keep within `error` mm of an arc of `sweep` radians."""
    return math.ceil(abs(sweep) / (2 * math.acos(1 - error / radius)))


def arc_corners(arc: Segment, error: float) -> list[complex]:
    """The corners between the ends of an arc of an anticlockwise outline, for a polygon that leaves all of it inside.

    A round is followed by its tangents and a hollow by its chords, to within about `error` mm.
    """
    steps = arc_steps(arc.sweep, arc.radius, error)
    if arc.sweep > 0:
        shares, stretch = (np.arange(steps) + 0.5) / steps, 1 / math.cos(arc.sweep / steps / 2)
    else:
        shares, stretch = np.arange(1, steps) / steps, 1.0
    return [arc.centre + stretch * (arc.point(share) - arc.centre) for share in shares]


@dataclass(frozen=True)
class Link:
    """One degree of freedom: a slide in mm along the unit `direction`, or with no direction a hinge, in radians.

    Its frame stands at `origin` in its parent's, turned by the unit `facing`. `size` is how far its points typically
    travel for one unit, and `drag` how much it resists that. Shapes of one `team` are known never to meet.
    `friction` is that of its discs on another link's, where both have any.
    """

    parent: int = NO_PARENT
    origin: complex = 0j
    direction: complex = 0j
    facing: complex = 1 + 0j
    low: float = -math.inf
    high: float = math.inf
    size: float = 1.0
    shape: Shape = field(default_factory=Shape)
    team: int = 0
    drag: float = 1.0
    friction: float = 0.0


@dataclass(frozen=True)
class Gaps:
    """Places where two shapes are near. `normals` push the link `first` off `second`, at `points` on `first`.

    A negative width is an overlap. `radii` are those of the two discs there, and zero on a polygon.
    """

    first: np.ndarray
    second: np.ndarray
    points: np.ndarray
    normals: np.ndarray
    widths: np.ndarray
    radii: np.ndarray

    def __getitem__(self, which: np.ndarray) -> "Gaps":
        return Gaps(*(values[which] for values in vars(self).values()))


class _Runs:
    """Neighbours on one link, RUN at a time, each run in a circle. Item i lies within `radii[i]` of `centres[i]`."""

    def __init__(self, links: np.ndarray, centres: np.ndarray, radii: np.ndarray) -> None:
        runs, spacing = [], abs(centres - np.roll(centres, 1))
        stretches = np.cumsum(spacing) // max(LONGEST_RUN * np.median(spacing), SAME_POINT)
        for link in np.unique(links):
            items = np.flatnonzero(links == link)
            for close in np.split(items, 1 + np.flatnonzero(np.diff(stretches[items]))):
                runs += [close[start : start + RUN] for start in range(0, len(close), RUN)]
        self.members = np.array([np.resize(run, RUN) for run in runs], int).reshape(-1, RUN)
        self.filled = np.arange(RUN) < np.array([len(run) for run in runs])[:, None]
        self.links = links[self.members[:, 0]]
        self.centres = centres[self.members].mean(axis=1)
        self.radii = (abs(centres[self.members] - self.centres[:, None]) + radii[self.members]).max(axis=1)

    def opened(self, runs: np.ndarray, partners: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each member of these runs, and beside it the partner of its run."""
        row, column = np.nonzero(self.filled[runs])
        return self.members[runs[row], column], partners[row]


class Mechanism:
    """A parent comes before its children in `links`. A `state` holds one value for each link."""

    def __init__(self, links: Sequence[Link]) -> None:
        self.links = links
        self.low, self.high, self.sizes, self._directions, self._teams = (
            np.array([getattr(link, name) for link in links]) for name in ("low", "high", "size", "direction", "team")
        )
        self.drags, self.frictions = np.array([(link.drag, link.friction) for link in links]).T
        self.moved_by = np.eye(len(links))  # a row for each link, with a one for itself and each link that it rides on
        discs: list[tuple[int, complex, float]] = []
        edges = [np.empty((4, 0), complex)]
        for index, link in enumerate(links):
            if link.parent != NO_PARENT:
                self.moved_by[index] += self.moved_by[link.parent]
            corners = np.array(link.shape.corners, complex)
            before, after = np.roll(corners, 1), np.roll(corners, -1)
            edges.append(np.array([np.full(len(corners), index), before, corners, after]))
            # A corner that stands out is a disc with no radius, unless a true disc covers it.
            proud = cross(corners - before, after - corners) > 0
            for centre, radius in link.shape.discs:
                proud &= abs(corners - centre) > radius + SAME_POINT
                discs.append((index, centre, radius))
            discs += [(index, corner, 0.0) for corner in corners[proud]]
        self._disc_links, self._centres, self._radii = map(np.array, zip(*discs, strict=True))
        owners, *self._edges = np.concatenate(edges, axis=1)
        self._edge_links = owners.real.astype(int)
        _, starts, ends = self._edges
        self._disc_runs = _Runs(self._disc_links, self._centres, self._radii)
        self._middles, self._half_lengths = (starts + ends) / 2, abs(ends - starts) / 2
        self._edge_runs = _Runs(self._edge_links, self._middles, self._half_lengths)

    def frames(self, state: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each link's origin, and the unit that turns its points."""
        origins, turns = np.zeros(len(state), complex), np.ones(len(state), complex)
        for index, (link, value) in enumerate(zip(self.links, state.tolist(), strict=True)):
            origin, turn = (0j, 1 + 0j) if link.parent == NO_PARENT else (origins[link.parent], turns[link.parent])
            origins[index] = origin + turn * (link.origin + link.facing * link.direction * value)
            turns[index] = turn * link.facing * (1 if link.direction else complex(math.cos(value), math.sin(value)))
        return origins, turns

    def efforts(self, state: np.ndarray, gaps: Gaps, forces: np.ndarray) -> np.ndarray:
        """What each force between two links does at each joint: a row of moments about hinges, forces along slides.

        For the unit normals, that is also how fast each gap opens as the joint moves.
        """
        origins, turns = self.frames(state)
        moments = cross(gaps.points[:, None] - origins, forces[:, None])
        pushes = dot(turns * self._directions, forces[:, None])
        return np.where(self._directions == 0, moments, pushes) * (
            self.moved_by[gaps.first] - self.moved_by[gaps.second]
        )

    def gaps(self, state: np.ndarray, reach: float) -> Gaps:
        """Every gap under `reach` between shapes of different teams. Overlaps must be shallow."""
        origins, turns = self.frames(state)
        centres = origins[self._disc_links] + turns[self._disc_links] * self._centres
        found = zip(self._between_discs(centres), self._to_edges(centres, origins, turns, reach), strict=True)
        disc, other, normals, distances, other_radii = (np.concatenate(both) for both in found)
        radii = self._radii[disc]
        points, widths = centres[disc] - radii * normals, distances - radii - other_radii
        gaps = Gaps(self._disc_links[disc], other, points, normals, widths, np.column_stack([radii, other_radii]))
        return gaps[widths < reach]

    def _between_discs(self, centres: np.ndarray) -> tuple[np.ndarray, ...]:
        rounds = np.flatnonzero(self._radii)
        teams = self._teams[self._disc_links[rounds]]
        a, b = rounds[np.array(np.nonzero(teams[:, None] < teams))]
        apart = centres[a] - centres[b]
        return a, self._disc_links[b], apart / abs(apart), abs(apart), self._radii[b]

    def _to_edges(
        self, centres: np.ndarray, origins: np.ndarray, turns: np.ndarray, reach: float
    ) -> tuple[np.ndarray, ...]:
        """From each disc to every edge that it stands square to, and to every corner that it lies off."""
        disc, edge = self._neighbours(centres, origins, turns, reach)
        links = self._edge_links[edge]
        before, start, end = (origins[links] + turns[links] * points[edge] for points in self._edges)
        offset, run = centres[disc] - start, end - start
        share = dot(run, offset) / abs(run) ** 2
        square = (share >= 0) & (share <= 1)
        off_corner = (share < 0) & (dot(start - before, offset) > 0)
        side = np.where(cross(start - before, run) > 0, 1, -1)  # what lies off a hollow corner is inside
        outward = -1j * run / abs(run)
        normals = np.where(square, outward, side * np.exp(1j * np.angle(offset)))
        distances = dot(normals, offset)

        # A point is behind the far edges of a shape too. It is inside only if it is behind the nearest.
        unsigned = abs(offset - np.clip(share, 0, 1) * run)
        pairs = np.unique(disc * len(self.links) + links, return_inverse=True)[1]
        nearest = np.full(len(pairs), np.inf)
        np.minimum.at(nearest, pairs, unsigned)
        keep = (square | off_corner) & ((distances >= 0) | (unsigned <= nearest[pairs] + SAME_POINT**2))
        keep &= unsigned <= self._radii[disc] + reach
        return disc[keep], links[keep], normals[keep], distances[keep], np.zeros(keep.sum())

    def _neighbours(
        self, centres: np.ndarray, origins: np.ndarray, turns: np.ndarray, reach: float
    ) -> tuple[np.ndarray, np.ndarray]:
        """Pairs of a disc and an edge of another team, among them all that are within `reach` of each other."""
        discs, edges = self._disc_runs, self._edge_runs
        of_discs, of_edges = (origins[runs.links] + turns[runs.links] * runs.centres for runs in (discs, edges))
        ours, theirs = shapely.STRtree(_spans(of_edges, edges.radii)).query(_spans(of_discs, discs.radii + reach))
        rivals = self._teams[discs.links[ours]] != self._teams[edges.links[theirs]]
        disc, run = discs.opened(ours[rivals], theirs[rivals])
        near = abs(centres[disc] - of_edges[run]) <= self._radii[disc] + edges.radii[run] + reach
        edge, disc = edges.opened(run[near], disc[near])
        links = self._edge_links[edge]
        apart = centres[disc] - origins[links] - turns[links] * self._middles[edge]
        near = abs(apart) <= self._radii[disc] + self._half_lengths[edge] + reach
        return disc[near], edge[near]


def _spans(centres: np.ndarray, radii: np.ndarray) -> np.ndarray:
    """The diagonal of the square round each circle."""
    ends = centres[:, None] + radii[:, None] * np.array([-1 - 1j, 1 + 1j])
    return np.asarray(shapely.linestrings(ends.view(float).reshape(-1, 2, 2)))
