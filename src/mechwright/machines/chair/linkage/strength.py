"""The linkage's lengths and forces, and the strength of its shaft and pivots."""

import math
from dataclasses import dataclass

import numpy as np

import mechwright as mw
from mechwright.machines.chair.bearing_area import bearing_area
from mechwright.machines.chair.layout import MAIN_HUB, UPRIGHT
from mechwright.machines.chair.linkage.dimensions import RUNNING_PLAY
from mechwright.machines.chair.linkage.lever_strength import SAFETY, main_lever_stress, secondary_lever_stress
from mechwright.machines.chair.linkage.plots import OVER_RECLINE, plot_forces
from mechwright.machines.chair.linkage.rig import LinkageRig, Pivot
from mechwright.machines.chair.linkage.survey import LENGTHS, RECLINES, Case, Survey

LEAST_TRANSMISSION_ANGLE = 40.0
GREATEST_MISALIGNMENT = 0.05
SHAFT_OVERHANG, TORSION_FACTOR, SHAFT_STRESS = 100.0, 0.7, 500.0  # Bach's factor, for a torque that only pulsates
SHAFT_STATIONS = (0.3, 0.6, 0.99)  # of the width out to the hubs
HUB_PRESSURE, BUSH_PRESSURE = 60.0, 15.0
SCREW_PRELOAD = 15_000.0  # an M12 at about 35 N·m
SHEARED_SHARE = 0.875  # of a tapped hole's wall, which is what its thread strips along
POSTURE = "under the weight W at the reach l, and the lever's angle α"
LIGHTER = "Lower user_mass"


@dataclass(frozen=True)
class LinkageStrength:
    """`back` is what the sitter leans on, and `arm_pads` what the sitter pushes up from: right, then left."""

    rig: LinkageRig
    user_mass: float
    back: mw.Node
    arm_pads: tuple[mw.Node, ...]

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        survey = Survey(design, self.rig, self.user_mass * mw.GRAVITY)
        _geometry(survey, sheet)
        worst = max(survey.cases, key=lambda case: abs(case.forces.moment))
        moment = sheet.result(
            "linkage.moment",
            "Greatest moment on the main shaft",
            abs(worst.forces.moment) / 1000,
            "N·m",
            f"F_A h, with h the lever of F_A about the shaft, {POSTURE}",
            h=mw.derived(abs(worst.forces.moment) / math.hypot(*worst.forces.at_a), "mm"),
            **_conditions(survey, worst),
        )
        plot_forces(survey, sheet)
        _shaft(survey, sheet)
        _hubs(survey, sheet, moment)
        main_lever_stress(survey, sheet, self.back, self.arm_pads)
        secondary_lever_stress(survey, sheet)
        _pivots(survey, sheet)


def _conditions(survey: Survey, case: Case) -> dict[str, mw.Quantity]:
    return {
        "W": mw.parameter(survey.weight, "N"),
        "α": mw.derived(UPRIGHT - case.recline, "deg"),
        "l": mw.derived(case.reach, "mm"),
        "F_A": mw.derived(math.hypot(*case.forces.at_a), "N"),
    }


def _geometry(survey: Survey, sheet: mw.Worksheet) -> None:
    lengths = {}
    for symbol, name in zip("abcde", LENGTHS, strict=True):
        lengths[symbol] = length = mw.measured(getattr(survey.layout.links, name), "mm")
        title = f"{name.replace('_', ' ').capitalize()}, between the bores"
        sheet.result(f"linkage.{name}", title, length.value, "mm", symbol, **{symbol: length})

    (side, key), axes = max(survey.bores.items(), key=lambda entry: math.dist(*entry[1]))
    miss = mw.measured(math.dist(*axes), "mm")
    title = f"Offset between the bores at the {side} pivot {key.upper()}"
    offset = sheet.result("linkage.alignment", title, miss.value, "mm", "δ", δ=miss)
    sheet.at_most(offset, GREATEST_MISALIGNMENT, "A bore is out of place, so the linkage cannot be put together.")

    angle, recline = min((survey.layout.position(recline).transmission_angle, recline) for recline in RECLINES)
    least = sheet.result(
        "linkage.transmission_angle",
        "Least angle between coupler and secondary lever",
        angle,
        "deg",
        "four_bar(a, b, c, d, e, α), the acute angle BCD",
        α=mw.derived(UPRIGHT - recline, "deg"),
        **lengths,
    )
    remedy = "Bring linkage.coupler and linkage.secondary_lever nearer to their defaults."
    sheet.at_least(least, LEAST_TRANSMISSION_ANGLE, remedy)
    angles = {"angle BCD": [survey.layout.position(recline).transmission_angle for recline in RECLINES]}
    title, limits = "Angle between coupler and secondary lever", {"least allowed": LEAST_TRANSMISSION_ANGLE}
    sheet.plot(least.id, title, OVER_RECLINE, ("Angle", "°"), angles, limits=limits)


