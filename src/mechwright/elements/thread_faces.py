"""Turns a thread's outlines into faces on shared edges, with no boolean and no sewing.

Crests and roots are true cylinders and flanks are ruled splines. Every whole turn places the same four faces, so a
long thread costs little more than a short one to build, weigh and mesh.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.Geom import (
    Geom_BSplineCurve,
    Geom_BSplineSurface,
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_Curve,
    Geom_CylindricalSurface,
    Geom_Line,
    Geom_Surface,
)
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Curve, Geom2d_Line
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Vertex, TopoDS_Wire
from scipy.interpolate import make_interp_spline

from mechwright.mechanics.thread_surface import CORNERS, Chamfer, Point, Side, ThreadSurface, clipped, cut_ends
from mechwright.model.placement import at

# No spline is a true helix. These keep it within TOLERANCE_PER_RADIUS of one, on few control points.
DEGREE = 7
SPANS_IN_A_TURN = 12
TOLERANCE_PER_RADIUS = 1e-7

UV = tuple[float, float]


@dataclass(frozen=True)
class _Sheet:
    """A surface whose normal points away from the axis, and the coordinates of a point on it."""

    surface: Geom_Surface
    uv: Callable[[Point], UV]


class ThreadFaces:
    """Builds the faces of one thread, facing away from its axis."""

    def __init__(self, thread: ThreadSurface) -> None:
        self._thread, self._builder = thread, BRep_Builder()
        self._tolerance = TOLERANCE_PER_RADIUS * max(radius for radius, _ in thread.profile)
        self._pitch = at(z=thread.pitch).wrapped  # the kernel tells places apart by powers of this one object
        self._vertices: dict[object, TopoDS_Vertex] = {}
        self._edges: dict[object, TopoDS_Edge] = {}

    def between(self, chamfers: Sequence[Chamfer], rims: Sequence[TopoDS_Edge]) -> list[TopoDS_Shape]:
        """The thread and its lower and upper chamfer, which end on the `rims`: whole circles that start on +X."""
        thread = self._thread
        turns = [self._face(self._sheet(number), thread.strip(number)) for number in range(CORNERS)]
        faces, cuts = [], []
        for number in thread.strips_between(chamfers[0].z, chamfers[1].z):
            outline = whole = thread.strip(number)
            for end, chamfer in enumerate(chamfers):
                outline = clipped(outline, chamfer, end)
            if outline == whole:
                faces.append(self._raised(turns[number % CORNERS], number // CORNERS))
            elif outline:
                faces.append(self._face(self._sheet(number), outline))
                cuts += [side for side in outline if side.line.kind == "chamfer"]
        for end, (chamfer, rim) in enumerate(zip(chamfers, rims, strict=True)):
            faces.append(self._cone(chamfer, rim, [side for side in cuts if side.line.number == end]))
        return faces

    def _sheet(self, number: int) -> _Sheet:
        lower, _, upper, _ = self._thread.strip(number)
        low, high = lower.start, upper.end
        if low.radius == high.radius:
            return _Sheet(Geom_CylindricalSurface(gp_Ax3(), low.radius), lambda point: (point.angle, point.z))
        (inner, knots), (outer, _) = _spiral(low, lower.end), _spiral(high, upper.start)
        poles = TColgp_Array2OfPnt(1, len(inner), 1, 2)
        for column, rail in enumerate((inner, outer), start=1):
            for row, pole in enumerate(rail, start=1):
                poles.SetValue(row, column, pole)
        (u_knots, u_counts), (v_knots, v_counts) = _clamped(knots, DEGREE), _clamped([0.0, 1.0], 1)
        flank = Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, DEGREE, 1)
        return _Sheet(flank, lambda point: (point.angle, (point.radius - low.radius) / (high.radius - low.radius)))

    def _cone(self, chamfer: Chamfer, rim: TopoDS_Edge, cuts: list[Side]) -> TopoDS_Face:
        half_angle = math.atan(1 / chamfer.slope)
        frame = gp_Ax3(gp_Pnt(0, 0, chamfer.z), gp_Dir(0, 0, 1), gp_Dir(1, 0, 0))
        cone = Geom_ConicalSurface(frame, half_angle, chamfer.radius)

        def sheet(turns: int) -> _Sheet:
            return _Sheet(cone, lambda p: (p.angle + turns * math.tau, (p.z - chamfer.z) / math.cos(half_angle)))

        # The loop runs round the rim, along the seam, back by the thread's cut ends, and along the seam again.
        face, lower, chain = self._blank_face(sheet(0)), chamfer.inward > 0, cut_ends(cuts, chamfer)
        way_back = [self._bound(face, sheet(turns), side) for side, turns in chain]

        rim = TopoDS.Edge(rim.Oriented(TopAbs_FORWARD))
        anticlockwise = BRepAdaptor_Curve(rim).Circle().Axis().Direction().Z() > 0
        first, last = (0.0, math.tau) if anticlockwise else (math.tau, 0.0)
        self._builder.UpdateEdge(rim, _path(rim, (first, 0), (last, 0)), face, self._tolerance)
        foot, head = TopExp.FirstVertex_s(rim), chain[0][0].start
        self._builder.UpdateVertex(foot, self._tolerance)

        seam = self._new_edge(*_line(BRep_Tool.Pnt_s(foot), _place(head)), foot, self._vertex(head))
        out, home = (_path(seam, (u, 0), (u, sheet(0).uv(head)[1])) for u in (head.angle, math.tau - head.angle))
        self._builder.UpdateEdge(seam, out, home, face, self._tolerance)
        return self._closed(face, [rim if anticlockwise == lower else rim.Reversed(), seam, *way_back, seam.Reversed()])

    def _face(self, sheet: _Sheet, outline: list[Side]) -> TopoDS_Face:
        face = self._blank_face(sheet)
        return self._closed(face, [self._bound(face, sheet, side) for side in outline])

    def _blank_face(self, sheet: _Sheet) -> TopoDS_Face:
        face = TopoDS_Face()
        self._builder.MakeFace(face, sheet.surface, self._tolerance)
        return face

    def _closed(self, face: TopoDS_Face, edges: list[TopoDS_Shape]) -> TopoDS_Face:
        wire = TopoDS_Wire()
        self._builder.MakeWire(wire)
        for edge in edges:
            self._builder.Add(wire, edge)
        wire.Closed(True)
        self._builder.Add(face, wire)
        return face

    def _bound(self, face: TopoDS_Face, sheet: _Sheet, side: Side) -> TopoDS_Shape:
        """The side's edge, laid on the face. Edges run anticlockwise about Z, or else upward."""
        start, end = sorted((side.start, side.end), key=lambda point: (point.angle, point.z))
        edge = self._edge(Side(side.line, start, end))
        self._builder.UpdateEdge(edge, _path(edge, sheet.uv(start), sheet.uv(end)), face, self._tolerance)
        return edge if start == side.start else edge.Reversed()

    def _edge(self, side: Side) -> TopoDS_Edge:
        line, start, end = side
        if isinstance(start.name, int) and isinstance(end.name, int) and (pitches := line.number // CORNERS):
            helix, _, _, profile = self._thread.strip(line.number % CORNERS)
            first = helix if line.kind == "helix" else Side(profile.line, profile.end, profile.start)
            return TopoDS.Edge(self._raised(self._edge(first), pitches))
        if (key := (line, start.name, end.name)) not in self._edges:
            self._edges[key] = self._new_edge(*_curve(start, end), self._vertex(start), self._vertex(end))
        return self._edges[key]

    def _new_edge(self, curve: Geom_Curve, span: UV, start: TopoDS_Vertex, end: TopoDS_Vertex) -> TopoDS_Edge:
        edge = TopoDS_Edge()
        self._builder.MakeEdge(edge, curve, self._tolerance)
        self._builder.Add(edge, start.Oriented(TopAbs_FORWARD))
        self._builder.Add(edge, end.Oriented(TopAbs_REVERSED))
        self._builder.Range(edge, *span)
        return edge

    def _vertex(self, point: Point) -> TopoDS_Vertex:
        if isinstance(point.name, int) and (pitches := point.name // CORNERS):
            return TopoDS.Vertex(self._raised(self._vertex(self._thread.corner(point.name % CORNERS)), pitches))
        if point.name not in self._vertices:
            self._vertices[point.name] = TopoDS_Vertex()
            self._builder.MakeVertex(self._vertices[point.name], _place(point), self._tolerance)
        return self._vertices[point.name]

    def _raised(self, shape: TopoDS_Shape, pitches: int) -> TopoDS_Shape:
        return shape.Moved(self._pitch.Powered(pitches))


def _place(point: Point) -> gp_Pnt:
    return gp_Pnt(point.radius * math.cos(point.angle), point.radius * math.sin(point.angle), point.z)


def _line(start: gp_Pnt, end: gp_Pnt) -> tuple[Geom_Curve, UV]:
    return Geom_Line(start, gp_Dir(gp_Vec(start, end))), (0.0, start.Distance(end))


def _curve(start: Point, end: Point) -> tuple[Geom_Curve, UV]:
    """The curve that is straight in (θ, r, z), and its span. Unless it is a line, its parameter is θ."""
    if start.angle == end.angle:
        return _line(_place(start), _place(end))
    if start.radius == end.radius and math.isclose(start.z, end.z, abs_tol=1e-9):
        frame = gp_Ax2(gp_Pnt(0, 0, start.z), gp_Dir(0, 0, 1), gp_Dir(1, 0, 0))
        return Geom_Circle(frame, start.radius), (start.angle, end.angle)
    poles, knots = _spiral(start, end)
    return Geom_BSplineCurve(_array(TColgp_Array1OfPnt, poles), *_clamped(knots, DEGREE), DEGREE), (knots[0], knots[-1])


def _spiral(start: Point, end: Point) -> tuple[list[gp_Pnt], list[float]]:
    """Control points and knots, by interpolation at the Greville abscissae."""
    spans = math.ceil(SPANS_IN_A_TURN * (end.angle - start.angle) / math.tau)
    knots = np.pad(np.linspace(0, 1, spans + 1), DEGREE, mode="edge")
    shares = np.lib.stride_tricks.sliding_window_view(knots[1:-1], DEGREE).mean(axis=1)
    angle, radius, z = (a + shares * (b - a) for a, b in zip(start[1:], end[1:], strict=True))
    points = np.column_stack([radius * np.cos(angle), radius * np.sin(angle), z])
    poles = make_interp_spline(shares, points, DEGREE, knots).c
    return [gp_Pnt(*pole) for pole in poles.tolist()], np.linspace(start.angle, end.angle, spans + 1).tolist()


def _path(edge: TopoDS_Edge, start: UV, end: UV) -> Geom2d_Curve:
    """A straight run across a surface, in step with the edge's own parameter."""
    first, last = BRep_Tool.Range_s(edge)
    if math.isclose(math.dist(start, end), last - first, rel_tol=1e-12):
        direction = np.subtract(end, start) / (last - first)
        return Geom2d_Line(gp_Pnt2d(*(start - first * direction)), gp_Dir2d(*direction))
    poles = _array(TColgp_Array1OfPnt2d, [gp_Pnt2d(*start), gp_Pnt2d(*end)])
    return Geom2d_BSplineCurve(poles, *_clamped([first, last], 1), 1)


def _clamped(knots: list[float], degree: int) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    counts = [degree + 1, *[1] * (len(knots) - 2), degree + 1]
    return _array(TColStd_Array1OfReal, knots), _array(TColStd_Array1OfInteger, counts)


def _array(kind: Any, values: Sequence[object]) -> Any:
    array = kind(1, len(values))
    for index, value in enumerate(values, start=1):
        array.SetValue(index, value)
    return array
