"""The linkage as its solids have it: pivots found from the bores, and the forces over its whole range."""

import math
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.chair.layout import FRONT_EDGE, MAIN_HUB, RECLINE, SEATED, Layout
from mechwright.machines.chair.linkage.rig import LinkageRig
from mechwright.mechanics.four_bar import Forces

RECLINES = np.linspace(0, RECLINE, 61)
LENGTHS = ("main_lever", "coupler", "secondary_lever", "pivot_offset", "shaft_height")


@dataclass(frozen=True)
class Case:
    recline: float
    reach: float
    forces: Forces


@dataclass(frozen=True)
class Survey:
    """Everything is in the mechanism frame, with the chair upright."""

    design: mw.Design
    rig: LinkageRig
    weight: float

    def location(self, node: mw.Node) -> cq.Location:
        location = cq.Location()
        for step in self.design.node(node).lineage[len(self.rig.mechanism.lineage) :]:
            location = location * step.local(self.design.rest)
        return location

    def solid(self, node: mw.Node) -> cq.Solid:
        return self.design.select(node)[0].solid(self.design.rest).moved(self.location(node))

    def cut(self, node: mw.Node, y: float) -> mw.Section:
        """In the coordinates (x, z)."""
        return mw.section(self.solid(node), cq.Plane((0, y, 0), mw.X, (0, -1, 0)))

    def bore(self, owner: mw.Node, insert: mw.Node) -> mw.Point:
        """The axis of the hole in `owner` that is meant for `insert`: the nearest on that side of the chair."""
        x, y, z = mw.matrix_of(self.location(insert))[:3, 3]
        holes = [
            hole for hole in mw.cylinders(self.solid(owner), mw.Y) if hole.hole and max(y * np.array(hole.extent)) > 0
        ]
        if not holes:
            raise mw.MeasureError(f"{owner.path} has no bore for {insert.name}")
        return min(((hole.point[0], hole.point[2]) for hole in holes), key=lambda axis: math.dist(axis, (x, z)))

    @cached_property
    def hubs(self) -> dict[str, mw.Section]:
        """By side: the main lever, cut through the middle of its hub."""
        return {side.name: self.cut(side.main, side.sign * sum(MAIN_HUB) / 2) for side in self.rig.sides}

    @cached_property
    def hexagons(self) -> dict[str, shapely.Polygon]:
        """By side: the bore of the main lever's hub, which is the largest loop but one."""
        return {name: sorted(map(shapely.Polygon, cut.loops), key=shapely.area)[-2] for name, cut in self.hubs.items()}

    @cached_property
    def bores(self) -> dict[tuple[str, str], tuple[mw.Point, mw.Point]]:
        """By side and pivot: the axis in the lever, and the axis in what holds the lever."""
        found = {}
        for side in self.rig.sides:
            shaft = self.cut(self.rig.shaft, side.sign * (MAIN_HUB[0] + 1)).centroid
            found[side.name, "a"] = (self.hexagons[side.name].centroid.coords[0], (shaft[0], shaft[1]))
            for key, pivot in side.pivots.items():
                found[side.name, key] = (self.bore(pivot.lever, pivot.bush), self.bore(pivot.support, pivot.screw))
        return found

    @cached_property
    def layout(self) -> Layout:
        """With the measured lengths, each the mean of the two sides."""
        lengths = []
        for side in self.rig.sides:
            lever, held = ({key: self.bores[side.name, key][which] for key in "abcd"} for which in (0, 1))
            lengths.append(
                (
                    math.dist(lever["a"], lever["b"]),
                    math.dist(held["b"], held["c"]),
                    math.dist(lever["c"], lever["d"]),
                    held["d"][0] - held["a"][0],
                    held["a"][1] - held["d"][1],
                )
            )
        means = dict(zip(LENGTHS, map(float, np.mean(lengths, axis=0)), strict=True))
        return Layout(self.rig.layout.links.model_copy(update=means))

    @cached_property
    def cases(self) -> list[Case]:
        """Every force is linear in the sitter's reach, so its two ends bound all between."""
        return [
            Case(recline, reach, self.layout.forces(recline, self.weight, reach))
            for recline in RECLINES
            for reach in (SEATED, FRONT_EDGE)
        ]
