"""Shapes for cast and moulded parts: draft, rounded edges, tapered bars and pierced skins."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepOffsetAPI import BRepOffsetAPI_DraftAngle
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Dir, gp_Dir2d, gp_Pnt2d, gp_Vec
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shell, TopoDS_Wire

from mechwright.elements.shapes import one_solid, prism
from mechwright.measure.topology import PARALLEL
from mechwright.mechanics.outline import Outline
from mechwright.mechanics.plane import Point, Span
from mechwright.model.placement import Vector

__all__ = ["drafted_prism", "rounded_at", "tapered_bar", "thickened", "with_windows"]

LEVEL = 1e-6  # mm
TOLERANCE = 1e-7  # mm


def drafted_prism(outline: Outline | cq.Wire, z: Span, degrees: float) -> cq.Solid:
    """A prism that has the outline at its top, and narrows downward by `degrees` on every wall.

    It is drafted wall by wall, since the kernel's tapered extrusion comes out differently from run to run.
    """
    upright = prism(outline, z)
    draft, parting = BRepOffsetAPI_DraftAngle(upright.wrapped), cq.Plane((0, 0, z[1])).toPln()
    for wall in upright.Faces():
        if abs(wall.normalAt().z) < PARALLEL:
            draft.Add(wall.wrapped, gp_Dir(0, 0, -1), math.radians(degrees), parting)
    return one_solid(cq.Shape.cast(draft.Shape()))


def rounded_at(solid: cq.Solid, radius: float, *heights: float) -> cq.Solid:
    """The solid with a fillet on each edge whose middle lies at one of these heights."""
    edges = [edge for edge in solid.Edges() if any(abs(edge.Center().z - height) < LEVEL for height in heights)]
    return solid.fillet(radius, edges)


def tapered_bar(x: Span, first: Sequence[Point], last: Sequence[Point], radii: Sequence[float]) -> cq.Solid:
    """A bar along X that is even about y = 0. `first` and `last` are the corners (y, z) of one side at its two ends.

    Each long edge is rounded to its entry in `radii`, unless that is zero. The bar is made of planes and cylinders,
    which the kernel cuts many times faster than a loft, so matching sides of the two ends must be parallel.
    """
    near, far = (
        [cq.Vector(end, y, z) for y, z in (*side, *((-y, z) for y, z in reversed(side)))]
        for end, side in zip(x, (first, last), strict=True)
    )
    flanks = ([near[i - 1], near[i], far[i], far[i - 1]] for i in range(len(near)))
    faces = [cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True)) for corners in (near, far, *flanks)]
    bar = cq.Solid.makeSolid(cq.Shell.makeShell(faces))
    for corner, radius in enumerate(radii):
        middle = (near[corner].z + far[corner].z) / 2
        long_edges = (edge for edge in bar.Edges() if edge.Length() > x[1] - x[0] - LEVEL)
        if radius:
            bar = bar.fillet(radius, [edge for edge in long_edges if math.isclose(edge.Center().z, middle)])
    return bar


def with_windows(face: cq.Face, windows: Iterable[tuple[Span, Span]]) -> cq.Face:
    """The face less rectangles of its surface's coordinates (u, v), which must lie within it and clear of each other.

    It takes no boolean, which on a doubly curved solid costs the kernel a tenth of a second for each window.
    """
    forward = TopoDS.Face(face.wrapped.Oriented(TopAbs_FORWARD))
    pierced = BRepBuilderAPI_MakeFace(forward)
    for u, v in windows:
        pierced.Add(_window(forward, u, v))
    return cq.Face(pierced.Face().Oriented(face.wrapped.Orientation()))


def thickened(skin: Sequence[cq.Face], by: Vector) -> cq.Solid:
    """One solid from faces that share their edges, swept along the vector `by`."""
    cells = cq.Shape.cast(BRepPrimAPI_MakePrism(_shell(skin).wrapped, gp_Vec(*by)).Shape())
    uses = Counter(face for cell in cells.Solids() for face in cell.Faces())
    return cq.Solid.makeSolid(_shell([face for face, count in uses.items() if count == 1]))


def _window(face: TopoDS_Face, u: Span, v: Span) -> TopoDS_Wire:
    """Clockwise round a rectangle of surface coordinates, whose sides are exact lines and circles."""
    surface, builder, wire = BRep_Tool.Surface_s(face), BRep_Builder(), TopoDS_Wire()
    corner = [[cq.Vertex.makeVertex(*surface.Value(a, b).Coord()).wrapped for b in v] for a in u]
    builder.MakeWire(wire)
    for end in (0, 1):
        upright = BRepBuilderAPI_MakeEdge(surface.UIso(u[end]), corner[end][0], corner[end][1], *v).Edge()
        level = BRepBuilderAPI_MakeEdge(surface.VIso(v[end]), corner[0][end], corner[1][end], *u).Edge()
        builder.UpdateEdge(upright, Geom2d_Line(gp_Pnt2d(u[end], 0), gp_Dir2d(0, 1)), face, TOLERANCE)
        builder.UpdateEdge(level, Geom2d_Line(gp_Pnt2d(0, v[end]), gp_Dir2d(1, 0)), face, TOLERANCE)
        builder.Add(wire, upright.Reversed() if end else upright)
        builder.Add(wire, level if end else level.Reversed())
    return wire


def _shell(faces: Sequence[cq.Face]) -> cq.Shell:
    """Of faces that already share their edges."""
    builder, shell = BRep_Builder(), TopoDS_Shell()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face.wrapped)
    return cq.Shell(shell)
