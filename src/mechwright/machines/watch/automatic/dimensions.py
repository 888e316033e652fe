"""The automatic work's teeth, heights and places, as plain numbers."""

from typing import NamedTuple

import mechwright as mw
from mechwright.machines.watch.hardware_sizes import JewelSize, jewel_for
from mechwright.machines.watch.levels import BRIDGES, Level
from mechwright.machines.watch.plan import polar
from mechwright.machines.watch.winding.dimensions import RATCHET
from mechwright.mechanics.tangent_arcs import apex

MODULE = 0.15
ROTOR_PINION = mw.CycloidalGear(26, 39, MODULE)
UPPER_DISC = ROTOR_PINION.mate
LOWER_DISC = mw.CycloidalGear(44, 44, MODULE)
MAIN_PINION = mw.CycloidalGear(10, 45, MODULE)
REDUCTION_PINION = mw.CycloidalGear(10, 45, MODULE)
DRIVING_PINION = mw.CycloidalGear(12, RATCHET.teeth, RATCHET.module)


def _step(gear: mw.CycloidalGear) -> float:
    return -gear.mate_teeth / gear.teeth


# Turns of each arbor for one of the ratchet wheel. The auxiliary reverser's are those of its lower disc.
TURNS = {"driving": _step(DRIVING_PINION)}
TURNS["reduction"] = TURNS["driving"] * _step(REDUCTION_PINION)
TURNS["main"] = TURNS["reduction"] * _step(MAIN_PINION)
TURNS["auxiliary"] = TURNS["main"] * _step(LOWER_DISC)
UPPER_PER_ROTOR = 1 / _step(ROTOR_PINION)
RATCHET_PER_ROTOR = UPPER_PER_ROTOR / TURNS["main"]

LOWER_BRIDGE = Level(BRIDGES.high, BRIDGES.high + 0.55)
FLOOR = LOWER_BRIDGE.high
DRIVING_WHEEL = Level(4.35, 4.6)
REDUCTION_WHEEL = Level(4.7, 4.92)
LOWER_DISCS = Level(5.05, 5.3)
PAWLS = Level(5.32, 5.58)
UPPER_DISCS = Level(5.6, 5.85)
COLLETS = Level(5.87, 6.07)
UPPER_BRIDGE = Level(6.15, 7.15)
ROTOR_PLATE = Level(7.3, 7.75)
ROTOR_WEIGHT = Level(5.35, ROTOR_PLATE.low)

JEWEL_SETBACK = 0.05  # of a jewel's face, below its bridge's
WHEEL_SEAT = 0.7
ARBOR_BODY = 0.6  # above the seat; an upper disc runs on it

DRIVING_OFFSET = 4.6  # from the centre: outside the rotor's bearing, and short of the crown wheel
MAIN_DIRECTION = 255.0  # from the centre


class ArborSize(NamedTuple):
    """A wheel is pressed on at `wheel_level`, against the leaves or, where there is no pinion, a collar.

    `floor` is the top of the bridge that holds the lower jewel. A reverser has no `wheel`, but its two discs.
    """

    name: str
    pivot: float
    floor: float
    pinion: mw.CycloidalGear | None
    pinion_low: float
    wheel_level: Level
    wheel: mw.CycloidalGear | None = None

    @property
    def jewel(self) -> JewelSize:
        return jewel_for(self.pivot)

    @property
    def faces(self) -> Level:
        return Level(self.floor - JEWEL_SETBACK, UPPER_BRIDGE.low + JEWEL_SETBACK)


ARBORS = (
    ArborSize("driving", 0.36, BRIDGES.high, DRIVING_PINION, BRIDGES.high + 0.05, DRIVING_WHEEL, REDUCTION_PINION.mate),
    ArborSize("reduction", 0.26, FLOOR, REDUCTION_PINION, DRIVING_WHEEL.low - 0.1, REDUCTION_WHEEL, MAIN_PINION.mate),
    ArborSize("main", 0.26, FLOOR, MAIN_PINION, REDUCTION_WHEEL.low - 0.05, LOWER_DISCS),
    ArborSize("auxiliary", 0.26, FLOOR, None, LOWER_DISCS.low - 0.2, LOWER_DISCS),
)


def arbor_places(barrel: complex) -> dict[str, complex]:
    """The rotor stands at the centre."""
    reach = ROTOR_PINION.centre_distance
    unfit = "train.barrel_module, train.barrel_teeth: the automatic work cannot reach the ratchet wheel"
    driving = apex(0j, DRIVING_OFFSET, barrel, DRIVING_PINION.centre_distance, unfit)
    main = polar(reach, MAIN_DIRECTION)
    return {
        "driving": driving,
        "reduction": apex(main, MAIN_PINION.centre_distance, driving, REDUCTION_PINION.centre_distance, unfit),
        "main": main,
        "auxiliary": apex(0j, reach, main, LOWER_DISC.centre_distance, unfit),
    }
