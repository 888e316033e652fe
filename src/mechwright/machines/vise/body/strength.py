"""The guides, the two jaw seats, the housing between them and the bench bolts, at full opening."""

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.vise.body.assembly import Body
from mechwright.machines.vise.body.dimensions import OPENING, SIDES
from mechwright.machines.vise.limits import BOLT_STRESS, PART_STRESS

GUIDE_PRESSURE = mw.strength.Handbook(10, "St 60", "greased steel that slides slowly", sliding=True)
BENCH_FRICTION = mw.assumed(0.15, "", "a casting on a steel bench")
SEAT_SECTIONS = (0.02, 0.15, 0.3)  # heights above a seat's root, as fractions of the jaw's
LOWER_JAWS = "Lower clamp_force or jaw_height."


def body_strength(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity) -> None:
    """Between the jaws the workpiece's push and the spindle's pull are a couple, which tips and bends."""
    layout, design = body.layout, design.posed(**{OPENING: body.layout.max_opening})
    grip_z = mw.bounds(design.placed("fixed/rocker/segment-1")).centre[2]
    lever = mw.measured(grip_z - mw.bounds(design.placed("slide/nut")).centre[2], "mm")
    couple = mw.evaluate("N·mm", "F h", F=force, h=lever)
    guide_pressure(design, sheet, "guide.pressure", "Edge pressure in the T-guides", body, mw.Z, couple, LOWER_JAWS)

    # Each seat and its buttresses are a cantilever, cut at a few heights near the root.
    heights = [layout.jaw_z + fraction * layout.jaw.jaw_height for fraction in SEAT_SECTIONS]
    for name, seat in (("fixed", body.housing), ("moving", body.carrier)):
        mw.strength.cantilever(
            sheet,
            f"seat.{name}_stress",
            f"Stress at the root of the {name} jaw's seat",
            seat.part,
            force,
            [(mw.section(design.placed(seat), cq.Plane((0, 0, z), mw.X, mw.Z)), grip_z - z) for z in heights],
            with_shear=True,
            about="y",
            safety=PART_STRESS,
            remedy="Lower clamp_force, or raise jaw_width.",
        )
    if layout.frame.underslung:
        _shelf(design, sheet, body, force, grip_z)

    cuts = [mw.section(design.placed(body.housing), cq.Plane((x, 0, 0), mw.Y, mw.X)) for x in layout.bays_x]
    title = "Bending of the housing between the jaws"
    weakest = min(cuts, key=lambda cut: cut.modulus_x)
    mw.strength.bending(
        sheet,
        "housing.stress",
        title,
        body.housing.part,
        force,
        weakest,
        lever=lever,
        safety=PART_STRESS,
        remedy=LOWER_JAWS,
    )
    _bench_bolts(design, sheet, body, force, grip_z)


def guide_span(design: mw.Design, body: Body) -> mw.Span:
    """Where the lips of the carrier begin and end along the vise."""
    z = body.layout.lip_bottom + body.layout.frame.lip / 2
    lips = np.concatenate(mw.section(design.placed(body.carrier), cq.Plane((0, 0, z), mw.X, mw.Z)).loops)
    return float(lips[:, 0].min()), float(lips[:, 0].max())


def guide_pressure(
    design: mw.Design,
    sheet: mw.Worksheet,
    id: str,
    title: str,
    body: Body,
    across: mw.Vector,
    moment: mw.Quantity,
    remedy: str,
    push: mw.Quantity | None = None,
) -> None:
    """On the smaller of the faces that look either way `across` the guides. It falls off linearly from their ends."""
    solids = (design.placed(body.carrier), design.placed(body.housing))
    gap = 2 * body.layout.guide_play
    area = mw.measured(min(mw.contact_area(*solids, gap, tuple(np.multiply(side, across))) for side in SIDES), "mm²")
    parts = [body.carrier.part, body.housing.part]
    length = mw.measured(np.ptp(guide_span(design, body)), "mm")
    mw.strength.pressure(
        sheet, id, title, parts, push, area, moment=moment, length=length, safety=GUIDE_PRESSURE, remedy=remedy
    )


def _shelf(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity, grip_z: float) -> None:
    """Between its saddle and its seat an underslung carrier is a bare slab, which the jaw pulls from above."""
    x = body.layout.max_opening + (body.layout.carrier_x[1] - body.layout.seat_x[1]) / 2
    slab = mw.section(design.placed(body.carrier), cq.Plane((x, 0, 0), mw.Y, mw.X))
    mw.strength.bending(
        sheet,
        "seat.shelf_stress",
        "Stress in the carrier's slab, ahead of its seat",
        body.carrier.part,
        force,
        slab,
        lever=mw.measured(grip_z - slab.centroid[1], "mm"),
        axial=force,
        safety=PART_STRESS,
        remedy=LOWER_JAWS,
    )


def _bench_bolts(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity, grip_z: float) -> None:
    """Clamping loads no bolt. They are sized for a push across the workpiece as great as the clamping force."""
    bolts = [each for each in body.group.instances() if each.name.startswith("hex-bolt")]
    boxes = [mw.bounds(design.placed(bolt)) for bolt in bolts]
    shank = mw.section(design.placed(bolts[0]), cq.Plane((0, 0, boxes[0].low[2] / 2), mw.X, mw.Z))
    mw.strength.stress(
        sheet,
        "bench.bolt_stress",
        "Stress in a bench bolt that holds a side load as great as the clamping force",
        bolts[0].part,
        "F (1/μ + 2 h / b) / (n A)",
        cut=shank,
        safety=BOLT_STRESS,
        remedy="Lower clamp_force.",
        F=force,
        μ=BENCH_FRICTION,
        h=mw.measured(grip_z - mw.bounds(design.placed(body.housing)).low[2], "mm"),
        b=mw.measured(np.ptp([box.centre[1] for box in boxes]), "mm"),
        n=mw.measured(len(bolts)),
        A=mw.measured(shank.area, "mm²"),
    )
