"""Stresses in the main and secondary levers, on sections cut from the castings."""

import math
from collections.abc import Iterator
from itertools import product

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.chair.common import SIDES
from mechwright.machines.chair.layout import ARM_HOLES, BACK_HOLES, FRONT_EDGE, SECONDARY_LEVER, adjustments
from mechwright.machines.chair.linkage.survey import Survey
from mechwright.mechanics.four_bar import bearing

BACK_SHARE = 0.4  # of the sitter's weight, on the middle of the back
ARM_SHARE = 0.5  # of it, on each arm rest
ARM_STATIONS = (0.28, 0.52, 0.76)  # of the way from A to B: one in each pocket
EYE_CONCENTRATION = mw.assumed(2.5, "", "of a pinned lug, on its net section")

Loads = list[tuple[np.ndarray, np.ndarray]]  # forces that act together, each after its point


def check_main_levers(survey: Survey, sheet: mw.Worksheet) -> None:
    formula = "√((N / A + M_x / W_x + M_y / W_y)² + 3 (T / W_t)²)"
    remedy = "Enlarge linkage.main_depth."
    stations = [(side, *station) for side in reversed(SIDES) for station in _stations(survey, side)]
    for trial, (side, where, plane, cases) in mw.strength.worst_of(sheet, stations):
        lever = survey.pivots[side, "b"].lever
        title = f"Stress in the {side} main lever, {where}"
        cut = mw.section(survey.solid(lever), plane)
        stress = trial.formula("lever.main_stress", title, "MPa", formula, **_worst_case(cut, plane, cases))
        mw.draw_section(trial, stress, cut)
        trial.at_most(stress, mw.strength.allowed_stress(lever.part), remedy)


def check_secondary_levers(survey: Survey, sheet: mw.Worksheet) -> None:
    pull = mw.derived(max(abs(case.forces.follower) for case in survey.cases) / 2, "N")
    id, remedy = "lever.secondary_stress", "Enlarge linkage.secondary_depth."
    for trial, (side, share) in mw.strength.worst_of(sheet, product(SIDES, (0, 0.5, 1))):
        lever, (start, end) = survey.pivots[side, "c"].lever, (np.array(survey.bores[side, key][0]) for key in "dc")
        (x, z), (run, rise) = start + share * (end - start), end - start
        plane = cq.Plane((x, SIDES[side] * sum(SECONDARY_LEVER) / 2, z), mw.Y, (run, 0, rise))
        notch, where = (EYE_CONCENTRATION, "eye") if share in (0, 1) else (None, "shank")
        title = f"Stress in the {side} secondary lever's {where}"
        cut = mw.section(survey.solid(lever), plane)
        mw.strength.tension(trial, id, title, lever.part, pull, cut, notch=notch, remedy=remedy)


def _stations(survey: Survey, side: str) -> Iterator[tuple[str, cq.Plane, list[Loads]]]:
    """Each cut, with every set of loads that acts on the lever beyond it. Forces are turned back to upright."""
    y = mw.bounds(survey.solid(survey.pivots[side, "b"].bush)).centre[1]
    a, b = (np.insert(survey.bores[side, key][0], 1, y) for key in "ab")
    back = mw.bounds(survey.solid(survey.mechanism.find("back-mesh"))).centre
    # The back's frame spans both levers, so each takes its half in its own plane.
    leaning = [(np.array([back[0], y, back[2]]), np.array([BACK_SHARE * survey.weight / 2, 0, 0]))]
    pad = survey.mechanism.find(f"{side}/riser/rest/arm-pad")
    poses = adjustments(survey.design, "arm_height", "arm_swivel")
    down = np.array([0, 0, -ARM_SHARE * survey.weight])
    rising = [[(mw.bounds(survey.solid(pad, **pose)).centre, down)] for pose in poses]
    cases = list(rising)
    for case in survey.cases:
        x, z = mw.polar(-math.hypot(*case.forces.at_a) / 2, bearing((0, 0), case.forces.at_a) + case.recline)
        cases.append([(b, np.array([x, 0, z])), *(leaning if case.reach < FRONT_EDGE else [])])

    for share in ARM_STATIONS:
        plane = cq.Plane(tuple(a + share * (b - a)), mw.Y, tuple(b - a))
        yield f"{share * math.dist(a, b):.0f} mm from the shaft", plane, cases
    behind_arm = (ARM_HOLES[-1][0] + BACK_HOLES[0][0]) / 2
    for x, loads in ((ARM_HOLES[0][0], [leaning, *rising]), (behind_arm, [leaning])):
        yield f"{x:g} mm behind B", cq.Plane((b[0] + x, y, b[2] + ARM_HOLES[0][1]), mw.Y, mw.X), loads


def _worst_case(cut: mw.Section, plane: cq.Plane, cases: list[Loads]) -> dict[str, mw.Quantity]:
    """The section's sizes, and what it carries in the case that stresses it most."""
    axes = np.array([axis.toTuple() for axis in (plane.xDir, plane.yDir, plane.zDir)])
    centroid = np.array(plane.origin.toTuple()) + cut.centroid @ axes[:2]
    moduli = np.array([cut.modulus_x, cut.modulus_y, mw.strength.torsion_modulus(cut).value])
    found = []
    for loads in cases:
        points, forces = np.array(loads).transpose(1, 0, 2)
        normal = abs(forces.sum(axis=0) @ axes[2])
        moments = np.abs(axes @ np.cross(points - centroid, forces).sum(axis=0))
        about_x, about_y, twist = moments / moduli
        found.append((math.hypot(normal / cut.area + about_x + about_y, math.sqrt(3) * twist), normal, *moments))
    _, normal, *worst = max(found)
    inputs = {name: mw.derived(value, "N·mm") for name, value in zip(("M_x", "M_y", "T"), worst, strict=True)}
    inputs |= {name: mw.measured(value, "mm³") for name, value in zip(("W_x", "W_y", "W_t"), moduli, strict=True)}
    return {"N": mw.derived(normal, "N"), "A": mw.measured(cut.area, "mm²"), **inputs}
