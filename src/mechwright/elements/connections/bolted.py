"""Parts clamped by screws, into a tapped part or with nuts."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from numbers import Real
from typing import Literal

import cadquery as cq
import numpy as np

from mechwright import strength
from mechwright.elements import fasteners
from mechwright.elements.connections.axial import AxialConnection
from mechwright.elements.connections.site import (
    OVERRUN,
    Site,
    length_within,
    merged,
    not_negative,
    overlap,
    positive,
    run_out,
)
from mechwright.errors import InputError, MeasureError, unknown
from mechwright.measure.bounds import bounds
from mechwright.measure.seam import seam
from mechwright.mechanics.plane import Span
from mechwright.model.connection import TOUCHING, Load, as_direction, as_vector
from mechwright.model.design import Design
from mechwright.model.node import Instance
from mechwright.model.part import Part
from mechwright.model.placement import Vector, X, Z, at, matrix_of, pointing, turned
from mechwright.model.results import Result, Worksheet, derived, figure, measured
from mechwright.standards import fasteners as tables

LEAST_ENGAGEMENT = 0.8  # diameters
STEEL_ENGAGEMENT = 1.0  # diameters, aimed at in a tapped part of `STEEL_STRENGTH` or more
SOFT_ENGAGEMENT = 1.5  # diameters, aimed at in a weaker one
STEEL_STRENGTH = 500.0  # MPa
TAP_RUN_OUT = 3  # pitches, beyond the screw's tip
THREAD_PROBE = 0.96  # of the diameter: between the tap drill and the crests
LEAST_WALL = 1.2  # of the diameter: there is material all round this circle about a tapped hole
COUNTERBORE_PLAY = 1.0  # mm on the diameter
STUB_KEY = 2.5  # sockets across flats: the height of a short hexagon key
HEAD_PRESSURE = strength.of_yield(1.5)  # the material round a small seat supports it
TIPPING_SHARE = 0.75  # of the way to the joint's edge, where a flange that is not rigid tips
TIPPING_DIRECTIONS = 72


@dataclass(frozen=True)
class Screw:
    """A kind of screw. `part` makes one of a length, with the head's underside at z = 0 and the shank running down.

    `tool_room` is the height that its tool needs over the head. No more than `threaded` mm of it have a thread.
    """

    thread: tables.MetricThread
    part: Callable[[float], Part]
    head_diameter: float
    head_height: float
    lengths: Sequence[float] = tables.SCREW_LENGTHS
    tool_room: float = 0.0
    threaded: float = math.inf


def _cap_screw(size: str) -> Screw:
    head = tables.cap_screw_size(size)
    make, room = partial(fasteners.cap_screw, head.size), STUB_KEY * head.socket
    thread = tables.metric_thread(size)
    return Screw(thread, make, head.head_diameter, head.head_height, tool_room=room, threaded=head.thread_length)


def _hex_bolt(size: str) -> Screw:
    head = tables.hex_bolt_size(size)
    return Screw(tables.metric_thread(size), partial(fasteners.hex_bolt, head.size), head.across_flats, head.height)


HEADS = {"cap": _cap_screw, "hex": _hex_bolt}


@dataclass(frozen=True)
class _Stack:
    """What one screw passes, in heights from its seat. `clamped` is the stretch of each clamped part."""

    sites: list[Site]
    clamped: list[Span]
    thread: list[list[Span]]  # the tapped part's material, on each line round the thread
    face: float = 0.0  # of the tapped part

    @property
    def underside(self) -> float:
        return self.clamped[-1][0]

    @property
    def spigot(self) -> float:
        """The highest that the thread may start: the tapped part may rise into a bore of the last clamped one."""
        return self.clamped[-1][1]

    @property
    def tapped(self) -> Span:
        return merged(span for line in self.thread for span in line)[-1]

    @property
    def gap(self) -> float:
        """The widest between two of the parts."""
        tops = [high for _, high in self.clamped[1:]] + ([self.face] if self.thread else [])
        return max((low - top for (low, _), top in zip(self.clamped, tops, strict=False)), default=0.0)

    def engaged(self, tip: float) -> float:
        lengths = [length_within(line, (tip, self.spigot)) for line in self.thread]
        return float(np.mean(lengths)) if all(lengths) else 0.0

    @property
    def floor(self) -> float:
        """Where the screw's axis meets the tapped part."""
        tops = [high for low, high in self.sites[-1].line() if low < self.underside - TOUCHING]
        return max(tops, default=-math.inf)


