"""The motion work, the dial and the hands as plain numbers. Heights fall towards the viewer of the dial."""

from typing import NamedTuple

import mechwright as mw
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import CENTRE_POST_END, Level
from mechwright.machines.watch.plan import polar

# 3 × 4 = 12. Both pairs have 60 teeth in all, so one module spans one centre distance.
MODULE = 0.17
CANNON_PINION = mw.CycloidalGear(15, 45, MODULE)
MINUTE_WHEEL = CANNON_PINION.mate
MINUTE_PINION = mw.CycloidalGear(12, 48, MODULE)
HOUR_WHEEL = MINUTE_PINION.mate

MINUTE_DIRECTION = 225.0
MINUTE_PLACE = polar(CANNON_PINION.centre_distance, MINUTE_DIRECTION)

CANNON_TEETH = Level(-1.7, -1.25)
MINUTE_TEETH = Level(-1.66, -1.3)
MINUTE_LEAVES = Level(-2.2, MINUTE_TEETH.low)
HOUR_TEETH = Level(-2.02, -1.72)
DIAL = Level(-3.1, -2.8)
SECONDS_HAND = Level(-3.42, -3.3)
HOUR_HAND = Level(-3.85, -3.7)
MINUTE_HAND = Level(-4.25, -4.1)

PLAY = 0.03  # on the diameter, of a wheel on its stud or pipe
END_GAP = 0.02  # at each end of such a wheel

STUD = 0.7
STUD_COLLAR = 1.2
STUD_DEPTH = 0.8
MINUTE_WHEEL_SEAT = 1.25
CANNON_PIPE = 1.55
MINUTE_HAND_SEAT = 1.35
CANNON_END = CENTRE_POST_END - 0.12  # the bore is blind, and the post's end sets the pinion's height
HOUR_HUB = 3.2
HOUR_PIPE = 2.15
HOUR_HAND_SEAT = 1.95
SECONDS_PIPE = 0.7
DIAL_PLAY = 0.3  # on the diameter, round a pipe

TWELVE = 90.0  # degrees from +X
FOOT_DIRECTIONS = (110.0, 255.0, 350.0)
FOOT_SETBACK = 2.5  # from the rim
FOOT = 2.0
FOOT_PEG = 1.1
FOOT_DEPTH = 1.0

MARK_LENGTH = 3.0
MARK_WIDTH = 0.7
MARK_SETBACK = 1.4
MARK_HEIGHT = 0.18
MARK_SINK = 0.08
TICK_LENGTH = 0.8
TICK_WIDTH = 0.25
TICK_SETBACK = 0.15
SUBDIAL_RADIUS = 4.3
SUBDIAL_SINK = 0.08
SUBDIAL_MARGIN = 0.4


class HandSize(NamedTuple):
    """`reach` is from the axis to the tip, `tail` the other way, and `boss` the diameter round the `bore`."""

    name: str
    level: Level
    bore: float
    boss: float
    reach: float
    width: float
    tail: float = 0.0


class DialSize(NamedTuple):
    """The dial is as large as the plate, and the hands follow it."""

    radius: float
    seconds_place: complex

    @classmethod
    def of(cls, layout: Layout) -> "DialSize":
        return cls(layout.radius, layout.places["fourth"])

    @property
    def feet(self) -> list[complex]:
        return [polar(self.radius - FOOT_SETBACK, direction) for direction in FOOT_DIRECTIONS]

    @property
    def chapter_radius(self) -> float:
        """To the inner ends of the hour marks."""
        return self.radius - MARK_SETBACK - MARK_LENGTH

    @property
    def marks(self) -> list[tuple[complex, float]]:
        """Each hour mark's middle and direction. Twelve has two."""
        middle = self.chapter_radius + MARK_LENGTH / 2
        twelve = [(polar(middle, TWELVE) + side * 0.75 * MARK_WIDTH, TWELVE) for side in (1, -1)]
        return [*twelve, *((polar(middle, TWELVE + 30 * hour), TWELVE + 30 * hour) for hour in range(1, 12))]

    @property
    def subdial_radius(self) -> float:
        return min(SUBDIAL_RADIUS, self.chapter_radius - SUBDIAL_MARGIN - abs(self.seconds_place))

    @property
    def ticks(self) -> list[tuple[complex, float]]:
        """As `marks`, for every fifth second."""
        middle = self.subdial_radius - TICK_SETBACK - TICK_LENGTH / 2
        return [(self.seconds_place + polar(middle, direction), direction) for direction in range(0, 360, 30)]

    @property
    def minute_hand(self) -> HandSize:
        reach = self.chapter_radius - 0.65
        return HandSize("minute-hand", MINUTE_HAND, MINUTE_HAND_SEAT, boss=2.1, reach=reach, width=1.1)

    @property
    def hour_hand(self) -> HandSize:
        return HandSize("hour-hand", HOUR_HAND, HOUR_HAND_SEAT, boss=2.8, reach=0.725 * self.chapter_radius, width=1.5)

    def seconds_hand(self, post: float) -> HandSize:
        reach = self.subdial_radius - 0.5
        return HandSize("seconds-hand", SECONDS_HAND, post, boss=1.0, reach=reach, width=0.3, tail=1.2)
