"""The tension unit's sizes, in the mechanism frame. Plain numbers.

From back to front along X: the shaft's arm, the shoe in the slider, two springs, the plate, the nut, the bevel gears
and the thrust cup. Slider and plate run on two rods. The housing gives these seats:

- a front wall whose inner face is at `wall`, bored for the cup;
- a block under the screw over `stop`, which the plate meets at full preload;
- two lugs over `lug`, for the rods' rear ends;
- a wall round the knob's sleeve, on the +Y side, anywhere between `half_width` and the sleeve's end.
"""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.elements.coil_parameters import SPRING_STEEL
from mechwright.machines.chair.layout import RECLINE, Layout
from mechwright.machines.chair.tension.parameters import TensionParameters
from mechwright.mechanics.bevel import BevelGear
from mechwright.mechanics.screw import flank_pressure

ARM = 50.0  # of the crank, which hangs square to the springs when fully reclined
NOSE_RADIUS = 12.0  # of the cylinder that it ends in
SPRINGS = 2
ROCKING_SHARE = 0.8  # of the user's mass; the feet carry the rest
HEAVY_RECLINE = 10.0  # degrees: the most that the heaviest user may sink at full preload
PRELOAD_RESERVE = 1.137  # on the heaviest user's moment: 10% for the springs' sizes, and 3.4% for the wire's modulus

RUNNING_GAP = 0.05  # a side
END_FLOAT = 0.3
SHOE_WIDTH = 22.0
SHOE_HEIGHT = 16.0
SHOE_PROUD = 10.0
SHOE_CHAMFER = 3.0
PIN_START = 0.5  # from the middle of the shoe to the inner end of each pin
SLIDER_THICKNESS = 20.0
PLATE_THICKNESS = 14.0
SPIGOT_LENGTH = 5.0
SPIGOT_PLAY = 0.5
SPRING_TO_SCREW = 2.0
SPRING_TO_ROD = 3.5
ROD_DIAMETER = 10.0
ROD_DROP = 15.0  # below the springs' axes
ROD_EAR = 8.0  # the radius of slider and plate about a rod
LUG_LENGTH = 11.0
WALL_THICKNESS = 20.0
STOP_LENGTH = 30.0
STOP_WIDTH = 20.0
STOP_DROP = 11.0  # from the screw's axis to the top of the plate's stop
NUT_WIDTH = 22.0
NUT_SUNK = 3.0  # in the plate
NUT_COUNTERSINKS = 1.5  # the length that both take from the thread
NUT_LENGTHS = (10.0, 30.0)  # the least and the greatest
JOURNAL_DIAMETER = 12.0
THREAD_OVERRUN = 6.0
SCREW_PLAY = 1.0  # in the plate
CUP_DIAMETER = 18.0
CUP_DEPTH = 13.0
CUP_FLOOR = 3.0
WHEEL = BevelGear(teeth=24, mate_teeth=16, module=2.0)
PINION = WHEEL.mate
WHEEL_BACK = 30.0  # from the apex of the gears to the back of the hub
PINION_BACK = 36.0
HUB_DIAMETER = 18.0
CROSS_PIN = 4.0
CROSS_PIN_INSET = 5.0  # from the back of a hub
GEAR_ROOM = 2.5
SHAFT_DIAMETER = 10.0
SHAFT_START = PINION.cone_distance - PINION.face_width  # from the apex, as are the sleeve and the knob
SLEEVE_DIAMETER = 14.0
SLEEVE = (PINION_BACK + END_FLOAT, 130.0)
KNOB_START = SLEEVE[1] + END_FLOAT
KNOB_DIAMETER = 56.0
KNOB_NECK = 16.0
KNOB_GRIP = 26.0
KNOB_SOCKET = 24.0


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
    def stop(self) -> tuple[float, float]:
        return self.front_seat + self.preload, self.front_seat + self.preload + STOP_LENGTH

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

    def spring_length(self, recline: float, preload: float) -> float:
        """Rounded, so that poses of one length share one solid."""
        return round(self.spring.free_length - stroke(recline) - preload, 8)


def tension_size(parameters: TensionParameters, layout: Layout, user_mass: float) -> TensionSize:
    """Settles the "auto" parameters. They stop at what can be built, and leave an overload to the checks."""
    spring = parameters.spring.coil()
    thread = mw.trapezoidal(parameters.thread)
    steel = mw.material(SPRING_STEEL)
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
        needed = math.ceil(on_one_mm / mw.strength.GREASED_SLIDING.value + NUT_COUNTERSINKS)
        nut_length = min(max(needed, NUT_LENGTHS[0]), NUT_LENGTHS[1])
    return TensionSize(spring, thread, float(preload), float(nut_length), parameters.pin_diameter, layout.a)
