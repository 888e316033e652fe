"""The keyless work as plain numbers, with the stem pushed in.

Places are x + iy from the point of the plate's top under the winding pinion's inner face. Along the stem, x serves.
"""

import cmath
import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.watch.display.dimensions import CANNON_PINION, MINUTE_PLACE, MINUTE_WHEEL, MODULE
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import PLATE, Level
from mechwright.machines.watch.motions import SETTING_RATIO
from mechwright.machines.watch.plan import bearing
from mechwright.machines.watch.winding.dimensions import STEM_HEIGHT, pinion_face
from mechwright.mechanics.tangent_arcs import apex

PLAY = 0.03  # on the diameter, of whatever turns or slides on a post or on the stem
END_GAP = 0.02
TOUCH = 0.005  # drawn between parts that a spring holds together

WORK = Level(PLATE.low - END_GAP - 0.6, PLATE.low - END_GAP)  # levers, spring and setting wheels
JUMPER = Level(WORK.low - END_GAP - 0.35, WORK.low - END_GAP)
TALL_WHEEL = Level(WORK.low, PLATE.high - 2 * END_GAP)  # the first setting wheel reaches up through the plate
POST = 0.7  # diameter
POST_DEPTH = 0.7
PILLAR = 1.7  # diameter

STEM = 1.2
STEM_NECK = 0.65
SQUARE = 0.84
PILOT = 0.6
STEM_TRAVEL = 0.7
STEM_GROOVE = 0.54
STEM_GROOVE_AT = -1.6
SQUARE_SPAN = (0.3, 3.9)
PILOT_END = 5.7
CROWN_STANDOFF = 0.5  # from the plate's rim
PINION_HUB = 2.0
PINION_BACK = -0.95

DOGS = 8
DOG_DIAMETER = 2.4
DOG_BORE = 1.5
DOG_PITCH = 360 / DOGS
DOG_HEIGHT = 0.25
DOG_MIDDLE = 0.175
DOG_PLAY = 1.5  # degrees, drawn between the driving faces

SLIDER_TRAVEL = 0.9
SLIDER_BACK = 2 * DOG_MIDDLE + 3 * TOUCH
SLIDER_COLLAR = 2.7
SLIDER_NECK = 1.7
YOKE_GROOVE = 0.84
YOKE_GROOVE_AT = 1.55

CONTRATE_TEETH = round(SETTING_RATIO * CANNON_PINION.teeth)
CONTRATE_RING = (1.25, 1.5)  # radii
CONTRATE_ROOT = 2.6  # along the stem, as are the next three
CONTRATE_SHOULDER = 2.83
CONTRATE_PITCH = 2.93
CONTRATE_TIP = 3.11
CONTRATE_THICKNESS = 0.18
CONTRATE_LAND = 0.05
SETTING_WHEEL = mw.CycloidalGear(22, 22, MODULE, backlash=0.1)
DEPTHING = 0.03  # added to the distance from the minute wheel, whose roots are cut for a pinion's shorter tips

LEVER_PIVOT = -0.7 + 3.7j
LEVER_SHOULDER = 1.2
LEVER_STUD = complex(STEM_GROOVE_AT, -0.12)
STUD = 0.5
STUD_TOP = STEM_HEIGHT - STEM_NECK / 2 - END_GAP
NOSE_RADIUS = 0.45
NOSE_REACH = 3.3  # it bears on the yoke this far from the yoke's pivot
DETENT_RADIUS = 3.7
DETENT_PIN = 0.5

YOKE_FINGER = complex(YOKE_GROOVE_AT)
FINGER = 0.8
YOKE_PIVOT = YOKE_FINGER + SLIDER_TRAVEL / 2 + 9j
YOKE_WIDTH = 1.0
YOKE_HUB = 1.6
FINGER_TOP = STEM_HEIGHT - SLIDER_NECK / 2 - END_GAP

