"""The limiter, the shaft's bushes and the casting round the column, from their solids."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.elements.coil_parameters import SPRING_STEEL
from mechwright.machines.chair.bearing_area import bearing_area
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.layout import FRONT_EDGE, RECLINE, SEATED, Layout
from mechwright.machines.chair.tension.dimensions import SPRINGS, TensionSize, stroke

SAFETY = 1.5
BUSH_PRESSURE = 15.0  # MPa: greased bronze that rocks slowly
STEP_PRESSURE = 40.0  # MPa: steel landing again and again on aluminium
TAPER_FRICTION = 0.1
TAIL_STATIONS = 5
POSTURES = [(recline, reach) for recline in np.linspace(0, RECLINE, 7) for reach in (SEATED, FRONT_EDGE)]


@dataclass(frozen=True)
class Loaded:
    """The parts that are measured. `bearings` pairs each journal with its bush."""

    casting: mw.Instance
    crank: mw.Instance
    stop: mw.Instance
    bearings: tuple[tuple[mw.Instance, mw.Instance], ...]


@dataclass(frozen=True)
class Landing:
    """The tail on one step."""

    moment: float
    lever: float
    area: float

    @property
    def force(self) -> float:
        return self.moment / self.lever


def housing_strength(
    parts: Loaded, layout: Layout, user_mass: float, tension: TensionSize, design: mw.Design, sheet: mw.Worksheet
) -> None:
    weight = user_mass * mw.GRAVITY
    stop_force = _limiter(parts, layout, weight, design, sheet)
    steel = mw.material(SPRING_STEEL)
    rate = SPRINGS * tension.spring.rate(mw.spring_wire(steel, tension.spring.wire).shear_modulus)
    spring_force = rate * (tension.preload + stroke(RECLINE))
    _bushes(parts, layout, weight, spring_force + stop_force, design, sheet)
    _socket(design.part(parts.casting.part.name), layout, weight, sheet)


def _limiter(parts: Loaded, layout: Layout, weight: float, design: mw.Design, sheet: mw.Worksheet) -> float:
    """The sitter's whole moment rests on the limiter, with no help from the springs. Returns the greatest force."""
    landings, axis = [], design.location(parts.crank).toTuple()[0][0]
    for limit in dim.LIMITS:
        crank, stop = (design.placed(part, recline=limit, recline_limit=limit) for part in (parts.crank, parts.stop))
        if not (area := mw.contact_area(stop, crank)):
            raise mw.MeasureError(f"the crank's tail does not land on the limiter at recline_limit={limit:g}")
        lever = (mw.bounds(stop).centre[0] - axis) / math.cos(math.radians(dim.TAIL_RISE - limit))
        landings.append(Landing(layout.forces(limit, weight).moment, lever, area))
    worst = max(landings, key=lambda landing: landing.force / landing.area)
    pressure = sheet.result(
        "limiter.pressure", "Pressure on the limiter's step", worst.force / worst.area, "MPa", "M / (r A)",
        M=mw.derived(worst.moment, "N·mm"), r=mw.measured(worst.lever, "mm"), A=mw.measured(worst.area, "mm²"),
    )  # fmt: skip
    sheet.at_most(pressure, STEP_PRESSURE, "Raise housing.limiter_width.")

    part, tail = design.part(parts.crank.part.name), (*mw.polar(1, dim.TAIL_RISE), 0.0)
    cuts = []
    for station in np.linspace(dim.HUB_RADIUS + 2, dim.STOP_X[0], TAIL_STATIONS):
        cut = mw.section(part.solid, cq.Plane((*mw.polar(station, dim.TAIL_RISE), 0), mw.Z, tail))
        cuts.append((max(landing.force * (landing.lever - station) for landing in landings), cut))
    moment, cut = max(cuts, key=lambda one: one[0] / one[1].modulus_x)
    modulus = cut.modulus_x
    stress = sheet.result(
        "limiter.stress", "Bending stress in the crank's tail", moment / modulus, "MPa", "M / W",
        M=mw.derived(moment, "N·mm"), W=mw.measured(modulus, "mm³"),
    )  # fmt: skip
    mw.draw_section(sheet, stress, cut)
    sheet.at_most(stress, part.material.yield_strength / SAFETY, "Raise housing.limiter_width.")
    return max(landing.force for landing in landings)


