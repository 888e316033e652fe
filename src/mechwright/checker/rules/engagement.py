"""Parts that drive or hold each other stay near, and collide when nudged through their play."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mechwright.checker.engine.contact_query import ContactQuery
from mechwright.checker.engine.passes import Pair, Pass
from mechwright.checker.engine.scene import MOST_POSES, Scene, SweepGrid
from mechwright.checker.rules.verdict import advice, verdict, where
from mechwright.errors import InputError
from mechwright.model.node import Instance
from mechwright.model.placement import matrix_of
from mechwright.model.results import Check, Finding, Status, figure
from mechwright.model.rules import Engagement
from mechwright.runtime.activity import working_on


def check_engagement(scene: Scene) -> Check:
    rules = list(scene.design.engagements)
    trials = [_Trial(scene, rule) for rule in rules]
    outcomes = zip(rules, scene.map("engagement", _Trial.run, trials), strict=True)
    unmet = sorted(((rule, found) for rule, found in outcomes if found), key=lambda both: both[0].advisory)
    findings = [found for _, found in unmet]
    outcome = verdict("engagement", findings, _passed(rules), len(findings), 0)
    return replace(outcome, status=Status.WARN) if unmet and all(rule.advisory for rule, _ in unmet) else outcome


def _passed(rules: list[Engagement]) -> str:
    if not rules:
        return "no engagements are stated"
    held = "1 engagement holds" if len(rules) == 1 else f"{len(rules)} engagements hold"
    if not (nudges := sum(len(rule.nudges) for rule in rules)):
        return held
    moves = "1 trial move" if nudges == 1 else f"each of {nudges} trial moves"
    return f"{held}; the mating part blocks {moves} past the play"


class _Trial:
    """One rule through all of its sweeps."""

    def __init__(self, scene: Scene, rule: Engagement) -> None:
        self.scene, self.rule = scene, rule
        self.node = scene.design.node(rule.a)
        self.a, self.b = scene.design.select(rule.a), scene.design.select(rule.b)
        if not self.a or not self.b or set(self.a) & set(self.b):
            raise InputError(f"the engagement '{rule.name}' needs different parts on its two sides")
        grids = [scene.grid(rule.over)] if rule.over else scene.grids
        self.grids = [
            grid for grid in grids if grid is grids[0] or grid.near_pairs(math.inf, self.a, self.b, moving=True)
        ]
        self.nudges = [matrix_of(nudge) for nudge in rule.nudges]
        self.nudge_reach = max((self._travel(nudge) for nudge in self.nudges), default=0.0)

    def run(self) -> Finding | None:
        with working_on(f"checking the engagement '{self.rule.name}' of '{self.a[0].path}' with '{self.b[0].path}'"):
            return self._first_fault()

    def _first_fault(self) -> Finding | None:
        gap = self.rule.greatest_gap
        for grid in self.grids:
            pairs = [Pair(grid, a, b) for a, b in grid.near_pairs(gap, self.a, self.b)]
            if (pose := self._unmet(grid, pairs, gap, Pass.within, gap)) is not None:
                apart = self._gap_at(pose)
                return self._finding(pose, f"are {figure(apart, 'mm')} apart", f", over {figure(gap, 'mm')}", apart)
        for grid in self.grids:
            near = grid.near_pairs(self.nudge_reach, self.a, self.b)
            for number, nudge in enumerate(self.nudges, start=1):
                pairs = [Pair(grid, a, b, (self.node, nudge)) for a, b in near]
                if (pose := self._unmet(grid, pairs, 0.0, Pass.collides)) is not None:
                    return self._finding(pose, "do not hold each other", f": nudge {number} meets nothing", None)
        return None

    def _unmet(
        self, grid: SweepGrid, pairs: list[Pair], reach: float, test: Callable[..., bool], *terms: float
    ) -> dict[str, float] | None:
        """A pose at which no pair passes the test, if there is one."""
        axes = tuple(sorted({axis for pair in pairs for axis in pair.axes}))
        if math.prod(grid.shape(axes)) > MOST_POSES:
            raise InputError(f"the engagement '{self.rule.name}' depends on too many joints")
        met = np.zeros(grid.shape(axes), dtype=bool)
        for pair in pairs:
            others = tuple(index for index, axis in enumerate(axes) if axis not in pair.axes)
            wanted, passed = ~met.all(axis=others).ravel(), np.zeros(pair.size, dtype=bool)
            for one in pair.passes(reach) if wanted.any() else ():
                for placement in np.unique(one.placements[wanted[one.poses]]):
                    passed[one.poses[one.placements == placement]] = one.answer(test, *terms, int(placement))
            met |= pair.on_grid(passed, axes)
        return None if met.all() else grid.pose(axes, int(met.argmin()))

    def _travel(self, nudge: np.ndarray) -> float:
        """A distance that the nudge moves no point of `a` by."""
        boxes = [grid.track(part, self.node).swept_box for grid in self.grids for part in self.a]
        radius = np.linalg.norm(np.abs(boxes).max(axis=(0, 1)))
        return float(np.linalg.norm(nudge[:3, 3]) + np.linalg.norm(nudge[:3, :3] - np.eye(3), 2) * radius)

    def _gap_at(self, pose: dict[str, float]) -> float:
        whole = {**self.scene.rest, **pose}

        def placement(part: Instance) -> np.ndarray:
            return np.linalg.multi_dot([np.eye(4), *(matrix_of(node.local(whole)) for node in part.lineage)])

        least = math.inf
        for a in self.a:
            for b in self.b:
                first, second = (self.scene.body(part.part.name, part.solid(whole)) for part in (a, b))
                least = ContactQuery(first, second, np.linalg.inv(placement(a)) @ placement(b)).mesh_gap(least)
        return least

    def _finding(self, pose: dict[str, float], fault: str, detail: str, value: float | None) -> Finding:
        other = self.b[0].path + (f" (and {len(self.b) - 1} more)" if len(self.b) > 1 else "")
        message = f"{self.rule.name}: {self.node.path} and {other} {fault} {where(pose)}{detail}"
        return Finding(message + advice(self.rule.remedy), tuple(part.path for part in self.a + self.b), pose, value)
