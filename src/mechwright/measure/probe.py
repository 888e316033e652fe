"""Where a straight line runs through a solid's material."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_Intersector
from OCP.IntCurveSurface import IntCurveSurface_TransitionOnCurve as Crossing
from OCP.TopoDS import TopoDS_Face

from mechwright.measure.bounds import OUTWARD, rough_corners
from mechwright.measure.topology import Surface, faces_of
from mechwright.runtime.cache import cached

TOLERANCE = 1e-7  # mm
FAR = 1e7  # mm
SAME_LINE = 12  # decimals to which two lines agree
PARALLEL = 1e-11  # radians

Coordinates = Sequence[float] | np.ndarray


class Probe:
    """One solid, ready for many lines. A face is prepared when a line first comes near it."""

    def __init__(self, solid: cq.Shape) -> None:
        self._faces = faces_of(solid.wrapped)
        self._boxes = np.array([rough_corners(face) for face in self._faces]) + OUTWARD * TOLERANCE
        self._prepared: dict[int, IntCurvesFace_Intersector] = {}
        self._crossable: dict[tuple[int, tuple[float, ...]], bool] = {}
        self._lines: dict[tuple[float, ...], list[tuple[float, float]]] = {}

    def material(self, point: Coordinates, direction: Coordinates) -> list[tuple[float, float]]:
        """From where to where the line is inside, lowest first, in mm from `point` along the unit `direction`."""
        key = tuple(np.round([*point, *direction], SAME_LINE).tolist())
        if key not in self._lines:
            self._lines[key] = self._material(key[:3], key[3:])
        return list(self._lines[key])

    def enters(self, point: Coordinates, direction: Coordinates, within: tuple[float, float]) -> bool:
        """Whether the line goes into the material between two distances. It tries only the faces that lie there."""
        crossings = self._crossings(tuple(point), tuple(direction), within)
        exits = [distance for distance, crossing in crossings if crossing == Crossing.IntCurveSurface_Out]
        entries = (distance for distance, crossing in crossings if crossing == Crossing.IntCurveSurface_In)
        return any(all(abs(exit - entry) > TOLERANCE for exit in exits) for entry in entries)

    def _crossings(
        self, point: tuple[float, ...], direction: tuple[float, ...], within: tuple[float, float]
    ) -> list[tuple[float, Crossing]]:
        line, crossings = gp_Lin(gp_Pnt(*point), gp_Dir(*direction)), []
        for index in self._near(np.asarray(point), np.asarray(direction), within):
            if (index, direction) not in self._crossable:
                self._crossable[index, direction] = not _runs_along(self._faces[index], line.Direction())
            if not self._crossable[index, direction]:
                continue
            if index not in self._prepared:
                self._prepared[index] = IntCurvesFace_Intersector(self._faces[index], TOLERANCE)
            face = self._prepared[index]
            face.Perform(line, *within)
            crossings += [(face.WParameter(hit), face.Transition(hit)) for hit in range(1, face.NbPnt() + 1)]
        return sorted(crossings, key=lambda both: both[0])

    def _material(self, point: tuple[float, ...], direction: tuple[float, ...]) -> list[tuple[float, float]]:
        spans, entry = [], None
        for distance, crossing in self._crossings(point, direction, (-FAR, FAR)):
            if crossing == Crossing.IntCurveSurface_In and entry is None:
                entry = distance
            elif crossing == Crossing.IntCurveSurface_Out and entry is not None:
                spans.append((entry, distance))
                entry = None
        return [(low, high) for low, high in spans if high - low > TOLERANCE]

    def _near(self, point: np.ndarray, direction: np.ndarray, within: tuple[float, float]) -> list[int]:
        """The faces whose boxes the line meets between two distances."""
        reach = (self._boxes - point) / np.where(np.abs(direction) > 1e-15, direction, 1e-15)
        enters, leaves = reach.min(axis=1).max(axis=1), reach.max(axis=1).min(axis=1)
        return np.flatnonzero(np.maximum(enters, within[0]) <= np.minimum(leaves, within[1])).tolist()


def _runs_along(face: TopoDS_Face, direction: gp_Dir) -> bool:
    """Whether the face is a cylinder that no line of this direction can cross."""
    surface = BRepAdaptor_Surface(face, False)
    return surface.GetType() == Surface.GeomAbs_Cylinder and bool(
        surface.Cylinder().Axis().Direction().IsParallel(direction, PARALLEL)
    )


@cached(capacity=512, shared=True)
def probe(solid: cq.Shape) -> Probe:
    """The solid's `Probe`."""
    return Probe(solid)
