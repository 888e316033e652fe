"""The torque and power that the table needs, the gear motor that gives them, and the strength of the chain drive."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.wrapper.drive.dimensions import CHAIN
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.machines.wrapper.turntable.dimensions import ROLLER_CIRCLE_RADIUS
from mechwright.machines.wrapper.turntable.strength import GENTLER, GRAVITY, check_key
from mechwright.standards.gear_motors import GearMotor, gear_motor, smallest_gear_motor

ROLLING_FRICTION = mw.assumed(0.04, "", "polymer rollers with their bearings")
SERVICE_FACTOR = mw.assumed(1.2, "", "a drive that starts often")
EFFICIENCY = mw.assumed(0.98 * 0.96, "", "of the bearings and the chain")
SPEED_SHARE = mw.assumed(0.99, "", "of table.speed, that the gear motor must reach")
GREATEST_OFFSET = mw.assumed(1, "mm", "what the chain's side play takes up")
GREATEST_MISFIT = mw.assumed(0.1, "", "in pitches, about what the play of the pins makes up")
SHAFT_SAFETY = mw.strength.of_yield(0.6)
LINKS = "2 a/p + (z1 + z2)/2 + ((z2 − z1)/(2π))² p/a"  # ISO 10823
STRONGER = "Choose a stronger drive.gear_motor, or lower load.mass, load.diameter or table.speed."


def demand(
    sheet: mw.Worksheet, given: WrapperParameters, inertia: mw.Quantity, own: mw.Quantity, radius: float
) -> tuple[mw.Result, mw.Result]:
    """The table's torque and its motor's power. `inertia` includes the load, and `own` is the mass without it."""
    speed = mw.parameter(given.table.speed, "rpm")
    time = mw.parameter(given.table.ramp_time, "s")
    mass = mw.parameter(given.load.mass, "kg")
    diameter = mw.parameter(given.load.diameter, "mm")
    title = "Torque to speed the table up"
    ramp = sheet.formula("table.ramp_torque", title, "N·m", "2π J n / t", J=inertia, n=speed, t=time)
    title, tension = "Torque of the film on the load", mw.parameter(given.film.tension, "N")
    film = sheet.formula("table.film_torque", title, "N·m", "F D / 2", F=tension, D=diameter)
    inputs = {"μ": ROLLING_FRICTION, "m": mass, "mt": own, "g": GRAVITY, "r": mw.measured(radius, "mm")}
    friction = sheet.formula("table.friction_torque", "Torque lost in the rollers", "N·m", "μ (m + mt) g r", **inputs)
    title = "Torque to start the table"
    torque = sheet.formula("table.torque", title, "N·m", "Ta + Tf + Tr", Ta=ramp, Tf=film, Tr=friction)
    title = "Power that the table's motor needs"
    power = sheet.formula("table.power", title, "W", "2π k T n / η", k=SERVICE_FACTOR, T=torque, n=speed, η=EFFICIENCY)
    return torque, power


def choose_gear_motor(given: WrapperParameters, turntable: mw.Group, ratio: float) -> GearMotor:
    """For "auto" it weighs the turntable before that is drilled, which errs a little on the heavy side."""
    if given.drive.gear_motor != "auto":
        return gear_motor("solid", given.drive.gear_motor)
    bodies = [mw.part_mass(one.part).moved(mw.matrix_of(one.seen_from(turntable, {}))) for one in turntable.instances()]
    inertia = sum(body.about(mw.ORIGIN, mw.Z) for body in bodies) + given.load.mass * given.load.diameter**2 / 8
    mass = mw.measured(sum(body.mass for body in bodies), "kg")
    torque, power = demand(mw.Worksheet(), given, mw.derived(inertia, "kg·mm²"), mass, ROLLER_CIRCLE_RADIUS)
    output = mw.evaluate("N·mm", "T / (i η)", T=torque, i=mw.derived(ratio), η=EFFICIENCY)
    return smallest_gear_motor("solid", SPEED_SHARE.value * given.table.speed * ratio, power.value, output.value)


def check_drive(
    design: mw.Design,
    sheet: mw.Worksheet,
    given: WrapperParameters,
    motor: GearMotor,
    mesh: mw.ChainMesh,
    key: mw.Keyed,
) -> None:
    """`key` holds the small sprocket on the gear motor's shaft."""
    inertia, own = (sheet.results[id].quantity for id in ("table.inertia", "table.turning_mass"))
    radius = math.hypot(*mw.mass_of(design, design.root.find_all("table-roller")[0]).centre[:2])
    torque, power = demand(sheet, given, inertia, own, radius)
    sheet.at_most(power, mw.catalogue(motor.power, "W", motor.name), STRONGER)

    wheel, pinion = (mw.measure_teeth(design.part(one).solid, 0.0) for one in mesh.parts)
    teeth = {"z1": mw.measured(pinion.count), "z2": mw.measured(wheel.count)}
    title = "Torque at the gear motor's shaft"
    output = sheet.formula("table.motor_torque", title, "N·m", "T z1 / (z2 η)", T=torque, η=EFFICIENCY, **teeth)
    sheet.at_most(output, mw.catalogue(motor.rated_torque, "N·mm", motor.name), STRONGER)
    title = "Speed of the table at the gear motor's full speed"
    full = mw.catalogue(motor.speed, "rpm", motor.name)
    top = sheet.formula("table.top_speed", title, "rpm", "n z1 / z2", n=full, **teeth)
    asked = mw.parameter(given.table.speed, "rpm")
    least = mw.evaluate("rpm", "k n", k=SPEED_SHARE, n=asked)
    sheet.at_least(top, least, "Choose a faster drive.gear_motor, or lower table.speed.")

    diameter = mw.measured(pinion.root_diameter + CHAIN.roller_diameter, "mm")
    running = mw.evaluate("rpm", "min(nm, n z2 / z1)", nm=full, n=asked, **teeth)
    speed = sheet.formula("chain.speed", "Speed of the chain", "m/s", "π d n", d=diameter, n=running)
    pull = sheet.formula("chain.pull", "Pull in the chain", "N", "P / v", P=power, v=speed)
    links = [one.part for one in design.select(mesh.chain)]
    breaking = mw.catalogue(CHAIN.breaking_load, "N", "ISO 606")
    title = "Safety of the chain against breaking"
    mw.strength.chain(sheet, "chain.safety", title, links, pull, breaking, remedy=GENTLER)

    centres = [design.location(one).toTuple()[0] for one in mesh.parts]
    _check_length(sheet, given.drive.centre_distance, math.dist(centres[0][:2], centres[1][:2]), len(links), teeth)
    high, low = (
        mw.measured(z + sum(one.span) / 2, "mm") for (*_, z), one in zip(centres, (wheel, pinion), strict=True)
    )
    offset = sheet.formula("chain.offset", "Step between the sprockets' teeth", "mm", "|h2 − h1|", h1=low, h2=high)
    sheet.at_most(offset, GREATEST_OFFSET, "Change the shims under the drive's bracket.")
    _check_output_shaft(design, sheet, key, mw.evaluate("N·mm", "F d / 2", F=pull, d=diameter))


