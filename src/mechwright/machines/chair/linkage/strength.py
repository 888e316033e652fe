"""The linkage's lengths and forces, and the strength of its shaft and pivots."""

import math

import mechwright as mw
from mechwright.machines.chair.common import LIGHTER, SIDES, weight_of
from mechwright.machines.chair.layout import FRONT_EDGE, MAIN_HUB, SEATED, UPRIGHT, Layout, reaches
from mechwright.machines.chair.linkage.dimensions import RUNNING_PLAY
from mechwright.machines.chair.linkage.lever_strength import check_main_levers, check_secondary_levers
from mechwright.machines.chair.linkage.survey import LENGTHS, RECLINES, Case, Pivots, Survey
from mechwright.model.results import figure

LEAST_TRANSMISSION_ANGLE = mw.assumed(40, "deg", "the usual least for a four-bar that runs freely")
GREATEST_MISALIGNMENT = mw.assumed(0.05, "mm", "what the play of a pivot takes up")
SHAFT_OVERHANG = mw.assumed(100, "mm", "the lever of the whole force at A")
TORSION_FACTOR = mw.assumed(0.7, "", "Bach's factor, for a torque that only pulsates")
SHAFT_STATIONS = (0.3, 0.6, 0.99)  # of the width out to the hubs
HUB_PRESSURE = mw.strength.Handbook(60, "AlSi9Mg", "a hub under a torque that reverses")
SCREW_PRELOAD = mw.assumed(15_000, "N", "an M12 at about 35 N·m")
NO_LIFT = mw.derived(1, "", "above this, the spacer lifts off its face")
POSTURE = "under the weight W at the reach l, and the lever's angle α"
OVER_RECLINE = ("Recline", "°", RECLINES)


def check_linkage(
    design: mw.Design, sheet: mw.Worksheet, mechanism: mw.Group, pivots: Pivots, layout: Layout, user_mass: float
) -> None:
    survey = Survey(design, mechanism, pivots, layout, weight_of(user_mass).value)
    for check in (check_geometry, _forces, _shaft, _hubs, check_main_levers, check_secondary_levers, check_pivots):
        check(survey, sheet)


def check_geometry(survey: Survey, sheet: mw.Worksheet) -> None:
    lengths = {}
    for symbol, name in zip("abcde", LENGTHS, strict=True):
        title = f"{name.replace('_', ' ').capitalize()}, between the bores"
        lengths[symbol] = sheet.measured(f"linkage.{name}", title, getattr(survey.layout.links, name), "mm", symbol)
    (side, key), axes = max(survey.bores.items(), key=lambda entry: math.dist(*entry[1]))
    title = f"Offset between the bores at the {side} pivot {key.upper()}"
    offset = sheet.measured("linkage.alignment", title, math.dist(*axes), "mm", "δ")
    sheet.at_most(offset, GREATEST_MISALIGNMENT, "A bore is out of place, so the linkage cannot be put together.")

    id, title = "linkage.transmission_angle", "Least angle between coupler and secondary lever"
    angles = [survey.layout.position(recline).transmission_angle for recline in RECLINES]
    lever = mw.derived(UPRIGHT - RECLINES[angles.index(min(angles))], "deg")
    least = sheet.solved(id, title, min(angles), "deg", "four_bar", "the acute angle BCD", **lengths, α=lever)
    remedy = "Bring linkage.coupler and linkage.secondary_lever nearer to their defaults."
    sheet.at_least(least, LEAST_TRANSMISSION_ANGLE, remedy)
    title = "Angle between coupler and secondary lever"
    limits = {"least allowed": LEAST_TRANSMISSION_ANGLE.value}
    sheet.plot(id, title, OVER_RECLINE, ("Angle", "°"), {"angle BCD": angles}, limits=limits)


def _conditions(survey: Survey, case: Case) -> dict[str, mw.Quantity]:
    posture = {"α": mw.derived(UPRIGHT - case.recline, "deg"), "l": mw.derived(case.reach, "mm")}
    return {"F_A": mw.derived(math.hypot(*case.forces.at_a), "N"), "W": mw.parameter(survey.weight, "N"), **posture}


def _forces(survey: Survey, sheet: mw.Worksheet) -> None:
    worst = max(survey.cases, key=lambda case: abs(case.forces.moment))
    lever = mw.derived(abs(worst.forces.moment) / math.hypot(*worst.forces.at_a), "mm")
    title = "Greatest moment on the main shaft"
    formula = f"F_A h, with h the lever of F_A about the shaft, {POSTURE}"
    sheet.formula("linkage.moment", title, "N·m", formula, h=lever, **_conditions(survey, worst))

    forces, moments = {}, {}
    for posture, reach in (
        ("seated", SEATED),
        ("on the front edge, slid out", max(reaches(survey.design, FRONT_EDGE))),
    ):
        found = [case.forces for case in survey.cases if case.reach == reach]
        forces[f"pivots A and B, {posture}"] = [math.hypot(*one.at_a) for one in found]
        forces[f"secondary levers, {posture}"] = [one.follower for one in found]
        moments[posture] = [abs(one.moment) / 1000 for one in found]
    load = f"Both sides together, under {figure(survey.weight, 'N')}."
    note = f"{load} Tension in the secondary levers is negative."
    sheet.plot("linkage.forces", "Linkage forces over recline", OVER_RECLINE, ("Force", "N"), forces, note=note)
    title = "Moment on the main shaft over recline"
    sheet.plot("linkage.moment", title, OVER_RECLINE, ("Moment", "N·m"), moments, note=load)


