"""Exact contours of lines and arcs, from a solid's sections or from a sheet's blank."""

import math
from collections.abc import Sequence
from itertools import pairwise

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopoDS import TopoDS, TopoDS_Edge

from mechwright.measure.quadrature import curve_spans
from mechwright.measure.section import cut_faces
from mechwright.measure.topology import Curve, sense
from mechwright.mechanics.contours import Contour, Segment, area, closed, fitted, oriented
from mechwright.mechanics.outline import segments as outline_segments
from mechwright.model.sheet import Sheet


def contours_at(solid: cq.Solid, heights: Sequence[float]) -> list[Contour]:
    """Of the sections across Z at these heights, laid over each other."""
    faces = [face for z in heights for face in cut_faces(solid.moved(z=-z))]
    if len(heights) > 1:
        faces = faces[0].fuse(*faces[1:]).clean().Faces()
    return [contour for face in faces for contour in face_contours(face)]


def face_contours(face: cq.Face) -> list[Contour]:
    """Of a level face: its outline, then its holes."""
    forward = TopoDS.Face(face.wrapped.Oriented(TopAbs_FORWARD))
    loops = []
    for wire in cq.Face(forward).Wires():
        segments: list[Segment] = []
        explorer = BRepTools_WireExplorer(wire.wrapped, forward)
        while explorer.More():
            segments += _segments(explorer.Current())
            explorer.Next()
        loops.append(closed(segments))
    outline, *holes = sorted(loops, key=lambda loop: -abs(area(loop)))
    holes.sort(key=lambda hole: min((round(each.start.real, 5), round(each.start.imag, 5)) for each in hole))
    return [oriented(outline, hole=False), *(oriented(hole, hole=True) for hole in holes)]


def blank_contours(sheet: Sheet) -> list[Contour]:
    contours = [oriented(closed(outline_segments(sheet.outline)), hole=False)]
    for hole in sheet.holes:
        east, west = (complex(*hole.centre) + side * hole.diameter / 2 for side in (1, -1))
        contours.append((Segment(east, west, -math.pi), Segment(west, east, -math.pi)))
    return contours + [oriented(closed(outline_segments(cutout)), hole=True) for cutout in sheet.cutouts]


def _segments(edge: TopoDS_Edge) -> list[Segment]:
    curve = BRepAdaptor_Curve(edge)
    first, last = (curve.FirstParameter(), curve.LastParameter())[:: sense(edge)]

    def point(parameter: float) -> complex:
        return complex(*curve.Value(parameter).Coord()[:2])

    if curve.GetType() == Curve.GeomAbs_Line:
        return [Segment(point(first), point(last))]
    if curve.GetType() == Curve.GeomAbs_Circle:
        sweep = (last - first) / 2 * math.copysign(1, curve.Circle().Axis().Direction().Z())
        middle = point((first + last) / 2)
        return [Segment(point(first), middle, sweep), Segment(middle, point(last), sweep)]
    breaks = curve_spans(curve).breaks[:: sense(edge)].tolist()
    return [arc for low, high in pairwise(breaks) for arc in fitted(point, low, high)]
