"""The ridges, seats and segments of a jaw. It is rated on a flat workpiece, where every ridge takes an equal share.

Points and forces in plan are complex numbers.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.vise.jaw.rocker import Jaw, Rocker
from mechwright.machines.vise.limits import PART_STRESS
from mechwright.mechanics.flat_bodies import cross

SEAT_PRESSURE = mw.strength.Handbook(25, "St 60", "greased steel that rocks slowly", sliding=True)
WORKPIECE = "C45"
SECTIONS_PER_ARM = 3
FLUSH = 1e-3  # mm: cylinders that reach this near the front of a segment touch the workpiece
REMEDY = "Lower clamp_force, or raise jaw_width or jaw_height."


@dataclass(frozen=True)
class RidgeLoad:
    """A ridge presses with `force` on a face of this material and height, which is flat unless it has a `curvature`."""

    title: str
    force: mw.Quantity
    material: mw.Material
    height: float = math.inf
    curvature: mw.Quantity | None = None


@dataclass(frozen=True)
class SegmentLoad:
    """`arms` holds the points and the forces that each arm carries, in the segment's frame, by the sign of its y.

    `seat` and `stop` are the forces on its seat and its stop screw.
    """

    name: str
    level: int
    arms: dict[int, list[tuple[complex, complex]]]
    seat: float
    stop: float = 0.0


def jaw_strength(
    design: mw.Design,
    sheet: mw.Worksheet,
    jaws: Sequence[Jaw],
    force: mw.Quantity,
    on_ridges: Sequence[RidgeLoad] = (),
    on_segments: Sequence[SegmentLoad] = (),
) -> None:
    """Each result is the worst of the rated case and the loads that are given.

    Every segment of a level is the same part, so the leftmost of the first jaw stands for them all.
    """
    jaw = jaws[0]
    design = design.posed(**{rocker.joint.name: 0.0 for rocker in jaw.values()})
    rockers = [rocker for way, rocker in jaw.items() if "r" not in way]
    leaf = rockers[-1].segment.part
    ridges = _ridges(leaf)
    count = mw.measured(2 * sum(rocker.segment.part is leaf for rocker in jaw.values()))
    share = sheet.formula("jaw.ridge_force", "Force on one ridge", "N", "F / n", F=force, n=count)
    rated = RidgeLoad("between a ridge and a flat steel workpiece", share.quantity, mw.material(WORKPIECE))
    _ridge_pressure(sheet, leaf, ridges, [rated, *on_ridges])

    for rocker, child in zip(rockers, [*rockers[1:], None], strict=True):
        level = rocker.level
        load = force.value / sum(other.level == rocker.level for other in jaw.values())
        if child:
            arm = abs(mw.matrix_of(child.segment.seen_from(rocker.segment, design.pose))[1, 3])
        else:
            arm = max(abs(ridge.point[1]) for ridge in ridges)
        even = SegmentLoad(level.name, level.number, {side: [(side * arm * 1j, -load / 2)] for side in (1, -1)}, load)
        loads = [even, *(each for each in on_segments if each.level == level.number)]
        seats = [other.seat.part for each in jaws for other in each.values() if other.level == level]
        _seat_pressure(design, sheet, rocker, [rocker.segment.part, *seats], loads)
        _bending(sheet, rocker.segment.part, arm, loads)


def _ridges(leaf: mw.Part) -> list[mw.Cylinder]:
    """The upright rounds that a flat workpiece touches. A ridge that is notched counts as several."""
    front = mw.bounds(leaf.solid).high[0]
    rounds = [one for one in mw.cylinders(leaf.solid) if not one.hole]
    if not (ridges := [one for one in rounds if abs(one.point[0] + one.diameter / 2 - front) < FLUSH]):
        raise mw.MeasureError("the smallest segment has no rounded ridge at its front")
    if len({one.point[1] > 0 for one in ridges}) < 2:
        raise mw.MeasureError(f"only one ridge of {leaf.name} reaches a flat workpiece")
    return ridges


@mw.cached
def _crest_length(solid: cq.Solid, ridge: mw.Cylinder) -> float:
    """How much of the line along a ridge's crest has metal behind it."""
    x, y = ridge.point[0] + ridge.diameter / 2 - FLUSH, ridge.point[1]
    crest = cq.Edge.makeLine(*((x, y, z) for z in ridge.extent))
    return sum(edge.Length() for edge in crest.intersect(solid.copy()).Edges())


