"""Places the plate, and the bridges with their jewels, steady pins and screws."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import mechwright as mw
from mechwright.errors import unknown
from mechwright.machines.watch.frame import parts
from mechwright.machines.watch.frame.parts import Machining
from mechwright.machines.watch.frame.plans import BridgePlan
from mechwright.machines.watch.hardware import pierced_jewel, steady_pin, watch_screw
from mechwright.machines.watch.layout import Layout
from mechwright.machines.watch.levels import PLATE
from mechwright.machines.watch.plan import xy

SCREW_DEPTH = 1.0  # into the plate
PIN_DEPTH = 0.8


@dataclass(frozen=True)
class FrameRig:
    """`bridges` are keyed by their names, and `jewels`, lower and upper, by their arbor's."""

    group: mw.Group
    plate: mw.Instance
    bridges: dict[str, mw.Instance]
    jewels: dict[str, tuple[mw.Instance, mw.Instance]]


def add_frame(
    parent: mw.Group, layout: Layout, plans: Sequence[BridgePlan], further: Mapping[str, Machining] | None = None
) -> FrameRig:
    """`further` holds more seats, holes and bosses, by the name of the part: "main-plate", "barrel-bridge", ..."""
    work = {name: Machining() for name in ("main-plate", *(plan.name for plan in plans))}
    for name, machining in (further or {}).items():
        if name not in work:
            raise unknown("part of the frame", name, work)
        work[name] = machining

    group = parent.group("frame")
    below = group.group("plate")
    plate = below.add(parts.main_plate(layout, plans, work["main-plate"]))
    bridges, jewels = {}, {}
    for plan in plans:
        above = group.group(plan.name.removesuffix("-bridge"))
        bridges[plan.name] = above.add(parts.bridge(plan, work[plan.name]))
        for place in plan.steady_pins:
            above.add(steady_pin(PIN_DEPTH + plan.pin_top), mw.at(*xy(place), PLATE.high - PIN_DEPTH))
        for place in plan.screws:
            above.add(watch_screw(SCREW_DEPTH + plan.screw_seat), mw.at(*xy(place), plan.screw_seat))
        for seat in plan.jewels:
            jewel, name = pierced_jewel(seat.size), f"{seat.arbor}-jewel"
            jewels[seat.arbor] = (
                below.add(jewel, mw.at(*xy(seat.place), seat.faces.low) * mw.turned(mw.X, 180), name=name),
                above.add(jewel, mw.at(*xy(seat.place), seat.faces.high), name=name),
            )
    return FrameRig(group, plate, bridges, jewels)
