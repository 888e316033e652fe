"""Fills the holes of screws that a small model goes without. Left open, they leave slivers beside them."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from mechwright.adapt.booleans import union
from mechwright.checker.engine.body import Body
from mechwright.checker.engine.proximity import enclosed
from mechwright.checker.engine.tree import Tree
from mechwright.elements.shapes import rod
from mechwright.measure.bounds import bounds
from mechwright.model.design import Design
from mechwright.model.node import Instance
from mechwright.model.part import Part
from mechwright.model.placement import matrix_of
from mechwright.runtime.cache import cached

STATIONS = (0.05, 0.5, 0.95)  # along a hole
OFF_AXIS = 0.8  # of its radius, where a hollow pin would be


def with_holes_filled(design: Design, left_out: Collection[str], widest: float) -> dict[str, Part]:
    """The parts that change. A hole is filled if it holds a piece that is left out, and nothing else."""
    back = {instance: np.linalg.inv(matrix_of(design.location(instance))) for instance in design.instances}
    kept = [instance for instance in design.instances if instance.part.name not in left_out]
    gone = [instance for instance in design.instances if instance.part.name in left_out]
    boxes = {name: bounds(part.solid) for name, part in design.parts.items()}

    @cached(capacity=len(design.parts), shared=True)
    def tree(name: str) -> Tree:
        return Body(design.part(name).solid).tree

    def inside(instances: list[Instance], points: np.ndarray, exactly: bool) -> np.ndarray:
        found = np.zeros(len(points), dtype=bool)
        for other in instances:
            name, local = other.part.name, points @ back[other][:3, :3].T + back[other][:3, 3]
            near = ((boxes[name].low <= local) & (local <= boxes[name].high)).all(axis=1)
            if exactly and near.any():
                near[near] = enclosed(tree(name).facets, tree(name).boxes, local[near])
            found |= near
        return found

    placings = defaultdict(list)
    for instance in kept:
        if not instance.flexure:
            placings[instance.part.name].append(np.linalg.inv(back[instance]))
    filled = {}
    for name, matrices in placings.items():
        part = design.part(name)
        if not (holes := list(_holes(part.solid, widest))):
            continue
        own = np.array([points for _, points in holes])
        points = np.stack([own @ matrix[:3, :3].T + matrix[:3, 3] for matrix in matrices], axis=1).reshape(-1, 3)
        wanted, barred = (
            inside(others, points, others is kept).reshape(len(holes), -1).any(axis=1) for others in (gone, kept)
        )
        plugs = [holes[index][0] for index in np.flatnonzero(wanted & ~barred)]
        if plugs and (solid := fused(part.solid, plugs)):
            filled[name] = replace(part, solid=solid)
    return filled


def fused(solid: cq.Solid, additions: list[cq.Solid]) -> cq.Solid | None:
    """The union, if it is one sound solid without a closed hollow that it did not have."""
    solids = union(solid, additions).clean().Solids()
    sound = len(solids) == 1 and solids[0].isValid() and len(solids[0].Shells()) == len(solid.Shells())
    return solids[0] if sound else None


def _holes(solid: cq.Solid, widest: float) -> Iterator[tuple[cq.Solid, np.ndarray]]:
    """For each whole round hole with square ends, a plug and some points in it."""
    for face in solid.Faces():
        if face.geomType() != "CYLINDER":
            continue
        surface = BRepAdaptor_Surface(face.wrapped)
        cylinder, low, high = surface.Cylinder(), surface.FirstVParameter(), surface.LastVParameter()
        radius, axis = cylinder.Radius(), np.array(cylinder.Axis().Direction().Coord())
        if 2 * radius >= widest or not math.isclose(face.Area(), math.tau * radius * (high - low), rel_tol=1e-6):
            continue
        start = np.array(cylinder.Location().Coord()) + low * axis
        normal, point = (np.array(each.toTuple()) for each in face.normalAt(surface.FirstUParameter(), low))
        if normal @ (point - start) < 0:
            middle = start + np.outer(STATIONS, (high - low) * axis)
            plug = rod(2 * radius, high - low, tuple(start), tuple(axis))
            yield plug, np.vstack([middle, middle + OFF_AXIS * (point - start)])
