"""The barrel's sizes as plain numbers. Heights are those of the movement."""

from dataclasses import dataclass
from functools import cached_property

import mechwright as mw
from mechwright.machines.watch.barrel.parameters import MainspringParameters
from mechwright.machines.watch.hardware_sizes import END_SHAKE
from mechwright.machines.watch.levels import BARREL_BEARINGS, BRIDGES, DRUM, PLATE, Level
from mechwright.mechanics.spiral_mainspring import Mainspring, half_area_length

WALL_BELOW_PITCH = 1.75  # modules: under the roots of the teeth, so the cutter and the pinion's tips pass the wall
LID_LEDGE = 0.25  # with the rim round the lid, it makes the wall
RIM = 0.185
LID_THICKNESS = 0.25
FLOOR_THICKNESS = 0.2
SNAP = 0.015  # by which the rim overhangs the lid's edge
BOSS_DIAMETER = 4.2

PIVOT_DIAMETER = 2.5  # in the plate and the bridge
JOURNAL_DIAMETER = 3.0  # in the drum and the lid; the step down to the pivot is the arbor's shoulder
RUNNING_FIT = "H7/f7"
RUNNING_PLAY = 0.016  # the mean of that fit up to Ø3, taken off the arbor
SQUARE_WIDTH = 1.7
SQUARE = Level(BRIDGES.high + 0.05, BRIDGES.high + 0.72)
SHOULDERS = Level(BARREL_BEARINGS.low + END_SHAKE / 2, BARREL_BEARINGS.high - END_SHAKE / 2)
ARBOR = Level(PLATE.low + 0.2, SQUARE.high)

SPRING_SHAKE = 0.04  # above the spring and below it
GREASE_FILM = 0.02  # between the bridle and the wall that it slips on


@dataclass(frozen=True)
class BarrelSize:
    """The drum has `teeth`, and drives a centre pinion of `mate_teeth`."""

    parameters: MainspringParameters
    teeth: int
    mate_teeth: int
    module: float

    @property
    def outside_diameter(self) -> float:
        """Of the wall, above the teeth."""
        return (self.teeth - 2 * WALL_BELOW_PITCH) * self.module

    @property
    def lid_diameter(self) -> float:
        return self.outside_diameter - 2 * RIM

    @property
    def inside_diameter(self) -> float:
        return self.lid_diameter - 2 * LID_LEDGE

    @property
    def cavity(self) -> Level:
        """From the floor to the lid. The floor rises for a low spring, and is hollowed from below."""
        top = DRUM.high - LID_THICKNESS
        return Level(top - self.parameters.height - 2 * SPRING_SHAKE, top)

    @property
    def core(self) -> Level:
        return Level(self.cavity.low + END_SHAKE / 2, self.cavity.high - END_SHAKE / 2)

    @property
    def strip(self) -> Level:
        return Level(self.cavity.low + SPRING_SHAKE, self.cavity.high - SPRING_SHAKE)

    @cached_property
    def spring(self) -> Mainspring:
        given = self.parameters
        best = half_area_length(self.inside_diameter / 2, given.arbor_diameter / 2, given.thickness)
        try:
            return Mainspring(
                thickness=given.thickness,
                height=given.height,
                length=best if given.length == "auto" else given.length,
                barrel_diameter=self.inside_diameter - 2 * GREASE_FILM,
                arbor_diameter=given.arbor_diameter,
                wind=given.wind,
                bridle=given.bridle,
            )
        except mw.InputError as error:
            raise mw.InputError(f"mainspring.{error}") from None
