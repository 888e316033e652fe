"""A dished frame with mesh stretched over it: the form that the seat and the back share.

A panel is a side profile turned about an upright axis far in front of it. X runs away from the sitter, Y across and Z
along the profile.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
import shapely
from OCP.BRep import BRep_Tool

import mechwright as mw
from mechwright.elements.moulded import thickened, with_windows

MESH_THICKNESS = 2.0
HEM = 11.0  # of bare frame round the mesh
EDGE_RADIUS = 8.0
FACING = 0.5  # the least share of its normal with which a face looks at the sitter
OUTLINE_POINTS = 200
SLIT_WIDTH = 7.0
SLIT_PITCH = 17.0
SLIT_LENGTH = 84.0
SLIT_BRIDGE = 7.0  # between two slits of a row
SLIT_MARGIN = 3.0  # from the frame's opening
SHORTEST_SLIT = 20.0
REACH = 400.0  # further than any panel goes from its own origin, along X


@dataclass(frozen=True)
class Panel:
    """`profile` is the frame's face at y = 0, in (x, z). `edge` and `opening` are half outlines in (y, z)."""

    profile: Sequence[mw.Corner]
    dish_radius: float
    edge: Sequence[mw.Corner]
    opening: Sequence[mw.Corner]

    def dished(self, section: mw.Outline) -> cq.Solid:
        """A section of (x, z) corners carried across the panel's width, and a little further."""
        half_angle = math.degrees(math.asin((max(corner[0] for corner in self.edge) + 2 * HEM) / self.dish_radius))
        sector = mw.revolved(_shifted(section, self.dish_radius), 2 * half_angle)
        return sector.rotate(mw.ORIGIN, mw.Z, -half_angle).moved(mw.at(x=-self.dish_radius))

    def _band(self, depth: float) -> cq.Solid:
        """From the frame's face to this far behind it."""
        return self.dished([*self.profile, *_shifted(self.profile, depth)[::-1]])

    @mw.cached
    def frame(self, depth: float) -> cq.Solid:
        edge, span = mw.symmetric(self.edge), (-REACH, REACH)
        ring = mw.common(self._band(depth), mw.end_prism(edge, span, [mw.symmetric(self.opening)]))
        return _rounded_over(ring.copy(), mw.end_prism(edge, span))  # a fillet alters the edges that it is given

    @mw.cached
    def mesh(self) -> cq.Solid:
        """Lies on the frame's face, to which its hem is welded. Slits like brickwork let it give both ways."""
        front = [face for face in self._band(MESH_THICKNESS).Faces() if face.normalAt().x < -FACING]
        within = mw.end_prism(mw.symmetric(_inset(self.edge, HEM)), (-REACH, REACH))
        skin = cq.Compound.makeCompound(front).intersect(within).clean().Faces()
        opening = mw.loop(mw.symmetric(self.opening)).positions(np.linspace(0, 1, OUTLINE_POINTS, endpoint=False))
        field = shapely.Polygon([(point.x, point.y) for point in opening]).buffer(-SLIT_MARGIN - SLIT_WIDTH / 2)
        faces, row = [], 0
        for face in sorted(skin, key=lambda face: face.Center().z):
            rows = list(enumerate(_rows(face), row))
            faces.append(with_windows(face, [(u, v) for number, v in rows for u in _slits(face, v, field, number % 2)]))
            row += len(rows)
        return thickened(faces, (-MESH_THICKNESS, 0, 0))


def _rows(face: cq.Face) -> Iterator[mw.Span]:
    """In the surface's v. Each face takes a whole number of rows, so that no slit crosses from one to the next."""
    u, _, low, high = face.uvBounds()
    length = (high - low) * BRep_Tool.Surface_s(face.wrapped).DN(u, low, 0, 1).Magnitude()
    count = round(length / SLIT_PITCH)
    for row in range(count):
        yield mw.centred(SLIT_WIDTH * (high - low) / length, low + (row + 0.5) * (high - low) / count)


def _slits(face: cq.Face, row: mw.Span, field: shapely.Polygon, stagger: int) -> Iterator[mw.Span]:
    """In the surface's u. `field` bounds them in (y, z)."""
    surface = BRep_Tool.Surface_s(face.wrapped)
    u = sum(face.uvBounds()[:2]) / 2
    v = sum(row) / 2
    z = surface.Value(u, v).Z()
    radius = surface.DN(u, v, 1, 0).Magnitude()
    pitch = SLIT_LENGTH + SLIT_BRIDGE
    half_width = field.intersection(shapely.LineString([(0, z), (radius, z)])).length
    columns = math.ceil(half_width / pitch) + 1
    for column in range(-columns, columns):
        start, end = np.clip(mw.centred(SLIT_LENGTH, (column + stagger / 2) * pitch), -half_width, half_width)
        if end - start >= SHORTEST_SLIT:
            yield u + math.asin(start / radius), u + math.asin(end / radius)


def _shifted(outline: mw.Outline, distance: float) -> mw.Outline:
    return mw.mapped(outline, lambda point: point + distance)


def _inset(half: Sequence[mw.Corner], distance: float) -> list[mw.Corner]:
    """A half outline drawn in all round. Every corner must have a radius greater than `distance`."""
    points = np.array([*(corner[:2] for corner in half), *((-corner[0], corner[1]) for corner in half[::-1])])
    ahead = np.roll(points, -1, axis=0) - points
    inward = ahead[:, ::-1] * (-1, 1) / np.linalg.norm(ahead, axis=1, keepdims=True)
    before = np.roll(inward, 1, axis=0)
    points = points + distance * (inward + before) / (1 + np.sum(inward * before, axis=1, keepdims=True))
    return [(float(y), float(z), corner[-1] - distance) for (y, z), corner in zip(points, half, strict=False)]


def _rounded_over(ring: cq.Solid, wall: cq.Solid) -> cq.Solid:
    """Rounds the edges that run round the ring on its outer wall."""
    skin = wall.Shells()[0]

    def runs_round(edge: cq.Edge) -> bool:
        across = abs(edge.tangentAt(0.5).x) < 0.99
        return across and skin.distance(cq.Vertex.makeVertex(*edge.positionAt(0.5).toTuple())) < 0.01

    return ring.fillet(EDGE_RADIUS, [edge for edge in ring.Edges() if runs_round(edge)])
