"""Outlines of a solid across Z, read from its upright walls: far quicker than a section where those are many."""

import math

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Face

from mechwright.measure.bounds import rough_corners
from mechwright.measure.section import section
from mechwright.measure.topology import PARALLEL, RESOLUTION, Curve, faces_of

__all__ = ["trace"]

CHORD_ANGLE = math.radians(3)
DECIMALS = 7  # to which the ends of neighbouring walls agree


def trace(solid: cq.Shape, z: float) -> list[np.ndarray]:
    """The outlines and holes at a height, each an array of x + iy whose last point joins its first."""
    walls = []
    for face in faces_of(solid.wrapped):
        low, high = rough_corners(face)[:, 2]
        if low <= z <= high:
            if (wall := _plan(face)) is None:
                break
            walls.append(shapely.linestrings(wall.round(DECIMALS)))
    else:
        rings = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(walls)))
        if walls and shapely.is_closed(rings).all():
            return [shapely.get_coordinates(ring)[:-1] @ (1, 1j) for ring in rings]
    return [loop @ (1, 1j) for loop in section(solid, cq.Plane((0, 0, z))).loops]


def _plan(face: TopoDS_Face) -> np.ndarray | None:
    """The face seen from above, as (x, y), if it is a line or an arc drawn straight up between two heights."""
    upright, level = 0, []
    explorer = TopExp_Explorer(face, TopAbs_EDGE)
    while explorer.More():
        curve = BRepAdaptor_Curve(TopoDS.Edge(explorer.Current()))
        explorer.Next()
        if (kind := curve.GetType()) == Curve.GeomAbs_Line:
            direction = curve.Line().Direction()
            if math.hypot(direction.X(), direction.Y()) < PARALLEL:
                upright += 1
                continue
            tilt = abs(direction.Z())
        elif kind == Curve.GeomAbs_Circle:
            direction = curve.Circle().Axis().Direction()
            tilt = math.hypot(direction.X(), direction.Y())
        else:
            return None
        if tilt > RESOLUTION:
            return None
        level.append(curve)
    return _points(level[0]) if upright == len(level) == 2 else None


def _points(curve: BRepAdaptor_Curve) -> np.ndarray:
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == Curve.GeomAbs_Line:
        return np.array([curve.Value(first).Coord()[:2], curve.Value(last).Coord()[:2]])
    circle = curve.Circle()
    axes = circle.Position()
    centre, along_x, along_y = (
        np.array(v.Coord()[:2]) for v in (axes.Location(), axes.XDirection(), axes.YDirection())
    )
    angles = np.linspace(first, last, 2 * math.ceil((last - first) / CHORD_ANGLE / 2) + 1)[:, None]
    return centre + circle.Radius() * (np.cos(angles) * along_x + np.sin(angles) * along_y)
