"""The keyless work's forces and stresses. The levers' arms are those of the drawing; every section is measured."""

import math

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch.display.dimensions import CANNON_PINION
from mechwright.machines.watch.display.strength import SLIP_TORQUE
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.keyless.action import spring_line
from mechwright.machines.watch.measuring import SAFETY, check_tooth
from mechwright.machines.watch.motions import CROWN_RATIO
from mechwright.machines.watch.winding.strength import WEAKEN

EFFICIENCY = mw.assumed(0.7, "", "from the stem to the barrel arbor")
LEAST_HOLD = mw.assumed(1.2, "", "the pulled stem must stay out with no help from friction")
INSIDE = 0.01  # from a tooth's root to the plane of its section
ARM_STATIONS = (0.2, 0.5, 0.8)  # of the way from the detents to the root
EASE = "Ease the cannon pinion's friction."


def check_stem(design: mw.Design, sheet: mw.Worksheet, group: mw.Group) -> None:
    stem, pinion = group.find("stem").part, group.find("winding-pinion").part
    ratio = mw.derived(CROWN_RATIO, "", "of the teeth")
    torque = mw.evaluate("N·mm", "T i / η", T=sheet.results["mainspring.torque"], i=ratio, η=EFFICIENCY)
    neck = mw.section(stem.solid, cq.Plane((0, 0, size.STEM_GROOVE_AT)))
    title = "Stress in the stem's groove at full wind"
    mw.strength.torsion(sheet, "keyless.stem_stress", title, stem, torque, neck, safety=SAFETY, remedy=WEAKEN)
    dogs = mw.section(pinion.solid, cq.Plane((0, 0, size.DOG_MIDDLE)))
    area = mw.measured(min(face.Area() for face in dogs.faces), "mm²")
    radius = mw.measured(math.sqrt(dogs.polar_moment / dogs.area), "mm")
    id = "keyless.dog_stress"
    title = "Shear of one dog tooth that takes the whole torque"
    formula = "√3 T / (r A)"
    mw.strength.stress(
        sheet, id, title, pinion, formula, cut=dogs, safety=SAFETY, remedy=WEAKEN, T=torque, r=radius, A=area
    )


def check_teeth(design: mw.Design, sheet: mw.Worksheet, group: mw.Group) -> None:
    """Idlers pass on the force that slips the cannon pinion."""
    force = mw.evaluate("N", "T / r", T=SLIP_TORQUE, r=mw.derived(CANNON_PINION.pitch_radius, "mm"))
    for name in "setting-wheel", "intermediate-setting-wheel":
        check_tooth(sheet, f"tooth_stress.{name}", group.find(name), force, EASE)
    slider = group.find("sliding-pinion").part
    roots = mw.section(slider.solid, cq.Plane((0, 0, size.CONTRATE_ROOT + INSIDE)))
    tooth = min(roots.faces, key=cq.Face.Area)
    modulus = mw.measured(tooth.Area() * min(edge.Length() for edge in tooth.Edges()) / 6, "mm³")
    height = mw.measured(mw.bounds(slider.solid).high[2] - size.CONTRATE_ROOT, "mm")
    id, title = "tooth_stress.sliding_pinion", "Tooth root stress of the sliding pinion"
    stress = mw.strength.bending(sheet, id, title, slider, force, modulus, lever=height, safety=SAFETY, remedy=EASE)
    mw.draw_section(sheet, stress, roots.piece(tooth))


def check_springs(design: mw.Design, sheet: mw.Worksheet, group: mw.Group) -> None:
    """Both have a safety of 1.5, since a spring's stress is fixed by its stroke, and no load can raise it.

    The jumper's arm is a cantilever. Its notches' flanks lie at 45°, and friction, which helps them hold, is left out.
    """
    yoke_moment = _check_yoke_spring(sheet, group.find("yoke-spring").part)
    jumper, length = group.find("setting-lever-jumper").part, mw.derived(size.ARM_FREE, "mm")
    cuts = (_arm_section(jumper.solid, size.DETENT_OUT.real + share * size.ARM_FREE) for share in ARM_STATIONS)
    arm = min(cuts, key=lambda cut: cut.moment_y)
    lift = mw.derived(size.JUMPER_PRELOAD + size.DETENT_PIN / 2, "mm")
    title = "Bending of the jumper as the pin passes between its detents"
    mw.strength.leaf_spring(sheet, "keyless.jumper_stress", title, jumper, lift, arm, length, about="y")
    rate = 3 * jumper.material.youngs_modulus * arm.moment_y / size.ARM_FREE**3
    holding = mw.derived(rate * size.JUMPER_PRELOAD * size.DETENT_RADIUS, "N·mm")
    nose_arm = abs(((size.NOSE_OUT - size.LEVER_PIVOT) / size.yoke_direction(size.SLIDER_TRAVEL)).real)
    returning = mw.derived(yoke_moment * nose_arm / size.NOSE_REACH, "N·mm")
    title = "The detent's hold on the pulled stem, over the yoke spring's push"
    hold = sheet.formula("keyless.detent_hold", title, "", "Md / Ms", Md=holding, Ms=returning)
    sheet.at_least(hold, LEAST_HOLD, "Widen the jumper's arm, or weaken the yoke spring.")


def _check_yoke_spring(sheet: mw.Worksheet, part: mw.Part) -> float:
    """By Castigliano, with the stem out. Returns the moment that the spring puts on the yoke."""
    legs = mw.section(part.solid, cq.Plane((0, size.SPRING_START.imag + size.FIXED_LEG / 2, 0), mw.X, mw.Y))
    wire = legs.piece(min(legs.faces, key=cq.Face.Area))
    line = spring_line(size.SLIDER_TRAVEL)[:-1]
    tip, points = mw.end_of(line[-1]), mw.outline_points(line, chords=16)
    arms, lengths = points[:, 1] - tip.imag, np.linalg.norm(np.diff(points, axis=0), axis=1)
    compliance = mw.derived(lengths @ (arms[1:] ** 2 + arms[1:] * arms[:-1] + arms[:-1] ** 2) / 3, "mm³")
    stroke = mw.derived(abs(tip - mw.end_of(spring_line(0)[-2])) + size.SPRING_PRELOAD, "mm")
    beam = {"E": mw.strength.youngs_modulus(part), "I": mw.strength.second_moment(wire), "f": stroke, "S": compliance}
    title = "Force of the yoke spring, stem out"
    formula = "E I f / S, with S = ∫ y² ds along the wire"
    force = sheet.formula("keyless.spring_force", title, "N", formula, **beam)
    title = "Bending of the yoke spring"
    lever = mw.derived(arms.max(), "mm")
    remedy = "Use a thinner wire."
    mw.strength.bending(sheet, "keyless.spring_stress", title, part, force, wire, lever=lever, remedy=remedy)
    return force.value * (size.YOKE_PIVOT - tip).imag


@mw.cached
def _arm_section(jumper: cq.Solid, x: float) -> mw.Section:
    """The plane's x is the movement's y. It cuts the cover too, so the arm is taken out of a thin slice first."""
    window = mw.block(mw.centred(2 * INSIDE, x), mw.centred(3 * size.ARM_WIDTH, size.ARM_ROOT.imag), mw.centred(10))
    return mw.section(jumper.copy().intersect(window), cq.Plane((x, 0, 0), mw.Y, mw.X))
