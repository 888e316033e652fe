"""The turntable's mass and inertia, and the strength of its bearings, rollers, shaft, keys and table."""

import math
from dataclasses import dataclass
from functools import reduce

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.machines.wrapper.turntable.rollers import BEARING as ROLLER_BEARING
from mechwright.machines.wrapper.turntable.rollers import Roller
from mechwright.mechanics.contact import contact_modulus, line_pressure
from mechwright.mechanics.round_plate import Supports, bend_plate
from mechwright.mechanics.screw import combined_stress

MM2_PER_M2, MM_PER_M = 1e6, 1e3
LEAST_LIFE = 20_000.0  # hours
ROLLER_EXPONENT, BALL_EXPONENT = 10 / 3, 3.0
DYNAMIC_RADIAL_FACTOR, STATIC_RADIAL_FACTOR = 1.3, 2.7
THRUST_STATIC_SAFETY, BALL_STATIC_SAFETY = 4.0, 1.5
# Shares of the yield strength. The shaft's leaves room for the notch of its keyways.
TREAD_SHARE, AXLE_SHARE, SHAFT_SHARE, KEY_SHARE, TABLE_SHARE = 0.7, 0.5, 1 / 3, 0.9, 0.5
SAG_PER_DIAMETER = 1 / 1000
PLAY = 0.1  # mm: the most that still counts as bearing
LIGHTER = "Lower load.mass."
GENTLER = "Lower load.mass or load.diameter, or raise table.ramp_time."


@dataclass(frozen=True)
class Members:
    """The parts that the calculations measure."""

    turning: mw.Group
    table: mw.Instance
    shaft: mw.Instance
    hub: mw.Instance
    hub_key: mw.Instance
    sprocket_key: mw.Instance
    thrust_bearing: mw.Instance
    guide_bearing: mw.Instance
    rollers: tuple[Roller, ...]


@dataclass(frozen=True)
class Duty:
    """The load's mass in kg and diameter in mm, and the table's speed in rpm."""

    mass: float
    diameter: float
    speed: float


def rating_life(rating: float, load: float, exponent: float, speed: float) -> float:
    """L10 in hours, at `speed` rpm."""
    return (rating / load) ** exponent * 1e6 / (60 * speed)


def weigh(members: Members, load_mass: float, load_diameter: float, design: mw.Design, sheet: mw.Worksheet) -> None:
    table, turning = mw.mass_of(design, members.table), mw.mass_of(design, members.turning)
    sheet.result("table.mass", "Mass of the table", table.mass, "kg", "m", m=mw.measured(table.mass, "kg"))
    title = "Mass of all that turns, without the load"
    sheet.result("table.turning_mass", title, turning.mass, "kg", "m", m=mw.measured(turning.mass, "kg"))
    plate, whole = (body.about(mw.ORIGIN, mw.Z) / MM2_PER_M2 for body in (table, turning))
    inertia = whole + load_mass * load_diameter**2 / 8 / MM2_PER_M2
    sheet.result(
        "table.inertia", "Inertia of all that turns, with the load", inertia, "kg·m²", "Jt + Jr + m D²/8",
        Jt=mw.measured(plate, "kg·m²"), Jr=mw.measured(whole - plate, "kg·m²"),
        m=mw.parameter(load_mass, "kg"), D=mw.parameter(load_diameter, "mm"),
    )  # fmt: skip


def check_turntable(
    members: Members, duty: Duty, sprocket: mw.Instance, design: mw.Design, sheet: mw.Worksheet
) -> None:
    """The thrust bearing and the rollers are each rated for the whole weight."""
    turning = sheet.results["table.turning_mass"]
    weight = sheet.result(
        "table.weight", "Weight of the load and all that turns", mw.GRAVITY * (turning.value + duty.mass), "N",
        "(mt + m) g", g=mw.catalogue(mw.GRAVITY, "m/s²"), mt=turning.quantity, m=mw.parameter(duty.mass, "kg"),
    ).quantity  # fmt: skip
    pull = sheet.results["chain.pull"].quantity
    torque = mw.derived(sheet.results["table.torque"].value * MM_PER_M, "N·mm")
    chain, guide, thrust = (
        float(mw.mass_of(design, part).centre[2]) for part in (sprocket, members.guide_bearing, members.thrust_bearing)
    )
    _thrust_bearing(sheet, weight, pull, duty.speed)
    _guide_bearing(sheet, pull, chain - thrust, guide - thrust, duty.speed)
    _rollers(design, sheet, members, weight)
    _shaft(design, sheet, members, weight, torque, pull, chain - guide)
    _keys(design, sheet, members, sprocket, torque)
    _table(design, sheet, members, duty)