def _bushes(
    parts: Loaded, layout: Layout, weight: float, on_crank: float, design: mw.Design, sheet: mw.Worksheet
) -> None:
    """The forces on the shaft are added as if they all pointed one way."""
    levers = max(math.hypot(*layout.forces(recline, weight, reach).at_a) for recline, reach in POSTURES)
    gap, fault = 2 * dim.RUNNING_GAP, "a journal of the main shaft does not bear on its bush"
    area = min(
        bearing_area(design, design.placed(journal), design.placed(bush), gap, mw.X, fault=fault)
        for journal, bush in parts.bearings
    )
    pressure = sheet.result(
        "housing.bush_pressure",
        "Pressure in the main shaft's bushes",
        (levers + on_crank) / (2 * area),
        "MPa",
        "(F_A + F_crank) / (2 A)",
        F_A=mw.derived(levers, "N"),
        F_crank=mw.derived(on_crank, "N"),
        A=mw.measured(area, "mm²"),
    )
    sheet.at_most(pressure, BUSH_PRESSURE, "Raise housing.bush_length.")


def _socket(casting: mw.Part, layout: Layout, weight: float, sheet: mw.Worksheet) -> None:
    """The column pries at the socket like a post in a hole, and the weight wedges it in. The boss is a thick ring."""
    moment = max(abs(layout.column_moment(recline, weight, reach)) for recline, reach in POSTURES)
    x, allowed = layout.column_top[0], casting.material.yield_strength / SAFETY
    cones = (mw.bounds(face) for face in casting.solid.Faces() if face.geomType() == "CONE")
    if not (tapers := [box for box in cones if math.hypot(box.centre[0] - x, box.centre[1]) < 1]):
        raise mw.MeasureError("the housing has no taper socket over the column")
    taper = min(tapers, key=lambda box: box.size[0])
    length = taper.size[2]
    boss = mw.section(casting.solid, cq.Plane((x, 0, taper.high[2] - length / 10), mw.X, mw.Z))
    bore, outside = sorted(2 * shapely.Point(0, 0).distance(shapely.LinearRing(ring)) for ring in boss.loops)[:2]
    wedge = math.tan(math.radians(dim.TAPER_ANGLE)) + TAPER_FRICTION
    pressure = sheet.result(
        "housing.socket_pressure", "Pressure in the column's socket",
        6 * moment / (bore * length**2) + weight / (math.pi * bore * length * wedge), "MPa",
        "6 M / (d L²) + F / (π d L (tan α + μ))", M=mw.derived(moment, "N·mm"), F=mw.derived(weight, "N"),
        d=mw.measured(bore, "mm"), L=mw.measured(length, "mm"), α=mw.catalogue(dim.TAPER_ANGLE, "deg"),
        μ=mw.catalogue(TAPER_FRICTION),
    )  # fmt: skip
    hoop = sheet.result(
        "housing.socket_stress", "Hoop stress in the column's socket",
        pressure.value * (outside**2 + bore**2) / (outside**2 - bore**2), "MPa", "p (D² + d²) / (D² − d²)",
        p=pressure.quantity, D=mw.measured(outside, "mm"), d=mw.measured(bore, "mm"),
    )  # fmt: skip
    mw.draw_section(sheet, hoop, boss)
    sheet.at_most(hoop, allowed, "Raise housing.socket_diameter.")

    ahead = mw.section(casting.solid, cq.Plane((x - dim.FINGER_LENGTH, 0, 0), mw.Y, mw.X))
    modulus = ahead.modulus_x
    bending = sheet.result(
        "housing.stress", "Bending stress in the housing ahead of the socket", moment / modulus, "MPa", "M / W",
        M=mw.derived(moment, "N·mm"), W=mw.measured(modulus, "mm³"),
    )  # fmt: skip
    mw.draw_section(sheet, bending, ahead)
    sheet.at_most(bending, allowed, "Raise housing.wall.")
