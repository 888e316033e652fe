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
from mechwright.machines.chair.layout import CHEEK, HOUSING_HALF_WIDTH, MAIN_LEVER, SECONDARY_LEVER, UPRIGHT
from mechwright.machines.chair.linkage.parameters import LinkageParameters
from mechwright.machines.chair.mounts import ARM_HOLES, BACK_HOLES

Pulley = tuple[mw.Point, float]
"""A centre and a radius. A belt runs anticlockwise round its pulleys; a negative radius presses in from outside."""

MAIN_THICKNESS = MAIN_LEVER[1] - MAIN_LEVER[0]
EYE_RADIUS, TAIL_RADIUS = 22.0, 20.0
CROWN_RADIUS, KNEE_RADIUS, NECK_RADIUS = 600.0, 110.0, 60.0
KNEE_BELOW_AXIS, KNEE_BELOW_B = 0.42, 0.68  # of the depth at the shaft
RIM, RIB, WEB, POCKET_CORNER = 8.0, 6.0, 9.0, 5.0
POCKETS = 3
TAPPED_BOSS_RADIUS = 13.0
HUB_END_RADIUS, HUB_ROOT_RADIUS, HUB_FILLET, COUNTERBORE = 23.0, 26.0, 4.0, 34.0
SECONDARY_EYE_RADIUS, SECONDARY_SHANK, SECONDARY_NECK_RADIUS = 19.0, 14.0, 40.0

JOURNAL, COLLAR, SPACER_BORE = 18.0, 26.0, 12.5
RUNNING_PLAY, END_FLOAT = 0.06, 0.5  # on the diameter, the middle of H8/e8; at each end of a bush


@dataclass(frozen=True)
class PivotSize:
    """A lever's eye that spans the widths `eye`, on a spacer that is screwed against the width `face`."""

    name: str
    face: float
    eye: tuple[float, float]
    bush_diameter: float
    screw_length: float

    @property
    def outward(self) -> int:
        """1 if the lever lies outside the face, and −1 if inside."""
        return 1 if self.eye[0] > self.face else -1

    @property
    def width(self) -> float:
        return self.eye[1] - self.eye[0]

    @property
    def stand_off(self) -> float:
        return min(abs(side - self.face) for side in self.eye)

    @property
    def grip(self) -> float:
        return self.stand_off + self.width + END_FLOAT


PIVOT_B = PivotSize("b", CHEEK[1], MAIN_LEVER, 26.0, 45.0)
PIVOT_C = PivotSize("c", CHEEK[0], SECONDARY_LEVER, 24.0, 40.0)
PIVOT_D = PivotSize("d", HOUSING_HALF_WIDTH, SECONDARY_LEVER, 24.0, 45.0)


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
        to_hub, to_eye, length = CROWN_RADIUS - depth / 2 + 0.1, CROWN_RADIUS - EYE_RADIUS + 0.1, self.links.main_lever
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
    return [
        ((0.0, 0.0), SECONDARY_EYE_RADIUS),
        ((along, -side), -neck),
        ((length - along, -side), -neck),
        ((length, 0.0), SECONDARY_EYE_RADIUS),
        ((length - along, side), -neck),
        ((along, side), -neck),
    ]
