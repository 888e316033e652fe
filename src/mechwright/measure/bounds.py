"""The least box around a shape, read from its exact geometry and not from a mesh that it may carry."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BndLib import BndLib_Add3dCurve
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.TopoDS import TopoDS_Edge, TopoDS_Face, TopoDS_Shape

from mechwright.errors import MeasureError
from mechwright.measure.quadrature import CONICS, curve_spans, straight_directions
from mechwright.measure.summits import reach
from mechwright.measure.topology import PLAIN_CURVES, edges_of, faces_of, placement, repeats
from mechwright.runtime.cache import cached

Member = TypeVar("Member", TopoDS_Edge, TopoDS_Face)

OUTWARD = np.array([[-1.0], [1.0]])  # at the low corner, and at the high one
SPANS_PER_SEARCH = 8  # the kernel samples a curve a bounded number of times, so a long spline is searched in pieces


@dataclass(frozen=True, eq=False)
class Bounds:
    """The low and high corners of a box along the axes, in mm."""

    low: np.ndarray
    high: np.ndarray

    @property
    def size(self) -> np.ndarray:
        return self.high - self.low

    @property
    def centre(self) -> np.ndarray:
        return (self.low + self.high) / 2

    @property
    def diagonal(self) -> float:
        return float(np.linalg.norm(self.size))


def bounds(shape: cq.Shape) -> Bounds:
    """The box that holds the shape, along the axes of the frame that it is given in."""
    return Bounds(*_corners(shape))


@cached(capacity=4096)
def _corners(bounded: cq.Shape) -> np.ndarray:
    shape = bounded.wrapped
    edges = [edge for edge in edges_of(shape) if not BRep_Tool.Degenerated_s(edge)]
    if not edges:
        return _searched(shape)
    box, free = Bnd_Box(), []
    for edge in edges:
        if (curve := BRepAdaptor_Curve(edge)).GetType() in (*PLAIN_CURVES, *CONICS):
            BndLib_Add3dCurve.AddOptimal_s(curve, 0.0, box)
        else:
            free.append(edge)
    corners = np.array([[np.inf] * 3, [-np.inf] * 3]) if box.IsVoid() else _read(box)
    # A face made of straight lines reaches furthest on its edges, so only the others need a search of their own.
    bulging = [face for face in faces_of(shape) if not any(straight_directions(BRepAdaptor_Surface(face, False)))]
    for members in _alike(free):
        corners = _widened(corners, members, lambda edge, _: _edge_corners(edge))
    for members in _alike(bulging):
        corners = _widened(corners, members, reach)
    return corners


def _alike(members: list[Member]) -> Iterator[list[tuple[Member, np.ndarray]]]:
    """Gathers those that differ only by a shift, each with its own."""
    for group in repeats(members):
        turned = defaultdict(list)
        for index in group:
            frame = placement(members[index])
            turned[frame[:3, :3].round(12).tobytes()].append((members[index], frame[:3, 3]))
        yield from turned.values()


def _widened(
    corners: np.ndarray, members: list[tuple[Member, np.ndarray]], search: Callable[[Member, np.ndarray], np.ndarray]
) -> np.ndarray:
    """One member is searched for all, and only if it may stand out. `search` is told the box that it has to beat."""
    model, shifts = members[0][0], np.array([shift for _, shift in members]) - members[0][1]
    spread = np.array([shifts.min(axis=0), shifts.max(axis=0)])
    if (OUTWARD * (rough_corners(model) + spread - corners) <= 0).all():
        return corners
    return np.asarray(OUTWARD * np.maximum(OUTWARD * corners, OUTWARD * (search(model, corners - spread) + spread)))


def _edge_corners(edge: TopoDS_Edge) -> np.ndarray:
    curve = BRepAdaptor_Curve(edge)
    box, breaks = Bnd_Box(), curve_spans(curve).breaks
    for start in range(0, len(breaks) - 1, SPANS_PER_SEARCH):
        piece = breaks[start : start + SPANS_PER_SEARCH + 1]
        BndLib_Add3dCurve.AddOptimal_s(curve, piece[0], piece[-1], 0.0, box)
    return _read(box)


def _searched(shape: TopoDS_Shape) -> np.ndarray:
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape, box, False, False)
    return _read(box)


def rough_corners(shape: TopoDS_Shape) -> np.ndarray:
    """The low and high corner of a box that is quick to find, and never too small."""
    box = Bnd_Box()
    BRepBndLib.Add_s(shape, box, False)
    return _read(box)


def _read(box: Bnd_Box) -> np.ndarray:
    if box.IsVoid():
        raise MeasureError("an empty shape has no bounds")
    box.SetGap(0.0)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])
