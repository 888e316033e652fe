"""The turntable's mass and inertia, and the strength of its bearings, rollers, shaft, keys and table."""

import math

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.mechanics.round_plate import Supports

GRAVITY = mw.catalogue(mw.GRAVITY, "m/s²")
MM2_PER_M2 = 1e6
THRUST_STATIC_SAFETY = 4.0  # usual for a spherical roller thrust bearing
BALL_STATIC_SAFETY = mw.assumed(1.5, "", "against denting the races of a slow ball bearing")
TREAD_SAFETY = mw.strength.of_yield(0.7)
SHAFT_SAFETY = 3.0  # leaves room for the notch of the keyways
BENDING_SAFETY = 2.0
GREATEST_SAG = mw.assumed(1 / 1000, "", "of the diameter, so that the load stands level")
PLAY = 0.1  # mm: the most that still counts as bearing
LIGHTER = "Lower load.mass."
GENTLER = "Lower load.mass or load.diameter, or raise table.ramp_time."


def weigh(design: mw.Design, sheet: mw.Worksheet, given: WrapperParameters, turning: mw.Group) -> None:
    table, whole = mw.mass_of(design, turning.find("table")), mw.mass_of(design, turning)
    sheet.measured("table.mass", "Mass of the table", table.mass, "kg")
    sheet.measured("table.turning_mass", "Mass of all that turns, without the load", whole.mass, "kg")
    plate, total = (body.about(mw.ORIGIN, mw.Z) / MM2_PER_M2 for body in (table, whole))
    measured = {"Jt": mw.measured(plate, "kg·m²"), "Jr": mw.measured(total - plate, "kg·m²")}
    load = {"m": mw.parameter(given.load.mass, "kg"), "D": mw.parameter(given.load.diameter, "mm")}
    title = "Inertia of all that turns, with the load"
    sheet.formula("table.inertia", title, "kg·m²", "Jt + Jr + m D²/8", **measured, **load)


def check_turntable(
    design: mw.Design, sheet: mw.Worksheet, given: WrapperParameters, fixed: mw.Group, keys: list[mw.Keyed]
) -> None:
    """`keys` hold the sprocket and the hub. The thrust bearing and the rollers are each rated for the whole weight."""
    own, pull, torque = (sheet.results[id] for id in ("table.turning_mass", "chain.pull", "table.torque"))
    mass, title = mw.parameter(given.load.mass, "kg"), "Weight of the load and all that turns"
    weight = sheet.formula("table.weight", title, "N", "(mt + m) g", mt=own, m=mass, g=GRAVITY)
    bearings = fixed.find("bearing-29412E"), fixed.find("bearing-6012")
    located = (*bearings, keys[0].hub, *(joint.key for joint in keys))
    thrust, guide, chain, *keyways = (float(mw.mass_of(design, one).centre[2]) for one in located)
    _check_bearings(sheet, *bearings, mw.parameter(given.table.speed, "rpm"), chain - thrust, guide - thrust)
    table, wheels = design.root.find("table"), fixed.find_all("table-roller")
    _check_rollers(design, sheet, table, wheels)

    # The weakest section from the guide bearing up takes the whole moment, weight and torque together.
    shaft, solid = design.part(keys[0].shaft), design.placed(keys[0].shaft)
    cuts = [mw.section(solid, cq.Plane((0, 0, z), mw.X, mw.Z)) for z in (guide, *keyways, sum(keyways) / 2)]
    for trial, cut in mw.strength.worst_of(sheet, cuts):
        mw.strength.shaft(
            trial,
            "table.shaft_stress",
            "Stress in the table's shaft",
            shaft,
            torque,
            cut,
            load=pull,
            lever=mw.measured(chain - guide, "mm"),
            axial=weight,
            safety=SHAFT_SAFETY,
            remedy=GENTLER,
        )
    for name, joint in zip(("sprocket", "hub"), keys, strict=True):
        check_key(design, sheet, f"table.{name}_key_pressure", f"the table's {name}", joint, torque.quantity, GENTLER)

    ring = math.hypot(*mw.mass_of(design, wheels[0]).centre[:2])
    mw.strength.round_plate(
        sheet,
        "table",
        "the table",
        table.part,
        Supports(len(wheels), ring, _tread(wheels[0]).length, prop=_journal(solid) / 2),
        weight=mw.evaluate("N", "mt g", mt=own, g=GRAVITY),
        load=mw.evaluate("N", "m g", m=mass, g=GRAVITY),
        over=mw.parameter(given.load.diameter, "mm"),
        limit=mw.evaluate("mm", "k D", k=GREATEST_SAG, D=mw.measured(mw.bounds(table.part.solid).size[0], "mm")),
        safety=BENDING_SAFETY,
        remedy="Raise table.thickness.",
    )


