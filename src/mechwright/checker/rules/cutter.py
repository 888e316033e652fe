"""Inside corners that the profile's cutter cannot reach."""

import math
from collections.abc import Iterator
from dataclasses import replace

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.verdict import verdict
from mechwright.measure.flat import flat_of
from mechwright.measure.mesh import Mesh
from mechwright.measure.topology import Surface, faces_of
from mechwright.mechanics.contours import Contour, corners, is_circle, place, turn
from mechwright.model.part import Process
from mechwright.model.results import Bound, Check, Finding, Status, figure
from mechwright.runtime.activity import working_on

NOT_CUT = (Process.BOUGHT, Process.CAST, Process.MOULDED, Process.COILED)
NEGLIGIBLE = 1e-3  # mm of material left in a corner
CREASE = math.radians(30)  # more than the facets of a smooth face turn
MOST_WRAP = math.radians(185)  # a wall that wraps further is a drilled hole

Corner = tuple[float, str]
"""Its radius, and where it is."""


def check_cutter(scene: Scene) -> Check:
    """Warns, since such a corner can still be cut by wire, broached or filed."""
    design, reach = scene.design, scene.design.profile.cutter / 2
    findings, radii, examined = [], [], 0
    for name, part in design.parts.items():
        with working_on(f"finding the inside corners of the part '{name}'"):
            flat = None if part.process in NOT_CUT else flat_of(part)
            found = [corner for contour in flat.contours for corner in _outline_corners(contour, reach)] if flat else []
            if part.process is Process.MILLED and not (flat and flat.finished):
                found += _pocket_corners(part.solid, scene.body(name, part.solid).mesh)
        examined += bool(flat) or part.process is Process.MILLED
        radii += [radius for radius, _ in found]
        if tight := [corner for corner in found if corner[0] < reach - NEGLIGIBLE]:
            radius, where = min(tight, key=lambda corner: corner[0])
            size = f"has a radius of {figure(radius, 'mm')}" if radius else "is sharp"
            count = f"{len(tight)} inside corner{'s' if len(tight) > 1 else ''}"
            message = f"{name} has {count} too tight for a Ø{2 * reach:g} cutter: the one at {where} {size}"
            paths = tuple(instance.path for instance in design.instances if instance.part is part)
            findings.append(Finding(message, paths, value=radius))
    findings.sort(key=lambda finding: finding.value or 0.0)
    passed = f"a Ø{2 * reach:g} cutter reaches the inside corners of the {examined} cut or milled parts"
    check = verdict("cutter", findings, passed, min(radii, default=None), reach, "mm", Bound.AT_LEAST)
    if not findings:
        return check
    remedy = "round them, set a smaller profile.cutter, or cut them by wire or laser"
    return replace(check, status=Status.WARN, message=f"{check.message} ({remedy})")


def _outline_corners(contour: Contour, reach: float) -> Iterator[Corner]:
    """A round hole has none: it is drilled."""
    if is_circle(contour):
        return
    for before, each in corners(contour):
        angle = turn(before, each)
        if angle < 0 and reach * (1 - math.cos(angle / 2)) > NEGLIGIBLE:
            yield 0.0, place(each.start)
        if each.sweep < 0 and not (before.sweep < 0 and is_circle((before, each))):
            yield each.radius, place(each.point(0.5))


def _pocket_corners(solid: cq.Solid, mesh: Mesh) -> Iterator[Corner]:
    """Those that no direction of the cutter reaches: three inside edges that meet, and hollow walls on a floor."""
    starts, ends = mesh.triangles.ravel(), mesh.triangles[:, [1, 2, 0]].ravel()
    keys = np.minimum(starts, ends).astype(np.int64) * len(mesh.vertices) + np.maximum(starts, ends)
    if not mesh.manifold:
        return
    one, other = np.argsort(keys, kind="stable").reshape(-1, 2).T
    a, b, c = mesh.vertices[mesh.triangles.T]
    normals = np.cross(b - a, c - a)
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    along = mesh.vertices[ends[one]] - mesh.vertices[starts[one]]
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    left, right = normals[one // 3], normals[other // 3]
    folds = np.arctan2(np.einsum("ij,ij->i", np.cross(left, right), along), np.einsum("ij,ij->i", left, right))
    sides = mesh.faces[np.column_stack([one, other]) // 3]
    inside = (folds < -CREASE) & (sides[:, 0] != sides[:, 1])

    meeting = np.bincount(np.concatenate([starts[one][inside], ends[one][inside]]), minlength=len(mesh.vertices))
    for vertex in mesh.vertices[meeting >= 3]:
        yield 0.0, _place(vertex)

    faces = faces_of(solid.wrapped)
    walls: dict[tuple[float, ...], list[tuple[float, np.ndarray]]] = {}
    for index in np.unique(sides[inside]).tolist():
        surface = BRepAdaptor_Surface(faces[index])
        if surface.GetType() != Surface.GeomAbs_Cylinder:
            continue
        cylinder = surface.Cylinder()
        origin, axis = np.array(cylinder.Location().Coord()), np.array(cylinder.Axis().Direction().Coord())
        foot = origin - axis * (origin @ axis)
        triangle = int(np.argmax(mesh.faces == index))
        spoke = a[triangle] - foot
        hollow = normals[triangle] @ (spoke - axis * (spoke @ axis)) < 0
        floor = inside & (sides == index).any(axis=1) & (np.abs(along @ axis) < math.sin(CREASE))
        if hollow and floor.any():
            key = (*foot.round(4), *np.abs(axis).round(4), round(cylinder.Radius(), 6))
            wrap = surface.LastUParameter() - surface.FirstUParameter()
            walls.setdefault(key, []).append((wrap, mesh.vertices[starts[one][floor][0]]))
    for key, pieces in walls.items():
        if sum(wrap for wrap, _ in pieces) <= MOST_WRAP:
            yield key[-1], _place(pieces[0][1])


def _place(point: np.ndarray) -> str:
    return "(" + ", ".join(f"{value + 0:g}" for value in point.round(3)) + ")"
