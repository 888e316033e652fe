"""Skims an outline that is extruded along Z, such as a gear's, by drawing it again. A boolean takes far longer."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise

import cadquery as cq
import numpy as np
import shapely
from OCP.BRep import BRep_Builder
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from mechwright.adapt.walls import CHORD_SAG, DIGITS, Wall, strips
from mechwright.elements.shapes import prism
from mechwright.elements.wires import circle
from mechwright.measure.mesh import mesh_solid
from mechwright.measure.topology import edges_of
from mechwright.mechanics.outline import Arc, Vertex
from mechwright.mechanics.plane import arc_centre
from mechwright.model.placement import Z, at

FIT_ERROR = 0.1  # of the depth of cut
GREATEST_FIT_ERROR = 0.012  # mm
CORNER = np.radians(25)
MESH_ERROR = 0.02  # mm
CRUMB = 0.01  # of the area
LEAST_EDGES_OF_A_GEAR = 24

Rim = tuple[int, cq.Wire]
"""A face, and the wire in it at which a loop of walls ends."""


class Redrawing:
    """The faces of a solid, in which closed loops of walls between two flat faces are replaced."""

    def __init__(self, solid: cq.Solid, wall: Callable[[int], Wall | None]) -> None:
        self._solid, self._wall, self._faces = solid, wall, solid.Faces()
        self._new_wires: dict[int, dict[cq.Wire, cq.Shape]] = defaultdict(dict)
        self._new_walls: list[cq.Shape] = []
        self._gone: set[int] = set()

    def redraw(self, depths: Mapping[int, float]) -> dict[int, float]:
        """Skims the walls that it can, and returns the depths that are left to cut."""
        seen: set[int] = set()
        for face in depths if len(self._solid.Shells()) == 1 else ():
            if face not in seen and (found := self._loop(face)):
                seen.update(found[0])
                self._replace(*found, depths)
        return {face: depth for face, depth in depths.items() if face not in self._gone}

    def solid(self) -> cq.Solid:
        builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
        builder.MakeShell(shell)
        kept = [self._face(index) for index in range(len(self._faces)) if index not in self._gone]
        for face in (*kept, *self._new_walls):
            builder.Add(shell, face.wrapped)
        shell.Closed(True)
        builder.MakeSolid(solid)
        builder.Add(solid, shell)
        return cq.Solid(solid)

    def cap(self, index: int, depth: float) -> cq.Face:
        """The face to skim. A gear's side becomes a disc, if that takes nothing more, so that no flanks coincide."""
        old, face = self._faces[index], self._face(index)
        edges = old.outerWire().Edges()
        if len(edges) < LEAST_EDGES_OF_A_GEAR or not (found := self._loop_from(index, old.outerWire())):
            return face
        level, rise = edges[0].startPoint().z, old.normalAt().z
        others = self._others(found, (min(level, level - rise * depth), max(level, level - rise * depth)))
        outline = self._outline(found)
        if not self._is_boss(found[0], outline) or not shapely.covers(outline, others).all():
            return face
        disc = circle(4 * float(np.abs(outline.bounds).max())).moved(at(z=level))
        wide = cq.Face.makeFromWires(disc, face.innerWires())
        return wide if wide.normalAt().z * rise > 0 else cq.Face(wide.wrapped.Reversed())

    def _face(self, index: int) -> cq.Face:
        old = self._faces[index]
        if index not in self._new_wires:
            return old
        face = old.wrapped.EmptyCopied()
        for wire in old.Wires():
            BRep_Builder().Add(face, self._new_wires[index].get(wire, wire).wrapped)
        return cq.Face(face)

    @cached_property
    def _edges(self) -> list[list[cq.Edge]]:
        return [[cq.Edge(edge) for edge in edges_of(face.wrapped)] for face in self._faces]

    @cached_property
    def _beside(self) -> dict[cq.Edge, list[int]]:
        faces = defaultdict(list)
        for index, edges in enumerate(self._edges):
            for edge in edges:
                faces[edge].append(index)
        return faces

    @cached_property
    def _triangles(self) -> tuple[np.ndarray, np.ndarray]:
        mesh = mesh_solid(self._solid, MESH_ERROR, 0.6)
        return mesh.vertices[mesh.triangles], mesh.faces

    def _across(self, face: int, edge: cq.Edge) -> int:
        return next((other for other in self._beside[edge] if other != face), face)

    def _loop(self, face: int) -> tuple[list[int], Rim, Rim] | None:
        """The walls that close a loop with this one, in order, and where they end below and above."""
        if not (wall := self._wall(face)) or wall.axis != Z or wall.ring:
            return None
        rims = []
        for level in wall.heights:
            level_edges = (each for each in self._edges[face] if abs(each.Center().z - level) < 10**-DIGITS)
            if not (edge := next(level_edges, None)) or self._faces[self._across(face, edge)].geomType() != "PLANE":
                return None
            cap = self._across(face, edge)
            rims.append((cap, next(wire for wire in self._faces[cap].Wires() if edge in wire.Edges())))
        below = self._loop_from(*rims[0])
        above = below and self._loop_from(*rims[1])
        return (below, rims[0], rims[1]) if below and above and set(below) == set(above) else None

    def _loop_from(self, cap: int, wire: cq.Wire) -> list[int] | None:
        faces = [self._across(cap, edge) for edge in wire]
        heights = set()
        for face in faces:
            if not (wall := self._wall(face)) or wall.axis != Z or wall.ring or len(self._edges[face]) != 4:
                return None
            heights.add(wall.heights)
        return faces if len(heights) == 1 else None

    def _walls(self, faces: Sequence[int]) -> list[Wall]:
        return [wall for face in faces if (wall := self._wall(face))]

    def _outline(self, loop: list[int]) -> shapely.Polygon:
        traces = [wall.trace for wall in self._walls(loop)]
        chain, ends = [], traces[-1][[0, -1]]
        for trace in traces:
            first, last = (np.hypot(*(ends - trace[end]).T).min() for end in (0, -1))
            chain.append(trace if first <= last else trace[::-1])
            ends = chain[-1][-1:]
        return shapely.Polygon(np.concatenate([trace[:-1] for trace in chain]))

    def _is_boss(self, face: int, outline: shapely.Polygon) -> bool:
        """Whether the material is inside the outline."""
        u0, u1, v0, v1 = self._faces[face].uvBounds()
        normal, point = self._faces[face].normalAt((u0 + u1) / 2, (v0 + v1) / 2)
        return not shapely.contains_xy(outline, *(point + normal * 3 * CHORD_SAG).toTuple()[:2])

    def _others(self, loop: list[int], heights: tuple[float, float]) -> np.ndarray:
        """The plan of every other facet between the heights."""
        corners, faces = self._triangles
        low, high = heights[0] + 10**-DIGITS, heights[1] - 10**-DIGITS
        between = (corners[..., 2].max(axis=1) > low) & (corners[..., 2].min(axis=1) < high) & ~np.isin(faces, loop)
        return np.asarray(shapely.convex_hull(shapely.multipoints(corners[between][..., :2])))

    def _replace(self, loop: list[int], below: Rim, above: Rim, depths: Mapping[int, float]) -> None:
        """Does nothing if the cut would split the outline, or break into another feature."""
        walls, outline = self._walls(loop), self._outline(loop)
        cuts = [(wall, depths[face]) for face, wall in zip(loop, walls, strict=True) if face in depths]
        taken, heights = strips(cuts), walls[0].heights
        if not outline.is_valid or shapely.intersects(taken, self._others(loop, heights)).any():
            return
        boss = self._is_boss(loop[0], outline)
        pieces = shapely.get_parts(outline - taken if boss else outline | taken)
        left = max(pieces, key=lambda piece: piece.area)
        if left.is_empty or shapely.area(pieces).sum() > (1 + CRUMB) * left.area:
            return
        joints = np.concatenate([wall.trace[[0, -1]] for wall in walls])
        error = min(GREATEST_FIT_ERROR, FIT_ERROR * max(depth for _, depth in cuts))
        # The kernel lists a prism's sides, then the face that it starts from, then the face that it ends at.
        *sides, floor, roof = prism(_rim(left, joints, error), heights).Faces()

        def facing(shape: cq.Shape) -> cq.Shape:
            return shape if boss else cq.Shape.cast(shape.wrapped.Reversed())

        for (cap, wire), end in ((below, floor), (above, roof)):
            self._new_wires[cap][wire] = facing(end.Wires()[0])
        self._new_walls += map(facing, sides)
        self._gone.update(loop)