def _thrust_bearing(sheet: mw.Worksheet, weight: mw.Quantity, pull: mw.Quantity, speed: float) -> None:
    size = mw.bearing(dim.THRUST_BEARING)
    hours = rating_life(size.dynamic_rating, DYNAMIC_RADIAL_FACTOR * pull.value + weight.value, ROLLER_EXPONENT, speed)
    life = sheet.result(
        "table.bearing_life", "Life of the table's thrust bearing", hours, "h",
        "(C / (1.3 Fr + Fa))^(10/3) 10⁶ / (60 n)",
        C=mw.catalogue(size.dynamic_rating, "N"), Fr=pull, Fa=weight, n=mw.parameter(speed, "rpm"),
    )  # fmt: skip
    sheet.at_least(life, LEAST_LIFE, "Lower load.mass or table.speed.")
    safety = sheet.result(
        "table.bearing_safety", "Static safety of the table's thrust bearing",
        size.static_rating / (STATIC_RADIAL_FACTOR * pull.value + weight.value), "", "C0 / (2.7 Fr + Fa)",
        C0=mw.catalogue(size.static_rating, "N"), Fr=pull, Fa=weight,
    )  # fmt: skip
    sheet.at_least(safety, THRUST_STATIC_SAFETY, LIGHTER)


def _guide_bearing(sheet: mw.Worksheet, pull: mw.Quantity, reach: float, span: float, speed: float) -> None:
    """The sprocket overhangs it, and the shaft pivots in the thrust bearing."""
    rating = mw.bearing(dim.GUIDE_BEARING).dynamic_rating
    life = sheet.result(
        "table.guide_life",
        "Life of the bearing that takes the chain's pull",
        rating_life(rating, pull.value * reach / span, BALL_EXPONENT, speed),
        "h",
        "(C b / (F a))³ 10⁶ / (60 n)",
        C=mw.catalogue(rating, "N"),
        F=pull,
        a=mw.measured(reach, "mm"),
        b=mw.measured(span, "mm"),
        n=mw.parameter(speed, "rpm"),
    )
    sheet.at_least(life, LEAST_LIFE, GENTLER)


def _rollers(design: mw.Design, sheet: mw.Worksheet, members: Members, weight: mw.Quantity) -> None:
    """Only the rollers that reach the table carry it."""
    underside = mw.bounds(design.placed(members.table)).low[2]
    carrying = [one for one in members.rollers if mw.bounds(design.placed(one.wheel)).high[2] > underside - PLAY]
    if not carrying:
        raise mw.MeasureError("no roller reaches the table")
    load = sheet.result(
        "table.roller_load", "Load on one of the table's rollers", weight.value / len(carrying), "N", "W / z",
        W=weight, z=mw.measured(len(carrying)),
    )  # fmt: skip
    roller, force = carrying[0], load.quantity
    rating = mw.bearing(ROLLER_BEARING).static_rating
    sheet.at_most(load, len(roller.bearings) * rating / BALL_STATIC_SAFETY, LIGHTER)

    wheel, axle = design.part(roller.wheel.part.name), design.part(roller.axle.part.name)
    tread, modulus = _tread(wheel.solid), contact_modulus(wheel.material, members.table.part.material)
    pressure = sheet.result(
        "table.roller_pressure", "Pressure on a roller's tread",
        line_pressure(force.value, tread.length, tread.diameter / 2, modulus), "MPa", "sqrt(2 F E / (π L D))",
        F=force, E=mw.catalogue(modulus, "MPa"), L=mw.measured(tread.length, "mm"), D=mw.measured(tread.diameter, "mm"),
    )  # fmt: skip
    sheet.at_most(pressure, TREAD_SHARE * wheel.material.yield_strength, LIGHTER)

    bores = [hole.extent for hole in mw.cylinders(design.part(roller.bracket.part.name).solid, mw.X) if hole.hole]
    span = (sum(bores[-1]) - sum(bores[0])) / 2
    first, last = (mw.mass_of(design, one).centre for one in roller.bearings)
    arm = (span - float(np.linalg.norm(last - first))) / 2
    middle = mw.section(axle.solid, cq.Plane.XY())
    resistance = min(middle.modulus_x, middle.modulus_y)
    stress = sheet.result(
        "table.axle_stress", "Bending stress in a roller's axle", force.value * arm / (2 * resistance), "MPa",
        "F a / (2 W)", F=force, a=mw.measured(arm, "mm"), W=mw.measured(resistance, "mm³"),
    )  # fmt: skip
    mw.draw_section(sheet, stress, middle)
    sheet.at_most(stress, AXLE_SHARE * axle.material.yield_strength, LIGHTER)


