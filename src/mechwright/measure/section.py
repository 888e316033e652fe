"""Plane sections of a solid: area, centroid, second moments and extreme fibres."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.TopoDS import TopoDS_Face, TopoDS_Shape, TopoDS_Shell, TopoDS_Solid
from OCP.TopTools import TopTools_ListOfShape

from mechwright.errors import InputError, MeasureError
from mechwright.measure.bounds import Bounds, bounds, rough_corners
from mechwright.measure.outline import face_loops
from mechwright.measure.quadrature import face_points
from mechwright.measure.topology import faces_of
from mechwright.model.results import Result, Worksheet
from mechwright.runtime.cache import cached

MANY_FACES = 100
BAND = 1e-3  # mm to each side of the plane: more than the kernel's tolerance on any sound edge


@dataclass(frozen=True, eq=False)
class Section:
    """In the cutting plane's coordinates. The second moments, in mm⁴, are about axes through the centroid.

    `moment_x` is ∫ y² dA, which resists bending about x; `product` is ∫ x y dA. `faces` are the cut's pieces, at z = 0.
    """

    area: float
    centroid: np.ndarray
    moment_x: float
    moment_y: float
    product: float
    faces: tuple[cq.Face, ...] = field(repr=False)

    @property
    def polar_moment(self) -> float:
        return self.moment_x + self.moment_y

    @property
    def principal_moments(self) -> tuple[float, float]:
        """The least, which a strut buckles about, and the greatest."""
        spread = float(np.hypot((self.moment_x - self.moment_y) / 2, self.product))
        return self.polar_moment / 2 - spread, self.polar_moment / 2 + spread

    @cached_property
    def bounds(self) -> Bounds:
        box = bounds(cq.Compound.makeCompound(self.faces))
        return Bounds(box.low[:2], box.high[:2])

    @property
    def extreme_fibres(self) -> np.ndarray:
        """How far the section reaches from its centroid, along x and along y."""
        return np.maximum(self.bounds.high - self.centroid, self.centroid - self.bounds.low)

    @property
    def modulus_x(self) -> float:
        """For bending about the plane's x axis, in mm³."""
        return self.moment_x / float(self.extreme_fibres[1])

    @property
    def modulus_y(self) -> float:
        """For bending about the plane's y axis, in mm³."""
        return self.moment_y / float(self.extreme_fibres[0])

    @cached_property
    def loops(self) -> tuple[np.ndarray, ...]:
        """The outlines and holes, each an array of (x, y) whose last point joins its first."""
        loops = []
        for face in self.faces:
            point = BRepAdaptor_Surface(face.wrapped).Value
            origin, along_u, along_v = (np.array(point(u, v).Coord()[:2]) for u, v in ((0, 0), (1, 0), (0, 1)))
            loops += [origin + loop @ [along_u - origin, along_v - origin] for loop in face_loops(face.wrapped)]
        return tuple(loops)

    def piece(self, face: cq.Face) -> "Section":
        """One of `faces`, as a section of its own."""
        return _integrated([face])


def section(solid: cq.Shape, plane: cq.Plane, width: float | None = None) -> Section:
    """A face of the solid that lies in the plane counts as part of the section.

    With `width`, it is only what lies in a strip that wide about the plane's y axis, such as one spoke of a wheel.
    """
    if width is not None and not 0 < width < np.inf:
        raise InputError(f"the width of a section must be a positive number, not {width:g}")
    if (found := _level_section(solid.moved(cq.Location(plane).inverse), width)) is None:
        origin, normal = (", ".join(f"{x + 0:g}" for x in vector.toTuple()) for vector in (plane.origin, plane.zDir))
        raise MeasureError(f"the plane through ({origin}) with the normal ({normal}) does not cut the solid")
    return found


@cached(capacity=512)
def _level_section(solid: cq.Shape, width: float | None) -> Section | None:
    faces = [face for piece in solid.Solids() for face in cut_faces(piece, width)]
    return _integrated(faces) if faces else None


def draw_section(sheet: Worksheet, result: Result, cut: Section) -> None:
    """Records the section on which a result was worked out, under that result's id."""
    sheet.section(result.id, result.title, cut)


def _integrated(faces: list[cq.Face]) -> Section:
    samples = [face_points(face.wrapped) for face in faces]
    points = np.concatenate([points[:, :2] for points, _ in samples])
    areas = np.concatenate([vectors[:, 2] * np.sign(vectors[:, 2].sum()) for _, vectors in samples])
    area = float(areas.sum())
    centroid = areas @ points / area
    x, y = (points - centroid).T
    return Section(area, centroid, float(areas @ y**2), float(areas @ x**2), float(areas @ (x * y)), tuple(faces))


def cut_faces(solid: cq.Solid, width: float | None = None) -> list[cq.Face]:
    """What the solid has in common with the plane z = 0, or with a strip of it about the Y axis."""
    low, high = rough_corners(solid.wrapped)
    (x, y), side = (low + high)[:2] / 2, 2 * float(np.linalg.norm(high - low))
    sheet = cq.Face.makePlane(side, width or side, cq.Vector(0 if width else x, y), (0, 0, 1))
    if len(faces := faces_of(solid.wrapped)) > MANY_FACES:
        # The kernel tells inside from outside by the faces that border each piece of the sheet, so it needs no others.
        # At times it casts a ray instead, which an open band misleads. The pieces are right if their edges are
        # exactly those in which the sheet meets the faces, each of them once.
        pieces, crossings = _common(sheet, _band(faces, width or np.inf))
        if pieces and Counter(edge for piece in pieces for edge in piece.Edges()) == Counter(crossings):
            return pieces
    return _common(sheet, solid.wrapped)[0]


def _band(faces: list[TopoDS_Face], width: float) -> TopoDS_Solid:
    """An open solid of the faces that may reach a strip of the plane z = 0 about the Y axis."""
    builder, shell, band = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        (left, _, low), (right, _, high) = rough_corners(face).tolist()
        if max(low, -high, left - width / 2, -right - width / 2) <= BAND:
            builder.Add(shell, face)
    builder.MakeSolid(band)
    builder.Add(band, shell)
    return band


def _common(sheet: cq.Face, solid: TopoDS_Shape) -> tuple[list[cq.Face], set[cq.Shape]]:
    """The pieces of the sheet in the solid, and the edges in which the sheet crosses the solid's faces."""
    sheets, solids = TopTools_ListOfShape(), TopTools_ListOfShape()
    sheets.Append(sheet.wrapped)
    solids.Append(solid)
    operation = BRepAlgoAPI_Common()
    operation.SetArguments(sheets)
    operation.SetTools(solids)
    operation.SetNonDestructive(True)
    operation.SetCheckInverted(False)
    operation.SetToFillHistory(False)
    operation.Build()
    if not operation.IsDone():
        raise MeasureError("the kernel cannot cut this shape; is it a valid solid?")
    return cq.Shape.cast(operation.Shape()).Faces(), set(map(cq.Shape.cast, operation.SectionEdges()))
