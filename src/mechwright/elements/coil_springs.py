"""A compression spring as one solid, at any length from free to solid.

The wire is a circle in each plane through the axis, so the closed and the active coils meet without a step. One end
is ground once for each size of wire and coil. The active coils place one face many times, on shared edges.
"""

import math

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_BSplineSurface, Geom_Curve
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Shell, TopoDS_Solid, TopoDS_Wire
from scipy.interpolate import make_interp_spline

from mechwright.elements.shapes import block, one_solid
from mechwright.errors import InputError
from mechwright.mechanics.coil_spring import CLOSED_PITCH, TIP_THICKNESS, CoilSpring
from mechwright.mechanics.plane import centred
from mechwright.model.placement import X, Z, at, turned
from mechwright.runtime.cache import cached

PIECES_IN_A_TURN = 4
# These stay within 1/10,000 of each radius. A rational surface would be exact, but meshes into thrice the triangles.
DEGREE = 3
SPANS_ALONG = 4
SPANS_ROUND = 16
TOLERANCE = 1e-7


def compression_spring(spring: CoilSpring, length: float | None = None) -> cq.Solid:
    """On Z, ground flat at z = 0 and at `length`, which is the free length unless given."""
    spring.require_coilable()
    length = spring.free_length if length is None else length
    if not spring.solid_length - TOLERANCE <= length <= spring.free_length + TOLERANCE:
        raise InputError(
            f"a length of {length:g} mm is outside the spring's {spring.solid_length:.4g} (solid) "
            f"to {spring.free_length:g} mm (free)"
        )
    count = math.ceil(PIECES_IN_A_TURN * spring.active_coils)
    angle, rise = 360 * spring.active_coils / count, (length - 2 * spring.end_height) / count
    piece = _Piece(spring, spring.end_height, angle, rise)

    end = _ground_end(CoilSpring(spring.wire, spring.mean_diameter, 0, 0)).copy()
    cap = max((face for face in end.Faces() if face.geomType() == "PLANE"), key=lambda face: face.Center().z)
    lower = [face.wrapped for face in end.Faces() if not face.isSame(cap)]
    mouth = TopoDS.Edge(cap.Edges()[0].wrapped.Oriented(TopAbs_FORWARD))
    flip = (at(z=length) * turned(Z, 360 * spring.active_coils) * turned(X, 180)).wrapped

    first = piece.face(mouth, piece.ring(1))
    last = piece.face(piece.ring(0), _moved(mouth, piece.place(count - 1).Inverted() * flip), turned_over=True)
    middle = piece.face(piece.ring(0), piece.ring(1))
    active = [first, *(middle.Moved(piece.place(n)) for n in range(1, count - 1)), last.Moved(piece.place(count - 1))]
    return _solid([*lower, *active, *(face.Moved(flip) for face in lower)])


class _Piece:
    """Up to a quarter of a turn that starts on +X. Its u runs along the wire and its v round it, both from 0 to 1."""

    def __init__(self, spring: CoilSpring, z: float, degrees: float, rise: float) -> None:
        self._builder, self._surface = BRep_Builder(), _tube(spring, z, degrees, rise)
        # The kernel tells places apart by powers of this one object.
        self.place = (at(z=rise) * turned(Z, degrees)).wrapped.Powered
        corner = cq.Vertex.makeVertex(*self._surface.Value(0, 0).Coord()).wrapped
        self._ring = self._edge(self._surface.UIso(0), corner, corner)

    def ring(self, number: int) -> TopoDS_Edge:
        """The edge round the wire at the start of the piece with this number."""
        return _moved(self._ring, self.place(number))

    def face(self, start: TopoDS_Edge, end: TopoDS_Edge, *, turned_over: bool = False) -> TopoDS_Face:
        """`turned_over` says that `end` runs round the wire the other way."""
        builder, face, wire = self._builder, TopoDS_Face(), TopoDS_Wire()
        builder.MakeFace(face, self._surface.Copy(), TOLERANCE)
        seam = self._edge(self._surface.VIso(0), TopExp.FirstVertex_s(start), TopExp.FirstVertex_s(end))
        builder.UpdateEdge(seam, _line((0, 0), (1, 0)), _line((0, 1), (1, 0)), face, TOLERANCE)
        builder.UpdateEdge(start, _line((0, 0), (0, 1)), face, TOLERANCE)
        builder.UpdateEdge(end, _line((1, 1), (0, -1)) if turned_over else _line((1, 0), (0, 1)), face, TOLERANCE)
        builder.MakeWire(wire)
        for edge in (seam, end.Reversed() if turned_over else end, seam.Reversed(), start.Reversed()):
            builder.Add(wire, edge)
        wire.Closed(True)
        builder.Add(face, wire)
        return face

    def _edge(self, curve: Geom_Curve, start: TopoDS_Shape, end: TopoDS_Shape) -> TopoDS_Edge:
        edge = TopoDS_Edge()
        self._builder.MakeEdge(edge, curve, TOLERANCE)
        self._builder.Add(edge, start.Oriented(TopAbs_FORWARD))
        self._builder.Add(edge, end.Oriented(TopAbs_REVERSED))
        self._builder.Range(edge, 0, 1)
        return edge


