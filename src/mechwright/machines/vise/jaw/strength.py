"""The ridges, seats and segments of a jaw. It is rated on a flat workpiece, where every ridge takes an equal share."""

import math
from collections.abc import Iterator

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.vise.jaw.layout import JawLayout
from mechwright.machines.vise.jaw.loads import JawLoads, RidgeLoad, SegmentLoad
from mechwright.machines.vise.jaw.rig import JawRig, Rocker
from mechwright.machines.vise.limits import allowed_pressure, allowed_stress
from mechwright.mechanics.contact import contact_modulus, line_pressure
from mechwright.mechanics.flat_bodies import cross

ALLOWED_SEAT_PRESSURE = 25.0  # MPa, greased steel that rocks slowly
WORKPIECE = "C45"
SECTIONS_PER_ARM = 3
FLUSH = 1e-3  # mm: cylinders that reach this near the front of a segment touch the workpiece
WORSE = 1 + 1e-6  # times the rated case: from here another load takes its place
RATED = JawLoads()
REMEDY = "Lower clamp_force, or raise jaw_width or jaw_height."


def jaw_strength(
    design: mw.Design, sheet: mw.Worksheet, rig: JawRig, layout: JawLayout, force: mw.Quantity, others: JawLoads = RATED
) -> None:
    """Every segment of a level is the same part, so the leftmost stands for them all.

    Each result is the worst of the rated case and the `others`.
    """
    design = design.posed(**{joint.name: 0.0 for joint in rig.joints})
    rockers = [rig.rockers["l" * depth] for depth in range(len(layout.levels))]
    counts = [sum(other.level == rocker.level for other in rig.rockers.values()) for rocker in rockers]
    ridges = _ridges(design.part(rockers[-1].level.name).solid)
    _ridge_pressure(design, sheet, rockers[-1], ridges, counts[-1], force, others.ridges)

    for rocker, count, child in zip(rockers, counts, [*rockers[1:], None], strict=True):
        load = mw.derived(force.value / count, "N")
        arm = _pivot_across(design, child, rocker) if child else max(abs(ridge.point[1]) for ridge in ridges)
        segments = [each for each in others.segments if each.level == rocker.level.number]
        _seat_pressure(design, sheet, rocker, load, segments)
        _bending(design, sheet, rocker, load, arm, segments)


def hertz_pressure(
    leaf: mw.Part, load: RidgeLoad, length: float, radius: float
) -> tuple[float, str, dict[str, mw.Quantity]]:
    """The pressure under a ridge of this length and radius, its formula, and the formula's inputs."""
    modulus, length = contact_modulus(leaf.material, load.material), min(length, load.height)
    inputs = {
        "F": mw.derived(load.force, "N", load.path),
        "E": mw.catalogue(modulus, "MPa"),
        "L": mw.measured(length, "mm"),
        "R": mw.measured(radius, "mm"),
        "κ": mw.derived(load.curvature, "1/mm", "curvature of what the ridge touches"),
    }
    pressure = line_pressure(load.force, length, 1 / (1 / radius + load.curvature), modulus)
    return pressure, "sqrt(F E (1 / R + κ) / (π L))", inputs


def _ridges(solid: cq.Solid) -> list[mw.Cylinder]:
    """The upright rounds that a flat workpiece touches. A ridge that is notched counts as several."""
    front = mw.bounds(solid).high[0]
    rounds = [one for one in mw.cylinders(solid) if not one.hole]
    if not (ridges := [one for one in rounds if abs(one.point[0] + one.diameter / 2 - front) < FLUSH]):
        raise mw.MeasureError("the smallest segment has no rounded ridge at its front")
    return ridges


@mw.cached
def _crest_length(solid: cq.Solid, ridge: mw.Cylinder) -> float:
    """How much of the line along a ridge's crest has metal behind it."""
    x, y = ridge.point[0] + ridge.diameter / 2 - FLUSH, ridge.point[1]
    crest = cq.Edge.makeLine(*((x, y, z) for z in ridge.extent))
    return sum(edge.Length() for edge in crest.intersect(solid.copy()).Edges())


def _ridge_pressure(
    design: mw.Design,
    sheet: mw.Worksheet,
    rocker: Rocker,
    ridges: list[mw.Cylinder],
    count: int,
    force: mw.Quantity,
    others: list[RidgeLoad],
) -> None:
    part = design.part(rocker.level.name)
    left, right = ([ridge for ridge in ridges if side * ridge.point[1] > 0] for side in (1, -1))
    if not (left and right):
        raise mw.MeasureError(f"only one ridge of {rocker.level.name} reaches a flat workpiece")
    length = min(sum(_crest_length(part.solid, ridge) for ridge in side) for side in (left, right))
    radius, modulus = (
        min(ridge.diameter for ridge in ridges) / 2,
        contact_modulus(part.material, mw.material(WORKPIECE)),
    )
    share = sheet.result(
        "jaw.ridge_force",
        "Force on one ridge",
        force.value / (2 * count),
        "N",
        "F / n",
        F=force,
        n=mw.measured(2 * count),
    )
    title, formula = "Hertz pressure between a ridge and a flat steel workpiece", "sqrt(F E / (π L R))"
    inputs = {
        "F": share.quantity,
        "E": mw.catalogue(modulus, "MPa"),
        "L": mw.measured(length, "mm"),
        "R": mw.measured(radius, "mm"),
    }
    worst = line_pressure(share.value, length, radius, modulus)
    for load in others:
        if (trial := hertz_pressure(part, load, length, radius))[0] > WORSE * worst:
            title, (worst, formula, inputs) = f"Hertz pressure at a ridge of {load.path}", trial
    pressure = sheet.result("jaw.ridge_pressure", title, worst, "MPa", formula, **inputs)
    # Steel under a line contact first yields at about 1.8 times its yield strength, which is the margin here.
    sheet.at_most(pressure, part.material.yield_strength, REMEDY)


