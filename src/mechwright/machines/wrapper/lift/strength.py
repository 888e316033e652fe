"""The screws, their nuts and their gear motors, under the heavier slide."""

import math

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.wrapper.lift import sizing
from mechwright.machines.wrapper.lift.assembly import LiftRig, ScrewDrive
from mechwright.machines.wrapper.mast.dimensions import THRUST_BEARING
from mechwright.machines.wrapper.parameters import WrapperParameters

ALLOWED_SHARE = 0.13  # of the tensile strength, for a power screw under a pulsating load
BUCKLING_SAFETY, STATIC_SAFETY = 2.6, 2.0
FLANK_PRESSURE, KEY_PRESSURE = 5.0, 100.0  # MPa: steel on bronze that runs all day, and a key in a steel hub
LARGER_THREAD = "Choose a larger screw.thread."
STRONGER_MOTOR = 'Choose a stronger lift.gear_motor, or "auto".'


def check_lift(
    rig: LiftRig, parameters: WrapperParameters, design: mw.Design, sheet: mw.Worksheet, force: mw.Quantity
) -> None:
    """Both drives share their parts, so the one with the least of its nut on the thread stands for both."""
    drive, sizes = min(
        ((drive, _sizes(design, drive)) for drive in rig.drives), key=lambda x: x[1].engaged_length.value
    )
    screw, nut = design.part(drive.screw), design.part(drive.slide.nut)
    # The thrust bearing's loss is in the efficiency that the gear motor is sized with.
    radius = mw.rubbing_radius(design.part(drive.thrust_bearing.part.name).solid)
    friction = mw.parameter(parameters.screw.friction)
    torque = mw.strength.screw_torque(
        sheet, "screw", sizes, force, friction=friction, seat_friction=mw.derived(0), seat_radius=radius
    )
    mw.strength.self_locking(
        sheet, "screw", remedy="Choose a screw.thread of smaller lead, or the slides will run down."
    )
    mw.strength.screw(
        sheet,
        "screw",
        "the screw",
        screw,
        force,
        torque,
        sizes,
        safety=mw.strength.of_tensile(ALLOWED_SHARE),
        remedy=LARGER_THREAD,
    )
    running = mw.strength.Handbook(FLANK_PRESSURE, "CuSn12", "a nut that runs all day", sliding=True)
    mw.strength.nut_pressure(
        sheet,
        "nut.flank_pressure",
        "Pressure on the nut's flanks",
        [screw, nut],
        force,
        sizes,
        length_id="nut.least_length",
        safety=running,
        remedy=LARGER_THREAD,
    )
    _check_span(rig, design, sheet, sizes)
    _check_gear_motor(rig, sheet, torque)
    _check_key_and_bearing(rig, design, sheet, force)
    _check_overlap(rig, parameters, sheet, sizes)


def _sizes(design: mw.Design, drive: ScrewDrive) -> mw.strength.ScrewSizes:
    lowest_film, highest_press = design.joint("carriage").min, design.joint("press").max
    poses = [{"carriage": lowest_film, "press": highest_press, **end} for end in design.joint(drive.joint).ends()]
    return mw.measure_screw(design, drive.screw, drive.slide.nut, poses)


def _check_span(rig: LiftRig, design: mw.Design, sheet: mw.Worksheet, sizes: mw.strength.ScrewSizes) -> None:
    """Buckling and whirl, with pinned ends and no help from the nut."""
    screw = design.part(rig.press.screw.part.name)
    core, modulus = sizes.tension_diameter, mw.catalogue(screw.material.youngs_modulus, "MPa")
    span = max(
        mw.bounds(design.placed(drive.top_bearing)).low[2] - mw.bounds(design.placed(drive.thrust_bearing)).high[2]
        for drive in rig.drives
    )
    title = "Length of the screw between its bearings"
    length = sheet.result("screw.free_length", title, span, "mm", "L", L=mw.measured(span, "mm")).quantity
    slenderness = sheet.result(
        "screw.slenderness", "Slenderness of the screw", 4 * span / core.value, "", "4 L / d3", L=length, d3=core
    )
    stress = sheet.results["screw.axial_stress"]
    buckling = sheet.result(
        "screw.buckling",
        "Safety of the screw against buckling",
        math.pi**2 * modulus.value / slenderness.value**2 / stress.value,
        "",
        "π² E / (λ² σ)",
        E=modulus,
        λ=slenderness.quantity,
        σ=stress.quantity,
    )
    sheet.at_least(buckling, BUCKLING_SAFETY, "Choose a larger screw.thread, or lower load.height.")

    cut = mw.section(screw.solid, cq.Plane((0, 0, mw.bounds(screw.solid).centre[2]), (1, 0, 0), (0, 0, 1)))
    critical = sheet.result(
        "screw.critical_speed",
        "Speed at which the screw whirls",
        sizing.critical_speed(screw.material, core.value, cut.area, span),
        "rpm",
        "(30 π / L²) sqrt(E π d3⁴ / (64 ρ A))",
        L=length,
        E=modulus,
        d3=core,
        ρ=mw.catalogue(screw.material.density, "kg/m³"),
        A=mw.measured(cut.area, "mm²"),
    )
    mw.draw_section(sheet, critical, cut)
    title = f"Speed of the screws, against {sizing.WHIRL_SHARE:.0%} of their critical speed"
    speed = sheet.result("screw.whirl", title, rig.motor.speed, "rpm", "n", n=mw.catalogue(rig.motor.speed, "rpm"))
    remedy = 'Choose a slower lift.gear_motor, or "auto"; or a larger screw.thread.'
    sheet.at_most(speed, sizing.WHIRL_SHARE * critical.value, remedy)


