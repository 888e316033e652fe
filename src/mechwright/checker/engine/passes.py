"""The distinct relative placements at which two parts pass near each other during a sweep."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from hashlib import blake2b
from typing import TypeVar

import numpy as np

from mechwright.checker.engine.body import Body
from mechwright.checker.engine.contact_query import ContactQuery, inverse
from mechwright.checker.engine.scene import MOST_POSES, SweepGrid, Track, spread
from mechwright.errors import InputError
from mechwright.model.node import Instance, Node
from mechwright.runtime.activity import working_on
from mechwright.runtime.cache import cached
from mechwright.runtime.shape_keys import DIGEST_BYTES

SAME_PLACEMENT = 1e-8  # mm, and radians
BOX_TESTS_AT_ONCE = 1 << 22
CACHED_ANSWERS = 100_000
_MIXERS = np.random.default_rng(0).integers(1, 2**63, 12, dtype=np.int64) | 1

Answer = TypeVar("Answer")


@dataclass(frozen=True, eq=False)
class Pass:
    """Placements of body `b` in the frame of body `a`.

    `poses` lists flat indexes into the pair's grid, and `placements` gives the row of `matrices` for each.
    The same two shapes in the same relative motion have equal keys, in this design or a later one.
    """

    a: Body
    b: Body
    matrices: np.ndarray
    poses: np.ndarray
    placements: np.ndarray
    key: Hashable

    def answer(self, examine: Callable[..., Answer], *terms: Hashable) -> Answer:
        """`examine(self, *terms)`, worked out once for all passes with this key. It may depend on nothing else."""
        return _pass_answer(self, examine, terms)

    def query(self, placement: int) -> ContactQuery:
        return ContactQuery(self.a, self.b, self.matrices[placement])

    def within(self, gap: float, placement: int) -> bool:
        return self.query(placement).within(gap)

    def collides(self, placement: int) -> bool:
        return self.query(placement).collides()

    def first_pose(self, placement: int) -> int:
        return int(self.poses[self.placements == placement].min())


class Pair:
    """Two parts through one sweep. Its grid is every mix of the axes that move one against the other."""

    def __init__(self, grid: SweepGrid, a: Instance, b: Instance, nudge: tuple[Node, np.ndarray] | None = None) -> None:
        self.grid, self.a, self.b = grid, a, b
        group = grid.scene.common_group(a, b)
        self.tracks = grid.track(a, group, nudge), grid.track(b, group)
        self.axes = tuple(sorted({*self.tracks[0].axes, *self.tracks[1].axes}))
        self.shape = grid.shape(self.axes)
        self.size = math.prod(self.shape)

    @property
    def step(self) -> str:
        """Words for `working_on`."""
        return f"checking the part '{self.a.path}' against '{self.b.path}'"

    def pose(self, flat_index: int) -> dict[str, float]:
        return self.grid.pose(self.axes, flat_index)

    @property
    def key(self) -> Hashable:
        """Equal for equal tracks on an equal grid."""
        first, second = self.tracks
        return first.key, second.key, tuple((axis in first.axes, axis in second.axes) for axis in self.axes)

    def answer(self, examine: Callable[..., Answer], *terms: Hashable) -> Answer:
        """`examine(self, *terms)`, worked out once for all pairs with this key. It may depend on nothing else."""
        return _pair_answer(self, examine, terms)

    def passes(self, reach: float) -> list[Pass]:
        """Every pose at which the boxes come within `reach`; one pass for each mix of shapes."""
        first, second = self.tracks
        rows_a, rows_b = self._near_rows(reach)
        poses = self._grid_indexes(first, rows_a, ()) + self._grid_indexes(second, rows_b, first.axes)
        frames = first.frames.reshape(-1, 4, 4)
        back = inverse(frames[rows_a]) if len(rows_a) < len(frames) else inverse(frames)[rows_a]
        matrices = back @ second.frames.reshape(-1, 4, 4)[rows_b]
        keys = np.rint(matrices[:, :3].reshape(-1, 12) / SAME_PLACEMENT).astype(np.int64) @ _MIXERS
        mixes = first.shapes.ravel()[rows_a] * len(second.bodies) + second.shapes.ravel()[rows_b]
        passes = []
        for mix in np.unique(mixes):
            here = np.flatnonzero(mixes == mix)
            a, b = first.bodies[mix // len(second.bodies)], second.bodies[mix % len(second.bodies)]
            distinct, firsts, placements = np.unique(keys[here], return_index=True, return_inverse=True)
            key = (a.key, b.key, blake2b(distinct.tobytes(), digest_size=DIGEST_BYTES).digest())
            passes.append(Pass(a, b, matrices[here[firsts]], poses[here], placements, key))
        return passes

    def _near_rows(self, reach: float) -> tuple[np.ndarray, np.ndarray]:
        """Flat indexes into each track, of the poses at which the two boxes are near."""
        if not self.axes:
            return np.zeros(1, dtype=int), np.zeros(1, dtype=int)
        shared = [axis for axis in self.tracks[0].axes if axis in self.tracks[1].axes]
        rows_a, rows_b = (self._rows(track, shared) for track in self.tracks)
        boxes_a, boxes_b = (track.boxes.reshape(-1, 2, 3) for track in self.tracks)
        # Most poses of a deep chain of joints are far from every pose of the other part: drop those first.
        for _ in range(2 if self.size > 4096 else 0):
            rows_a = rows_a[:, _near(boxes_a[rows_a], _around(boxes_b[rows_b]), reach).any(axis=0)]
            rows_b = rows_b[:, _near(boxes_b[rows_b], _around(boxes_a[rows_a]), reach).any(axis=0)]
        found_a, found_b, count = [np.empty(0, dtype=int)], [np.empty(0, dtype=int)], 0
        columns = max(1, BOX_TESTS_AT_ONCE // max(1, rows_b.size))
        for start in range(0, rows_a.shape[1], columns):
            some_a = rows_a[:, start : start + columns]
            common, own_a, own_b = np.nonzero(_near(boxes_a[some_a][:, :, None], boxes_b[rows_b][:, None], reach))
            found_a.append(some_a[common, own_a])
            found_b.append(rows_b[common, own_b])
            if (count := count + len(common)) > MOST_POSES:
                raise InputError(
                    f"the sweep '{self.grid.name}' brings {self.a.path} near {self.b.path} "
                    f"at more than {MOST_POSES:,} poses"
                )
        return np.concatenate(found_a), np.concatenate(found_b)

    def _rows(self, track: Track, shared: list[int]) -> np.ndarray:
        """The track's flat indexes as a table: a row for each mix of the shared axes."""
        rows = np.arange(track.shapes.size).reshape(track.shapes.shape)
        rows = np.moveaxis(rows, [track.axes.index(axis) for axis in shared], range(len(shared)))
        return rows.reshape(math.prod(self.grid.shape(shared)), -1)

    def _grid_indexes(self, track: Track, rows: np.ndarray, counted: tuple[int, ...]) -> np.ndarray:
        """What the track's axes, other than those `counted`, add to the flat index in the pair's grid."""
        indexes = np.zeros(len(rows), dtype=np.int64)
        for axis, entries in zip(track.axes, np.unravel_index(rows, track.shapes.shape or (1,)), strict=False):
            if axis not in counted:
                indexes += entries * math.prod(self.shape[self.axes.index(axis) + 1 :])
        return indexes

    def on_grid(self, values: np.ndarray, axes: tuple[int, ...]) -> np.ndarray:
        """Values for the flat grid, shaped to broadcast over a grid with more axes."""
        return spread(values.reshape(self.shape), self.axes, axes)


