"""Points and normals of surfaces, and points and tangents of curves, many at a time.

A call to the kernel costs some microseconds a point, so the usual kinds are worked out here from their definitions.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec, gp_Vec2d
from scipy.interpolate import BSpline, NdBSpline

from mechwright.measure.topology import Curve, Surface

Sampler = Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]
"""From rows of parameters to rows of points, and of the derivative (a curve) or S_u × S_v (a surface) at each."""

ROUND_SURFACES = (Surface.GeomAbs_Cylinder, Surface.GeomAbs_Cone, Surface.GeomAbs_Sphere, Surface.GeomAbs_Torus)


def cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Row by row. On few rows this is several times quicker than numpy's."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


def surface_sampler(surface: BRepAdaptor_Surface) -> Sampler:
    kind = surface.GetType()
    if kind == Surface.GeomAbs_Plane:
        origin, axes = _frame(surface.Plane().Position())
        normal = cross(axes[0], axes[1])
        return lambda uv: (origin + uv @ axes[:2], np.broadcast_to(normal, (len(uv), 3)))
    if kind in ROUND_SURFACES:
        return _round(surface)
    if kind == Surface.GeomAbs_BSplineSurface:
        return _spline_surface(surface.BSpline())
    if kind == Surface.GeomAbs_SurfaceOfExtrusion and surface.BasisCurve().GetType() == Curve.GeomAbs_BSplineCurve:
        return _extruded(_spline_curve(surface.BasisCurve().BSpline()), np.array(surface.Direction().Coord()))
    return kernel_sampler(surface)


def kernel_sampler(surface: BRepAdaptor_Surface) -> Sampler:
    def sample(uv: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        point, along_u, along_v, rows = gp_Pnt(), gp_Vec(), gp_Vec(), []
        for u, v in uv.tolist():
            surface.D1(u, v, point, along_u, along_v)
            along_u.Cross(along_v)
            rows.append(point.Coord() + along_u.Coord())
        values = np.array(rows).reshape(-1, 6)
        return values[:, :3], values[:, 3:]

    return sample


def path_sampler(curve: Any) -> Sampler:
    """Of a kernel adaptor to a curve in a surface's parameters."""
    kind = curve.GetType()
    if kind == Curve.GeomAbs_BSplineCurve:
        return _spline_curve(curve.BSpline())
    if kind == Curve.GeomAbs_Line:
        line = curve.Line()
        start, direction = np.array(line.Location().Coord()), np.array([line.Direction().Coord()])
        return lambda t: (start + t[:, None] * direction, direction.repeat(len(t), axis=0))

    def sample(t: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        point, tangent, rows = gp_Pnt2d(), gp_Vec2d(), []
        for station in t.tolist():
            curve.D1(station, point, tangent)
            rows.append(point.Coord() + tangent.Coord())
        values = np.array(rows).reshape(-1, 4)
        return values[:, :2], values[:, 2:]

    return sample


def _frame(position: Any) -> tuple[np.ndarray, np.ndarray]:
    """The origin, and the three axes as rows. They may be left-handed."""
    axes = position.XDirection(), position.YDirection(), position.Direction()
    return np.array(position.Location().Coord()), np.array([axis.Coord() for axis in axes])


def _round(surface: BRepAdaptor_Surface) -> Sampler:
    """A line or a circle, with the parameter v, that turns about an axis by u."""
    kind, tube, slope = surface.GetType(), 0.0, 0.0
    if kind == Surface.GeomAbs_Cylinder:
        radius = (shape := surface.Cylinder()).Radius()
    elif kind == Surface.GeomAbs_Cone:
        radius, slope = (shape := surface.Cone()).RefRadius(), shape.SemiAngle()
    elif kind == Surface.GeomAbs_Sphere:
        radius, tube = 0.0, (shape := surface.Sphere()).Radius()
    else:
        radius, tube = (shape := surface.Torus()).MajorRadius(), shape.MinorRadius()
    origin, axes = _frame(shape.Position())
    handed = float(cross(axes[0], axes[1]) @ axes[2])

    def sample(uv: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        u, v = uv[:, :1], uv[:, 1:]
        if tube:
            out, up = tube * np.cos(v), tube * np.sin(v)
            outward, upward = -up, out
        else:
            outward, upward = np.sin(slope), np.cos(slope)
            out, up = v * outward, v * upward
        radial, reach = np.cos(u) * axes[0] + np.sin(u) * axes[1], radius + out
        return origin + reach * radial + up * axes[2], handed * reach * (upward * radial - outward * axes[2])

    return sample


def _extruded(profile: Sampler, direction: np.ndarray) -> Sampler:
    def sample(uv: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        points, tangents = profile(uv[:, 0])
        return points + uv[:, 1:] * direction, cross(tangents, direction)

    return sample


def _spline_curve(curve: Any) -> Sampler:
    if periodic := curve.IsPeriodic():
        curve = curve.Copy()
        curve.SetNotPeriodic()
    indices = range(1, curve.NbPoles() + 1)
    poles = np.array([curve.Pole(index).Coord() for index in indices])
    if rational := curve.IsRational():
        poles = _weighted(poles, [curve.Weight(index) for index in indices])
    knots = _knots(curve.NbKnots(), curve.Knot, curve.Multiplicity)
    spline = BSpline.construct_fast(knots, poles, curve.Degree(), "periodic" if periodic else True)

    def sample(t: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        points, tangents = _divided(spline(t), spline(t, 1)) if rational else (spline(t), spline(t, 1))
        return points, tangents

    return sample


def _spline_surface(surface: Any) -> Sampler:
    periodic = np.array([surface.IsUPeriodic(), surface.IsVPeriodic()])
    if periodic.any():
        surface = surface.Copy()
        surface.SetUNotPeriodic()
        surface.SetVNotPeriodic()
    low, high = np.reshape(surface.Bounds(), (2, 2)).T
    shape = surface.NbUPoles(), surface.NbVPoles()
    indices = [(row + 1, column + 1) for row in range(shape[0]) for column in range(shape[1])]
    poles = np.array([surface.Pole(*index).Coord() for index in indices])
    if rational := surface.IsURational() or surface.IsVRational():
        poles = _weighted(poles, [surface.Weight(*index) for index in indices])
    knots = (
        _knots(surface.NbUKnots(), surface.UKnot, surface.UMultiplicity),
        _knots(surface.NbVKnots(), surface.VKnot, surface.VMultiplicity),
    )
    spline = NdBSpline(knots, poles.reshape(*shape, -1), (surface.UDegree(), surface.VDegree()))

    def sample(uv: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        if periodic.any():
            uv = np.where(periodic, low + (uv - low) % (high - low), uv)
        values = spline(uv), spline(uv, nu=(1, 0)), spline(uv, nu=(0, 1))
        points, along_u, along_v = _divided(*values) if rational else values
        return points, cross(along_u, along_v)

    return sample


def _knots(count: int, knot: Callable[[int], float], multiplicity: Callable[[int], int]) -> np.ndarray:
    indices = range(1, count + 1)
    return np.repeat(list(map(knot, indices)), list(map(multiplicity, indices)))


def _weighted(poles: np.ndarray, weights: list[float]) -> np.ndarray:
    return np.column_stack([poles, np.ones(len(poles))]) * np.array(weights)[:, None]


def _divided(values: np.ndarray, *derivatives: np.ndarray) -> tuple[np.ndarray, ...]:
    """Points and derivatives of a rational spline, from those with the weight as a last coordinate."""
    points = values[:, :-1] / values[:, -1:]
    return points, *((each[:, :-1] - points * each[:, -1:]) / values[:, -1:] for each in derivatives)
