"""No two parts share volume, at any pose."""

import numpy as np

from mechwright.checker.engine.contact_query import inverse, mesh_gaps
from mechwright.checker.engine.passes import Pair, Pass
from mechwright.checker.engine.scene import Scene, SweepGrid
from mechwright.checker.engine.shared_core import core_depth
from mechwright.checker.rules.verdict import verdict, where
from mechwright.model.report import SweepRecord
from mechwright.model.results import Check, Finding, figure

OVERLAPS_COMPARED = 12  # a pair that fails is tried at this many failing poses, to report a deep one


def check_interference(scene: Scene, records: list[SweepRecord]) -> Check:
    """Adds to `records` how many poses each sweep tried."""
    worst: dict[tuple[str, str], Finding] = {}

    def examine(pair: Pair) -> Finding | None:
        depth, pose = pair.answer(_deepest_pose)
        if not depth:
            return None
        message = f"{pair.a.path} and {pair.b.path} overlap {figure(depth, 'mm')} deep {where(pair.pose(pose))}"
        return Finding(message, (pair.a.path, pair.b.path), pair.pose(pose), depth)

    for grid in scene.grids:
        pairs = [Pair(grid, a, b) for a, b in grid.near_pairs(0.0, moving=grid is not scene.at_rest)]
        for finding in filter(None, scene.map(f"interference: {grid.name}", examine, pairs)):
            names = (finding.parts[0], finding.parts[1])
            worst[names] = max(worst.get(names, finding), finding, key=_depth)
        records.append(_record(grid, pairs))
    findings = sorted(worst.values(), key=_depth, reverse=True)
    pieces, poses = len(scene.index), sum(record.poses for record in records)
    passed = f"no overlap among {pieces} placed parts at {poses:,} pose{'s' if poses > 1 else ''}"
    passed = passed if pieces > 1 else "one part, with no other to overlap"
    return verdict("interference", findings, passed, _depth(findings[0]) if findings else 0.0, 0.0, "mm")


def _depth(finding: Finding) -> float:
    return finding.value or 0.0


def _record(grid: SweepGrid, pairs: list[Pair]) -> SweepRecord:
    sizes = [pair.size for pair in pairs]
    poses = max([1, *sizes, *map(len, grid.axes)])
    return SweepRecord(grid.name, tuple(sorted(grid.axis_of)), poses, sum(sizes))


def _deepest_pose(pair: Pair) -> tuple[float, int]:
    depth, pose = 0.0, 0
    for one in pair.passes(0.0):
        found, placement = one.answer(_deepest)
        if found > depth:
            depth, pose = found, one.first_pose(placement)
    return depth, pose


def _deepest(one: Pass) -> tuple[float, int]:
    """The deepest overlap found and its placement."""
    error = one.a.error + one.b.error
    suspect = np.isfinite(mesh_gaps(one.a, one.b, one.matrices, error, error, error))
    suspect |= one.a.may_enclose(one.b, one.matrices) | one.b.may_enclose(one.a, inverse(one.matrices))
    overlaps = []
    for placement in np.flatnonzero(suspect).tolist():
        if depth := (meeting := one.query(placement)).overlap():
            overlaps.append((depth if depth > error else max(depth, core_depth(meeting)), placement))
            if len(overlaps) == OVERLAPS_COMPARED:
                break
    return max(overlaps, default=(0.0, 0))
