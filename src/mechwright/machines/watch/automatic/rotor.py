"""The rotor, its pinion and its ball bearing. The axis is Z, and heights are those of the movement."""

import math
from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.automatic import dimensions as dim
from mechwright.machines.watch.frame.bearings import AT_REST
from mechwright.machines.watch.frame.parts import RHODIUM, drilled
from mechwright.machines.watch.frame.plans import RIM_SETBACK
from mechwright.machines.watch.hardware import watch_screw
from mechwright.machines.watch.hardware_sizes import SCREW_CLEARANCE_HOLE, SCREW_TAP_DRILL
from mechwright.machines.watch.levels import Level
from mechwright.machines.watch.plan import Sector, polar, xy

BEARING_BORE, BEARING_DIAMETER = 2.4, 5.6
BALLS, BALL, BALL_CIRCLE = 7, 0.6, 2.0  # the last is a radius
BALL_PLAY = 0.003  # to each of the four cones
RING_GAP, CAGE_WIDTH, CAGE_PLAY = 0.4, 0.28, 0.01
CAGE = Level(dim.UPPER_BRIDGE.middle - 0.1, dim.UPPER_BRIDGE.high - 0.04)
CAGE_PER_ROTOR = (1 - BALL * math.sqrt(0.5) / (2 * BALL_CIRCLE)) / 2

PINION_TEETH = Level(dim.UPPER_DISCS.low, dim.UPPER_DISCS.high + 0.1)
SHOULDER, SQUARE = 3.2, 1.4
CLAMP = 0.03  # the square ends below the plate's top, so that the screw grips the plate
SCREW_LENGTH = 1.4
TAP_OVERRUN = 0.2

HUB_RADIUS = 3.0
WEIGHT_AREA = 220.0  # mm² in plan, so that a larger rotor is no heavier
WEIGHT_SCREWS = (200.0, 270.0, 340.0)
WINDOWS = ((197.0, 237.0), (250.0, 290.0), (303.0, 343.0))
WINDOW_START, WINDOW_MARGIN = 5.5, 1.0  # from the axis, and to the weight


@dataclass(frozen=True)
class Rotor:
    """`group` turns. `bearing` is the outer ring with the balls and their cage; the inner ring is in `group`."""

    group: mw.Group
    bearing: mw.Group
    plate: mw.Instance
    weight: mw.Instance
    pinion: mw.Instance
    rings: tuple[mw.Instance, mw.Instance]
    balls: list[mw.Instance]

    @property
    def engagements(self) -> list[mw.Engagement]:
        push = 4 * BALL_PLAY
        shakes, twists = (
            (mw.at(x=push), mw.at(x=-push), mw.at(z=push), mw.at(z=-push)),
            (mw.turned(mw.Z, 1), mw.turned(mw.Z, -1)),
        )
        return [
            mw.Engagement("rotor on its square", self.plate, self.pinion, BALL_PLAY, twists, over=AT_REST),
            *(
                mw.Engagement(f"{ring.name} on the balls", ring, self.balls, push, shakes, over=AT_REST)
                for ring in self.rings
            ),
        ]


def add_rotor(parent: mw.Group, plate_radius: float) -> Rotor:
    """At rest the weight hangs at six o'clock, and the pinion's tooth 0 is on +X."""
    outer = plate_radius - RIM_SETBACK
    rim = Sector(0j, math.sqrt(outer**2 - 2 * WEIGHT_AREA / math.pi), outer, 180, 360)
    screws = [polar((rim.inner + rim.outer) / 2, angle) for angle in WEIGHT_SCREWS]
    group = parent.group("rotor", motion=mw.turn("rotor"))
    plate, weight, pinion = group.add(_plate(rim, screws)), group.add(_weight(rim, screws)), group.add(_pinion())
    for place in (0j, *screws):
        group.add(watch_screw(SCREW_LENGTH), mw.at(*xy(place), dim.ROTOR_PLATE.high))

    bearing = parent.group("bearing")
    rings = (
        group.add(_ring("inner", BEARING_BORE / 2, dim.ROTOR_PLATE.low)),
        bearing.add(_ring("outer", BEARING_DIAMETER / 2, dim.UPPER_BRIDGE.high)),
    )
    rolling = bearing.group("rolling", motion=mw.turn("rotor", mw.Z, CAGE_PER_ROTOR))
    places = [polar(BALL_CIRCLE, 360 * index / BALLS) for index in range(BALLS)]
    rolling.add(_cage(places))
    ball = _bought("ball", mw.one_solid(cq.Solid.makeSphere(BALL / 2, angleDegrees1=-90)), "100Cr6 hardened")
    balls = [rolling.add(ball, mw.at(*xy(place), dim.UPPER_BRIDGE.middle)) for place in places]
    return Rotor(group, bearing, plate, weight, pinion, rings, balls)


