"""What can be cut from plate: a flat part, the teeth of a gear, or the blank of a bent sheet.

A mesh finds the heights that matter, and the contours come from exact sections there.
"""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import cadquery as cq
import numpy as np
import shapely
from manifold3d import CrossSection, Manifold, Mesh64
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface

from mechwright.errors import MeasureError
from mechwright.measure.bounds import bounds
from mechwright.measure.contours import blank_contours, contours_at
from mechwright.measure.mass import volume
from mechwright.measure.mesh import Mesh, mesh_solid
from mechwright.measure.topology import Curve, Surface, edges_of, faces_of
from mechwright.mechanics.contours import Contour, area, points, shifted
from mechwright.model.part import Part, Process
from mechwright.model.sheet import Bend, Sheet
from mechwright.runtime.cache import cached

Axis = tuple[float, ...]
Band = tuple[float, float]
"""Two heights with no vertex between them."""

STOUTEST = 0.5  # thickness over width, of a part that needs more work after the cut
SLENDER = 3  # length over thickness, of a plain strip that is narrower than it is thick
THIN = 0.3  # thickness over width, under which a part is flat however much of its blank is milled away
LEAST_FILL = 0.4  # of the blank, that a thicker part must keep
MOST_SLOPE = 0.25  # of the surface, that is neither level nor upright
LEAST_TEETH = 6
MOST_STEPS = 12
DEFLECTION = 1e-4  # of the part's diagonal
COARSEST = 0.02  # mm of deflection
INSET = 1e-4  # mm from the end of a slope to the section that stands for it
LEVEL = 1e-5  # mm, and the sine of an angle
SPACING = 12.0  # mm between the gears of one part: more than twice the widest kerf


@dataclass(frozen=True)
class Flat:
    """Contours at z = 0. `finished` says that the cut, and any bends, give the whole part."""

    contours: tuple[Contour, ...]
    thickness: float
    finished: bool
    bends: tuple[Bend, ...] = ()


@cached(capacity=1024)
def flat_of(part: Part) -> Flat | None:
    """None for a bought part, and for one that is neither flat, nor toothed, nor bent from sheet."""
    if part.bought:
        return None
    return _blank(part.sheet, part.solid) if part.sheet and part.sheet.bends else _found(part)


def _blank(sheet: Sheet, solid: cq.Solid) -> Flat:
    # The middle of the sheet lies outside the layer that keeps its length, so each bend gains volume.
    gain = sum(bend.length * math.radians(abs(bend.angle)) * (0.5 - bend.k_factor) for bend in sheet.bends)
    folded = (sheet.area + gain * sheet.thickness) * sheet.thickness
    finished = math.isclose(folded, volume(solid), rel_tol=1e-6)
    return Flat(tuple(blank_contours(sheet)), sheet.thickness, finished, sheet.bends)


def _found(part: Part) -> Flat | None:
    solid, milled = part.solid, part.process not in (Process.CAST, Process.MOULDED)
    planes, lines = _directions(solid)
    views = [_View(solid, axis) for axis, _ in planes.most_common(3)]
    for view in sorted(views, key=lambda view: round(view.thickness, 6)):
        thin = view.thickness <= max(view.size[:2]) * (1 + LEVEL)
        if (thin or lines[view.axis] >= 2 * LEAST_TEETH) and (flat := view.flat(milled)):
            return flat
    return None


def _directions(solid: cq.Solid) -> tuple[Counter[Axis], Counter[Axis]]:
    """The area of the plane faces across each direction, and the number of straight edges along it."""
    planes: Counter[Axis] = Counter()
    for face in faces_of(solid.wrapped):
        if (surface := BRepAdaptor_Surface(face, False)).GetType() == Surface.GeomAbs_Plane:
            planes[_axis(surface.Plane().Axis().Direction().Coord())] += cq.Face(face).Area()  # type: ignore[assignment]
    curves = map(BRepAdaptor_Curve, edges_of(solid.wrapped))
    straight = (curve for curve in curves if curve.GetType() == Curve.GeomAbs_Line)
    return planes, Counter(_axis(curve.Line().Direction().Coord()) for curve in straight)


def _axis(direction: Axis) -> Axis:
    """The same for a direction and its opposite."""
    sign = math.copysign(1, next(value for value in direction[::-1] if abs(value) > LEVEL))
    return tuple(round(sign * value, 9) + 0.0 for value in direction)


