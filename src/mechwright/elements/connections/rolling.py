"""A rolling bearing between a shaft and a housing."""

import math
from typing import Literal

import cadquery as cq

from mechwright import strength
from mechwright.elements.bearings import RING, bearing_part
from mechwright.elements.connections.axial import AxialConnection
from mechwright.elements.connections.site import OVERRUN, Site, length_within, of_size, positive, reaching_into
from mechwright.errors import InputError, MeasureError, unknown
from mechwright.model.connection import TOUCHING, Load, Way, as_direction, as_vector, in_words, travel
from mechwright.model.design import Design
from mechwright.model.motion import Pose
from mechwright.model.node import Instance
from mechwright.model.placement import Vector, Z, at, pointing
from mechwright.model.results import Input, Limit, Worksheet, assumed, catalogue, figure, measured, parameter
from mechwright.standards.bearings import bearing
from mechwright.standards.fits import limits
from mechwright.strength.rated import LEAST_LIFE

LEAST_SEAT = 0.3  # of the bearing's width, on the shaft and in the housing
END_FLOAT = 0.5  # mm: a shoulder this near still locates a ring
SHOULDER = 0.8 * RING  # of the bearing's cross-section, so that a shoulder bears on one ring alone
RING_FIT = (0.02, 0.001)  # mm, and mm for each mm of diameter: how far a seat's limits may lie from its size
LEAST_WRAP = 0.9  # of a turn, which leaves room for a keyway or an oil groove in a seat
SPEED_FACTOR = assumed(500_000, "mm/min", "speed times mean diameter, for a greased bearing")
SIDES = {"above": 1, "below": -1}
# The equivalent loads of a deep groove ball bearing, after ISO 76 and ISO 281; Y is that for a light axial load.
STATIC_LOAD = "max(Fr, 0.6 Fr + 0.5 Fa)"
DYNAMIC_LOAD = "max(Fr, 0.56 Fr + 2.3 Fa)"


