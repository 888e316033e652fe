"""A slit sheet, made without a boolean: the slits are drawn in the surfaces' own coordinates, and the whole extruded.

Cutting them from a doubly curved solid takes the kernel a tenth of a second each.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

import cadquery as cq
import numpy as np
import shapely
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.BRepTools import BRepTools
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Dir2d, gp_Pnt2d, gp_Vec
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shell, TopoDS_Wire

import mechwright as mw

SLIT, PITCH, LENGTH, BRIDGE = 7.0, 17.0, 84.0, 7.0
MARGIN, SHORTEST = 3.0, 20.0
TOLERANCE = 1e-7


def slit_sheet(skin: Sequence[cq.Face], field: shapely.Polygon, thickness: float) -> cq.Solid:
    """The faces, thickened along −X, with slits staggered like brickwork so that the sheet gives both ways.

    They are surfaces of revolution about an upright axis, symmetric about y = 0. `field` bounds the slits in (y, z).
    """
    field, faces, first_row = field.buffer(-MARGIN - SLIT / 2), [], 0
    for face in sorted(skin, key=lambda face: face.Center().z):
        forward = TopoDS.Face(face.wrapped.Oriented(TopAbs_FORWARD))
        pierced, rows = BRepBuilderAPI_MakeFace(forward), list(_rows(forward))
        for row, along in enumerate(rows, first_row):
            for across in _slits(forward, along, field, staggered=row % 2 == 1):
                pierced.Add(_hole(forward, across, along))
        first_row += len(rows)
        faces.append(cq.Face(pierced.Face().Oriented(face.wrapped.Orientation())))
    cells = cq.Shape.cast(BRepPrimAPI_MakePrism(_shell(faces).wrapped, gp_Vec(-thickness, 0, 0)).Shape())
    uses = Counter(face for cell in cells.Solids() for face in cell.Faces())
    return cq.Solid.makeSolid(_shell([face for face, count in uses.items() if count == 1]))


def _rows(face: TopoDS_Face) -> Iterator[mw.Span]:
    """Each face takes a whole number of rows, so that no slit crosses from one face to the next."""
    u, _, low, high = BRepTools.UVBounds_s(face)
    length = (high - low) * BRep_Tool.Surface_s(face).DN(u, low, 0, 1).Magnitude()
    count = round(length / PITCH)
    for row in range(count):
        yield mw.centred(SLIT * (high - low) / length, low + (row + 0.5) * (high - low) / count)


def _slits(face: TopoDS_Face, along: mw.Span, field: shapely.Polygon, staggered: bool) -> Iterator[mw.Span]:
    first, last, _, _ = BRepTools.UVBounds_s(face)
    surface, u, v = BRep_Tool.Surface_s(face), (first + last) / 2, sum(along) / 2
    z, radius = surface.Value(u, v).Z(), surface.DN(u, v, 1, 0).Magnitude()
    half_width = field.intersection(shapely.LineString([(0, z), (radius, z)])).length
    columns = math.ceil(half_width / (LENGTH + BRIDGE)) + 1
    for column in range(-columns, columns):
        start, end = np.clip(mw.centred(LENGTH, (column + staggered / 2) * (LENGTH + BRIDGE)), -half_width, half_width)
        if end - start >= SHORTEST:
            yield u + math.asin(start / radius), u + math.asin(end / radius)


def _hole(face: TopoDS_Face, u: mw.Span, v: mw.Span) -> TopoDS_Wire:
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