def _seat_pressure(
    design: mw.Design, sheet: mw.Worksheet, rocker: Rocker, load: mw.Quantity, others: list[SegmentLoad]
) -> None:
    level, name = rocker.level, rocker.level.name
    for other in others:
        if other.seat > WORSE * load.value:
            name, load = other.path, mw.derived(other.seat, "N", other.path)
    segment, seat = (_seen_from(design, rocker, part) for part in (rocker.segment, rocker.seat))
    if not (area := mw.contact_area(segment, seat, 2 * level.gap, (-1, 0, 0))):
        raise mw.MeasureError(f"{rocker.segment.path} does not bear on {rocker.seat.path}")
    pressure = sheet.result(
        f"jaw.seat_pressure_{level.number}",
        f"Mean pressure in the seat of {name}",
        load.value / area,
        "MPa",
        "F / A",
        F=load,
        A=mw.measured(area, "mm²"),
    )
    sheet.at_most(pressure, allowed_pressure(design.part(level.name), ALLOWED_SEAT_PRESSURE), REMEDY)


def _bending(
    design: mw.Design, sheet: mw.Worksheet, rocker: Rocker, load: mw.Quantity, arm: float, others: list[SegmentLoad]
) -> None:
    """A beam that rests on the middle of its back, with half of its load at the end of each arm.

    It is cut at even steps along both arms, and through each upright hole in them.
    """
    part = design.part(rocker.level.name)
    holes = [float(one.point[1]) for one in mw.cylinders(part.solid) if one.hole and abs(one.point[1]) < arm + FLUSH]
    trials, cuts = [], {}
    for y in np.unique(np.round([*np.linspace(-arm, arm, 2 * SECTIONS_PER_ARM + 1), *holes], 6)):
        cut, lever = mw.section(part.solid, cq.Plane((0, y, 0), mw.X, mw.Y)), max(0.0, arm - abs(y))
        bending, shear = load.value / 2 * lever / cut.modulus_y, load.value / 2 / cut.area
        trials.append((math.hypot(bending, math.sqrt(3) * shear), lever, cut))
        cuts[float(y)] = cut
    worst, lever, cut = max(trials, key=lambda trial: trial[:2])
    name, formula, inputs = part.name, "F/2 sqrt((a / W)² + 3 / A²)", {"F": load, "a": mw.measured(lever, "mm")}
    for other in others:
        for value, moment, push, at_cut in _arm_stresses(other, cuts):
            if value > WORSE * worst:
                worst, cut, name, formula = value, at_cut, other.path, "sqrt((M / W)² + 3 (F / A)²)"
                inputs = {"M": mw.derived(moment, "N·mm", other.path), "F": mw.derived(push, "N", other.path)}
    stress = sheet.result(
        f"jaw.stress_{rocker.level.number}",
        f"Stress at the weakest section of {name}",
        worst,
        "MPa",
        formula,
        **inputs,
        W=mw.measured(cut.modulus_y, "mm³"),
        A=mw.measured(cut.area, "mm²"),
    )
    mw.draw_section(sheet, stress, cut)
    sheet.at_most(stress, allowed_stress(part), REMEDY)


def _arm_stresses(load: SegmentLoad, cuts: dict[float, mw.Section]) -> Iterator[tuple[float, float, float, mw.Section]]:
    """At each cut, by its y: the stress, the moment and the force of all that its arm carries, and the cut."""
    for side, loads in load.arms.items():
        push = abs(sum(force for _, force in loads))
        for y, cut in cuts.items():
            if side * y >= 0:
                moment = abs(float(sum(cross(point - complex(cut.centroid[0], y), force) for point, force in loads)))
                yield math.hypot(moment / cut.modulus_y, math.sqrt(3) * push / cut.area), moment, push, cut


def _seen_from(design: mw.Design, rocker: Rocker, part: mw.Instance) -> cq.Solid:
    """A part's solid in the frame of the rocker's segment."""
    return design.placed(part).moved(design.location(rocker.segment).inverse)


def _pivot_across(design: mw.Design, child: Rocker, parent: Rocker) -> float:
    offset = design.location(parent.segment).inverse * design.location(child.segment)
    return abs(offset.toTuple()[0][1])
