"""Diameters of shafts, bores, threads and gears."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Dir

from mechwright.errors import InputError, MeasureError
from mechwright.measure.section import section
from mechwright.measure.topology import PARALLEL, RESOLUTION, Surface, faces_of, sense
from mechwright.model.placement import Z
from mechwright.runtime.cache import cached


@dataclass(frozen=True, eq=False)
class Cylinder:
    """A cylindrical surface, whole or not.

    `point` is where its axis passes nearest the origin, and `extent` is measured from there along the axis.
    `wrap` is the share of a full turn that it covers, as a mean over its length.
    """

    diameter: float
    hole: bool
    point: np.ndarray
    extent: tuple[float, float]
    wrap: float = 1.0

    @property
    def length(self) -> float:
        return self.extent[1] - self.extent[0]


@dataclass(frozen=True)
class Diameters:
    """Of a section's outline: the core and crest of a thread, or the root and tip of a gear.

    `bore` is the largest circle about the axis that holds no material, and zero for a solid section.
    """

    least: float
    greatest: float
    bore: float


def cylinders(solid: cq.Shape, axis: Sequence[float] = Z) -> list[Cylinder]:
    """Those that run in the direction `axis`, lowest first. Faces of one cylinder that meet or overlap count once."""
    if not (length := np.linalg.norm(axis)) > 0:
        raise InputError("an axis needs a direction that is not zero")
    return list(_cylinders(solid, np.asarray(axis) / length))


@cached(capacity=256)
def _cylinders(solid: cq.Shape, direction: np.ndarray) -> list[Cylinder]:
    pieces, along = [], gp_Dir(*direction)
    for face in faces_of(solid.wrapped):
        if BRepAdaptor_Surface(face, False).GetType() != Surface.GeomAbs_Cylinder:
            continue
        surface = BRepAdaptor_Surface(face)
        cylinder = surface.Cylinder()
        origin, own = np.array(cylinder.Location().Coord()), cylinder.Axis().Direction()
        if own.IsParallel(along, PARALLEL):
            height, sign = float(origin @ direction), own.Dot(along)
            ends = [height + sign * v for v in (surface.FirstVParameter(), surface.LastVParameter())]
            hole = cylinder.Direct() == (sense(face) < 0)
            point = origin - height * direction
            wrap = (surface.LastUParameter() - surface.FirstUParameter()) / math.tau
            pieces.append(Cylinder(2 * cylinder.Radius(), hole, point, (min(ends), max(ends)), wrap))
    return _merged(sorted(pieces, key=lambda piece: (piece.extent, piece.diameter)))


@cached(capacity=256)
def diameters(solid: cq.Shape, plane: cq.Plane) -> Diameters:
    """In the section by `plane`, about the axis through the plane's origin. Holes inside the outline do not count."""
    rings = [shapely.LinearRing(loop) for loop in section(solid, plane).loops]
    axis = shapely.Point(0, 0)
    around = [axis.distance(ring) for ring in rings if shapely.Polygon(ring).contains(axis)]
    if not around:
        raise MeasureError("the section does not enclose the axis through the plane's origin, so it has no diameter")
    greatest = float(np.linalg.norm(shapely.get_coordinates(rings), axis=1).max())
    return Diameters(2 * max(around), 2 * greatest, 0.0 if len(around) % 2 else 2 * min(around))


def _merged(pieces: list[Cylinder]) -> list[Cylinder]:
    """The pieces come lowest first."""
    whole: list[Cylinder] = []
    sizes = np.empty((len(pieces), 4))  # the diameter and the point of each whole one; a gear has hundreds
    for piece in pieces:
        sizes[len(whole)] = size = (piece.diameter, *piece.point)
        apart = sizes[: len(whole)] - size
        for index in np.flatnonzero(np.abs(apart[:, 0]) + np.linalg.norm(apart[:, 1:], axis=1) < RESOLUTION):
            known = whole[index]
            if piece.extent[0] <= known.extent[1] + RESOLUTION and piece.hole == known.hole:
                low, high = known.extent[0], max(known.extent[1], piece.extent[1])
                wrap = (known.wrap * known.length + piece.wrap * piece.length) / (high - low)
                whole[index] = replace(known, extent=(low, high), wrap=wrap)
                break
        else:
            whole.append(piece)
    return whole
