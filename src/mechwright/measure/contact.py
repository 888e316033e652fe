"""The area over which one solid bears on another, in flat, cylindrical and conical seats.

Two faces make a seat if they lie on the same kind of surface, face each other and stand no more than a gap apart. The
surface coordinates of one then map linearly to those of the other, so the seat is the overlap of two flat outlines.
"""

import math
from collections.abc import Iterator, Sequence
from functools import reduce

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopoDS import TopoDS, TopoDS_Face
from shapely.affinity import affine_transform

from mechwright.errors import InputError
from mechwright.measure.bounds import bounds, rough_corners
from mechwright.measure.outline import face_loops
from mechwright.measure.topology import PARALLEL, PLAIN_SURFACES, Surface, faces_of, original, sense
from mechwright.runtime.cache import cached

TOUCHING = 1e-4  # of the smaller solid's diagonal, in its own frame
ANGLE_STEPS = 4096


@cached(capacity=512)
def contact_area(a: cq.Shape, b: cq.Shape, gap: float | None = None, direction: Sequence[float] | None = None) -> float:
    """The area of `a`, in mm², that faces `b` across no more than `gap`; by default, that touches it.

    With `direction`, only what faces that way counts, projected on it: a journal gives its diameter times its length.
    """
    if gap is not None and not 0 <= gap < math.inf:
        raise InputError(f"the gap of a contact must be zero or more, not {gap:g}")
    if direction is not None and not np.linalg.norm(direction) > 0:
        raise InputError("the direction of a contact must not be zero")
    way = None if direction is None else np.asarray(direction) / np.linalg.norm(direction)
    touching = TOUCHING * min(bounds(original(solid.wrapped)).diagonal for solid in (a, b))
    gaps = (-touching, touching if gap is None else gap + touching / 1000)
    others = _seats(b, rough_corners(a.wrapped), gaps[1])
    if not others:
        return 0.0
    lows, highs = np.array([other.box for other in others]).transpose(1, 0, 2)
    area = 0.0
    for seat in _seats(a, np.array([lows.min(axis=0), highs.max(axis=0)]), gaps[1]):
        near = np.flatnonzero(((lows <= seat.box[1] + gaps[1]) & (highs >= seat.box[0] - gaps[1])).all(axis=1))
        if facing := [outline for index in near for outline in seat.facing(others[index], gaps)]:
            area += seat.area(seat.outline.intersection(shapely.union_all(facing)), way)
    return area


class _Seat:
    """A face, with the origin and the axes x, y, z of its surface. `outward` is 1 or −1."""

    def __init__(self, face: TopoDS_Face, position: object) -> None:
        self.face, self.box = face, rough_corners(face)
        parts = ("Location", "XDirection", "YDirection", "Direction")
        self.origin, self.x, self.y, self.z = (np.array(getattr(position, part)().Coord()) for part in parts)
        self.outward = sense(face) * round(np.cross(self.x, self.y) @ self.z)

    @property
    def outline(self) -> shapely.Geometry:
        return _outline(original(self.face))

    def parallel(self, other: "_Seat") -> bool:
        return bool(1 - (self.z @ other.z) ** 2 < PARALLEL**2)

    def facing(self, other: "_Seat", gaps: tuple[float, float]) -> Iterator[shapely.Geometry]:
        """The other face's outline in this one's coordinates, if the two make a seat."""
        raise NotImplementedError

    def area(self, region: shapely.Geometry, way: np.ndarray | None) -> float:
        raise NotImplementedError


class _Flat(_Seat):
    """The points origin + u x + v y."""

    def facing(self, other: _Seat, gaps: tuple[float, float]) -> Iterator[shapely.Geometry]:
        if isinstance(other, _Flat) and self.parallel(other):
            normal, offset = self.outward * self.z, other.origin - self.origin
            if normal @ other.z * other.outward < 0 and gaps[0] <= offset @ normal <= gaps[1]:
                turn = [mine @ its for mine in (self.x, self.y) for its in (other.x, other.y)]
                yield affine_transform(other.outline, [*turn, offset @ self.x, offset @ self.y])

    def area(self, region: shapely.Geometry, way: np.ndarray | None) -> float:
        return float(region.area * (1 if way is None else max(0, self.outward * self.z @ way)))


