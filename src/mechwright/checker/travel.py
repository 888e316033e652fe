"""Plots of stated gaps over the travel of a joint, from the meshes and placements that the sweeps have made."""

from collections.abc import Sequence

import numpy as np

from mechwright.checker.engine.contact_query import ContactQuery, inverse
from mechwright.checker.engine.passes import Pair
from mechwright.checker.engine.scene import Scene, SweepGrid, Track
from mechwright.model.motion import Axis, Pose
from mechwright.model.plots import Plot, curve
from mechwright.model.report import GapRecord
from mechwright.model.results import figure
from mechwright.model.rules import Clearance

RULES_TRACED = 12  # clearance rules
MOST_PLOTS = 6  # in one report
LEAST_PLOTS = 2  # filled up with gaps that do not change
LEAST_POSES = 3  # along an axis that is worth a plot
MOST_POSES = 72  # in one plot
SCOUTED_POSES = 6  # a gap that is the same at these is traced no further
REACH = 5.0  # times the least gap allowed; a search slows with its reach


def gap_plots(scene: Scene, gaps: Sequence[GapRecord]) -> list[Plot]:
    """The tightest gaps that change with a joint. `gaps` has a record for each of the design's clearances."""
    stated = sorted(zip(scene.design.clearances, gaps, strict=True), key=lambda both: both[1].tightness, reverse=True)
    changing: list[Plot] = []
    steady: list[Plot] = []
    seen = set()
    for number, (rule, record) in enumerate(stated, start=1):
        if len(changing) == MOST_PLOTS or len(changing) + len(steady) == RULES_TRACED:
            break
        # Repeats of one joint have the same gap, and would give the same plot.
        likeness = (rule.least_gap, figure(record.gap_mm)) if record.gap_mm else number
        if likeness not in seen and (traced := _trace(scene, rule, record, f"clearance.{number}")):
            seen.add(likeness)
            plot, changes = traced
            (changing if changes else steady).append(plot)
    return changing + steady[: max(0, LEAST_PLOTS - len(changing))]


def _trace(scene: Scene, rule: Clearance, record: GapRecord, id: str) -> tuple[Plot, bool] | None:
    """The gap along one axis of a sweep, through its tightest pose, and whether it changes."""
    if not (travel := _travel(scene, rule, record)):
        return None
    grid, axis, pairs = travel
    entries, tightest = grid.axes[axis], {**scene.rest, **record.pose}
    held = [_nearest(each, tightest, scene.rest) for each in grid.axes]
    reach = REACH * rule.least_gap
    for count in (SCOUTED_POSES, MOST_POSES):
        picked = sorted({*np.linspace(0, len(entries) - 1, count).round().astype(int).tolist(), held[axis]})
        gaps, error = _least_gaps(pairs, [[*held[:axis], entry, *held[axis + 1 :]] for entry in picked], reach)
        changes = bool(np.ptp(gaps) > 2 * error + rule.least_gap / 100)
        if not changes:
            break
    if gaps.min() >= reach or error > rule.least_gap / 2:
        return None
    # The check has settled the least gap on the exact faces; what the meshes read below it is their error.
    gaps = np.maximum(gaps, record.gap_mm or 0.0)

    values = {name: [entries[i].get(name, scene.rest[name]) for i in picked] for name in _joints(entries)}
    joint = scene.design.joint(max(values, key=lambda name: len(set(values[name]))))
    places = np.unique(values[joint.name])
    least = [gaps[np.equal(values[joint.name], place)].min() for place in places]
    note = f"{len(picked)} poses of the sweep “{grid.name}”, measured on meshes"
    note += f" to ±{figure(error, 'mm')}." if error > rule.least_gap / 1000 else "."
    if gaps.max() >= reach:
        note += f" Gaps over {figure(reach, 'mm')} are drawn at that height."
    title, lines = f"Gap: {rule.name}", (curve("gap", places, least),)
    plot = Plot(id, title, joint.name, joint.unit, "Gap", "mm", lines, {"least allowed": rule.least_gap}, note=note)
    return plot, changes


