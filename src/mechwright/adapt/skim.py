"""Takes a thin cut off chosen faces of a solid. It only ever removes material, so it cannot make parts collide."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import cast

import cadquery as cq
import numpy as np
import shapely
from OCP.Standard import Standard_Failure

from mechwright.adapt.booleans import difference
from mechwright.adapt.redrawing import Redrawing
from mechwright.adapt.walls import ALIGNED, DIGITS, Wall, frame_of, strips, wall_of
from mechwright.elements.shapes import prism, rod, tube
from mechwright.errors import MeasureError
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import volume
from mechwright.measure.mesh import mesh_solid
from mechwright.measure.topology import is_plain
from mechwright.model.placement import Z, at, matrix_of
from mechwright.runtime.cache import cached

CHORD_ERROR = 0.06  # of the depth of cut
OVERRUN = 0.5  # of the depth of cut: how far the cut on a slanting face runs past its edges
POINTS_PER_EDGE = 97
LEAST_TEETH = 6
LEAST_VOLUME_LEFT = 0.3
LEAST_SPLINES_LEFT = 0.5  # of the free-form faces: a boolean can lose a thread's flanks and still give a valid solid
CRUMB = 0.01  # of the volume: a piece this small that comes loose is swarf


class Blank:
    """A ball, or a solid whose flat and cylindrical faces can be skimmed."""

    def __init__(self, solid: cq.Solid) -> None:
        self.solid, self.faces = solid, solid.Faces()
        self.is_ball = len(self.faces) == 1 and self.faces[0].geomType() == "SPHERE"
        self._walls: dict[int, Wall | None] = {}

    def wall(self, face: int) -> Wall | None:
        if face not in self._walls:
            self._walls[face] = wall_of(self.faces[face])
        return self._walls[face]

    def can_skim(self, face: int) -> bool:
        return self.is_ball or self.faces[face].geomType() in ("PLANE", "CYLINDER")

    def is_bore(self, face: int) -> bool:
        return bool((wall := self.wall(face)) and wall.ring and wall.hollow)

    def repeats(self, face: int) -> list[int]:
        """The same face on every tooth of a gear on Z; otherwise just this one."""
        return self._teeth.get(face, [face])

    @cached_property
    def _teeth(self) -> dict[int, list[int]]:
        alike: dict[object, list[int]] = defaultdict(list)
        for face in range(len(self.faces)):
            if (wall := self.wall(face)) and wall.axis == Z and not wall.ring:
                alike[wall.heights, *np.sort(np.hypot(*wall.trace[[0, -1]].T)).round(DIGITS - 2)].append(face)
        return {face: faces for faces in alike.values() if len(faces) >= LEAST_TEETH for face in faces}

    def skimmed(self, depths: Mapping[int, float]) -> cq.Solid:
        """Each face cut back by its depth. A cut that would break the part, or that fails, is not made."""
        if self.is_ball:
            return _shrunk(self.solid, depths[0])
        drawing = Redrawing(self.solid, self.wall)
        rest = drawing.redraw(depths)
        if len(rest) == len(depths):
            return _cut_all(self.solid, list(self._tools(depths, drawing)))
        if (solid := drawing.solid()).isValid():
            return _cut_all(solid, list(self._tools(rest, drawing)))
        return _cut_all(self.solid, list(self._tools(depths, Redrawing(self.solid, self.wall))))

    def _through_sinks(self, bore: Wall, low: float, high: float) -> tuple[float, float]:
        """The heights, carried through any countersink at the bore's ends, whose lip would otherwise stay."""
        face = next(self.faces[index] for index, wall in self._walls.items() if wall is bore)
        rim, back = set(face.Edges()), frame_of(bore.axis).inverse
        for sink in self.faces:
            if sink.geomType() in ("CONE", "SPHERE", "TORUS") and rim.intersection(sink.Edges()):
                box = bounds(sink.moved(back))
                low, high = min(low, float(box.low[2])), max(high, float(box.high[2]))
        return low, high

    def _tools(self, depths: Mapping[int, float], drawing: Redrawing) -> Iterator[cq.Shape]:
        flats = [(drawing.cap(face, depth), depth) for face, depth in depths.items() if not self.wall(face)]
        yield from (_layer(flat, depth) for flat, depth in flats)
        bands: dict[object, list[tuple[Wall, float]]] = defaultdict(list)
        for face, depth in depths.items():
            if wall := self.wall(face):
                bands[face if wall.ring else (wall.axis, wall.heights)].append((wall, depth))
        for band in bands.values():
            wall, depth = band[0]
            low, high = _reach(wall, flats)
            if wall.ring:
                if wall.hollow:
                    low, high = self._through_sinks(wall, low, high)
                x, y, radius = wall.ring
                outer = 2 * (radius + depth)
                ring = rod(outer, high - low) if wall.hollow else tube(outer, 2 * (radius - depth), high - low)
                yield ring.moved(frame_of(wall.axis) * at(x, y, low))
            else:
                yield from (tool.moved(frame_of(wall.axis)) for tool in _band(band, (low, high)))


