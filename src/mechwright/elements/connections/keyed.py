"""A hub on a shaft with a parallel key."""

from dataclasses import replace

from mechwright import strength
from mechwright.elements.connections.round_fits import Land, LocatingFit
from mechwright.elements.connections.site import (
    Site,
    length_within,
    merged,
    of_size,
    overlap,
    positive,
    reaching_into,
    run_out,
)
from mechwright.elements.fasteners import parallel_key
from mechwright.elements.shaft_ends import ShaftEnd
from mechwright.elements.shapes import block
from mechwright.errors import InputError, MeasureError
from mechwright.measure.bounds import bounds
from mechwright.mechanics.plane import Span, centred
from mechwright.model.connection import Load, Way, as_direction
from mechwright.model.design import Design
from mechwright.model.motion import Pose
from mechwright.model.node import Instance
from mechwright.model.placement import Vector, X, Z, matrix_of, pointing
from mechwright.model.results import Quantity, Worksheet, figure, measured
from mechwright.standards.fasteners import KEY_LENGTHS, key_size

END_MARGIN = 1.0  # mm of the seat beyond each end of a key whose length is chosen here
BESIDE = 0.05  # mm from a key's flank, where its keyway's wall is looked for
LEAST_COVER = 0.5  # of the key's height: the wall behind each keyway
CARRYING_LENGTH = 1.5  # diameters: the shaft twists, so more of a key than this carries nothing
LEAST_BEARING = 0.5  # of the key's straight flank


