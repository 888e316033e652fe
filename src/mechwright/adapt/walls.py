"""Faces that are a line or an arc drawn along an axis, and the strips of the plane that a cut takes off them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface

from mechwright.measure.topology import Surface
from mechwright.model.placement import ORIGIN, Z, matrix_of, pointing

ALIGNED = 1 - 1e-9
CHORD_ANGLE = math.radians(4)
CHORD_SAG = 0.002  # mm
DIGITS = 5


@dataclass(frozen=True, eq=False)
class Wall:
    """A face that is a line or an arc drawn along an axis. `trace` is that curve, seen along the axis."""

    axis: tuple[float, ...]
    heights: tuple[float, float]
    trace: np.ndarray
    ring: tuple[float, float, float] | None = None  # the centre and radius of a whole cylinder
    hollow: bool = False


def wall_of(face: cq.Face) -> Wall | None:
    surface = BRepAdaptor_Surface(face.wrapped)
    if surface.GetType() == Surface.GeomAbs_Cylinder:
        return _round_wall(face, surface)
    if surface.GetType() != Surface.GeomAbs_Plane or abs(surface.Plane().Axis().Direction().Z()) > 1 - ALIGNED:
        return None
    corners = np.array([vertex.toTuple() for vertex in face.Vertices()])
    low, high = _heights(corners)
    ends = corners[np.abs(corners[:, 2] - low) < 10**-DIGITS, :2]
    rectangle = math.isclose(np.linalg.norm(np.ptp(ends, axis=0)) * (high - low), face.Area(), rel_tol=1e-4)
    return Wall(Z, (low, high), ends) if rectangle else None


def _round_wall(face: cq.Face, surface: BRepAdaptor_Surface) -> Wall:
    cylinder, start, end = surface.Cylinder(), surface.FirstUParameter(), surface.LastUParameter()
    direction = np.array(cylinder.Axis().Direction().Coord())
    axis = tuple((direction * np.sign(direction[np.abs(direction).round(DIGITS).argmax()])).round(12) + 0.0)
    turn = np.eye(3) if axis == Z else matrix_of(frame_of(axis))[:3, :3]
    step = min(CHORD_ANGLE, math.sqrt(8 * CHORD_SAG / cylinder.Radius()))
    angles, foot = np.linspace(start, end, 2 + math.ceil((end - start) / step)), surface.FirstVParameter()
    points = [*(surface.Value(angle, foot) for angle in angles), surface.Value(end, surface.LastVParameter())]
    local = np.array([point.Coord() for point in points]) @ turn
    if end - start < math.tau * ALIGNED:
        return Wall(axis, _heights(local), local[:-1, :2])
    x, y, _ = np.array(cylinder.Location().Coord()) @ turn
    normal, point = (np.array(each.toTuple()) @ turn for each in face.normalAt(start, foot))
    hollow = bool(normal[:2] @ (point[:2] - (x, y)) < 0)
    return Wall(axis, _heights(local), local[:-1, :2], (x, y, cylinder.Radius()), hollow)


def frame_of(axis: tuple[float, ...]) -> cq.Location:
    return cq.Location() if axis == Z else pointing(ORIGIN, (axis[0], axis[1], axis[2]))


def _heights(points: np.ndarray) -> tuple[float, float]:
    return round(float(points[:, 2].min()), DIGITS + 3), round(float(points[:, 2].max()), DIGITS + 3)


def strips(walls: Sequence[tuple[Wall, float]]) -> shapely.Geometry:
    """All that lies within each wall's depth of it, on either side."""
    return shapely.union_all([shapely.LineString(wall.trace).buffer(depth, quad_segs=6) for wall, depth in walls])