WIRE = 0.6
SPRING_START = 6.8 + 7.6j
FIXED_LEG = 4.4
BEND_LENGTH = 3.45
LIVE_LEG = 5.2
CURL_RADIUS = 0.8  # of the end that bears on the yoke
CURL = 0.9  # radians
SPRING_PIN = SPRING_START + (WIRE + POST) / 2 + 0.5j
SPRING_PILLAR = SPRING_START - (WIRE + PILLAR) / 2 - TOUCH + 1j * FIXED_LEG
WHEEL_TO_PILLAR = -2.2 - 2.6j  # from the second setting wheel to the other pillar

ARM_ROOT = 10.2 + 6.5j
ARM_WIDTH = 0.6
ARM_FREE = 9.8  # from the detents to where it leaves the cover
# Both springs are drawn as fitted. Free, each end stands this much further out.
SPRING_PRELOAD = 0.1
JUMPER_PRELOAD = 0.25


def swing(pivot: complex, point: complex, shift: float) -> float:
    """The radians about `pivot` that move `point`, which lies towards −Y from it, by `shift` along X."""
    arm = point - pivot
    return math.asin((arm.real + shift) / abs(arm)) - math.asin(arm.real / abs(arm))


def swung(pivot: complex, point: complex, radians: float) -> complex:
    return pivot + (point - pivot) * cmath.rect(1, radians)


def yoke_direction(shift: float) -> complex:
    """From its pivot to its finger, when the sliding pinion has moved in by `shift`."""
    arm = swung(YOKE_PIVOT, YOKE_FINGER, swing(YOKE_PIVOT, YOKE_FINGER, shift)) - YOKE_PIVOT
    return arm / abs(arm)


LEVER_SWING = swing(LEVER_PIVOT, LEVER_STUD, -STEM_TRAVEL)
NOSE_OUT = YOKE_PIVOT + yoke_direction(SLIDER_TRAVEL) * complex(NOSE_REACH, -YOKE_WIDTH / 2 - NOSE_RADIUS - TOUCH)
NOSE = swung(LEVER_PIVOT, NOSE_OUT, -LEVER_SWING)
DETENT = LEVER_PIVOT + cmath.rect(DETENT_RADIUS, (math.pi - LEVER_SWING) / 2)
DETENT_OUT = swung(LEVER_PIVOT, DETENT, LEVER_SWING)
FIRST_WHEEL = complex(CONTRATE_PITCH + SLIDER_TRAVEL + SETTING_WHEEL.pitch_radius)


@dataclass(frozen=True)
class KeylessPlan:
    """What follows from the layout. `face` is the movement's x of this module's origin, and `rim` the plate's edge."""

    face: float
    rim: float

    @classmethod
    def of(cls, layout: Layout) -> "KeylessPlan":
        face = pinion_face(layout.places["barrel"])
        return cls(face, -layout.radius - face)

    @property
    def wheels(self) -> tuple[complex, complex]:
        reach = SETTING_WHEEL.pitch_radius + MINUTE_WHEEL.pitch_radius + DEPTHING
        what = "the setting wheels cannot reach from the stem to the minute wheel"
        return FIRST_WHEEL, apex(MINUTE_PLACE - self.face, reach, FIRST_WHEEL, SETTING_WHEEL.centre_distance, what)

    @property
    def pillars(self) -> tuple[complex, complex]:
        return SPRING_PILLAR, self.wheels[1] + WHEEL_TO_PILLAR

    @property
    def wheel_phases(self) -> tuple[float, float]:
        """Of each wheel's tooth 0 at rest, in degrees."""
        first, second = self.wheels
        driver = mw.CycloidalGear(MINUTE_WHEEL.teeth, SETTING_WHEEL.teeth, MODULE)
        phase = mw.driven_phase(driver, 0, bearing(second + self.face - MINUTE_PLACE))
        return mw.driven_phase(SETTING_WHEEL, phase, bearing(first - second)), phase

    @property
    def contrate_phase(self) -> float:
        """The teeth's degrees from upright at rest, at which the lowest finds a gap of the first wheel."""
        gap = self.wheel_phases[0] + SETTING_WHEEL.pitch_angle / 2 - 180
        return -gap * SETTING_WHEEL.teeth / CONTRATE_TEETH
