"""The dimensions of a helical thread about Z, read from the solid of a screw or a nut."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import cadquery as cq
import numpy as np
import shapely
from manifold3d import Manifold, Mesh64
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopoDS import TopoDS_Face

from mechwright.errors import MeasureError
from mechwright.measure.bounds import bounds
from mechwright.measure.mesh import Mesh, mesh_solid
from mechwright.measure.topology import Surface, faces_of, sense
from mechwright.runtime.cache import cached
from mechwright.standards.threads import Hand

__all__ = ["measure_thread"]

DEFLECTION_PER_WIDTH = 1 / 1000
AGREEMENT = 1e-4  # relative, between the leads found at different points of a flank
DECIMALS = 4  # of a mm; beyond them lies only the error of the splines
STATIONS = 9  # sections tried across each face that cuts into the core; odd, so that one is through its middle
CIRCLE_CHORDS = 64  # to a quarter turn


@dataclass(frozen=True)
class Core:
    """A section of a screw, without the thread, at the height `z`. Sizes in mm.

    `bore` is the widest circle about the axis that holds no metal. `polar_moment` is about the axis, in mm⁴.
    """

    z: float
    diameter: float
    bore: float
    area: float
    polar_moment: float

    @property
    def tension_diameter(self) -> float:
        """Of the solid bar that has the same area."""
        return math.sqrt(4 * self.area / math.pi)

    @property
    def torsion_diameter(self) -> float:
        """Of the solid bar that has the same polar modulus. It takes no account of notches or warping."""
        return (32 * self.polar_moment / (math.pi * self.diameter)) ** (1 / 3)


@dataclass(frozen=True)
class MeasuredThread:
    """Sizes in mm. `outer_diameter` and `core_diameter` are d and d3 of a screw, and D4 and D1 of a nut.

    The flanks reach from `start` to `end` on Z, and cover `length` of that. The pitch diameter is where ridge and
    groove are equally wide, so a nut's includes its play. `core` is a screw's smallest section, and None for a nut.
    """

    internal: bool
    hand: Hand
    lead: float
    starts: int
    outer_diameter: float
    pitch_diameter: float
    core_diameter: float
    start: float
    end: float
    length: float
    core: Core | None

    @property
    def pitch(self) -> float:
        return self.lead / self.starts


class _Flank(NamedTuple):
    """The surface z = `height` + `lead` θ/2π + `slope` r. `facing` is 1 if it looks up Z, and −1 if down."""

    lead: float
    slope: float
    height: float
    facing: int


@cached
def measure_thread(solid: cq.Shape, span: tuple[float, float] | None = None) -> MeasuredThread:
    """Measures the one thread about the Z axis. Raises `MeasureError` if there is none, as on a plain cylinder.

    A screw's smallest section is sought between the two heights of `span`, by default along its flanks.
    """
    flanks = {index: flank for index, face in enumerate(faces_of(solid.wrapped)) if (flank := _flank(face))}
    leads, slopes, heights, facings = np.array(list(flanks.values())).reshape(-1, 4).T
    if len(set(facings)) < 2:
        raise MeasureError("the solid has no helical thread about its Z axis")
    if np.ptp(leads) > AGREEMENT * (lead := round(abs(float(np.median(leads))), DECIMALS)):
        raise MeasureError("the solid has threads of more than one lead")
    up, down = int(facings.argmax()), int(facings.argmin())
    turns = (heights[facings > 0] - heights[up]) / lead % 1
    starts = int((np.diff(np.sort(turns), append=turns.min() + 1) > 100 * AGREEMENT).sum())

    mesh = mesh_solid(solid, DEFLECTION_PER_WIDTH * float(bounds(solid).size[:2].min()))
    on_flank, (x, y, z) = np.ascontiguousarray(mesh.triangles[np.isin(mesh.faces, list(flanks))].T), mesh.vertices.T
    radii, levels = np.hypot(x, y)[on_flank], z[on_flank]
    minor, major, pitch = round(float(radii.min()), DECIMALS), round(float(radii.max()), DECIMALS), lead / starts
    start, end = float(levels.min()), float(levels.max())

    taper, middle = slopes[up] - slopes[down], (minor + major) / 2
    ridge = (heights[up] - heights[down] + taper * middle) % pitch
    internal = bool(taper > 0)
    core = None if internal else _smallest_core(mesh, minor, span or (start, end))
    return MeasuredThread(
        internal=internal,
        hand=Hand.RIGHT if leads[0] > 0 else Hand.LEFT,
        lead=lead,
        starts=starts,
        outer_diameter=2 * major,
        pitch_diameter=round(float(2 * (middle + (pitch / 2 - ridge) / taper)), DECIMALS),
        core_diameter=core.diameter if core else 2 * minor,
        start=start,
        end=end,
        length=_covered(levels.min(axis=0), levels.max(axis=0)),
        core=core,
    )


def _flank(face: TopoDS_Face) -> _Flank | None:
    """A helicoid's normal is square to the screw motion that sweeps it, which gives the lead at any one point."""
    surface = BRepAdaptor_Surface(face)
    if surface.GetType() not in (Surface.GeomAbs_BSplineSurface, Surface.GeomAbs_BezierSurface):
        return None
    found, point, along_u, along_v = [], gp_Pnt(), gp_Vec(), gp_Vec()
    for share in (0.3, 0.6):
        u = surface.FirstUParameter() + share * (surface.LastUParameter() - surface.FirstUParameter())
        v = surface.FirstVParameter() + share * (surface.LastVParameter() - surface.FirstVParameter())
        surface.D1(u, v, point, along_u, along_v)
        (x, y, z), (nx, ny, nz) = point.Coord(), along_u.Crossed(along_v).Coord()
        if not (radius := math.hypot(x, y)) or abs(nz) <= AGREEMENT * math.hypot(nx, ny):
            return None
        lead, slope = math.tau * (y * nx - x * ny) / nz, -(x * nx + y * ny) / (radius * nz)
        height = z - lead * math.atan2(y, x) / math.tau - slope * radius
        found.append(_Flank(lead, slope, height, sense(face) * (1 if nz > 0 else -1)))
    first, second = found
    helical = abs(first.lead) > AGREEMENT * radius and math.isclose(first.lead, second.lead, rel_tol=AGREEMENT)
    return first if helical else None