def check_key(
    design: mw.Design, sheet: mw.Worksheet, id: str, hub: str, joint: mw.Keyed, torque: mw.Quantity, remedy: str
) -> None:
    """On the smaller of the faces that bear, for a key that lies on +X when the table stands at zero."""
    key, *mates = (design.placed(one, table=0) for one in (joint.key, *joint.parts))
    fault = f"{joint.key.path} does not bear on both the shaft and {joint.hub.path}"
    flanks = [mw.strength.bearing_area(design, key, mate, PLAY, mw.Y, fault=fault) for mate in mates]
    flank = min(flanks, key=lambda area: area.value)
    diameter = mw.measured(_journal(mates[0]), "mm")
    parts = map(design.part, (joint.key, *joint.parts))
    mw.strength.key(sheet, id, f"Pressure on the key in {hub}", parts, torque, diameter, flank, remedy=remedy)


def _check_bearings(
    sheet: mw.Worksheet, thrust: mw.Instance, guide: mw.Instance, speed: mw.Quantity, reach: float, span: float
) -> None:
    """The shaft pivots in the thrust bearing. The guide bearing stands `span` over that, and the sprocket `reach`."""
    pull = sheet.results["chain.pull"]
    weight = sheet.results["table.weight"]
    size = dim.THRUST_BEARING
    load = mw.evaluate("N", "1.3 Fr + Fa", Fr=pull, Fa=weight)
    rating = mw.catalogue(size.dynamic_rating, "N")
    title, remedy = "Life of the table's thrust bearing", "Lower load.mass or table.speed."
    mw.strength.bearing_life(
        sheet, "table.bearing_life", title, thrust.part, load, rating, speed, rollers=True, remedy=remedy
    )
    load = mw.evaluate("N", "2.7 Fr + Fa", Fr=pull, Fa=weight)
    rating = mw.catalogue(size.static_rating, "N")
    title = "Static safety of the table's thrust bearing"
    mw.strength.bearing_static(
        sheet, "table.bearing_safety", title, thrust.part, load, rating, safety=THRUST_STATIC_SAFETY, remedy=LIGHTER
    )
    load = mw.evaluate("N", "F a / b", F=pull, a=mw.measured(reach, "mm"), b=mw.measured(span, "mm"))
    title = "Life of the bearing that takes the chain's pull"
    rating = mw.catalogue(dim.GUIDE_BEARING.dynamic_rating, "N")
    mw.strength.bearing_life(sheet, "table.guide_life", title, guide.part, load, rating, speed, remedy=GENTLER)


def _check_rollers(design: mw.Design, sheet: mw.Worksheet, table: mw.Instance, wheels: list[mw.Instance]) -> None:
    """Only the rollers that reach the table carry it."""
    underside = mw.bounds(design.placed(table)).low[2]
    carrying = [wheel for wheel in wheels if mw.bounds(design.placed(wheel)).high[2] > underside - PLAY]
    if not (carrying and (unit := carrying[0].parent)):
        raise mw.MeasureError("no roller reaches the table")
    title, weight = "Load on one of the table's rollers", sheet.results["table.weight"]
    load = sheet.formula("table.roller_load", title, "N", "W / z", W=weight, z=mw.measured(len(carrying)))
    rating = mw.catalogue(dim.ROLLER_BEARING.static_rating, "N", dim.ROLLER_BEARING.designation)
    sheet.at_most(load, mw.evaluate("N", "2 C0 / S", C0=rating, S=BALL_STATIC_SAFETY), LIGHTER)

    tread = _tread(carrying[0])
    title = "Pressure on a roller's tread"
    parts = (carrying[0].part, table.part)
    line = mw.measured(tread.diameter / 2, "mm"), mw.measured(tread.length, "mm")
    mw.strength.hertz_pressure(
        sheet, "table.roller_pressure", title, parts, load, *line, safety=TREAD_SAFETY, remedy=LIGHTER
    )

    bores = [sum(one.extent) / 2 for one in mw.cylinders(design.part("table-roller-bracket").solid, mw.X) if one.hole]
    first, last = (mw.mass_of(design, one).centre for one in unit.find_all("bearing-6204"))
    lever = mw.measured((bores[-1] - bores[0] - np.linalg.norm(last - first)) / 2, "mm")
    axle, title = design.part("table-roller-axle"), "Bending stress in a roller's axle"
    moment = mw.evaluate("N·mm", "F a / 2", F=load, a=lever)
    cut = mw.section(axle.solid, cq.Plane.XY())
    mw.strength.bending(
        sheet, "table.axle_stress", title, axle, moment, cut, about="weaker", safety=BENDING_SAFETY, remedy=LIGHTER
    )


def _tread(wheel: mw.Instance) -> mw.Cylinder:
    return max((face for face in mw.cylinders(wheel.part.solid) if not face.hole), key=lambda face: face.diameter)


def _journal(shaft: cq.Shape) -> float:
    return min(seat.diameter for seat in mw.cylinders(shaft) if not seat.hole)
