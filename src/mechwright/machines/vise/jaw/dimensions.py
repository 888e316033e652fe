"""Every dimension of a jaw, as plain numbers. Importing this needs no CAD kernel.

The jaw's origin is segment-1's pivot, z = 0 is the holder's underside, and the jaw grips toward +X. A segment's own
origin is its pivot, on its underside. Angles round a pivot are measured from straight behind it.
"""

import math
from dataclasses import dataclass
from itertools import product

import mechwright as mw
from mechwright.errors import unknown
from mechwright.machines.vise.jaw.parameters import JawParameters
from mechwright.standards.fasteners import metric_threads

SIDES = {"l": 1, "r": -1}  # the sign of y, to the left and right when facing the workpiece
RUNNING_GAP = 0.1
SWING = 20.0  # degrees each way, at every joint

# Proportions, as fractions of a segment's share: half the width that it covers in the jaw.
BACK_RADIUS = 0.85
RIDGE_RADIUS = 0.22
RIDGE_AHEAD = 0.3  # of the pivot, to a ridge's centre
HORN_THICKNESS = 0.06  # at the tip, where a seat runs out through the back
GREATEST_TONGUE_REACH = 1.006  # from the pivot; a longer tongue would swing into the seat beyond its own
GREATEST_STAGGER = 0.4  # of a pivot ahead of its parent's

NOSE_ANGLE = 43.0  # degrees: a seat ends here on its inner side, short of where the corners of the next levels swing
TONGUE_ANGLE = 44.0  # degrees each way
HEEL_ANGLE = 62.0  # degrees: the back of the smallest segment ends here

STOP_SCREW_SINK = 0.3  # below the top face


def behind(radius: float, degrees: float, centre: mw.Point = (0.0, 0.0)) -> mw.Point:
    """The point at this angle from straight behind `centre`, toward +Y."""
    angle = math.radians(degrees)
    return centre[0] - radius * math.cos(angle), centre[1] + radius * math.sin(angle)


@dataclass(frozen=True)
class Level:
    """The segments of one size, and the joint that each rides in. Tongues are 45° dovetails round the back."""

    number: int
    share: float
    height: float
    gap: float
    tongue_depth: float
    profile: mw.Profile = mw.CNC

    @property
    def name(self) -> str:
        return f"segment-{self.number}"

    @property
    def radius(self) -> float:
        return BACK_RADIUS * self.share

    @property
    def seat_radius(self) -> float:
        return self.radius + self.gap

    @property
    def tongue_neck(self) -> float:
        return 1.5 * self.tongue_depth

    @property
    def tongue_width(self) -> float:
        return self.tongue_neck + 2 * self.tongue_depth

    @property
    def lip(self) -> float:
        """From a tongue to the nearer face of the segment. The upper lip holds the stop screw's thread."""
        return max(2.0, 1.25 * self.tongue_depth)

    @property
    def tongue_heights(self) -> tuple[float, float]:
        inset = self.lip + self.tongue_width / 2
        return inset, self.height - inset

    @property
    def play(self) -> float:
        """How far a segment can rise, sink or leave its seat before the dovetails' flanks meet."""
        return math.sqrt(2) * self.gap

    @property
    def screw(self) -> mw.MetricThread:
        """The stop screw's thread: the largest whose slot leaves the root of the tongue standing."""
        threads = metric_threads()
        return [threads[0], *(thread for thread in threads if thread.diameter <= 1.3 * self.tongue_depth)][-1]

    @property
    def pin_diameter(self) -> float:
        """Of the stop screw where it runs in the slot. A print takes the screw as bought, with all its thread."""
        return self.screw.diameter if self.profile.printed else self.screw.tap_drill

    @property
    def screw_length(self) -> float:
        """Long enough to pass the upper tongue and stand in the seat below it."""
        return mw.standard_length(self.lip + self.tongue_width + 4 * self.gap)

    @property
    def screw_radius(self) -> float:
        """From the pivot to the stop screw: on the tongue's edge, unless its thread would then break into the seat."""
        return self.radius + max(self.tongue_depth, self.screw.diameter / 2 + 1.5 * self.gap)