def _answer_key(subject: Pass | Pair, examine: Callable[..., object], terms: tuple[Hashable, ...]) -> Hashable:
    return subject.key, examine, terms


@cached(capacity=CACHED_ANSWERS, key=_answer_key, shared=True)
def _pass_answer(near: Pass, examine: Callable[..., Answer], terms: tuple[Hashable, ...]) -> Answer:
    return examine(near, *terms)


@cached(capacity=CACHED_ANSWERS, key=_answer_key, shared=True)
def _pair_answer(pair: Pair, examine: Callable[..., Answer], terms: tuple[Hashable, ...]) -> Answer:
    with working_on(pair.step):
        return examine(pair, *terms)


def _around(boxes: np.ndarray) -> np.ndarray:
    low, high = boxes[..., 0, :].reshape(-1, 3), boxes[..., 1, :].reshape(-1, 3)
    return np.array([low.min(axis=0, initial=np.inf), high.max(axis=0, initial=-np.inf)])


def _near(a: np.ndarray, b: np.ndarray, reach: float) -> np.ndarray:
    near = np.True_
    for axis in range(3):
        near = near & (a[..., 0, axis] - reach <= b[..., 1, axis]) & (b[..., 0, axis] - reach <= a[..., 1, axis])
    return np.asarray(near)
