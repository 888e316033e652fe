"""The torque and power that the table needs, and the strength of what brings them to it."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.wrapper.drive import dimensions as dim
from mechwright.machines.wrapper.turntable.strength import GENTLER, KEY_SHARE, MM_PER_M, PLAY
from mechwright.mechanics.chain import link_count
from mechwright.mechanics.screw import combined_stress
from mechwright.standards.gear_motors import GearMotor

ROLLING_FRICTION, SERVICE_FACTOR, EFFICIENCY = 0.04, 1.2, 0.98 * 0.96
SPEED_SHARE = 0.99  # of table.speed, that the gear motor must reach
CHAIN_SAFETY = 5.0  # on a pull that holds the service factor
GREATEST_OFFSET = 1.0  # mm
GREATEST_MISFIT = 0.1  # pitches: about what the play of the pins makes up
SHAFT_SHARE = 0.6  # of the yield strength
STRONGER = "Choose a stronger drive.gear_motor, or lower load.mass, load.diameter or table.speed."


@dataclass(frozen=True)
class Duty:
    """The load in kg and mm, the table's speed in rpm and its time to reach it in s, and the film's pull in N."""

    load_mass: float
    load_diameter: float
    speed: float
    ramp_time: float
    film_tension: float

    @property
    def angular_speed(self) -> float:
        return self.speed * math.tau / 60

    def torques(self, inertia: float, turning_mass: float, roller_radius: float) -> tuple[float, float, float]:
        """In N·m: to speed up, against the film, and against the rollers. The inertia holds the load's, in kg·m²."""
        return (
            inertia * self.angular_speed / self.ramp_time,
            self.film_tension * self.load_diameter / 2 / MM_PER_M,
            ROLLING_FRICTION * mw.GRAVITY * (self.load_mass + turning_mass) * roller_radius / MM_PER_M,
        )

    def power(self, torque: float) -> float:
        """Of the motor in W, for the table's torque in N·m."""
        return SERVICE_FACTOR * torque * self.angular_speed / EFFICIENCY


@dataclass(frozen=True)
class Members:
    """What the calculations measure. `sprocket` is the table's, and `pinion` the gear motor's."""

    gear_motor: GearMotor
    sprocket: mw.Instance
    pinion: mw.Instance
    chain: mw.Group
    shaft: mw.Instance
    key: mw.Instance
    roller: mw.Instance


def chain_speed(pitch_diameter: float, speed: float) -> float:
    """In m/s, on a sprocket at `speed` rpm."""
    return math.pi * pitch_diameter / MM_PER_M * speed / 60


def check_drive(members: Members, duty: Duty, asked_distance: float, design: mw.Design, sheet: mw.Worksheet) -> None:
    """Follows the turntable's `table.inertia` and `table.turning_mass`."""
    unit = members.gear_motor
    wheel, pinion = (
        mw.measure_teeth(design.part(one.part.name).solid, 0.0) for one in (members.sprocket, members.pinion)
    )
    teeth = {"z1": mw.measured(pinion.count), "z2": mw.measured(wheel.count)}
    ratio = wheel.count / pinion.count
    torque, power = _demand(design, sheet, members, duty)

    output = sheet.result(
        "table.motor_torque", "Torque at the gear motor's shaft", torque.value / (ratio * EFFICIENCY), "N·m",
        "T z1 / (z2 η)", T=torque, η=mw.catalogue(EFFICIENCY), **teeth,
    )  # fmt: skip
    sheet.at_most(output, unit.rated_torque / MM_PER_M, STRONGER)
    top = sheet.result(
        "table.top_speed", "Speed of the table at the gear motor's full speed", unit.speed / ratio, "rpm", "n z1 / z2",
        n=mw.catalogue(unit.speed, "rpm"), **teeth,
    )  # fmt: skip
    sheet.at_least(top, SPEED_SHARE * duty.speed, "Choose a faster drive.gear_motor, or lower table.speed.")

    diameter, running = pinion.root_diameter + dim.CHAIN.roller_diameter, min(unit.speed, duty.speed * ratio)
    speed = sheet.result(
        "chain.speed", "Speed of the chain", chain_speed(diameter, running), "m/s", "π d n / 60",
        d=mw.measured(diameter, "mm"), n=mw.derived(running, "rpm"),
    )  # fmt: skip
    pull = sheet.result(
        "chain.pull", "Pull in the chain", power.value / speed.value, "N", "P / v", P=power, v=speed.quantity
    ).quantity
    safety = sheet.result(
        "chain.safety", "Safety of the chain against breaking", dim.CHAIN.breaking_load / pull.value, "", "Fb / F",
        Fb=mw.catalogue(dim.CHAIN.breaking_load, "N"), F=pull,
    )  # fmt: skip
    sheet.at_least(safety, CHAIN_SAFETY, GENTLER)
    _fit(design, sheet, members, (wheel.count, pinion.count), asked_distance)
    _output_shaft(design, sheet, members, pull, diameter)


