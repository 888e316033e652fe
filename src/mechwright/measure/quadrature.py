"""Gauss points on a trimmed face, placed span by span.

The kernel spreads a bounded number of points over a whole face, so it misreads long splines: a thread by some per
cent, a spiral even in sign. Here Green's theorem turns the integral over the face into one along its edges, of
strips that run across the surface, and both are split at every knot.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Shape
from OCP.TColStd import TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face

from mechwright.measure.sampling import path_sampler, surface_sampler
from mechwright.measure.topology import PLAIN_SURFACES, Curve, Surface, sense
from mechwright.runtime.cache import cached

STRAIGHT_ORDER = 3  # exact for the polynomials that mass properties need along a straight line
CURVED_ORDER = 6
LEAST_SPANS = 4  # of a free-form curve, since one span may bend a long way
SAMPLES_PER_SPAN = 4
WIDEST_ANGLE = math.pi / 4
CONICS = (Curve.GeomAbs_Circle, Curve.GeomAbs_Ellipse)


@dataclass(frozen=True)
class Spans:
    """The ends of the smooth stretches of one parameter, and how many Gauss points each needs."""

    breaks: np.ndarray
    order: int

    @property
    def cost(self) -> int:
        return (len(self.breaks) - 1) * self.order


def face_points(face: TopoDS_Face) -> tuple[np.ndarray, np.ndarray]:
    """Points p and vectors w such that Σ f(p) w is the integral of f n dA, with n the natural normal."""
    points, normals, weights = face_samples(face)
    return points, normals * weights[:, None]


def face_samples(face: TopoDS_Face) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Gauss points, S_u × S_v at each, and their weights in the parameters. Those over a hole cancel out."""
    surface = BRepAdaptor_Surface(face)
    spans = _surface_spans(surface)
    across = int(spans[1].cost < spans[0].cost)
    edges = [_edge_points(edge, face, spans) for edge in _boundary(face)]
    outline, steps = (np.concatenate(part) for part in zip(*edges, strict=True))
    parameters, weights = _strips(outline, steps, spans[across], across)
    return *surface_sampler(surface)(parameters), weights


def curve_spans(curve: Any) -> Spans:
    """Of a kernel adaptor to a curve, in the plane or in space."""
    first, last, kind = curve.FirstParameter(), curve.LastParameter(), curve.GetType()
    if kind == Curve.GeomAbs_Line:
        return Spans(np.array([first, last]), STRAIGHT_ORDER)
    return _angle_spans(first, last) if kind in CONICS else _knot_spans(curve.NbIntervals, curve.Intervals)


def straight_directions(surface: BRepAdaptor_Surface) -> tuple[bool, bool]:
    """Whether the surface runs in straight lines along u, and along v."""
    kind = surface.GetType()
    if kind in (Surface.GeomAbs_BSplineSurface, Surface.GeomAbs_BezierSurface):
        return surface.NbUPoles() == 2, surface.NbVPoles() == 2
    return kind == Surface.GeomAbs_Plane, kind in (*PLAIN_SURFACES, Surface.GeomAbs_SurfaceOfExtrusion)


def sample_lines(surface: BRepAdaptor_Surface) -> list[np.ndarray]:
    """Values of u, and of v, so close together that the surface does little between them."""
    spans = _surface_spans(surface)
    return [
        each.breaks if each.order == STRAIGHT_ORDER else subdivided(each.breaks, SAMPLES_PER_SPAN) for each in spans
    ]


def _surface_spans(surface: BRepAdaptor_Surface) -> tuple[Spans, Spans]:
    kind = surface.GetType()
    round_both_ways = kind in (Surface.GeomAbs_Sphere, Surface.GeomAbs_Torus)
    straight_u, straight_v = straight_directions(surface)
    u = surface.FirstUParameter(), surface.LastUParameter()
    v = surface.FirstVParameter(), surface.LastVParameter()
    if straight_u:
        along_u = Spans(np.array(u), STRAIGHT_ORDER)
    elif round_both_ways or kind in (*PLAIN_SURFACES, Surface.GeomAbs_SurfaceOfRevolution):
        along_u = _angle_spans(*u)
    else:
        along_u = _knot_spans(surface.NbUIntervals, surface.UIntervals)
    if straight_v:
        return along_u, Spans(np.array(v), STRAIGHT_ORDER)
    return along_u, _angle_spans(*v) if round_both_ways else _knot_spans(surface.NbVIntervals, surface.VIntervals)


