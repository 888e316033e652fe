"""From the forces of a grip to the loads on each ridge and segment, and to the report's list of contacts."""

import math

import mechwright as mw
from mechwright.machines.vise.jaw.layout import SIDES
from mechwright.machines.vise.jaw.loads import JawLoads, RidgeLoad, SegmentLoad
from mechwright.machines.vise.workpiece.grip import Contact, Segment
from mechwright.machines.vise.workpiece.outline import curvature
from mechwright.machines.vise.workpiece.placing import Workpiece
from mechwright.model.contacts import ContactRecord


class Gripping:
    """The design at its gripping pose."""

    def __init__(self, design: mw.Design, piece: Workpiece) -> None:
        self.design, self.piece, self.grip = design.posed(**piece.pose), piece, piece.grip
        self.part = design.part(piece.instance.part.name)
        boxes = [
            mw.bounds(self.design.placed(each)) for each in (piece.instance, piece.body.jaws[0].rockers[""].segment)
        ]
        low, high = max(box.low[2] for box in boxes), min(box.high[2] for box in boxes)
        self.height, self.z = float(high - low), float(high + low) / 2

    @property
    def jaw_loads(self) -> JawLoads:
        ridges = [self.ridge_load(contact) for contact in self.grip.contacts if contact.radius]
        ridges += [self._meeting(contact) for contact in self.grip.meetings if contact.radius or contact.other_radius]
        return JawLoads(ridges, [self._segment_load(segment) for segment in self.grip.swings])

    def curvature(self, contact: Contact) -> float:
        """Of the piece, where it is touched."""
        origin, turn = self._frame(self.piece.instance)
        return curvature(self.piece.shape, (contact.point - origin) / turn)

    def ridge_load(self, contact: Contact) -> RidgeLoad:
        """A hollow counts as a flat. So does a sharp corner, which gives way before a hardened ridge does."""
        bend = self.curvature(contact)
        bend = max(bend, 0.0) if math.isfinite(bend) else 0.0
        return RidgeLoad(self.path(contact.segment), contact.pressing, bend, self.part.material, self.height)

    def path(self, segment: Segment) -> str:
        return self.piece.rocker(segment).segment.path

    def records(self, contacts: list[Contact]) -> list[ContactRecord]:
        return [
            self._record(
                "ridge" if one.radius else "side",
                (self.path(one.segment), self.path(one.other) if one.other else self.piece.instance.path),
                one.point,
                one.force,
                one.rubbing,
            )
            for one in contacts
        ]

    def stop_records(self) -> list[ContactRecord]:
        rockers = {self.piece.rocker(segment): self._stop(segment) for segment in self.grip.stops}
        return [self._record("stop", (one.screw.path, one.segment.path), *stop, 0.0) for one, stop in rockers.items()]

    def _record(
        self, kind: str, paths: tuple[str, str], point: complex, force: complex, rubbing: float
    ) -> ContactRecord:
        pressing = math.sqrt(abs(force) ** 2 - rubbing**2)
        return ContactRecord(
            kind, *paths, (point.real, point.imag, self.z), (force.real, force.imag, 0.0), pressing, rubbing
        )

    def _meeting(self, contact: Contact) -> RidgeLoad:
        assert contact.other
        ridged = self.piece.rocker(contact.segment if contact.radius else contact.other)
        bend = 1 / contact.other_radius if contact.radius and contact.other_radius else 0.0
        steel = self.design.part(ridged.level.name).material
        return RidgeLoad(ridged.segment.path, contact.pressing, bend, steel, ridged.level.height)

    def _stop(self, segment: Segment) -> tuple[complex, complex]:
        """Where a segment's stop screw stands, and its force on the end of the slot."""
        rocker = self.piece.rocker(segment)
        screw = self._frame(rocker.screw)[0]
        lever = screw - self._frame(rocker.segment)[0]
        return screw, 1j * lever * self.grip.stops.get(segment, 0.0) / abs(lever) ** 2

    def _segment_load(self, segment: Segment) -> SegmentLoad:
        rocker, loads, stop = self.piece.rocker(segment), self.grip.loads(segment), self._stop(segment)[1]
        origin, turn = self._frame(rocker.segment)
        arms: dict[int, list[tuple[complex, complex]]] = {side: [] for side in SIDES.values()}
        for (_, way), point, force in loads:
            own = (point - origin) / turn
            side = SIDES[way[len(segment[1])]] if way != segment[1] else int(math.copysign(1, own.imag))
            arms[side].append((own, force / turn))
        seat = abs(sum(force for *_, force in loads) + stop)
        return SegmentLoad(rocker.segment.path, rocker.level.number, arms, seat, abs(stop))

    def _frame(self, instance: mw.Instance) -> tuple[complex, complex]:
        matrix = mw.matrix_of(self.design.location(instance))
        return complex(*matrix[:2, 3]), complex(*matrix[:2, 0])
