"""Finds thin walls: rays go into a mesh, square to its surface, until they come out of the far side."""

import math
from dataclasses import dataclass

import numpy as np

from mechwright.checker.engine.body import Body
from mechwright.checker.engine.proximity import STACK
from mechwright.checker.engine.tree import CENTRE, FIRST, HALF, NORMAL, ROOT, SECOND, THIRD
from mechwright.checker.engine.triangles import compiled, dot, minus, ray_crosses, row
from mechwright.measure.position import facet_areas

# Sides that open wider than this are an edge, as of a tooth or where a thread runs out, and not a wall.
# It is more than half the turn between two facets, and less than the 15° of a trapezoidal thread's flank.
WIDEST_TAPER = 13.0  # degrees
SPREAD_RAYS = 4000  # besides one from each facet, since a facet can be as long as the part
THICKNESS_SLACK = 1e-3  # mm


@dataclass(frozen=True)
class Wall:
    thickness: float
    place: tuple[float, float, float]


def thinnest_wall(body: Body, limit: float) -> Wall | None:
    """The thinnest wall or pin under `limit`. The mesh finds it, and the exact faces give its thickness."""
    mesh, tree = body.mesh, body.tree
    areas, normals = facet_areas(mesh)
    random = np.random.default_rng(0)
    facets = np.concatenate([np.arange(len(areas)), random.choice(len(areas), SPREAD_RAYS, p=areas / areas.sum())])
    weights = np.concatenate([np.full((len(areas), 3), 1 / 3), random.dirichlet(np.ones(3), SPREAD_RAYS)])
    starts, inward = np.einsum("ij,ijk->ik", weights, mesh.vertices[mesh.triangles[facets]]), -normals[facets]
    depths, exits = _exits(tree.facets, tree.boxes, starts, inward, limit + 2 * body.error)
    opposite = np.einsum("ij,ij->i", inward, tree.facets[exits, NORMAL : NORMAL + 3])
    rays = np.flatnonzero((exits >= 0) & (opposite > math.cos(math.radians(WIDEST_TAPER))))
    rays = rays[np.argsort(depths[rays], kind="stable")]
    faces, shortest = np.unique(mesh.faces[facets[rays]], return_index=True)
    walls = []
    for face, ray in zip(faces.tolist(), rays[shortest], strict=True):
        near = body.surface(face).foot(starts[ray])[0]
        far = body.surface(int(tree.faces[exits[ray]])).foot(near + depths[ray] * inward[ray])[0]
        if (thickness := float(np.linalg.norm(far - near))) < limit - THICKNESS_SLACK:
            walls.append(Wall(thickness, tuple(((near + far) / 2).tolist())))
    return min(walls, key=lambda wall: wall.thickness, default=None)


def sheet_faces(body: Body, limit: float) -> dict[int, tuple[int, float]]:
    """Each flat or cylindrical face that is mostly one side of a wall under `limit`: the other side, and how far."""
    mesh, tree = body.mesh, body.tree
    areas, normals = facet_areas(mesh)
    starts = mesh.vertices[mesh.triangles].mean(axis=1)
    _, exits = _exits(tree.facets, tree.boxes, starts, -normals, limit + 2 * body.error)
    opposite = -np.einsum("ij,ij->i", normals, tree.facets[exits, NORMAL : NORMAL + 3])
    thin = (exits >= 0) & (opposite > math.cos(math.radians(WIDEST_TAPER)))
    sheet = {}
    for face in np.flatnonzero(2 * np.bincount(mesh.faces, areas * thin) > np.bincount(mesh.faces, areas)).tolist():
        ray = np.argmax(areas * thin * (mesh.faces == face))
        other = int(tree.faces[exits[ray]])
        near = body.surface(face).foot(starts[ray])[0]
        thickness = float(np.linalg.norm(body.surface(other).foot(near)[0] - near))
        if thickness < limit - THICKNESS_SLACK and body.faces[face].geomType() in ("PLANE", "CYLINDER"):
            sheet[face] = other, thickness
    return sheet


@compiled
def _exits(
    facets: np.ndarray, boxes: np.ndarray, starts: np.ndarray, directions: np.ndarray, reach: float
) -> tuple[np.ndarray, np.ndarray]:
    """For each ray, how far it runs inside and the facet that it leaves by, or -1 if that is beyond `reach`."""
    depths, exits, stack = np.full(len(starts), reach), np.full(len(starts), -1), np.empty(STACK, np.int64)
    for ray in range(len(starts)):
        start, direction = row(starts, ray, FIRST), row(directions, ray, FIRST)
        stack[0], top = ROOT, 1
        while top > 0:
            top -= 1
            node, middle = stack[top], depths[ray] / 2
            offset, half = minus(row(boxes, node, CENTRE), start), row(boxes, node, HALF)
            apart = half[0] < 0.0
            for i in range(3):
                apart |= abs(offset[i] - middle * direction[i]) > half[i] + middle * abs(direction[i]) + 1e-9
            if apart:
                continue
            if node < len(facets):
                stack[top], stack[top + 1] = 2 * node, 2 * node + 1
                top += 2
                continue
            facet = node - len(facets)
            corners = (row(facets, facet, FIRST), row(facets, facet, SECOND), row(facets, facet, THIRD))
            normal = row(facets, facet, NORMAL)
            leaving = dot(normal, direction)
            if leaving > 0.0 and ray_crosses(start, direction, corners):
                depth = dot(minus(corners[0], start), normal) / leaving
                if depth < depths[ray]:
                    depths[ray], exits[ray] = depth, facet
    return depths, exits
