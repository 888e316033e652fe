"""The tension unit's calculations: how far the springs let a user recline, and what their greatest force loads."""

import math
from collections.abc import Callable

import cadquery as cq
import numpy as np
from scipy.optimize import brentq

import mechwright as mw
from mechwright.machines.chair.layout import RECLINE, Layout
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.machines.chair.tension.drive_strength import check_drive
from mechwright.machines.chair.tension.parameters import TensionParameters
from mechwright.machines.chair.tension.placing import Unit

RECLINE_TOLERANCE = 0.15  # share by which the lightest user may fall short of the aim
ALLOWED_PIN_SHEAR = 80.0  # MPa, for E335
SAFETY = 1.5  # against yield
SOFTEN = "reduce tension.preload or user_mass"


def check_tension(
    unit: Unit,
    crank: mw.Instance,
    layout: Layout,
    parameters: TensionParameters,
    user_mass: float,
    design: mw.Design,
    sheet: mw.Worksheet,
) -> None:
    preload = design.joint("preload").max
    slider, plate = (
        _in_unit(design, unit, part, recline=RECLINE, preload=preload) for part in (unit.slider, unit.plate)
    )
    shortest = mw.measured(_seat(slider, -1) - _seat(plate, 1), "mm")
    spring = design.part(unit.springs[0].part.name)
    one = mw.strength.spring(
        sheet, "spring", "one spring", spring, shortest, stop=shortest, table="tension.spring.", relief=SOFTEN
    ).quantity
    both = dim.SPRINGS * one.value
    force = sheet.result("tension.force", "Greatest force of both springs", both, "N", "2 F", F=one).quantity

    _check_recline(sheet, layout, _arm(design, unit, crank, layout), parameters.lightest_user, user_mass, preload)
    _check_pins(sheet, design.part(unit.pins[0].part.name).solid, one)
    reach = mw.measured(abs(_in_unit_origin(design, unit, unit.springs[0]).x), "mm")
    for name, yoke in (("slider", unit.slider), ("preload_plate", unit.plate)):
        _check_yoke(sheet, name, design, yoke, one, reach)
    check_drive(design, sheet, unit, force, mw.parameter(parameters.friction))


def _check_recline(
    sheet: mw.Worksheet, layout: Layout, arm: mw.Quantity, lightest: float, heaviest: float, preload: float
) -> None:
    rate = sheet.results["spring.rate"].quantity
    held = "2 R (p + r (sin 30° − sin(30° − θ))) r cos(30° − θ)"

    def holds(preload: float, recline: float) -> float:
        force = dim.SPRINGS * rate.value * (preload + dim.stroke(recline, arm.value))
        return force * dim.leverage(recline, arm.value)

    def balance(moment: Callable[[float], float], preload: float) -> float:
        """The first recline at which the springs hold the moment."""

        def spare(recline: float) -> float:
            return holds(preload, recline) - moment(recline)

        holding = next((angle for angle in range(round(RECLINE) + 1) if spare(angle) >= 0), None)
        return RECLINE if holding is None else float(brentq(spare, holding - 1, holding)) if holding else 0.0

    def record(id: str, title: str, mass: float, preload: float) -> None:
        angle = balance(lambda recline: dim.user_moment(layout, mass, recline), preload)
        inputs = {"R": rate, "r": arm, "p": mw.parameter(preload, "mm"), "m": mw.parameter(mass, "kg")}
        formula = f"balance(R, r, p, m), the θ at which {held} = M(0.8 m, θ)"
        sheet.result(id, title, angle, "deg", formula, **inputs)

    greatest = max(dim.user_moment(layout, lightest, angle) for angle in range(round(RECLINE) + 1))
    light = sheet.result(
        "recline.lightest",
        "Recline under the lightest user's greatest moment, without preload",
        balance(lambda _: greatest, 0),
        "deg",
        f"balance(R, r, p, M), the θ at which {held} = M",
        R=rate,
        r=arm,
        p=mw.parameter(0, "mm"),
        M=mw.derived(greatest, "N·mm"),
    )
    remedy = "Soften the springs: reduce tension.spring.wire or add tension.spring.active_coils."
    sheet.at_least(light, (1 - RECLINE_TOLERANCE) * dim.LIGHT_RECLINE, remedy)
    record("recline.lightest_at_rest", "Recline at which the lightest user rests, without preload", lightest, 0)
    record("recline.heaviest", "Recline at which the heaviest user rests, at full preload", heaviest, preload)
    remedy = "Raise tension.preload, with a longer tension.spring.free_length, or enlarge tension.spring.wire."
    sheet.at_most(sheet.results["recline.heaviest"], dim.HEAVY_RECLINE, remedy)

    reclines = range(round(RECLINE) + 1)
    moments = {
        "springs, no preload": [holds(0, angle) / 1000 for angle in reclines],
        "springs, full preload": [holds(preload, angle) / 1000 for angle in reclines],
        f"user of {lightest:g} kg": [dim.user_moment(layout, lightest, angle) / 1000 for angle in reclines],
        f"user of {heaviest:g} kg": [dim.user_moment(layout, heaviest, angle) / 1000 for angle in reclines],
    }
    title, note = "Moments of springs and user over recline", "The user comes to rest where the two are equal."
    sheet.plot("recline.moments", title, ("Recline", "°", reclines), ("Moment", "N·m"), moments, note=note)


