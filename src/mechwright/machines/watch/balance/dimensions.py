"""The sizes of the balance assembly, as plain numbers for the layout.

Its own frame has the staff on Z, z = 0 on the main plate, and the cock's foot along +X.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import mechwright as mw
from mechwright.machines.watch.balance.parameters import BalanceParameters, BalanceSpringParameters
from mechwright.machines.watch.levels import BALANCE_STAFF, BALANCE_WHEEL, BRIDGES, HAIRSPRING, Level

END_SHAKE = 0.03  # the whole travel between the cap jewels; the staff is drawn halfway


@dataclass(frozen=True)
class SettingSize:
    """A shock setting. Heights run outward from the cap jewel's flat face, which takes the pivot's end."""

    head: float = 4.12
    shank: float = 2.5
    inner_end: float = -0.43
    shoulder: float = 0.085
    outer_end: float = 0.62
    cap_diameter: float = 1.25
    cap_thickness: float = 0.21
    jewel_diameter: float = 1.0
    jewel_thickness: float = 0.14
    jewel_face: float = -0.18


SETTING = SettingSize()
LOWER_CAP = BALANCE_STAFF.low - END_SHAKE / 2
UPPER_CAP = BALANCE_STAFF.high + END_SHAKE / 2

# The plate is bored `SETTING.shank` right through, and counterbored from the dial side up to the shoulder.
LOWER_SHOULDER = LOWER_CAP - SETTING.shoulder
PLATE_COUNTERBORE = SETTING.head + 0.18

COCK_HEAD = Level(HAIRSPRING.high + 0.2, UPPER_CAP + SETTING.shoulder)
COCK_HEAD_RADIUS = 2.6
COCK_WAIST = 2.6
COCK_STEP_RADIUS = 4.3  # the regulator's pointer sweeps inside it
FOOT_WIDTH = 2.7
FOOT_GAP = 0.35  # to the wheel's rim
PIN_SPACING = 2.1  # from the screw to each steady pin, along the foot
STEADY_PIN_DEPTH = 0.7  # into the plate
SCREW_DEPTH = 1.0

COLLET_DIAMETER = 1.6
COLLET = Level(HAIRSPRING.low - 0.05, HAIRSPRING.high + 0.02)

# Stacked round the upper setting's head, on the cock.
RING_THICKNESS = 0.1
CARRIER = Level(COCK_HEAD.high, COCK_HEAD.high + RING_THICKNESS)
REGULATOR = Level(CARRIER.high, CARRIER.high + RING_THICKNESS)
RETAINER = Level(REGULATOR.high, REGULATOR.high + 0.15)

REGULATOR_REACH = 4.0  # of the stud's and the curb pins' arms, and of the pointer
REGULATOR_DIRECTION = 180.0  # of the curb pins at mid travel, when the pointer lies along the cock
REGULATOR_TRAVEL = 30.0  # degrees to each side
STUD_DIRECTION = 245.0
CURB_PLAY = 0.0005  # to each pin: they are closed up, so that the strip's length does not change with the swing


class KeepOut(NamedTuple):
    """A cylinder about the staff that nothing else may enter."""

    what: str
    radius: float
    level: Level


def least_cock_distance(diameter: float) -> float:
    """How near to the staff the cock's screw can stand, for a balance of this diameter."""
    return diameter / 2 + FOOT_GAP + FOOT_WIDTH / 2


@dataclass(frozen=True)
class BalanceSize:
    """The staff stands at `centre`, and the cock's screw `cock_distance` from it, `cock_direction` degrees from +X."""

    balance: BalanceParameters
    hairspring: BalanceSpringParameters
    beat_rate: float
    centre: mw.Point
    cock_direction: float
    cock_distance: float

    def __post_init__(self) -> None:
        least = least_cock_distance(self.balance.diameter)
        if self.cock_distance < least - 1e-9:
            raise mw.InputError(
                f"the balance cock's screw stands {self.cock_distance:.2f} mm from the staff, and needs {least:.2f} mm "
                "for its foot to clear the wheel; reduce balance.diameter"
            )

    @property
    def frequency(self) -> float:
        """In Hz: a period is two beats."""
        return self.beat_rate / 7200

    @property
    def keep_outs(self) -> tuple[KeepOut, ...]:
        return (
            KeepOut("balance wheel", self.balance.diameter / 2, BALANCE_WHEEL),
            KeepOut("hairspring", REGULATOR_REACH, Level(BALANCE_WHEEL.high, BRIDGES.high)),
        )

    @property
    def pin_angle(self) -> float:
        """Degrees about the staff from the screw to a steady pin."""
        return math.degrees(PIN_SPACING / self.cock_distance)

    def on_plate(self, point: mw.Point) -> mw.Point:
        """Where a point of the balance's own frame lies in the watch's."""
        cos, sin = mw.polar(1, self.cock_direction)
        return self.centre[0] + point[0] * cos - point[1] * sin, self.centre[1] + point[0] * sin + point[1] * cos

    @property
    def screw(self) -> mw.Point:
        """The plate is tapped here, at least `SCREW_DEPTH` deep."""
        return self.on_plate((self.cock_distance, 0))

    @property
    def steady_pins(self) -> list[mw.Point]:
        """The plate is drilled here, at least `STEADY_PIN_DEPTH` deep."""
        return [self.on_plate(mw.polar(self.cock_distance, side * self.pin_angle)) for side in (1, -1)]

    def foot_outline(self) -> list[mw.Point]:
        """A polygon of the cock's foot in the watch's frame. It stands from the plate to the bridges' top."""
        steps, half = 8, FOOT_WIDTH / 2
        x, y = mw.polar(self.cock_distance, self.pin_angle)
        end = [mw.polar(half, self.pin_angle + 180 * step / steps) for step in range(steps + 1)]
        side = [(self.cock_distance + half, 0), *((x + dx, y + dy) for dx, dy in end), (self.cock_distance - half, 0)]
        return [self.on_plate(point) for point in (*side, *((x, -y) for x, y in side[-2:0:-1]))]

    def cock_outline(self) -> list[mw.Point]:
        """A polygon round the whole cock in the watch's frame, at the bridges' level."""
        foot = self.foot_outline()
        head = [self.on_plate(mw.polar(COCK_HEAD_RADIUS, angle)) for angle in range(45, 316, 15)]
        inner = len(foot) // 2
        return [*foot[:inner], *head, *foot[inner + 1 :]]
