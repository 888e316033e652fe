"""The carrier, the frame and the guides with the sitter on the front edge, and the latches against a shove."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.common import LIGHTER, PLASTIC_SAFETY, solid_in, weight_of
from mechwright.machines.chair.layout import FRONT_EDGE
from mechwright.machines.chair.seat import dimensions as dim

CARRIER_STATIONS = (-165.0, -105.0, -75.0, -35.0)  # through the deck's windows
FRAME_STATIONS = (-240.0, -200.0, -165.0)  # just ahead of the runners, and along them
SHOVE = mw.assumed(0.5, "", "share of the weight that shoves along the seat")
GUIDE_PRESSURE = mw.strength.Handbook(8, "ABS", "plastics that rest on each other")


def check_seat(design: mw.Design, sheet: mw.Worksheet, seat: mw.Group, user_mass: float) -> None:
    """The seat is slid fully forward."""
    frame = seat.find("seat-frame")
    guide = seat.find("guide-front-left")
    weight = weight_of(user_mass)
    front, rear = (mw.bounds(solid_in(design, seat, each)).centre[0] for each in (guide, seat.find("guide-rear-right")))
    overhang = front + FRONT_EDGE + design.joint("seat_slide").max
    title = "Load on the front guides, sitter on the front edge"
    lengths = {"overhang": mw.measured(overhang, "mm"), "span": mw.measured(rear - front, "mm")}
    load = sheet.formula("seat.guide_load", title, "N", "W (1 + overhang / span)", W=weight, **lengths)

    title = "Bending of the seat carrier, sitter on the front edge"
    remedy = "Raise seat.beam_depth."
    cuts = [(cq.Plane((x, 0, 0), mw.Y, mw.X), x - front) for x in CARRIER_STATIONS]
    mw.strength.cantilever(sheet, "seat.carrier_stress", title, design.part("seat-carrier"), load, cuts, remedy=remedy)
    title = "Bending of the seat frame, sitter on the front edge"
    remedy = "Raise seat.frame_depth or lower seat.slots."
    cuts = [(cq.Plane((x, 0, 0), mw.Y, mw.X), min(x + FRONT_EDGE, overhang)) for x in FRAME_STATIONS]
    mw.strength.cantilever(
        sheet, "seat.frame_stress", title, frame.part, weight, cuts, safety=PLASTIC_SAFETY, remedy=remedy
    )
    block = solid_in(design, frame, guide)
    fault = "the seat frame does not rest on its front guide"
    area = mw.strength.bearing_area(design, block, frame.part.solid, 1.5 * dim.PLAY, mw.Z, fault=fault)
    title = "Pressure on a front guide"
    both = [guide.part, frame.part]
    remedy = "Lower seat.slots or user_mass."
    mw.strength.pressure(
        sheet, "seat.guide_pressure", title, both, load, area, faces=2, safety=GUIDE_PRESSURE, remedy=remedy
    )


def check_latch(design: mw.Design, sheet: mw.Worksheet, user_mass: float) -> None:
    """One latch takes it all, as when the other has not dropped in. It bears at the middle of the slot's depth."""
    latch, root = design.part("seat-latch"), dim.PLUNGER_Y[1] - dim.PLUNGER_Y[0]
    lever = (dim.RUNNER_Y[0] - dim.PLUNGER_Y[0] + float(mw.bounds(latch.solid).high[2])) / 2 - root
    title, shove = "Stress in a seat latch's nose", weight_of(user_mass, SHOVE)
    nose = [(cq.Plane((0, 0, root + dim.PLAY)), lever)]
    mw.strength.cantilever(sheet, "seat.latch_stress", title, latch, shove, nose, with_shear=True, remedy=LIGHTER)
