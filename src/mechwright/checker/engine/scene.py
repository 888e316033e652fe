"""A design made ready for the checker: its bodies, its sweeps, and where each part stands through them."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from hashlib import blake2b
from itertools import chain, product
from threading import Event
from typing import TypeVar

import cadquery as cq
import numpy as np

from mechwright.checker.engine.body import Body
from mechwright.errors import InputError, MeasureError
from mechwright.model.design import Design
from mechwright.model.motion import Axis, Sweep, through
from mechwright.model.node import Instance, Node
from mechwright.model.placement import matrix_of
from mechwright.model.progress import Progress
from mechwright.model.tree import Group
from mechwright.runtime.activity import working_on
from mechwright.runtime.shape_keys import DIGEST_BYTES

MOST_POSES = 2_000_000  # of one part or one pair: beyond this the arrays outgrow a desktop computer's memory
BATCHES_PER_THREAD = 64  # handing one item to a thread costs more than recalling its answer
ROWS_AT_ONCE = 64  # of the table of pairs, so that no second table is needed

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


@dataclass(frozen=True, eq=False)
class Track:
    """Where one part stands in the frame of a group above it, through the axes that move or bend it.

    The leading dimensions of `frames` and `shapes` are those axes; `shapes` indexes `bodies`.
    """

    axes: tuple[int, ...]
    frames: np.ndarray
    shapes: np.ndarray
    bodies: list[Body]

    @cached_property
    def key(self) -> bytes:
        """Equal for the same shapes at the same poses, in this design or a later one."""
        heading = repr((self.shapes.shape, [body.key for body in self.bodies]))
        digest = blake2b(heading.encode(), digest_size=DIGEST_BYTES)
        digest.update(np.ascontiguousarray(self.frames).data)
        digest.update(np.ascontiguousarray(self.shapes).data)
        return digest.digest()

    @cached_property
    def boxes(self) -> np.ndarray:
        """Low and high corner at each pose."""
        boxes = np.empty((*self.shapes.shape, 2, 3))
        for index, body in enumerate(self.bodies):
            here = self.shapes == index
            boxes[here] = np.stack(body.boxes(self.frames[here]), axis=-2)
        return boxes

    @cached_property
    def swept_box(self) -> np.ndarray:
        boxes = self.boxes.reshape(-1, 2, 3)
        return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])


def spread(array: np.ndarray, own: tuple[int, ...], axes: tuple[int, ...]) -> np.ndarray:
    """Gives an array over the axes `own` a dimension of length one for each further one of `axes`."""
    return array.reshape([*(array.shape[own.index(a)] if a in own else 1 for a in axes), *array.shape[len(own) :]])


class Scene:
    def __init__(self, design: Design, jobs: int, progress: Progress) -> None:
        self.design, self.jobs, self.progress = design, jobs, progress
        self.rest = design.rest
        self.index = {instance: index for index, instance in enumerate(design.instances)}
        self.lineages = {node: node.lineage for node in design.root.walk()}
        self.fixed_matrices = {node: matrix_of(node.local(self.rest)) for node in self.lineages}
        self.still_tracks: dict[tuple[Instance, Node], Track] = {}
        self._bodies: dict[int, Body] = {}
        self._grids: dict[Sweep, SweepGrid] = {}

    @cached_property
    def stated_gaps(self) -> dict[str, list[float]]:
        """For each part, the gaps that rules state. An engagement's is its play, which a nudge just exceeds."""
        design = self.design
        gaps: dict[str, list[float]] = defaultdict(list)
        stated = [(rule.a, rule.b, rule.least_gap) for rule in design.clearances]
        for rule in design.engagements:
            shifts = [float(np.linalg.norm(matrix_of(nudge)[:3, 3])) for nudge in rule.nudges]
            stated.append((rule.a, rule.b, max(rule.greatest_gap, min(shifts, default=0.0) / 2)))
        for a, b, gap in stated:
            for name in {instance.part.name for instance in design.select(a) + design.select(b)}:
                gaps[name].append(gap)
        return gaps

    def body(self, part_name: str, solid: cq.Shape) -> Body:
        if id(solid) not in self._bodies:
            try:
                with working_on(f"meshing the part '{part_name}'"):
                    self._bodies[id(solid)] = Body(solid, self.stated_gaps[part_name])
            except Exception as error:
                raise MeasureError(f"{part_name} cannot be meshed: {error}") from error
        return self._bodies[id(solid)]

    def grid(self, sweep: Sweep) -> "SweepGrid":
        if sweep not in self._grids:
            self._grids[sweep] = SweepGrid(self, sweep)
        return self._grids[sweep]

    @cached_property
    def at_rest(self) -> "SweepGrid":
        return SweepGrid(self, Sweep("at rest", ()))

    @cached_property
    def as_exported(self) -> "SweepGrid":
        changed = {name: value for name, value in self.design.pose.items() if value != self.rest[name]}
        return SweepGrid(self, Sweep("as exported", ((changed,),))) if changed else self.at_rest

    @cached_property
    def grids(self) -> list["SweepGrid"]:
        """The rest pose, the exported pose, the design's sweeps, and one for each joint that those do not span."""
        sweeps = list(self.design.sweeps)
        for joint in self.design.joints:
            tried = {pose.get(joint.name) for sweep in sweeps for axis in sweep.axes for pose in axis} | {joint.value}
            if not tried.issuperset(joint.stops or (joint.min, joint.max)):
                values = [pose[joint.name] for pose in joint.samples()]
                sweeps.append(Sweep(joint.name, (through(joint.name, filter(self._allows(joint.name), values)),)))
        return list(dict.fromkeys([self.at_rest, self.as_exported, *map(self.grid, sweeps)]))

    def _allows(self, joint: str) -> Callable[[float], bool]:
        def allowed(value: float) -> bool:
            pose = {**self.rest, joint: value}
            return all(lock.allows(*(pose[name] for name in lock.joints)) for lock in self.design.interlocks)

        return allowed

    def common_group(self, a: Node, b: Node) -> Node:
        return [mine for mine, theirs in zip(self.lineages[a], self.lineages[b], strict=False) if mine is theirs][-1]

    def map(self, stage: str, work: Callable[[Item], Outcome], items: list[Item]) -> Iterator[Outcome]:
        """Does the work on `jobs` threads, in order, and reports progress."""
        pool, abandoned = ThreadPoolExecutor(self.jobs), Event()
        size = max(1, len(items) // (self.jobs * BATCHES_PER_THREAD))

        def batch(start: int) -> list[Outcome]:
            return [work(item) for item in items[start : start + size] if not abandoned.is_set()]

        try:
            outcomes = chain.from_iterable(pool.map(batch, range(0, len(items), size)))
            for done, outcome in enumerate(outcomes, start=1):
                self.progress(stage, done, len(items))
                yield outcome
        finally:
            abandoned.set()
            pool.shutdown(cancel_futures=True)


class SweepGrid:
    """One sweep as a grid of poses, with the place of every part worked out on it."""

    def __init__(self, scene: Scene, sweep: Sweep) -> None:
        self.scene, self.name = scene, sweep.name
        self.axes: tuple[Axis, ...] = sweep.axes
        self.axis_of: dict[str, int] = {}
        for index, axis in enumerate(self.axes):
            if not axis:
                raise InputError(f"the sweep '{self.name}' has an empty axis")
            for name in {name for entry in axis for name in entry}:
                if self.axis_of.setdefault(name, index) != index:
                    raise InputError(f"the sweep '{self.name}' has the joint {name} on two axes")
        self._tracks: dict[tuple[Instance, Node], Track] = {}
        self._matrices: dict[Node, tuple[tuple[int, ...], np.ndarray]] = {}

    def shape(self, axes: Iterable[int]) -> tuple[int, ...]:
        return tuple(len(self.axes[axis]) for axis in axes)

    def pose(self, axes: tuple[int, ...], flat_index: int) -> dict[str, float]:
        """The joints that those axes set, at one entry of their grid."""
        entries = np.unravel_index(flat_index, self.shape(axes)) if axes else ()
        return {k: v for axis, entry in zip(axes, entries, strict=True) for k, v in self.axes[axis][entry].items()}

    def track(self, instance: Instance, group: Node, nudge: tuple[Node, np.ndarray] | None = None) -> Track:
        """The part's track in the group's frame. A nudge displaces one node on the way, in that node's own frame."""
        if nudge:
            return self._trace(instance, group, nudge)
        key = (instance, group)
        if key not in self._tracks:
            store = self._tracks if self._axes_between(instance, group) else self.scene.still_tracks
            self._tracks[key] = store[key] = store.get(key) or self._trace(instance, group, None)
        return self._tracks[key]

    @cached_property
    def layout(self) -> tuple[np.ndarray, np.ndarray]:
        """For every pair of parts, a distance that they always stay apart, and whether the sweep moves them."""
        count = len(self.scene.index)
        apart, moves = np.full((count, count), np.inf), np.zeros((count, count), dtype=bool)
        # Parts are numbered in tree order, so a group is a block, and each subgroup writes over its own.
        for group in self.scene.design.root.walk():
            if not isinstance(group, Group) or not (members := group.instances()):
                continue
            tracks = [self.track(instance, group) for instance in members]
            low, high = np.array([track.swept_box for track in tracks]).transpose(1, 2, 0)
            moving = np.array([bool(track.axes) for track in tracks])
            block = slice(self.scene.index[members[0]], self.scene.index[members[-1]] + 1)
            for start in range(0, len(members), ROWS_AT_ONCE):
                rows = slice(start, start + ROWS_AT_ONCE)
                beyond = np.maximum(low[:, rows, None] - high[:, None], low[:, None] - high[:, rows, None])
                apart[block, block][rows] = beyond.max(axis=0)
            moves[block, block] = moving[:, None] | moving
        np.fill_diagonal(apart, np.inf)
        return apart, moves

    def near_pairs(
        self, reach: float, a: list[Instance] | None = None, b: list[Instance] | None = None, *, moving: bool = False
    ) -> list[tuple[Instance, Instance]]:
        """The pairs that may come within `reach`; with `moving`, only those that this sweep moves."""
        apart, moves = self.layout
        if a is None or b is None:
            a = b = self.scene.design.instances
            near = np.triu((apart <= reach) & (moves if moving else True))
        else:
            block = np.ix_([self.scene.index[part] for part in a], [self.scene.index[part] for part in b])
            near = (apart[block] <= reach) & (moves[block] if moving else True)
        return [(a[i], b[j]) for i, j in np.argwhere(near)]

    def _axes_moving(self, joints: Iterable[str]) -> tuple[int, ...]:
        return tuple(sorted({self.axis_of[name] for name in joints if name in self.axis_of}))

    def _chain(self, instance: Instance, group: Node) -> tuple[Node, ...]:
        return self.scene.lineages[instance][len(self.scene.lineages[group]) :]

    def _axes_between(self, instance: Instance, group: Node) -> tuple[int, ...]:
        movers = [node.motion for node in self._chain(instance, group)] + [instance.flexure]
        return self._axes_moving(name for mover in movers if mover for name in mover.joints)

    def _poses(self, axes: tuple[int, ...]) -> Iterator[dict[str, float]]:
        for entries in product(*(self.axes[axis] for axis in axes)):
            yield {**self.scene.rest, **{name: value for entry in entries for name, value in entry.items()}}

    def _local(self, node: Node) -> tuple[tuple[int, ...], np.ndarray]:
        if not node.motion or not (axes := self._axes_moving(node.motion.joints)):
            return (), self.scene.fixed_matrices[node]
        if node not in self._matrices:
            matrices = np.array([matrix_of(node.local(pose)) for pose in self._poses(axes)])
            self._matrices[node] = axes, matrices.reshape(*self.shape(axes), 4, 4)
        return self._matrices[node]

    def _trace(self, instance: Instance, group: Node, nudge: tuple[Node, np.ndarray] | None) -> Track:
        axes = self._axes_between(instance, group)
        shape = self.shape(axes)
        if math.prod(shape) > MOST_POSES:
            raise InputError(f"the sweep '{self.name}' gives {instance.path} {math.prod(shape):,} poses")
        frames = np.eye(4)
        for node in self._chain(instance, group):
            own, matrices = self._local(node)
            frames = frames @ spread(matrices, own, axes)
            if nudge and node is nudge[0]:
                frames = frames @ nudge[1]
        bending = self._axes_moving(instance.flexure.joints) if instance.flexure else ()
        poses = self._poses(bending) if bending else [self.scene.rest]
        each = [self.scene.body(instance.part.name, instance.solid(pose)) for pose in poses]
        bodies = list(dict.fromkeys(each))
        shapes = spread(np.reshape([bodies.index(body) for body in each], self.shape(bending)), bending, axes)
        return Track(axes, np.broadcast_to(frames, (*shape, 4, 4)), np.broadcast_to(shapes, shape), bodies)
