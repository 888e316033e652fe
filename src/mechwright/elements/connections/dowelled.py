"""A dowel pin through two or more parts."""

from collections.abc import Sequence
from itertools import pairwise

from mechwright import strength
from mechwright.elements.connections.axial import AxialConnection
from mechwright.elements.connections.round_fits import LINE_TO_LINE
from mechwright.elements.connections.site import (
    Site,
    length_within,
    overlap,
    positive,
    reaching_into,
    require_closed,
)
from mechwright.elements.fasteners import dowel_pin
from mechwright.errors import InputError, MeasureError
from mechwright.measure.bounds import bounds
from mechwright.mechanics.plane import Span, centred
from mechwright.model.connection import TOUCHING, Load, Way, as_direction, as_vector
from mechwright.model.design import Design
from mechwright.model.node import Instance
from mechwright.model.part import Part
from mechwright.model.placement import Vector, Z, at, pointing
from mechwright.model.results import Worksheet, figure, measured
from mechwright.standards.fits import play

LEAST_ENGAGEMENT = 0.5  # diameters, in each part
LEAST_FIT = 0.3  # diameters of that, over which the pin has its full size
LEAST_WALL = 1.4  # diameters: there is material all round this circle
CURVED_OVERRUN = 0.2  # diameters: the hole may come out on a round face
THROUGH_WITHIN = 2.0  # diameters: a hole that would end nearer than this to the far face goes through


class Dowelled(AxialConnection):
    """An ISO 8734 pin with its middle `at` a point, along `axis`. It is driven in from the end that `axis` points to.

    Holes are drilled where they are not yet. `tolerances` are theirs, one for each part: by default P7 in the first,
    which holds the m6 pin, and H7 in the others. `pin` is one's own, on Z from z = 0 up, in place of the standard's.
    It is refused if no hole holds the pin at its limits. It is rated for shear, pressure, and bending across a gap.
    For a cross pin, give the torque over the shaft's radius as `shear`.
    """

    kind = "pinned joint"
    passes = frozenset({Way.SHEAR})

    def __init__(
        self,
        parts: Sequence[Instance],
        diameter: float,
        length: float,
        *,
        at: Vector,
        axis: Vector = Z,
        tolerances: Sequence[str] = (),
        pin: Part | None = None,
    ) -> None:
        self._parts = tuple(parts) if isinstance(parts, Sequence) else (parts,)
        self.own_pin = pin
        self.diameter = positive(diameter, "a pin's diameter")
        self.length = positive(length, "a pin's length")
        self.place_in_group = pointing(as_vector(at, "a pin's middle"), as_direction(axis, "a pin's axis"))
        if not (isinstance(pin, Part | None) and isinstance(tolerances, Sequence)):
            raise InputError("`pin` takes a Part, and `tolerances` a list such as ['P7', 'H7']")
        self.tolerances = tuple(tolerances) or ("P7", *["H7"] * (len(self._parts) - 1))

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self._parts

    def make(self) -> None:
        self.axis_frame = self.located(self.parts[0]).inverse * self.place_in_group
        part, span = self.own_pin or dowel_pin(self.diameter, self.length), centred(self.length)
        if len(self.tolerances) != len(self.parts):
            raise MeasureError(f"it has {len(self.tolerances)} tolerances for {len(self.parts)} parts")
        own = next((fit.tolerance for fit in part.fits if fit.size == self.diameter), "m6")
        self._greatest_plays = [play(self.diameter, f"{hole}/{own}")[0] / 1000 for hole in self.tolerances]
        if min(self._greatest_plays) > 0:
            raise MeasureError(f"its {own} pin can be loose in {' and '.join(self.tolerances)}; make one hole tighter")
        for instance, tolerance in zip(self.parts, self.tolerances, strict=True):
            site = self.site(instance)
            self._bearing(site, span)
            if length_within(site.line(), span):
                self._drill(site, span)
            site.tolerate(self, "pin hole", self.diameter, tolerance, None)
        self.pin = self.place(part, self.place_in_group * at(z=span[0]), self.parts[0])

    def _drill(self, site: Site, pin: Span) -> None:
        overrun = CURVED_OVERRUN * self.diameter
        for low, high in reaching_into(site.material(0, self.diameter), pin):
            bottom = low - overrun if low > pin[0] - THROUGH_WITHIN * self.diameter else pin[0] - overrun
            site.drill(self, self.profile.hole(self.diameter), (bottom, high + overrun))

    def _bearing(self, site: Site, pin: Span) -> float:
        """The length over which a part surrounds the pin."""
        lines = site.ring(1.05 * self.diameter + self.profile.hole_allowance)
        length = min(length_within(line, pin) for line in lines)
        if length < LEAST_ENGAGEMENT * self.diameter:
            raise MeasureError(
                f"{site.path} surrounds {figure(length, 'mm')} of the pin, "
                f"where {figure(LEAST_ENGAGEMENT * self.diameter, 'mm')} is the least"
            )
        if not all(length_within(line, pin) for line in site.ring(LEAST_WALL * self.diameter)):
            raise MeasureError(f"the pin stands too near an edge of {site.path}")
        return length

    def _measured(self, design: Design) -> tuple[list[Site], Span, float]:
        """The parts as seen from the pin, and the pin's extent and diameter."""
        pin = design.instance(self.pin)
        box = bounds(pin.part.solid)
        sites = [Site(part, pin.seen_from(part, design.rest)) for part in map(design.instance, self.parts)]
        return sites, (box.low[2], box.high[2]), float(min(box.size[:2]))

    def inspect(self, design: Design) -> None:
        sites, span, diameter = self._measured(design)
        shanks = Site(design.instance(self.pin), at()).cylinders(hole=False)
        opened = self.profile.hole_allowance + (3 * design.profile.clearance if design.adapted else 0.0)
        for site, greatest in zip(sites, self._greatest_plays, strict=True):
            self._bearing(site, span)
            lands = [
                (hole, z[1] - z[0])
                for hole in site.cylinders(hole=True)
                for shank in shanks
                if hole.diameter - shank.diameter <= max(greatest, 0.0) + opened + LINE_TO_LINE
                and (z := overlap(hole.extent, shank.extent))
            ]
            if sum(length for _, length in lands) < LEAST_FIT * self.diameter:
                raise MeasureError(f"{self.pin.path} is loose in {site.path}, or lies in no Ø{diameter:.4g} hole of it")
            require_closed(max((hole for hole, _ in lands), key=lambda hole: hole.wrap), site.path)

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        sites, span, diameter = self._measured(design)
        walls = sorted(
            (wall, site.path) for site in sites for wall in reaching_into(site.material(1.1 * diameter), span)
        )
        planes = sum(a[1] != b[1] for a, b in pairwise(walls)) if len(sites) == 2 else 1
        gap = max((b[0][0] - a[0][1] for a, b in pairwise(walls) if a[1] != b[1]), default=0.0)
        strength.pin(
            sheet,
            id,
            f"the pin of {self.parts[0].name}",
            design.part(self.pin),
            [site.part for site in sites],
            load["shear"],
            measured(diameter, "mm"),
            measured(min(self._bearing(site, span) for site in sites), "mm"),
            planes=min(planes, 2),
            lever=measured(gap / 2 / min(planes, 2), "mm") if gap > TOUCHING else None,
            remedy=remedy or "Use a thicker pin, or lower the load.",
        )
