"""The main plate and the bridges. Each lies in the movement's own frame."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.balance.dimensions import LOWER_SHOULDER, PLATE_COUNTERBORE, SETTING_SHANK
from mechwright.machines.watch.barrel.dimensions import PIVOT_DIAMETER
from mechwright.machines.watch.escapement.dimensions import BANKING_PIN, PALLET_SPAN, WHEEL_RADIUS
from mechwright.machines.watch.frame.plans import BridgePlan, Jewelling
from mechwright.machines.watch.hardware import BRASS
from mechwright.machines.watch.hardware_sizes import STEADY_PIN
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import BARREL_TEETH, DRUM, PLATE, Level
from mechwright.machines.watch.plan import bearing, corners, polar, xy

RHODIUM = "#d5d9de"
FROSTED = "#a9adb3"
BEVEL = 0.12
REBATE_WIDTH = 0.45  # on the dial side, by which the case ring holds the plate
REBATE_DEPTH = 0.6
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
    radius, (low, high), rebate = layout.radius, PLATE, layout.radius - REBATE_WIDTH
    step = [(rebate, low), (rebate, low + REBATE_DEPTH), (radius, low + REBATE_DEPTH)]
    blank = mw.revolved([(0, low), *step, (radius, high - BEVEL), (radius - BEVEL, high), (0, high)])
    escape, staff = layout.places["escape"], layout.places["balance"]
    pallets = [escape + polar(WHEEL_RADIUS, bearing(staff - escape) + side * PALLET_SPAN / 2) for side in (1, -1)]
    holes = [
        *(_jewel_seat(jewel, jewel.faces.low, high, low) for bridge in bridges for jewel in bridge.jewels),
        *(drilled(pallet, PEEPHOLE, PLATE) for pallet in pallets),
        drilled(staff, PLATE_COUNTERBORE, Level(low, LOWER_SHOULDER)),
    ]
    solid = mw.cut(mw.joined(blank, *further.bosses), *holes, *further.cuts, _barrel_room(layout))
    fits = (
        mw.Fit("shock setting", SETTING_SHANK, "H7"),
        mw.Fit("steady pins", STEADY_PIN, "H7"),
        mw.Fit("barrel arbor", PIVOT_DIAMETER, "H7"),
        mw.Fit("banking pins", BANKING_PIN, "H7"),
        *(_jewel_fit(jewel) for bridge in bridges for jewel in bridge.jewels),
    )
    return mw.Part("main-plate", solid, BRASS, mw.Process.MILLED, FROSTED, fits)


@mw.cached
def bridge(plan: BridgePlan, further: Machining) -> mw.Part:
    blank = mw.chamfered_top(mw.prism(plan.outline.outline(), (PLATE.high, plan.level.high)), BEVEL)
    reach = max(abs(corners(edge)).max() for edge in (plan.outline.outline(), *plan.feet)) + OVERRUN
    relief = mw.prism(mw.circle(2 * reach), (PLATE.high - OVERRUN, plan.level.low), plan.feet)
    pin_holes = [drilled(pin, STEADY_PIN, Level(PLATE.high, plan.pin_top)) for pin in plan.steady_pins]
    seats = [_jewel_seat(jewel, jewel.faces.high, *plan.level) for jewel in plan.jewels]
    solid = mw.cut(mw.joined(mw.cut(blank, relief), *further.bosses), *pin_holes, *seats, *further.cuts)
    # The height tells these holes from one that takes the pin of a bridge on top.
    fits = (mw.Fit("steady pins", STEADY_PIN, "P7", z=plan.pin_top / 2), *map(_jewel_fit, plan.jewels))
    return mw.Part(plan.name, solid, BRASS, mw.Process.MILLED, RHODIUM, fits)


def _jewel_fit(jewel: Jewelling) -> mw.Fit:
    return mw.Fit(f"{jewel.arbor} jewel", jewel.size.diameter, "H6")


def _barrel_room(layout: Layout) -> cq.Solid:
    """A large barrel reaches the bosses that carry the stem, which are then turned back to clear it."""
    tips, wall = (radius + BARREL_GAP for radius in (layout.train.barrel.tip_radius, layout.train.barrel.root_radius))
    low = PLATE.high
    step = BARREL_TEETH.high + BARREL_GAP
    top = DRUM.high + BARREL_GAP
    room = mw.revolved([(0, low), (tips, low), (tips, step), (wall, step), (wall, top), (0, top)])
    return room.translate(cq.Vector(*xy(layout.places["barrel"]), 0))


def _jewel_seat(jewel: Jewelling, face: float, inside: float, outside: float) -> cq.Solid:
    """A reamed hole from the wheel's side, and a 45° countersink from the outside down to the jewel."""
    radius, outward = jewel.size.diameter / 2, 1 if outside > inside else -1
    lip = face + outward * (jewel.size.thickness + SINK_LIP)
    profile = [(0, inside), (radius, inside), (radius, lip), (radius + abs(outside - lip), outside), (0, outside)]
    return mw.revolved(profile).translate(cq.Vector(*xy(jewel.place), 0))
