"""The two bridges between which the automatic work runs. Each lies in the movement's own frame.

The lower one lies on the train bridge, and has a foot on the main plate. Its three pillars carry the upper one.
"""

from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely.ops import nearest_points

import mechwright as mw
from mechwright.machines.watch.automatic import dimensions as dim
from mechwright.machines.watch.automatic.dimensions import ARBORS, LOWER_BRIDGE, UPPER_BRIDGE
from mechwright.machines.watch.automatic.rotor import BEARING_DIAMETER, TAP_OVERRUN
from mechwright.machines.watch.frame.assembly import Frame
from mechwright.machines.watch.frame.parts import BEVEL, RHODIUM, SINK_LIP, Machining, drilled
from mechwright.machines.watch.frame.plans import bridge_plans
from mechwright.machines.watch.hardware import BRASS, add_jewel, pinned, screw
from mechwright.machines.watch.hardware_sizes import CHEESE_HEAD, COUNTERBORE, PIN_DEPTH, SCREW_DEPTH, STEADY_PIN
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import BRIDGES, PLATE, Level
from mechwright.machines.watch.plan import disc, xy
from mechwright.mechanics.tangent_arcs import Contour, Round

PILLAR = 2.2  # diameter
PILLAR_TOP = UPPER_BRIDGE.low + 0.2  # it enters the upper bridge, and so locates it
PILLAR_SCREW = 1.4  # long
SCREW_SEAT = UPPER_BRIDGE.high - CHEESE_HEAD.height
PIN_GRIP = 0.8
PINION_RELIEF = 0.2  # round the driving pinion, which a small barrel brings to the lower bridge's edge
BOSS = 1.6  # radii
BEARING_BOSS = 3.8
EAR = 2.2  # wide
WAIST = -2.0  # the hollow blend between two bosses
OIL_SINK = 1.9
LEAST_WALL = 0.6
JEWEL_SEATS = mw.Fit("jewels", ARBORS[0].jewel.diameter, "H6")  # all four arbors take one blank

FOOT_PILLAR = 6.4 + 5.6j  # between the centre wheel, the barrel and the balance cock
FOOT_SCREW = 7.5 + 7.7j
LEG_PILLAR = -6.4 + 0j  # from the fourth arbor, over the train bridge's leg
LEG_SCREW = -3.9 + 0.3j
PILLAR_TO_ARBOR = 4.9  # at least
PILLAR_TO_SCREW = 2.3
HOLE_MARGIN = 0.9  # from the middle of a hole in the train bridge to its edge


class Stations(NamedTuple):
    """Where the arbors, pillars and screws stand. A steady pin lies under each of the two outer pillars."""

    arbors: dict[str, complex]
    leg_pillar: complex
    leg_screw: complex
    middle_pillar: complex

    @property
    def pillars(self) -> tuple[complex, ...]:
        return self.leg_pillar, self.middle_pillar, FOOT_PILLAR


def stations(layout: Layout) -> Stations:
    """The holes in the train bridge give way where its edge or a wheel comes too near."""
    plan = next(plan for plan in bridge_plans(layout) if plan.name == "train-bridge")
    sinks = shapely.union_all([disc(jewel.place, jewel.size.diameter / 2) for jewel in plan.jewels])
    room = plan.outline.polygon().difference(sinks).buffer(-HOLE_MARGIN)
    fourth, escape = layout.places["fourth"], layout.places["escape"]
    arbors = dim.arbor_places(layout.places["barrel"])
    wheels = shapely.union_all([disc(place, PILLAR_TO_ARBOR) for place in arbors.values()])
    pillar = _nearest(room.difference(wheels), fourth + LEG_PILLAR)
    leg_screw = _nearest(room.difference(disc(pillar, PILLAR_TO_SCREW)), fourth + LEG_SCREW)
    return Stations(arbors, pillar, leg_screw, (fourth + escape) / 2)


def _nearest(room: shapely.Geometry, wanted: complex) -> complex:
    point = nearest_points(room, shapely.Point(xy(wanted)))[0]
    return complex(point.x, point.y)


def machining(layout: Layout) -> dict[str, Machining]:
    """A small barrel leaves the driving arbor's lower jewel at the barrel bridge's edge, which then gets an ear."""
    outline = bridge_plans(layout)[0].outline.polygon()
    place = dim.arbor_places(layout.places["barrel"])["driving"]
    if outline.contains(disc(place, ARBORS[0].jewel.diameter / 2 + BEVEL)):
        return {}
    ear = mw.slot(xy(place), xy(_nearest(outline.buffer(-EAR / 2), place)), EAR)
    return {"barrel-bridge": Machining(bosses=[mw.prism(ear, BRIDGES)])}