def _shaft(survey: Survey, sheet: mw.Worksheet) -> None:
    def combined(case: Case) -> float:
        bending, torque = SHAFT_OVERHANG * math.hypot(*case.forces.at_a), TORSION_FACTOR * case.forces.moment
        return math.sqrt(bending**2 + 0.75 * torque**2)

    worst = max(survey.cases, key=combined)
    moment = sheet.result(
        "shaft.moment",
        "Combined moment in the main shaft",
        combined(worst) / 1000,
        "N·m",
        f"√((s F_A)² + 0.75 ({TORSION_FACTOR:g} M_A)²), {POSTURE}",
        s=mw.derived(SHAFT_OVERHANG, "mm"),
        M_A=mw.derived(worst.forces.moment / 1000, "N·m"),
        **_conditions(survey, worst),
    )
    cuts = []
    for y in (side.sign * share * MAIN_HUB[0] for side in survey.rig.sides for share in SHAFT_STATIONS):
        cut = survey.cut(survey.rig.shaft, y)
        corner = np.linalg.norm(np.concatenate(cut.loops) - cut.centroid, axis=1).max()
        cuts.append((cut.principal_moments[0] / corner, cut))
    modulus, weakest = min(cuts, key=lambda entry: entry[0])
    stress = sheet.result(
        "shaft.stress",
        "Stress in the main shaft, across its corners",
        1000 * moment.value / modulus,
        "MPa",
        "M / W",
        M=moment.quantity,
        W=mw.measured(modulus, "mm³"),
    )
    mw.draw_section(sheet, stress, weakest)
    sheet.at_most(stress, SHAFT_STRESS, f"{LIGHTER}.")


def _hubs(survey: Survey, sheet: mw.Worksheet, moment: mw.Result) -> None:
    """Each flat bears on half its width, with a pressure that rises towards the corner."""
    shaft = survey.solid(survey.rig.shaft)
    fault = "a main lever's hub does not bear on the shaft"
    area = min(
        bearing_area(survey.design, survey.solid(side.main), shaft, RUNNING_PLAY, fault=fault)
        for side in survey.rig.sides
    )
    flat = min(hexagon.length / 6 for hexagon in survey.hexagons.values())
    pressure = sheet.result(
        "lever.hub_pressure",
        "Pressure in a main lever's hexagon",
        12 * (1000 * moment.value / 2) / (area * flat),
        "MPa",
        "12 (M / 2) / (A s), with A the area that hub and shaft share and s the width of a flat",
        M=moment.quantity,
        A=mw.measured(area, "mm²"),
        s=mw.measured(flat, "mm"),
    )
    mw.draw_section(sheet, pressure, survey.hubs[survey.rig.sides[0].name])
    sheet.at_most(pressure, HUB_PRESSURE, f"{LIGHTER}.")


def _pivots(survey: Survey, sheet: mw.Worksheet) -> None:
    """B carries what A does, and C and D the secondary lever's pull; each side takes half."""
    pull = max(abs(case.forces.follower) for case in survey.cases) / 2
    forces = {"b": max(math.hypot(*case.forces.at_a) for case in survey.cases) / 2, "c": pull, "d": pull}
    worst: dict[str, tuple[mw.Result, float, mw.Section]] = {}
    for side in survey.rig.sides:
        for key, pivot in side.pivots.items():
            journal = survey.cut(pivot.spacer, mw.bounds(survey.solid(pivot.bush)).centre[1])
            for result, limit in _pivot(survey, pivot, journal, forces[key], f"the {side.name} pivot {key.upper()}"):
                if result.id not in worst or result.value / limit > worst[result.id][0].value / worst[result.id][1]:
                    worst[result.id] = (result, limit, journal)
    for result, limit, _ in worst.values():
        sheet.result(result.id, result.title, result.value, result.unit, result.formula, **result.inputs)
        sheet.at_most(result, limit, "Tap the hole deeper." if result.id == "pivot.thread" else f"{LIGHTER}.")
    stress, _, journal = worst["pivot.stress"]
    mw.draw_section(sheet, stress, journal)


def _pivot(
    survey: Survey, pivot: Pivot, journal: mw.Section, force: float, where: str
) -> list[tuple[mw.Result, float]]:
    """The spacer is a cantilever that its screw holds down on the support."""
    bush, spacer = survey.solid(pivot.bush), survey.solid(pivot.spacer)
    fault = f"the spacer at {where} does not bear on its bush"
    bearing = bearing_area(survey.design, spacer, bush, RUNNING_PLAY, mw.X, fault=fault)
    middle = mw.bounds(bush).centre[1]
    overhang = abs(middle - survey.location(pivot.spacer).toTuple()[0][1])
    modulus = min(journal.modulus_x, journal.modulus_y)
    if not (thread := mw.contact_area(survey.solid(pivot.screw), survey.solid(pivot.support))):
        raise mw.MeasureError(f"the screw at {where} does not hold in its tapped hole")
    load, preload, seat = mw.derived(force, "N"), mw.derived(SCREW_PRELOAD, "N"), mw.measured(bearing, "mm²")
    beam = {"F": load, "h": mw.measured(overhang, "mm"), "W": mw.measured(modulus, "mm³")}
    beam |= {"F_V": preload, "A": mw.measured(journal.area, "mm²")}
    bending, clamping = force * overhang / modulus, SCREW_PRELOAD / journal.area
    tapped, shear = {"F_V": preload, "A": mw.measured(thread, "mm²")}, SCREW_PRELOAD / (SHEARED_SHARE * thread)
    return [
        (
            mw.Result(
                "pivot.bush_pressure", f"Bush at {where}", force / bearing, "MPa", "F / A", {"F": load, "A": seat}
            ),
            BUSH_PRESSURE,
        ),
        (
            mw.Result("pivot.stress", f"Spacer at {where}", bending + clamping, "MPa", "F h / W + F_V / A", beam),
            pivot.spacer.part.material.yield_strength / SAFETY,
        ),
        (
            mw.Result(
                "pivot.lift", f"Bending over clamping at {where}", bending / clamping, "", "F h A / (W F_V)", beam
            ),
            1.0,
        ),
        (
            mw.Result("pivot.thread", f"Tapped hole at {where}", shear, "MPa", f"F_V / ({SHEARED_SHARE} A)", tapped),
            pivot.support.part.material.yield_strength / SAFETY / math.sqrt(3),
        ),
    ]
