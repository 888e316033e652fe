"""The carrier, the frame and the guides with the sitter on the front edge, and the latches against a shove."""

import math
from collections.abc import Sequence

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.bearing_area import bearing_area
from mechwright.machines.chair.layout import FRONT_EDGE
from mechwright.machines.chair.seat import dimensions as size
from mechwright.machines.chair.upholstery import METAL_SAFETY, PLASTIC_SAFETY, check_bending, share_of_weight

CARRIER_STATIONS = (-165.0, -105.0, -75.0, -35.0)  # through the deck's windows
FRAME_STATIONS = (-240.0, -200.0, -165.0)  # just ahead of the runners, and along them
SHOVE = 0.5  # of the sitter's weight, along the seat
ALLOWED_GUIDE_PRESSURE = 8.0  # MPa, POM on ABS, at rest


def seat_strength(
    design: mw.Design,
    sheet: mw.Worksheet,
    frame: mw.Instance,
    guides: Sequence[mw.Instance],
    latch: mw.Instance,
    user_mass: float,
) -> None:
    """The seat is slid fully forward. `guides` are the front pair and then the rear pair."""
    weight, travel = share_of_weight(user_mass), design.joint("seat_slide").max
    front, rear = (_centre_x(design, guide) for guide in (guides[0], guides[-1]))
    overhang = front + FRONT_EDGE + travel
    load = sheet.result(
        "seat.guide_load",
        "Load on the front guides, sitter on the front edge",
        weight.value * (1 + overhang / (rear - front)),
        "N",
        "W (1 + overhang / span)",
        W=weight,
        overhang=mw.measured(overhang, "mm"),
        span=mw.measured(rear - front, "mm"),
    ).quantity
    check_bending(
        sheet,
        "seat.carrier_stress",
        "Bending of the seat carrier, sitter on the front edge",
        design.part("seat-carrier"),
        load,
        [(_across(x), x - front) for x in CARRIER_STATIONS],
        METAL_SAFETY,
        "Raise seat.beam_depth.",
    )
    check_bending(
        sheet,
        "seat.frame_stress",
        "Bending of the seat frame, sitter on the front edge",
        design.part("seat-frame"),
        weight,
        [(_across(x), min(x + FRONT_EDGE, overhang)) for x in FRAME_STATIONS],
        PLASTIC_SAFETY,
        "Raise seat.frame_depth or lower seat.slots.",
    )
    _guide_pressure(design, sheet, frame, guides[0], load)
    _latch_stress(design, sheet, latch, share_of_weight(user_mass, SHOVE))


def _across(x: float) -> cq.Plane:
    return cq.Plane((x, 0, 0), mw.Y, mw.X)


def _centre_x(design: mw.Design, guide: mw.Instance) -> float:
    return float(mw.bounds(design.part(guide.part.name).solid.moved(design.node(guide).at)).centre[0])


def _guide_pressure(
    design: mw.Design, sheet: mw.Worksheet, frame: mw.Instance, guide: mw.Instance, load: mw.Quantity
) -> None:
    block, runner = (design.part(one.part.name).solid.moved(design.node(one).at) for one in (guide, frame))
    fault = "the seat frame does not rest on its front guide"
    area = bearing_area(design, block, runner, 1.5 * size.PLAY, mw.Z, fault=fault)
    title, inputs = "Pressure on a front guide", {"F": load, "A": mw.measured(area, "mm²")}
    pressure = sheet.result("seat.guide_pressure", title, load.value / 2 / area, "MPa", "F / (2 A)", **inputs)
    sheet.at_most(pressure, ALLOWED_GUIDE_PRESSURE, "Lower seat.slots or user_mass.")


def _latch_stress(design: mw.Design, sheet: mw.Worksheet, latch: mw.Instance, shove: mw.Quantity) -> None:
    """One latch takes it all, as when the other has not dropped in. It bears at the middle of the slot's depth."""
    part = design.part(latch.part.name)
    root = size.PLUNGER_Y[1] - size.PLUNGER_Y[0]
    lever = (size.RUNNER_Y[0] - size.PLUNGER_Y[0] + float(mw.bounds(part.solid).high[2])) / 2 - root
    nose = mw.section(part.solid, cq.Plane((0, 0, root + size.PLAY)))
    stress = sheet.result(
        "seat.latch_stress",
        "Stress in a seat latch's nose",
        shove.value * math.hypot(lever / nose.modulus_x, math.sqrt(3) / nose.area),
        "MPa",
        "F sqrt((l / W)² + 3 / A²)",
        F=shove,
        l=mw.measured(lever, "mm"),
        W=mw.measured(nose.modulus_x, "mm³"),
        A=mw.measured(nose.area, "mm²"),
    )
    mw.draw_section(sheet, stress, nose)
    sheet.at_most(stress, part.material.yield_strength / METAL_SAFETY, "Lower user_mass.")
