"""The tension screw, its thrust cup, the bevel gears and the knob, turned against the springs' greatest force."""

import math

import mechwright as mw
from mechwright.elements.bevel_gears import bevel_root_stress
from mechwright.machines.chair.tension.placing import Unit
from mechwright.measure.bevel import measure_bevel

ALLOWED_CORE_STRESS = 120.0  # MPa
ALLOWED_CUP_PRESSURE = 60.0  # MPa, on greased bronze that is turned by hand
ALLOWED_TOOTH_STRESS = 200.0  # MPa
ALLOWED_KNOB_TORQUE = 4000.0  # N·mm
UNLOAD = "Reduce tension.preload or tension.spring.wire."


def check_drive(design: mw.Design, sheet: mw.Worksheet, unit: Unit, force: mw.Quantity, friction: mw.Quantity) -> None:
    preload = design.joint("preload").max
    sizes = mw.measure_screw(design, unit.screw, unit.nut, [{"preload": 0}, {"preload": preload}])
    area = _thrust_area(design, unit)
    radius = mw.measured(math.sqrt(area.value / math.pi) / 2, "mm")  # of a pivot that has worn in
    screw, nut = design.part(unit.screw), design.part(unit.nut)
    torque = mw.strength.screw_torque(
        sheet, "screw", sizes, force, friction=friction, seat_friction=friction, seat_radius=radius
    ).quantity
    mw.strength.self_locking(
        sheet, "screw", remedy="Choose a tension.thread with less lead for its diameter, such as Tr16x2."
    )
    core = mw.strength.Handbook(ALLOWED_CORE_STRESS, "C45", "the core of a power screw")
    mw.strength.screw(
        sheet, "screw", "the screw", screw, force, torque, sizes, safety=core, remedy="Enlarge tension.thread."
    )
    remedy = "Lengthen tension.nut_length, or enlarge tension.thread."
    mw.strength.nut_pressure(
        sheet,
        "screw.flank_pressure",
        "Pressure on the nut's flanks",
        [screw, nut],
        force,
        sizes,
        length_id="nut.least_length",
        remedy=remedy,
    )
    pressure = sheet.result(
        "screw.thrust_pressure", "Pressure in the thrust cup", force.value / area.value, "MPa", "F / A", F=force, A=area
    )
    sheet.at_most(pressure, ALLOWED_CUP_PRESSURE, UNLOAD)

    wheel, pinion = (design.part(gear.part.name).solid for gear in (unit.wheel, unit.pinion))
    teeth = {"z1": mw.measured(measure_bevel(pinion).count), "z2": mw.measured(measure_bevel(wheel).count)}
    ratio = teeth["z2"].value / teeth["z1"].value
    knob = sheet.result(
        "knob.torque", "Torque at the knob", torque.value / ratio, "N·mm", "T z1 / z2", T=torque, **teeth
    )
    sheet.at_most(knob, ALLOWED_KNOB_TORQUE, f"{UNLOAD} Grease that lowers tension.friction also helps.")
    sheet.result(
        "knob.turns",
        "Turns of the knob from no preload to full",
        preload / sizes.lead.value * ratio,
        "",
        "p z2 / (Ph z1)",
        p=mw.parameter(preload, "mm"),
        Ph=sizes.lead,
        **teeth,
    )
    stress = bevel_root_stress(sheet, "knob.tooth_stress", "Root stress in the bevel pinion", pinion, knob.quantity)
    sheet.at_most(stress, ALLOWED_TOOTH_STRESS, UNLOAD)


def _thrust_area(design: mw.Design, unit: Unit) -> mw.Quantity:
    """The flat end of the screw's journal."""
    flats = [face for face in design.part(unit.screw.part.name).solid.Faces() if face.geomType() == "PLANE"]
    if not flats:
        raise mw.MeasureError(f"{unit.screw.path} has no flat end")
    return mw.measured(min(flats, key=lambda face: face.Center().z).Area(), "mm²")
