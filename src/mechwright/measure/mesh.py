"""Closed triangle meshes of solids, to an absolute tolerance."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_MeshAlgoType as Method
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS_Compound, TopoDS_Face, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape, TopTools_IndexedMapOfShape
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from mechwright.errors import MeasureError
from mechwright.measure.mesh_interior import filled
from mechwright.measure.mesh_patches import Patch, read_patches
from mechwright.measure.topology import PLAIN_SURFACES, Surface, edges_of, faces_of, placement, repeats, sense, unplaced
from mechwright.runtime.cache import cached

__all__ = ["mesh_solid"]

WELD_DISTANCE = 1e-6  # mm: ten times the kernel's own resolution, which does not depend on the part's size
SKEW = np.array([2, 3, 5]) ** 0.5 / 10**0.5  # a direction along which the points of a part seldom stand level
LEAST_REPEATS = 6  # with fewer, one face and its neighbours are most of the solid
CACHED_TRIANGLES = 5_000_000  # of about 44 bytes each
CACHED_FINENESSES = 16_384  # solids
# QUICK is several times quicker on a long thin face, such as a spiral's, but can crash on a free-form one.
QUICK = Method.IMeshTools_MeshAlgoType_Delabella
SAFE = Method.IMeshTools_MeshAlgoType_Watson
UNBOUNDED_DEFLECTION = 1e6  # mm: with this and the next the kernel puts next to no points inside a face
UNBOUNDED_ANGLE = 3.0  # radians


@dataclass(frozen=True, eq=False)
class Mesh:
    """Welded triangles that face outward, at most about `deflection` mm from the solid. Its arrays are read-only.

    `faces` gives, for each triangle, the index in `solid.Faces()` of the face that it lies on.
    """

    vertices: np.ndarray
    triangles: np.ndarray
    faces: np.ndarray
    deflection: float

    @cached_property
    def box(self) -> np.ndarray:
        """Its low and its high corner."""
        return np.array([(each.min(), each.max()) for each in self.vertices.T]).T

    @cached_property
    def volume(self) -> float:
        x, y, z = ((each - each.mean())[self.triangles.T] for each in self.vertices.T)
        return float(x.sum(axis=0) @ ((y[1] - y[0]) * (z[2] - z[0]) - (y[2] - y[0]) * (z[1] - z[0])) / 6)

    @cached_property
    def closed(self) -> bool:
        """Whether every edge is run through as often one way as the other."""
        if self.manifold:
            return True
        edges = self._edges()
        return bool(np.array_equal(edges[edges % 2 == 0] + 1, edges[edges % 2 == 1]))

    @cached_property
    def manifold(self) -> bool:
        """Whether it is closed, with exactly two triangles at every edge, as a slicer needs."""
        edges = self._edges()
        return bool(np.array_equal(edges[::2] ^ 1, edges[1::2]))

    def _edges(self) -> np.ndarray:
        """A number for each side of each triangle, in order: twice its edge's, plus one if it runs backward."""
        start, end = self.triangles.ravel().astype(np.int64, copy=False), self.triangles[:, [1, 2, 0]].ravel()
        return np.sort(2 * (np.minimum(start, end) * len(self.vertices) + np.maximum(start, end)) + (start > end))


@dataclass(frozen=True)
class _Way:
    """The kernel always divides the edges. It fills the curved faces too, unless `filled_here`."""

    deflection: float
    angle: float
    method: Method
    filled_here: bool = False


@dataclass
class Fineness:
    """The arguments of `mesh_solid`. A deflection of 0 means that none has been chosen."""

    deflection: float = 0.0
    angle: float = 0.0


@cached(capacity=CACHED_FINENESSES, key=lambda solid: solid.located(solid.location()), shared=True)
def checked_fineness(solid: cq.Shape) -> Fineness:
    """Where the checker notes how finely it last meshed the solid, so that pictures can use that mesh."""
    return Fineness()


@cached(capacity=CACHED_TRIANGLES, weigh=lambda mesh: len(mesh.triangles), shared=True)
def mesh_solid(solid: cq.Shape, deflection: float, angle: float = 0.3) -> Mesh:
    """Meshes a copy, so that the solid keeps no triangles. `angle` is the most that facets turn, in radians.

    Where a face is placed many times, as a thread's turns are, one is meshed and its triangles are repeated.
    """
    mesh = _meshed(solid.wrapped, deflection, angle)
    for array in (mesh.vertices, mesh.triangles, mesh.faces):
        array.flags.writeable = False
    return mesh


def _meshed(solid: TopoDS_Shape, deflection: float, angle: float) -> Mesh:
    if not (faces := faces_of(solid)):
        raise MeasureError("a shape with no faces cannot be meshed")
    groups = repeats(faces)
    plain = all(BRepAdaptor_Surface(faces[group[0]], False).GetType() in PLAIN_SURFACES for group in groups)
    first, last = _Way(deflection, angle, QUICK if plain else SAFE, not plain), _Way(deflection, angle, SAFE)
    # Repeats leave a gap if the kernel divides two placings of one edge differently.
    for repeated in (True, False) if max(map(len, groups)) >= LEAST_REPEATS else (False,):
        with suppress(MeasureError):
            pieces = _repeated_pieces(solid, faces, groups, first) if repeated else _pieces(solid, first)
            if (mesh := _joined(pieces, deflection)).manifold:
                return mesh
    return _joined(_pieces(solid, last), deflection)


