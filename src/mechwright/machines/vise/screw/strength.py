"""The spindle and the path of its pull: nut, thread, shank, shoulder and thrust seat; and its pins."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.body.dimensions import TO_NOSE
from mechwright.machines.vise.limits import PART_STRESS
from mechwright.machines.vise.parameters import ScrewParameters
from mechwright.machines.vise.selection import ScrewChoice

GUIDE_FRICTION = mw.assumed(0.2, "", "steel on steel, with old grease")
LARGER_THREAD = "Choose a larger screw.thread, or lower clamp_force."


def thread(
    design: mw.Design,
    sheet: mw.Worksheet,
    mesh: mw.ScrewMesh,
    thrust: mw.Instance,
    force: mw.Quantity,
    wanted: ScrewParameters,
    choice: ScrewChoice,
) -> None:
    """`thrust` is the bearing, or the plain collar."""
    sizes = mesh.sizes(design)
    spindle = design.part(mesh.screw)
    nut = design.part(mesh.nut)
    friction = mw.parameter(wanted.friction, "", "screw.friction")
    seat = mw.parameter(choice.thrust_friction, "", "screw.thrust_friction")
    if wanted.thrust_friction == "auto":
        seat = mw.assumed(seat.value, "", "a thrust ball bearing" if choice.bearing else "a steel collar that rubs")
    radius = mw.rubbing_radius(thrust.part.solid)
    torque = mw.strength.screw_torque(
        sheet, "screw", sizes, force, friction=friction, seat_friction=seat, seat_radius=radius
    )
    remedy = "The jaw would open by itself. Choose a screw.thread of finer pitch or greater diameter."
    mw.strength.self_locking(sheet, "screw", remedy=remedy)
    mw.strength.screw(sheet, "screw", "the screw", spindle, force, torque, sizes, remedy=LARGER_THREAD)
    title = "Pressure on the nut's flanks"
    remedy = "Raise screw.nut_length, or choose a larger screw.thread."
    mw.strength.nut_pressure(
        sheet, "nut.flank_pressure", title, [spindle, nut], force, sizes, length_id="nut.least_length", remedy=remedy
    )


def shank(
    design: mw.Design, sheet: mw.Worksheet, spindle: mw.Instance, pin: mw.Instance, diameter: float, force: mw.Quantity
) -> None:
    """The ring's pin goes through the shank where that carries the whole pull."""
    pin_x = mw.bounds(design.placed(pin)).centre[0]
    drilled = mw.section(design.placed(spindle), cq.Plane((pin_x, 0, 0), mw.Y, mw.X))
    mw.strength.shaft(
        sheet,
        "screw.shank_stress",
        "Combined stress in the spindle at the ring's pin hole",
        spindle.part,
        sheet.results["screw.torque"],
        drilled,
        axial=force,
        modulus=mw.measured(drilled.polar_moment / (diameter / 2), "mm³"),
        safety=PART_STRESS,
        remedy=LARGER_THREAD,
    )


def shoulder(
    design: mw.Design, sheet: mw.Worksheet, spindle: mw.Instance, collar: mw.Instance, force: mw.Quantity
) -> None:
    touching = mw.contact_area(design.placed(collar), design.placed(spindle), direction=TO_NOSE)
    area = sheet.measured("shoulder.area", "Area over which the spindle's shoulder bears", touching, "mm²")
    allowed = mw.strength.allowed_stress([spindle.part, collar.part], PART_STRESS)
    sheet.at_least(area, mw.evaluate("mm²", "F / σa", F=force, σa=allowed), LARGER_THREAD)
    if touching:
        sheet.formula("shoulder.pressure", "Pressure on the shoulder", "MPa", "F / A", F=force, A=area)


def ring_pin(design: mw.Design, sheet: mw.Worksheet, pin: mw.Instance, slide: mw.Group, force: mw.Quantity) -> None:
    """With the shoulder in place the pin only pushes the slide open."""
    cut, title = _middle(pin), "Shear in the ring's pin"
    unaided, area = f"{title} if it carried the clamping force", mw.measured(cut.area, "mm²")
    sheet.formula("pin.shear_at_clamp_force", unaided, "MPa", "F / (2 A)", F=force, A=area)
    mass = mw.measured(mw.mass_of(design, slide).mass, "kg")
    gravity = mw.catalogue(mw.GRAVITY, "m/s²")
    drag = sheet.formula(
        "guide.drag", "Force that slides the unloaded carrier", "N", "μ m g", μ=GUIDE_FRICTION, m=mass, g=gravity
    )
    load, remedy = drag.quantity, "Lower jaw_width or jaw_height."
    if not sheet.results["shoulder.area"].value:
        load, remedy = force, "The shoulder must carry the clamping force."
    mw.strength.shear(sheet, "pin.shear", title, pin.part, load, cut, planes=2, safety=PART_STRESS, remedy=remedy)


def bearing(design: mw.Design, sheet: mw.Worksheet, thrust: mw.Instance, force: mw.Quantity) -> None:
    """The full load comes only in the last part of a turn, so the static rating governs."""
    rating = mw.catalogue(mw.bearing(thrust.part.name.removeprefix("bearing-")).static_rating, "N", thrust.part.name)
    title = "Static safety of the thrust bearing"
    remedy = "Choose a larger screw.bearing, or lower clamp_force."
    mw.strength.bearing_static(sheet, "bearing.static_safety", title, thrust.part, force, rating, remedy=remedy)


def collar_pin(design: mw.Design, sheet: mw.Worksheet, pin: mw.Instance, collar: mw.Instance) -> None:
    """It turns a plain collar against the wall's friction, as if the shoulder gave no help."""
    skirt = max(face.diameter for face in mw.coaxial_cylinders(collar.part.solid) if face.hole)
    load = mw.evaluate("N", "T / d", T=sheet.results["screw.collar_torque"], d=mw.measured(skirt, "mm"))
    title = "Shear in the plain collar's pin"
    remedy = "Use a ball screw.bearing, or lower clamp_force."
    mw.strength.shear(sheet, "collar.pin_shear", title, pin.part, load, _middle(pin), safety=PART_STRESS, remedy=remedy)


def _middle(pin: mw.Instance) -> mw.Section:
    return mw.section(pin.part.solid, cq.Plane((0, 0, mw.bounds(pin.part.solid).centre[2]), mw.X, mw.Z))
