"""Quick walks over a shape, on the kernel's own objects."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_CurveType, GeomAbs_SurfaceType
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_ShapeEnum
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape

from mechwright.model.placement import matrix_of

__all__ = ["PARALLEL"]

Surface = GeomAbs_SurfaceType
Curve = GeomAbs_CurveType

PLAIN_SURFACES = (Surface.GeomAbs_Plane, Surface.GeomAbs_Cylinder, Surface.GeomAbs_Cone)
PLAIN_CURVES = (Curve.GeomAbs_Line, Curve.GeomAbs_Circle)
RESOLUTION = 1e-6  # mm: ten times the kernel's own, which does not depend on the size of a part
PARALLEL = 1e-6
"""The angle within which two directions count as parallel, in radians."""


def _members(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return list(map(found.FindKey, range(1, found.Extent() + 1)))


def faces_of(shape: TopoDS_Shape) -> list[TopoDS_Face]:
    return list(map(TopoDS.Face, _members(shape, TopAbs_FACE)))


def edges_of(shape: TopoDS_Shape) -> list[TopoDS_Edge]:
    return list(map(TopoDS.Edge, _members(shape, TopAbs_EDGE)))


def is_plain(shape: TopoDS_Shape) -> bool:
    """Whether it is all planes, cylinders and cones between lines and circles, which the kernel measures exactly."""
    return all(BRepAdaptor_Surface(face, False).GetType() in PLAIN_SURFACES for face in faces_of(shape)) and all(
        BRepAdaptor_Curve(edge).GetType() in PLAIN_CURVES for edge in edges_of(shape)
    )


def original(shape: TopoDS_Shape) -> cq.Shape:
    """The shape before it was placed or turned inside out. All its repeats give equal keys for a cache."""
    return cq.Shape.cast(shape.Located(TopLoc_Location()).Oriented(TopAbs_FORWARD))


def unplaced(face: TopoDS_Face) -> TopoDS_Face:
    """The face's original, as the kernel's own object."""
    return TopoDS.Face(face.Located(TopLoc_Location()).Oriented(TopAbs_FORWARD))


def repeats(shapes: Sequence[TopoDS_Shape]) -> list[list[int]]:
    """The indices of the shapes, gathered by their original."""
    originals, nowhere = TopTools_IndexedMapOfShape(), TopLoc_Location()
    groups: dict[int, list[int]] = {}
    for index, shape in enumerate(shapes):
        groups.setdefault(originals.Add(shape.Located(nowhere)), []).append(index)
    return list(groups.values())


def placement(shape: TopoDS_Shape) -> np.ndarray:
    """The 4 × 4 matrix that takes the original to where the shape stands."""
    location = shape.Location()
    return np.eye(4) if location.IsIdentity() else matrix_of(cq.Location(location))


def sense(shape: TopoDS_Shape) -> int:
    """−1 if the shape is its original reversed, else 1."""
    return -1 if shape.Orientation() == TopAbs_REVERSED else 1
