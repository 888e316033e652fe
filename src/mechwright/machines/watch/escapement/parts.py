"""The escapement's parts. Each stands on z = 0 with its axis on Z."""

from collections.abc import Sequence

import cadquery as cq

from mechwright.elements.shapes import Outline, Point, circle, cut, joined, prism, revolved, rod
from mechwright.machines.watch import levels
from mechwright.machines.watch.escapement import outlines
from mechwright.machines.watch.escapement.dimensions import (
    BANKING_PIN,
    BANKING_PIN_DEPTH,
    LEVER_ARBOR,
    LEVER_PIVOT,
    ROLLER_BORE,
    ROLLER_DIAMETER,
    ROLLER_HEIGHTS,
    TEETH,
    WHEEL_BORE,
)
from mechwright.machines.watch.escapement.outlines import GUARD_STUD, Stone
from mechwright.machines.watch.hardware_sizes import END_SHAKE
from mechwright.machines.watch.levels import Level
from mechwright.mechanics.escapement_contact import Step
from mechwright.model.forms import SpecialTeeth
from mechwright.model.part import Fit, Part, Process
from mechwright.runtime.cache import cached
from mechwright.standards.materials import material

STEEL = "20AP hardened"
ROLLER = Level(*ROLLER_HEIGHTS)
SAFETY_ROLLER = Level(ROLLER.low, levels.LEVER.low - 0.05)
GUARD = Level(SAFETY_ROLLER.low + 0.02, SAFETY_ROLLER.high)
JEWEL = Level(levels.LEVER.low, levels.ROLLER_TABLE.high)
SHOULDERS = Level(levels.LEVER_JEWELS.low + END_SHAKE / 2, levels.LEVER_JEWELS.high - END_SHAKE / 2)
PIVOT_LENGTH = 0.3
ARBOR_COLLAR = 0.56  # the lever is driven down on to it
PIPE_DIAMETER = 0.78
GUARD_BOSS = 0.26
GUARD_SHANK = 0.14


def _drawn(loop: Sequence[Step]) -> Outline:
    def xy(point: complex) -> Point:
        return (point.real, point.imag)

    return [(xy(step[0]), xy(step[1])) if isinstance(step, tuple) else xy(step) for step in loop]


@cached
def escape_wheel() -> Part:
    holes: list[Outline | cq.Wire] = [circle(WHEEL_BORE), *map(_drawn, outlines.crossings())]
    disc = prism(_drawn(outlines.escape_wheel()), (0, levels.ESCAPE_WHEEL.thickness), holes)
    fits, teeth = (Fit("bore", WHEEL_BORE, "H7"),), SpecialTeeth("club teeth, Swiss lever", TEETH)
    return Part("escape-wheel", disc, material(STEEL), Process.CUT, fits=fits, forms=(teeth,))


@cached
def lever(entry: Stone, exit: Stone) -> Part:
    holes = [circle(LEVER_ARBOR), circle(GUARD_SHANK, (GUARD_STUD.real, 0))]
    body = prism(_drawn(outlines.lever(entry, exit)), (0, levels.LEVER.thickness), holes)
    return Part("lever", body, material(STEEL), Process.CUT, fits=(Fit("bore", LEVER_ARBOR, "H7"),))


def pallet(name: str, stone: Stone) -> Part:
    return Part(name, prism(_drawn(stone.outline), (0, levels.LEVER.thickness)), material("ruby"), Process.GROUND)


@cached
def lever_arbor() -> Part:
    """Its lower shoulder is at z = 0."""
    pivot, seat, collar = LEVER_PIVOT / 2, LEVER_ARBOR / 2, ARBOR_COLLAR / 2
    under_lever, top = levels.LEVER.low - SHOULDERS.low, SHOULDERS.thickness
    profile = [(0, -PIVOT_LENGTH), (pivot, -PIVOT_LENGTH), (pivot, 0), (seat, 0), (collar, collar - seat)]
    profile += [(collar, under_lever), (seat, under_lever), (seat, top), (pivot, top)]
    profile += [(pivot, top + PIVOT_LENGTH), (0, top + PIVOT_LENGTH)]
    fits = (Fit("lever seat", LEVER_ARBOR, "r6"),)
    return Part("lever-arbor", revolved(profile), material(STEEL), Process.TURNED, fits=fits)


@cached
def guard_pin() -> Part:
    """A dart on a boss, whose shank is driven into the fork from below. The origin is on the lever's axis."""
    stud = (GUARD_STUD.real, 0, 0)
    dart = prism(_drawn(outlines.guard_pin()), (0, GUARD.thickness))
    boss, shank = (
        rod(GUARD_BOSS, levels.LEVER.low - GUARD.low, stud),
        rod(GUARD_SHANK, levels.LEVER.high - GUARD.low, stud),
    )
    fits = (Fit("shank", GUARD_SHANK, "r6"),)
    return Part("guard-pin", joined(dart, boss, shank), material("brass"), Process.MILLED, fits=fits)


@cached
def roller() -> Part:
    """The double roller: the safety roller at the foot, a pipe, and the table that carries the jewel."""
    table_heights = (levels.ROLLER_TABLE.low - ROLLER.low, ROLLER.thickness)
    safety = prism(_drawn(outlines.safety_roller()), (0, SAFETY_ROLLER.thickness))
    table = prism(circle(ROLLER_DIAMETER), table_heights, [_drawn(outlines.impulse_jewel())])
    body = cut(joined(safety, rod(PIPE_DIAMETER, ROLLER.thickness), table), rod(ROLLER_BORE, ROLLER.thickness))
    return Part("roller", body, material(STEEL), Process.TURNED, fits=(Fit("bore", ROLLER_BORE, "H7"),))


@cached
def impulse_jewel() -> Part:
    """The origin is on the balance's axis."""
    pin = prism(_drawn(outlines.impulse_jewel()), (0, JEWEL.thickness))
    return Part("impulse-jewel", pin, material("ruby"), Process.GROUND)


def banking_pin() -> Part:
    pin = rod(BANKING_PIN, BANKING_PIN_DEPTH + levels.LEVER.high - levels.PLATE.high)
    return Part("banking-pin", pin, material("brass"), Process.TURNED, fits=(Fit("shank", BANKING_PIN, "r6"),))
