"""Turns outlines into the kernel's wires and faces, in the XY plane."""

from collections.abc import Iterable

import cadquery as cq
import shapely
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.ElCLib import ElCLib
from OCP.GC import GC_MakeCircle
from OCP.Geom import Geom_Line
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_IN
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Vertex, TopoDS_Wire

from mechwright.errors import InputError
from mechwright.mechanics.contours import Contour, area
from mechwright.mechanics.outline import Outline, contour_points, segments
from mechwright.mechanics.plane import Point, as_complex

KERNEL_TOLERANCE = 1e-7  # mm
FLAT_ARC = 1e-2  # radians: the rounding of an arc that turns by less may make it miss its ends
SCREENING_CHORDS = (4, 64)  # to an arc, in the quick and the close search for a crossing


def circle(diameter: float, centre: Point | complex = (0, 0)) -> cq.Wire:
    """A circle at z = 0, which serves wherever an outline does. Raises InputError unless its diameter is positive."""
    if not diameter > 0:
        raise InputError(f"a circle's diameter must be positive, not {diameter:g}")
    middle = as_complex(centre)
    return cq.Wire.makeCircle(diameter / 2, (middle.real, middle.imag, 0), (0, 0, 1))


def loop(outline: Outline) -> cq.Wire:
    """The outline as a wire of true lines and arcs at z = 0. Raises InputError if it crosses itself."""
    return cq.Wire(_wire(segments(outline)))


def flat_face(outline: Outline | cq.Wire, holes: Iterable[Outline | cq.Wire] = ()) -> cq.Face:
    """The face at z = 0 that looks up. It is made without the kernel's repair, which is slow on hundreds of edges."""
    face = BRepBuilderAPI_MakeFace(gp_Pln(), _oriented(outline, clockwise=False), False)
    for hole in holes:
        face.Add(_oriented(hole, clockwise=True))
    return cq.Face(face.Face())


def _oriented(outline: Outline | cq.Wire, *, clockwise: bool) -> TopoDS_Wire:
    if isinstance(outline, cq.Wire):
        wire = outline.wrapped
        if any(abs(vertex.Z) > KERNEL_TOLERANCE for vertex in outline.Vertices()):
            raise InputError("a wire that serves as an outline must lie at z = 0")
        alone = BRepBuilderAPI_MakeFace(gp_Pln(), wire, False).Face()
        runs_clockwise = BRepTopAdaptor_FClass2d(alone, KERNEL_TOLERANCE).PerformInfinitePoint() == TopAbs_IN
    else:
        contour = segments(outline)
        wire, runs_clockwise = _wire(contour), area(contour) < 0
    return wire if runs_clockwise == clockwise else TopoDS.Wire(wire.Reversed())


def _wire(contour: Contour) -> TopoDS_Wire:
    """Its edges come with their spans and share their vertices: the kernel would match them differently each run."""
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    points = [gp_Pnt(segment.start.real, segment.start.imag, 0) for segment in contour]
    vertices = [TopoDS_Vertex() for _ in points]
    for vertex, point in zip(vertices, points, strict=True):
        builder.MakeVertex(vertex, point, KERNEL_TOLERANCE)
    for index, segment in enumerate(contour):
        following = (index + 1) % len(contour)
        first, last = points[index], points[following]
        if segment.sweep:
            via = segment.point(0.5)
            curve = GC_MakeCircle(first, gp_Pnt(via.real, via.imag, 0), last).Value()  # it starts at its first point
            span = ElCLib.CircleParameter_s(curve.Position(), last)
            if abs(segment.sweep) < FLAT_ARC:
                builder.UpdateVertex(vertices[index], 2 * curve.Value(0).Distance(first))
                builder.UpdateVertex(vertices[following], 2 * curve.Value(span).Distance(last))
        else:
            curve, span = Geom_Line(first, gp_Dir(gp_Vec(first, last))), segment.length
        builder.MakeEdge(edge := TopoDS_Edge(), curve, KERNEL_TOLERANCE)
        builder.Add(edge, vertices[index])
        builder.Add(edge, vertices[following].Reversed())
        builder.Range(edge, 0.0, span)
        builder.Add(wire, edge)
    wire.Closed(True)
    _refuse_crossing(contour, wire)
    return wire


def _refuse_crossing(contour: Contour, wire: TopoDS_Wire) -> None:
    """Chords may cross where their arcs do not, so the slow kernel has the last word on a crossing of arcs."""
    for chords in SCREENING_CHORDS:
        points = contour_points(contour, chords)
        if len(points) < 3:
            raise InputError("an outline of two lines encloses nothing")
        if (region := shapely.polygons(points)).is_valid:
            return
    has_arcs = any(segment.sweep for segment in contour)
    if has_arcs and cq.Face(BRepBuilderAPI_MakeFace(gp_Pln(), wire, True).Face()).isValid():
        return
    x, y = (round(float(number), 3) + 0 for number in shapely.is_valid_reason(region)[:-1].split("[")[1].split()[:2])
    raise InputError(f"the outline crosses itself at ({x:g}, {y:g})")
