"""The tension unit's sizes, in the mechanism frame. Plain numbers.

From back to front along X: the shaft's arm, the shoe in the slider, two springs, the plate, the nut, the bevel gears
and the thrust cup. Slider and plate run on two rods. The housing gives these seats:

- a front wall whose inner face is at `wall`, bored for the cup and, right through, for both rods;
- two lugs over `lug`, bored for the rods' rear ends;
- a bore along Y for the knob's sleeve, on the +Y side, anywhere between `half_width` and the sleeve's end.
"""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.elements.coil_parameters import SPRING_STEEL
from mechwright.machines.chair.layout import RECLINE, Layout
from mechwright.machines.chair.tension.parameters import TensionParameters
from mechwright.mechanics.bevel import BevelGear
from mechwright.mechanics.screw import flank_pressure

ARM, NOSE_RADIUS = 50.0, 12.0
"""The main shaft's arm hangs square to the springs when fully reclined, and ends in a cylinder along Y."""
SPRINGS = 2
ROCKING_SHARE = 0.8  # of the user's mass; the feet carry the rest
LIGHT_RECLINE, HEAVY_RECLINE = 20.0, 10.0
PRELOAD_RESERVE = 1.1  # on the heaviest user's moment, for the tolerance of the springs
ALLOWED_FLANK_PRESSURE = 15.0

RUNNING_GAP = 0.05  # a side
END_FLOAT = 0.3
SHOE_WIDTH, SHOE_HEIGHT, SHOE_PROUD, SHOE_CHAMFER = 22.0, 16.0, 10.0, 3.0
PIN_START = 0.5  # from the middle of the shoe to the inner end of each pin
SLIDER_THICKNESS, PLATE_THICKNESS = 20.0, 14.0
SPIGOT_LENGTH, SPIGOT_PLAY = 5.0, 0.5
SPRING_TO_SCREW, SPRING_TO_ROD = 2.0, 3.5
ROD_DIAMETER, ROD_DROP, ROD_EAR = 10.0, 15.0, 8.0
LUG_LENGTH, WALL_THICKNESS = 11.0, 20.0
NUT_WIDTH, NUT_SUNK, NUT_COUNTERSINKS, LEAST_NUT, LONGEST_NUT = 22.0, 3.0, 1.5, 10.0, 30.0
JOURNAL_DIAMETER, THREAD_OVERRUN, SCREW_PLAY = 12.0, 6.0, 1.0
CUP_DIAMETER, CUP_DEPTH, CUP_FLOOR = 18.0, 13.0, 3.0
WHEEL = BevelGear(teeth=24, mate_teeth=16, module=2.0)
PINION = WHEEL.mate
WHEEL_BACK, PINION_BACK = 30.0, 36.0
"""From the apex of the gears to the back of each hub."""
HUB_DIAMETER, CROSS_PIN, CROSS_PIN_INSET, GEAR_ROOM = 18.0, 4.0, 5.0, 2.5
KNOB_SHAFT_DIAMETER, SLEEVE_DIAMETER, SLEEVE_END = 10.0, 14.0, 130.0
KNOB_DIAMETER, KNOB_NECK, KNOB_GRIP, KNOB_SOCKET = 56.0, 16.0, 26.0, 24.0


def stroke(recline: float, arm: float = ARM) -> float:
    """How far the arm has pushed the slider."""
    return arm * (math.sin(math.radians(RECLINE)) - math.sin(math.radians(RECLINE - recline)))


def recline_at(pushed: float) -> float:
    """The inverse of `stroke`."""
    return RECLINE - math.degrees(math.asin((stroke(RECLINE) - pushed) / ARM))


def leverage(recline: float, arm: float = ARM) -> float:
    """The springs' lever about the main shaft."""
    return arm * math.cos(math.radians(RECLINE - recline))


def user_moment(layout: Layout, mass: float, recline: float) -> float:
    """What a properly seated user puts on the main shaft, in N·mm."""
    return layout.forces(recline, ROCKING_SHARE * mass * mw.GRAVITY).moment


