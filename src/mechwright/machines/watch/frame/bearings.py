"""An arbor between its two bearings: its fits, its end shake, and the bending of its pivots."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.hardware_sizes import END_SHAKE, SIDE_SHAKE
from mechwright.machines.watch.measuring import SAFETY, axis
from mechwright.machines.watch.rules import AT_REST, LEAST_GAP, running_fit

LEAST_END_SHAKE = mw.assumed(0.02, "mm", "a bridge that flexes must not pinch the arbor")
MOST_END_SHAKE = mw.assumed(0.06, "mm", "the wheels must keep their heights")
ON_AXIS = 0.05
PAST_SHOULDER = 1e-3  # where a pivot's section is taken


class Journal(NamedTuple):
    """A pivot in its hole. `shoulder` and `face` are the heights where each starts, and `middle` where they bear."""

    pivot: mw.Cylinder
    hole: mw.Cylinder
    shoulder: float
    face: float
    middle: float

    def root(self, arbor: cq.Solid) -> mw.Section:
        """The pivot's section beside its shoulder. `arbor` is in the design's frame."""
        z = self.shoulder + math.copysign(PAST_SHOULDER, self.middle - self.shoulder)
        return mw.section(arbor, cq.Plane((self.pivot.point[0], self.pivot.point[1], z)))


class Bearings(NamedTuple):
    """`arbor` has its axis on its own Z."""

    arbor: mw.Instance
    lower: mw.Instance
    upper: mw.Instance

    def journals(self, design: mw.Design) -> list[Journal]:
        """The lower and the upper, as measured in the design's frame."""

        def turned(part: mw.Instance, hole: bool) -> list[mw.Cylinder]:
            found = (each for each in mw.cylinders(design.placed(part)) if each.hole == hole)
            return [each for each in found if abs(complex(*each.point[:2]) - place) < ON_AXIS]

        place, journals = axis(design, self.arbor), []
        shafts = turned(self.arbor, hole=False)
        for seat, inner_end in (self.lower, 1), (self.upper, 0):
            holes = turned(seat, hole=True)
            pairs = [(a, b) for b in holes for a in shafts if a.extent[0] < sum(b.extent) / 2 < a.extent[1]]
            if not pairs:
                raise mw.MeasureError(f"{self.arbor.path} has no pivot in {seat.path}")
            pivot, hole = min(pairs, key=lambda pair: pair[1].diameter)
            middle = (max(pivot.extent[0], hole.extent[0]) + min(pivot.extent[1], hole.extent[1])) / 2
            journals.append(Journal(pivot, hole, pivot.extent[inner_end], hole.extent[inner_end], middle))
        return journals


def add_bearings(
    group: mw.Group, name: str, bearings: Bearings, pivot: float, side_shake: float = SIDE_SHAKE, fit: str | None = None
) -> Bearings:
    """`side_shake` is the drawn difference of the diameters. The arbor is drawn halfway in its end shake."""
    arbor, lower, upper = bearings
    group.clearance(f"{name} arbor runs free", arbor, (lower, upper), LEAST_GAP * side_shake / 2, over=AT_REST)
    for end, seat, push in ("lower", lower, -END_SHAKE), ("upper", upper, END_SHAKE):
        group.connect(running_fit(arbor, seat, pivot, side_shake, fit))
        group.engagement(f"{name} arbor's {end} pivot", arbor, seat, side_shake, mw.at(z=push), over=AT_REST)
    group.calculation(check_end_shake, name, bearings)
    return bearings


def check_end_shake(design: mw.Design, sheet: mw.Worksheet, name: str, bearings: Bearings) -> None:
    """The rules cannot tell that the end shake is too small, as the side shake is the smaller gap."""
    lower, upper = bearings.journals(design)
    faces = mw.measured(upper.face - lower.face, "mm")
    shoulders = mw.measured(upper.shoulder - lower.shoulder, "mm")
    shake = sheet.formula(f"end_shake.{name}", f"End shake of the {name} arbor", "mm", "H − L", H=faces, L=shoulders)
    sheet.within(shake, LEAST_END_SHAKE, MOST_END_SHAKE, f"Press {bearings.upper.path} in or out.")


def check_pivots(
    design: mw.Design,
    sheet: mw.Worksheet,
    id: str,
    bearings: Bearings,
    loads: Sequence[tuple[float, float]],
    remedy: str,
    *,
    tilts: bool = False,
    safety: float = SAFETY,
) -> None:
    """The worse pivot, under `loads` in N that push the same way, each at its height.

    An arbor that `tilts` in its hole may bear as far out as the hole's outer edge.
    """
    journals = bearings.journals(design)
    part = bearings.arbor.part
    solid = design.placed(bearings.arbor)
    title = f"Bending of the {part.name.replace('-', ' ')}'s pivots in a shock"
    for trial, (own, other) in mw.strength.worst_of(sheet, (journals, journals[::-1])):
        reaction = sum(load * (z - other.middle) / (own.middle - other.middle) for load, z in loads)
        force = mw.derived(reaction, "N", "the pivot's share of the loads")
        cut = own.root(solid)
        arm = mw.measured(abs(own.middle - own.shoulder) + (own.hole.length / 2 if tilts else 0), "mm")
        mw.strength.bending(trial, id, title, part, force, cut, lever=arm, about="weaker", safety=safety, remedy=remedy)
