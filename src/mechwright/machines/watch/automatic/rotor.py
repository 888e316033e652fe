"""The rotor, its pinion and its ball bearing. The axis is Z, and heights are those of the movement."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.automatic import dimensions as dim
from mechwright.machines.watch.frame.parts import RHODIUM, drilled
from mechwright.machines.watch.frame.plans import RIM_SETBACK
from mechwright.machines.watch.hardware import BRASS, STEEL, screw
from mechwright.machines.watch.levels import Level
from mechwright.machines.watch.plan import polar, xy
from mechwright.machines.watch.rules import AT_REST, both_ways

BEARING_BORE = 2.4
BEARING_DIAMETER = 5.6
BALLS = 7
BALL = 0.6  # diameter
BALL_CIRCLE = 2.0  # radius
BEARING_STEEL = mw.material("100Cr6 hardened")
BALL_PLAY = 0.003  # to each of the four cones
RING_GAP = 0.4
CAGE_WIDTH = 0.28
CAGE_PLAY = 0.01
CAGE = Level(dim.UPPER_BRIDGE.middle - 0.1, dim.UPPER_BRIDGE.high - 0.04)
CAGE_PER_ROTOR = (1 - BALL * math.sqrt(0.5) / (2 * BALL_CIRCLE)) / 2

PINION_TEETH = Level(dim.UPPER_DISCS.low, dim.UPPER_DISCS.high + 0.1)
SHOULDER = 3.2
SQUARE = 1.4
CLAMP = 0.03  # the square ends below the plate's top, so that the screw grips the plate
SCREW_LENGTH = 1.4
TAP_OVERRUN = 0.2  # of a blind hole, past its screw's point

HUB_RADIUS = 3.0
WEIGHT_AREA = 220.0  # mm² in plan, so that a larger rotor is no heavier
WEIGHT_SCREWS = (200.0, 270.0, 340.0)  # degrees, as are the windows
WINDOWS = ((197.0, 237.0), (250.0, 290.0), (303.0, 343.0))
WINDOW_START = 5.5  # from the axis
WINDOW_MARGIN = 1.0  # to the weight


def add_rotor(parent: mw.Group, plate_radius: float, bridge: mw.Instance) -> tuple[mw.Group, mw.Group]:
    """Returns all that turns, and the rest of the bearing.

    At rest the weight hangs at six o'clock, and the pinion's tooth 0 is on +X.
    """
    outer, top = plate_radius - RIM_SETBACK, dim.ROTOR_PLATE.high
    inner = math.sqrt(outer**2 - 2 * WEIGHT_AREA / math.pi)
    group, bearing = parent.group("rotor", motion=mw.turn("rotor")), parent.group("bearing")
    plate, weight, pinion = map(group.add, (_plate(inner, outer), _weight(inner, outer), _pinion()))
    depth = SCREW_LENGTH + TAP_OVERRUN - CLAMP
    group.connect(mw.Bolted(screw(), plate, pinion, at=(0, 0, top), length=SCREW_LENGTH, depth=depth))
    heads = [(*mw.polar((inner + outer) / 2, angle), top) for angle in WEIGHT_SCREWS]
    group.connect(mw.Bolted(screw(), plate, weight, at=heads, length=SCREW_LENGTH, depth=dim.ROTOR_WEIGHT.thickness))
    group.engagement("rotor on its square", plate, pinion, BALL_PLAY, mw.twists(1), over=AT_REST)

    inner_ring = group.add(_ring("inner", BEARING_BORE / 2, dim.ROTOR_PLATE.low))
    outer_ring = bearing.add(_ring("outer", BEARING_DIAMETER / 2, dim.UPPER_BRIDGE.high))
    group.connect(mw.LocatingFit(pinion, inner_ring, BEARING_BORE, None))
    bearing.connect(mw.PressFit(outer_ring, bridge, BEARING_DIAMETER, "P7/h5"))
    rolling = bearing.group("rolling", motion=mw.turn("rotor", mw.Z, CAGE_PER_ROTOR))
    places = [polar(BALL_CIRCLE, 360 * index / BALLS) for index in range(BALLS)]
    rolling.add(_cage(places))
    ball = _bought("ball", mw.one_solid(cq.Solid.makeSphere(BALL / 2, angleDegrees1=-90)), BEARING_STEEL)
    balls = [rolling.add(ball, mw.at(*xy(place), dim.UPPER_BRIDGE.middle)) for place in places]
    shakes = *both_ways(mw.X, 4 * BALL_PLAY), *both_ways(mw.Z, 4 * BALL_PLAY)
    for ring in inner_ring, outer_ring:
        bearing.engagement(f"{ring.name} on the balls", ring, balls, 4 * BALL_PLAY, shakes, over=AT_REST)
    return group, bearing


@mw.cached
def _plate(inner: float, outer: float) -> mw.Part:
    """The radii are those of the weight."""
    outline = [*mw.arc(outer, 180, 360), *mw.arc(HUB_RADIUS, 0, 180)]
    windows = [mw.sector(WINDOW_START, inner - WINDOW_MARGIN, *span) for span in WINDOWS]
    solid = mw.prism(outline, dim.ROTOR_PLATE, [mw.square(SQUARE), *windows])
    return mw.Part("rotor", solid, BRASS, mw.Process.CUT, RHODIUM, (mw.Fit("square", SQUARE, "H7"),))


@mw.cached
def _weight(inner: float, outer: float) -> mw.Part:
    solid = mw.prism(mw.sector(inner, outer, 180, 360), dim.ROTOR_WEIGHT)
    return mw.Part("rotor-weight", solid, mw.material("tungsten heavy alloy"), mw.Process.MILLED)


@mw.cached
def _pinion() -> mw.Part:
    """Pressed into the bearing from below. The rotor sits on its square, and on the inner ring."""
    solid = mw.joined(
        mw.cycloidal_gear(dim.ROTOR_PINION, PINION_TEETH),
        drilled(0j, SHOULDER, Level(PINION_TEETH.high, dim.UPPER_BRIDGE.low)),
        drilled(0j, BEARING_BORE, Level(dim.UPPER_BRIDGE.low, dim.ROTOR_PLATE.low)),
        mw.prism(mw.square(SQUARE), (dim.ROTOR_PLATE.low, dim.ROTOR_PLATE.high - CLAMP)),
    )
    fits = (mw.Fit("bearing seat", BEARING_BORE, "k5"), mw.Fit("square", SQUARE, "h6"))
    return mw.Part("rotor-pinion", solid, STEEL, mw.Process.TURNED, fits=fits, forms=(dim.ROTOR_PINION,))


def _ring(name: str, seat: float, top: float) -> mw.Part:
    """A 90° groove in each ring gives a ball four points of contact, so that one row takes the rotor's tilt."""
    side = math.copysign(1, seat - BALL_CIRCLE)
    low = dim.UPPER_BRIDGE.low
    middle = dim.UPPER_BRIDGE.middle
    depth = (BALL / 2 + BALL_PLAY) * math.sqrt(2)
    land, mouth = BALL_CIRCLE + side * RING_GAP / 2, depth - RING_GAP / 2
    groove: list[mw.Point] = [(land, middle + mouth), (BALL_CIRCLE + side * depth, middle), (land, middle - mouth)]
    profile = [(land, low), (seat, low), (seat, top), (land, top), *groove]
    return _bought(f"{name}-ring", mw.revolved(profile), BEARING_STEEL)


@mw.cached
def _cage(places: list[complex]) -> mw.Part:
    """A comb, whose back lies over the balls."""
    blank = mw.prism(mw.circle(2 * BALL_CIRCLE + CAGE_WIDTH), CAGE, [mw.circle(2 * BALL_CIRCLE - CAGE_WIDTH)])
    pocket = Level(dim.UPPER_BRIDGE.low, dim.UPPER_BRIDGE.middle + BALL / 2 + CAGE_PLAY)
    return _bought("cage", mw.cut(blank, *(drilled(place, BALL + 2 * CAGE_PLAY, pocket) for place in places)), BRASS)


def _bought(name: str, solid: cq.Solid, material: mw.Material) -> mw.Part:
    bearing = f"four-point rotor bearing {BEARING_BORE:g} × {BEARING_DIAMETER:g} × {dim.UPPER_BRIDGE.thickness:g}"
    designation = f"{name.replace('-', ' ')} of the {bearing}"
    return mw.Part(f"rotor-bearing-{name}", solid, material, mw.Process.BOUGHT, designation=designation)