def _shaft(
    design: mw.Design,
    sheet: mw.Worksheet,
    members: Members,
    weight: mw.Quantity,
    torque: mw.Quantity,
    pull: mw.Quantity,
    arm: float,
) -> None:
    """The weakest section from the guide bearing up takes the whole moment, weight and torque together."""
    shaft = design.placed(members.shaft)
    heights = [
        mw.mass_of(design, part).centre[2] for part in (members.guide_bearing, members.sprocket_key, members.hub_key)
    ]
    cuts = [mw.section(shaft, cq.Plane((0, 0, z), mw.X, mw.Z)) for z in (*heights, (heights[1] + heights[2]) / 2)]
    area, resistance = min(one.area for one in cuts), min(min(one.modulus_x, one.modulus_y) for one in cuts)
    value = combined_stress(weight.value / area + pull.value * arm / resistance, torque.value / (2 * resistance))
    stress = sheet.result(
        "table.shaft_stress",
        "Stress in the table's shaft",
        value,
        "MPa",
        "sqrt((Fa/A + Fr a/W)² + 3 (T/(2 W))²)",
        Fa=weight,
        Fr=pull,
        T=torque,
        a=mw.measured(arm, "mm"),
        A=mw.measured(area, "mm²"),
        W=mw.measured(resistance, "mm³"),
    )
    mw.draw_section(sheet, stress, min(cuts, key=lambda one: min(one.modulus_x, one.modulus_y)))
    sheet.at_most(stress, SHAFT_SHARE * members.shaft.part.material.yield_strength, GENTLER)


def _keys(design: mw.Design, sheet: mw.Worksheet, members: Members, sprocket: mw.Instance, torque: mw.Quantity) -> None:
    shaft = design.placed(members.shaft, table=0)
    diameter = min(seat.diameter for seat in mw.cylinders(shaft) if not seat.hole)
    for name, key, hub in (("sprocket", members.sprocket_key, sprocket), ("hub", members.hub_key, members.hub)):
        solid = design.placed(key, table=0)
        flank = min(mw.contact_area(solid, mate, PLAY, mw.Y) for mate in (shaft, design.placed(hub, table=0)))
        if not flank > 0:
            raise mw.MeasureError(f"{key.path} does not bear on both the shaft and {hub.path}")
        pressure = sheet.result(
            f"table.{name}_key_pressure", f"Pressure on the key in the table's {name}",
            2 * torque.value / (diameter * flank), "MPa", "2 T / (d A)",
            T=torque, d=mw.measured(diameter, "mm"), A=mw.measured(flank, "mm²"),
        )  # fmt: skip
        weakest = min(one.part.material.yield_strength for one in (key, hub, members.shaft))
        sheet.at_most(pressure, KEY_SHARE * weakest, GENTLER)


def _table(design: mw.Design, sheet: mw.Worksheet, members: Members, duty: Duty) -> None:
    """The worse of two cases: the rollers carry it alone, or the shaft props its centre level with them."""
    plate, wheel = design.part(members.table.part.name), members.rollers[0].wheel
    cut = mw.section(plate.solid, cq.Plane.YZ())
    region = reduce(shapely.symmetric_difference, map(shapely.Polygon, cut.loops))
    (_, low), (radius, high) = cut.bounds.low, cut.bounds.high

    def thickness(radii: np.ndarray) -> np.ndarray:
        probes = shapely.linestrings([[(r, low), (r, high)] for r in radii])
        depths = shapely.length(shapely.intersection(probes, region))
        if not depths.min() > 0:
            raise mw.MeasureError("the table is cut through, so its bending cannot be worked out")
        return depths

    ring = float(math.hypot(*mw.mass_of(design, wheel).centre[:2]))
    prop = min(seat.diameter for seat in mw.cylinders(design.placed(members.shaft)) if not seat.hole) / 2
    supports = Supports(len(members.rollers), ring, _tread(design.part(wheel.part.name).solid).length, prop)
    own, load = mw.GRAVITY * sheet.results["table.turning_mass"].value, mw.GRAVITY * duty.mass
    steel = plate.material
    loads = [(own, radius), (load, duty.diameter / 2)]
    cases = bend_plate(radius, thickness, steel.youngs_modulus, steel.poisson_ratio, supports, loads)
    inputs = {
        "F": mw.derived(load, "N"),
        "G": mw.derived(own, "N"),
        "d": mw.parameter(duty.diameter, "mm"),
        "D": mw.measured(2 * radius, "mm"),
        "t": mw.measured(cut.area / (2 * radius), "mm"),
        "r": mw.measured(ring, "mm"),
    }
    model = "plate(D, t, r, G, F, d), a thin plate D × t on rollers at r, under G and F spread over d"
    remedy = "Raise table.thickness."
    worst = max(case.stress for case in cases)
    stress = sheet.result("table.stress", "Bending stress in the table", worst, "MPa", model, **inputs)
    mw.draw_section(sheet, stress, cut)
    sheet.at_most(stress, TABLE_SHARE * steel.yield_strength, remedy)
    sag = sheet.result("table.deflection", "Sag of the table", max(case.sag for case in cases), "mm", model, **inputs)
    sheet.at_most(sag, SAG_PER_DIAMETER * 2 * radius, remedy)


def _tread(wheel: cq.Solid) -> mw.Cylinder:
    return max((face for face in mw.cylinders(wheel) if not face.hole), key=lambda face: face.diameter)
