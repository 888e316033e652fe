"""The two bridges between which the automatic work runs. Each lies in the movement's own frame.

The lower one lies on the train bridge, and has a foot on the main plate. Its three pillars carry the upper one.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely.ops import nearest_points

import mechwright as mw
from mechwright.machines.watch.automatic.dimensions import (
    ARBORS,
    DRIVING_PINION,
    LOWER_BRIDGE,
    UPPER_BRIDGE,
    arbor_places,
)
from mechwright.machines.watch.automatic.rotor import BEARING_DIAMETER, TAP_OVERRUN
from mechwright.machines.watch.frame.assembly import PIN_DEPTH, SCREW_DEPTH
from mechwright.machines.watch.frame.parts import BEVEL, RHODIUM, SINK_LIP, Machining, drilled
from mechwright.machines.watch.frame.plans import bridge_plans
from mechwright.machines.watch.hardware import pierced_jewel, steady_pin, watch_screw
from mechwright.machines.watch.hardware_sizes import (
    SCREW_CLEARANCE_HOLE,
    SCREW_COUNTERBORE,
    SCREW_HEAD_HEIGHT,
    SCREW_TAP_DRILL,
    STEADY_PIN_DIAMETER,
)
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import BRIDGES, PLATE, Level
from mechwright.machines.watch.plan import Contour, Round, blend, disc, xy

PILLAR, PILLAR_RECESS = 2.2, 0.2  # a pillar's top enters the upper bridge, and so locates it
PILLAR_TOP = UPPER_BRIDGE.low + PILLAR_RECESS
PILLAR_SCREW = 1.4
SCREW_SEAT = UPPER_BRIDGE.high - SCREW_HEAD_HEIGHT
PIN_GRIP = 0.8
PINION_RELIEF = 0.2  # round the driving pinion, which a small barrel brings to the lower bridge's edge
BOSS, BEARING_BOSS = 1.6, 3.8  # radii
WAIST = -2.0  # of the arcs between the bosses, as `blend` takes it
OIL_SINK, LEAST_WALL = 1.9, 0.6

FOOT_PILLAR, FOOT_SCREW = 6.4 + 5.6j, 7.5 + 7.7j  # between the centre wheel, the barrel and the balance cock
LEG_PILLAR, LEG_SCREW = -6.4 + 0j, -3.9 + 0.3j  # from the fourth arbor, over the train bridge's leg
PILLAR_TO_ARBOR, PILLAR_TO_SCREW = 4.9, 2.3  # at least
HOLE_MARGIN = 0.9  # from the middle of a hole in the train bridge to its edge


@dataclass(frozen=True)
class Stations:
    """Where the arbors, pillars and screws stand. A steady pin lies under each of the two outer pillars."""

    arbors: dict[str, complex]
    leg_pillar: complex
    leg_screw: complex
    middle_pillar: complex

    @property
    def pillars(self) -> tuple[complex, ...]:
        return self.leg_pillar, self.middle_pillar, FOOT_PILLAR

    @property
    def holds(self) -> dict[str, tuple[complex, complex, Level]]:
        """The steady pin, the screw and the level of each part of the frame that the lower bridge is fixed to."""
        return {
            "train-bridge": (self.leg_pillar, self.leg_screw, BRIDGES),
            "main-plate": (FOOT_PILLAR, FOOT_SCREW, PLATE),
        }


@dataclass(frozen=True)
class Bridges:
    """`jewels`, lower and upper, are keyed by their arbor's name."""

    group: mw.Group
    lower: mw.Instance
    upper: mw.Instance
    jewels: dict[str, tuple[mw.Instance, mw.Instance]]


def stations(layout: Layout) -> Stations:
    """The holes in the train bridge give way where its edge or a wheel comes too near."""
    plan = next(plan for plan in bridge_plans(layout) if plan.name == "train-bridge")
    sinks = shapely.union_all([disc(jewel.place, jewel.size.diameter / 2) for jewel in plan.jewels])
    room = plan.outline.polygon().difference(sinks).buffer(-HOLE_MARGIN)
    fourth, escape = layout.places["fourth"], layout.places["escape"]
    arbors = arbor_places(layout.places["barrel"])
    wheels = shapely.union_all([disc(place, PILLAR_TO_ARBOR) for place in arbors.values()])
    pillar = _nearest(room.difference(wheels), fourth + LEG_PILLAR)
    screw = _nearest(room.difference(disc(pillar, PILLAR_TO_SCREW)), fourth + LEG_SCREW)
    return Stations(arbors, pillar, screw, (fourth + escape) / 2)


def _nearest(room: shapely.Geometry, wanted: complex) -> complex:
    point = nearest_points(room, shapely.Point(xy(wanted)))[0]
    return complex(point.x, point.y)


def machining(layout: Layout) -> dict[str, Machining]:
    """The holes for the lower bridge, and the seat of the driving arbor's lower jewel."""
    where, driving = stations(layout), ARBORS[0]
    work = {
        name: Machining([drilled(pin, STEADY_PIN_DIAMETER, level), drilled(screw, SCREW_TAP_DRILL, level)])
        for name, (pin, screw, level) in where.holds.items()
    }
    return work | {"barrel-bridge": Machining([drilled(where.arbors[driving.name], driving.jewel.diameter, BRIDGES)])}