def _check_length(
    sheet: mw.Worksheet, wish: float, distance: float, fitted: int, teeth: dict[str, mw.Quantity]
) -> None:
    """Whether the chain that is drawn suits the sprockets where they stand."""
    chain = {"p": mw.catalogue(CHAIN.pitch, "mm"), **teeth}
    title = "Links that drive.centre_distance asks for"
    asked = sheet.formula("chain.links", title, "", f"round({LINKS})", a=mw.parameter(wish, "mm"), **chain)
    remedy = (
        f"An odd count needs a cranked link, which is weaker, so {fitted} are fitted. "
        f"Set drive.centre_distance to {distance:.2f}."
    )
    sheet.at_least(asked, mw.derived(asked.value + asked.value % 2, "", "an even count"), remedy, warn=True)
    centres = sheet.measured("chain.centre_distance", "Distance between the sprockets", distance, "mm", "a")
    title = "Links too many or too few"
    misfit = sheet.formula("chain.misfit", title, "", f"|X − ({LINKS})|", X=mw.measured(fitted), a=centres, **chain)
    sheet.at_most(misfit, GREATEST_MISFIT, "Move the drive's bracket with its draw bolt.")


def _check_output_shaft(design: mw.Design, sheet: mw.Worksheet, key: mw.Keyed, torque: mw.Quantity) -> None:
    """The keyed section is taken to carry the moment at the shoulder."""
    shaft = design.placed(key.shaft, table=0)
    stub = min((seat for seat in mw.cylinders(shaft) if not seat.hole), key=lambda seat: seat.extent[0])
    mw.strength.shaft(
        sheet,
        "chain.shaft_stress",
        "Stress in the gear motor's shaft",
        design.part(key.shaft),
        torque,
        mw.section(shaft, cq.Plane((0, 0, mw.bounds(design.placed(key.key, table=0)).centre[2]))),
        load=sheet.results["chain.pull"],
        lever=mw.measured(stub.extent[1] - design.location(key.hub).toTuple()[0][2], "mm"),
        safety=SHAFT_SAFETY,
        remedy=STRONGER,
    )
    check_key(design, sheet, "chain.key_pressure", "the small sprocket", key, torque, STRONGER)