@cached(capacity=256)
def changed_by_skimming(solid: cq.Solid, depths: Mapping[int, float]) -> cq.Solid | None:
    """None if no cut could be made."""
    skimmed = Blank(solid).skimmed(depths)
    return None if skimmed is solid else skimmed


def _reach(wall: Wall, flats: list[tuple[cq.Face, float]]) -> tuple[float, float]:
    """The wall's heights, carried down to any floor at its foot that is skimmed too, so that no step is left."""
    low, high = wall.heights
    for flat, depth in flats:
        rise, level = flat.normalAt().dot(axis := cq.Vector(*wall.axis)), flat.Vertices()[0].Center().dot(axis)
        if rise > ALIGNED and abs(level - wall.heights[0]) < 10**-DIGITS:
            low = min(low, wall.heights[0] - depth)
        if rise < -ALIGNED and abs(level - wall.heights[1]) < 10**-DIGITS:
            high = max(high, wall.heights[1] + depth)
    return low, high


def _band(walls: list[tuple[Wall, float]], heights: tuple[float, float]) -> Iterator[cq.Solid]:
    region = strips(walls).simplify(CHORD_ERROR * max(depth for _, depth in walls))
    for polygon in shapely.get_parts(region):
        outer, *inner = (list(ring.coords)[:-1] for ring in (polygon.exterior, *polygon.interiors))
        yield prism(outer, heights, inner)


def _layer(flat: cq.Face, depth: float) -> cq.Solid:
    """What lies behind a flat face. A slanting one is overrun, since a cut square to it leaves a fin on each side."""
    normal = flat.normalAt()
    if max(map(abs, normal.toTuple())) > ALIGNED or flat.innerWires():
        return cq.Solid.extrudeLinear(flat, normal * -depth)
    frame = frame_of(normal.toTuple())
    along = np.linspace(0, 1, POINTS_PER_EDGE)
    traces = np.array([[point.toTuple() for point in edge.positions(along)] for edge in flat.Edges()])
    traces = traces @ matrix_of(frame)[:3, :3]
    rim = shapely.MultiLineString(list(traces[..., :2])).buffer(OVERRUN * depth, quad_segs=2)
    outline = rim.simplify(2 * CHORD_ERROR * depth).exterior
    level = float(traces[0, 0, 2])
    return prism(list(outline.coords)[:-1], (level - depth, level)).moved(frame)


def _shrunk(ball: cq.Solid, depth: float) -> cq.Solid:
    centre, factor = ball.Center(), 1 - 2 * depth / float(bounds(ball).size.max())
    if factor**3 < LEAST_VOLUME_LEFT:
        return ball
    return cast(cq.Solid, ball.translate(-centre).scale(factor).translate(centre))


def _cut_all(solid: cq.Solid, tools: list[cq.Shape]) -> cq.Solid:
    """In one boolean if it can be; otherwise by halves, so that only the cuts at fault are lost."""
    if tools and (whole := _cut(solid, tools)):
        return whole
    half = len(tools) // 2
    return _cut_all(_cut_all(solid, tools[:half]), tools[half:]) if half else solid


def _cut(solid: cq.Solid, tools: list[cq.Shape]) -> cq.Solid | None:
    try:
        pieces, before = difference(solid, tools).Solids(), _size(solid)
        sizes = [_size(piece) for piece in pieces]
        kept = max(sizes, default=0.0)
        if sum(sizes) - kept > CRUMB * before or not LEAST_VOLUME_LEFT * before < kept < before:
            return None
        piece = pieces[sizes.index(kept)]
        if _splines(piece) < LEAST_SPLINES_LEFT * _splines(solid):
            return None
        return next((each for each in (piece.copy().clean(), piece) if _sound(each)), None)
    except (Standard_Failure, ValueError, MeasureError):
        return None


def _splines(solid: cq.Solid) -> int:
    return sum(face.geomType() == "BSPLINE" for face in solid.Faces())


def _sound(solid: cq.Solid) -> bool:
    return solid.isValid() and mesh_solid(solid, bounds(solid).size.max() / 200, 0.6).manifold


def _size(solid: cq.Solid) -> float:
    """The kernel's quick figure is good enough to compare, except on splines."""
    return solid.Volume() if is_plain(solid.wrapped) else volume(solid)
