"""How far the springs let a user recline, and what their greatest force loads, from the slider to the knob."""

import math
from collections.abc import Callable
from functools import partial

import cadquery as cq
from scipy.optimize import brentq

import mechwright as mw
from mechwright.machines.chair.common import solid_in
from mechwright.machines.chair.layout import RECLINE, Layout
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.measure.bevel import measure_bevel

LIGHT_RECLINE = mw.assumed(17, "deg", "the aim of 20° for the lightest user, less 15%")
HEAVY_RECLINE = mw.assumed(dim.HEAVY_RECLINE, "deg", "the most that the heaviest user should sink")
RECLINES = range(round(RECLINE) + 1)
HELD = "the θ at which 2 R (p + r (sin 30° − sin(30° − θ))) r cos(30° − θ)"
PIN_SHEAR = mw.strength.Handbook(80, "E335", "a pin in shear")
CORE_STRESS = mw.strength.Handbook(120, "C45", "the core of a power screw")
CUP_PRESSURE = mw.strength.Handbook(60, "CuSn12", "greased bronze that is turned by hand")
TOOTH_STRESS = mw.strength.Handbook(200, "C45", "teeth that are turned by hand")
HAND_TORQUE = mw.assumed(4000, "N·mm", "what a hand gives on a knob of Ø56")
SOFTEN = "reduce tension.preload or user_mass"
UNLOAD = "Reduce tension.preload or tension.spring.wire."


def check_springs(design: mw.Design, sheet: mw.Worksheet, mechanism: mw.Group) -> None:
    """At full recline and full preload. Unless a stop ends each of those travels, the springs can be pressed solid."""
    slider, plate, spring = map(mechanism.find, ("spring-slider", "preload-plate", "recline-spring"))
    pose = {"recline": RECLINE, "preload": design.joint("preload").max}
    shortest = mw.measured(_seat(solid_in(design, plate, slider, **pose), -1) - _seat(plate.part.solid, 1), "mm")
    stops = (mechanism.find("crank"), mechanism.find("limiter-block")), (plate, mechanism.find("housing"))
    stop = shortest if all(_bears(design, *pair, pose) for pair in stops) else None
    force = mw.strength.spring(
        sheet, "spring", "one spring", spring.part, shortest, stop=stop, table="tension.spring.", relief=SOFTEN
    )
    sheet.formula("tension.force", "Greatest force of both springs", "N", f"{dim.SPRINGS} F", F=force)

    pin = design.part("slider-pin")
    title = "Shear in the slider's pins"
    remedy = "Enlarge tension.pin_diameter."
    cut = mw.section(pin.solid, cq.Plane((0, 0, dim.SHOE_HEIGHT / 2 - dim.PIN_START)))  # where it leaves the shoe
    mw.strength.shear(sheet, "slider.pin_shear", title, pin, force, cut, peak=True, safety=PIN_SHEAR, remedy=remedy)
    # Slider and plate are beams that are held in the middle and have a spring on each end.
    reach = mw.measured(abs(spring.seen_from(plate, design.rest).toTuple()[0][0]), "mm")
    for name, yoke in (("slider", slider.part), ("preload_plate", plate.part)):
        title = f"Bending stress in the middle of the {name.replace('_', ' ')}"
        cut = mw.section(yoke.solid, cq.Plane(mw.ORIGIN, mw.Y, mw.X))
        remedy = f"Reduce tension.spring.wire, or {SOFTEN}."
        mw.strength.bending(sheet, f"{name}.stress", title, yoke, force, cut, lever=reach, remedy=remedy)


def check_recline(
    design: mw.Design, sheet: mw.Worksheet, mechanism: mw.Group, layout: Layout, lightest: float, heaviest: float
) -> None:
    """With the seat slid back, where a user's moment is greatest."""
    rate = sheet.results["spring.rate"]
    arm = _arm(design, mechanism, layout)
    full = design.joint("preload").max
    light, heavy = (partial(dim.user_moment, layout, mass) for mass in (lightest, heaviest))

    def holds(preload: float, recline: float) -> float:
        return dim.SPRINGS * rate.value * (preload + dim.stroke(recline, arm.value)) * dim.leverage(recline, arm.value)

    def balance(id: str, title: str, preload: float, moment: Callable[[float], float]) -> mw.Result:
        """The first recline at which the springs hold the moment."""
        first = next((angle for angle in RECLINES if holds(preload, angle) >= moment(angle)), None)
        angle = (
            RECLINE if first is None else first and brentq(lambda x: holds(preload, x) - moment(x), first - 1, first)
        )
        inputs = {"p": mw.parameter(preload, "mm"), "M": mw.derived(moment(angle), "N·mm", "the user's moment there")}
        return sheet.solved(f"recline.{id}", title, angle, "deg", "balance", f"{HELD} = M", R=rate, r=arm, **inputs)

    greatest = max(map(light, RECLINES))
    title = "Recline under the lightest user's greatest moment, without preload"
    remedy = "Soften the springs: reduce tension.spring.wire or add tension.spring.active_coils."
    sheet.at_least(balance("lightest", title, 0, lambda _: greatest), LIGHT_RECLINE, remedy)
    balance("lightest_at_rest", "Recline at which the lightest user rests, without preload", 0, light)
    title = "Recline at which the heaviest user rests, at full preload"
    remedy = "Raise tension.preload, with a longer tension.spring.free_length, or enlarge tension.spring.wire."
    sheet.at_most(balance("heaviest", title, full, heavy), HEAVY_RECLINE, remedy)

    curves = {"springs, no preload": partial(holds, 0), "springs, full preload": partial(holds, full)}
    curves |= {f"user of {lightest:g} kg": light, f"user of {heaviest:g} kg": heavy}
    moments = {name: [moment(angle) / 1000 for angle in RECLINES] for name, moment in curves.items()}
    title = "Moments of springs and user over recline"
    note = "The user comes to rest where the two are equal."
    sheet.plot("recline.moments", title, ("Recline", "°", RECLINES), ("Moment", "N·m"), moments, note=note)