_Piece = tuple[np.ndarray, np.ndarray, int]
"""A face's points where it stands, its outward triangles as indices into them, and its index in the solid."""


def _pieces(shape: TopoDS_Shape, way: _Way, count: int | None = None) -> Iterator[_Piece]:
    """Of the first `count` faces, by default of all."""
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle, settings.MeshAlgo = way.deflection, way.angle, way.method
    settings.InParallel = True
    if way.filled_here:
        settings.DeflectionInterior, settings.AngleInterior = UNBOUNDED_DEFLECTION, UNBOUNDED_ANGLE
        settings.ControlSurfaceDeflection = settings.InternalVerticesMode = False
    twin = BRepBuilderAPI_Copy(shape, False, False).Shape()
    BRepMesh_IncrementalMesh(twin, settings)
    faces = faces_of(twin)[:count]
    for index, (face, patch) in enumerate(zip(faces, read_patches(faces), strict=True)):
        points, _, corners = _finished(face, patch, way)
        if not face.Location().IsIdentity():
            points = _moved(points, placement(face))
        yield points, corners[:, :: sense(face)], index


def _finished(face: TopoDS_Face, patch: Patch, way: _Way) -> Patch:
    if not way.filled_here or BRepAdaptor_Surface(face, False).GetType() == Surface.GeomAbs_Plane:
        return patch
    return filled(patch, BRepAdaptor_Surface(unplaced(face)), way.deflection, way.angle)


def _repeated_pieces(
    solid: TopoDS_Shape, faces: list[TopoDS_Face], groups: list[list[int]], way: _Way
) -> Iterator[_Piece]:
    models = [faces[group[len(group) // 2]] for group in groups]
    # The mesher divides an edge to suit the faces on both its sides, so the models' neighbours go along.
    neighbours = TopTools_IndexedDataMapOfShapeListOfShape()
    TopExp.MapShapesAndAncestors_s(solid, TopAbs_EDGE, TopAbs_FACE, neighbours)
    lists = [neighbours.FindFromKey(edge) for model in models for edge in edges_of(model)]
    builder, sample, taken = BRep_Builder(), TopoDS_Compound(), TopTools_IndexedMapOfShape()
    builder.MakeCompound(sample)
    for face in (*models, *(face for each in lists for face in (each.First(), each.Last()))):
        if not taken.Contains(face):
            taken.Add(face)
            builder.Add(sample, face)
    for (points, corners, _), model, group in zip(_pieces(sample, way, len(models)), models, groups, strict=True):
        own = _moved(points, np.linalg.inv(placement(model))) if len(group) > 1 else points
        for index in group:
            face = faces[index]
            placed = points if face is model else _moved(own, placement(face))
            yield placed, corners[:, :: sense(face) * sense(model)], index


def _moved(points: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    return np.asarray(points @ matrix[:3, :3].T + matrix[:3, 3])


def _joined(pieces: Iterator[_Piece], deflection: float) -> Mesh:
    points, corners, indices = zip(*sorted(pieces, key=lambda piece: piece[2]), strict=True)
    sizes, counts = np.array(list(map(len, points))), list(map(len, corners))
    triangles = np.concatenate(corners) + np.repeat(sizes.cumsum() - sizes, counts)[:, None]
    return welded(np.concatenate(points), triangles, np.repeat(indices, counts), deflection)


def welded(vertices: np.ndarray, triangles: np.ndarray, faces: np.ndarray, deflection: float) -> Mesh:
    """Joins the faces' patches and drops the triangles that collapse, as those at a pole do."""
    if not (pairs := _close_pairs(vertices)).size:
        return Mesh(vertices, triangles, faces, deflection)
    links = coo_array((np.ones(pairs.shape[1]), tuple(pairs)), shape=(len(vertices),) * 2)
    count, labels = connected_components(links, directed=False)
    firsts = np.full(count, len(vertices))
    np.minimum.at(firsts, labels, np.arange(len(vertices)))
    triangles = labels.astype(np.int64)[triangles]
    a, b, c = triangles.T
    if not (whole := (a != b) & (b != c) & (c != a)).all():
        triangles, faces = triangles[whole], faces[whole]
    return Mesh(vertices.take(firsts, axis=0), triangles, faces, deflection)


def _close_pairs(vertices: np.ndarray) -> np.ndarray:
    """Two rows of indices. Points that are close are also close in their order along any direction."""
    heights = vertices @ SKEW
    order = np.argsort(heights)
    heights, lower, pairs = heights[order], np.arange(len(order)), [np.empty((2, 0), np.int64)]
    for apart in range(1, len(order)):
        lower = lower[: np.searchsorted(lower, len(order) - apart)]
        if not len(lower := lower[heights[lower + apart] - heights[lower] <= WELD_DISTANCE]):
            break
        pair = order[np.array([lower, lower + apart])]
        offsets = vertices.take(pair[0], axis=0) - vertices.take(pair[1], axis=0)
        pairs.append(pair[:, np.einsum("ij,ij->i", offsets, offsets) <= WELD_DISTANCE**2])
    return np.concatenate(pairs, axis=1)