def _covered(lows: np.ndarray, highs: np.ndarray) -> float:
    """The length of the union of intervals."""
    gaps = np.sort(lows)[1:] - np.sort(highs)[:-1]
    return float(highs.max() - lows.min() - gaps[gaps > 0].sum())


def _smallest_core(mesh: Mesh, radius: float, span: tuple[float, float]) -> Core:
    """The root circle, unless faces reach into it: then the smallest of the sections through those."""
    (x, y, z), (low, high) = np.take(mesh.vertices.T, mesh.triangles.T, axis=1), sorted(span)
    sound = radius - 2 * mesh.deflection  # the root's own facets stay outside this
    inset = mesh.deflection / 100  # keeps sections off flat ends
    within = (z.max(axis=0) > low + inset) & (z.min(axis=0) < high - inset)
    step_x, step_y = x[[1, 2, 0]] - x, y[[1, 2, 0]] - y
    shares = np.clip(-(x * step_x + y * step_y) / np.maximum(step_x**2 + step_y**2, 1e-300), 0, 1)
    reach = np.sqrt(((x + shares * step_x) ** 2 + (y + shares * step_y) ** 2).min(axis=0))

    heights = []
    for face in np.unique(mesh.faces[within & (reach < sound)]):
        levels = z[:, mesh.faces == face]
        heights += np.linspace(max(levels.min(), low) + inset, min(levels.max(), high) - inset, STATIONS).tolist()
    whole = Core((low + high) / 2, 2 * radius, 0.0, math.pi * radius**2, math.pi * radius**4 / 2)
    if not heights:
        return whole
    body = Manifold(Mesh64(mesh.vertices, mesh.triangles.astype(np.uint64)))
    cores = [_core_at(body, z, radius, mesh.deflection) for z in heights]
    return min([whole, *cores], key=lambda core: core.area)


def _core_at(body: Manifold, z: float, root: float, deflection: float) -> Core:
    """The exact circle less what the mesh lacks of it, so that the chords of the circle itself cost nothing."""
    metal = shapely.Polygon()
    for outline in body.slice(z).to_polygons():
        metal ^= shapely.make_valid(shapely.Polygon(outline), method="structure")
    if metal.is_empty:
        raise MeasureError(f"the screw has no metal at z = {z:.4g}")
    axis = shapely.Point(0, 0)
    radius = min(root, float(np.linalg.norm(shapely.get_coordinates(metal), axis=1).max()))
    sound = radius - 2 * deflection
    lacking = axis.buffer(sound, quad_segs=CIRCLE_CHORDS) - metal
    area, moment = math.pi * radius**2 - lacking.area, math.pi * radius**4 / 2 - _polar_moment(lacking)
    return Core(z, 2 * radius, 2 * metal.distance(axis), area, moment)


def _polar_moment(region: shapely.Geometry) -> float:
    total = 0.0
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region))):
        points = shapely.get_coordinates(ring)
        a, b = points[:-1], points[1:]
        total += ((a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) * (a * a + a * b + b * b).sum(axis=1)).sum() / 12
    return float(total)
