"""A compression spring with closed, ground ends whose axis is Z."""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np

from mechwright.errors import MeasureError
from mechwright.measure.section import Section, section
from mechwright.mechanics.coil_spring import CoilSpring
from mechwright.model.placement import Z
from mechwright.runtime.cache import cached

__all__ = ["measure_coil"]

BEARING = 0.3  # radians from +X to the cutting plane, which then misses the wire's tip and the seams between faces
WHOLE = 0.99  # share of the largest section that one keeps where it is not ground


@cached
def measure_coil(solid: cq.Shape) -> CoilSpring:
    """From the ground faces and a section through the axis. Its length as it stands is taken as the free length."""
    ground = [face.Center().z for face in solid.Faces() if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.99]
    pieces = _through_axis(solid).faces
    area = max(piece.Area() for piece in pieces)
    centres = np.array([piece.Center().toTuple()[:2] for piece in pieces if piece.Area() > WHOLE * area])
    if len(ground) < 2 or len(centres) < 4:
        raise MeasureError("the solid is not a coil spring with ground ends about Z")
    pitch = 2 * float(np.diff(np.sort(centres[:, 1])).max())
    spring = CoilSpring(
        math.sqrt(4 * area / math.pi), 2 * float(np.abs(centres[:, 0]).mean()), max(ground) - min(ground), 1
    )
    return replace(spring, active_coils=(spring.free_length - 2 * spring.end_height) / pitch)


@cached
def wire_section(solid: cq.Shape) -> Section:
    """The piece of that section which gives the wire's diameter."""
    cut = _through_axis(solid)
    return cut.piece(max(cut.faces, key=cq.Face.Area))


def _through_axis(solid: cq.Shape) -> Section:
    outward = cq.Vector(math.cos(BEARING), math.sin(BEARING), 0)
    return section(solid, cq.Plane((0, 0, 0), outward, outward.cross(cq.Vector(Z))))
