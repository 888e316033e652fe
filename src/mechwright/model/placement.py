"""Short names for the locations that assemblies are written with. `a * b` applies `b` first."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec

Vector = tuple[float, float, float]
"""A point or a direction, as (x, y, z)."""


X: Vector = (1.0, 0.0, 0.0)
"""The direction (1, 0, 0)."""

Y: Vector = (0.0, 1.0, 0.0)
"""The direction (0, 1, 0)."""

Z: Vector = (0.0, 0.0, 1.0)
"""The direction (0, 0, 1)."""

ORIGIN: Vector = (0.0, 0.0, 0.0)
"""The point (0, 0, 0)."""


def at(x: float = 0.0, y: float = 0.0, z: float = 0.0) -> cq.Location:
    """A move to (x, y, z), with no turn."""
    move = gp_Trsf()
    move.SetTranslation(gp_Vec(x, y, z))
    return cq.Location(move)


def along(direction: Sequence[float], distance: float) -> cq.Location:
    """A move by `distance` along a direction, whose own length does not count."""
    return at(*(np.array(direction) * distance / np.linalg.norm(direction)))


def turned(axis: Sequence[float], degrees: float, about: Sequence[float] = ORIGIN) -> cq.Location:
    """A right-handed turn about `axis` through the point `about`."""
    move = gp_Trsf()
    move.SetRotation(gp_Ax1(gp_Pnt(*about), gp_Dir(*axis)), np.radians(degrees))
    return cq.Location(move)


def twists(degrees: float) -> tuple[cq.Location, ...]:
    """A turn about Z each way: the nudges that prove a key, a square or a mesh."""
    return turned(Z, degrees), turned(Z, -degrees)


def pointing(origin: Vector, z_axis: Vector, x_axis: Vector | None = None) -> cq.Location:
    """Puts a part's origin at `origin` with its Z along `z_axis`, and its X along `x_axis` if that is given."""
    return cq.Location(cq.Plane(origin, x_axis, z_axis))


def matrix_of(location: cq.Location) -> np.ndarray:
    """The location as a 4 × 4 matrix."""
    value = location.wrapped.Transformation().Value
    return np.array([*([value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)), (0.0, 0.0, 0.0, 1.0)])


def location_of(matrix: np.ndarray) -> cq.Location:
    move = gp_Trsf()
    move.SetValues(*matrix[:3].ravel())
    return cq.Location(move)