@mw.cached
def _plate(rim: Sector, screws: list[complex]) -> mw.Part:
    outline: mw.Outline = [
        mw.Arc(-1j * rim.outer, complex(rim.outer)),
        complex(HUB_RADIUS),
        mw.Arc(1j * HUB_RADIUS, complex(-HUB_RADIUS)),
        complex(-rim.outer),
    ]
    windows = [Sector(0j, WINDOW_START, rim.inner - WINDOW_MARGIN, *span).outline() for span in WINDOWS]
    holes: list[mw.Outline | cq.Wire] = [
        mw.square(SQUARE),
        *windows,
        *(mw.circle(SCREW_CLEARANCE_HOLE, xy(place)) for place in screws),
    ]
    solid = mw.prism(outline, dim.ROTOR_PLATE, holes)
    return mw.Part("rotor", solid, mw.material("brass"), mw.Process.CUT, RHODIUM, (mw.Fit("square", SQUARE, "H7"),))


@mw.cached
def _weight(rim: Sector, screws: list[complex]) -> mw.Part:
    solid = mw.prism(rim.outline(), dim.ROTOR_WEIGHT, [mw.circle(SCREW_TAP_DRILL, xy(place)) for place in screws])
    return mw.Part("rotor-weight", solid, mw.material("tungsten heavy alloy"), mw.Process.MILLED)


@mw.cached
def _pinion() -> mw.Part:
    """Pressed into the bearing from below. The rotor sits on its square, and on the inner ring."""
    top = dim.ROTOR_PLATE.high - CLAMP
    blank = mw.joined(
        mw.cycloidal_gear(dim.ROTOR_PINION, PINION_TEETH),
        drilled(0j, SHOULDER, Level(PINION_TEETH.high, dim.UPPER_BRIDGE.low)),
        drilled(0j, BEARING_BORE, Level(dim.UPPER_BRIDGE.low, dim.ROTOR_PLATE.low)),
        mw.prism(mw.square(SQUARE), (dim.ROTOR_PLATE.low, top)),
    )
    solid = mw.cut(blank, drilled(0j, SCREW_TAP_DRILL, Level(dim.ROTOR_PLATE.high - SCREW_LENGTH - TAP_OVERRUN, top)))
    fits = (mw.Fit("bearing seat", BEARING_BORE, "k5"), mw.Fit("square", SQUARE, "h6"))
    return mw.Part(
        "rotor-pinion", solid, mw.material("20AP hardened"), mw.Process.TURNED, fits=fits, forms=(dim.ROTOR_PINION,)
    )


def _ring(name: str, seat: float, top: float) -> mw.Part:
    """A 90° groove in each ring gives a ball four points of contact, so that one row takes the rotor's tilt."""
    side, low, middle = math.copysign(1, seat - BALL_CIRCLE), dim.UPPER_BRIDGE.low, dim.UPPER_BRIDGE.middle
    depth = (BALL / 2 + BALL_PLAY) * math.sqrt(2)
    land, mouth = BALL_CIRCLE + side * RING_GAP / 2, depth - RING_GAP / 2
    groove: list[mw.Point] = [(land, middle + mouth), (BALL_CIRCLE + side * depth, middle), (land, middle - mouth)]
    profile = [(land, low), (seat, low), (seat, top), (land, top), *groove]
    return _bought(f"{name}-ring", mw.revolved(profile), "100Cr6 hardened")


@mw.cached
def _cage(places: list[complex]) -> mw.Part:
    """A comb, whose back lies over the balls."""
    blank = mw.prism(mw.circle(2 * BALL_CIRCLE + CAGE_WIDTH), CAGE, [mw.circle(2 * BALL_CIRCLE - CAGE_WIDTH)])
    pocket = Level(dim.UPPER_BRIDGE.low, dim.UPPER_BRIDGE.middle + BALL / 2 + CAGE_PLAY)
    return _bought("cage", mw.cut(blank, *(drilled(place, BALL + 2 * CAGE_PLAY, pocket) for place in places)), "brass")


def _bought(name: str, solid: cq.Solid, made_of: str) -> mw.Part:
    bearing = f"four-point rotor bearing {BEARING_BORE:g} × {BEARING_DIAMETER:g} × {dim.UPPER_BRIDGE.thickness:g}"
    designation = f"{name.replace('-', ' ')} of the {bearing}"
    return mw.Part(f"rotor-bearing-{name}", solid, mw.material(made_of), mw.Process.BOUGHT, designation=designation)