def _check_gear_motor(rig: LiftRig, sheet: mw.Worksheet, screw_torque: mw.Result) -> None:
    motor = rig.motor
    torque = sheet.result(
        "lift.torque",
        "Torque that a screw needs of its gear motor",
        sizing.SERVICE_FACTOR * screw_torque.value / sizing.BEARING_EFFICIENCY / 1000,
        "N·m",
        "k T / ηb",
        k=mw.catalogue(sizing.SERVICE_FACTOR),
        T=screw_torque.quantity,
        ηb=mw.catalogue(sizing.BEARING_EFFICIENCY),
    )
    sheet.at_most(torque, motor.rated_torque / 1000, STRONGER_MOTOR)
    power = sheet.result(
        "lift.power",
        "Power that a screw needs of its gear motor",
        torque.value * motor.speed * math.tau / 60,
        "W",
        "T ω",
        T=torque.quantity,
        ω=mw.catalogue(motor.speed, "rpm"),
    )
    sheet.at_most(power, motor.power, STRONGER_MOTOR)


def _check_key_and_bearing(rig: LiftRig, design: mw.Design, sheet: mw.Worksheet, force: mw.Quantity) -> None:
    length, width, height = mw.bounds(design.part(rig.press.key.part.name).solid).size
    floor = float(np.hypot(*design.node(rig.press.key).at.toTuple()[0][:2]))
    radius = rig.motor.shaft_diameter / 2
    pressure = sheet.result(
        "lift.key_pressure",
        "Pressure on a screw's key at the gear motor's rated torque",
        rig.motor.rated_torque / (radius * (floor + height - radius) * (length - width)),
        "MPa",
        "T / (r h l)",
        T=mw.catalogue(rig.motor.rated_torque, "N·mm"),
        r=mw.catalogue(radius, "mm"),
        h=mw.measured(floor + height - radius, "mm"),
        l=mw.measured(length - width, "mm"),
    )
    sheet.at_most(pressure, KEY_PRESSURE, "Choose a weaker lift.gear_motor.")
    rating = mw.catalogue(mw.bearing(THRUST_BEARING).static_rating, "N")
    title = "Static safety of a screw's thrust bearing"
    safety = sheet.result("lift.bearing_safety", title, rating.value / force.value, "", "C0 / F", C0=rating, F=force)
    sheet.at_least(safety, STATIC_SAFETY, "Lighten the slides.")


def _check_overlap(
    rig: LiftRig, parameters: WrapperParameters, sheet: mw.Worksheet, sizes: mw.strength.ScrewSizes
) -> None:
    rise = rig.motor.speed * sizes.lead.value
    speed = sheet.result(
        "lift.speed",
        "Speed of a slide",
        rise / 1000,
        "m/min",
        "n Ph",
        n=mw.catalogue(rig.motor.speed, "rpm"),
        Ph=sizes.lead,
    )
    overlap = sheet.result(
        "film.overlap",
        "Overlap of the film from turn to turn",
        sizing.overlap(rise / parameters.table.speed, parameters.film.width),
        "%",
        "100 (1 − v / (n b))",
        v=speed.quantity,
        n=mw.parameter(parameters.table.speed, "rpm"),
        b=mw.parameter(parameters.film.width, "mm"),
    )
    sheet.at_least(overlap, sizing.LEAST_OVERLAP, "Raise table.speed, or choose a slower lift.gear_motor.")