class JawLayout:
    """`levels` runs from segment-1, the largest, to the one that carries the ridges.

    A segment is named by its way from segment-1: "" is segment-1 itself, and "lr" the right child of its left child.
    """

    swing = SWING

    def __init__(
        self,
        jaw_width: float,
        jaw_height: float,
        levels: int,
        gap: float = RUNNING_GAP,
        *,
        profile: mw.Profile = mw.CNC,
    ) -> None:
        if not gap > 0:
            raise mw.InputError(f"the running gap must be positive, not {gap:g} mm")
        self.jaw_width = jaw_width
        self.jaw_height = jaw_height
        self.gap = gap
        self.profile = profile
        self.pitch = jaw_width / (2**levels - 1)
        self.levels = tuple(self._level(number, levels - number) for number in range(1, levels + 1))
        self._require_room()
        self.stagger = self._stagger()

        self.ridge_radius = RIDGE_RADIUS * self.pitch
        self.ridge_centre = (RIDGE_AHEAD * self.pitch, self.pitch / 2)
        ahead = sum(self.pivot(level)[0] for level in self.levels[1:])
        self.reach = ahead + self.ridge_centre[0] + self.ridge_radius

        first, wall = self.levels[0], 16 + 0.1 * self.levels[0].radius
        self.lift = max(1.0, 3 * first.play)  # of the segments above the holder's underside
        self.holder_height = self.lift + jaw_height
        self.holder_front, mouth = behind(first.seat_radius, NOSE_ANGLE)
        self.holder_back = -math.ceil(first.radius + first.tongue_depth + wall)
        self.holder_half_width = math.ceil(mouth + first.tongue_depth + wall)

    @property
    def ways(self) -> list[str]:
        return ["".join(turns) for depth in range(len(self.levels)) for turns in product(SIDES, repeat=depth)]

    @property
    def swing_room(self) -> int:
        """How far ahead of its ridges at rest it reaches with all its joints swung one way, in whole mm."""
        foremost = max(x for x, _ in self.ridges({"r" * depth: SWING for depth in range(len(self.levels))}))
        corner = self.pitch / 2  # of the smallest segment, beyond its ridge's centre
        return math.ceil(foremost + corner - self.reach)

    def pivot(self, level: Level, side: int = 1) -> mw.Point:
        """Of a segment of this level, in its parent's frame."""
        return (self.stagger * level.share, side * level.share) if level.number > 1 else (0.0, 0.0)

    def ridges(self, swings: dict[str, float] | None = None) -> list[mw.Point]:
        """The centres of all ridges in the jaw's frame, from left to right. `swings` is in degrees, by way."""
        angles = swings or {}
        if strangers := angles.keys() - self.ways:
            raise unknown("segment", min(strangers), self.ways)

        def below(way: str) -> list[complex]:
            if len(way) + 1 == len(self.levels):
                points = [complex(self.ridge_centre[0], side * self.ridge_centre[1]) for side in SIDES.values()]
            else:
                pivots = {turn: complex(*self.pivot(self.levels[len(way) + 1], SIDES[turn])) for turn in SIDES}
                points = [pivot + point for turn, pivot in pivots.items() for point in below(way + turn)]
            return [point * 1j ** (angles.get(way, 0.0) / 90) for point in points]

        return [(point.real, point.imag) for point in below("")]

    def _level(self, number: int, doublings: int) -> Level:
        share = self.pitch * 2**doublings
        deepest = self.jaw_height * (0.045 + 0.01 * doublings)  # both tongues must fit in the height
        shallowest = 0.3 + 3 * self.gap  # a tongue must hook behind its groove's lips, and reach the stop screw
        depth = max(shallowest, min(0.13 * BACK_RADIUS * share, deepest))
        return Level(number, share, self.jaw_height, self.gap, depth, self.profile)

    def _require_room(self) -> None:
        first, last = self.levels[0], self.levels[-1]
        least_pitch = last.tongue_depth / (GREATEST_TONGUE_REACH - BACK_RADIUS)
        if self.pitch < least_pitch:
            least_width = math.ceil(least_pitch * self.jaw_width / self.pitch)
            raise mw.InputError(
                f"{len(self.levels)} levels put the contacts {self.pitch:.2f} mm apart, too near for the tongues of "
                f"{last.name}: raise jaw_width to {least_width} mm, or lower levels"
            )
        if first.screw_length + first.tongue_width + first.lip + STOP_SCREW_SINK + first.play > self.jaw_height:
            raise mw.InputError(f"two tongues and a stop screw do not fit in {self.jaw_height:g} mm: raise jaw_height")

    def _stagger(self) -> float:
        """As great as lets no segment cross the line between the two halves of the jaw, with all its joints in line."""
        last, half = self.levels[-1], self.levels[1].share
        if half == last.share:
            return GREATEST_STAGGER
        corner = 0.92 * (last.radius + last.tongue_depth)  # the end of its tongue, which never points straight across
        stretch = (half - corner - self.gap) / (half - last.share)
        return min(GREATEST_STAGGER, math.sqrt(stretch**2 - 1))


def jaw_layout(parameters: JawParameters, profile: mw.Profile) -> JawLayout:
    gap = profile.gap(RUNNING_GAP)
    return JawLayout(parameters.jaw_width, parameters.jaw_height, parameters.levels, gap, profile=profile)