class RollingBearing(AxialConnection):
    """A bearing from the table, which starts `at` a point on the shaft's axis and is as wide as it is along `axis`.

    Seats are cut where they are not yet. The housing is bored from the side that `axis` points to, which leaves a
    shoulder under the bearing. The shaft keeps its `shoulder` above or below it, and is turned down on the other side.
    `fits` are the tolerances of the housing and the shaft; a seat whose tolerance is `None` is not looked for.

    It holds if both rings are seated and are backed on opposite sides, by a shoulder or by any other part. A `floating`
    bearing needs only one ring backed, and takes no axial load. It is rated for its static load, for its seats and
    shoulders and, at a `speed`, for its `life`.
    """

    kind = "rolling bearing"
    rigid = False

    def __init__(
        self,
        designation: str,
        shaft: Instance,
        housing: Instance,
        *,
        at: Vector,
        axis: Vector = Z,
        shoulder: Literal["above", "below"] = "above",
        floating: bool = False,
        fits: tuple[str | None, str | None] = ("H7", "k6"),
        speed: Input | float | None = None,
        life: Limit = LEAST_LIFE,
    ) -> None:
        if shoulder not in SIDES:
            raise unknown("side", str(shoulder), SIDES)
        self.size = bearing(designation)
        self.shaft = shaft
        self.housing = housing
        self.place_in_group = pointing(as_vector(at, "a bearing's place"), as_direction(axis, "a bearing's axis"))
        self.side = SIDES[shoulder]
        self.floating = floating
        self.fits = fits
        self.life = life
        if not (isinstance(fits, tuple | list) and len(fits) == 2):
            raise InputError(
                f"a bearing's fits are those of its housing and its shaft, such as ('H7', 'k6'), not {fits!r}"
            )
        self.speed = speed if isinstance(speed, Input | None) else parameter(positive(speed, "a speed"), "rpm")
        self.thrust = "thrust" in self.size.kind or bool(self.size.flange_width)
        radial = {Way.SHEAR} if floating else {Way.SHEAR, Way.AXIAL}
        self.passes = frozenset({Way.AXIAL} if self.thrust else radial)

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.housing, self.shaft

    def frame(self, design: Design) -> cq.Location:
        return self.axis_frame * at(z=self.size.width / 2)

    def make(self) -> None:
        self.axis_frame = self.located(self.housing).inverse * self.place_in_group
        housing = self.site(self.housing)
        shaft = self.site(self.shaft)
        size = self.size
        for site, diameter, tolerance in zip(
            (housing, shaft), (size.outer_diameter, size.bore), self.fits, strict=True
        ):
            if tolerance is None:
                continue
            if (off := max(map(abs, limits(diameter, tolerance))) / 1000) > RING_FIT[0] + RING_FIT[1] * diameter:
                raise MeasureError(
                    f"{tolerance} lets the seat in {site.path} be {figure(off, 'mm')} off its Ø{diameter:g}"
                )
            if self._seated(site, diameter) < LEAST_SEAT * size.width:
                (self._bore if site is housing else self._turn)(site)
            site.tolerate(self, "bearing seat", diameter, tolerance, size.width / 2)
        self.bearing = self.place(bearing_part(size.designation), self.place_in_group, self.housing)

    def _seated(self, site: Site, diameter: float) -> float:
        seats = site.cylinders(hole=diameter > self.size.bore)
        close = [
            each
            for each in of_size(seats, diameter)
            if abs(each.diameter - diameter) < RING_FIT[0] + RING_FIT[1] * diameter + self.profile.hole_allowance
            and each.wrap >= LEAST_WRAP
        ]
        return length_within((each.extent for each in close), (0, self.size.width))

    def _bore(self, housing: Site) -> None:
        outside, width = self.size.outer_diameter, self.size.width
        walls = reaching_into(housing.material(0.98 * outside), (0, width))
        if not (walls and housing.surrounds(1.1 * outside, (0, width))):
            raise MeasureError(f"{housing.path} has no Ø{outside:g} seat there, nor the material to bore one")
        low, high = walls[0][0] - OVERRUN * outside, walls[-1][1] + OVERRUN * outside
        housing.drill(self, self.profile.hole(outside), (0, high))
        if low < -OVERRUN * outside - 1e-6:
            housing.drill(self, outside - SHOULDER * (outside - self.size.bore), (low, 0))

    def _turn(self, shaft: Site) -> None:
        bore, width = self.size.bore, self.size.width
        journals = [each for each in shaft.cylinders(hole=False) if length_within([each.extent], (0, width))]
        if not (journals and shaft.surrounds(1.02 * bore, (0, width))):
            raise MeasureError(f"{shaft.path} has no Ø{bore:g} seat there, nor the material to turn one")
        low, high = reaching_into(shaft.material(1.02 * bore), (0, width))[0]
        span = (low - OVERRUN * bore, width) if self.side > 0 else (0, high + OVERRUN * bore)
        passed = [each.diameter for each in shaft.cylinders(hole=False) if length_within([each.extent], span)]
        if max(passed) > max(each.diameter for each in journals):
            raise MeasureError(
                f"it cannot go on over Ø{max(passed):g} of {shaft.path}; put the shoulder on the other side"
            )
        shaft.drill(self, 1.02 * max(passed), span, core=bore)

    def _seen(self, design: Design, part: Instance, pose: Pose) -> Site:
        part = design.instance(part)
        return Site(part, design.node(self.bearing).seen_from(part, pose))

    def inspect(self, design: Design) -> None:
        size, least = self.size, LEAST_SEAT * self.size.width
        for part, diameter, tolerance in zip(self.parts, (size.outer_diameter, size.bore), self.fits, strict=True):
            for pose in travel(design, self.bearing, part) if tolerance and not design.adapted else ():
                if (seated := self._seated(self._seen(design, part, pose), diameter)) < least:
                    raise MeasureError(
                        f"{self.bearing.path} has {figure(seated, 'mm')} of a Ø{diameter:g} seat in {part.path} "
                        f"{in_words(design, pose)}"
                    )
        own = Site(design.instance(self.bearing), at())
        for diameter, hole in ((size.bore, True), (size.outer_diameter, False)) if not design.adapted else ():
            if not any(abs(ring.diameter - diameter) < TOUCHING for ring in own.cylinders(hole=hole)):
                raise MeasureError(f"{own.path} has no Ø{diameter:g} ring, as a {size.designation} has")
        self._require_free_rings(design)
        if not (self._sides(design, self.parts) or self._sides(design, self._neighbours(design))):
            lacking = "either of its rings" if self.floating else "its two rings on opposite sides; or call it floating"
            raise MeasureError(
                f"{self.bearing.path} is not located: put a shoulder, a ring or a cover against {lacking}"
            )

    def _require_free_rings(self, design: Design) -> None:
        """Neither part may touch the ring that turns with the other."""
        size, lip = self.size, self.size.outer_diameter - self.size.bore
        for part, share in ((self.housing, 0.9 * RING), (self.shaft, 1 - 0.9 * RING)) if not self.thrust else ():
            site, circle = self._seen(design, part, design.rest), size.bore + share * lip
            if site.faces(circle, 0, -1) or site.faces(circle, size.width, 1):
                raise MeasureError(f"{part.path} rubs on the other ring of {self.bearing.path}; relieve its shoulder")

    def takes_push(self, design: Design, side: int) -> bool:
        """The force is on the shaft."""
        return self.thrust or -side in self._sides(design, self._neighbours(design))

    def _neighbours(self, design: Design) -> list[Instance]:
        """The parts that may back a ring: those beside the three in the tree, and those joined to them."""
        own = {self.shaft.path, self.housing.path}
        joined = [each for each in design.connections if own & {part.path for part in each.parts}]
        beside = (design.node(part).parent for part in (*self.parts, self.bearing))
        found = [child for group in beside if group for child in group.children.values() if isinstance(child, Instance)]
        found += [design.instance(part) for each in joined for part in (*each.parts, *each.hardware)]
        return [part for part in dict.fromkeys(found) if part.path != self.bearing.path]

    def _sides(self, design: Design, parts: list[Instance] | tuple[Instance, ...]) -> list[int]:
        """Those on which the inner ring is backed while the outer is on the other; if it floats, either ring."""
        size, gap = self.size, END_FLOAT + 3 * design.profile.clearance
        sites = [self._seen(design, part, design.rest) for part in parts]
        lip = size.outer_diameter - size.bore
        inner, outer = (size.bore + share * lip for share in (0.6 * SHOULDER, 1 - 0.6 * SHOULDER))

        def backed(diameter: float, side: int) -> bool:
            faces = {0.0} if side < 0 else {size.width, size.flange_width or size.width}
            circles = (diameter, (size.flange_diameter + size.outer_diameter) / 2) if size.flange_width else (diameter,)
            return any(site.faces(d, z, side, gap) >= 2 for site in sites for z in faces for d in circles)

        if self.floating:
            return [side for side in (1, -1) if backed(inner, side) or backed(outer, side)]
        return [side for side in (1, -1) if backed(inner, side) and backed(outer, -side)]

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        size = self.size
        part = design.part(self.bearing)
        name = f"the bearing {self.size.designation}"
        loads = {"Fa": load["axial"]} if self.thrust else {"Fr": load["shear"], "Fa": load["axial"]}
        remedy = remedy or "Choose a larger bearing, or lower the load."
        title = f"Equivalent static load of {name}"
        static = sheet.formula(f"{id}.static_load", title, "N", "Fa" if self.thrust else STATIC_LOAD, **loads)
        rating = catalogue(size.static_rating, "N", size.designation)
        strength.bearing_static(sheet, f"{id}.safety", f"Static safety of {name}", part, static, rating, remedy=remedy)
        self._rate_seats(design, sheet, id, load)
        if self.speed:
            mean = catalogue((size.bore + size.outer_diameter) / 2, "mm", size.designation)
            speed = sheet.formula(f"{id}.speed", f"Speed factor of {name}", "mm/min", "n dm", n=self.speed, dm=mean)
            sheet.at_most(speed, SPEED_FACTOR, "Lower the speed, or choose a smaller bearing.")
            title = f"Equivalent dynamic load of {name}"
            dynamic = sheet.formula(f"{id}.load", title, "N", "Fa" if self.thrust else DYNAMIC_LOAD, **loads)
            rating = catalogue(size.dynamic_rating, "N", size.designation)
            rollers = "ball" not in size.kind
            title = f"Life of {name}"
            strength.bearing_life(
                sheet,
                f"{id}.life",
                title,
                part,
                dynamic,
                rating,
                self.speed,
                rollers=rollers,
                life=self.life,
                remedy=remedy,
            )

    def _rate_seats(self, design: Design, sheet: Worksheet, id: str, load: Load) -> None:
        """The pressure in each seat, and the shear in each shoulder that the housing or the shaft has."""
        size = self.size
        remedy = "Choose a larger bearing or a stronger material, or lower the load."
        lip = size.outer_diameter - size.bore
        gap = END_FLOAT + 3 * design.profile.clearance + TOUCHING
        seats = ("housing", self.housing, size.outer_diameter, -1), ("shaft", self.shaft, size.bore, 1)
        for word, part, diameter, toward_balls in seats:
            site = self._seen(design, part, design.rest)
            if load["shear"].value:
                title = f"Pressure of the bearing in {part.name}"
                length = measured(self._seated(site, diameter), "mm")
                seat = catalogue(diameter, "mm", size.designation)
                safety = strength.limits.SAFETY
                strength.plain_bearing(
                    sheet,
                    f"{id}.{word}_seat",
                    title,
                    site.part,
                    load["shear"],
                    seat,
                    length,
                    safety=safety,
                    remedy=remedy,
                )
            walls = site.material(diameter + toward_balls * 0.6 * SHOULDER * lip)
            shoulders = [high - low for low, high in walls if abs(high) <= gap or abs(low - size.width) <= gap]
            if load["axial"].value and shoulders:
                title = f"Shear in the bearing's shoulder in {part.name}"
                area = measured(math.pi * diameter * min(*shoulders, SHOULDER * lip / 2), "mm²")
                strength.shear(sheet, f"{id}.{word}_shoulder", title, site.part, load["axial"], area, remedy=remedy)
