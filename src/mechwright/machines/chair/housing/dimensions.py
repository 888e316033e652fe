"""The housing's dimensions in the mechanism frame. Plain numbers; a `Point` is (x, z) and a width is |y|."""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.chair.housing.parameters import HousingParameters
from mechwright.machines.chair.layout import HOUSING_HALF_WIDTH, RECLINE, Layout
from mechwright.machines.chair.tension.dimensions import ARM, WALL_THICKNESS, TensionSize

RUNNING_GAP = 0.05  # between a journal and its bearing, on the radius
SIDE_PLAY = 0.2

FLOOR, RIM = -42.0, 32.0  # z of the floor's upper face, and of the joint with the cover
DRAFT = 2.0
COVER_WALL, COVER_SCREW, COVER_SCREW_LENGTH, COVER_SEAT = 2.5, "M5", 14.0, 4.0

JOURNAL_DIAMETER, BUSH_DIAMETER, FLANGE_DIAMETER, BUSH_FLANGE = 34.0, 38.0, 46.0, 2.0
SHAFT_BOSS_RADIUS, PIVOT_BOSS_RADIUS = 26.0, 15.0
TAPPED_DEPTH = 20.0  # in the shaft's ends and at D

ARM_WIDTH = 20.0
HUB_RADIUS, HUB_WIDTH, HUB_SCREW = 22.0, 32.0, "M6"
HEEL_X, HEEL_HEIGHT, BUFFER_THICKNESS, BUFFER_PEG = 40.0, 16.0, 4.0, (6.0, 8.0)  # the peg's diameter and length
TAIL_LENGTH, TAIL_RISE = 84.0, 5.0  # upright, the tail's underside is a ray from A this many degrees above level

LIMITS = (0.0, 10.0, 20.0, RECLINE)
STOP_X = (60.0, 76.0)  # the faces of the stepped block
STEP_SPARE = 2.0  # by which a step is wider than the tail
GUIDE_THICKNESS = 6.0

ROD_DIAMETER, ROD_Z, ROD_THREAD, ROD_THREAD_LENGTH = 10.0, -31.0, "M8", 14.0
ROD_BOSS_WIDTH, ROD_BOSS_START, ROD_BOSS_TOP = 18.0, 72.0, -14.0
PLUNGER_THREAD, PLUNGER_Y, BALL_RADIUS, GROOVE_DEPTH = "M6", 82.0, 1.75, 1.5
HANDLE_Y, HANDLE_SOCKET, PIN_DIAMETER = 205.0, 22.0, 3.0

TAPER_DIAMETER, TAPER_ANGLE = 26.0, 1 + 26 / 60 + 16 / 3600  # the cylinder's top, and the slope of each side
BUTTON_HEIGHT = 8.0
FINGER_LENGTH, FINGER_WIDTH, FINGER_HUB = 44.0, 12.0, 9.0
RIB = 6.0

Plan = list[tuple[float, float, float]]


@dataclass(frozen=True)
class HousingSize:
    parameters: HousingParameters
    layout: Layout
    tension: TensionSize

    def __post_init__(self) -> None:
        if (short := self.rear_guide[1] + 2 * FINGER_HUB + 2 - self.finger_x) > 0:
            raise mw.InputError(
                f"housing: the valve lever runs {short:.1f} mm into the limiter. Raise linkage.pivot_offset"
            )

    @property
    def underside(self) -> float:
        return FLOOR - self.parameters.wall

    @property
    def plan(self) -> Plan:
        """Half the rim, from nose to tail, as (x, |y|, corner radius)."""
        wide, tail = HOUSING_HALF_WIDTH - 4, self.layout.column_top[0] + 42
        nose, narrow = self.tension.wall - WALL_THICKNESS - 3.5, self.tension.half_width + 13
        return [
            (nose, narrow, 22),
            (-115, narrow + 5, 120),
            (-48, wide, 50),
            (92, wide, 40),
            (135, 76, 60),
            (tail, 56, 34),
        ]

    @property
    def cover_screws(self) -> list[mw.Point]:
        """As (x, y)."""
        pillars = [(self.tension.wall - WALL_THICKNESS / 2, 32.0), (self.layout.column_top[0], 54.0)]
        return [(x, side * y) for x, y in pillars for side in (-1, 1)]

    @property
    def nose(self) -> mw.Point:
        """The centre of the arm's nose, from A, upright. It hangs straight down when fully reclined."""
        return (ARM * math.sin(math.radians(RECLINE)), -ARM * math.cos(math.radians(RECLINE)))

    @property
    def heel_z(self) -> float:
        """The middle of the upright stop, level with the springs' push."""
        return self.layout.a[1] + self.nose[1]

    @property
    def guide_top(self) -> float:
        """Of the rib behind the stepped block, under the tip of the tail when fully reclined."""
        return self.tail_underside(RECLINE, TAIL_LENGTH) - 1

    @property
    def front_guide(self) -> mw.Point:
        """The faces of the rib between the upright stop and the stepped block."""
        return (HEEL_X + BUFFER_THICKNESS, STOP_X[0] - SIDE_PLAY)

    @property
    def rear_guide(self) -> mw.Point:
        return (STOP_X[1] + SIDE_PLAY, STOP_X[1] + SIDE_PLAY + GUIDE_THICKNESS)

    @property
    def step_width(self) -> float:
        return self.parameters.limiter_width + STEP_SPARE

    @property
    def limit_rod_x(self) -> float:
        return sum(STOP_X) / 2

    @property
    def finger_x(self) -> float:
        """The valve lever's axis."""
        return self.layout.column_top[0] - FINGER_LENGTH

    def tail_underside(self, recline: float, x: float) -> float:
        return self.layout.a[1] + x * math.tan(math.radians(TAIL_RISE - recline))
