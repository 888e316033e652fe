"""Parts clamped by screws, into a tapped part or with nuts."""

import math
from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Literal

import cadquery as cq
import numpy as np

from mechwright import strength
from mechwright.elements import fasteners
from mechwright.elements.connections import bolt_loads
from mechwright.elements.connections.axial import AxialConnection
from mechwright.elements.connections.screw_stack import Stack
from mechwright.elements.connections.screws import HEADS, Screw
from mechwright.elements.connections.site import (
    OVERRUN,
    RAY_ANGLES,
    Site,
    length_within,
    not_negative,
    positive,
    run_out,
)
from mechwright.errors import InputError, MeasureError, unknown
from mechwright.measure.bounds import bounds
from mechwright.model.connection import TOUCHING, Load, as_direction, as_vector
from mechwright.model.design import Design
from mechwright.model.node import Instance
from mechwright.model.placement import Vector, X, Z, at, matrix_of, pointing, turned
from mechwright.model.results import Worksheet, figure, measured
from mechwright.standards import fasteners as tables

TAP_RUN_OUT = 3  # pitches, beyond the screw's tip
COUNTERBORE_PLAY = 1.0  # mm on the diameter
WHOLE_SHANK = 0.98  # of the tap drill, at which a thread is drawn
HEXAGON_CORNERS = 2 / math.sqrt(3)  # of the width across flats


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
        self.into = into
        self.axis = as_direction(axis, "the screws' axis")
        self.gap = not_negative(gap, "the gap in a clamp")
        self.name = name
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
        seat = (
            self.washer.outer_diameter
            if self.washer
            else self.screw.head_diameter * (1 if head == "cap" else HEXAGON_CORNERS)
        )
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
        lines = sum(
            any(low < -TOUCHING <= high for low, high in line) for line in first.ring(self.screw.bearing_circle)
        )
        self._bearing_lines.append(len(RAY_ANGLES) if drilled else max(2, lines))
        self._require_seat(first, lines, self._bearing_lines[-1])
        stack = self._stack(sites)
        length = self.length or stack.stock_length(self.depth)
        stack.require_length(length)
        for site, span in zip(sites, stack.clamped, strict=False):
            if length_within(site.line(), span):
                hole = self.profile.hole(thread.clearance_hole)
                if not all(length_within(line, span) for line in site.ring(hole)):
                    raise MeasureError(f"would break out of the edge of {site.path}")
                site.drill(self, hole, run_out(span, hole))
        if self.into:
            self._tap(stack, length)
        stack.require_room(length, headroom)
        self._place(seat, length, stack.underside)

    def _sink(self, first: Site) -> float:
        """Orders the counterbore, if the seat is buried. Returns the height up to which the first part is then open."""
        buried = [high for low, high in first.material(self.screw.bearing_circle) if low < TOUCHING < high]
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
        below = [high for _, high in first.material(self.screw.bearing_circle) if high < -TOUCHING]
        if lines or not below:
            raise MeasureError(f"has {'only part of' if lines else 'none of'} {first.path} under its head")
        raise MeasureError(f"does not seat: its head stands {figure(-below[-1], 'mm')} above {first.path}")

    def _stack(self, sites: list[Site]) -> Stack:
        return Stack(
            self.screw,
            sites,
            tapped=self.into is not None,
            washer=self._washer_thickness,
            gap=self.gap,
            grip=self.grip,
            hole_allowance=self.profile.hole_allowance,
        )

    def _tap(self, stack: Stack, length: float) -> None:
        thread, floor, (low, high) = self.screw.thread, stack.floor, stack.tapped_wall
        if floor >= high - TOUCHING:  # there is no hole yet
            floor = high - self.depth if self.depth else stack.tip(length) - TAP_RUN_OUT * thread.pitch
            drill = self.profile.hole(thread.tap_drill)
            through = floor <= low + (0 if self.depth else thread.pitch)
            bottom, top = run_out((low, high), drill)
            stack.sites[-1].drill(self, drill, (bottom if through else floor, top))
            floor = -math.inf if through else floor
        stack.require_hole(length, floor)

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
                sites, length = self._sites(design, screw), _length(design, screw)
                lines = sites[0].faces(self.screw.bearing_circle, 0, -1)
                self._require_seat(sites[0], lines, self._bearing_lines[number])
                stack = self._stack(sites)
                stack.require_length(length)
                stack.require_room(length)
                self._require_whole(design, screw, length)
                if self.into:
                    stack.require_hole(length, stack.floor)
                    continue
                nut = matrix_of(design.node(self.nuts[number]).seen_from(design.node(screw), design.rest))[:3, 3]
                if (loose := math.dist(nut, (0, 0, stack.underside - 2 * self._washer_thickness))) > TOUCHING:
                    raise MeasureError(f"has its nut {figure(loose, 'mm')} from its seat")
            except MeasureError as error:
                raise MeasureError(f"{screw.path} {error}") from None

    def _require_whole(self, design: Design, screw: Instance, length: float) -> None:
        site, thread = Site(design.instance(screw), at()), self.screw.thread
        shank = min(length_within(line, (-length, 0)) for line in site.ring(WHOLE_SHANK * thread.tap_drill))
        if shank < length - thread.pitch or site.faces(self.screw.bearing_circle, 0, 1) < len(RAY_ANGLES) / 2:
            raise MeasureError(f"is no whole {thread.size}: its shank or its head is too thin")

    def _sites(self, design: Design, screw: Instance) -> list[Site]:
        """The parts as seen from a screw's seat."""
        screw, seat = design.instance(screw), at(z=-self._washer_thickness)
        return [Site(part, screw.seen_from(part, design.rest) * seat) for part in map(design.instance, self._passed)]

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        stacks = [self._stack(self._sites(design, screw)) for screw in self.screws]
        back = self.site(self.parts[0], design).frame.inverse
        places = np.array([matrix_of(back * stack.sites[0].frame)[:2, 3] for stack in stacks])
        across = bolt_loads.side_load(sheet, id, load, places, self.screw.bearing_circle / 2)
        if across.value and any(stack.widest_gap > TOUCHING for stack in stacks):
            raise MeasureError(
                f"the {self.title} has a gap, so friction carries no side load there; rate what it clamps"
            )
        along = bolt_loads.pull(sheet, id, load, places, [self.site(part, design) for part in self.parts[-2:]])
        engaged = (stack.engaged(_length(design, screw)) for stack, screw in zip(stacks, self.screws, strict=True))
        strength.bolt(
            sheet,
            id,
            f"the screws of {self.parts[0].name}",
            min(map(design.part, self.screws), key=lambda part: part.material.yield_strength),
            self.screw.thread,
            axial=along,
            transverse=across,
            tapped=design.part(self.into) if self.into else None,
            engaged=measured(min(engaged), "mm") if self.into else None,
            remedy=remedy or "Use more screws or larger ones, set them further apart, or lower the load.",
        )
        bolt_loads.rate_clamped(
            sheet, id, stacks, self.washer.outer_diameter if self.washer else self.screw.head_diameter
        )


def _length(design: Design, screw: Instance) -> float:
    return -float(bounds(design.part(screw).solid).low[2])