class Keyed(LocatingFit):
    """A `LocatingFit` with a DIN 6885 key, which lies `toward` a direction in the shaft's own frame.

    The keyways are cut where they are not yet. The key lies in the middle of the seat, or has its middle at the height
    `middle` along the shaft's axis. `length` defaults to the longest that fits. It is rated for the key's pressure.
    If the hub is split, `cap` is its other half, and the two are drawn with their bore.
    """

    kind = "keyed joint"
    passes = frozenset({Way.SHEAR, Way.BENDING, Way.TORQUE})

    def __init__(
        self,
        shaft: Instance,
        hub: Instance,
        diameter: float,
        fit: str | None = "H7/k6",
        *,
        length: float | None = None,
        middle: float | None = None,
        toward: Vector = X,
        axis: Vector | None = None,
        cap: Instance | None = None,
    ) -> None:
        super().__init__(shaft, hub, diameter, fit, axis=axis)
        self.length = None if length is None else positive(length, "a key's length")
        self.middle, self.toward = middle, as_direction(toward, "the direction of a key")
        self.size, self.cap = key_size(self.diameter), cap
        if not isinstance(cap, Instance | None):
            raise InputError("`cap` takes a placed part, which Group.add() returns")

    def _locate(self) -> tuple[list[Land], list[Land]]:
        lands, undrilled = super()._locate()
        if self.cap and undrilled:
            raise MeasureError("a split hub must be drawn with its bore")
        return [self._with_cap(land) for land in lands], undrilled

    def lands(self, design: Design, pose: Pose | None = None) -> list[Land]:
        return [self._with_cap(land, design) for land in super().lands(design, pose)]

    def _with_cap(self, land: Land, design: Design | None = None) -> Land:
        """The land, with as much of the bore as hub and cap make together."""
        if not self.cap:
            return land
        bores = of_size(self.site(self.cap, design).cylinders(hole=True), land.bore.diameter)
        wrap = max((bore.wrap for bore in bores if overlap(bore.extent, land.z)), default=0.0)
        return replace(land, bore=replace(land.bore, wrap=land.bore.wrap + wrap))

    def make(self) -> None:
        super().make()
        _, _, axis, origin = matrix_of(self.axis_frame)[:3].T
        if abs(axis @ self.toward) > 1e-9:
            raise MeasureError("`toward` must be square to the shaft's axis")
        self.axis_frame = pointing(tuple(origin), tuple(axis), self.toward)
        seat = max(self.built_lands, key=lambda land: land.length)
        fitting = [each for each in KEY_LENGTHS if self.size.width < each <= seat.length - 2 * END_MARGIN]
        if not (self.length or fitting):
            raise MeasureError(
                f"a seat of {figure(seat.length, 'mm')} is too short for a key {self.size.width:g} mm wide"
            )
        length = self.length or fitting[-1]
        middle = sum(seat.z) / 2 if self.middle is None else self.middle
        span = centred(length, middle)
        if span[0] < seat.journal.extent[0] or span[1] > seat.journal.extent[1]:
            raise MeasureError(f"a key of {length:g} mm runs off the Ø{self.diameter:g} seat of {self.shaft.path}")
        self._cut_keyways(self.site(self.shaft), self.site(self.hub), span)
        lying = pointing((self.diameter / 2 - self.size.shaft_depth, 0, middle), X, Z)
        self.key = self.place(parallel_key(self.diameter, length), self.in_group(lying), self.shaft)
        self._flanks(self.site(self.shaft), self.site(self.hub), span)

    def _cut_keyways(self, shaft: Site, hub: Site, key: Span) -> None:
        size, radius = self.size, self.diameter / 2
        if length_within(shaft.line(radius - size.shaft_depth / 2), key):
            shaft.mill(self, ShaftEnd(self.diameter, 0).keyway(sum(key) / 2, key[1] - key[0]), "a keyway")
        walls = reaching_into(merged(hub.line(radius + size.hub_depth / 2)), key)
        if walls and not length_within(hub.line(radius + size.hub_depth + LEAST_COVER * size.height), key):
            raise MeasureError(f"the keyway leaves {hub.path} a wall under {figure(LEAST_COVER * size.height, 'mm')}")
        for wall in walls:
            width = centred(self.profile.hole(size.width))
            hub.mill(self, block((0, radius + size.hub_depth), width, run_out(wall, self.diameter)), "a keyway")
        for site, tolerance in ((shaft, "N9"), (hub, "JS9")) if self.fit else ():
            site.tolerate(self, "keyway", size.width, tolerance, None)

    def _flanks(self, shaft: Site, hub: Site, key: Span, loose: float = 0.0) -> float:
        """The area of the smaller of the two flanks that bear."""
        size, radius = self.size, self.diameter / 2
        straight = centred(key[1] - key[0] - size.width, sum(key) / 2)
        standing = size.height - size.shaft_depth
        if length_within(shaft.line(radius - size.shaft_depth - LEAST_COVER * size.height), straight) <= 0:
            raise MeasureError(f"the keyway leaves {shaft.path} a wall under {figure(LEAST_COVER * size.height, 'mm')}")
        areas = []
        for site, x, height in (
            (shaft, radius - 0.6 * size.shaft_depth, size.shaft_depth),
            (hub, radius + standing / 2, standing),
        ):
            length = min(length_within(site.line(x, y), straight) for y in centred(size.width + 2 * BESIDE + loose))
            if length < LEAST_BEARING * (straight[1] - straight[0]):
                raise MeasureError(f"only {figure(length, 'mm')} of the key's flank bear in {site.path}")
            areas.append(height * length)
        return min(areas)

    def flank_area(self, design: Design) -> Quantity:
        """The smaller flank on which the key bears in this design, for `strength.key`."""
        key, shaft = design.instance(self.key), self.site(self.shaft, design)
        box = bounds(key.part.solid.moved(shaft.frame.inverse * key.seen_from(shaft.instance, design.rest)))
        sunk = self.diameter / 2 - self.size.shaft_depth
        if abs(box.low[0] - sunk) + abs(box.centre[1]) + abs(box.size[1] - self.size.width) > BESIDE:
            raise MeasureError(f"{key.path} does not fill its keyway")
        area = self._flanks(
            shaft, self.site(self.hub, design), (box.low[2], box.high[2]), design.profile.hole_allowance
        )
        return measured(
            area * min(1.0, (box.high[0] - self.diameter / 2) / (self.size.height - self.size.shaft_depth)), "mm²"
        )

    def inspect(self, design: Design) -> None:
        super().inspect(design)
        if self.flank_area(design).value <= 0:
            raise MeasureError(f"{self.key.path} does not reach {self.hub.path}")

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        straight = bounds(design.part(self.key).solid).size[0] - self.size.width
        carrying = self.flank_area(design).value * min(1.0, CARRYING_LENGTH * self.diameter / straight)
        strength.key(
            sheet,
            f"{id}.pressure",
            f"Pressure on the key of {self.hub.name}",
            map(design.part, (self.key, *self.parts)),
            load["torque"],
            measured(self.lands(design)[0].journal.diameter, "mm"),
            measured(carrying, "mm²"),
            remedy=remedy or "Lengthen the hub, enlarge the shaft, or lower the torque.",
        )
        if load["shear"].value or load["bending"].value:
            self.rate_pressure(design, sheet, f"{id}.side_pressure", load, remedy, strength.limits.SAFETY)