def _travel(scene: Scene, rule: Clearance, record: GapRecord) -> tuple[SweepGrid, int, list[Pair]] | None:
    """The sweep and the axis to follow: of those that move the tightest pair, one with its pose, then the finest."""
    a, b = scene.design.select(rule.a), scene.design.select(rule.b)
    best, rank = None, (False, False, 0)
    for grid in [scene.grid(rule.over)] if rule.over else scene.grids:
        if all(len(entries) < LEAST_POSES for entries in grid.axes):
            continue
        pairs = [Pair(grid, *parts) for parts in grid.near_pairs(REACH * rule.least_gap, a, b)]
        tight = {axis for pair in pairs if (pair.a.path, pair.b.path) == record.parts for axis in pair.axes}
        for axis in sorted({axis for pair in pairs for axis in pair.axes}):
            entries = grid.axes[axis]
            passes_through = any(entry and entry.items() <= record.pose.items() for entry in entries)
            if len(entries) >= LEAST_POSES and (merit := (axis in tight, passes_through, len(entries))) > rank:
                best, rank = (grid, axis, pairs), merit
    return best


def _joints(entries: Axis) -> list[str]:
    return list(dict.fromkeys(name for entry in entries for name in entry))


def _nearest(entries: Axis, pose: Pose, rest: Pose) -> int:
    names = _joints(entries)
    return int(np.argmin([sum(abs(entry.get(name, rest[name]) - pose[name]) for name in names) for entry in entries]))


def _least_gaps(pairs: list[Pair], picks: list[list[int]], reach: float) -> tuple[np.ndarray, float]:
    """The least gap of all pairs at each row of axis entries, up to `reach`, and the meshes' error."""
    entries = np.array(picks)

    def rows(track: Track) -> np.ndarray:
        if not track.axes:
            return np.zeros(len(picks), dtype=int)
        return np.asarray(np.ravel_multi_index(tuple(entries[:, list(track.axes)].T), track.shapes.shape))

    indexes = [[rows(track) for track in pair.tracks] for pair in pairs]
    apart = np.empty((len(pairs), len(picks)))
    for number, pair in enumerate(pairs):
        a, b = (track.boxes.reshape(-1, 2, 3)[at] for track, at in zip(pair.tracks, indexes[number], strict=True))
        apart[number] = np.maximum(a[:, 0] - b[:, 1], b[:, 0] - a[:, 1]).max(axis=1)

    gaps, errors = np.full(len(picks), reach), np.zeros(len(picks))
    searched: dict[object, tuple[float, float]] = {}
    nearest = -1
    for pose in range(len(picks)):
        # The pair that was nearest at the last pose goes first, since it shortens the search of all others.
        near = np.flatnonzero(apart[:, pose] < reach).tolist()
        for number in sorted(near, key=lambda n: (n != nearest, apart[n, pose])):
            if apart[number, pose] >= gaps[pose]:
                continue
            query = _query(pairs[number], *(int(at[pose]) for at in indexes[number]))
            key = query.a, query.b, (query.matrix.round(8) + 0.0).tobytes()
            gap, limit = searched.get(key, (np.inf, 0.0))
            if gap >= limit and limit < gaps[pose]:
                gap, limit = searched[key] = query.mesh_gap(gaps[pose]), gaps[pose]
            if gap < min(limit, gaps[pose]):
                gaps[pose], errors[pose], nearest = gap, query.error, int(number)
    return gaps, float(errors.max())


def _query(pair: Pair, row_a: int, row_b: int) -> ContactQuery:
    (first, frame_a), (second, frame_b) = (
        (track.bodies[track.shapes.flat[row]], track.frames[np.unravel_index(row, track.shapes.shape)])
        for track, row in zip(pair.tracks, (row_a, row_b), strict=True)
    )
    return ContactQuery(first, second, inverse(frame_a) @ frame_b)