class _View:
    """The solid, turned so that `axis` is Z. A part that lies flat already keeps its own X and Y."""

    def __init__(self, solid: cq.Solid, axis: Axis) -> None:
        self.axis = axis
        normal = cq.Vector(*axis).normalized()
        across = cq.Vector(0, 1, 0) if abs(normal.x) > 0.9 else cq.Vector(1, 0, 0)
        frame = cq.Plane((0, 0, 0), across - normal * across.dot(normal), normal)
        self.solid = solid.moved(cq.Location(frame).inverse)
        self.size = bounds(self.solid).size
        self.thickness = float(self.size[2])
        self.deflection = min(DEFLECTION * float(np.linalg.norm(self.size)), COARSEST)

    def flat(self, milled: bool) -> Flat | None:
        mesh = mesh_solid(self.solid, self.deflection)
        if not mesh.closed:
            raise MeasureError("the solid does not give a closed mesh")
        a, b, c = mesh.vertices[mesh.triangles.T]
        normals = np.cross(b - a, c - a)
        areas = np.linalg.norm(normals, axis=1)
        rise = np.abs(normals[:, 2]) / np.maximum(areas, 1e-30)
        sloped = areas[(rise > 0.05) & (rise < 1 - LEVEL)].sum() / areas.sum()
        body = _body(mesh)
        levels = np.unique([vertex.Z for vertex in self.solid.Vertices()])
        bands = [(low, high) for low, high in pairwise(levels.tolist()) if high - low > 10 * LEVEL]
        shadow = body.project()
        width, length = _sides(shadow)
        plain = len(bands) == 1 and sloped < LEVEL and len(_stations(bands[0], body)) == 1
        stoutest = max(width, length / SLENDER) if plain else STOUTEST * width
        fill = mesh.volume / (shadow.area() * self.thickness)

        plate = self.thickness <= stoutest * (1 + LEVEL) and sloped <= MOST_SLOPE
        plate = plate and (plain or fill >= LEAST_FILL or (milled and self.thickness <= THIN * width))
        heights = [] if not plate else [sum(bands[0]) / 2] if plain else self._cover(bands, body)
        gears = self._gears(bands, body)
        cuts = [heights] if heights else []
        cuts += [[z] for z in gears if not (heights and self._alike(_filled(body.slice(z)), _filled(shadow)))]
        if not cuts:
            return None
        contours = _side_by_side([contours_at(self.solid, heights) for heights in cuts])
        whole = math.isclose(sum(map(area, contours)) * self.thickness, volume(self.solid), rel_tol=1e-5)
        return Flat(tuple(contours), self.thickness, len(cuts) == 1 and (plain or whole))

    def _alike(self, one: CrossSection, other: CrossSection) -> bool:
        return _within(one + other, one ^ other, self.deflection)

    def _cover(self, bands: list[Band], body: Manifold) -> list[float]:
        """The heights whose sections make up the shadow; none if its edge wanders over a slope."""
        shadow, covered, heights = body.project(), CrossSection(), list[float]()
        slices = {z: body.slice(z) for band in bands for z in _stations(band, body)}
        while not _within(shadow, covered, self.deflection):
            slices = {z: region for z, region in slices.items() if not _within(region, covered, self.deflection)}
            if not slices or len(heights) == MOST_STEPS:
                return []
            gain = max((region - covered for region in slices.values()), key=CrossSection.area)
            # The mesh cannot tell these apart, so their exact areas decide.
            rivals = [z for z, region in slices.items() if _within(gain, region, self.deflection)]
            heights.append(max(rivals, key=self._area_at) if len(rivals) > 1 else rivals[0])
            covered += slices.pop(heights[-1])
        return heights

    def _area_at(self, z: float) -> float:
        return round(sum(map(area, contours_at(self.solid, [z]))), 7)

    def _gears(self, bands: list[Band], body: Manifold) -> list[float]:
        """A height in each distinct ring of straight teeth, the largest first."""
        found: dict[float, CrossSection] = {}
        for low, high in sorted(bands, key=lambda band: -body.slice(sum(band) / 2).area()):
            region = body.slice(z := (low + high) / 2)
            if (
                any(map(_toothed, region.to_polygons()))
                and self._alike(_filled(region), _filled(body.slice(low + (high - low) / 10)))
                and not any(self._alike(_filled(region), other) for other in found.values())
            ):
                found[z] = _filled(region)
        return list(found)


def _body(mesh: Mesh) -> Manifold:
    return Manifold(Mesh64(mesh.vertices, mesh.triangles.astype(np.uint64)))


def _stations(band: Band, body: Manifold) -> list[float]:
    """Its middle, and its ends too if it tapers."""
    low, high = band
    ends = [low + INSET, high - INSET]
    tapers = high - low > 4 * INSET and not math.isclose(*(body.slice(z).area() for z in ends), rel_tol=1e-6)
    return [(low + high) / 2, *(ends if tapers else ())]


def _within(region: CrossSection, other: CrossSection, deflection: float) -> bool:
    """Whether the other covers it, but for the slivers between two meshes of one curve."""
    return bool((region - other).offset(-deflection).is_empty())


def _filled(region: CrossSection) -> CrossSection:
    return CrossSection([ring for ring in region.to_polygons() if shapely.LinearRing(ring).is_ccw])


def _sides(region: CrossSection) -> list[float]:
    """The width and the length of the least rectangle round it."""
    box = shapely.get_coordinates(shapely.oriented_envelope(shapely.multipoints(np.concatenate(region.to_polygons()))))
    return sorted(math.dist(*side) for side in pairwise(box[:3]))


def _toothed(ring: np.ndarray) -> bool:
    """Whether it rises and falls at an even pitch about its centre. A hexagon does too, but has no gaps."""
    shape = shapely.Polygon(ring)
    if len(ring) < 3 * LEAST_TEETH or shape.area > 0.999 * shape.convex_hull.area:
        return False
    spokes = ring @ (1, 1j) - complex(shape.centroid.x, shape.centroid.y)
    height = np.abs(spokes) - (np.abs(spokes).max() + np.abs(spokes).min()) / 2
    rises = np.flatnonzero((height <= 0) & (np.roll(height, -1) > 0))
    if len(rises) < LEAST_TEETH:
        return False
    pitches = np.abs(np.angle(np.roll(spokes[rises], -1) / spokes[rises])) * len(rises) / math.tau
    return bool(np.abs(pitches - 1).max() < 0.3)


def _side_by_side(groups: list[list[Contour]]) -> list[Contour]:
    """The first stays where it is, and the others follow along X."""
    placed, edge = [], None
    for group in groups:
        xs = np.concatenate([points(contour, 0.01).real for contour in group])
        by = 0 if edge is None else math.ceil(edge + SPACING - xs.min())
        placed += [shifted(contour, by) for contour in group]
        edge = xs.max() + by
    return placed
