"""The guides, the two jaw seats, the housing between them and the bench bolts, at full opening."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.body import OPENING, Body
from mechwright.machines.vise.limits import allowed_pressure, allowed_stress

ALLOWED_GUIDE_PRESSURE = 10.0  # MPa, greased steel that slides slowly
BENCH_FRICTION = 0.15
ALLOWED_BOLT_STRESS = 0.6  # of the yield strength
SEAT_SECTIONS = (0.02, 0.15, 0.3)  # heights above a seat's root, as fractions of the jaw's


def body_strength(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity) -> None:
    design = design.posed(**{OPENING: body.layout.max_opening})
    segment = mw.bounds(design.placed(body.jaws[0].rockers[""].segment))
    flange = mw.bounds(design.placed(body.nut))
    grip_z, axis_z = ((box.low[2] + box.high[2]) / 2 for box in (segment, flange))
    lever = mw.measured(grip_z - axis_z, "mm")

    _guides(design, sheet, body, force, lever)
    for name, part in (("fixed", body.housing), ("moving", body.carrier)):
        _seat(design, sheet, name, design.placed(part), body, force, grip_z)
    if body.layout.frame.underslung:
        _shelf(design, sheet, body, force, grip_z)
    _housing(design, sheet, body, force, lever)
    _bench_bolts(design, sheet, body, force, grip_z)


def guide_span(carrier: cq.Solid, body: Body) -> tuple[float, float]:
    """Where the lips of the placed carrier begin and end along the vise."""
    return _span_at(carrier, body.layout.lip_bottom + body.layout.frame.lip / 2)


@mw.cached
def _span_at(carrier: cq.Solid, z: float) -> tuple[float, float]:
    lips = mw.bounds(carrier.copy().intersect(cq.Face.makePlane(basePnt=(0, 0, z))))
    return float(lips.low[0]), float(lips.high[0])


def _guides(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity, lever: mw.Quantity) -> None:
    """The pressure falls off linearly from the carrier's two ends; the lips under the rails are the smaller faces."""
    carrier, housing = design.placed(body.carrier), design.placed(body.housing)
    area = min(mw.contact_area(carrier, housing, 2 * body.layout.guide_play, (0, 0, up)) for up in (1, -1))
    front, rear = guide_span(carrier, body)
    length = rear - front
    pressure = sheet.result(
        "guide.pressure",
        "Edge pressure in the T-guides",
        6 * force.value * lever.value / (area * length),
        "MPa",
        "6 F h / (A L)",
        F=force,
        h=lever,
        A=mw.measured(area, "mm²"),
        L=mw.measured(length, "mm"),
    )
    sheet.at_most(
        pressure,
        allowed_pressure(design.part(body.carrier.part.name), ALLOWED_GUIDE_PRESSURE),
        "Lower clamp_force or jaw_height.",
    )


def _seat(
    design: mw.Design, sheet: mw.Worksheet, name: str, solid: cq.Solid, body: Body, force: mw.Quantity, grip_z: float
) -> None:
    """The seat and its buttresses as a cantilever, at the worst of a few sections near the root."""
    trials = []
    for fraction in SEAT_SECTIONS:
        z = body.layout.jaw_z + fraction * body.layout.jaw.jaw_height
        root = mw.section(solid, cq.Plane((0, 0, z), mw.X, mw.Z))
        bending, shear = force.value * (grip_z - z) / root.modulus_y, force.value / root.area
        trials.append((math.hypot(bending, math.sqrt(3) * shear), grip_z - z, root))
    worst, lever, root = max(trials, key=lambda trial: trial[:2])
    stress = sheet.result(
        f"seat.{name}_stress",
        f"Stress at the root of the {name} jaw's seat",
        worst,
        "MPa",
        "sqrt((F h / W)² + 3 (F / A)²)",
        F=force,
        h=mw.measured(lever, "mm"),
        W=mw.measured(root.modulus_y, "mm³"),
        A=mw.measured(root.area, "mm²"),
    )
    mw.draw_section(sheet, stress, root)
    sheet.at_most(stress, allowed_stress(design.part(body.housing.part.name)), "Lower clamp_force, or raise jaw_width.")


def _shelf(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity, grip_z: float) -> None:
    """Between its saddle and its seat an underslung carrier is a bare slab, which the jaw pulls from above."""
    layout = body.layout
    x = layout.max_opening + (layout.carrier_x[1] - layout.seat_x[1]) / 2
    slab = mw.section(design.placed(body.carrier), cq.Plane((x, 0, 0), mw.Y, mw.X))
    lever = grip_z - slab.centroid[1]
    stress = sheet.result(
        "seat.shelf_stress",
        "Stress in the carrier's slab, ahead of its seat",
        force.value * (lever / slab.modulus_x + 1 / slab.area),
        "MPa",
        "F (h / W + 1 / A)",
        F=force,
        h=mw.measured(lever, "mm"),
        W=mw.measured(slab.modulus_x, "mm³"),
        A=mw.measured(slab.area, "mm²"),
    )
    mw.draw_section(sheet, stress, slab)
    sheet.at_most(stress, allowed_stress(design.part(body.carrier.part.name)), "Lower clamp_force or jaw_height.")


def _housing(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity, lever: mw.Quantity) -> None:
    """Between the jaws the workpiece's push and the spindle's pull are a couple, which bends the housing."""
    housing = design.placed(body.housing)
    cuts = (mw.section(housing, cq.Plane((x, 0, 0), mw.Y, mw.X)) for x in body.layout.bays_x)
    weakest = min(cuts, key=lambda cut: cut.modulus_x)
    stress = sheet.result(
        "housing.stress",
        "Bending of the housing between the jaws",
        force.value * lever.value / weakest.modulus_x,
        "MPa",
        "F h / W",
        F=force,
        h=lever,
        W=mw.measured(weakest.modulus_x, "mm³"),
    )
    mw.draw_section(sheet, stress, weakest)
    sheet.at_most(stress, allowed_stress(design.part(body.housing.part.name)), "Lower clamp_force or jaw_height.")


def _bench_bolts(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity, grip_z: float) -> None:
    """Clamping loads no bolt. They are sized for a push across the workpiece as great as the clamping force."""
    boxes = [mw.bounds(design.placed(bolt)) for bolt in body.bench_bolts]
    across = [(box.low[1] + box.high[1]) / 2 for box in boxes]
    count, span = len(boxes), max(across) - min(across)
    bench_z = mw.bounds(design.placed(body.housing)).low[2]
    shank = mw.section(design.placed(body.bench_bolts[0]), cq.Plane((0, 0, boxes[0].low[2] / 2), mw.X, mw.Z))
    tension = force.value / count * (1 / BENCH_FRICTION + 2 * (grip_z - bench_z) / span)
    stress = sheet.result(
        "bench.bolt_stress",
        "Stress in a bench bolt that holds a side load as great as the clamping force",
        tension / shank.area,
        "MPa",
        "F (1/μ + 2 h / b) / (n A)",
        F=force,
        μ=mw.catalogue(BENCH_FRICTION),
        h=mw.measured(grip_z - bench_z, "mm"),
        b=mw.measured(span, "mm"),
        n=mw.measured(count),
        A=mw.measured(shank.area, "mm²"),
    )
    limit = ALLOWED_BOLT_STRESS * body.bench_bolts[0].part.material.yield_strength
    mw.draw_section(sheet, stress, shank)
    sheet.at_most(stress, limit, "Lower clamp_force.")
