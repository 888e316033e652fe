"""Where rigid bodies stand when pins and slides join them, with open chains and closed loops alike.

A body's position is a 4 × 4 displacement from where it was drawn. Every tie says that vectors fixed in two bodies
coincide, and Levenberg-Marquardt steps close all ties at once. Redundant ties, which every planar loop has, do no harm.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial.transform import Rotation

CLOSED = 1e-11  # of the linkage's size
MOST_ITERATIONS = 100
LEAST_DAMPING = 1e-12
LEAST_GAIN = 1e-5  # share of the miss: an iteration that gains less has found the nearest that the ties can come
STARTS = 24  # ways of laying out the bodies from which the first closing is sought
FIRM = 0.03  # a linkage this firm goes a whole stride in one step
LEAST_STEP = 0.005  # strides
LAST_BIT = 1e-12  # strides
RANK_TOLERANCE = 1e-7

Values = tuple[float, ...]


@dataclass(frozen=True, eq=False)
class End:
    """One side of a tie: a body by its number, or None for one that is given, and a point on it.

    `carried` takes the joints' values, and says how the end has moved by other means than the linkage.
    """

    body: int | None
    point: np.ndarray
    carried: Callable[[Values], np.ndarray] | None = None


@dataclass(frozen=True, eq=False)
class Tie:
    """A pin along the unit vector `axis`, or a slide along it. The joint numbered `driver` moves it."""

    a: End
    b: End
    axis: np.ndarray
    slides: bool = False
    driver: int | None = None


class OpenLoopError(Exception):
    """At these joint values the bodies cannot meet. `gap` is about how far they miss by, in mm."""

    def __init__(self, values: Values, gap: float, ties: list[int]) -> None:
        self.values, self.gap, self.ties = values, gap, ties


@dataclass(frozen=True, eq=False)
class _State:
    """The bodies' positions at these values, and where they stood `step` strides earlier."""

    values: Values
    here: np.ndarray
    before: np.ndarray
    step: float
    firmness: float


