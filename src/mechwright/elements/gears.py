"""Cycloidal wheels and pinions. The axis is Z, and tooth 0 is centred on +X."""

import math
from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.ElCLib import ElCLib
from OCP.GC import GC_MakeCircle
from OCP.Geom import Geom_Line
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_IN
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Vertex, TopoDS_Wire

from mechwright.elements.shapes import Span, circle
from mechwright.errors import InputError
from mechwright.mechanics.crossings import Crossings
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.strokes import Stroke

LEAST_WALL = 0.25  # modules, between the bore and the roots
LEAST_RIM = 2.0  # modules, between the windows and the roots
KERNEL_TOLERANCE = 1e-7  # mm


def cycloidal_gear(
    gear: CycloidalGear,
    z: float | Span,
    bore: float = 0.0,
    *,
    square: bool = False,
    crossings: int | Crossings = 0,
    holes: Iterable[cq.Wire] = (),
) -> cq.Solid:
    """The gear between two heights, or from 0 up to a width.

    A `square` bore is `bore` across its flats, which face X and Y. `crossings` is a number of spokes, or their sizes.
    `holes` are further wires at z = 0, which must stay clear of the rest.
    """
    if not bore >= 0 or (square and not bore):
        raise InputError(f"bore: a {'square' if square else 'round'} bore cannot be {bore:g} mm")
    corners = math.sqrt(2) if square else 1.0
    if bore > (greatest := 2 * (gear.root_radius - LEAST_WALL * gear.module) / corners):
        raise InputError(
            f"bore: {bore:g} mm leaves no wall under roots of Ø{2 * gear.root_radius:.4g}; "
            f"it can be {math.floor(greatest * 1000) / 1000:g} at most"
        )
    openings = list(holes)
    if bore:
        openings.append(square_outline(bore) if square else circle(bore))
    if crossings:
        spokes = crossings if isinstance(crossings, Crossings) else Crossings(crossings)
        openings += map(wire_of, spokes.windows(gear.root_radius, corners * bore / 2, LEAST_RIM * gear.module))
    return extruded(gear_outline(gear), z, openings)


def gear_outline(gear: CycloidalGear) -> cq.Wire:
    """The teeth as one wire of lines and arcs at z = 0."""
    return wire_of(gear.strokes())


def square_outline(across_flats: float) -> cq.Wire:
    return wire_of([Stroke(across_flats / 2 * corner) for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)])


def wire_of(strokes: Sequence[Stroke]) -> cq.Wire:
    """A closed wire at z = 0. Its edges come with their spans and share their vertices, so the kernel seeks neither."""
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    points = [gp_Pnt(stroke.end.real, stroke.end.imag, 0) for stroke in strokes]
    vertices = [TopoDS_Vertex() for _ in points]
    for vertex, point in zip(vertices, points, strict=True):
        builder.MakeVertex(vertex, point, KERNEL_TOLERANCE)
    for index, (end, via) in enumerate(strokes):
        start, first, last = strokes[index - 1].end, points[index - 1], points[index]
        if abs(end - start) <= KERNEL_TOLERANCE:
            raise InputError(f"an outline has a side of no length at ({end.real:g}, {end.imag:g})")
        if via is None:
            curve, span = Geom_Line(first, gp_Dir(gp_Vec(first, last))), abs(end - start)
        else:  # the circle starts at its first point
            curve = GC_MakeCircle(first, gp_Pnt(via.real, via.imag, 0), last).Value()
            span = ElCLib.CircleParameter_s(curve.Position(), last)
        builder.MakeEdge(edge := TopoDS_Edge(), curve, KERNEL_TOLERANCE)
        builder.Add(edge, vertices[index - 1])
        builder.Add(edge, vertices[index].Reversed())
        builder.Range(edge, 0.0, span)
        builder.Add(wire, edge)
    wire.Closed(True)
    return cq.Wire(wire)


def extruded(outline: cq.Wire, z: float | Span, holes: Iterable[cq.Wire] = ()) -> cq.Solid:
    """As `shapes.prism`, without the repair that is slow on hundreds of edges. The outline must run anticlockwise."""
    low, high = sorted(z) if isinstance(z, Sequence) else (0.0, z)
    if not high > low:
        raise InputError(f"width: must be positive, not {high - low:g} mm")
    face = BRepBuilderAPI_MakeFace(gp_Pln(), outline.wrapped, False)
    for hole in holes:
        alone = BRepBuilderAPI_MakeFace(gp_Pln(), hole.wrapped, False).Face()
        clockwise = BRepTopAdaptor_FClass2d(alone, KERNEL_TOLERANCE).PerformInfinitePoint() == TopAbs_IN
        face.Add(hole.wrapped if clockwise else TopoDS.Wire(hole.wrapped.Reversed()))
    base = cq.Face(face.Face())
    base = base.translate(cq.Vector(0, 0, low)) if low else base
    return cq.Solid(BRepPrimAPI_MakePrism(base.wrapped, gp_Vec(0, 0, high - low), True).Shape())
