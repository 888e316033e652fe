"""A part held along a shaft or in a bore by a retaining ring."""

import cadquery as cq

from mechwright import strength
from mechwright.elements.connections.axial import AxialConnection
from mechwright.elements.connections.site import Site, length_within, not_negative, of_size, overlap, positive
from mechwright.elements.fasteners import retaining_ring
from mechwright.errors import MeasureError
from mechwright.measure.diameters import Cylinder, cylinders
from mechwright.measure.section import section
from mechwright.model.connection import TOUCHING, Load, Way, as_direction
from mechwright.model.design import Design
from mechwright.model.node import Instance
from mechwright.model.placement import Vector, Z, at, matrix_of, pointing
from mechwright.model.results import Worksheet, catalogue, figure, measured
from mechwright.standards.retaining_rings import RingSize, ring_size


class RetainingRing(AxialConnection):
    """A DIN 471 or DIN 472 ring on the `grooved` shaft or bore, which keeps `held` from moving along `axis`.

    The groove is cut beside the held part's face, which is left `play` mm. It is refused if the groove has too little
    material beyond it. It is rated for the pressure on the groove, the shear in the ring, and the pull on what
    the groove leaves.
    """

    kind = "retaining ring"
    passes = frozenset({Way.AXIAL})
    rigid = False

    def __init__(
        self, grooved: Instance, held: Instance, diameter: float, *, axis: Vector = Z, play: float = 0.0
    ) -> None:
        self.grooved = grooved
        self.held = held
        self.diameter = positive(diameter, "the diameter for a ring")
        self.axis = as_direction(axis, "the axis of a ring")
        self.play = not_negative(play, "the play at a ring")

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.grooved, self.held

    def make(self) -> None:
        axis = matrix_of(self.located(self.grooved).inverse)[:3, :3] @ self.axis
        seats = of_size(cylinders(self.grooved.part.solid, axis), self.diameter)
        for seat in seats:
            self.size = ring_size(self.diameter, in_bore=seat.hole)
            self.axis_frame = pointing(tuple(seat.point), tuple(axis))
            faces = [high for _, high in self.site(self.held).material(self._bearing_circle)]
            if faces := [z for z in faces if seat.extent[0] - self.size.groove_width <= z <= seat.extent[1] + TOUCHING]:
                self.axis_frame *= at(z=faces[-1] + self.play)
                return self._make_groove(self.size, self.site(self.grooved))
        lacking = f"no face of {self.held.path} lies on it" if seats else "it has none along that axis"
        raise MeasureError(f"the ring needs a Ø{self.diameter:g} shaft or bore of {self.grooved.path}, and {lacking}")

    @property
    def _bearing_circle(self) -> float:
        return self.size.groove_diameter + (-1.8 if self.size.in_bore else 1.8) * self.size.back

    def _make_groove(self, size: RingSize, site: Site) -> None:
        groove = (size.thickness - size.groove_width, size.thickness)
        self._require_margin(site)
        if not any(overlap(each.extent, groove) for each in self._grooves(site)):
            beyond = self.diameter * (0.98 if size.in_bore else 1.02)
            site.drill(self, max(beyond, size.groove_diameter), groove, core=min(beyond, size.groove_diameter))
        self.ring = self.place(retaining_ring(self.diameter, in_bore=size.in_bore), self.in_group(at()), self.grooved)

    def takes_push(self, design: Design, side: int) -> bool:
        return side > 0

    def _grooves(self, site: Site) -> list[Cylinder]:
        found = site.cylinders(hole=self.size.in_bore)
        return [each for each in found if abs(each.diameter - self.size.groove_diameter) < TOUCHING]

    def _require_margin(self, site: Site) -> None:
        size, start = self.size, self.size.thickness
        lines = site.ring((size.diameter + 3 * size.groove_diameter) / 4)
        margin = min(length_within(line, (start, start + size.edge_margin)) for line in lines)
        if margin < size.edge_margin - TOUCHING:
            raise MeasureError(
                f"{site.path} goes on for {figure(margin, 'mm')} beyond the groove, "
                f"where {size.standard} needs {size.edge_margin:g} mm"
            )

    def inspect(self, design: Design) -> None:
        ring = design.instance(self.ring)
        grooved, held = (Site(part, ring.seen_from(part, design.rest)) for part in map(design.instance, self.parts))
        if not any(overlap(each.extent, (0, self.size.thickness)) for each in self._grooves(grooved)):
            raise MeasureError(f"{ring.path} lies in no groove of {grooved.path}")
        self._require_margin(grooved)
        in_groove = (self.size.diameter + 3 * self.size.groove_diameter) / 4
        if sum(map(bool, Site(ring, at()).ring(in_groove))) < 4:
            raise MeasureError(f"{ring.path} does not reach into its groove")
        if held.faces(self._bearing_circle, 0, -1, self.play + 3 * design.profile.clearance) < 3:
            raise MeasureError(f"{held.path} does not bear on {ring.path}")

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        self.inspect(design)
        seat = of_size(self.site(self.grooved, design).cylinders(hole=self.size.in_bore), self.diameter)
        strength.retaining_ring(
            sheet,
            id,
            f"the ring on {self.grooved.name}",
            design.part(self.ring),
            design.part(self.grooved),
            load["axial"],
            diameter=measured(
                min((each.diameter for each in seat), key=lambda d: abs(d - self.size.groove_diameter)), "mm"
            ),
            groove_diameter=catalogue(self.size.groove_diameter, "mm", self.size.standard),
            thickness=catalogue(self.size.thickness, "mm", self.size.standard),
            remedy=remedy or "Use a shoulder or a nut in place of the ring, or lower the load.",
        )
        grooved = self.site(self.grooved, design)
        title = f"Pull on {self.grooved.name} at the groove"
        cut = section(grooved.part.solid.moved(grooved.frame.inverse), cq.Plane((0, 0, self.size.thickness / 2)))
        remedy = remedy or "Leave more material under the groove, or lower the load."
        strength.tension(sheet, f"{id}.groove_stress", title, grooved.part, load["axial"], cut, remedy=remedy)
