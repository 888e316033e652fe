"""The limiter, the shaft's bushes and the casting round the column, from their solids."""

import math
from itertools import product

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.elements.gas_cylinders import TAPER_ANGLE
from mechwright.machines.chair.common import solid_in, weight_of
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.layout import FRONT_EDGE, RECLINE, SEATED, Layout, reaches

STEP_PRESSURE = mw.strength.Handbook(40, "aluminium", "steel that lands again and again")
TAPER_FRICTION = mw.assumed(0.1, "", "a steel taper in aluminium")
TAIL_STATIONS = np.linspace(dim.HUB_RADIUS + 2, dim.STOP_X[0], 5)
RECLINES = np.linspace(0, RECLINE, 7)


def check_limiter(design: mw.Design, sheet: mw.Worksheet, group: mw.Group, layout: Layout, user_mass: float) -> None:
    """The sitter's whole moment rests on the limiter, with no help from the springs. It is greatest slid back."""
    crank = group.find("crank")
    block = group.find("limiter-block")
    remedy = "Raise housing.limiter_width."
    title = "Pressure on the limiter's step"
    both = [crank.part, block.part]
    landings = []
    for trial, limit in mw.strength.worst_of(sheet, dim.LIMITS):
        tail, step = (solid_in(design, group, part, recline=limit, recline_limit=limit) for part in (crank, block))
        fault = f"the crank's tail does not land on the limiter at recline_limit={limit:g}"
        area = mw.strength.bearing_area(design, step, tail, fault=fault)
        lever = (mw.bounds(step).centre[0] - layout.a[0]) / math.cos(math.radians(dim.TAIL_RISE - limit))
        moment = mw.derived(layout.forces(limit, weight_of(user_mass).value).moment, "N·mm")
        force = mw.evaluate("N", "M / r", M=moment, r=mw.measured(lever, "mm"))
        mw.strength.pressure(trial, "limiter.pressure", title, both, force, area, safety=STEP_PRESSURE, remedy=remedy)
        landings.append((force, lever))
    greatest = max((force for force, _ in landings), key=lambda force: force.value)
    sheet.formula("limiter.force", "Greatest force on the limiter", "N", "F", F=greatest)

    title, along = "Bending stress in the crank's tail", (*mw.polar(1, dim.TAIL_RISE), 0.0)
    for trial, station in mw.strength.worst_of(sheet, TAIL_STATIONS):
        cut = mw.section(crank.part.solid, cq.Plane((*mw.polar(station, dim.TAIL_RISE), 0), mw.Z, along))
        moment = mw.derived(max(force.value * (lever - station) for force, lever in landings), "N·mm")
        mw.strength.bending(trial, "limiter.stress", title, crank.part, moment, cut, remedy=remedy)


def check_bushes(design: mw.Design, sheet: mw.Worksheet, group: mw.Group, layout: Layout, user_mass: float) -> None:
    """The forces of the levers, the springs and the limiter are added as if they all pointed one way."""
    weight = weight_of(user_mass).value
    cases = product(RECLINES, reaches(design, SEATED, FRONT_EDGE))
    levers = mw.derived(max(math.hypot(*layout.forces(tilt, weight, reach).at_a) for tilt, reach in cases), "N")
    springs, limiter = sheet.results["tension.force"], sheet.results["limiter.force"]
    force = mw.evaluate("N", "F_A + F_springs + F_limiter", F_A=levers, F_springs=springs, F_limiter=limiter)
    id = "housing.bush_pressure"
    title = "Pressure in the main shaft's bushes"
    remedy = "Raise housing.bush_length."
    fault = "a journal of the main shaft does not bear on its bush"
    greased = mw.strength.GREASED_SLIDING
    bearings = zip(group.find_all("shaft-journal"), group.find_all("shaft-bush"), strict=True)
    for trial, (journal, bush) in mw.strength.worst_of(sheet, bearings):
        shaft, both = solid_in(design, bush, journal), [journal.part, bush.part]
        area = mw.strength.bearing_area(design, shaft, bush.part.solid, 2 * dim.RUNNING_GAP, mw.X, fault=fault)
        mw.strength.pressure(trial, id, title, both, force, area, faces=2, safety=greased, remedy=remedy)


def check_socket(design: mw.Design, sheet: mw.Worksheet, group: mw.Group, layout: Layout, user_mass: float) -> None:
    """The column pries at the socket like a post in a hole, and the weight wedges it in. The boss is a thick ring."""
    casting = group.find("housing").part
    weight = weight_of(user_mass)
    x = layout.column_top[0]
    cases = product(RECLINES, reaches(design, SEATED, FRONT_EDGE))
    moment = mw.derived(max(abs(layout.column_moment(tilt, weight.value, reach)) for tilt, reach in cases), "N·mm")
    cones = (mw.bounds(face) for face in casting.solid.Faces() if face.geomType() == "CONE")
    if not (tapers := [box for box in cones if math.hypot(box.centre[0] - x, box.centre[1]) < 1]):
        raise mw.MeasureError("the housing has no taper socket over the column")
    taper = min(tapers, key=lambda box: box.size[0])
    boss = mw.section(casting.solid, cq.Plane((x, 0, taper.high[2] - taper.size[2] / 10), mw.X, mw.Z))
    rings = sorted(2 * shapely.Point(0, 0).distance(shapely.LinearRing(ring)) for ring in boss.loops)
    bore, outside, length = (mw.measured(each, "mm") for each in (*rings[:2], taper.size[2]))

    title, formula = "Pressure in the column's socket", "6 M / (d L²) + F / (π d L (tan α + μ))"
    wedge = {"α": mw.catalogue(TAPER_ANGLE, "deg", "the gas cylinder's taper"), "μ": TAPER_FRICTION}
    pressure = sheet.formula(
        "housing.socket_pressure", title, "MPa", formula, M=moment, F=weight, d=bore, L=length, **wedge
    )
    id = "housing.socket_stress"
    title = "Hoop stress in the column's socket"
    formula = "p (D² + d²) / (D² − d²)"
    remedy = "Raise housing.socket_diameter."
    mw.strength.stress(sheet, id, title, casting, formula, cut=boss, remedy=remedy, p=pressure, D=outside, d=bore)
    ahead = mw.section(casting.solid, cq.Plane((x - dim.FINGER_LENGTH, 0, 0), mw.Y, mw.X))
    title = "Bending stress in the housing ahead of the socket"
    mw.strength.bending(sheet, "housing.stress", title, casting, moment, ahead, remedy="Raise housing.wall.")
