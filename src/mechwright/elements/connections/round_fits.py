"""A shaft in a bore: running, locating or pressed."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np

from mechwright import strength
from mechwright.elements.connections.axial import AxialConnection
from mechwright.elements.connections.site import (
    Site,
    as_friction,
    bearing_width,
    of_size,
    overlap,
    positive,
    reaching_into,
    require_closed,
    run_out,
)
from mechwright.errors import MeasureError
from mechwright.measure.bounds import bounds
from mechwright.measure.diameters import Cylinder, cylinders
from mechwright.mechanics.plane import Span
from mechwright.model.connection import TOUCHING, Load, Way, as_direction, in_words, travel
from mechwright.model.design import Design
from mechwright.model.motion import Pose, Sweep
from mechwright.model.node import Instance
from mechwright.model.placement import Vector, X, Y, Z, at, matrix_of, pointing
from mechwright.model.profile import Profile
from mechwright.model.results import Quantity, Worksheet, assumed, catalogue, figure, measured
from mechwright.standards.fits import mates, middle_size, play

LINE_TO_LINE = 1e-5  # mm
LEAST_WALL = 1.1  # of the diameter: there is material all round this circle about a bore that is made here
LEAST_OVERLAP = 0.5  # of the length that bears as it is built, which must bear at every pose
RUN_OUT = 0.1  # of the diameter: how far a journal is turned past its bore
LEAST_WRAP = 0.6  # of a turn: a journal or a bore that covers less does not hold in every direction
WALL_STATIONS = (0.25, 0.5, 0.75)  # along a hub, where its wall is measured
SLIDING_FRICTION = assumed(0.15, "", "greased metal that moves slowly")


@dataclass(frozen=True)
class Land:
    """Where a journal lies in a bore. `z` is along the axis."""

    journal: Cylinder
    bore: Cylinder
    z: Span

    @property
    def length(self) -> float:
        return self.z[1] - self.z[0]

    @property
    def play(self) -> float:
        """On the diameter."""
        return self.bore.diameter - self.journal.diameter


class RoundFit(AxialConnection):
    """What the fits of a shaft in a bore share. The shaft must have a journal of the diameter, along X, Y or Z of its
    own frame or along `axis` in that frame. The hub is bored where that journal runs into it."""

    def __init__(
        self,
        shaft: Instance,
        hub: Instance,
        diameter: float,
        fit: str | None,
        *,
        axis: Vector | None = None,
        over: Sweep | None = None,
    ) -> None:
        self.shaft = shaft
        self.hub = hub
        self.fit = fit
        self.over = over
        self.play = 0.0
        self.diameter = positive(diameter, f"the diameter of a {self.kind}")
        self.axes = (Z, X, Y) if axis is None else (as_direction(axis, "the axis of a fit"),)

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.shaft, self.hub

    @property
    def limits(self) -> tuple[float, float]:
        """The greatest and the least play in mm. With no fit, both are the play that is drawn."""
        if not self.fit:
            return self._drawn_play, self._drawn_play
        greatest, least = play(self.diameter, self.fit)
        return greatest / 1000, least / 1000

    def require_fit(self) -> None:
        """Raises `MeasureError` if the fit's limits do not serve."""

    def require_wrap(self, land: Land) -> None:
        """Raises `MeasureError` if too much of the journal or the bore is cut away."""
        for face, part in ((land.journal, self.shaft), (land.bore, self.hub)):
            if face.wrap < LEAST_WRAP:
                raise MeasureError(f"{part.path} bears on only {360 * face.wrap:.0f}° of its Ø{self.diameter:g}")

    def sizes(self, land: Land) -> tuple[float, float]:
        """The diameters to which the journal and the bore are made."""
        journal, bore = land.journal.diameter, land.bore.diameter
        loosened = self.profile.hole(journal) if self.shaft.part.bought and not self.hub.part.bought else journal
        return journal, max(bore, loosened)

    def make(self) -> None:
        lands, undrilled = self._locate()
        shaft, hub = self.site(self.shaft), self.site(self.hub)
        self._drawn_play = 0.0
        for land in lands:
            journal, bore = self.sizes(land)
            if bore < journal - LINE_TO_LINE:
                raise MeasureError(f"the journal of Ø{journal:.5g} is larger than its bore of Ø{bore:.5g}")
            if land in undrilled or bore > land.bore.diameter + LINE_TO_LINE:
                hub.drill(self, bore, land.bore.extent)
            if journal < land.journal.diameter - LINE_TO_LINE:
                shaft.drill(self, 1.01 * land.journal.diameter, self._turned_length(land), core=journal)
            self._drawn_play = max(self._drawn_play, bore - journal)
            if self.fit:
                for site, feature, tolerance in zip((hub, shaft), ("bore", "journal"), mates(self.fit), strict=True):
                    site.tolerate(self, feature, self.diameter, tolerance, sum(land.z) / 2)
        self.require_fit()
        for land in lands:
            self.require_wrap(land)
        self.built_lands = lands
        self.axis_middle = (min(land.z[0] for land in lands) + max(land.z[1] for land in lands)) / 2

    def _locate(self) -> tuple[list[Land], list[Land]]:
        """Sets the axis. Returns all lands, and those whose bore is still to be made."""
        solid, misses = self.shaft.part.solid, []
        for axis in self.axes:
            rounds = of_size(cylinders(solid, axis), self.diameter, self.profile.clearance)
            for point in dict.fromkeys(tuple(each.point) for each in rounds if not each.hole):
                self.axis_frame = pointing(point, axis)
                shaft, hub = self.site(self.shaft), self.site(self.hub)
                there = _lands(shaft, hub, self.diameter, self._opened(self.profile))
                if lands := [*there, *self._undrilled(shaft, hub, there)]:
                    return lands, lands[len(there) :]
                misses.append(_sizes(hub.cylinders(hole=True)))
        if misses:
            found = f"; its bores on that axis are {misses[0]}" if misses[0] else ""
            raise MeasureError(
                f"{self.hub.path} has no Ø{self.diameter:g} bore round that journal, nor room for one{found}"
            )
        journals = _sizes([each for axis in self.axes for each in cylinders(solid, axis) if not each.hole])
        raise MeasureError(f"{self.shaft.path} has no Ø{self.diameter:g} journal; it has {journals or 'none at all'}")

    def _opened(self, profile: Profile) -> float:
        """How far from the diameter a feature may be drawn: by the fit's own play, and by a printer's gaps."""
        return max(self.limits[0] if self.fit else 0.0, self.play) + 3 * profile.clearance + profile.hole_allowance

    def _undrilled(self, shaft: Site, hub: Site, there: list[Land]) -> list[Land]:
        lands = []
        for journal in of_size(shaft.cylinders(hole=False), self.diameter):
            walls = hub.material(0.97 * self.diameter) if not there else []
            for wall in reaching_into(walls, journal.extent):
                z = overlap(wall, journal.extent)
                if z and hub.surrounds(LEAST_WALL * self.diameter, z):
                    low, high = run_out(wall, self.diameter)
                    reach = (
                        low if wall[0] > z[0] - self.diameter else z[0],
                        high if wall[1] < z[1] + self.diameter else z[1],
                    )
                    lands.append(
                        Land(journal, Cylinder(max(self.diameter, journal.diameter), True, journal.point, reach), z)
                    )
        return lands

    def _turned_length(self, land: Land) -> Span:
        """From the land to the nearer free end of the journal, by which the hub goes on; all of it if that slides."""
        low, high = land.journal.extent
        resting = self.rest(self.shaft, self.hub)
        for pose in ({**resting, name: value + 1} for name, value in resting.items()):
            shift = self.axis_frame.inverse * self.hub.seen_from(self.shaft, pose) * self.site(self.hub).frame
            if abs(matrix_of(shift)[2, 3]) > TOUCHING:
                return low, high
        others = self._other_seats(land)
        floor = max([low, *(top for _, top in others if top <= land.z[0] + TOUCHING)])
        ceiling = min([high, *(bottom for bottom, _ in others if bottom >= land.z[1] - TOUCHING)])
        margin = RUN_OUT * self.diameter
        downward = (floor == low, land.z[0] - low < high - land.z[1]) > (ceiling == high, False)
        return (floor, min(ceiling, land.z[1] + margin)) if downward else (max(floor, land.z[0] - margin), ceiling)

    def _other_seats(self, land: Land) -> list[Span]:
        """Where other parts beside the two in the tree lie close round the same journal."""
        beside = (child for part in self.parts if part.parent for child in part.parent.children.values())
        seats = []
        for other in dict.fromkeys(each for each in beside if isinstance(each, Instance) and each not in self.parts):
            site, box = self.site(other), bounds(other.part.solid)
            origin = matrix_of(site.frame * at(z=sum(land.journal.extent) / 2))[:3, 3]
            if np.linalg.norm(origin - box.centre) < (box.diagonal + land.journal.length) / 2:
                seats += reaching_into(site.material(1.005 * self.diameter), land.journal.extent)
        return seats

    def lands(self, design: Design, pose: Pose | None = None) -> list[Land]:
        """Where the journal lies in the bore in this design. Raises `MeasureError` if it does nowhere."""
        shaft, hub = (self.site(part, design, pose) for part in self.parts)
        if lands := _lands(shaft, hub, self.diameter, self._opened(design.profile), self._drawn_play / 2):
            return lands
        where = in_words(design, pose or design.rest)
        raise MeasureError(f"no Ø{self.diameter:g} journal of {shaft.path} lies in a bore of {hub.path} {where}")

    def bearing_length(self, design: Design) -> float:
        """The least, over the travel."""
        poses = [design.rest] if self.rigid else travel(design, self.shaft, self.hub, self.over)
        return min(sum(land.length for land in self.lands(design, pose)) for pose in poses)

    def inspect(self, design: Design) -> None:
        if design.adapted and not self.rigid:
            return  # its faces are skimmed for a printer, and `print.clearance` measures them
        length = self.bearing_length(design)
        built = sum(land.length for land in self.built_lands)
        if length < LEAST_OVERLAP * built:
            raise MeasureError(f"only {figure(length, 'mm')} of its {figure(built, 'mm')} stay in the bore")
        greatest = max(self.limits[0], self._drawn_play)
        for land in self.lands(design, next(travel(design, self.shaft, self.hub, self.over))):
            self.require_wrap(land)
            if land.play > greatest + LINE_TO_LINE and not design.adapted:
                raise MeasureError(f"its play is {figure(land.play, 'mm')}, over {figure(greatest, 'mm')}")
            if not self.rigid and land.play < LINE_TO_LINE:
                raise MeasureError("it has no play")

    def frame(self, design: Design) -> cq.Location:
        return self.axis_frame * at(z=self.axis_middle)

    def rate_pressure(
        self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str, safety: strength.Safety
    ) -> None:
        """The pressure of the side load and the bending moment on the projected bore."""
        length, lands = self.bearing_length(design), self.lands(design)
        span = max(land.z[1] for land in lands) - min(land.z[0] for land in lands)
        strength.pressure(
            sheet,
            id,
            f"Pressure of {self.shaft.name} in {self.hub.name}",
            map(design.part, self.parts),
            load["shear"],
            measured(min(bearing_width(land.journal, land.bore) for land in lands) * length, "mm²"),
            moment=load["bending"],
            length=measured(span * length / sum(land.length for land in lands), "mm"),
            safety=safety,
            remedy=remedy or "Lengthen or widen the bore, or lower the load.",
        )


