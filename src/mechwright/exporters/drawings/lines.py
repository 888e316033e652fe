"""The visible and hidden lines of meshes. A depth buffer decides which is which; the lines stay vectors.

The kernel's exact method takes minutes on a thread or a coil, where it ends at all.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface

from mechwright.errors import MeasureError
from mechwright.exporters.pictures.raster import EMPTY, fill
from mechwright.measure.bounds import rough_corners
from mechwright.measure.mesh import Mesh, mesh_solid
from mechwright.measure.topology import PLAIN_SURFACES, Surface, faces_of
from mechwright.runtime.cache import cached

DEFLECTION = 1 / 3000  # of the diagonal: about 0.1 mm on the paper
FACET_ANGLE = 0.35  # radians, as the mesher counts: facets turn by half of it
CREASE = np.cos(np.radians(13))  # faces that meet more gently get no line
FLAT_CREASE = np.cos(np.radians(4))  # the same, between two planes
PIXELS = 7.0  # to a mm of paper
DEPTH_SLACK = 1.5  # pixels
SAMPLE_STEP = 2.0  # pixels
GRID = 0.01  # mm of paper: ends that are nearer are one point
EDGE_ON = 1e-6
CACHED_TRIANGLES = 3_000_000  # of about 120 bytes each


@dataclass(frozen=True, eq=False)
class Wireframe:
    """Each edge of a mesh, with the two triangles `beside` it.

    `planar` marks the triangles on planes, and `freeform` those on spline faces.
    """

    mesh: Mesh
    normals: np.ndarray
    edges: np.ndarray
    beside: np.ndarray
    sharp: np.ndarray
    planar: np.ndarray
    freeform: np.ndarray


@cached(capacity=CACHED_TRIANGLES, weigh=lambda frame: len(frame.mesh.triangles), shared=True)
def wireframe(solid: cq.Shape) -> Wireframe:
    kinds = [BRepAdaptor_Surface(face, False).GetType() for face in faces_of(solid.wrapped)]
    if not kinds:
        raise MeasureError("the shape has no faces to draw")
    diagonal = float(np.linalg.norm(np.ptp(rough_corners(solid.wrapped), axis=0)))
    mesh = mesh_solid(solid, DEFLECTION * diagonal, FACET_ANGLE)
    a, b, c = mesh.vertices[mesh.triangles.T]
    normals = np.cross(b - a, c - a)
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    ends = np.sort(mesh.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    keys = ends[:, 0] * len(mesh.vertices) + ends[:, 1]
    order = np.argsort(keys, kind="stable")
    twins = np.flatnonzero(np.diff(keys[order]) == 0)
    beside = np.column_stack([order[twins], order[twins + 1]]) // 3
    faces = mesh.faces[beside]
    planar = np.array([kind == Surface.GeomAbs_Plane for kind in kinds])[mesh.faces]
    flat = planar[beside].all(axis=1)
    cosine = np.einsum("ij,ij->i", *normals[beside.T])
    sharp = (faces[:, 0] != faces[:, 1]) & (cosine < np.where(flat, FLAT_CREASE, CREASE))
    plain = (*PLAIN_SURFACES, Surface.GeomAbs_Torus, Surface.GeomAbs_Sphere)
    freeform = np.array([kind not in plain for kind in kinds])[mesh.faces]
    return Wireframe(mesh, normals, ends[order[twins]], beside, sharp, planar, freeform)


Placed = tuple[Wireframe, np.ndarray]
"""With the matrix, 3 × 4, that takes it to the paper: x to the right, y up and z toward the eye."""


class Projection:
    """Meshes as one view shows them. `owner` holds the index of the mesh that is seen at each pixel."""

    def __init__(self, placed: Sequence[Placed]) -> None:
        self.placed = placed
        points = [frame.mesh.vertices @ matrix[:, :3].T + matrix[:, 3] for frame, matrix in placed]
        self.corner = np.min([each.min(axis=0) for each in points], axis=0) - 3.3 / PIXELS
        self.points = [(each - self.corner) * PIXELS for each in points]
        width, height, _ = np.max([each.max(axis=0) for each in self.points], axis=0).astype(int) + 4
        self.depth = np.zeros((height, width), np.float32)
        owner, unused = np.full((height, width, 2), EMPTY, np.int32), np.empty((height, width, 3), np.float32)
        for label, ((frame, _), pixels) in enumerate(zip(placed, self.points, strict=True)):
            triangles = frame.mesh.triangles.astype(np.int32)
            fill(pixels, pixels, triangles, frame.mesh.faces, label, self.depth, unused, owner)
        self.owner = owner[..., 0]

    def on_paper(self, pixels: np.ndarray) -> np.ndarray:
        return pixels / PIXELS + self.corner[:2]

    def visible(self) -> list[np.ndarray]:
        return self.lines(freeform_hidden=False, with_hidden=False)[0]

    def lines(self, *, freeform_hidden: bool, with_hidden: bool = True) -> tuple[list[np.ndarray], list[np.ndarray]]:
        """The visible and the hidden polylines. The far side of a screw or a coil only blackens a view."""
        segments, wanted = [], []
        for (frame, matrix), pixels in zip(self.placed, self.points, strict=True):
            facing = (frame.normals @ matrix[2, :3] > EDGE_ON * np.linalg.norm(matrix[2, :3]))[frame.beside]
            drawn = frame.sharp | (facing[:, 0] != facing[:, 1])
            segments.append(pixels[frame.edges[drawn]])
            wanted.append(freeform_hidden | ~frame.freeform[frame.beside[drawn]].any(axis=1))
        pieces, source, seen = self._split(np.concatenate(segments))
        hidden = pieces[~seen & np.concatenate(wanted)[source] & with_hidden]
        return _chained(self.on_paper(pieces[seen])), _chained(self.on_paper(hidden))

    def _split(self, segments: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The segments cut where they pass behind something: each piece, its segment, and whether it is seen."""
        start, run = segments[:, 0], segments[:, 1] - segments[:, 0]
        counts = np.maximum(np.ceil(np.hypot(run[:, 0], run[:, 1]) / SAMPLE_STEP), 1).astype(int)
        source = np.repeat(np.arange(len(segments)), counts)
        step = np.arange(len(source)) - (np.cumsum(counts) - counts)[source]
        x, y, z = (start[source] + ((step + 0.5) / counts[source])[:, None] * run[source]).T
        # An edge lies between pixels, so it is seen if it is as near as any of the four around it.
        column, row = (x - 0.5).astype(int), (y - 0.5).astype(int)
        seen = z + DEPTH_SLACK >= np.min([self.depth[row + j, column + i] for j in (0, 1) for i in (0, 1)], axis=0)
        first = np.flatnonzero((step == 0) | (seen != np.roll(seen, 1)))
        last, whose = np.append(first[1:], len(source)) - 1, source[first]
        shares = np.column_stack([step[first], step[last] + 1]) / counts[whose, None]
        return start[whose, None, :2] + shares[..., None] * run[whose, None, :2], whose, seen[first]