class Bolted(AxialConnection):
    """Screws that clamp one or more parts, head first, `into` a tapped part or else with nuts.

    `at` holds the points where the heads or their washers bear, and `axis` is the way that the heads look. Each hole
    that is not there yet is drilled: clear in the clamped parts, and at the tap drill in the last, `depth` deep or
    enough for the screw. With `counterbore`, which may be a diameter, a seat may lie under the first part's face.
    `length` defaults to the shortest stock length that engages well. `gap` allows that much between the parts, as in a
    pinch clamp. With nuts, `grip` says how far down they bear if the screw passes more than one wall of the last part.
    A fork is listed for each of its cheeks: `[fork, tongue, fork]`.

    It is refused if a head does not seat or cannot be reached, or if a screw bottoms or engages under 0.8 diameters.
    It is rated for preload, slip, stress and stripping at the screw with the greatest load.
    """

    kind = "bolted joint"

    def __init__(
        self,
        screw: str | Screw,
        clamped: Instance | Sequence[Instance],
        into: Instance | None = None,
        *,
        at: Vector | Iterable[Vector],
        axis: Vector = Z,
        head: Literal["cap", "hex"] = "cap",
        length: float | None = None,
        washers: bool = False,
        counterbore: bool | float = False,
        depth: float | None = None,
        gap: float = 0.0,
        grip: float | None = None,
        name: str = "",
    ) -> None:
        if head not in HEADS:
            raise unknown("head", str(head), HEADS)
        self.screw = screw if isinstance(screw, Screw) else HEADS[head](screw)
        self.clamped = tuple(clamped) if isinstance(clamped, Sequence) else (clamped,)
        self.into, self.axis, self.gap, self.name = (
            into,
            as_direction(axis, "the screws' axis"),
            not_negative(gap, "the gap in a clamp"),
            name,
        )
        points = list(at) if isinstance(at, Iterable) else [at]
        if not points:
            raise InputError("a bolted joint needs at least one point in `at`")
        self.seats = [
            as_vector(each, "a screw's seat") for each in ([points] if isinstance(points[0], Real) else points)
        ]
        self.length = None if length is None else positive(length, "a screw's length")
        self.depth = None if depth is None else positive(depth, "a tapped hole's depth")
        self.grip = None if grip is None else positive(grip, "the grip")
        self.washer = tables.washer_size(self.screw.thread.size) if washers else None
        seat = self.washer.outer_diameter if self.washer else self.screw.head_diameter / (1 if head == "cap" else 0.866)
        self.counterbore = (
            seat + COUNTERBORE_PLAY if counterbore is True else not_negative(counterbore, "a counterbore")
        )
        self.screws: list[Instance] = []
        self.nuts: list[Instance] = []

    @property
    def parts(self) -> tuple[Instance, ...]:
        return tuple(dict.fromkeys(self._passed))

    @property
    def _passed(self) -> tuple[Instance, ...]:
        """In the order that a screw meets them. A fork is met twice."""
        return self.clamped if self.into is None else (*self.clamped, self.into)

    @property
    def _washer_thickness(self) -> float:
        return self.washer.thickness if self.washer else 0.0

    @property
    def _bearing_circle(self) -> float:
        """The diameter midway between the clearance hole and the head's rim."""
        return (self.screw.thread.clearance_hole + self.screw.head_diameter) / 2

    @property
    def _thread_circle(self) -> float:
        """The diameter at which the tapped part is looked for. A printer closes a hole by its allowance."""
        thread = self.screw.thread
        return max(thread.diameter * THREAD_PROBE, self.profile.hole(thread.tap_drill) + TOUCHING)

    def make(self) -> None:
        x, y, z = np.mean(self.seats, axis=0)
        self.axis_frame = self.located(self.parts[0]).inverse * pointing((x, y, z), self.axis)
        self._bearing_lines: list[int] = []
        backs = [(part, self.located(part).inverse) for part in self._passed]
        for point in self.seats:
            seat = pointing(point, self.axis)
            try:
                self._make_one(seat, [Site(part, back * seat) for part, back in backs])
            except MeasureError as error:
                where = ", ".join(f"{coordinate:.6g}" for coordinate in point)
                raise MeasureError(f"the {self.screw.thread.size} at ({where}) {error}") from None

    def _make_one(self, seat: cq.Location, sites: list[Site]) -> None:
        thread, first = self.screw.thread, sites[0]
        headroom = self._sink(first)
        drilled = any(low < -TOUCHING <= high for low, high in first.line())
        lines = sum(any(low < -TOUCHING <= high for low, high in line) for line in first.ring(self._bearing_circle))
        self._bearing_lines.append(6 if drilled else max(2, lines))
        self._require_seat(first, lines, self._bearing_lines[-1])
        stack = self._stack(sites)
        length = self.length or self._stock_length(stack)
        self._require_length(stack, length)
        for site, span in zip(sites, stack.clamped, strict=False):
            if length_within(site.line(), span):
                hole = self.profile.hole(thread.clearance_hole)
                if not all(length_within(line, span) for line in site.ring(hole)):
                    raise MeasureError(f"would break out of the edge of {site.path}")
                site.drill(self, hole, run_out(span, hole))
        if self.into:
            self._tap(stack, self._washer_thickness - length)
        self._require_room(sites, length, headroom)
        self._place(seat, length, stack.underside)

    def _sink(self, first: Site) -> float:
        """Orders the counterbore, if the seat is buried. Returns the height up to which the first part is then open."""
        buried = [high for low, high in first.material(self._bearing_circle) if low < TOUCHING < high]
        if not buried:
            return 0.0
        if not self.counterbore:
            raise MeasureError(
                f"seats {figure(buried[0], 'mm')} inside {first.path}; move it, or give counterbore=True"
            )
        diameter = self.profile.hole(self.counterbore)
        top = max([*buried, *(high for low, high in first.material(diameter) if low < TOUCHING < high)])
        first.drill(self, diameter, (0, top + OVERRUN * diameter))
        return top

    def _require_seat(self, first: Site, lines: int, needed: int) -> None:
        if lines >= needed:
            return
        below = [high for _, high in first.material(self._bearing_circle) if high < -TOUCHING]
        if lines or not below:
            raise MeasureError(f"has {'only part of' if lines else 'none of'} {first.path} under its head")
        raise MeasureError(f"does not seat: its head stands {figure(-below[-1], 'mm')} above {first.path}")

    def _stack(self, sites: list[Site]) -> _Stack:
        clamped: list[Span] = []
        walls = [self._walls(sites[0], 0.0)]
        for site in sites[1:]:
            walls.append(self._walls(site, walls[-1][0][0]))
        for (site, own), (following, theirs) in pairwise(zip(sites, walls, strict=True)):
            bottom = min(low for low, _ in own if low >= theirs[0][1] - TOUCHING)
            if (apart := bottom - theirs[0][1]) > self.gap + TOUCHING:
                raise MeasureError(
                    f"does not clamp: {site.path} and {following.path} stand {figure(apart, 'mm')} apart"
                )
            clamped.append((bottom, own[0][1]))
        if self.into:
            return _Stack(
                sites,
                clamped,
                [_below(line, clamped[-1][1]) for line in sites[-1].ring(self._thread_circle)],
                walls[-1][0][1],
            )
        bottom = -self.grip if self.grip else walls[-1][0][0]
        if sites[-1].faces(self._bearing_circle, bottom, 1) < 2:
            raise MeasureError(f"has no face of {sites[-1].path} for its nut, {figure(-bottom, 'mm')} under its head")
        return _Stack(sites, [*clamped, (bottom, walls[-1][0][1])], [])

    def _walls(self, site: Site, top: float) -> list[Span]:
        """A part's material about the screw below a height, highest first."""
        thread = self.screw.thread
        for diameter in (self._bearing_circle, thread.clearance_hole * 1.04, self._thread_circle):
            if walls := _below(site.material(diameter), top):
                return walls[::-1]
        raise MeasureError(f"does not reach {site.path}: list the parts from the head down, and check `axis`")

    def _stock_length(self, stack: _Stack) -> float:
        thread, lengths = self.screw.thread, self.screw.lengths
        if not self.into:
            least = self._length_for_nut(stack) + thread.pitch
            return next((length for length in lengths if length >= least - TOUCHING), lengths[-1])
        self._require_thread(stack)
        soft = self.into.part.material.tensile_strength < STEEL_STRENGTH
        wanted = thread.diameter * (SOFT_ENGAGEMENT if soft else STEEL_ENGAGEMENT)
        low, high = stack.tapped
        end = stack.floor + thread.pitch / 2 if stack.floor < high - TOUCHING else low
        end = max(end, low, high - self.depth + thread.pitch / 2 if self.depth else low)
        engaged = {length: stack.engaged(self._washer_thickness - length) + TOUCHING for length in lengths}
        enough = [length for length in lengths if engaged[length] >= LEAST_ENGAGEMENT * thread.diameter]
        inside = [length for length in enough if self._washer_thickness - length >= end - TOUCHING]
        good = [length for length in inside if engaged[length] >= wanted]
        return (good or inside[::-1] or enough or [max(lengths, key=engaged.__getitem__)])[0]

    def _length_for_nut(self, stack: _Stack) -> float:
        return 2 * self._washer_thickness - stack.underside + tables.hex_nut_size(self.screw.thread.size).height

    def _require_thread(self, stack: _Stack) -> None:
        if not all(stack.thread):
            raise MeasureError(f"finds nothing to hold in {stack.sites[-1].path}: it is at the edge, or in a wide hole")

    def _require_length(self, stack: _Stack, length: float) -> None:
        thread, tip, start = self.screw.thread, self._washer_thickness - length, stack.underside
        if self.into:
            self._require_thread(stack)
            engaged, least, start = stack.engaged(tip), LEAST_ENGAGEMENT * thread.diameter, stack.tapped[1]
            if engaged < least - TOUCHING:
                holder, thickness = stack.sites[-1].path, stack.engaged(-math.inf)
                cause = f"is too short at {length:g} mm" if thickness >= least else "is in too thin a wall; use a nut"
                raise MeasureError(
                    f"{cause}: it engages {figure(engaged, 'mm')} of {holder}, where {figure(least, 'mm')} is the least"
                )
        elif length < (needed := self._length_for_nut(stack)) - TOUCHING:
            raise MeasureError(f"is too short at {length:g} mm: it needs {figure(needed, 'mm')} to fill its nut")
        if (
            length - self.screw.threaded > fasteners.THREADED_ANYWAY * thread.pitch
            and start - tip > self.screw.threaded
        ):
            raise MeasureError(f"is too long at {length:g} mm: its thread ends before it clamps")

    def _require_wall(self, stack: _Stack, tip: float) -> None:
        site, (low, high) = stack.sites[-1], stack.tapped
        if not site.surrounds(max(LEAST_WALL * self.screw.thread.diameter, self._thread_circle), (max(tip, low), high)):
            raise MeasureError(f"leaves too thin a wall round its thread in {site.path}")

    def _tap(self, stack: _Stack, tip: float) -> None:
        site, thread, (low, high) = stack.sites[-1], self.screw.thread, stack.tapped
        floor = stack.floor
        if floor >= high - TOUCHING:
            floor = high - self.depth if self.depth else tip - TAP_RUN_OUT * thread.pitch
            self._require_wall(stack, tip)
            drill, through = self.profile.hole(thread.tap_drill), floor <= low + (0 if self.depth else thread.pitch)
            bottom, top = run_out((low, high), drill)
            site.drill(self, drill, (bottom if through else floor, top))
            floor = -math.inf if through else floor
        _require_depth(site, tip, floor)

    def _require_room(self, sites: list[Site], length: float, opened: float = 0.0) -> None:
        """The joint's own parts are in place when it is screwed up, so they must leave room for screw and tool."""
        needed = self._washer_thickness + self.screw.head_height + max(length, self.screw.tool_room)
        for site in sites:
            above = (both for span in site.line() if (both := overlap(span, (opened, needed))))
            if blocked := next(above, None):
                raise MeasureError(
                    f"cannot be reached: {site.path} stands {figure(blocked[0], 'mm')} over its seat, "
                    f"and it needs {figure(needed, 'mm')} to go in and be turned"
                )

    def _place(self, seat: cq.Location, length: float, underside: float) -> None:
        size, first = self.screw.thread.size, self.parts[0]
        under = seat * at(z=underside) * turned(X, 180)
        for side in ((seat,) if self.into else (seat, under)) if self.washer else ():
            self.place(fasteners.washer(size), side, first)
        name = f"{self.name}.{len(self.screws) + 1}" if self.name and self.screws else self.name
        self.screws.append(self.place(self.screw.part(length), seat * at(z=self._washer_thickness), first, name))
        if not self.into:
            self.nuts.append(self.place(fasteners.hex_nut(size), under * at(z=self._washer_thickness), first))

    def inspect(self, design: Design) -> None:
        for number, screw in enumerate(self.screws):
            try:
                sites, length = self._sites(design, screw)
                lines = sites[0].faces(self._bearing_circle, 0, -1)
                self._require_seat(sites[0], lines, self._bearing_lines[number])
                self._require_length(stack := self._stack(sites), length)
                self._require_room(sites, length)
                if self.into:
                    self._require_wall(stack, self._washer_thickness - length)
                    _require_depth(sites[-1], self._washer_thickness - length, stack.floor)
                    continue
                nut = matrix_of(design.node(self.nuts[number]).seen_from(design.node(screw), design.rest))[:3, 3]
                if (loose := math.dist(nut, (0, 0, stack.underside - 2 * self._washer_thickness))) > TOUCHING:
                    raise MeasureError(f"has its nut {figure(loose, 'mm')} from its seat")
            except MeasureError as error:
                raise MeasureError(f"{screw.path} {error}") from None

    def _sites(self, design: Design, screw: Instance) -> tuple[list[Site], float]:
        """The parts as seen from a screw's seat, and the screw's length."""
        screw, seat = design.instance(screw), at(z=-self._washer_thickness)
        parts = map(design.instance, self._passed)
        return [Site(part, screw.seen_from(part, design.rest) * seat) for part in parts], -bounds(screw.part.solid).low[
            2
        ]

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        found = [self._sites(design, screw) for screw in self.screws]
        back = (first := self.site(self.parts[0], design)).frame.inverse
        places = np.array([matrix_of(back * sites[0].frame)[:2, 3] for sites, _ in found])
        radii = np.maximum(np.linalg.norm(places, axis=1), self._bearing_circle / 2)
        count = derived(len(places), "", "screws")
        across = sheet.formula(
            f"{id}.side_load",
            "Side load on the screw that has most",
            "N",
            "Q / n + T / rs, with rs the sum of the squared radii over the greatest",
            Q=load["shear"],
            n=count,
            T=load["torque"],
            rs=measured(radii @ radii / radii.max(), "mm"),
        )
        formula, inputs = "F / n", {"F": load["axial"], "n": count}
        if load["bending"].value:
            formula += " + M / e, with e the lever about the edge that is worst"
            inputs |= {"M": load["bending"], "e": measured(self._tipping_lever(design, first, places), "mm")}
        stacks = [self._stack(sites) for sites, _ in found]
        if across.value and any(stack.gap > TOUCHING for stack in stacks):
            raise MeasureError(
                f"the {self.title} has a gap, so friction carries no side load there; rate what it clamps"
            )
        along = sheet.formula(f"{id}.pull", "Pull on the screw that has most", "N", formula, **inputs)
        tapped = engaged = None
        if self.into:
            lengths = (self._stack(sites).engaged(self._washer_thickness - length) for sites, length in found)
            tapped, engaged = design.part(self.into), measured(min(lengths), "mm")
        weakest = min(map(design.part, self.screws), key=lambda part: part.material.yield_strength)
        name, thread = f"the screws of {self.parts[0].name}", self.screw.thread
        remedy = remedy or "Use more screws or larger ones, set them further apart, or lower the load."
        strength.bolt(
            sheet,
            id,
            name,
            weakest,
            thread,
            axial=along,
            transverse=across,
            tapped=tapped,
            engaged=engaged,
            remedy=remedy,
        )
        self._rate_clamped(sheet, id, stacks, along)

    def _rate_clamped(self, sheet: Worksheet, id: str, stacks: list[_Stack], pull: Result) -> None:
        """The preload on the part of the stack that bears it worst, and the pull on the floor under a head."""
        rim = self.washer.outer_diameter if self.washer else self.screw.head_diameter
        rings = []
        for site, (low, high) in (both for stack in stacks for both in zip(stack.sites, stack.clamped, strict=False)):
            walls = site.radial_walls(high - min(high - low, self.screw.thread.pitch) / 2)
            area = sum(max(0.0, min(outer, rim / 2) ** 2 - inner**2) for inner, outer in walls) * math.pi / 6
            rings.append((site.part, area))
        part, area = min(rings, key=lambda ring: ring[0].material.yield_strength * ring[1])
        title, remedy = f"Pressure of the screws on {part.name}", "Use washers, a wider sleeve or a harder material."
        force, area_there = sheet.results[f"{id}.force"], measured(area, "mm²")
        strength.pressure(
            sheet, f"{id}.seat_pressure", title, part, force, area_there, safety=HEAD_PRESSURE, remedy=remedy
        )
        first = stacks[0].sites[0]
        floor = min(-self._walls(stack.sites[0], 0.0)[0][0] for stack in stacks)
        title, remedy = (
            f"Shear in {first.part.name} round a head",
            "Leave more material under the heads, or use washers.",
        )
        strength.shear(
            sheet, f"{id}.pull_through", title, first.part, pull, measured(math.pi * rim * floor, "mm²"), remedy=remedy
        )

    def _tipping_lever(self, design: Design, first: Site, places: np.ndarray) -> float:
        """Σy² over the greatest y, with y measured from the line that the joint tips about."""
        a, b = (self.site(part, design) for part in self.parts[-2:])
        edge = seam(*(site.part.solid.moved(site.frame.inverse) for site in (a, b)))[:, 0, :2]
        angles = np.linspace(0, math.tau, TIPPING_DIRECTIONS, endpoint=False)
        ways = np.array([np.cos(angles), np.sin(angles)])
        levers = np.maximum(TIPPING_SHARE * (edge @ ways).max(axis=0) - places @ ways, 1e-9)
        return float(((levers**2).sum(axis=0) / levers.max(axis=0)).min())


def _below(spans: Iterable[Span], top: float) -> list[Span]:
    return [both for span in spans if (both := overlap(span, (-math.inf, top)))]


def _require_depth(tapped: Site, tip: float, floor: float) -> None:
    if tip < floor + TOUCHING:
        raise MeasureError(f"bottoms in {tapped.path}: it is {figure(floor - tip, 'mm')} longer than its hole is deep")