class RunningFit(RoundFit):
    """A journal that turns or slides in a bore, with an ISO 286 `fit`, or with `None` the play that is drawn.

    The shaft must have a journal of the diameter, along an axis of its own frame or along `axis` in that frame. The hub
    is bored if it is not yet. If the two are drawn line to line, they are cut to their limits. It is refused if the fit
    can bind. It holds while the journal has play, stays on the axis and keeps half its length in the bore, at every
    pose or at those of `over`. It is rated for pressure, and gives its friction. Give `play` where the
    two are drawn further apart than the fit and 2% of the diameter, as a watch's pivot and its jewel are.
    """

    kind = "running fit"
    passes = frozenset({Way.SHEAR, Way.BENDING})
    rigid = False

    def __init__(
        self,
        shaft: Instance,
        hub: Instance,
        diameter: float,
        fit: str | None = "H8/f7",
        *,
        axis: Vector | None = None,
        play: float = 0.0,
        over: Sweep | None = None,
        friction: Quantity | float = SLIDING_FRICTION,
    ) -> None:
        super().__init__(shaft, hub, diameter, fit, axis=axis, over=over)
        self.friction = as_friction(friction)
        self.play = play and positive(play, "the play of a running fit")

    def require_fit(self) -> None:
        if self.limits[1] < 0:
            raise MeasureError(
                f"{self.fit} can bind, by up to {-1000 * self.limits[1]:g} µm; choose a fit such as H8/f7"
            )
        if self._drawn_play < LINE_TO_LINE:
            raise MeasureError("they are drawn with no play, and neither a fit nor a made part can give them any")

    def sizes(self, land: Land) -> tuple[float, float]:
        journal, bore = land.journal.diameter, land.bore.diameter
        turned, bored = not self.shaft.part.bought, not self.hub.part.bought
        if self.fit and land.play < LINE_TO_LINE and self.limits[1] >= 0:
            hole, shaft = mates(self.fit)
            if turned and (shaft[0] != "h" or not bored):
                journal = middle_size(self.diameter, shaft)
            if bored and (hole[0] != "H" or journal == land.journal.diameter):
                bore = middle_size(self.diameter, hole)
        return journal, max(bore, journal + 2 * self.profile.clearance) if bored else bore

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        self.rate_pressure(design, sheet, f"{id}.pressure", load, remedy, strength.GREASED_SLIDING)
        title = f"Friction torque of {self.shaft.name}"
        diameter = measured(self.lands(design)[0].journal.diameter, "mm")
        sheet.formula(f"{id}.friction", title, "N·mm", "μ F d / 2", μ=self.friction, F=load["shear"], d=diameter)