@dataclass(frozen=True)
class TensionSize:
    """Positions along X are those of the upright chair without preload."""

    spring: mw.CoilSpring
    thread: mw.TrapezoidalThread
    preload: float
    nut_length: float
    pin_diameter: float
    shaft: tuple[float, float]

    @property
    def axis(self) -> float:
        """The z of springs, screw and knob: midway between the highest and the lowest that the arm's nose stands."""
        return self.shaft[1] - (leverage(0) + leverage(RECLINE)) / 2

    @property
    def shoe_face(self) -> float:
        return self.shaft[0] + stroke(RECLINE) - NOSE_RADIUS

    @property
    def rear_seat(self) -> float:
        return self.shoe_face - SHOE_PROUD - SLIDER_THICKNESS

    @property
    def front_seat(self) -> float:
        return self.rear_seat - self.spring.free_length

    @property
    def nut_front(self) -> float:
        return self.front_seat - PLATE_THICKNESS + NUT_SUNK - self.nut_length

    @property
    def apex(self) -> float:
        """The x of the knob's shaft."""
        return min(self.front_seat - PLATE_THICKNESS - PINION.tip_radius - GEAR_ROOM, self.nut_front)

    @property
    def wall(self) -> float:
        """The front wall's inner face, with which the cup is flush."""
        return self.apex - WHEEL_BACK - END_FLOAT

    @property
    def thread_span(self) -> tuple[float, float]:
        return self.apex - THREAD_OVERRUN, self.nut_front + self.nut_length + self.preload + THREAD_OVERRUN

    @property
    def lug(self) -> tuple[float, float]:
        start = self.shoe_face - SHOE_PROUD + 1
        return start, start + LUG_LENGTH

    @property
    def spring_y(self) -> float:
        return (self.spring.outer_diameter + self.thread.diameter) / 2 + SPRING_TO_SCREW

    @property
    def rod_y(self) -> float:
        reach = (self.spring.outer_diameter + ROD_DIAMETER) / 2 + SPRING_TO_ROD
        return self.spring_y + math.sqrt(reach**2 - ROD_DROP**2)

    @property
    def rod_z(self) -> float:
        return self.axis - ROD_DROP

    @property
    def half_width(self) -> float:
        """Of slider and plate."""
        return self.rod_y + ROD_EAR

    @property
    def half_height(self) -> float:
        """About `axis`, of all but the wheel, which reaches `WHEEL.tip_radius`."""
        return max(self.spring.outer_diameter / 2, ROD_DROP + ROD_EAR)

    def spring_length(self, recline: float, preload: float) -> float:
        """Rounded, so that poses of one length share one solid."""
        return round(self.spring.free_length - stroke(recline) - preload, 8)


def tension_size(parameters: TensionParameters, layout: Layout, user_mass: float) -> TensionSize:
    """Settles the "auto" parameters. They stop at what can be built, and leave an overload to the checks."""
    spring, thread, steel = parameters.spring.coil(), mw.trapezoidal(parameters.thread), mw.material(SPRING_STEEL)
    rate = SPRINGS * spring.rate(mw.spring_wire(steel, spring.wire).shear_modulus)
    room = spring.free_length - spring.solid_length - stroke(RECLINE)

    preload = parameters.preload
    if preload == "auto":
        force = PRELOAD_RESERVE * user_moment(layout, user_mass, HEAVY_RECLINE) / leverage(HEAVY_RECLINE)
        turns = math.ceil((force / rate - stroke(HEAVY_RECLINE)) / thread.lead)
        preload = thread.lead * max(1, min(turns, math.floor(room / thread.lead)))
    if preload > room:
        raise mw.InputError(
            f"tension: the springs go solid {preload - room:.3g} mm before full recline at {preload:g} mm of preload. "
            "Lengthen tension.spring.free_length or reduce tension.preload"
        )

    nut_length = parameters.nut_length
    if nut_length == "auto":
        force = rate * (preload + stroke(RECLINE))
        on_one_mm = flank_pressure(force, thread.pitch, 1, thread.pitch_diameter, thread.flank_height)
        nut_length = min(max(math.ceil(on_one_mm / ALLOWED_FLANK_PRESSURE + NUT_COUNTERSINKS), LEAST_NUT), LONGEST_NUT)
    return TensionSize(spring, thread, float(preload), float(nut_length), parameters.pin_diameter, layout.a)
