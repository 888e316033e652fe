"""What a grip does to the workpiece, to the stop screws and to the guides."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.body_strength import ALLOWED_BOLT_STRESS, ALLOWED_GUIDE_PRESSURE, guide_span
from mechwright.machines.vise.jaw.loads import JawLoads
from mechwright.machines.vise.jaw.strength import hertz_pressure, jaw_strength
from mechwright.machines.vise.limits import allowed_pressure
from mechwright.machines.vise.workpiece.grip import NOTICEABLE_SLIP
from mechwright.machines.vise.workpiece.loads import Gripping
from mechwright.machines.vise.workpiece.placing import Workpiece
from mechwright.machines.vise.workpiece.plan import JAWS
from mechwright.mechanics.flat_bodies import cross
from mechwright.model.results import Finding, figure

FIRST_YIELD = 1.8  # times the yield strength: the pressure of a line contact at which metal first gives
SHEAR_PLANES = 2
SOLVED = "the grip"


def grip_strength(design: mw.Design, sheet: mw.Worksheet, piece: Workpiece, force: mw.Quantity) -> None:
    """The jaws are checked for the worse of this grip and their rated case."""
    held = Gripping(design, piece)
    sheet.contacts += held.records(piece.grip.contacts)
    sheet.reactions += [*held.records(piece.grip.meetings), *held.stop_records()]
    _holding(held, sheet, force)
    _marking(held, sheet)
    loads = held.jaw_loads
    jaw_strength(design, sheet, piece.body.jaws[0], piece.body.layout.jaw, force, loads)
    _stop_screws(held, sheet, loads, force)
    _guides(held, sheet)


def _holding(held: Gripping, sheet: mw.Worksheet, force: mw.Quantity) -> None:
    grip = held.grip
    bypass = mw.derived(sum(meeting.force.real for meeting in grip.meetings), "N", "where the jaws meet each other")
    title = "Clamping force that passes through the workpiece"
    sheet.result("workpiece.force", title, force.value - bypass.value, "N", "F - Fj", F=force, Fj=bypass)
    friction = mw.parameter(held.piece.parameters.friction, "", "workpiece.friction")
    pressing = mw.derived(sum(contact.pressing for contact in grip.contacts), "N", "the sum over the contacts")
    title = "Force that pulls the workpiece up or down out of the jaws"
    hold = sheet.result("workpiece.hold", title, friction.value * pressing.value, "N", "μ N", μ=friction, N=pressing)
    weight = mw.part_mass(held.part).mass * mw.GRAVITY
    sheet.at_least(hold, weight, "It would drop under its own weight: raise clamp_force, or lower jaw_width.")
    if max(abs(grip.slip), abs(grip.turn)) > NOTICEABLE_SLIP:
        message = (
            f"Friction cannot keep the workpiece where it is put. It slips to workpiece.offset = "
            f"{grip.position.imag:.1f} and workpiece.angle = {grip.angle:.1f}, and is held there."
        )
        sheet.checks.append(mw.Check("workpiece.slip", mw.Status.WARN, None, None, "", message))


def _marking(held: Gripping, sheet: mw.Worksheet) -> None:
    """Hertz's formula holds only for a ridge on a smooth face. Any other contact gets a warning."""
    contacts, leaf = held.grip.contacts, held.design.part(held.piece.body.layout.jaw.levels[-1].name)
    smooth = [contact for contact in contacts if contact.radius and math.isfinite(held.curvature(contact))]
    if smooth:
        trials = [hertz_pressure(leaf, held.ridge_load(one), held.height, one.radius) for one in smooth]
        value, formula, inputs = max(trials, key=lambda trial: trial[0])
        pressure = sheet.result(
            "workpiece.pressure", "Hertz pressure on the workpiece", value, "MPa", formula, **inputs
        )
        limit = FIRST_YIELD * held.part.material.yield_strength
        sheet.at_most(pressure, limit, "The ridges will mark it: lower clamp_force.", warn=True)
    findings = tuple(
        Finding(
            f"{held.path(one.segment)} presses with {figure(one.pressing, 'N')} "
            + ("on a sharp corner" if one.radius else "with its side, not a ridge"),
            (held.path(one.segment), held.piece.instance.path),
            held.piece.pose,
            one.pressing,
        )
        for one in sorted(contacts, key=lambda contact: -contact.pressing)
        if one not in smooth
    )
    if findings:
        message = f"{findings[0].message}, and will dent the workpiece. Change workpiece.offset or workpiece.angle."
        sheet.checks.append(mw.Check("workpiece.corners", mw.Status.WARN, None, None, "", message, findings=findings))


def _stop_screws(held: Gripping, sheet: mw.Worksheet, loads: JawLoads, force: mw.Quantity) -> None:
    """A screw stands in the seat above and below the tongue that pushes on it."""
    for level in held.piece.body.layout.jaw.levels:
        worst = max((load for load in loads.segments if load.level == level.number), key=lambda load: load.stop)
        if not worst.stop:
            continue
        rocker = held.piece.rocker((JAWS[0], "l" * (level.number - 1)))
        screw = held.design.part(rocker.screw.part.name)
        seen = held.design.placed(rocker.screw).moved(held.design.location(rocker.segment).inverse)
        faces = (level.tongue_heights[1] + side * level.tongue_width / 2 for side in (0, -1))
        cut = min((mw.section(seen, cq.Plane((0, 0, z), mw.X, mw.Z)) for z in faces), key=lambda cut: cut.area)
        shear = sheet.result(
            f"jaw.stop_shear_{level.number}",
            f"Shear in the stop screw of {worst.path}",
            worst.stop / (SHEAR_PLANES * cut.area),
            "MPa",
            "F / (2 A)",
            F=mw.derived(worst.stop, "N", SOLVED),
            A=mw.measured(cut.area, "mm²"),
        )
        mw.draw_section(sheet, shear, cut)
        limit = ALLOWED_BOLT_STRESS * screw.material.yield_strength / math.sqrt(3)
        safe = figure(math.floor(force.value * limit / shear.value), "N")
        sheet.at_most(shear, limit, f"Lower clamp_force to {safe}, or change workpiece.angle or workpiece.offset.")


def _guides(held: Gripping, sheet: mw.Worksheet) -> None:
    """A segment-1 at its stop passes a push along the jaws, and a moment about the upright, to the carrier."""
    body, grip = held.piece.body, held.grip
    if not any((jaw, "") in grip.stops for jaw in JAWS):
        return
    carrier, housing = held.design.placed(body.carrier), held.design.placed(body.housing)
    area = min(mw.contact_area(carrier, housing, 2 * body.layout.guide_play, (0, side, 0)) for side in (1, -1))
    front, rear = guide_span(carrier, body)
    loads = grip.loads((JAWS[1], ""))
    push = abs(sum(force.imag for *_, force in loads))
    moment = abs(float(sum(cross(point - (front + rear) / 2, force) for _, point, force in loads)))
    pressure = sheet.result(
        "guide.side_pressure",
        "Edge pressure on the sides of the T-guides",
        push / area + 6 * moment / (area * (rear - front)),
        "MPa",
        "F / A + 6 M / (A L)",
        F=mw.derived(push, "N", SOLVED),
        M=mw.derived(moment, "N·mm", SOLVED),
        A=mw.measured(area, "mm²"),
        L=mw.measured(rear - front, "mm"),
    )
    limit = allowed_pressure(held.design.part(body.carrier.part.name), ALLOWED_GUIDE_PRESSURE)
    sheet.at_most(pressure, limit, "Lower clamp_force, or bring workpiece.offset nearer to zero.")