def _check_pins(sheet: mw.Worksheet, pin: cq.Solid, force: mw.Quantity) -> None:
    """Each pin is sheared once, where it leaves the shoe."""
    cut = mw.section(pin, cq.Plane((0, 0, dim.SHOE_HEIGHT / 2 - dim.PIN_START)))
    area = cut.area
    shear = 4 / 3 * force.value / area
    result = sheet.result(
        "slider.pin_shear", "Shear in the slider's pins", shear, "MPa", "4/3 F / A", F=force, A=mw.measured(area, "mm²")
    )
    mw.draw_section(sheet, result, cut)
    sheet.at_most(result, ALLOWED_PIN_SHEAR, "Enlarge tension.pin_diameter.")


def _check_yoke(
    sheet: mw.Worksheet, name: str, design: mw.Design, yoke: mw.Instance, force: mw.Quantity, reach: mw.Quantity
) -> None:
    """A beam that is held in the middle and has a spring on each end."""
    part = design.part(yoke.part.name)
    middle = mw.section(part.solid, cq.Plane((0, 0, 0), mw.Y, mw.X))
    stress = sheet.result(
        f"{name}.stress",
        f"Bending stress in the middle of the {name.replace('_', ' ')}",
        force.value * reach.value / middle.modulus_x,
        "MPa",
        "F a / W",
        F=force,
        a=reach,
        W=mw.measured(middle.modulus_x, "mm³"),
    )
    mw.draw_section(sheet, stress, middle)
    sheet.at_most(stress, part.material.yield_strength / SAFETY, f"Reduce tension.spring.wire, or {SOFTEN}.")


def _in_unit(design: mw.Design, unit: Unit, part: mw.Instance, **pose: float) -> cq.Solid:
    return design.placed(part, **pose).moved(design.location(unit.group, **pose).inverse)


def _in_unit_origin(design: mw.Design, unit: Unit, part: mw.Instance) -> cq.Vector:
    return cq.Vector((design.location(unit.group).inverse * design.location(part)).toTuple()[0])


def _seat(yoke: cq.Solid, facing: int) -> float:
    """The z of the largest flat face that looks toward the springs."""
    faces = [face for face in yoke.Faces() if face.geomType() == "PLANE" and face.normalAt().z * facing > 0.99]
    return max(faces, key=lambda face: face.Area()).Center().z


def _arm(design: mw.Design, unit: Unit, crank: mw.Instance, layout: Layout) -> mw.Quantity:
    """From the main shaft to the centre of the round nose that lies nearest the shoe."""
    to_mechanism = design.location(unit.group.lineage[-2]).inverse
    arm, shoe = (design.placed(part, recline=0).moved(to_mechanism) for part in (crank, unit.shoe))
    centres = [face.point[[0, 2]] for face in mw.cylinders(arm, mw.Y) if not face.hole]
    if not centres:
        raise mw.MeasureError(f"{crank.path} has no round nose")
    target = np.array(shoe.Center().toTuple())[[0, 2]]
    return mw.measured(math.dist(min(centres, key=lambda centre: math.dist(centre, target)), layout.a), "mm")
