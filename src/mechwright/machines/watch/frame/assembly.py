"""Places the plate, and fastens the bridges to it with their jewels."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import mechwright as mw
from mechwright.errors import unknown
from mechwright.machines.watch.frame.parts import Machining, bridge, main_plate
from mechwright.machines.watch.frame.plans import BridgePlan
from mechwright.machines.watch.hardware import add_jewel, pinned, screw
from mechwright.machines.watch.hardware_sizes import CHEESE_HEAD, COUNTERBORE, PIN_DEPTH, SCREW_DEPTH
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import PLATE, Level
from mechwright.machines.watch.plan import xy


@dataclass(frozen=True)
class Frame:
    """`bridges` are keyed by their names, and `jewels`, lower and upper, by their arbor's."""

    group: mw.Group
    plate: mw.Instance
    bridges: dict[str, mw.Instance]
    jewels: dict[str, tuple[mw.Instance, mw.Instance]]


def add_frame(
    parent: mw.Group, layout: Layout, plans: Sequence[BridgePlan], further: Mapping[str, Machining] | None = None
) -> Frame:
    """`further` holds more seats, holes and bosses, by the name of the part: "main-plate", "barrel-bridge", ..."""
    work = {name: Machining() for name in ("main-plate", *(plan.name for plan in plans))}
    for name, machining in (further or {}).items():
        if name not in work:
            raise unknown("part of the frame", name, work)
        work[name] = machining

    group = parent.group("frame")
    below = group.group("plate")
    frame = Frame(group, plate := below.add(main_plate(layout, plans, work["main-plate"])), {}, {})
    for plan in plans:
        above = group.group(plan.name.removesuffix("-bridge"))
        frame.bridges[plan.name] = placed = above.add(bridge(plan, work[plan.name]))
        for place in plan.steady_pins:
            above.connect(pinned(placed, plate, place, Level(PLATE.high - PIN_DEPTH, plan.pin_top)))
        seat = plan.level.high - CHEESE_HEAD.height  # flush, so that wheels can pass over the heads
        heads = [(*xy(place), seat) for place in plan.screws]
        above.connect(mw.Bolted(screw(), placed, plate, at=heads, length=seat + SCREW_DEPTH, counterbore=COUNTERBORE))
        for arbor, place, size, faces in plan.jewels:
            lower = add_jewel(below, f"{arbor}-jewel", size, (*xy(place), faces.low), plate, up=False)
            upper = add_jewel(above, f"{arbor}-jewel", size, (*xy(place), faces.high), placed, up=True)
            frame.jewels[arbor] = lower, upper
    return frame
