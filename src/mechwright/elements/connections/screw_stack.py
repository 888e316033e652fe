"""What one screw passes on its way, measured on the solids, and whether a length of screw suits that."""

import math
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from mechwright.elements.connections.screws import Screw
from mechwright.elements.connections.site import Site, length_within, merged, overlap
from mechwright.elements.fasteners import THREADED_ANYWAY
from mechwright.errors import MeasureError
from mechwright.mechanics.plane import Span
from mechwright.model.connection import TOUCHING
from mechwright.model.results import figure
from mechwright.standards.fasteners import hex_nut_size

LEAST_ENGAGEMENT = 0.8  # diameters
STEEL_ENGAGEMENT = 1.0  # diameters, aimed at in a tapped part of `STEEL_STRENGTH` or more
SOFT_ENGAGEMENT = 1.5  # diameters, aimed at in a weaker one
STEEL_STRENGTH = 500.0  # MPa
THREAD_PROBE = 0.96  # of the diameter: between the tap drill and the crests
SLEEVE_PROBE = 1.04  # of the clearance hole: within the wall of a thin sleeve
LEAST_WALL = 1.2  # of the diameter: there is material all round this circle about a tapped hole


class Stack:
    """The parts in the order that the screw meets them. Heights are from its seat, so they are negative.

    The last part is `tapped`, or else a nut bears on it, at the depth `grip` or under its first wall. `washer` is the
    thickness of one. It raises `MeasureError` if two parts stand more than `gap` apart.
    """

    def __init__(
        self,
        screw: Screw,
        sites: list[Site],
        *,
        tapped: bool,
        washer: float,
        gap: float,
        grip: float | None,
        hole_allowance: float,
    ) -> None:
        self.screw, self.sites, self.washer = screw, sites, washer
        self.holder = sites[-1] if tapped else None
        self.thread_circle = max(
            screw.thread.diameter * THREAD_PROBE, screw.thread.tap_drill + hole_allowance + TOUCHING
        )
        walls = [self._walls(sites[0], 0.0)]
        for site in sites[1:]:
            walls.append(self._walls(site, walls[-1][0][0]))
        self.under_head = -walls[0][0][0]
        self.widest_gap = 0.0
        self.clamped: list[Span] = []  # the stretch of each clamped part
        for (site, own), (following, theirs) in pairwise(zip(sites, walls, strict=True)):
            bottom = min(low for low, _ in own if low >= theirs[0][1] - TOUCHING)
            if (apart := bottom - theirs[0][1]) > gap + TOUCHING:
                raise MeasureError(
                    f"does not clamp: {site.path} and {following.path} stand {figure(apart, 'mm')} apart"
                )
            self.widest_gap = max(self.widest_gap, apart)
            self.clamped.append((bottom, own[0][1]))
        if tapped:
            # The tapped part may rise into a bore of the last clamped one.
            self._thread = [_below(line, self.clamped[-1][1]) for line in sites[-1].ring(self.thread_circle)]
            if not all(self._thread):
                raise MeasureError(f"finds nothing to hold in {sites[-1].path}: it is at the edge, or in a wide hole")
            return
        bottom = -grip if grip else walls[-1][0][0]
        if sites[-1].faces(screw.bearing_circle, bottom, 1) < 2:
            raise MeasureError(f"has no face of {sites[-1].path} for its nut, {figure(-bottom, 'mm')} under its head")
        self.clamped.append((bottom, walls[-1][0][1]))

    def _walls(self, site: Site, top: float) -> list[Span]:
        """A part's material about the screw below a height, highest first."""
        for diameter in (
            self.screw.bearing_circle,
            self.screw.thread.clearance_hole * SLEEVE_PROBE,
            self.thread_circle,
        ):
            if walls := _below(site.material(diameter), top):
                return walls[::-1]
        raise MeasureError(f"does not reach {site.path}: list the parts from the head down, and check `axis`")

    @property
    def underside(self) -> float:
        """Of the last clamped part."""
        return self.clamped[-1][0]

    @property
    def tapped_wall(self) -> Span:
        return merged(span for line in self._thread for span in line)[-1]

    @property
    def floor(self) -> float:
        """Where the screw's axis meets the tapped part."""
        tops = [high for low, high in self.sites[-1].line() if low < self.underside - TOUCHING]
        return max(tops, default=-math.inf)

    def tip(self, length: float) -> float:
        return self.washer - length

    def engaged(self, length: float) -> float:
        """How much of a screw of this length lies in the tapped part."""
        lengths = [length_within(line, (self.tip(length), 0.0)) for line in self._thread]
        return float(np.mean(lengths)) if all(lengths) else 0.0

    def stock_length(self, depth: float | None) -> float:
        """The shortest that engages well. Failing that the longest that stays inside, or any that engages enough."""
        thread, lengths = self.screw.thread, self.screw.lengths
        if not self.holder:
            least = self._length_for_nut() + thread.pitch
            return next((length for length in lengths if length >= least - TOUCHING), lengths[-1])
        soft = self.holder.part.material.tensile_strength < STEEL_STRENGTH
        wanted = thread.diameter * (SOFT_ENGAGEMENT if soft else STEEL_ENGAGEMENT)
        low, high = self.tapped_wall
        end = self.floor + thread.pitch / 2 if self.floor < high - TOUCHING else low
        end = max(end, low, high - depth + thread.pitch / 2 if depth else low)
        engaged = {length: self.engaged(length) + TOUCHING for length in lengths}
        enough = [length for length in lengths if engaged[length] >= LEAST_ENGAGEMENT * thread.diameter]
        inside = [length for length in enough if self.tip(length) >= end - TOUCHING]
        good = [length for length in inside if engaged[length] >= wanted]
        return (good or inside[::-1] or enough or [max(lengths, key=engaged.__getitem__)])[0]

    def _length_for_nut(self) -> float:
        return 2 * self.washer - self.underside + hex_nut_size(self.screw.thread.size).height

    def require_length(self, length: float) -> None:
        thread, threaded = self.screw.thread, self.screw.threaded
        if self.holder:
            engaged, least = self.engaged(length), LEAST_ENGAGEMENT * thread.diameter
            if engaged < least - TOUCHING:
                thick = self.engaged(math.inf) >= least
                cause = f"is too short at {length:g} mm" if thick else "is in too thin a wall; use a nut"
                raise MeasureError(
                    f"{cause}: it engages {figure(engaged, 'mm')} of {self.holder.path}, "
                    f"where {figure(least, 'mm')} is the least"
                )
        elif length < (needed := self._length_for_nut()) - TOUCHING:
            raise MeasureError(f"is too short at {length:g} mm: it needs {figure(needed, 'mm')} to fill its nut")
        start = self.tapped_wall[1] if self.holder else self.underside
        if length - threaded > THREADED_ANYWAY * thread.pitch and start - self.tip(length) > threaded:
            raise MeasureError(f"is too long at {length:g} mm: its thread ends before it clamps")

    def require_hole(self, length: float, floor: float) -> None:
        """The tapped hole, which ends at `floor`, has a wall all round and is deep enough."""
        site, tip, (low, high) = self.sites[-1], self.tip(length), self.tapped_wall
        if not site.surrounds(max(LEAST_WALL * self.screw.thread.diameter, self.thread_circle), (max(tip, low), high)):
            raise MeasureError(f"leaves too thin a wall round its thread in {site.path}")
        if tip < floor + TOUCHING:
            raise MeasureError(
                f"bottoms in {site.path}: it is {figure(floor - tip, 'mm')} longer than its hole is deep"
            )

    def require_room(self, length: float, opened: float = 0.0) -> None:
        """The joint's own parts leave room for screw and tool. A counterbore is to open them up to `opened`."""
        needed = self.washer + self.screw.head_height + max(length, self.screw.tool_room)
        for site in self.sites:
            above = (both for span in site.line() if (both := overlap(span, (opened, needed))))
            if blocked := next(above, None):
                raise MeasureError(
                    f"cannot be reached: {site.path} stands {figure(blocked[0], 'mm')} over its seat, "
                    f"and it needs {figure(needed, 'mm')} to go in and be turned"
                )


def _below(spans: Iterable[Span], top: float) -> list[Span]:
    return [both for span in spans if (both := overlap(span, (-math.inf, top)))]