def _shaft(survey: Survey, sheet: mw.Worksheet) -> None:
    def inputs(case: Case) -> dict[str, mw.Quantity]:
        torque = mw.derived(case.forces.moment / 1000, "N·m")
        return {"s": SHAFT_OVERHANG, "k": TORSION_FACTOR, "M_A": torque, **_conditions(survey, case)}

    formula = f"√((s F_A)² + 0.75 (k M_A)²), {POSTURE}"
    worst = max(map(inputs, survey.cases), key=lambda given: mw.evaluate("N·m", formula, **given).value)
    moment = sheet.formula("shaft.moment", "Combined moment in the main shaft", "N·m", formula, **worst)
    title, shaft = "Stress in the main shaft, across its corners", survey.shaft
    for trial, y in mw.strength.worst_of(sheet, [way * at * MAIN_HUB[0] for way in (1, -1) for at in SHAFT_STATIONS]):
        cut = survey.cut(shaft, y)
        mw.strength.bending(trial, "shaft.stress", title, shaft.part, moment, cut, about="any", remedy=LIGHTER)


def _hubs(survey: Survey, sheet: mw.Worksheet) -> None:
    """Each flat bears on half its width, with a pressure that rises towards the corner."""
    id, title = "lever.hub_pressure", "Pressure in a main lever's hexagon"
    formula = "12 (M / 2) / (A s), with A the area that hub and shaft share and s the width of a flat"
    moment = sheet.results["linkage.moment"]
    fault = "a main lever's hub does not bear on the shaft"
    for trial, side in mw.strength.worst_of(sheet, SIDES):
        lever = survey.pivots[side, "b"].lever
        shaft = survey.shaft
        cut = survey.hubs[side]
        hub, hexagon = survey.solid(lever), survey.solid(shaft)
        area = mw.strength.bearing_area(survey.design, hub, hexagon, RUNNING_PLAY, fault=fault)
        parts = [lever.part, shaft.part]
        flat = mw.measured(survey.hexagon(side).length / 6, "mm")
        mw.strength.stress(
            trial, id, title, parts, formula, cut=cut, safety=HUB_PRESSURE, remedy=LIGHTER, M=moment, A=area, s=flat
        )


def check_pivots(survey: Survey, sheet: mw.Worksheet) -> None:
    """B carries what A does, and C and D the secondary lever's pull; each side takes half.

    A spacer is a cantilever that its screw holds down on the support.
    """
    pull = max(abs(case.forces.follower) for case in survey.cases)
    at_a = max(math.hypot(*case.forces.at_a) for case in survey.cases)
    for trial, ((side, key), pivot) in mw.strength.worst_of(sheet, survey.pivots.items()):
        force = mw.derived((at_a if key == "b" else pull) / 2, "N")
        where = f"the {side} pivot {key.upper()}"
        bush, spacer = survey.solid(pivot.bush), survey.solid(pivot.spacer)
        fault = f"the spacer at {where} does not bear on its bush"
        area = mw.strength.bearing_area(survey.design, spacer, bush, RUNNING_PLAY, mw.X, fault=fault)
        title = f"Bush at {where}"
        both = [pivot.bush.part, pivot.spacer.part]
        safety = mw.strength.GREASED_SLIDING
        mw.strength.pressure(trial, "pivot.bush_pressure", title, both, force, area, safety=safety, remedy=LIGHTER)

        middle = mw.bounds(bush).centre[1]
        foot = pivot.spacer.seen_from(survey.mechanism, survey.design.rest)
        cut = survey.cut(pivot.spacer, middle)
        lever = mw.measured(abs(middle - foot.toTuple()[0][1]), "mm")
        title = f"Spacer at {where}"
        part = pivot.spacer.part
        clamp = SCREW_PRELOAD
        stress = mw.strength.bending(
            trial, "pivot.stress", title, part, force, cut, lever=lever, axial=clamp, about="weaker", remedy=LIGHTER
        )
        title, section = f"Bending over clamping at {where}", mw.measured(cut.area, "mm²")
        lift = trial.formula("pivot.lift", title, "", "σ A / F_V − 1", σ=stress, A=section, F_V=clamp)
        trial.at_most(lift, NO_LIFT, LIGHTER)

        fault = f"the screw at {where} does not hold in its tapped hole"
        wall = mw.strength.bearing_area(
            survey.design, survey.solid(pivot.screw), survey.solid(pivot.support), fault=fault
        )
        title = f"Tapped hole at {where}"
        tapped = [pivot.support.part, pivot.screw.part]
        remedy = "Tap the hole deeper."
        mw.strength.thread_stripping(trial, "pivot.thread", title, tapped, clamp, wall, remedy=remedy)