class Linkage:
    """Follows the branch that lies nearest to how the bodies were drawn, from `rest` in steps of `strides`."""

    def __init__(self, ties: Sequence[Tie], bodies: int, rest: Values, strides: Values, size: float) -> None:
        self.ties, self.bodies, self.rest, self.strides, self.size = ties, bodies, np.array(rest), strides, size
        self.change_points: list[Values] = []
        """Joint values, among those passed so far, at which the linkage could go on in two ways."""
        drawn = self._assembled(rest)
        self._stations = {(0,) * len(rest): _State(rest, drawn, drawn, 1.0, self._firmness(drawn, rest))}

    def positions(self, values: Values) -> np.ndarray:
        """Every body's displacement. It depends on the values alone, not on what was asked before."""
        return self._advanced(self._station(np.trunc((values - self.rest) / self.strides).astype(int)), values).here

    def loose_bodies(self) -> list[int]:
        """Those that can still move at rest, with every joint held."""
        _, slopes = self._equations(self.positions(tuple(self.rest)), tuple(self.rest))
        _, strengths, ways = np.linalg.svd(slopes)
        free = ways[int((strengths > RANK_TOLERANCE * strengths.max()).sum()) :]
        return np.flatnonzero(np.abs(free).reshape(-1, self.bodies, 6).sum(axis=(0, 2)) > 1e-4).tolist()

    def _station(self, station: np.ndarray) -> _State:
        path = [station]
        while tuple(path[-1]) not in self._stations:
            path.append(path[-1] - np.sign(path[-1]))
        for step in path[-2::-1]:
            last = self._stations[tuple(step - np.sign(step))]
            self._stations[tuple(step)] = self._advanced(last, tuple(self.rest + step * self.strides))
        return self._stations[tuple(station)]

    def _advanced(self, state: _State, goal: Values) -> _State:
        """Two branches lie about as far apart as the linkage is firm, so the steps shrink where it is not."""
        while (left := float(np.abs(np.subtract(goal, state.values) / self.strides).max(initial=0))) > LAST_BIT:
            step = min(left, max(LEAST_STEP, state.firmness / FIRM))
            values = goal if step == left else tuple(state.values + np.subtract(goal, state.values) * step / left)
            here = self._closed(_onward(state.before, state.here, step / state.step), values)
            last = (state.here, step) if step > LEAST_STEP / 2 else (state.before, state.step + step)
            state = _State(values, here, *last, self._firmness(here, values))
            if state.firmness < FIRM * LEAST_STEP:
                self.change_points.append(values)
        return state

    def _firmness(self, positions: np.ndarray, values: Values) -> float:
        """The least that the ties resist a movement. It is zero where two branches meet."""
        return float(np.linalg.svd(self._equations(positions, values)[1], compute_uv=False)[-1])

    def _assembled(self, rest: Values) -> np.ndarray:
        found, misses = [], []
        for start in self._starts():
            try:
                found.append(self._closed(start, rest))
            except OpenLoopError as miss:
                misses.append(miss)
        if not found:
            raise min(misses, key=lambda miss: miss.gap)
        return min(
            found, key=lambda each: round(float((Rotation.from_matrix(each[:, :3, :3]).magnitude() ** 2).sum()), 6)
        )

    def _starts(self) -> Iterator[np.ndarray]:
        """As drawn, and then with each body swung about one of its pins."""
        drawn, chance = np.tile(np.eye(4), (self.bodies, 1, 1)), np.random.default_rng(0)
        yield drawn
        for _ in range(STARTS if len(self.ties) > self.bodies else 1):
            start = drawn.copy()
            for tie in self.ties:
                if tie.b.body is not None and not tie.slides:
                    start[tie.b.body] = _turn(tie.axis * chance.uniform(-math.pi, math.pi), tie.b.point)
                    start[tie.b.body, :3, 3] -= start[tie.b.body, :3, :3] @ tie.b.point
            yield start

    def _closed(self, start: np.ndarray, values: Values) -> np.ndarray:
        positions = start
        misses, slopes = self._equations(positions, values)
        damping = 1.0
        for _ in range(MOST_ITERATIONS):
            if (miss := float(np.linalg.norm(misses))) < CLOSED * self.size:
                return positions
            stiffness = slopes.T @ slopes + (damping * (miss / self.size) ** 2 + LEAST_DAMPING) * np.eye(
                slopes.shape[1]
            )
            twists = np.linalg.solve(stiffness, -slopes.T @ misses).reshape(-1, 2, 3)
            tried = np.array([_turn(turn / self.size, shift) for shift, turn in twists]) @ positions
            left, new_slopes = self._equations(tried, values)
            gain = 1 - np.linalg.norm(left) / miss
            if gain > 0:
                positions, misses, slopes = tried, left, new_slopes
            if abs(gain) < LEAST_GAIN:
                break
            damping *= 0.3 if gain > 0 else 10
        apart = np.linalg.norm(misses.reshape(len(self.ties), -1), axis=1)
        raise OpenLoopError(values, float(apart.sum()), np.flatnonzero(apart > 1e-3 * apart.max()).tolist())

    def _equations(self, positions: np.ndarray, values: Values) -> tuple[np.ndarray, np.ndarray]:
        """How far each tie's point and two directions miss, and how that changes as each body shifts and turns."""
        misses, slopes = np.zeros((len(self.ties), 3, 3)), np.zeros((len(self.ties), 3, 3, self.bodies, 6))
        for row, tie in enumerate(self.ties):
            a, b = (_moved(end, positions, values) for end in (tie.a, tie.b))
            point, across = tie.a.point, _crossing(tie.axis)[np.abs(tie.axis).argmin()]
            across = turned = across * self.size / np.linalg.norm(across)
            if tie.slides:
                along = (np.linalg.inv(a) @ b @ (*tie.b.point, 1))[:3] - point
                point = point + tie.axis * (along @ tie.axis if tie.driver is None else values[tie.driver])
            elif tie.driver is not None:
                turned = _turn(tie.axis * math.radians(values[tie.driver]), np.zeros(3))[:3, :3] @ across
            else:
                across = turned = np.zeros(3)
            for sign, end, place, own in ((1, tie.a, a, (point, turned)), (-1, tie.b, b, (tie.b.point, across))):
                vectors = np.array([own[0], tie.axis * self.size, own[1]]) @ place[:3, :3].T
                vectors[0] += place[:3, 3]
                misses[row] += sign * vectors
                if end.body is not None:
                    slopes[row, 0, :, end.body, :3] += sign * np.eye(3)
                    slopes[row, :, :, end.body, 3:] -= sign / self.size * np.array([*map(_crossing, vectors)])
            if tie.slides and tie.driver is None:  # the point is free to run along the slide
                way = a[:3, :3] @ tie.axis
                slopes[row, 0] -= np.einsum("i,j,jkl->ikl", way, way, slopes[row, 0])
        return misses.ravel(), slopes.reshape(misses.size, -1)


def _moved(end: End, positions: np.ndarray, values: Values) -> np.ndarray:
    body = np.eye(4) if end.body is None else positions[end.body]
    return body @ end.carried(values) if end.carried else body


def _crossing(vector: np.ndarray) -> np.ndarray:
    """The matrix that takes the cross product with this vector."""
    x, y, z = vector
    return np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])


def _turn(rotation: np.ndarray, shift: np.ndarray) -> np.ndarray:
    """By Rodrigues' formula, about the origin. SciPy's is ten times slower on one rotation."""
    matrix, angle = np.eye(4), math.hypot(*rotation)
    if angle:
        cross = _crossing(rotation / angle)
        matrix[:3, :3] += math.sin(angle) * cross + 2 * math.sin(angle / 2) ** 2 * cross @ cross
    matrix[:3, 3] = shift
    return matrix


def _onward(before: np.ndarray, here: np.ndarray, share: float) -> np.ndarray:
    """Carries the last movement on, which keeps a parallelogram on its branch where its links fall into line."""
    moves = here @ np.linalg.inv(before)
    turns = Rotation.from_matrix(moves[:, :3, :3]).as_rotvec()
    onward = [_turn(share * turn, share * move[:3, 3]) for turn, move in zip(turns, moves, strict=True)]
    return np.array(onward) @ here