def _rim(region: shapely.Polygon, joints: np.ndarray, error: float) -> list[Vertex]:
    """The region's rim, anticlockwise. Sides end at corners and at the old joints, so uncut walls stay the same."""
    rim = shapely.remove_repeated_points(region.exterior, error / 2)
    points = np.array(rim.coords)[:: 1 if rim.is_ccw else -1][:-1] @ (1, 1j)
    turns = np.abs(np.angle((np.roll(points, -1) - points) / (points - np.roll(points, 1))))
    ends = np.flatnonzero((turns > CORNER) | np.isin(points, joints @ (1, 1j))).tolist() or [0]
    twice = np.tile(points, 2)
    spans = pairwise([*ends, ends[0] + len(points)])
    return [vertex for start, end in spans for vertex in _fitted(twice[start : end + 1], error)]


def _fitted(points: np.ndarray, error: float) -> Iterator[Vertex]:
    """Few lines and arcs that stay within `error` of the points and of the chords between them."""
    start, end = complex(points[0]), complex(points[-1])
    aside = np.abs(((points - start) / (end - start)).imag * (end - start)) if end != start else np.abs(points - start)
    farthest = int(aside.argmax())
    if aside[farthest] < error / 10 or len(points) == 2:
        yield end
        return
    if end != start:
        via = complex(points[farthest])
        centre = arc_centre(start, via, end)
        tried = np.concatenate([points, (points[1:] + points[:-1]) / 2])
        if np.abs(np.abs(tried - centre) - abs(start - centre)).max() < error:
            yield Arc(via, end)
            return
    yield from _fitted(points[: farthest + 1], error)
    yield from _fitted(points[farthest:], error)
