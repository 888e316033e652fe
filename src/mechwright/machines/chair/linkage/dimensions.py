"""Sizes of the levers and their pivots, and the outlines of the castings. Plain numbers.

A main lever's outline has its origin at A, and its axes are the mechanism's X and Z with the chair upright.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.chair import layout
from mechwright.machines.chair.layout import ARM_HOLES, BACK_HOLES, MAIN_LEVER, UPRIGHT
from mechwright.machines.chair.linkage.parameters import LinkageParameters

Pulley = tuple[mw.Point, float]
"""A centre and a radius. A belt runs anticlockwise round its pulleys; a negative radius presses in from outside."""

MAIN_THICKNESS = MAIN_LEVER[1] - MAIN_LEVER[0]
EYE_RADIUS = 22.0
TAIL_RADIUS = 20.0
CROWN_RADIUS = 600.0
KNEE_RADIUS = 110.0
NECK_RADIUS = 60.0
KNEE_BELOW_AXIS = 0.42  # of the depth at the shaft
KNEE_BELOW_B = 0.68  # of the same
RIM = 8.0
RIB = 6.0
WEB = 9.0
POCKETS = 3
POCKET_CORNER = 5.0
EDGE_RADIUS = 3.0
FLOOR_RADIUS = 2.5
TAPPED_BOSS_RADIUS = 13.0
HUB_END_RADIUS = 23.0
HUB_ROOT_RADIUS = 26.0
HUB_FILLET = 4.0
COUNTERBORE = 34.0  # for the shaft's cap
CAP_THICKNESS = 5.0
CAP_THREAD = "M10"
CAP_SCREW_LENGTH = 20.0
SECONDARY_EYE_RADIUS = 19.0
SECONDARY_SHANK = 14.0
SECONDARY_NECK_RADIUS = 40.0

JOURNAL = 18.0
COLLAR = 26.0
SPACER_BORE = 12.5
RUNNING_PLAY = 0.06  # on the diameter, the middle of H8/e8
END_FLOAT = 0.5  # at each end of a bush
TAPPED_DEPTH = 20.0  # at D, and in the shaft's ends


@dataclass(frozen=True)
class PivotSize:
    """A lever's eye that spans the widths `eye`, on a spacer that is screwed against the width `face`."""

    face: float
    eye: tuple[float, float]
    bush_diameter: float
    screw_length: float

    @property
    def width(self) -> float:
        return self.eye[1] - self.eye[0]

    @property
    def stand_off(self) -> float:
        return min(abs(side - self.face) for side in self.eye)

    @property
    def grip(self) -> float:
        return self.stand_off + self.width + END_FLOAT


PIVOTS = {
    "b": PivotSize(layout.CHEEK[1], MAIN_LEVER, bush_diameter=26.0, screw_length=45.0),
    "c": PivotSize(layout.CHEEK[0], layout.SECONDARY_LEVER, bush_diameter=24.0, screw_length=40.0),
    "d": PivotSize(layout.HOUSING_HALF_WIDTH, layout.SECONDARY_LEVER, bush_diameter=24.0, screw_length=45.0),
}


def belt(pulleys: Sequence[Pulley]) -> mw.Outline:
    try:
        return mw.belt(*pulleys)
    except mw.InputError:
        raise mw.InputError("a lever's curves do not meet; change linkage.main_depth or the lever's length") from None


