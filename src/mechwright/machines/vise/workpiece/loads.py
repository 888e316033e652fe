"""From the forces of a grip to the loads on each ridge and segment, and to the report's list of contacts."""

import math

import mechwright as mw
from mechwright.machines.vise.jaw.dimensions import SIDES
from mechwright.machines.vise.jaw.strength import RidgeLoad, SegmentLoad
from mechwright.machines.vise.workpiece.assembly import Workpiece
from mechwright.machines.vise.workpiece.grip import Contact, Segment
from mechwright.model.contacts import ContactRecord


class Gripping:
    """The design at its gripping pose. `height` and `z` are those of the band in which piece and jaws overlap."""

    def __init__(self, design: mw.Design, piece: Workpiece) -> None:
        self.design = design.posed(**piece.pose)
        self.piece = piece
        self.grip = piece.grip
        self.rockers = piece.rockers
        boxes = [mw.bounds(self.design.placed(each)) for each in (piece.instance, self.rockers["fixed", ""].segment)]
        low, high = max(box.low[2] for box in boxes), min(box.high[2] for box in boxes)
        self.height, self.z = float(high - low), float(high + low) / 2

    def curvature(self, contact: Contact) -> float:
        """Of the piece, where it is touched."""
        origin, turn = self._frame(self.piece.instance)
        return self.grip.shape.curvature((contact.point - origin) / turn)

    def ridge_load(self, contact: Contact) -> RidgeLoad:
        """A hollow counts as a flat. So does a sharp corner, which gives way before a hardened ridge does."""
        ridged = self.rockers[contact.other if contact.other and not contact.radius else contact.segment]
        if contact.other:
            bend = 1 / contact.other_radius if contact.radius and contact.other_radius else 0.0
            material, height = ridged.segment.part.material, ridged.level.height
        else:
            bend = max(bend, 0.0) if math.isfinite(bend := self.curvature(contact)) else 0.0
            material, height = self.piece.instance.part.material, self.height
        path = ridged.segment.path
        curvature = mw.derived(bend, "1/mm", "curvature of what the ridge touches")
        return RidgeLoad(f"at a ridge of {path}", mw.derived(contact.pressing, "N", path), material, height, curvature)

    def segment_load(self, segment: Segment) -> SegmentLoad:
        rocker = self.rockers[segment]
        loads = self.grip.loads(segment)
        stop = self._stop(segment)[1]
        origin, turn = self._frame(rocker.segment)
        arms: dict[int, list[tuple[complex, complex]]] = {side: [] for side in SIDES.values()}
        for (_, way), point, force in loads:
            own = (point - origin) / turn
            side = SIDES[way[len(segment[1])]] if way != segment[1] else int(math.copysign(1, own.imag))
            arms[side].append((own, force / turn))
        seat = abs(sum(force for *_, force in loads) + stop)
        return SegmentLoad(rocker.segment.path, rocker.level.number, arms, seat, abs(stop))

    def record(self, contact: Contact) -> ContactRecord:
        by = self.rockers[contact.segment].segment
        on = self.rockers[contact.other].segment if contact.other else self.piece.instance
        kind = "ridge" if contact.radius else "side"
        vectors = self._in_space(contact.point, contact.force)
        return ContactRecord(kind, by.path, on.path, *vectors, contact.pressing, contact.rubbing)

    def stop_record(self, segment: Segment) -> ContactRecord:
        rocker, (point, force) = self.rockers[segment], self._stop(segment)
        return ContactRecord(
            "stop", rocker.screw.path, rocker.segment.path, *self._in_space(point, force), abs(force), 0.0
        )

    def _in_space(self, point: complex, force: complex) -> tuple[mw.Vector, mw.Vector]:
        return (point.real, point.imag, self.z), (force.real, force.imag, 0.0)

    def _stop(self, segment: Segment) -> tuple[complex, complex]:
        """Where a segment's stop screw stands, and its force on the end of the slot."""
        screw = self._frame(self.rockers[segment].screw)[0]
        lever = screw - self._frame(self.rockers[segment].segment)[0]
        return screw, 1j * lever * self.grip.stops.get(segment, 0.0) / abs(lever) ** 2

    def _frame(self, instance: mw.Instance) -> tuple[complex, complex]:
        matrix = mw.matrix_of(self.design.location(instance))
        return complex(*matrix[:2, 3]), complex(*matrix[:2, 0])
