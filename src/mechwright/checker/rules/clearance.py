"""Parts that move against each other keep their stated least gap."""

from collections.abc import Sequence

import numpy as np

from mechwright.checker.engine.contact_query import mesh_gaps
from mechwright.checker.engine.passes import Pair, Pass
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.verdict import advice, verdict, where
from mechwright.errors import InputError
from mechwright.model.report import GapRecord
from mechwright.model.results import Bound, Check, Finding, figure
from mechwright.model.rules import Clearance

SEARCHED_GAPS = 2.0  # gaps are measured up to this many times the least allowed
POSES_CONFIRMED = 3


def check_clearance(
    scene: Scene, records: list[GapRecord] | None = None, rules: Sequence[Clearance] | None = None
) -> Check:
    """Adds to `records` what it finds of each gap. The rules are by default the design's."""
    rules = scene.design.clearances if rules is None else rules
    work = [(rule, pair) for rule in rules for pair in _pairs(scene, rule)]

    def examine(item: tuple[Clearance, Pair]) -> tuple[float, int]:
        rule, pair = item
        return pair.answer(_tightest_pose, rule.least_gap)

    worst: dict[Clearance, tuple[float, Pair, int]] = {}
    for (rule, pair), (gap, pose) in zip(work, scene.map("clearance", examine, work), strict=True):
        if gap < (worst[rule][0] if rule in worst else np.inf):
            worst[rule] = gap, pair, pose
    if records is not None:
        records += [_record(rule, worst.get(rule)) for rule in rules]
    ranked = sorted(worst, key=lambda rule: worst[rule][0] / rule.least_gap)
    findings = [_finding(rule, *worst[rule]) for rule in ranked if worst[rule][0] < rule.least_gap]
    if not ranked:
        passed = f"every gap is over {SEARCHED_GAPS:g} times its least" if rules else "no gaps are stated"
        return verdict("clearance", [], passed, None, None, "mm", Bound.AT_LEAST)
    passed = f"{len(rules)} stated gaps hold; the tightest is {ranked[0].name}"
    return verdict("clearance", findings, passed, worst[ranked[0]][0], ranked[0].least_gap, "mm", Bound.AT_LEAST)


def _pairs(scene: Scene, rule: Clearance) -> list[Pair]:
    a, b = scene.design.select(rule.a), scene.design.select(rule.b)
    if not a or not b or not rule.least_gap > 0:
        raise InputError(f"the clearance '{rule.name}' needs parts on both sides and a positive gap")
    grids = [scene.grid(rule.over)] if rule.over else scene.grids
    return [
        Pair(grid, *parts)
        for grid in grids
        for parts in grid.near_pairs(SEARCHED_GAPS * rule.least_gap, a, b, moving=grid is not grids[0])
    ]


def _tightest_pose(pair: Pair, least_gap: float) -> tuple[float, int]:
    tightest = (np.inf, 0)
    for one in pair.passes(SEARCHED_GAPS * least_gap):
        gap, placement = one.answer(_tightest, least_gap)
        if gap < tightest[0]:
            tightest = gap, one.first_pose(placement)
    return tightest


def _tightest(one: Pass, least_gap: float) -> tuple[float, int]:
    """The least gap and its placement. Where the meshes leave doubt, the tightest poses are measured exactly."""
    error = one.a.error + one.b.error
    doubtful = least_gap + error
    gaps = mesh_gaps(one.a, one.b, one.matrices, max(SEARCHED_GAPS * least_gap, doubtful), doubtful)
    tightest = [int(placement) for placement in np.argsort(gaps, kind="stable")[:POSES_CONFIRMED]]
    if gaps[tightest[0]] >= doubtful:
        return float(gaps[tightest[0]]), tightest[0]
    gap, placement = min((one.query(p).exact_gap(), p) for p in tightest if gaps[p] < doubtful)
    drawn_at_the_limit = abs(gap - least_gap) <= min(one.a.tolerance, one.b.tolerance)
    return (least_gap if drawn_at_the_limit else gap), placement


def _record(rule: Clearance, worst: tuple[float, Pair, int] | None) -> GapRecord:
    stated = rule.name, float(rule.least_gap), SEARCHED_GAPS * rule.least_gap
    if not worst:
        return GapRecord(*stated)
    gap, pair, pose = worst
    return GapRecord(*stated, float(gap), (pair.a.path, pair.b.path), pair.pose(pose))


def _finding(rule: Clearance, gap: float, pair: Pair, pose: int) -> Finding:
    message = (
        f"{rule.name}: {pair.a.path} comes within {figure(gap, 'mm')} of {pair.b.path} {where(pair.pose(pose))}, "
        f"where {figure(rule.least_gap, 'mm')} is the least{advice(rule.remedy)}"
    )
    return Finding(message, (pair.a.path, pair.b.path), pair.pose(pose), gap)
