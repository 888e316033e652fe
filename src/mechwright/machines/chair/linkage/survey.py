"""The linkage as its solids have it: pivots found from the bores, and the forces over its whole range."""

import math
from itertools import product
from typing import NamedTuple

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.chair.common import SIDES, solid_in
from mechwright.machines.chair.layout import FRONT_EDGE, MAIN_HUB, RECLINE, SEATED, Layout, reaches
from mechwright.mechanics.four_bar import Forces

RECLINES = np.linspace(0, RECLINE, 61)
LENGTHS = ("main_lever", "coupler", "secondary_lever", "pivot_offset", "shaft_height")


class PivotParts(NamedTuple):
    """`bush` is pressed into `lever`, and `screw` clamps `spacer` to `support`."""

    lever: mw.Instance
    bush: mw.Instance
    spacer: mw.Instance
    screw: mw.Instance
    support: mw.Instance


Pivots = dict[tuple[str, str], PivotParts]  # by side, and by "b", "c" or "d"


class Case(NamedTuple):
    recline: float
    reach: float
    forces: Forces


class Survey:
    """Everything is in the mechanism frame, with the chair upright.

    `hubs` are the main levers' sections through their hexagons. `bores` has each pivot's axis in its lever, and in what
    holds the lever. `layout` has the lengths between those, each the mean of the two sides.
    """

    def __init__(self, design: mw.Design, mechanism: mw.Group, pivots: Pivots, drawn: Layout, weight: float) -> None:
        self.design = design
        self.mechanism = mechanism
        self.pivots = pivots
        self.weight = weight
        self.shaft = mechanism.find("main-shaft")
        self.hubs = {side: self.cut(pivots[side, "b"].lever, sign * sum(MAIN_HUB) / 2) for side, sign in SIDES.items()}
        self.bores = {key: (self._bore(p.lever, p.bush), self._bore(p.support, p.screw)) for key, p in pivots.items()}
        lengths = []
        for side, sign in SIDES.items():
            x, z = self.cut(self.shaft, sign * (MAIN_HUB[0] + 1)).centroid
            self.bores[side, "a"] = self.hexagon(side).centroid.coords[0], (x, z)
            (a, held_a), (b, held_b), (c, held_c), (d, held_d) = (self.bores[side, key] for key in "abcd")
            links = math.dist(a, b), math.dist(held_b, held_c), math.dist(c, d)
            lengths.append((*links, held_d[0] - held_a[0], held_a[1] - held_d[1]))
        means = dict(zip(LENGTHS, map(float, np.mean(lengths, axis=0)), strict=True))
        self.layout = Layout(drawn.links.model_copy(update=means))
        # Every force is linear in the sitter's reach, so its two ends bound all between.
        postures = product(RECLINES, reaches(design, SEATED, FRONT_EDGE))
        self.cases = [Case(recline, reach, self.layout.forces(recline, weight, reach)) for recline, reach in postures]

    def solid(self, part: mw.Instance, **pose: float) -> cq.Solid:
        return solid_in(self.design, self.mechanism, part, **pose)

    def cut(self, part: mw.Instance, y: float) -> mw.Section:
        """In the coordinates (x, z)."""
        return mw.section(self.solid(part), cq.Plane((0, y, 0), mw.X, (0, -1, 0)))

    def hexagon(self, side: str) -> shapely.Polygon:
        """The bore of a main lever's hub, which is the largest loop but one."""
        return sorted(map(shapely.Polygon, self.hubs[side].loops), key=shapely.area)[-2]

    def _bore(self, owner: mw.Instance, insert: mw.Instance) -> mw.Point:
        """The axis of the hole in `owner` that is meant for `insert`: the nearest on that side of the chair."""
        x, y, z = insert.seen_from(self.mechanism, self.design.rest).toTuple()[0]
        holes = [each for each in mw.cylinders(self.solid(owner), mw.Y) if each.hole and y * sum(each.extent) >= 0]
        if not holes:
            raise mw.MeasureError(f"{owner.path} has no bore for {insert.name}")
        return min(((hole.point[0], hole.point[2]) for hole in holes), key=lambda axis: math.dist(axis, (x, z)))