class _Round(_Seat):
    """The points origin + (radius + v sin α)(x cos u + y sin u) + z v cos α, where α is zero for a cylinder."""

    def __init__(self, face: TopoDS_Face, position: object, radius: float, half_angle: float) -> None:
        super().__init__(face, position)
        self.radius, self.sine, self.cosine = radius, math.sin(half_angle), math.cos(half_angle)

    def facing(self, other: _Seat, gaps: tuple[float, float]) -> Iterator[shapely.Geometry]:
        if not (isinstance(other, _Round) and self.parallel(other) and other.outward != self.outward):
            return
        along, offset = round(self.z @ other.z), other.origin - self.origin
        wider, higher = other.radius - self.radius, offset @ self.z
        gap = self.outward * (wider * self.cosine - higher * self.sine)
        eccentricity = math.hypot(offset @ self.x, offset @ self.y) * self.cosine
        same_taper = abs(along * other.sine - self.sine) < PARALLEL
        if not (same_taper and gaps[0] <= gap - eccentricity and gap + eccentricity <= gaps[1]):
            return
        spin = round(float(np.cross(self.x, self.y) @ np.cross(other.x, other.y)))
        start, rise = math.atan2(other.x @ self.y, other.x @ self.x), wider * self.sine + higher * self.cosine
        mapped = affine_transform(other.outline, [spin, 0, 0, along, start, rise])
        (low, _, high, _), (first, _, last, _) = self.outline.bounds, mapped.bounds
        for turn in range(math.ceil((low - last) / math.tau), math.floor((high - first) / math.tau) + 1):
            yield affine_transform(mapped, [1, 0, 0, 1, turn * math.tau, 0])

    def area(self, region: shapely.Geometry, way: np.ndarray | None) -> float:
        """By Green's theorem, ∬ w(u) r(v) du dv = ∮ W(u) r(v) dv, where w is the share that faces `way`."""
        if not region.area:
            return 0.0
        angles = np.linspace(region.bounds[0], region.bounds[2], ANGLE_STEPS + 1)
        share = np.ones(ANGLE_STEPS)
        if way is not None:
            middles = (angles[:-1] + angles[1:]) / 2
            radial = np.cos(middles) * (self.x @ way) + np.sin(middles) * (self.y @ way)
            share = np.maximum(0, self.outward * (radial * self.cosine - self.z @ way * self.sine))
        swept = np.append(0, np.cumsum(share * np.diff(angles)))
        area = 0.0
        for polygon in (part for part in shapely.get_parts(region) if part.area):
            for index, ring in enumerate(shapely.get_rings(polygon)):
                points = shapely.get_coordinates(ring.segmentize(ring.length / ANGLE_STEPS))
                u, v = (points[:-1] + points[1:]).T / 2
                strips = np.interp(u, angles, swept) * (self.radius + v * self.sine) * np.diff(points[:, 1])
                area += abs(float(strips.sum())) * (-1 if index else 1)
        return area


def _seats(solid: cq.Shape, box: np.ndarray, gap: float) -> list[_Seat]:
    """The faces that may come within the gap of a box, given by its low and high corner."""
    seats: list[_Seat] = []
    for face in faces_of(solid.wrapped):
        surface = BRepAdaptor_Surface(face, False)
        if (kind := surface.GetType()) not in PLAIN_SURFACES:
            continue
        low, high = rough_corners(face)
        if max(*(low - box[1]), *(box[0] - high)) > gap:
            continue
        if kind == Surface.GeomAbs_Plane:
            seats.append(_Flat(face, surface.Plane().Position()))
        elif kind == Surface.GeomAbs_Cylinder:
            seats.append(_Round(face, surface.Cylinder().Position(), surface.Cylinder().Radius(), 0.0))
        else:
            cone = surface.Cone()
            seats.append(_Round(face, cone.Position(), cone.RefRadius(), cone.SemiAngle()))
    return seats


@cached(capacity=1024, key=lambda face: face)
def _outline(face: cq.Shape) -> shapely.Geometry:
    loops = face_loops(TopoDS.Face(face.wrapped))
    return reduce(shapely.symmetric_difference, (shapely.Polygon(loop).buffer(0) for loop in loops), shapely.Polygon())