def add_bridges(parent: mw.Group, frame: Frame, where: Stations) -> mw.Group:
    """The driving arbor's lower jewel is pressed into the barrel bridge."""
    group = parent.group("bridges")
    lower, upper = group.add(_lower_bridge(where)), group.add(_upper_bridge(where))
    leg = frame.bridges["train-bridge"], BRIDGES.high, where.leg_pillar, where.leg_screw
    for base, face, pin, place in leg, (frame.plate, PLATE.high, FOOT_PILLAR, FOOT_SCREW):
        group.connect(pinned(lower, base, pin, Level(face - PIN_DEPTH, face + PIN_GRIP)))
        length = LOWER_BRIDGE.high - face + SCREW_DEPTH
        group.connect(mw.Bolted(screw(), lower, base, at=(*xy(place), LOWER_BRIDGE.high), length=length))
    heads = [(*xy(place), SCREW_SEAT) for place in where.pillars]
    depth = PILLAR_TOP - SCREW_SEAT + PILLAR_SCREW + TAP_OVERRUN
    group.connect(mw.Bolted(screw(), upper, lower, at=heads, length=PILLAR_SCREW, depth=depth, counterbore=COUNTERBORE))
    group.connect(mw.LocatingFit(lower, upper, PILLAR, "H7/h6"))
    for size in ARBORS:
        (x, y), floor = (
            xy(where.arbors[size.name]),
            lower if size.floor == dim.FLOOR else frame.bridges["barrel-bridge"],
        )
        add_jewel(group, f"{size.name}-lower-jewel", size.jewel, (x, y, size.faces.low), floor, up=False)
        add_jewel(group, f"{size.name}-upper-jewel", size.jewel, (x, y, size.faces.high), upper, up=True)
    return group


@mw.cached
def _lower_bridge(where: Stations) -> mw.Part:
    places, by_pillar = where.arbors, FOOT_PILLAR + BOSS / 4
    corners = where.leg_pillar, where.middle_pillar, places["auxiliary"], by_pillar, FOOT_SCREW, places["reduction"]
    slab = mw.prism(_waisted([Round(place, BOSS) for place in corners]).outline(), LOWER_BRIDGE)
    sole = _waisted([Round(FOOT_PILLAR, PILLAR / 2), Round(FOOT_SCREW, PILLAR / 2)])
    pillars = (drilled(place, PILLAR, Level(LOWER_BRIDGE.high, PILLAR_TOP)) for place in where.pillars)
    blank = mw.joined(slab, mw.prism(sole.outline(), (PLATE.high, LOWER_BRIDGE.low)), *pillars)
    relief = drilled(places["driving"], 2 * (dim.DRIVING_PINION.tip_radius + PINION_RELIEF), LOWER_BRIDGE)
    pins = (where.leg_pillar, BRIDGES.high), (FOOT_PILLAR, PLATE.high)
    pin_holes = (drilled(place, STEADY_PIN, Level(face, face + PIN_GRIP)) for place, face in pins)
    fits = (mw.Fit("pillars", PILLAR, "h6"), JEWEL_SEATS)
    return mw.Part("automatic-lower-bridge", mw.cut(blank, relief, *pin_holes), BRASS, colour=RHODIUM, fits=fits)


@mw.cached
def _upper_bridge(where: Stations) -> mw.Part:
    places = where.arbors
    corners = where.leg_pillar, where.middle_pillar, places["auxiliary"], FOOT_PILLAR, places["driving"]
    rounds = [Round(place, BOSS) for place in corners]
    # The reduction jewel and the bearing get a boss only where the plain outline leaves them too little wall.
    plain = _waisted(rounds).polygon()
    if not plain.contains(disc(0j, BEARING_DIAMETER / 2 + LEAST_WALL)):
        rounds.insert(-1, Round(0j, BEARING_BOSS))
    if not plain.contains(disc(places["reduction"], OIL_SINK / 2 + LEAST_WALL)):
        rounds.append(Round(places["reduction"], BOSS))
    blank = mw.chamfered_top(mw.prism(_waisted(rounds).outline(), UPPER_BRIDGE), BEVEL)
    floors = {size.name: size.faces.high + size.jewel.thickness + SINK_LIP for size in ARBORS}
    sinks = (drilled(places[name], OIL_SINK, Level(floor, UPPER_BRIDGE.high)) for name, floor in floors.items())
    recesses = (drilled(place, PILLAR, Level(UPPER_BRIDGE.low, PILLAR_TOP)) for place in where.pillars)
    fits = (mw.Fit("bearing seat", BEARING_DIAMETER, "P7"), mw.Fit("pillars", PILLAR, "H7"), JEWEL_SEATS)
    return mw.Part("automatic-upper-bridge", mw.cut(blank, *sinks, *recesses), BRASS, colour=RHODIUM, fits=fits)


def _waisted(bosses: Sequence[Round]) -> Contour:
    """Anticlockwise round the bosses, with a hollow arc from each to the next."""
    steps: list[Round | float] = [step for boss in bosses for step in (boss, WAIST)]
    return Contour.blended("the automatic work's bridges cannot be drawn round their jewels", *steps)