def _chained(segments: np.ndarray) -> list[np.ndarray]:
    """Joins segments into polylines and keeps one of those that coincide, whose dashes would fill each other's gaps."""
    ends = np.rint(segments / GRID).astype(np.int64)
    level, upright = (ends[:, 0, axis] == ends[:, 1, axis] for axis in (1, 0))
    slanted = ends[~level & ~upright]
    backward = slanted[:, 0, 0] > slanted[:, 1, 0]
    slanted[backward] = slanted[backward, ::-1]
    rows = [_united(ends[level & ~upright]), _united(ends[upright & ~level][..., ::-1])[..., ::-1], slanted]
    distinct = np.unique(np.concatenate(rows).reshape(-1, 4), axis=0).reshape(-1, 2, 2)
    if not len(distinct):
        return []
    chains = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(shapely.linestrings(distinct * GRID))))
    points, index = shapely.get_coordinates(shapely.simplify(chains, GRID, preserve_topology=False), return_index=True)
    return [line for line in np.split(points, np.flatnonzero(np.diff(index)) + 1) if len(line)]


def _united(level: np.ndarray) -> np.ndarray:
    """Level segments, with those that overlap made one."""
    spans: list[list[int]] = []
    for y, low, high in sorted(np.column_stack([level[:, 0, 1], np.sort(level[..., 0], axis=1)]).tolist()):
        if spans and spans[-1][1] == y and low <= spans[-1][2]:
            spans[-1][2] = max(spans[-1][2], high)
        else:
            spans.append([low, y, high, y])
    return np.array(spans, np.int64).reshape(-1, 2, 2)
