"""Closed triangle meshes of solids, to an absolute tolerance."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_MeshAlgoType as Method
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS_Face
from OCP.TopTools import TopTools_IndexedDataMapOfShapeListOfShape
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from mechwright.errors import MeasureError
from mechwright.measure import mesh_patches
from mechwright.measure.topology import PLAIN_SURFACES, edges_of, faces_of, original, placement, sense

WELD_DISTANCE = 1e-6  # mm: ten times the kernel's own resolution, which does not depend on the part's size
LEAST_REPEATS = 6  # with fewer, one face and its neighbours are most of the solid
# The first is several times quicker on a long thin face, such as a spiral's; the second is the kernel's default.
# The first can crash on a trimmed free-form face, such as a thread's run-out, so such a solid gets the second first.
METHODS = (Method.IMeshTools_MeshAlgoType_Delabella, Method.IMeshTools_MeshAlgoType_Watson)

Patch = tuple[np.ndarray, np.ndarray]
"""One face's points, and its triangles as indices into them."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """Welded triangles that face outward, at most about `deflection` mm from the solid.

    `faces` gives, for each triangle, the index in `solid.Faces()` of the face that it lies on.
    """

    vertices: np.ndarray
    triangles: np.ndarray
    faces: np.ndarray
    deflection: float

    @property
    def volume(self) -> float:
        a, b, c = (self.vertices - self.vertices.mean(axis=0))[self.triangles.T]
        return float(np.einsum("ij,ij", a, np.cross(b, c)) / 6)

    @property
    def closed(self) -> bool:
        """Whether every edge is run through as often one way as the other."""
        start, end, count = self.triangles.ravel(), self.triangles[:, [1, 2, 0]].ravel(), len(self.vertices)
        return bool(np.array_equal(np.sort(start * count + end), np.sort(end * count + start)))

    @property
    def manifold(self) -> bool:
        """Whether it is closed, with exactly two triangles at every edge, as a slicer needs."""
        edges = np.sort(self.triangles.ravel() * len(self.vertices) + self.triangles[:, [1, 2, 0]].ravel())
        return self.closed and bool(np.diff(edges).all())


KEPT_MESHES: WeakKeyDictionary[cq.Shape, Mesh] = WeakKeyDictionary()
"""The mesh that each living solid was last checked with, so that pictures need not mesh it again."""


def mesh_solid(solid: cq.Shape, deflection: float, angle: float = 0.3) -> Mesh:
    """Meshes a copy, so that the solid keeps no triangles. `angle` is the most that facets turn, in radians.

    Where a face is placed many times, as a thread's turns are, one is meshed and its triangles are repeated.
    """
    faces = faces_of(solid.wrapped)
    repeats: dict[cq.Shape, list[int]] = defaultdict(list)
    for index, face in enumerate(faces):
        repeats[original(face)].append(index)
    repeated = max(map(len, repeats.values()), default=0) >= LEAST_REPEATS
    plain = all(BRepAdaptor_Surface(faces[group[0]], False).GetType() in PLAIN_SURFACES for group in repeats.values())
    for method in METHODS if plain else METHODS[::-1]:
        settings = IMeshTools_Parameters()
        settings.Deflection, settings.Angle, settings.MeshAlgo, settings.InParallel = deflection, angle, method, True
        with suppress(MeasureError):
            patches = (
                _repeated_patches(solid, faces, list(repeats.values()), settings)
                if repeated
                else _patches(solid, settings)
            )
            if (mesh := _joined(patches, deflection)).manifold:
                return mesh
    # The mesher divided two placings of one edge differently, or the solid itself is at fault.
    settings.MeshAlgo = Method.IMeshTools_MeshAlgoType_Watson
    return _joined(_patches(solid, settings), deflection)


def _repeated_patches(
    solid: cq.Shape, faces: list[TopoDS_Face], repeats: list[list[int]], settings: IMeshTools_Parameters
) -> list[Patch]:
    models = {index: group[len(group) // 2] for group in repeats for index in group}
    # The mesher divides an edge to suit the faces on both its sides, so the models' neighbours go along.
    neighbours = TopTools_IndexedDataMapOfShapeListOfShape()
    TopExp.MapShapesAndAncestors_s(solid.wrapped, TopAbs_EDGE, TopAbs_FACE, neighbours)
    chosen = sorted(set(models.values()))
    beside = [face for index in chosen for edge in edges_of(faces[index]) for face in neighbours.FindFromKey(edge)]
    sample = dict.fromkeys(map(cq.Shape.cast, [*(faces[index] for index in chosen), *beside]))
    meshed = dict(zip(chosen, _patches(cq.Compound.makeCompound(sample), settings), strict=False))
    back = {index: np.linalg.inv(placement(faces[index])) for index in chosen}

    def patch(index: int) -> Patch:
        model = models[index]
        (points, corners), move = meshed[model], placement(faces[index]) @ back[model]
        same_way = sense(faces[index]) == sense(faces[model])
        return points @ move[:3, :3].T + move[:3, 3], corners if same_way else corners[:, ::-1]

    return [patch(index) for index in range(len(faces))]


def _patches(shape: cq.Shape, settings: IMeshTools_Parameters) -> Iterator[Patch]:
    twin = shape.copy()
    BRepMesh_IncrementalMesh(twin.wrapped, settings)
    faces = faces_of(twin.wrapped)
    return map(_placed, faces, mesh_patches.read_patches(faces))


def _joined(parts: Iterable[Patch], deflection: float) -> Mesh:
    patches = list(parts)
    starts = np.cumsum([0] + [len(points) for points, _ in patches])
    vertices = np.concatenate([points for points, _ in patches])
    triangles = np.concatenate([corners + start for (_, corners), start in zip(patches, starts, strict=False)])
    faces = np.repeat(np.arange(len(patches)), [len(corners) for _, corners in patches])
    return welded(vertices, triangles, faces, deflection)


def _placed(face: TopoDS_Face, patch: mesh_patches.Patch) -> Patch:
    matrix = placement(face)
    return patch.points @ matrix[:3, :3].T + matrix[:3, 3], patch.corners[:, :: sense(face)]


def welded(vertices: np.ndarray, triangles: np.ndarray, faces: np.ndarray, deflection: float) -> Mesh:
    """Joins the faces' patches and drops the triangles that collapse, as those at a pole do."""
    pairs = KDTree(vertices, balanced_tree=False, compact_nodes=False).query_pairs(WELD_DISTANCE, output_type="ndarray")
    links = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(vertices),) * 2)
    labels = connected_components(links, directed=False)[1].astype(np.int64)
    triangles = labels[triangles]
    whole = (triangles != triangles[:, [1, 2, 0]]).all(axis=1)
    return Mesh(vertices[np.unique(labels, return_index=True)[1]], triangles[whole], faces[whole], deflection)
