"""A dished frame with mesh stretched over it: the form that the seat and the back share.

A panel is a side profile turned about an upright axis far in front of it. X runs away from the sitter, Y across and Z
along the profile.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.chair.slits import slit_sheet

MESH_THICKNESS = 2.0
HEM = 11.0  # of bare frame round the mesh
EDGE_RADIUS = 8.0
FACING, OUTLINE_POINTS = 0.5, 200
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
        sector = mw.revolved(shifted(section, self.dish_radius), 2 * half_angle)
        return sector.rotate(mw.ORIGIN, mw.Z, -half_angle).moved(mw.at(x=-self.dish_radius))

    def _band(self, depth: float) -> cq.Solid:
        """From the frame's face to this far behind it."""
        return self.dished([*self.profile, *shifted(self.profile, depth)[::-1]])

    @mw.cached
    def frame(self, depth: float) -> cq.Solid:
        ring = mw.common(
            self._band(depth), mw.end_prism(mw.symmetric(self.edge), (-REACH, REACH), [mw.symmetric(self.opening)])
        )
        wall = mw.end_prism(mw.symmetric(self.edge), (-REACH, REACH))
        return _rounded_over(ring.copy(), wall)  # a fillet alters the edges that it is given

    @mw.cached
    def mesh(self) -> cq.Solid:
        """Lies on the frame's face, to which its hem is welded."""
        front = [face for face in self._band(MESH_THICKNESS).Faces() if face.normalAt().x < -FACING]
        within = mw.end_prism(mw.symmetric(_inset(self.edge, HEM)), (-REACH, REACH))
        skin = cq.Compound.makeCompound(front).intersect(within).clean().Faces()
        opening = mw.loop(mw.symmetric(self.opening)).positions(np.linspace(0, 1, OUTLINE_POINTS, endpoint=False))
        return slit_sheet(skin, shapely.Polygon([(point.x, point.y) for point in opening]), MESH_THICKNESS)


def shifted(outline: mw.Outline, distance: float) -> mw.Outline:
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
