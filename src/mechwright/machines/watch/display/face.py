"""The dial, its marks and the hands, at the movement's heights. A hand points along +X."""

import math

import mechwright as mw
from mechwright.machines.watch.display import dimensions as size
from mechwright.machines.watch.display.dimensions import DIAL, DialSize, HandSize
from mechwright.machines.watch.frame.parts import drilled
from mechwright.machines.watch.hardware import BLUED, BRASS
from mechwright.machines.watch.levels import PLATE, SECONDS_POST_END, Level
from mechwright.machines.watch.plan import xy

PEG_LEAD = 0.12
NECK = 0.5  # of a hand's width
TIP = 0.12
WIDEST_AT = 0.3  # of a hand's reach
SECONDS_PIPE_LENGTH = 0.9
SECONDS_CAP = 0.1


@mw.cached
def dial(plan: DialSize) -> mw.Part:
    """It stands on three shouldered feet, whose pegs are pressed into the plate. The seconds have a sunk sub-dial."""
    seconds = mw.circle(size.SECONDS_PIPE + size.DIAL_PLAY, xy(plan.seconds_place))
    blank = mw.prism(mw.circle(2 * plan.radius), DIAL, [mw.circle(size.HOUR_PIPE + size.DIAL_PLAY), seconds])
    pocket = mw.block(mw.centred(size.MARK_LENGTH), mw.centred(size.MARK_WIDTH), (DIAL.low, DIAL.low + size.MARK_SINK))
    pockets = [pocket.moved(mw.at(*xy(place)) * mw.turned(mw.Z, direction)) for place, direction in plan.marks]
    subdial = drilled(plan.seconds_place, 2 * plan.subdial_radius, Level(DIAL.low, DIAL.low + size.SUBDIAL_SINK))

    foot = size.FOOT / 2
    peg = size.FOOT_PEG / 2
    top = PLATE.low + size.FOOT_DEPTH
    shank = [(0, DIAL.high), (foot, DIAL.high), (foot, PLATE.low), (peg, PLATE.low)]
    pillar = mw.revolved([*shank, (peg, top - PEG_LEAD), (peg - PEG_LEAD, top), (0, top)])
    feet = [pillar.moved(mw.at(*xy(place))) for place in plan.feet]
    return mw.Part("dial", mw.cut(mw.joined(blank, *feet), *pockets, subdial), mw.material("PA6"), mw.Process.MOULDED)


def hour_mark() -> mw.Part:
    """A baton along X, cemented into its pocket."""
    floor = DIAL.low + size.MARK_SINK
    baton = mw.block(mw.centred(size.MARK_LENGTH), mw.centred(size.MARK_WIDTH), (floor - size.MARK_HEIGHT, floor))
    return mw.Part("hour-mark", baton, BRASS, mw.Process.CUT)


def seconds_mark() -> mw.Part:
    """A tick along X, cemented to the sub-dial's floor. It lies flush with the dial's face."""
    tick = mw.block(mw.centred(size.TICK_LENGTH), mw.centred(size.TICK_WIDTH), (DIAL.low, DIAL.low + size.SUBDIAL_SINK))
    return mw.Part("seconds-mark", tick, BRASS, mw.Process.CUT)


@mw.cached
def hand(shape: HandSize) -> mw.Part:
    """A lance, pressed onto its pipe as far as the shoulder."""
    neck, widest = NECK * shape.width / 2, WIDEST_AT * shape.reach
    root = math.sqrt((shape.boss / 2) ** 2 - neck**2)
    side = [(root, neck), (widest, shape.width / 2), (shape.reach, TIP / 2)]
    blade = [*((x, -y) for x, y in side), *reversed(side)]
    solid = mw.prism([*blade, ((-shape.boss / 2, 0), blade[0])], shape.level, [mw.circle(shape.bore)])
    return mw.Part(shape.name, solid, mw.material("ABS"), mw.Process.MOULDED, BLUED)


@mw.cached
def seconds_hand(shape: HandSize) -> mw.Part:
    """A counterpoised needle. Its pipe passes through the dial, and is pressed onto the post until that bottoms."""
    half, pipe_end = shape.width / 2, SECONDS_POST_END + SECONDS_PIPE_LENGTH
    needle = [(-shape.tail, -half), (shape.reach, -TIP / 2), (shape.reach, TIP / 2), (-shape.tail, half)]
    boss = shape.boss / 2
    pipe = size.SECONDS_PIPE / 2
    cap = SECONDS_POST_END - SECONDS_CAP
    under = shape.level.high
    hub = mw.revolved([(0, cap), (boss, cap), (boss, under), (pipe, under), (pipe, pipe_end), (0, pipe_end)])
    bore = drilled(0j, shape.bore, Level(SECONDS_POST_END, pipe_end))
    solid = mw.cut(mw.joined(hub, mw.prism(needle, shape.level)), bore)
    return mw.Part(shape.name, solid, mw.material("ABS"), mw.Process.MOULDED, BLUED)
