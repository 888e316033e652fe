"""Opens the running gaps of a built design: chooses which face of each gap gives way, and widens the rules to suit."""

from collections import defaultdict
from dataclasses import replace

import cadquery as cq
import numpy as np
from scipy.linalg import expm, logm

from mechwright.adapt.skim import Blank, changed_by_skimming
from mechwright.adapt.survey import TOUCHING, Facing, Side, Survey, survey
from mechwright.checker.engine.proximity import enclosed
from mechwright.model.design import Design
from mechwright.model.placement import location_of, matrix_of
from mechwright.model.rules import Engagement
from mechwright.runtime.activity import working_on
from mechwright.runtime.cache import cached

AIM = 1.12  # times the clearance, to cover the error of meshes and chords
ENOUGH = 0.995
STOCK_BEHIND = np.array([0.5, 1.0, 1.6, 2.2, 2.6])  # depths of cut; a face with less behind it is not skimmed
NUDGE_GROWTH = 1.5  # times the play that was added
LARGEST_TURN = 0.5  # radians that a nudge grows to

CACHED_AREAS = 16_384  # faces

Depths = dict[str, dict[int, float]]


def opened(design: Design, clearance: float) -> tuple[Design, dict[str, float]]:
    """The design with its gaps opened as far as they can be, and the deepest cut that each changed part took."""
    found = survey(design, clearance)
    parts, deepest = {}, {}
    for name, depths in _Planner(design, found, clearance).plan().items():
        with working_on(f"skimming the part '{name}'"):
            if depths and (solid := changed_by_skimming(design.part(name).solid, depths)):
                parts[name], deepest[name] = replace(design.part(name), solid=solid), max(depths.values())
    rules = [_widened(design, rule, found, deepest) for rule in design.engagements]
    return replace(design.with_parts(parts), engagements=rules), deepest


class _Planner:
    def __init__(self, design: Design, found: Survey, clearance: float) -> None:
        self.found, self.clearance = found, clearance
        self.blank = cached(capacity=len(design.parts), shared=True)(lambda name: Blank(design.part(name).solid))
        self.area = cached(capacity=CACHED_AREAS)(lambda name, face: self.blank(name).faces[face].Area())
        self.depths: Depths = defaultdict(dict)

    def plan(self) -> Depths:
        """Of parts that work by touching, only a journal in its bore is opened."""
        journals = [each for each in self.found.bearing if any(map(self._is_bore, each.sides))]
        for facing in sorted([*self.found.running, *journals], key=lambda each: each.gap):
            self._open(facing)
        return self.depths

    def _open(self, facing: Facing) -> None:
        gap = facing.gap if facing.gap > TOUCHING * self.clearance else 0.0
        gap += sum(map(self._depth, facing.sides))
        if gap >= ENOUGH * self.clearance:
            return
        missing = AIM * self.clearance - gap
        sides = sorted(filter(self._can_skim, facing.sides), key=self._reluctance)
        for chosen in [*([side] for side in sides), sides]:
            wanted = [(side, self._depth(side) + missing / len(chosen)) for side in chosen]
            if all(self._has_stock(side, depth) for side, depth in wanted):
                for side, depth in wanted:
                    name, face = side.key
                    self.depths[name] |= dict.fromkeys(self.blank(name).repeats(face), depth)
                return

    def _reluctance(self, side: Side) -> tuple[bool, bool, bool, bool, int, float]:
        """A seat gives way last; a ball or a bore first; a wheel before a pinion; a small face before a large."""
        name, face = side.key
        teeth = len(self.blank(name).repeats(face))
        return (
            side.key in self.found.seats,
            not self.blank(name).is_ball,
            not self._is_bore(side),
            not self._depth(side),
            -teeth,
            self.area(*side.key),
        )

    def _depth(self, side: Side) -> float:
        return self.depths[side.instance.part.name].get(side.face, 0.0)

    def _can_skim(self, side: Side) -> bool:
        part = side.instance.part
        return not (part.bought or side.instance.flexure) and self.blank(part.name).can_skim(side.face)

    def _is_bore(self, side: Side) -> bool:
        return not side.instance.flexure and self.blank(side.instance.part.name).is_bore(side.face)

    def _has_stock(self, side: Side, depth: float) -> bool:
        tree = self.found.bodies[side.instance.part.name].tree
        return bool(enclosed(tree.facets, tree.boxes, side.point - np.outer(depth * STOCK_BEHIND, side.normal)).all())


def _widened(design: Design, rule: Engagement, found: Survey, deepest: dict[str, float]) -> Engagement:
    """The rule with the play that skimming added. In a display model, which drives no load, it then only warns."""
    a, b = (set(design.select(side)) for side in (rule.a, rule.b))
    play = sum(max(deepest.get(instance.part.name, 0.0) for instance in side) for side in (a, b))
    if not play:
        return rule
    between = [
        (facing.gap, own)
        for facing in (*found.running, *found.bearing)
        for own, other in (facing.sides, facing.sides[::-1])
        if own.instance in a and other.instance in b
    ]
    nudges = rule.nudges
    if between:
        side = min(between, key=lambda both: both[0])[1]
        point = matrix_of(design.location(rule.a).inverse * design.location(side.instance)) @ [*side.point, 1.0]
        nudges = tuple(
            _grown(nudge, point, NUDGE_GROWTH * min(play, AIM * design.profile.clearance)) for nudge in nudges
        )
    advisory = rule.advisory or design.profile.scale != 1
    return replace(rule, greatest_gap=rule.greatest_gap + play, nudges=nudges, advisory=advisory)


def _grown(nudge: cq.Location, point: np.ndarray, extra: float) -> cq.Location:
    """The same movement, carried on until the point has gone `extra` further."""
    twist = logm(matrix_of(nudge)).real
    travel, angle = np.linalg.norm(twist @ point), np.linalg.norm(twist[:3, :3], 2)
    factor = 1 + extra / max(float(travel), 1e-9)
    return location_of(expm(twist * min(factor, max(1.0, LARGEST_TURN / max(float(angle), 1e-12)))))
