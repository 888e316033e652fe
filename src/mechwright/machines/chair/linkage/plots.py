"""The linkage's forces over the recline, from its measured lengths."""

import math

import mechwright as mw
from mechwright.machines.chair.layout import FRONT_EDGE, SEATED
from mechwright.machines.chair.linkage.survey import RECLINES, Survey
from mechwright.model.results import figure

OVER_RECLINE = ("Recline", "°", RECLINES)


def plot_forces(survey: Survey, sheet: mw.Worksheet) -> None:
    forces, moments = {}, {}
    for posture, reach in (("seated", SEATED), ("on the front edge", FRONT_EDGE)):
        found = [case.forces for case in survey.cases if case.reach == reach]
        forces[f"pivots A and B, {posture}"] = [math.hypot(*one.at_a) for one in found]
        forces[f"secondary levers, {posture}"] = [one.follower for one in found]
        moments[posture] = [abs(one.moment) / 1000 for one in found]
    load = f"Both sides together, under {figure(survey.weight, 'N')}."
    note = f"{load} Tension in the secondary levers is negative."
    sheet.plot("linkage.forces", "Linkage forces over recline", OVER_RECLINE, ("Force", "N"), forces, note=note)
    title = "Moment on the main shaft over recline"
    sheet.plot("linkage.moment", title, OVER_RECLINE, ("Moment", "N·m"), moments, note=load)