class LocatingFit(RoundFit):
    """A spigot, a bush or a hub that a close fit centres, and something else holds. It is drawn line to line.

    The parts are found and bored as in `RunningFit`. It is rated for pressure.
    """

    kind = "locating fit"
    passes = frozenset({Way.SHEAR, Way.BENDING})

    def __init__(
        self, shaft: Instance, hub: Instance, diameter: float, fit: str | None = "H7/h6", *, axis: Vector | None = None
    ) -> None:
        super().__init__(shaft, hub, diameter, fit, axis=axis)

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        self.rate_pressure(design, sheet, f"{id}.pressure", load, remedy, strength.limits.SAFETY)


class PressFit(RoundFit):
    """A shaft that holds in a hub by interference. It is drawn line to line, and refused if it can be loose.

    The parts are found and bored as in `RunningFit`. It is rated for the stress at its tightest, the grip at its
    loosest, and the pressure of a side load.
    """

    kind = "press fit"

    def __init__(
        self, shaft: Instance, hub: Instance, diameter: float, fit: str = "H7/s6", *, axis: Vector | None = None
    ) -> None:
        super().__init__(shaft, hub, diameter, fit, axis=axis)

    def require_wrap(self, land: Land) -> None:
        super().require_wrap(land)
        require_closed(land.bore, self.hub.path)

    def require_fit(self) -> None:
        if (loosest := self.limits[0]) > 0:
            raise MeasureError(
                f"{self.fit} can be loose, with up to {1000 * loosest:g} µm of play; choose a tighter fit"
            )
        if self._drawn_play > self.profile.hole_allowance + LINE_TO_LINE:
            raise MeasureError(f"they are drawn with {figure(self._drawn_play, 'mm')} of play; draw them line to line")

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        land = max(self.lands(design), key=lambda each: each.length)
        shaft, hub = (self.site(part, design) for part in self.parts)
        heights = [land.z[0] + share * land.length for share in WALL_STATIONS]
        outside = min(wall[1] for z in heights for wall in hub.radial_walls(z))
        inside = max(wall[0] for z in heights for wall in shaft.radial_walls(z))
        strength.press_fit(
            sheet,
            id,
            f"the press fit of {self.shaft.name}",
            shaft.part,
            hub.part,
            diameter=measured(land.journal.diameter, "mm"),
            length=measured(self.bearing_length(design) * min(1.0, land.journal.wrap), "mm"),
            hub_diameter=measured(2 * outside, "mm"),
            interference=(
                catalogue(-self.limits[0], "mm", str(self.fit)),
                catalogue(-self.limits[1], "mm", str(self.fit)),
            ),
            bore=measured(2 * inside, "mm"),
            torque=load["torque"],
            axial=load["axial"],
            remedy=remedy or "Choose another fit, or a longer or thicker hub.",
        )
        self.rate_pressure(design, sheet, f"{id}.side_pressure", load, remedy, strength.limits.SAFETY)


def _lands(shaft: Site, hub: Site, diameter: float, opened: float = 0.0, off_axis: float = 0.0) -> list[Land]:
    """`opened` is how much the fit and a printer's gaps may have added to the play."""
    journals = of_size(shaft.cylinders(hole=False), diameter, opened)
    bores = of_size(hub.cylinders(hole=True, off_axis=off_axis + TOUCHING), diameter, opened)
    return [
        Land(journal, bore, z) for journal in journals for bore in bores if (z := overlap(journal.extent, bore.extent))
    ]


def _sizes(found: list[Cylinder]) -> str:
    return ", ".join(f"Ø{diameter:g}" for diameter in sorted({round(each.diameter, 4) for each in found}))
