"""The automatic work's ratio, winding torque and stresses, from its solids."""

import math
from collections.abc import Mapping

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch.automatic import clutch
from mechwright.machines.watch.frame.bearings import Bearings
from mechwright.machines.watch.measuring import SAFETY, axis, centre_distance, check_tooth, teeth

MARGIN = mw.assumed(2, "", "the rotor must wind a full spring when it hangs 30° off plumb")
FRICTION = 0.15  # oiled steel on steel
INSIDE = 0.01  # from a face to where a section is taken
TRIAL_TURN = mw.derived(90, "deg")  # of the rotor, each way
EXACT = [mw.derived(1 + error, "", "what the teeth give, to a millionth") for error in (-1e-6, 1e-6)]
WEAKEN = "Weaken the mainspring: lower mainspring.thickness or mainspring.height."
SHORT_CUT = "main upper disc"  # the mesh that the longer way, by the auxiliary reverser, leaves out

Meshes = Mapping[str, tuple[mw.Instance, mw.Instance]]  # pinion and wheel, from the ratchet wheel to the rotor


def check_ratio(design: mw.Design, sheet: mw.Worksheet, meshes: Meshes) -> None:
    counts: dict[str, mw.Quantity] = {}
    for number, (pinion, wheel) in enumerate((gears for name, gears in meshes.items() if name != SHORT_CUT), start=1):
        counts |= {f"z{number}": teeth(wheel), f"p{number}": teeth(pinion)}
    title = "Turns of the rotor for one of the ratchet wheel"
    turns = sheet.results["mainspring.turns"]
    ratio = sheet.formula("automatic.ratio", title, "", "z1 z2 z3 z4 z5 / (p1 p2 p3 p4 p5)", **counts)
    sheet.formula("automatic.rotor_turns", "Turns of the rotor for a full wind", "", "i n", i=ratio, n=turns)
    _, ratchet = meshes["driving"]
    for way, turn in ("anticlockwise", TRIAL_TURN.value), ("clockwise", -TRIAL_TURN.value):
        before, after = (design.location(ratchet, crown=0, rotor=angle) for angle in (0, turn))
        moved = mw.matrix_of(after * before.inverse)
        wound = mw.measured(-math.degrees(math.atan2(moved[1, 0], moved[0, 0])), "deg")
        title = f"Winding by a rotor turned {way}, over what the teeth give"
        share = sheet.formula(f"automatic.winds_{way}", title, "", "φ i / θ", φ=wound, i=ratio, θ=TRIAL_TURN)
        sheet.within(share, EXACT[0], EXACT[1], "A wheel has the wrong number of teeth.")


def check_loads(
    design: mw.Design, sheet: mw.Worksheet, meshes: Meshes, bearings: Mapping[str, Bearings], efficiency: mw.Quantity
) -> None:
    """At full wind. One pivot takes every tooth force on its arbor, all in one direction."""
    torque, forces = sheet.results["mainspring.torque"], {}
    for name, (pinion, wheel) in ((name, gears) for name, gears in meshes.items() if name != SHORT_CUT):
        id = f"automatic.torque.{name.replace(' ', '_')}"
        title = f"Torque that drives the automatic {name} mesh"
        counts = {"p": teeth(pinion), "z": teeth(wheel)}
        distance = centre_distance(design, pinion, wheel)
        torque = sheet.formula(id, title, "N·mm", "T p / (η z)", T=torque, η=efficiency, **counts)
        forces[name] = mw.evaluate("N", "T (z + p) / (a p)", T=torque, a=distance, **counts).value
    forces[SHORT_CUT] = forces["auxiliary upper disc"] * efficiency.value
    for kind, gear in {gear.part.name: gear for gears in meshes.values() for gear in gears}.items():
        worst = max(forces[name] for name, gears in meshes.items() if any(each.part.name == kind for each in gears))
        check_tooth(sheet, f"automatic.tooth_stress.{kind}", gear, mw.derived(worst, "N"), WEAKEN)

    for name, pair in bearings.items():
        station, part = pair.arbor.parent, pair.arbor.part
        on_arbor = (key for key, (pinion, wheel) in meshes.items() if station in (pinion.parent, *wheel.lineage))
        force = mw.derived(sum(forces[key] for key in on_arbor), "N")
        id, title = f"automatic.pivot_stress.{name}", f"Bending of the {name} arbor's pivots"
        for trial, each in mw.strength.worst_of(sheet, pair.journals(design)):
            cut = each.root(design.placed(pair.arbor))
            lever = mw.measured(abs(each.middle - each.shoulder), "mm")
            mw.strength.bending(trial, id, title, part, force, cut, lever=lever, safety=SAFETY, remedy=WEAKEN)


