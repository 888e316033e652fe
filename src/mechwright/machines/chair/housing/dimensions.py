"""The housing's dimensions in the mechanism frame. Plain numbers; a `Point` is (x, z) and a width is |y|."""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.chair.housing.parameters import HousingParameters
from mechwright.machines.chair.layout import HOUSING_HALF_WIDTH, RECLINE, Layout
from mechwright.machines.chair.tension.dimensions import ARM, WALL_THICKNESS, TensionSize

RUNNING_GAP = 0.05  # between a journal and its bearing, on the radius
SIDE_PLAY = 0.2

FLOOR = -42.0  # z of the floor's upper face
RIM = 32.0  # z of the joint with the cover
COVER_SCREW = "M5"
COVER_SCREW_LENGTH = 14.0
COVER_SEAT = 4.0  # of those screws, above the rim

JOURNAL_DIAMETER = 34.0
BUSH_DIAMETER = 38.0
FLANGE_DIAMETER = 46.0
BUSH_FLANGE = 2.0
ARM_WIDTH = 20.0
HUB_RADIUS = 23.0
HUB_WIDTH = 32.0
HUB_SCREW = "M6"
HEEL_X = 40.0
HEEL_HEIGHT = 16.0
BUFFER_THICKNESS = 4.0
BUFFER_PEG = (6.0, 8.0)  # diameter and length
TAIL_LENGTH = 84.0
TAIL_RISE = 5.0  # degrees: upright, the tail's underside is a ray from A this far above level

LIMITS = (0.0, 10.0, 20.0, RECLINE)  # degrees
STOP_X = (60.0, 76.0)  # the faces of the stepped block
LIMIT_ROD_X = sum(STOP_X) / 2
STEP_SPARE = 2.0  # by which a step is wider than the tail
GUIDE_THICKNESS = 6.0
FRONT_GUIDE = (HEEL_X + BUFFER_THICKNESS, STOP_X[0] - SIDE_PLAY)  # the rib between the upright stop and the block
REAR_GUIDE = (STOP_X[1] + SIDE_PLAY, STOP_X[1] + SIDE_PLAY + GUIDE_THICKNESS)
NOSE = mw.polar(ARM, RECLINE - 90)  # of the crank's arm, from A, upright. It hangs straight down when fully reclined

ROD_DIAMETER = 10.0  # of both controls
ROD_Z = -31.0
ROD_THREAD = "M8"
ROD_THREAD_LENGTH = 14.0
PLUNGER_THREAD = "M6"
PLUNGER_LENGTH = 14.0
PLUNGER_Y = 82.0
BALL_RADIUS = 1.75
GROOVE_DEPTH = 1.5
BALL_Z = ROD_Z + ROD_DIAMETER / 2 - GROOVE_DEPTH + BALL_RADIUS * math.sqrt(2) + RUNNING_GAP  # sitting in a 90° groove
HANDLE_Y = 205.0
HANDLE_SOCKET = 22.0
HANDLE_HUB = 20.0
PIN_DIAMETER = 3.0
FINGER_LENGTH = 44.0
FINGER_WIDTH = 12.0
FINGER_HUB = 9.0  # radius
RIB = 6.0

Plan = list[tuple[float, float, float]]


@dataclass(frozen=True)
class HousingSize:
    parameters: HousingParameters
    layout: Layout
    tension: TensionSize

    def __post_init__(self) -> None:
        if (short := REAR_GUIDE[1] + 2 * FINGER_HUB + 2 - self.finger_x) > 0:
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
        front: Plan = [(nose, narrow, 22), (-115, narrow + 5, 120), (-48, wide, 50)]
        return [*front, (92, wide, 40), (135, 76, 60), (tail, 56, 34)]

    @property
    def cover_screws(self) -> list[mw.Point]:
        """As (x, y)."""
        pillars = [(self.tension.wall - WALL_THICKNESS / 2, 32.0), (self.layout.column_top[0], 54.0)]
        return [(x, side * y) for x, y in pillars for side in (-1, 1)]

    @property
    def heel_z(self) -> float:
        """The middle of the upright stop, level with the springs' push."""
        return self.layout.a[1] + NOSE[1]

    @property
    def guide_top(self) -> float:
        """Of the rib behind the stepped block, under the tip of the tail when fully reclined."""
        return self.tail_underside(RECLINE, TAIL_LENGTH) - 1

    @property
    def step_width(self) -> float:
        return self.parameters.limiter_width + STEP_SPARE

    @property
    def finger_x(self) -> float:
        """The valve lever's axis."""
        return self.layout.column_top[0] - FINGER_LENGTH

    def tail_underside(self, recline: float, x: float) -> float:
        return self.layout.a[1] + x * math.tan(math.radians(TAIL_RISE - recline))
