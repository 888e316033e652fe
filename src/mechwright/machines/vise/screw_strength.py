"""The spindle and the path of its pull: nut, thread, shank, shoulder and thrust seat; and its pins."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.body import OPENING, Body
from mechwright.machines.vise.limits import allowed_stress
from mechwright.machines.vise.selection import LEAST_STATIC_SAFETY
from mechwright.mechanics.screw import combined_stress

GUIDE_FRICTION = 0.2
SHEAR_PLANES = 2
LARGER_THREAD = "Choose a larger screw.thread, or lower clamp_force."


def screw_strength(
    design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity, friction: mw.Quantity
) -> None:
    choice = body.layout.screw
    ends = design.joint(OPENING).ends()
    sizes = mw.measure_screw(design, body.spindle, body.nut, ends, None if body.helical else choice.thread)
    seat_friction = (mw.catalogue if "screw.thrust_friction" in design.chosen else mw.parameter)(choice.thrust_friction)
    radius = mw.rubbing_radius(design.part(body.thrust.part.name).solid)

    spindle, nut = design.part(body.spindle), design.part(body.nut)
    torque = mw.strength.screw_torque(
        sheet, "screw", sizes, force, friction=friction, seat_friction=seat_friction, seat_radius=radius
    ).quantity
    mw.strength.self_locking(
        sheet, "screw", remedy="The jaw would open by itself. Choose a screw.thread of finer pitch or greater diameter."
    )
    mw.strength.screw(sheet, "screw", "the screw", spindle, force, torque, sizes, remedy=LARGER_THREAD)
    remedy = "Raise screw.nut_length, or choose a larger screw.thread."
    mw.strength.nut_pressure(
        sheet,
        "nut.flank_pressure",
        "Pressure on the nut's flanks",
        [spindle, nut],
        force,
        sizes,
        length_id="nut.least_length",
        remedy=remedy,
    )
    _shank(design, sheet, body, force, torque)
    _ring_pin(design, sheet, body, force, shoulder_bears=_shoulder(design, sheet, body, force))
    if choice.bearing:
        _bearing(sheet, force, mw.catalogue(choice.bearing.static_rating, "N"))
    if body.collar_pin:
        _collar_pin(design, sheet, body, body.collar_pin)


def _shank(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity, torque: mw.Quantity) -> None:
    """The ring's pin goes through the shank where that carries the whole pull."""
    pin_x = mw.bounds(design.placed(body.pin)).centre[0]
    drilled = mw.section(design.placed(body.spindle), cq.Plane((pin_x, 0, 0), mw.Y, mw.X))
    modulus = drilled.polar_moment / (body.layout.spindle.shank_diameter / 2)
    stress = sheet.result(
        "screw.shank_stress",
        "Combined stress in the spindle at the ring's pin hole",
        combined_stress(force.value / drilled.area, torque.value / modulus),
        "MPa",
        "sqrt((F / A)² + 3 (T / Wp)²)",
        F=force,
        A=mw.measured(drilled.area, "mm²"),
        T=torque,
        Wp=mw.measured(modulus, "mm³"),
    )
    mw.draw_section(sheet, stress, drilled)
    sheet.at_most(stress, allowed_stress(design.part(body.spindle.part.name)), LARGER_THREAD)


def _shoulder(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity) -> bool:
    """Whether the shoulder bears at all."""
    area = mw.contact_area(design.placed(body.collar), design.placed(body.spindle), direction=(-1, 0, 0))
    title = "Area over which the spindle's shoulder bears"
    bearing = sheet.result("shoulder.area", title, area, "mm²", "A", A=mw.measured(area, "mm²"))
    sheet.at_least(bearing, force.value / allowed_stress(design.part(body.spindle.part.name)), LARGER_THREAD)
    if area:
        pressure = force.value / area
        sheet.result(
            "shoulder.pressure", "Pressure on the shoulder", pressure, "MPa", "F / A", F=force, A=bearing.quantity
        )
    return area > 0


def _ring_pin(design: mw.Design, sheet: mw.Worksheet, body: Body, force: mw.Quantity, *, shoulder_bears: bool) -> None:
    """With the shoulder in place the pin only pushes the slide open."""
    cut = _pin_section(design, body.pin)
    area = mw.measured(cut.area, "mm²")
    sheet.result(
        "pin.shear_at_clamp_force",
        "Shear in the ring's pin if it carried the clamping force",
        force.value / (SHEAR_PLANES * area.value),
        "MPa",
        "F / (2 A)",
        F=force,
        A=area,
    )
    mass = mw.mass_of(design, body.slide).mass
    drag = sheet.result(
        "guide.drag",
        "Force that slides the unloaded carrier",
        GUIDE_FRICTION * mass * mw.GRAVITY,
        "N",
        "μ m g",
        μ=mw.catalogue(GUIDE_FRICTION),
        m=mw.measured(mass, "kg"),
        g=mw.catalogue(mw.GRAVITY, "m/s²"),
    )
    load = drag.quantity if shoulder_bears else force
    value = load.value / (SHEAR_PLANES * area.value)
    shear = sheet.result("pin.shear", "Shear in the ring's pin", value, "MPa", "F / (2 A)", F=load, A=area)
    remedy = "Lower jaw_width or jaw_height." if shoulder_bears else "The shoulder must carry the clamping force."
    mw.draw_section(sheet, shear, cut)
    sheet.at_most(shear, _allowed_shear(body.pin.part), remedy)


def _bearing(sheet: mw.Worksheet, force: mw.Quantity, rating: mw.Quantity) -> None:
    """The full load comes only in the last part of a turn, so the static rating governs."""
    title = "Static safety of the thrust bearing"
    safety = sheet.result("bearing.static_safety", title, rating.value / force.value, "", "C0 / F", C0=rating, F=force)
    sheet.at_least(safety, LEAST_STATIC_SAFETY, "Choose a larger screw.bearing, or lower clamp_force.")


def _collar_pin(design: mw.Design, sheet: mw.Worksheet, body: Body, pin: mw.Instance) -> None:
    """It turns a plain collar against the wall's friction, as if the shoulder gave no help."""
    torque, cut = sheet.results["screw.collar_torque"].quantity, _pin_section(design, pin)
    area = mw.measured(cut.area, "mm²")
    faces = mw.coaxial_cylinders(design.part(body.collar.part.name).solid)
    skirt = max(face.diameter for face in faces if face.hole)
    shear = sheet.result(
        "collar.pin_shear",
        "Shear in the plain collar's pin",
        torque.value / (skirt * area.value),
        "MPa",
        "T / (d A)",
        T=torque,
        d=mw.measured(skirt, "mm"),
        A=area,
    )
    mw.draw_section(sheet, shear, cut)
    sheet.at_most(shear, _allowed_shear(pin.part), "Use a ball screw.bearing, or lower clamp_force.")


def _pin_section(design: mw.Design, pin: mw.Instance) -> mw.Section:
    solid = design.part(pin.part.name).solid
    return mw.section(solid, cq.Plane((0, 0, mw.bounds(solid).centre[2]), mw.X, mw.Z))


def _allowed_shear(part: mw.Part) -> float:
    return allowed_stress(part) / math.sqrt(3)
