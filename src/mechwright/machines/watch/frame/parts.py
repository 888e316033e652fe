"""The main plate and the bridges. Each lies in the movement's own frame."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.balance import dimensions as balance
from mechwright.machines.watch.barrel.dimensions import PIVOT_DIAMETER as BARREL_PIVOT
from mechwright.machines.watch.escapement.dimensions import BANKING_PIN, BANKING_PIN_DEPTH
from mechwright.machines.watch.frame.plans import BridgePlan, Jewelling
from mechwright.machines.watch.hardware_sizes import (
    SCREW_CLEARANCE_HOLE,
    SCREW_COUNTERBORE,
    SCREW_TAP_DRILL,
    STEADY_PIN_DIAMETER,
)
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import BARREL_TEETH, DRUM, PLATE, Level
from mechwright.machines.watch.plan import xy

RHODIUM, FROSTED = "#d5d9de", "#a9adb3"
BEVEL = 0.12
CASING_STEP = (0.45, 0.6)  # width and depth of the rebate on the dial side, by which the case ring holds the plate
SINK_LIP = 0.05  # of a jewel's seat, left standing above the jewel
PEEPHOLE = 1.1  # under each pallet, to see its lock and to oil it
OVERRUN = 0.5
BARREL_GAP = 0.1


@dataclass(frozen=True)
class Machining:
    """Further work on the plate or a bridge, as solids in the movement's frame. `bosses` are added before any cut."""

    cuts: Sequence[cq.Solid] = ()
    bosses: Sequence[cq.Solid] = ()


def merged(*works: Mapping[str, Machining]) -> dict[str, Machining]:
    """What several sub-assemblies ask of the frame, by the name of the part."""
    whole: dict[str, Machining] = {}
    for work in works:
        for name, more in work.items():
            so_far = whole.get(name, Machining())
            whole[name] = Machining([*so_far.cuts, *more.cuts], [*so_far.bosses, *more.bosses])
    return whole


def drilled(place: complex, diameter: float, level: Level) -> cq.Solid:
    """The tool for a hole or a round recess."""
    return mw.rod(diameter, level.thickness, (*xy(place), level.low))


@mw.cached
def main_plate(layout: Layout, bridges: Sequence[BridgePlan], further: Machining) -> mw.Part:
    radius, (step_width, step_depth) = layout.radius, CASING_STEP
    low, high, rebate = PLATE.low, PLATE.high, radius - step_width
    step = [(rebate, low), (rebate, low + step_depth), (radius, low + step_depth)]
    blank = mw.revolved([(0, low), *step, (radius, high - BEVEL), (radius - BEVEL, high), (0, high)])

    cock, staff = layout.balance, layout.places["balance"]
    screws = [*(screw for bridge in bridges for screw in bridge.screws), complex(*cock.screw)]
    pins = [*(pin for bridge in bridges for pin in bridge.steady_pins), *(complex(*pin) for pin in cock.steady_pins)]
    holes = [
        *(drilled(screw, SCREW_TAP_DRILL, PLATE) for screw in screws),
        *(drilled(pin, STEADY_PIN_DIAMETER, PLATE) for pin in pins),
        *(drilled(pin, BANKING_PIN, Level(high - BANKING_PIN_DEPTH, high)) for pin in layout.banking_pins),
        *(drilled(bush, BARREL_PIVOT, PLATE) for bridge in bridges for bush in bridge.bushes),
        *(_jewel_seat(jewel, jewel.faces.low, high, low) for bridge in bridges for jewel in bridge.jewels),
        *(drilled(pallet, PEEPHOLE, PLATE) for pallet in layout.pallets),
        drilled(staff, balance.SETTING.shank, PLATE),
        drilled(staff, balance.PLATE_COUNTERBORE, Level(low, balance.LOWER_SHOULDER)),
    ]
    fits = (
        mw.Fit("shock setting", balance.SETTING.shank, "H7"),
        mw.Fit("steady pins", STEADY_PIN_DIAMETER, "H7"),
        *_fits(bridges),
    )
    solid = mw.cut(mw.joined(blank, *further.bosses), *holes, *further.cuts, _barrel_room(layout))
    return mw.Part("main-plate", solid, mw.material("brass"), mw.Process.MILLED, FROSTED, fits)


@mw.cached
def bridge(plan: BridgePlan, further: Machining) -> mw.Part:
    whole = Level(PLATE.high, plan.level.high)
    blank = mw.prism(plan.outline.outline(), whole)
    blank = blank.chamfer(BEVEL, None, blank.faces(">Z").Edges())
    reach = max(abs(foot.pole) + foot.outer for foot in plan.feet) + OVERRUN
    feet = [foot.outline() for foot in plan.feet]
    relief = mw.prism(mw.circle(2 * reach), (whole.low - OVERRUN, plan.level.low), feet)

    heads = Level(plan.screw_seat, whole.high)
    holes = [
        *(drilled(screw, SCREW_CLEARANCE_HOLE, whole) for screw in plan.screws),
        *(drilled(screw, SCREW_COUNTERBORE, heads) for screw in plan.screws),
        *(drilled(pin, STEADY_PIN_DIAMETER, Level(whole.low, plan.pin_top)) for pin in plan.steady_pins),
        *(drilled(bush, BARREL_PIVOT, whole) for bush in plan.bushes),
        *(_jewel_seat(jewel, jewel.faces.high, plan.level.low, whole.high) for jewel in plan.jewels),
    ]
    solid = mw.cut(mw.joined(mw.cut(blank, relief), *further.bosses), *holes, *further.cuts)
    fits = (mw.Fit("steady pins", STEADY_PIN_DIAMETER, "P7"), *_fits([plan]))
    return mw.Part(plan.name, solid, mw.material("brass"), mw.Process.MILLED, RHODIUM, fits)


def _barrel_room(layout: Layout) -> cq.Solid:
    """A large barrel reaches the bosses that carry the stem, which are then turned back to clear it."""
    tips, wall = (radius + BARREL_GAP for radius in (layout.train.barrel.tip_radius, layout.train.barrel.root_radius))
    low, step, top = PLATE.high, BARREL_TEETH.high + BARREL_GAP, DRUM.high + BARREL_GAP
    room = mw.revolved([(0, low), (tips, low), (tips, step), (wall, step), (wall, top), (0, top)])
    return room.translate(cq.Vector(*xy(layout.places["barrel"]), 0))


def _jewel_seat(jewel: Jewelling, face: float, inside: float, outside: float) -> cq.Solid:
    """A reamed hole from the wheel's side, and a 45° countersink from the outside down to the jewel."""
    radius, outward = jewel.size.diameter / 2, 1 if outside > inside else -1
    lip = face + outward * (jewel.size.thickness + SINK_LIP)
    profile = [(0, inside), (radius, inside), (radius, lip), (radius + abs(outside - lip), outside), (0, outside)]
    return mw.revolved(profile).translate(cq.Vector(*xy(jewel.place), 0))


def _fits(bridges: Iterable[BridgePlan]) -> tuple[mw.Fit, ...]:
    fits = []
    for plan in bridges:
        fits += [mw.Fit("barrel arbor", BARREL_PIVOT, "H7") for _ in plan.bushes]
        fits += [mw.Fit(f"{jewel.arbor} jewel", jewel.size.diameter, "H6") for jewel in plan.jewels]
    return tuple(fits)
