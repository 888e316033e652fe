"""What a grip does to the workpiece, to the stop screws and to the guides."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.body.assembly import Body
from mechwright.machines.vise.body.strength import guide_pressure, guide_span
from mechwright.machines.vise.jaw.rocker import Jaw, Rocker
from mechwright.machines.vise.jaw.strength import SegmentLoad, jaw_strength
from mechwright.machines.vise.limits import BOLT_STRESS
from mechwright.machines.vise.workpiece.assembly import Workpiece
from mechwright.machines.vise.workpiece.grip import NOTICEABLE_SLIP
from mechwright.machines.vise.workpiece.loads import Gripping
from mechwright.mechanics.flat_bodies import cross
from mechwright.model.results import Finding, figure

FIRST_YIELD = mw.strength.of_yield(1.8)  # the pressure of a line contact at which metal first gives
SOLVED = "the grip"


def grip_strength(
    design: mw.Design, sheet: mw.Worksheet, piece: Workpiece, body: Body, jaws: list[Jaw], force: mw.Quantity
) -> None:
    """The jaws are checked for the worse of this grip and their rated case."""
    held, grip = Gripping(design, piece), piece.grip
    rockers = [rocker for way, rocker in jaws[0].items() if "r" not in way]
    sheet.contacts += map(held.record, grip.contacts)
    sheet.reactions += [*map(held.record, grip.meetings), *map(held.stop_record, grip.stops)]
    _holding(sheet, piece, force)
    _marking(sheet, held, rockers[-1].segment.part)
    on_ridges = [held.ridge_load(one) for one in grip.contacts if one.radius]
    on_ridges += [held.ridge_load(one) for one in grip.meetings if one.radius or one.other_radius]
    on_segments = [held.segment_load(segment) for segment in grip.swings]
    jaw_strength(design, sheet, jaws, force, on_ridges, on_segments)
    for rocker in rockers:
        if stopped := [load for load in on_segments if load.level == rocker.level.number and load.stop]:
            _stop_screw(held.design, sheet, rocker, max(stopped, key=lambda load: load.stop), force)
    if any(not way for _, way in grip.stops):
        _guides(sheet, held, body)


def _holding(sheet: mw.Worksheet, piece: Workpiece, force: mw.Quantity) -> None:
    grip = piece.grip
    bypass = mw.derived(sum(meeting.force.real for meeting in grip.meetings), "N", "where the jaws meet each other")
    sheet.formula(
        "workpiece.force", "Clamping force that passes through the workpiece", "N", "F − Fj", F=force, Fj=bypass
    )
    friction = mw.parameter(piece.friction, "", "workpiece.friction")
    pressing = mw.derived(sum(contact.pressing for contact in grip.contacts), "N", "the sum over the contacts")
    title = "Force that pulls the workpiece up or down out of the jaws"
    hold = sheet.formula("workpiece.hold", title, "N", "μ N", μ=friction, N=pressing)
    weight = mw.derived(mw.part_mass(piece.instance.part).mass * mw.GRAVITY, "N", "the workpiece's weight")
    sheet.at_least(hold, weight, "It would drop under its own weight: raise clamp_force, or lower jaw_width.")
    if max(abs(grip.slip), abs(grip.turn)) > NOTICEABLE_SLIP:
        message = (
            f"Friction cannot keep the workpiece where it is put. It slips to workpiece.offset = "
            f"{grip.position.imag:.1f} and workpiece.angle = {grip.angle:.1f}, and is held there."
        )
        sheet.checks.append(mw.Check("workpiece.slip", mw.Status.WARN, None, None, "", message))


def _marking(sheet: mw.Worksheet, held: Gripping, leaf: mw.Part) -> None:
    """Hertz's formula holds only for a ridge on a smooth face. Any other contact gets a warning."""
    contacts, piece = held.grip.contacts, held.piece.instance
    smooth = [contact for contact in contacts if contact.radius and math.isfinite(held.curvature(contact))]
    for trial, contact in mw.strength.worst_of(sheet, smooth) if smooth else ():
        load = held.ridge_load(contact)
        mw.strength.hertz_pressure(
            trial,
            "workpiece.pressure",
            "Hertz pressure on the workpiece",
            piece.part,
            load.force,
            mw.measured(contact.radius, "mm"),
            mw.measured(load.height, "mm"),
            curvature=load.curvature,
            against=leaf.material,
            safety=FIRST_YIELD,
            remedy="The ridges will mark it: lower clamp_force.",
            warn=True,
        )
    findings = []
    for contact in sorted((one for one in contacts if one not in smooth), key=lambda one: -one.pressing):
        path = held.rockers[contact.segment].segment.path
        how = "on a sharp corner" if contact.radius else "with its side, not a ridge"
        message = f"{path} presses with {figure(contact.pressing, 'N')} {how}"
        findings.append(Finding(message, (path, piece.path), held.piece.pose, contact.pressing))
    if findings:
        message = f"{findings[0].message}, and will dent the workpiece. Change workpiece.offset or workpiece.angle."
        sheet.checks.append(
            mw.Check("workpiece.corners", mw.Status.WARN, None, None, "", message, findings=(*findings,))
        )


def _stop_screw(design: mw.Design, sheet: mw.Worksheet, rocker: Rocker, load: SegmentLoad, force: mw.Quantity) -> None:
    """A screw stands in the seat above and below the tongue that pushes on it."""
    level, screw = rocker.level, rocker.screw.part
    seen = screw.solid.moved(rocker.screw.seen_from(rocker.segment, design.pose))
    faces = (level.tongue_heights[1], level.tongue_heights[1] - level.tongue_width / 2)
    cut = min((mw.section(seen, cq.Plane((0, 0, z), mw.X, mw.Z)) for z in faces), key=lambda cut: cut.area)
    strength = 2 * cut.area * mw.strength.allowed_stress(screw, BOLT_STRESS, shear=True).value
    safe = figure(math.floor(force.value * strength / load.stop), "N")
    remedy = f"Lower clamp_force to {safe}, or change workpiece.angle or workpiece.offset."
    id, title = f"jaw.stop_shear_{level.number}", f"Shear in the stop screw of {load.name}"
    push = mw.derived(load.stop, "N", SOLVED)
    mw.strength.shear(sheet, id, title, screw, push, cut, planes=2, safety=BOLT_STRESS, remedy=remedy)


def _guides(sheet: mw.Worksheet, held: Gripping, body: Body) -> None:
    """A segment-1 at its stop passes a push along the jaws, and a moment about the upright, to the carrier."""
    loads, middle = held.grip.loads(("moving", "")), sum(guide_span(held.design, body)) / 2
    push = mw.derived(sum(force.imag for *_, force in loads), "N", SOLVED)
    moment = mw.derived(sum(float(cross(point - middle, force)) for _, point, force in loads), "N·mm", SOLVED)
    title = "Edge pressure on the sides of the T-guides"
    remedy = "Lower clamp_force, or bring workpiece.offset nearer to zero."
    guide_pressure(held.design, sheet, "guide.side_pressure", title, body, mw.Y, moment, remedy, push)
