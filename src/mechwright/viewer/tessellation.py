"""A solid's triangles, normals and edges as the viewer takes them.

The viewer's own client reads them from the kernel node by node, and meshes every turn of a thread.
Faces, edges and vertices keep the kernel's order, by which the viewer's measuring tools name them.
"""

import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from itertools import pairwise
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepLib import BRepLib_ToolTriangulatedShape
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.Poly import Poly_Triangulation
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_VERTEX
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Edge, TopoDS_Face
from OCP.TopTools import TopTools_IndexedMapOfShape

from mechwright.errors import MeasureError
from mechwright.measure.mesh import QUICK, SAFE
from mechwright.measure.topology import PLAIN_SURFACES, edges_of, faces_of, placement, repeats, sense

Tessellation = dict[str, np.ndarray]

# In this version of the binary format, a triangulation is a heading, then points, parameters, corners and normals.
FORMAT = BinTools_FormatVersion.BinTools_FormatVersion_VERSION_4
HEADING = struct.Struct("=ii??d")  # nodes, triangles, whether it has parameters, and normals; deflection


class _Patch(NamedTuple):
    points: np.ndarray
    corners: np.ndarray
    normals: np.ndarray


@dataclass(frozen=True)
class _Model:
    """A meshed face in its own frame, which stands for all its repeats."""

    face: TopoDS_Face
    triangulation: Poly_Triangulation
    patch: _Patch

    @cached_property
    def edges(self) -> list[TopoDS_Edge]:
        return edges_of(self.face)

    def segments(self, number: int) -> list[int]:
        """The two end points of each straight piece of an edge."""
        line = BRep_Tool.PolygonOnTriangulation_s(self.edges[number], self.triangulation, TopLoc_Location())
        if line is None:
            raise MeasureError("an edge cannot be meshed")
        nodes = [line.Node(index) - 1 for index in range(1, line.NbNodes() + 1)]
        return [node for pair in pairwise(nodes) for node in pair]


def tessellation(solid: cq.Shape, deflection: float, angle: float) -> Tessellation:
    """Meshes copies of the faces, so that the solid keeps no triangles."""
    faces = faces_of(solid.wrapped)
    known = TopTools_IndexedMapOfShape()
    points, normals, corners, edge_types, face_types = [], [], [], [], []
    segments: list[list[int]] = []
    start = 0
    for face, model in zip(faces, _models(faces, deflection, angle), strict=True):
        matrix, way = placement(face), sense(face)
        points.append(model.patch.points @ matrix[:3, :3].T + matrix[:3, 3])
        normals.append(model.patch.normals @ (way * matrix[:3, :3].T))
        corners.append(model.patch.corners[:, (0, 1, 2) if way > 0 else (0, 2, 1)] + start)
        face_types.append(BRepAdaptor_Surface(face, False).GetType().value)
        for number, edge in enumerate(edges_of(face)):
            if known.Add(edge) > len(segments):
                segments.append([start + node for node in model.segments(number)])
                edge_types.append(BRepAdaptor_Curve(edge).GetType().value)
        start += len(model.patch.points)
    vertices = np.concatenate(points)
    lengths = {
        "vertices": vertices,
        "normals": np.concatenate(normals),
        "edges": vertices[[node for edge in segments for node in edge]],
        "obj_vertices": list(_vertices(solid)),
    }
    numbers = {
        "triangles": np.concatenate(corners),
        "face_types": face_types,
        "edge_types": edge_types,
        "triangles_per_face": [len(triangles) for triangles in corners],
        "segments_per_edge": [len(edge) // 2 for edge in segments],
    }
    return {
        name: np.asarray(values, kind).ravel()
        for arrays, kind in ((lengths, np.float32), (numbers, np.int32))
        for name, values in arrays.items()
    }


def _models(faces: Sequence[TopoDS_Face], deflection: float, angle: float) -> list[_Model]:
    groups = repeats(faces)
    distinct = [faces[group[0]] for group in groups]
    twin = cq.Compound.makeCompound(map(cq.Face, distinct)).copy()
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle, settings.InParallel = deflection, angle, True
    plain = all(BRepAdaptor_Surface(face, False).GetType() in PLAIN_SURFACES for face in distinct)
    settings.MeshAlgo = QUICK if plain else SAFE
    BRepMesh_IncrementalMesh(twin.wrapped, settings)
    meshed = [TopoDS.Face(face.Located(TopLoc_Location()).Oriented(TopAbs_FORWARD)) for face in faces_of(twin.wrapped)]
    triangulations = [_triangulation(face) for face in meshed]
    models = map(_Model, meshed, triangulations, _patches(triangulations))
    by_face = {index: model for model, group in zip(models, groups, strict=True) for index in group}
    return [by_face[index] for index in range(len(faces))]


def _triangulation(face: TopoDS_Face) -> Poly_Triangulation:
    if (triangulation := BRep_Tool.Triangulation_s(face, TopLoc_Location())) is None:
        raise MeasureError("a face cannot be meshed")
    BRepLib_ToolTriangulatedShape.ComputeNormals_s(face, triangulation)
    return triangulation


def _patches(triangulations: Sequence[Poly_Triangulation]) -> Iterator[_Patch]:
    builder, bare, stream = BRep_Builder(), TopoDS_Compound(), BytesIO()
    builder.MakeCompound(bare)
    for triangulation in triangulations:
        builder.MakeFace(holder := TopoDS_Face(), triangulation)
        builder.Add(bare, holder)
    BinTools.Write_s(bare, stream, True, True, FORMAT)
    data, title = stream.getvalue(), b"Triangulations %d\n" % len(triangulations)
    start = data.index(title) + len(title)
    for _ in triangulations:
        nodes, triangles, has_parameters, *_rest = HEADING.unpack_from(data, start)
        start += HEADING.size
        arrays = []
        for kind, count in ((float, nodes * (3 + 2 * has_parameters)), (np.int32, 3 * triangles), ("f4", 3 * nodes)):
            arrays.append(np.frombuffer(data, kind, count, start))
            start += arrays[-1].nbytes
        yield _Patch(arrays[0][: 3 * nodes].reshape(-1, 3), arrays[1].reshape(-1, 3) - 1, arrays[2].reshape(-1, 3))


def _vertices(solid: cq.Shape) -> Iterator[tuple[float, float, float]]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(solid.wrapped, TopAbs_VERTEX, found)
    for index in range(1, found.Extent() + 1):
        yield BRep_Tool.Pnt_s(TopoDS.Vertex(found.FindKey(index))).Coord()
