"""Stresses in the main and secondary levers, on sections cut from the castings."""

import math
from collections.abc import Iterator, Sequence

import cadquery as cq
import numpy as np
import shapely
from shapely.ops import polylabel

import mechwright as mw
from mechwright.machines.chair.layout import SEATED, SECONDARY_LEVER
from mechwright.machines.chair.linkage.rig import Side
from mechwright.machines.chair.linkage.survey import Survey
from mechwright.machines.chair.mounts import ARM_HOLES, BACK_HOLES
from mechwright.mechanics.four_bar import bearing

SAFETY = 1.5
BACK_SHARE, ARM_SHARE = 0.4, 0.5  # of the sitter's weight: on the middle of the back, and on each arm rest
ARM_STATIONS = (0.28, 0.52, 0.76)  # of the way from A to B: one in each pocket
EYE_CONCENTRATION = 2.5  # of a pinned lug, on its net section

Load = tuple[np.ndarray, np.ndarray]
"""A force's point, and the force."""


def main_lever_stress(survey: Survey, sheet: mw.Worksheet, back: mw.Node, arm_pads: Sequence[mw.Node]) -> None:
    found = []
    for side, pad in zip(survey.rig.sides, arm_pads, strict=True):
        for where, plane, cases in _stations(survey, side, back, pad):
            cut = mw.section(survey.solid(side.main), plane)
            stress, inputs = _greatest_stress(cut, plane, cases)
            found.append((stress, f"Stress in the {side.name} main lever, {where}", inputs, cut))
    stress, title, inputs, cut = max(found, key=lambda entry: entry[0])
    formula = "√((N / A + M_x / W_x + M_y / W_y)² + 3 (T / W_t)²)"
    result = sheet.result("lever.main_stress", title, stress, "MPa", formula, **inputs)
    allowed = survey.rig.sides[0].main.part.material.yield_strength / SAFETY
    mw.draw_section(sheet, result, cut)
    sheet.at_most(result, allowed, "Enlarge linkage.main_depth.")


def secondary_lever_stress(survey: Survey, sheet: mw.Worksheet) -> None:
    pull = max(abs(case.forces.follower) for case in survey.cases) / 2
    found = []
    for side in survey.rig.sides:
        start, end = (np.array(survey.bores[side.name, key][0]) for key in "dc")
        along, y = (end[0] - start[0], 0, end[1] - start[1]), side.sign * sum(SECONDARY_LEVER) / 2
        for share in (0, 0.5, 1):
            x, z = start + share * (end - start)
            cut = mw.section(survey.solid(side.secondary), cq.Plane((x, y, z), mw.Y, along))
            factor, where = (EYE_CONCENTRATION, "eye") if share in (0, 1) else (1.0, "shank")
            title = f"Stress in the {side.name} secondary lever's {where}"
            found.append((factor * pull / cut.area, factor, title, cut))
    stress, factor, title, cut = max(found, key=lambda entry: entry[:3])
    inputs = {"k": mw.derived(factor), "F": mw.derived(pull, "N"), "A": mw.measured(cut.area, "mm²")}
    result = sheet.result("lever.secondary_stress", title, stress, "MPa", "k F / A", **inputs)
    allowed = survey.rig.sides[0].secondary.part.material.yield_strength / SAFETY
    mw.draw_section(sheet, result, cut)
    sheet.at_most(result, allowed, "Enlarge linkage.secondary_depth.")


def _stations(
    survey: Survey, side: Side, back: mw.Node, pad: mw.Node
) -> Iterator[tuple[str, cq.Plane, list[list[Load]]]]:
    """Each cut, with every set of loads that acts on the lever beyond it. Forces are turned back to upright."""
    a, b = (survey.bores[side.name, key][0] for key in "ab")
    y = mw.bounds(survey.solid(side.pivots["b"].bush)).centre[1]
    at_b, on_back = np.array([b[0], y, b[1]]), mw.bounds(survey.solid(back)).centre
    # The back's frame spans both levers, so each takes its half in its own plane.
    leaning = (np.array([on_back[0], y, on_back[2]]), np.array([BACK_SHARE * survey.weight / 2, 0, 0]))
    rising = (mw.bounds(survey.solid(pad)).centre, np.array([0, 0, -ARM_SHARE * survey.weight]))
    cases = [[rising]]
    for case in survey.cases:
        x, z = mw.polar(-math.hypot(*case.forces.at_a) / 2, bearing((0, 0), case.forces.at_a) + case.recline)
        sitting = (at_b, np.array([x, 0, z]))
        cases.append([sitting, leaning] if case.reach == SEATED else [sitting])

    along = (b[0] - a[0], 0, b[1] - a[1])
    for share in ARM_STATIONS:
        origin = (a[0] + share * along[0], y, a[1] + share * along[2])
        yield f"{share * math.hypot(*along):.0f} mm from the shaft", cq.Plane(origin, mw.Y, along), cases
    behind_arm = (ARM_HOLES[-1][0] + BACK_HOLES[0][0]) / 2
    for x, loads in ((ARM_HOLES[0][0], [[leaning], [rising]]), (behind_arm, [[leaning]])):
        yield f"{x:g} mm behind B", cq.Plane((b[0] + x, y, b[1] + ARM_HOLES[0][1]), mw.Y, (1, 0, 0)), loads


def _greatest_stress(cut: mw.Section, plane: cq.Plane, cases: list[list[Load]]) -> tuple[float, dict[str, mw.Quantity]]:
    axes = np.array([axis.toTuple() for axis in (plane.xDir, plane.yDir, plane.zDir)])
    centroid = np.array(plane.origin.toTuple()) + cut.centroid @ axes[:2]
    torsion_modulus, found = _torsion_modulus(cut), []
    for loads in cases:
        points, forces = np.array(loads).transpose(1, 0, 2)
        normal = abs(forces.sum(axis=0) @ axes[2])
        about_x, about_y, torque = np.abs(axes @ np.cross(points - centroid, forces).sum(axis=0))
        direct = normal / cut.area + about_x / cut.modulus_x + about_y / cut.modulus_y
        found.append((math.hypot(direct, math.sqrt(3) * torque / torsion_modulus), normal, about_x, about_y, torque))
    stress, normal, *moments = max(found)
    moduli = (cut.modulus_x, cut.modulus_y, torsion_modulus)
    return stress, {
        "N": mw.derived(normal, "N"),
        "A": mw.measured(cut.area, "mm²"),
        **{name: mw.derived(value, "N·mm") for name, value in zip(("M_x", "M_y", "T"), moments, strict=True)},
        **{name: mw.measured(value, "mm³") for name, value in zip(("W_x", "W_y", "W_t"), moduli, strict=True)},
    }


def _torsion_modulus(cut: mw.Section) -> float:
    """Saint-Venant's J ≈ A⁴ / (40 I_p), over the section's greatest thickness."""
    outlines = [shapely.Polygon(loop) for loop in cut.loops]
    thickness = max(2 * outline.exterior.distance(polylabel(outline, 0.1)) for outline in outlines)
    return cut.area**4 / (40 * cut.polar_moment) / thickness