@dataclass(frozen=True)
class MainLeverSize:
    """An arm from A to B, and a tail behind B for the arm rest and the back."""

    links: LinkageParameters

    @property
    def b(self) -> mw.Point:
        return mw.polar(self.links.main_lever, UPRIGHT)

    @property
    def mount_holes(self) -> list[mw.Point]:
        return [(self.b[0] + x, self.b[1] + z) for x, z in (*ARM_HOLES, *BACK_HOLES)]

    @cached_property
    def pulleys(self) -> list[Pulley]:
        depth, tail = self.links.main_depth, self.mount_holes[-1]
        sine, cosine = math.sin(math.radians(UPRIGHT)), math.cos(math.radians(UPRIGHT))
        knee_z = self.b[1] - KNEE_BELOW_B * depth - KNEE_RADIUS
        knee = ((KNEE_BELOW_AXIS * depth + KNEE_RADIUS + knee_z * cosine) / sine, knee_z)
        neck_z = tail[1] + TAIL_RADIUS + NECK_RADIUS + 2
        neck = (self.b[0] + math.sqrt((EYE_RADIUS + NECK_RADIUS + 0.5) ** 2 - (neck_z - self.b[1]) ** 2), neck_z)
        # The crown passes just inside hub and eye, so that short straights join it to both.
        to_hub = CROWN_RADIUS - depth / 2 + 0.1
        to_eye = CROWN_RADIUS - EYE_RADIUS + 0.1
        length = self.links.main_lever
        opening = math.degrees(math.acos((length**2 + to_hub**2 - to_eye**2) / (2 * length * to_hub)))
        return [
            ((0.0, 0.0), depth / 2),
            (knee, -KNEE_RADIUS),
            (tail, TAIL_RADIUS),
            (neck, -NECK_RADIUS),
            (self.b, EYE_RADIUS),
            (mw.polar(to_hub, UPRIGHT - opening), CROWN_RADIUS),
        ]

    @cached_property
    def arm_pockets(self) -> list[list[Pulley]]:
        """In both faces, between hub and eye. What stands between them is a rib."""
        start, end = self.links.main_depth / 2 + RIB / 2, self.links.main_lever - EYE_RADIUS
        ribs = np.linspace(start, end, POCKETS + 1)
        return [
            self._pocket((0, 0), UPRIGHT, (first + RIB / 2, last - RIB / 2), reach=self.links.main_depth / 2)
            for first, last in pairwise(ribs)
        ]

    @cached_property
    def tail_pockets(self) -> list[list[Pulley]]:
        """In the inner face only, since the arm rest and the back are bolted flat on the outer one."""
        holes = self.mount_holes[1:]
        return [
            self._pocket(first, 0, (TAPPED_BOSS_RADIUS, last[0] - first[0] - TAPPED_BOSS_RADIUS), reach=50)
            for first, last in pairwise(holes)
        ]

    def _pocket(self, origin: mw.Point, direction: float, span: tuple[float, float], reach: float) -> list[Pulley]:
        ends = []
        for distance in (span[0] + POCKET_CORNER, span[1] - POCKET_CORNER):
            middle = mw.polar(distance, direction, origin)
            across = shapely.LineString([mw.polar(reach, direction + side, middle) for side in (-90, 90)])
            ends.append(across.intersection(self._inside_rim).coords)
        (near_low, near_high), (far_low, far_high) = ends
        return [(corner, POCKET_CORNER) for corner in (near_low, far_low, far_high, near_high)]

    @cached_property
    def _inside_rim(self) -> shapely.Polygon:
        """Where the centres of the pockets' corners may lie."""
        return shapely.Polygon(mw.outline_points(belt(self.pulleys), chords=23)).buffer(-RIM - POCKET_CORNER)


def secondary_pulleys(links: LinkageParameters) -> list[Pulley]:
    """Two eyes, D at the origin and C on X, necked down to the shank."""
    length, neck = links.secondary_lever, SECONDARY_NECK_RADIUS
    side = links.secondary_depth / 2 + neck
    along = math.sqrt((SECONDARY_EYE_RADIUS + neck + 0.3) ** 2 - side**2)
    below = [((x, -side), -neck) for x in (along, length - along)]
    above = [((x, side), -neck) for x in (length - along, along)]
    return [((0.0, 0.0), SECONDARY_EYE_RADIUS), *below, ((length, 0.0), SECONDARY_EYE_RADIUS), *above]