def check_winding(
    design: mw.Design, sheet: mw.Worksheet, group: mw.Group, rotor: mw.Group, efficiency: mw.Quantity
) -> None:
    """The rotor's unbalance against a full spring and the drag of the idle clutch."""
    load = sheet.results["automatic.torque.auxiliary_upper_disc"]
    drag = _check_clutches(sheet, group, efficiency)
    body, pinion = mw.mass_of(design, rotor), rotor.find("rotor-pinion")
    arm = mw.measured(abs(complex(*body.centre[:2]) - axis(design, pinion)), "mm")
    weight = {"m": mw.measured(body.mass, "kg"), "g": mw.catalogue(mw.GRAVITY, "m/s²"), "r": arm}
    moment = sheet.formula("automatic.unbalance", "Greatest moment of the rotor's weight", "N·mm", "m g r", **weight)
    step = mw.evaluate("", "z / p", z=teeth(group.find("auxiliary/upper-disc")), p=teeth(pinion))
    title, formula = "Torque at the rotor to wind a full spring", "T + 2 D / (u η²)"
    needed = sheet.formula("automatic.winding_torque", title, "N·mm", formula, T=load, D=drag, u=step, η=efficiency)
    title = "The rotor's unbalance over the torque to wind a full spring"
    sheet.at_least(sheet.formula("automatic.margin", title, "", "M / T", M=moment, T=needed), MARGIN, WEAKEN)


def _check_clutches(sheet: mw.Worksheet, group: mw.Group, efficiency: mw.Quantity) -> mw.Quantity:
    """Checks the hubs' teeth and a pawl's spring. Returns the torque with which the idle clutch drags."""
    torque = sheet.results["automatic.torque.main"]
    for name in "main", "auxiliary":
        disc = group.find(f"{name}/upper-disc")
        hub = mw.measure_teeth(disc.part.solid, -INSIDE)
        force = mw.evaluate("N", "2 T / (η d)", T=torque, η=efficiency, d=mw.measured(hub.root_diameter, "mm"))
        check_tooth(sheet, f"automatic.tooth_stress.{name}_reverser_hub", disc, force, WEAKEN, -INSIDE)

    spring = group.find("main/lower/reverser-pawl-spring").part
    root = mw.section(spring.solid, cq.Plane((0, clutch.BLADE_ROOT + INSIDE, 0), mw.X, mw.Y))
    heel = clutch.heel_at(max(map(clutch.pawl_lift, np.linspace(0, clutch.HUB_PITCH, 46).tolist())))
    length = mw.derived(heel.imag - clutch.BLADE_ROOT, "mm")
    bend = mw.derived(heel.real - clutch.HEEL.real + clutch.BLADE_SET, "mm")
    id, title = "automatic.pawl_spring_stress", "Bending of a pawl's spring on a tooth's tip"
    stress = mw.strength.leaf_spring(sheet, id, title, spring, bend, root, length, about="y", safety=SAFETY)
    push = stress.value * root.modulus_y / length.value
    on_tooth = push * (clutch.PIVOT - heel).imag / (clutch.PIVOT - clutch.NOSE).imag
    ramp = hub.height / (math.pi * hub.root_diameter / hub.count)
    return mw.derived(2 * on_tooth * (ramp + FRICTION) * hub.tip_diameter / 2, "N·mm", "two pawls on their ramps")
