"""Refuses a layout that cannot fit the plate, before any solid is made.

Wheels of the train are not compared with each other or with its arbors. No larger plate would part those, and the
checker examines them on their real teeth.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import shapely

import mechwright as mw
from mechwright.machines.watch import levels
from mechwright.machines.watch.balance.dimensions import REGULATOR_REACH
from mechwright.machines.watch.escapement.dimensions import LEVER_RADIUS
from mechwright.machines.watch.frame.plans import BridgePlan
from mechwright.machines.watch.hardware_sizes import COUNTERBORE
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import Level
from mechwright.machines.watch.plan import corners, disc, polar, region

LEAST_GAP = 0.12
LEAST_WALL = 0.15  # round a jewel or a screw's head
STEM_ROOM_LENGTH = 7.5  # kept free under the bridges for the stem with its winding and sliding pinions
STEM_ROOM_WIDTH = 5.2
FOOT_CHORDS = 23  # to an arc
REMEDY = "Enlarge diameter, or reduce the train's modules, seconds_offset or balance.diameter."


class Room(NamedTuple):
    """What a part sweeps or fills. Rooms of one `family` may overlap."""

    name: str
    family: str
    shape: shapely.Geometry
    level: Level


def require_fit(layout: Layout, bridges: Sequence[BridgePlan]) -> None:
    if faults := [fault for bridge in bridges for fault in _faults_of(bridge)] or _clashes(layout, bridges):
        listed = "; ".join(dict.fromkeys(faults))
        raise mw.InputError(f"the movement does not fit a plate of Ø{2 * layout.radius:g}: {listed}. {REMEDY}")


def rooms(layout: Layout, bridges: Sequence[BridgePlan]) -> Iterator[Room]:
    places, balance = layout.places, layout.balance
    standing = Level(levels.PLATE.high, levels.BRIDGES.high)
    under_bridges = levels.BARREL_BEARINGS
    yield Room("barrel", "train", disc(places["barrel"], layout.train.barrel.tip_radius), levels.DRUM)
    for arbor in layout.train.arbors:
        place = places[arbor.name]
        yield Room(f"{arbor.name} wheel", "train", disc(place, arbor.wheel_radius), arbor.wheel_level)
        yield Room(f"{arbor.name} arbor", "train", disc(place, arbor.pinion.tip_radius), under_bridges)
    yield Room("lever", "train", disc(places["lever"], LEVER_RADIUS), levels.LEVER)
    staff = places["balance"]
    above_wheel = Level(levels.BALANCE_WHEEL.high, levels.BRIDGES.high)
    yield Room("balance wheel", "balance", disc(staff, balance.balance.diameter / 2), levels.BALANCE_WHEEL)
    yield Room("hairspring", "balance", disc(staff, REGULATOR_REACH), above_wheel)
    for edge, level in zip(balance.cock_outlines(), (standing, levels.BRIDGES), strict=True):
        yield Room("balance cock", "balance", region(staff + corners(edge) * polar(1, balance.cock_direction)), level)
    for bridge in bridges:
        name, outline = bridge.name.replace("-", " "), bridge.outline.polygon()
        yield Room(name, name, outline, bridge.level)
        for sole in (outline & region(corners(foot, FOOT_CHORDS)) for foot in bridge.feet):
            yield Room(f"{name}'s foot", name, sole, Level(levels.PLATE.high, bridge.level.low))
    stem = shapely.box(-layout.radius, -STEM_ROOM_WIDTH / 2, STEM_ROOM_LENGTH - layout.radius, STEM_ROOM_WIDTH / 2)
    yield Room("room for the stem", "stem", stem & disc(0j, layout.radius - 2 * LEAST_GAP), under_bridges)


def _clashes(layout: Layout, bridges: Sequence[BridgePlan]) -> list[str]:
    every = list(rooms(layout, bridges))
    faults = []
    for room in every:
        excess = shapely.hausdorff_distance(shapely.Point(0, 0), room.shape) + LEAST_GAP - layout.radius
        if excess > 0:
            faults.append(f"the {room.name} overhangs the main plate by {excess:.2f} mm")
    for a, b in combinations(every, 2):
        level_with = a.level.low < b.level.high and b.level.low < a.level.high
        if a.family != b.family and level_with and a.shape.distance(b.shape) < LEAST_GAP:
            faults.append(f"the {a.name} clashes with the {b.name}")
    return faults


def _faults_of(bridge: BridgePlan) -> Iterator[str]:
    name, outline = bridge.name.replace("-", " "), bridge.outline.polygon()
    if not outline.is_valid:
        yield f"the {name} has no room between the rim and its jewels"
        return
    for jewel in bridge.jewels:
        if not outline.contains(disc(jewel.place, jewel.size.diameter / 2 + LEAST_WALL)):
            yield f"the {jewel.arbor} arbor misses the {name}"
    if not all(outline.contains(disc(screw, COUNTERBORE / 2 + LEAST_WALL)) for screw in bridge.screws):
        yield f"a screw misses the {name}"
