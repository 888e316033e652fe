"""The screws, their nuts and their gear motors, under the heavier slide or the press's push."""

from typing import NamedTuple

import cadquery as cq

import mechwright as mw
from mechwright.machines.wrapper.lift import sizing
from mechwright.machines.wrapper.mast.dimensions import THRUST_BEARING
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.machines.wrapper.turntable.strength import GRAVITY
from mechwright.standards.gear_motors import GearMotor

CORE_SAFETY = mw.strength.of_tensile(0.13)  # for a power screw under a pulsating load
FLANK_SAFETY = mw.strength.Handbook(5, "CuSn12", "a nut that runs all day", sliding=True)
KEY_SAFETY = mw.strength.of_yield(0.9, cap=mw.assumed(100, "MPa", "a key in a steel hub that reverses"))
BUCKLING_SAFETY = 2.6
LARGER = "Choose a larger screw.thread."
STRONGER = 'Choose a stronger lift.gear_motor, or "auto".'


class ScrewDrive(NamedTuple):
    """`slide` holds all that the screw lifts."""

    slide: mw.Group
    mesh: mw.ScrewMesh
    key: mw.Keyed
    thrust_bearing: mw.Instance
    top_bearing: mw.Instance


def check_lift(
    design: mw.Design, sheet: mw.Worksheet, given: WrapperParameters, motor: GearMotor, drives: list[ScrewDrive]
) -> None:
    """Both drives share their parts, so the one with the least of its nut on the thread stands for both."""
    push, title = sheet.results["spring.force"], "Mass of the {} slide with all that it carries"
    press, carriage = (
        sheet.measured(f"{slide.name}.mass", title.format(slide.name), mw.mass_of(design, slide).mass, "kg")
        for slide, *_ in drives
    )
    title, formula = "Axial force that each screw is rated for", "max(F0, Fs, g mc, g mp)"
    force = sheet.formula(
        "screw.force", title, "N", formula, F0=sizing.LEAST_FORCE, Fs=push, g=GRAVITY, mc=carriage, mp=press
    )
    sizes = min((drive.mesh.sizes(design) for drive in drives), key=lambda each: each.engaged_length.value)
    screw = design.part("lift-screw")
    nut = design.part("lift-nut")
    thrust = drives[0].thrust_bearing.part

    friction, radius = mw.parameter(given.screw.friction), mw.rubbing_radius(thrust.solid)
    rolling = mw.derived(0, "", "the thrust bearing's loss is in lift.torque")
    torque = mw.strength.screw_torque(
        sheet, "screw", sizes, force, friction=friction, seat_friction=rolling, seat_radius=radius
    )
    remedy = "Choose a screw.thread of smaller lead, or the slides will run down."
    mw.strength.self_locking(sheet, "screw", remedy=remedy)
    mw.strength.screw(sheet, "screw", "the screw", screw, force, torque, sizes, safety=CORE_SAFETY, remedy=LARGER)
    mw.strength.nut_pressure(
        sheet,
        "nut.flank_pressure",
        "Pressure on the nut's flanks",
        [screw, nut],
        force,
        sizes,
        length_id="nut.least_length",
        safety=FLANK_SAFETY,
        remedy=LARGER,
    )
    speed = mw.catalogue(motor.speed, "rpm", motor.name)
    _check_span(design, sheet, drives, sizes.tension_diameter, speed)
    _check_gear_motor(design, sheet, motor, drives[0].key, speed)
    title = "Static safety of a screw's thrust bearing"
    rating = mw.catalogue(THRUST_BEARING.static_rating, "N")
    mw.strength.bearing_static(sheet, "lift.bearing_safety", title, thrust, force, rating, remedy="Lighten the slides.")

    rise = sheet.formula("lift.speed", "Speed of a slide", "m/min", "n Ph", n=speed, Ph=sizes.lead)
    turns, width = mw.parameter(given.table.speed, "rpm"), mw.parameter(given.film.width, "mm")
    title = "Overlap of the film from turn to turn"
    overlap = sheet.formula("film.overlap", title, "%", "1 − v / (n b)", v=rise, n=turns, b=width)
    sheet.at_least(overlap, sizing.LEAST_OVERLAP, "Raise table.speed, or choose a slower lift.gear_motor.")


def _check_span(
    design: mw.Design, sheet: mw.Worksheet, drives: list[ScrewDrive], core: mw.Quantity, speed: mw.Quantity
) -> None:
    """Buckling and whirl, with pinned ends and no help from the nut."""
    screw, force = design.part("lift-screw"), sheet.results["screw.force"]
    span = max(
        mw.bounds(design.placed(drive.top_bearing)).low[2] - mw.bounds(design.placed(drive.thrust_bearing)).high[2]
        for drive in drives
    )
    length = sheet.measured("screw.free_length", "Length of the screw between its bearings", span, "mm")
    sheet.formula("screw.slenderness", "Slenderness of the screw", "", "4 L / d3", L=length, d3=core)
    title = "Safety of the screw against buckling"
    remedy = "Choose a larger screw.thread, or lower load.height."
    mw.strength.buckling(
        sheet, "screw.buckling", title, screw, force, core, length, safety=BUCKLING_SAFETY, remedy=remedy
    )

    cut = mw.section(screw.solid, cq.Plane((0, 0, mw.bounds(screw.solid).centre[2]), mw.X, mw.Z))
    title = "Speed at which the screw whirls"
    inputs = sizing.whirl_inputs(screw.material, core.value, cut.area, span)
    critical = sheet.formula("screw.critical_speed", title, "rpm", sizing.CRITICAL_SPEED, **inputs)
    mw.draw_section(sheet, critical, cut)
    title = f"Speed of the screws, against {sizing.WHIRL_SHARE.value:.0%} of their critical speed"
    whirl = sheet.formula("screw.whirl", title, "rpm", "n", n=speed)
    remedy = 'Choose a slower lift.gear_motor, or "auto"; or a larger screw.thread.'
    sheet.at_most(whirl, mw.evaluate("rpm", "k nc", k=sizing.WHIRL_SHARE, nc=critical), remedy)


def _check_gear_motor(
    design: mw.Design, sheet: mw.Worksheet, motor: GearMotor, key: mw.Keyed, speed: mw.Quantity
) -> None:
    title = "Torque that a screw needs of its gear motor"
    rated = mw.catalogue(motor.rated_torque, "N·mm", motor.name)
    losses = {"k": sizing.SERVICE_FACTOR, "ηb": sizing.BEARING_EFFICIENCY}
    torque = sheet.formula("lift.torque", title, "N·m", "k T / ηb", T=sheet.results["screw.torque"], **losses)
    sheet.at_most(torque, rated, STRONGER)
    power = sheet.formula("lift.power", "Power that a screw needs of its gear motor", "W", "2π n T", n=speed, T=torque)
    sheet.at_most(power, mw.catalogue(motor.power, "W", motor.name), STRONGER)
    title = "Pressure on a screw's key at the gear motor's rated torque"
    remedy = "Choose a weaker lift.gear_motor."
    parts = map(design.part, (key.key, *key.parts))
    sizes = mw.catalogue(motor.shaft_diameter, "mm"), key.flank_area(design)
    mw.strength.key(sheet, "lift.key_pressure", title, parts, rated, *sizes, safety=KEY_SAFETY, remedy=remedy)