def _demand(design: mw.Design, sheet: mw.Worksheet, members: Members, duty: Duty) -> tuple[mw.Quantity, mw.Quantity]:
    inertia, mass = (sheet.results[name].quantity for name in ("table.inertia", "table.turning_mass"))
    radius = math.hypot(*mw.mass_of(design, members.roller).centre[:2])
    ramp, film, friction = duty.torques(inertia.value, mass.value, radius)
    omega = mw.derived(duty.angular_speed, "rad/s")
    shares = {
        "Ta": sheet.result(
            "table.ramp_torque",
            "Torque to speed the table up",
            ramp,
            "N·m",
            "J ω / t",
            J=inertia,
            ω=omega,
            t=mw.parameter(duty.ramp_time, "s"),
        ).quantity,
        "Tf": sheet.result(
            "table.film_torque",
            "Torque of the film on the load",
            film,
            "N·m",
            "F D / 2",
            F=mw.parameter(duty.film_tension, "N"),
            D=mw.parameter(duty.load_diameter, "mm"),
        ).quantity,
        "Tr": sheet.result(
            "table.friction_torque",
            "Torque lost in the rollers",
            friction,
            "N·m",
            "μ (m + mt) g r",
            μ=mw.catalogue(ROLLING_FRICTION),
            m=mw.parameter(duty.load_mass, "kg"),
            mt=mass,
            r=mw.measured(radius, "mm"),
            g=mw.catalogue(mw.GRAVITY, "m/s²"),
        ).quantity,
    }
    torque = sheet.result(
        "table.torque", "Torque to start the table", ramp + film + friction, "N·m", "Ta + Tf + Tr", **shares
    )
    power = sheet.result(
        "table.power", "Power that the table's motor needs", duty.power(torque.value), "W", "1.2 T ω / η",
        T=torque.quantity, ω=omega, η=mw.catalogue(EFFICIENCY),
    )  # fmt: skip
    sheet.at_most(power, members.gear_motor.power, STRONGER)
    return torque.quantity, power.quantity


def _fit(design: mw.Design, sheet: mw.Worksheet, members: Members, teeth: tuple[int, int], wish: float) -> None:
    """Whether the chain that is drawn suits the sprockets where they stand."""
    wheel, pinion = (np.array(design.location(one).toTuple()[0]) for one in (members.sprocket, members.pinion))
    distance, fitted = float(np.linalg.norm((wheel - pinion)[:2])), len(design.select(members.chain))
    asked = round(link_count(dim.CHAIN.pitch, teeth, wish))
    links = sheet.result(
        "chain.links",
        "Links that drive.centre_distance asks for",
        asked,
        "",
        "round(2 a/p + (z1 + z2)/2 + ((z2 − z1)/(2π))² p/a)",
        a=mw.parameter(wish, "mm"),
        p=mw.catalogue(dim.CHAIN.pitch, "mm"),
        z1=mw.measured(teeth[1]),
        z2=mw.measured(teeth[0]),
    )
    remedy = (
        f"An odd count needs a cranked link, which is weaker, so {fitted} are fitted. "
        f"Set drive.centre_distance to {distance:.2f}."
    )
    sheet.at_least(links, asked + asked % 2, remedy, warn=True)
    centres = sheet.result(
        "chain.centre_distance", "Distance between the sprockets", distance, "mm", "a", a=mw.measured(distance, "mm")
    )
    needed = link_count(dim.CHAIN.pitch, teeth, distance)
    misfit = sheet.result(
        "chain.misfit", "Links too many or too few", abs(fitted - needed), "",
        "|X − Xa|, with Xa the links of pitch p that span the distance a", X=mw.measured(fitted), Xa=mw.derived(needed),
        a=centres.quantity, p=mw.catalogue(dim.CHAIN.pitch, "mm"),
    )  # fmt: skip
    sheet.at_most(misfit, GREATEST_MISFIT, "Move the drive's bracket with its draw bolt.")
    high, low = (
        centre[2] + sum(mw.measure_teeth(design.part(one.part.name).solid, 0.0).span) / 2
        for centre, one in ((wheel, members.sprocket), (pinion, members.pinion))
    )
    offset = sheet.result(
        "chain.offset", "Step between the sprockets' teeth", abs(high - low), "mm", "|h2 − h1|",
        h1=mw.measured(low, "mm"), h2=mw.measured(high, "mm"),
    )  # fmt: skip
    sheet.at_most(offset, GREATEST_OFFSET, "Change the shims under the drive's bracket.")


def _output_shaft(
    design: mw.Design, sheet: mw.Worksheet, members: Members, pull: mw.Quantity, pitch_diameter: float
) -> None:
    """The keyed section is taken to carry the moment at the shoulder."""
    shaft, key, pinion = (design.placed(one, table=0) for one in (members.shaft, members.key, members.pinion))
    torque = mw.derived(pull.value * pitch_diameter / 2, "N·mm")
    stub = min((seat for seat in mw.cylinders(shaft) if not seat.hole), key=lambda seat: seat.extent[0])
    arm = stub.extent[1] - design.location(members.pinion).toTuple()[0][2]
    keyed = mw.section(shaft, cq.Plane((0, 0, (mw.bounds(key).low[2] + mw.bounds(key).high[2]) / 2)))
    resistance = min(keyed.modulus_x, keyed.modulus_y)
    stress = sheet.result(
        "chain.shaft_stress", "Stress in the gear motor's shaft",
        combined_stress(pull.value * arm / resistance, torque.value / (2 * resistance)), "MPa",
        "sqrt((F a/W)² + 3 (T/(2 W))²)", F=pull, T=torque, a=mw.measured(arm, "mm"), W=mw.measured(resistance, "mm³"),
    )  # fmt: skip
    mw.draw_section(sheet, stress, keyed)
    sheet.at_most(stress, SHAFT_SHARE * members.shaft.part.material.yield_strength, STRONGER)

    flank = min(mw.contact_area(key, mate, PLAY, mw.Y) for mate in (shaft, pinion))
    if not flank > 0:
        raise mw.MeasureError(f"{members.key.path} does not bear on both the shaft and {members.pinion.path}")
    pressure = sheet.result(
        "chain.key_pressure", "Pressure on the small sprocket's key", 2 * torque.value / (stub.diameter * flank), "MPa",
        "2 T / (d A)", T=torque, d=mw.measured(stub.diameter, "mm"), A=mw.measured(flank, "mm²"),
    )  # fmt: skip
    sheet.at_most(pressure, KEY_SHARE * members.key.part.material.yield_strength, STRONGER)
