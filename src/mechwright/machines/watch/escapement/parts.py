"""The escapement's parts. Each stands on z = 0 with its axis on Z."""

import mechwright as mw
from mechwright.machines.watch import levels
from mechwright.machines.watch.escapement import dimensions as dim
from mechwright.machines.watch.escapement import outlines
from mechwright.machines.watch.escapement.dimensions import ROLLER
from mechwright.machines.watch.escapement.outlines import GUARD_STUD, Stone
from mechwright.machines.watch.hardware import BRASS, RUBY, STEEL
from mechwright.machines.watch.hardware_sizes import END_SHAKE
from mechwright.machines.watch.levels import Level
from mechwright.machines.watch.plan import windows

SPOKES = 5
SPOKE_WIDTH = 0.28
HUB_RADIUS = 0.75
RIM_RADIUS = 2.6
SAFETY_ROLLER = Level(ROLLER.low, levels.LEVER.low - 0.05)
GUARD = Level(SAFETY_ROLLER.low + 0.02, SAFETY_ROLLER.high)
JEWEL = Level(levels.LEVER.low, levels.ROLLER_TABLE.high)
SHOULDERS = Level(levels.LEVER_JEWELS.low + END_SHAKE / 2, levels.LEVER_JEWELS.high - END_SHAKE / 2)
PIVOT_LENGTH = 0.3
ARBOR_COLLAR = 0.56  # the lever is driven down on to it
PIPE_DIAMETER = 0.78
GUARD_BOSS = 0.26
GUARD_SHANK = 0.14


@mw.cached
def escape_wheel() -> mw.Part:
    crossings = windows(SPOKES, HUB_RADIUS, RIM_RADIUS, SPOKE_WIDTH, SPOKE_WIDTH)
    disc = mw.prism(outlines.escape_wheel(), levels.ESCAPE_WHEEL.thickness, [mw.circle(dim.WHEEL_BORE), *crossings])
    teeth = mw.SpecialTeeth("club teeth, Swiss lever", dim.TEETH)
    return mw.Part("escape-wheel", disc, STEEL, mw.Process.CUT, forms=(teeth,))


@mw.cached
def lever(entry: Stone, exit: Stone) -> mw.Part:
    holes = [mw.circle(dim.LEVER_ARBOR), mw.circle(GUARD_SHANK, (GUARD_STUD.real, 0))]
    body = mw.prism(outlines.lever(entry, exit), (0, levels.LEVER.thickness), holes)
    return mw.Part("lever", body, STEEL, mw.Process.CUT)


def pallet(name: str, stone: Stone) -> mw.Part:
    return mw.Part(name, mw.prism(stone.outline, (0, levels.LEVER.thickness)), RUBY, mw.Process.GROUND)


@mw.cached
def lever_arbor() -> mw.Part:
    """Its lower shoulder is at z = 0."""
    pivot = dim.LEVER_PIVOT / 2
    seat = dim.LEVER_ARBOR / 2
    collar = ARBOR_COLLAR / 2
    under_lever, top = levels.LEVER.low - SHOULDERS.low, SHOULDERS.thickness
    profile = [(0, -PIVOT_LENGTH), (pivot, -PIVOT_LENGTH), (pivot, 0), (seat, 0), (collar, collar - seat)]
    profile += [(collar, under_lever), (seat, under_lever), (seat, top), (pivot, top)]
    profile += [(pivot, top + PIVOT_LENGTH), (0, top + PIVOT_LENGTH)]
    return mw.Part("lever-arbor", mw.revolved(profile), STEEL, mw.Process.TURNED)


@mw.cached
def guard_pin() -> mw.Part:
    """A dart on a boss, whose shank is driven into the fork from below. The origin is on the lever's axis."""
    stud = (GUARD_STUD.real, 0, 0)
    dart = mw.prism(outlines.guard_pin(), (0, GUARD.thickness))
    boss = mw.rod(GUARD_BOSS, levels.LEVER.low - GUARD.low, stud)
    shank = mw.rod(GUARD_SHANK, levels.LEVER.high - GUARD.low, stud)
    return mw.Part("guard-pin", mw.joined(dart, boss, shank), BRASS, mw.Process.MILLED)


@mw.cached
def roller() -> mw.Part:
    """The double roller: the safety roller at the foot, a pipe, and the table that carries the jewel."""
    table_heights = (levels.ROLLER_TABLE.low - ROLLER.low, ROLLER.thickness)
    safety = mw.prism(outlines.safety_roller(), (0, SAFETY_ROLLER.thickness))
    table = mw.prism(mw.circle(dim.ROLLER_DIAMETER), table_heights, [outlines.impulse_jewel()])
    blank = mw.joined(safety, mw.rod(PIPE_DIAMETER, ROLLER.thickness), table)
    body = mw.cut(blank, mw.rod(dim.ROLLER_BORE, ROLLER.thickness))
    return mw.Part("roller", body, STEEL, mw.Process.TURNED, fits=(mw.Fit("bore", dim.ROLLER_BORE, "H7"),))


@mw.cached
def impulse_jewel() -> mw.Part:
    """The origin is on the balance's axis."""
    pin = mw.prism(outlines.impulse_jewel(), (0, JEWEL.thickness))
    return mw.Part("impulse-jewel", pin, RUBY, mw.Process.GROUND)


def banking_pin() -> mw.Part:
    pin = mw.rod(dim.BANKING_PIN, dim.BANKING_PIN_DEPTH + levels.LEVER.high - levels.PLATE.high)
    return mw.Part("banking-pin", pin, BRASS, mw.Process.TURNED)
