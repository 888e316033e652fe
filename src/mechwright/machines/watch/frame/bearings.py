"""An arbor between its two bearings: the rules for its end shake and side shake, and their measurement."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch.hardware_sizes import END_SHAKE, SIDE_SHAKE

# Pivots and shoulders are turned about the axis, so one pose shows their gaps.
AT_REST = mw.Sweep("bearings at rest", (({},),))
LEAST_GAP = 0.7  # of the drawn gap
END_SHAKES = (0.02, 0.06)
ON_AXIS = 0.05


@dataclass(frozen=True)
class Journal:
    """A pivot in its hole, as measured. `shoulder` and `face` are the heights at which each of them starts."""

    pivot: mw.Cylinder
    hole: mw.Cylinder
    shoulder: float
    face: float

    @property
    def middle(self) -> float:
        """The height at which the hole bears on the pivot."""
        (low, high), (bottom, top) = self.pivot.extent, self.hole.extent
        return (max(low, bottom) + min(high, top)) / 2


@dataclass(frozen=True)
class Bearings:
    """`arbor` has its axis on its own Z. `side_shake` is the drawn difference of the diameters."""

    name: str
    arbor: mw.Instance
    lower: mw.Instance
    upper: mw.Instance
    side_shake: float = SIDE_SHAKE

    @property
    def clearances(self) -> list[mw.Clearance]:
        least = LEAST_GAP * self.side_shake / 2
        return [mw.Clearance(f"{self.name} arbor runs free", self.arbor, (self.lower, self.upper), least, over=AT_REST)]

    @property
    def engagements(self) -> list[mw.Engagement]:
        """A push of the whole shake is twice the gap, since the arbor is drawn halfway."""
        shake = self.side_shake
        sideways = (mw.at(x=shake), mw.at(x=-shake), mw.at(y=shake), mw.at(y=-shake))
        ends = ("lower", self.lower, -END_SHAKE), ("upper", self.upper, END_SHAKE)
        return [
            mw.Engagement(
                f"{self.name} arbor's {end} pivot", self.arbor, seat, shake, (*sideways, mw.at(z=push)), over=AT_REST
            )
            for end, seat, push in ends
        ]

    def journals(self, design: mw.Design) -> tuple[Journal, Journal]:
        axis = mw.matrix_of(design.location(self.arbor))[:3, 3] * (1, 1, 0)
        shafts = _about(design.placed(self.arbor), axis, hole=False)
        found = []
        for seat, inner_end in (self.lower, 1), (self.upper, 0):
            holes = _about(design.placed(seat), axis, hole=True)
            pairs = [
                (shaft, hole)
                for hole in holes
                for shaft in shafts
                if shaft.extent[0] < sum(hole.extent) / 2 < shaft.extent[1]
            ]
            if not pairs:
                raise mw.MeasureError(f"{self.arbor.path} has no pivot in {seat.path}")
            pivot, hole = min(pairs, key=lambda pair: pair[1].diameter)
            found.append(Journal(pivot, hole, pivot.extent[inner_end], hole.extent[inner_end]))
        return found[0], found[1]

    def calculation(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        """The rules cannot tell that the end shake is too small, as the side shake is the smaller gap."""
        lower, upper = self.journals(design)
        faces, shoulders = upper.face - lower.face, upper.shoulder - lower.shoulder
        shake = sheet.result(
            f"end_shake.{self.name}",
            f"End shake of the {self.name} arbor",
            faces - shoulders,
            "mm",
            "H − L",
            H=mw.measured(faces, "mm"),
            L=mw.measured(shoulders, "mm"),
        )
        sheet.within(shake, *END_SHAKES, f"Press {self.upper.path} in or out.")


def _about(solid: cq.Solid, axis: np.ndarray, *, hole: bool) -> list[mw.Cylinder]:
    return [one for one in mw.cylinders(solid) if one.hole == hole and np.linalg.norm(one.point - axis) < ON_AXIS]