def add_bridges(parent: mw.Group, where: Stations) -> Bridges:
    group = parent.group("bridges")
    lower, upper = group.add(_lower_bridge(where)), group.add(_upper_bridge(where))
    for pin, screw, level in where.holds.values():
        group.add(steady_pin(PIN_DEPTH + PIN_GRIP), mw.at(*xy(pin), level.high - PIN_DEPTH))
        group.add(watch_screw(LOWER_BRIDGE.high - level.high + SCREW_DEPTH), mw.at(*xy(screw), LOWER_BRIDGE.high))
    for place in where.pillars:
        group.add(watch_screw(PILLAR_SCREW), mw.at(*xy(place), SCREW_SEAT))
    jewels = {}
    for size in ARBORS:
        jewel, axis = pierced_jewel(size.jewel), xy(where.arbors[size.name])
        jewels[size.name] = (
            group.add(jewel, mw.at(*axis, size.faces.low) * mw.turned(mw.X, 180), name=f"{size.name}-lower-jewel"),
            group.add(jewel, mw.at(*axis, size.faces.high), name=f"{size.name}-upper-jewel"),
        )
    return Bridges(group, lower, upper, jewels)


@mw.cached
def _lower_bridge(where: Stations) -> mw.Part:
    carried = [size for size in ARBORS if size.floor == LOWER_BRIDGE.high]
    corners = [where.leg_pillar, where.middle_pillar, where.arbors["auxiliary"], FOOT_SCREW, where.arbors["reduction"]]
    seats = [mw.circle(size.jewel.diameter, xy(where.arbors[size.name])) for size in carried]
    rounds = [Round(place, BOSS) for place in corners]
    rounds.insert(3, Round(FOOT_PILLAR + BOSS / 4, BOSS))
    slab = mw.prism(_waisted(rounds).outline(), LOWER_BRIDGE, seats)
    foot = _waisted([Round(FOOT_PILLAR, PILLAR / 2), Round(FOOT_SCREW, PILLAR / 2)])
    blank = mw.joined(
        slab,
        mw.prism(foot.outline(), (PLATE.high, LOWER_BRIDGE.low)),
        *(drilled(place, PILLAR, Level(LOWER_BRIDGE.high, PILLAR_TOP)) for place in where.pillars),
    )
    tapped = Level(SCREW_SEAT - PILLAR_SCREW - TAP_OVERRUN, PILLAR_TOP)
    holes = [drilled(place, SCREW_TAP_DRILL, tapped) for place in where.pillars]
    holes.append(drilled(where.arbors["driving"], 2 * (DRIVING_PINION.tip_radius + PINION_RELIEF), LOWER_BRIDGE))
    for pin, screw, level in where.holds.values():
        holes.append(drilled(pin, STEADY_PIN_DIAMETER, Level(level.high, level.high + PIN_GRIP)))
        holes.append(drilled(screw, SCREW_CLEARANCE_HOLE, Level(level.high, LOWER_BRIDGE.high)))
    fits = (
        mw.Fit("steady pins", STEADY_PIN_DIAMETER, "P7"),
        mw.Fit("pillars", PILLAR, "h6"),
        *(mw.Fit(f"{size.name} jewel", size.jewel.diameter, "H6") for size in carried),
    )
    return mw.Part(
        "automatic-lower-bridge", mw.cut(blank, *holes), mw.material("brass"), mw.Process.MILLED, RHODIUM, fits
    )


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
    blank = mw.prism(_waisted(rounds).outline(), UPPER_BRIDGE)
    blank = blank.chamfer(BEVEL, None, blank.faces(">Z").Edges())
    holes = [drilled(0j, BEARING_DIAMETER, UPPER_BRIDGE)]
    for size in ARBORS:
        sink = Level(size.faces.high + size.jewel.thickness + SINK_LIP, UPPER_BRIDGE.high)
        holes += [
            drilled(places[size.name], size.jewel.diameter, UPPER_BRIDGE),
            drilled(places[size.name], OIL_SINK, sink),
        ]
    for place in where.pillars:
        holes += [
            drilled(place, PILLAR, Level(UPPER_BRIDGE.low, PILLAR_TOP)),
            drilled(place, SCREW_CLEARANCE_HOLE, UPPER_BRIDGE),
            drilled(place, SCREW_COUNTERBORE, Level(SCREW_SEAT, UPPER_BRIDGE.high)),
        ]
    fits = (
        mw.Fit("bearing seat", BEARING_DIAMETER, "P7"),
        mw.Fit("pillars", PILLAR, "H7"),
        *(mw.Fit(f"{size.name} jewel", size.jewel.diameter, "H6") for size in ARBORS),
    )
    return mw.Part(
        "automatic-upper-bridge", mw.cut(blank, *holes), mw.material("brass"), mw.Process.MILLED, RHODIUM, fits
    )


def _waisted(bosses: Sequence[Round]) -> Contour:
    """Anticlockwise round the bosses, with a hollow arc from each to the next."""
    pairs = zip(bosses, [*bosses[1:], bosses[0]], strict=True)
    what = "the automatic work's bridges cannot be drawn round their jewels"
    return Contour([step for boss, following in pairs for step in (boss, blend(boss, following, WAIST, what))])