def check_drive(design: mw.Design, sheet: mw.Worksheet, unit: mw.Group, stop: mw.Stop, friction: mw.Quantity) -> None:
    """The screw is turned against the springs' greatest force."""
    force, preload = sheet.results["tension.force"], design.joint("preload")
    sizes = mw.measure_screw(design, unit.find("tension-screw"), unit.find("preload-nut"), preload.ends())
    screw, nut, cup = map(design.part, ("tension-screw", "preload-nut", "thrust-cup"))
    if not (flats := [face for face in screw.solid.Faces() if face.geomType() == "PLANE"]):
        raise mw.MeasureError("the tension screw has no flat end")
    end = mw.measured(min(flats, key=lambda face: face.Center().z).Area(), "mm²")
    radius = mw.measured(math.sqrt(end.value / math.pi) / 2, "mm")  # of a pivot that has worn in
    torque = mw.strength.screw_torque(
        sheet, "screw", sizes, force, friction=friction, seat_friction=friction, seat_radius=radius
    )
    remedy = "Choose a tension.thread with less lead for its diameter, such as Tr16x2."
    mw.strength.self_locking(sheet, "screw", remedy=remedy)
    remedy = "Enlarge tension.thread."
    mw.strength.screw(sheet, "screw", "the screw", screw, force, torque, sizes, safety=CORE_STRESS, remedy=remedy)
    id, title = "screw.flank_pressure", "Pressure on the nut's flanks"
    remedy = "Lengthen tension.nut_length, or enlarge tension.thread."
    mw.strength.nut_pressure(sheet, id, title, [screw, nut], force, sizes, length_id="nut.least_length", remedy=remedy)
    id, title = "screw.thrust_pressure", "Pressure in the thrust cup"
    mw.strength.pressure(sheet, id, title, [screw, cup], force, end, safety=CUP_PRESSURE, remedy=UNLOAD)

    pinion, wheel = design.part("bevel-pinion"), design.part("bevel-wheel")
    z1, z2 = (mw.measured(measure_bevel(gear.solid).count) for gear in (pinion, wheel))
    knob = sheet.formula("knob.torque", "Torque at the knob", "N·mm", "T z1 / z2", T=torque, z1=z1, z2=z2)
    sheet.at_most(knob, HAND_TORQUE, f"{UNLOAD} Grease that lowers tension.friction also helps.")
    wound = mw.evaluate("N", "F T_hand / T", F=force, T_hand=HAND_TORQUE, T=knob)  # with no help from the springs
    stop.rate(design, sheet, "preload_stop", mw.Load(axial=wound))
    title, travel = "Turns of the knob from no preload to full", mw.parameter(preload.max, "mm")
    sheet.formula("knob.turns", title, "", "p z2 / (Ph z1)", p=travel, Ph=sizes.lead, z1=z1, z2=z2)
    title = "Root stress in the bevel pinion"
    mw.strength.bevel_tooth(sheet, "knob.tooth_stress", title, pinion, knob, safety=TOOTH_STRESS, remedy=UNLOAD)


def _bears(design: mw.Design, part: mw.Instance, stop: mw.Instance, pose: mw.Pose) -> bool:
    try:
        mw.strength.bearing_area(design, solid_in(design, stop, part, **pose), stop.part.solid, fault="no stop")
    except mw.MeasureError:
        return False
    return True


def _seat(yoke: cq.Solid, facing: int) -> float:
    """The z of the largest flat face that looks toward the springs."""
    faces = [face for face in yoke.Faces() if face.geomType() == "PLANE" and face.normalAt().z * facing > 0.99]
    return max(faces, key=lambda face: face.Area()).Center().z


def _arm(design: mw.Design, mechanism: mw.Group, layout: Layout) -> mw.Quantity:
    """From the main shaft to the centre of the round nose that lies nearest the shoe."""
    crank, shoe = (solid_in(design, mechanism, mechanism.find(name)) for name in ("crank", "slider-shoe"))
    if not (centres := [face.point[[0, 2]] for face in mw.cylinders(crank, mw.Y) if not face.hole]):
        raise mw.MeasureError("the crank has no round nose")
    nose = min(centres, key=partial(math.dist, mw.bounds(shoe).centre[[0, 2]]))
    return mw.measured(math.dist(nose, layout.a), "mm")