@cached
def _ground_end(spring: CoilSpring) -> cq.Solid:
    """The lower closed coil, from its tip on +X round to the first active coil, with a flat cap there."""
    rise = CLOSED_PITCH * spring.wire / PIECES_IN_A_TURN
    piece = _Piece(spring, (TIP_THICKNESS - 0.5) * spring.wire, 360 / PIECES_IN_A_TURN, rise)
    face = piece.face(piece.ring(0), piece.ring(1))
    tip, cap = (cq.Face.makeFromWires(cq.Wire.assembleEdges([cq.Edge(piece.ring(n))])) for n in (0, PIECES_IN_A_TURN))
    faces = [face.Moved(piece.place(n)) for n in range(PIECES_IN_A_TURN)]
    coil = cq.Solid.makeSolid(cq.Shell.makeShell([*map(cq.Face, faces), tip, cap]))
    across = centred(2 * spring.outer_diameter)
    return one_solid(coil.cut(block(across, across, (-spring.wire, 0))), "the spring's ground end")


def _tube(spring: CoilSpring, z: float, degrees: float, rise: float) -> Geom_BSplineSurface:
    """The wire's surface, with its seam on the outside of the coil."""
    path, ring = _arc(degrees, SPANS_ALONG), _arc(360, SPANS_ROUND)
    section = ring[:, :2] * spring.wire / 2 + (spring.mean_diameter / 2, z)
    poles = TColgp_Array2OfPnt(1, len(path), 1, len(section))
    for row, (x, y, share) in enumerate(path.tolist(), start=1):
        for column, (radius, height) in enumerate(section.tolist(), start=1):
            poles.SetValue(row, column, gp_Pnt(radius * x, radius * y, height + share * rise))
    (u_knots, u_counts), (v_knots, v_counts) = _knots(SPANS_ALONG), _knots(SPANS_ROUND)
    return Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, DEGREE, DEGREE)


def _arc(degrees: float, spans: int) -> np.ndarray:
    """Control points of a helix of radius 1 that rises by 1, with the true tangent at each end."""

    def tangent(angle: float) -> list[tuple[int, np.ndarray]]:
        return [(1, np.array([-sweep * math.sin(angle), sweep * math.cos(angle), 1]))]

    sweep, shares = math.radians(degrees), np.linspace(0, 1, spans + 1)
    points = np.column_stack([np.cos(sweep * shares), np.sin(sweep * shares), shares])
    return np.asarray(make_interp_spline(shares, points, DEGREE, bc_type=(tangent(0), tangent(sweep))).c)


def _knots(spans: int) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    """Evenly spaced from 0 to 1, and clamped."""
    knots, counts = TColStd_Array1OfReal(0, spans), TColStd_Array1OfInteger(0, spans)
    for index in range(spans + 1):
        knots.SetValue(index, index / spans)
        counts.SetValue(index, 1 if 0 < index < spans else DEGREE + 1)
    return knots, counts


def _line(start: tuple[float, float], direction: tuple[float, float]) -> Geom2d_Line:
    return Geom2d_Line(gp_Pnt2d(*start), gp_Dir2d(*direction))


def _moved(edge: TopoDS_Edge, place: TopLoc_Location) -> TopoDS_Edge:
    return TopoDS.Edge(edge.Moved(place))


def _solid(faces: list[TopoDS_Shape]) -> cq.Solid:
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)