def _ridge_pressure(sheet: mw.Worksheet, leaf: mw.Part, ridges: list[mw.Cylinder], loads: list[RidgeLoad]) -> None:
    crest = min(sum(_crest_length(leaf.solid, one) for one in ridges if side * one.point[1] > 0) for side in (1, -1))
    for trial, load in mw.strength.worst_of(sheet, loads):
        mw.strength.hertz_pressure(
            trial,
            "jaw.ridge_pressure",
            f"Hertz pressure {load.title}",
            leaf,
            load.force,
            mw.measured(min(ridge.diameter for ridge in ridges) / 2, "mm"),
            mw.measured(min(crest, load.height), "mm"),
            curvature=load.curvature,
            against=load.material,
            remedy=REMEDY,
        )


def _seat_pressure(
    design: mw.Design, sheet: mw.Worksheet, rocker: Rocker, parts: list[mw.Part], loads: list[SegmentLoad]
) -> None:
    segment, seat = rocker.segment, rocker.seat
    solids = segment.part.solid, seat.part.solid.moved(seat.seen_from(segment, design.pose))
    fault = f"{segment.path} does not bear on {seat.path}"
    area = mw.strength.bearing_area(design, *solids, 2 * rocker.level.gap, (-1, 0, 0), fault=fault)
    for trial, load in mw.strength.worst_of(sheet, loads):
        id = f"jaw.seat_pressure_{load.level}"
        title = f"Mean pressure in the seat of {load.name}"
        force = mw.derived(load.seat, "N", f"all that {load.name} carries")
        mw.strength.pressure(trial, id, title, parts, force, area, safety=SEAT_PRESSURE, remedy=REMEDY)


def _bending(sheet: mw.Worksheet, part: mw.Part, arm: float, loads: list[SegmentLoad]) -> None:
    """A beam that rests on the middle of its back, and is loaded on its two arms.

    It is cut at even steps along both arms, and through each upright hole in them.
    """
    holes = [float(one.point[1]) for one in mw.cylinders(part.solid) if one.hole and abs(one.point[1]) < arm + FLUSH]
    stations = np.unique(np.round([*np.linspace(-arm, arm, 2 * SECTIONS_PER_ARM + 1), *holes], 6))
    cuts = {float(y): mw.section(part.solid, cq.Plane((0, y, 0), mw.X, mw.Y)) for y in stations}
    for trial, (load, cut, moment, push) in mw.strength.worst_of(sheet, _arm_loads(loads, cuts)):
        mw.strength.bending(
            trial,
            f"jaw.stress_{load.level}",
            f"Stress at the weakest section of {load.name}",
            part,
            mw.derived(moment, "N·mm", f"the load on an arm of {load.name}, about the section"),
            cut,
            transverse=mw.derived(push, "N", f"the load on an arm of {load.name}"),
            about="y",
            safety=PART_STRESS,
            remedy=REMEDY,
        )


def _arm_loads(
    loads: list[SegmentLoad], cuts: dict[float, mw.Section]
) -> Iterator[tuple[SegmentLoad, mw.Section, float, float]]:
    """For each load and each cut, by its y: the moment and the force of all that the cut's arm carries."""
    for load in loads:
        for side, forces in load.arms.items():
            for y, cut in cuts.items():
                if side * y >= 0:
                    moment = sum(cross(point - complex(cut.centroid[0], y), force) for point, force in forces)
                    yield load, cut, abs(float(moment)), abs(sum(force for _, force in forces))