def _angle_spans(first: float, last: float) -> Spans:
    return Spans(np.linspace(first, last, max(1, math.ceil((last - first) / WIDEST_ANGLE - 1e-9)) + 1), CURVED_ORDER)


def _knot_spans(count: Callable[..., int], fill: Callable[..., None]) -> Spans:
    spans = count(GeomAbs_Shape.GeomAbs_CN)
    knots = TColStd_Array1OfReal(1, spans + 1)
    fill(knots, GeomAbs_Shape.GeomAbs_CN)
    breaks = np.array(list(map(knots.Value, range(1, spans + 2))))
    return Spans(subdivided(breaks, math.ceil(LEAST_SPANS / spans)), CURVED_ORDER)


def subdivided(breaks: np.ndarray, pieces: int) -> np.ndarray:
    if pieces == 1:
        return breaks
    return np.interp(np.arange((len(breaks) - 1) * pieces + 1) / pieces, np.arange(len(breaks)), breaks)


@cached(shared=True)
def _rule(order: int) -> tuple[np.ndarray, np.ndarray]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    return (nodes + 1) / 2, weights / 2


def _gauss(starts: np.ndarray, ends: np.ndarray, order: int) -> tuple[np.ndarray, np.ndarray]:
    """Nodes and weights, one row for each interval."""
    nodes, weights = _rule(order)
    lengths = (ends - starts)[:, None]
    return starts[:, None] + lengths * nodes, lengths * weights


def _boundary(face: TopoDS_Face) -> Iterator[TopoDS_Edge]:
    """A seam comes twice, once each way."""
    explorer = TopExp_Explorer(face.Oriented(TopAbs_FORWARD), TopAbs_EDGE)
    while explorer.More():
        if explorer.Current().Orientation() in (TopAbs_FORWARD, TopAbs_REVERSED):
            yield TopoDS.Edge(explorer.Current())
        explorer.Next()


def _edge_points(edge: TopoDS_Edge, face: TopoDS_Face, surface: tuple[Spans, Spans]) -> tuple[np.ndarray, np.ndarray]:
    """Gauss points (u, v) along an edge, and the step (du, dv) that each stands for."""
    curve = BRepAdaptor_Curve2d(edge, TopoDS.Face(face.Oriented(TopAbs_FORWARD)))
    own, sample = curve_spans(curve), path_sampler(curve)
    breaks = own.breaks
    if any(len(spans.breaks) > 2 for spans in surface):
        stations = breaks if own.order == STRAIGHT_ORDER else subdivided(breaks, 2)
        path = sample(stations)[0]
        crossings = [_crossings(stations, path[:, axis], surface[axis].breaks[1:-1]) for axis in (0, 1)]
        breaks = np.unique(np.concatenate([breaks, *crossings]))
        breaks = breaks[np.diff(breaks, prepend=-np.inf) > 1e-10 * np.ptp(breaks)]
    order = max(own.order, *(spans.order for spans in surface))
    nodes, weights = _gauss(breaks[:-1], breaks[1:], order)
    points, tangents = sample(nodes.ravel())
    return points, tangents * weights.reshape(-1, 1) * sense(edge)


def _crossings(stations: np.ndarray, values: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """The stations at which a sampled function passes each level."""
    above = values[:, None] > levels
    step, level = np.nonzero(above[:-1] != above[1:])
    share = (levels[level] - values[step]) / (values[step + 1] - values[step])
    return stations[step] + share * (stations[step + 1] - stations[step])


def _strips(points: np.ndarray, steps: np.ndarray, spans: Spans, across: int) -> tuple[np.ndarray, np.ndarray]:
    """Gauss points (u, v) and their areas, on strips from the low side of the parameter `across` to each point."""
    widths = -steps[:, 0] if across else steps[:, 1]
    starts = spans.breaks[:-1]
    ends = np.minimum(points[:, across, None], np.append(spans.breaks[1:-1], np.inf))
    has_length = ends - starts > 1e-13 * np.ptp(spans.breaks)
    has_width = np.abs(widths) > 1e-13 * np.abs(steps[:, across])
    strip, span = np.nonzero(has_length & has_width[:, None])
    nodes, weights = _gauss(starts[span], ends[strip, span], spans.order)
    parameters = np.repeat(points[strip], spans.order, axis=0)
    parameters[:, across] = nodes.ravel()
    return parameters, (weights * widths[strip, None]).ravel()
