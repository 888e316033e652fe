"""Bending of a free round plate on a ring of equally spaced supports, with a prop under its centre.

Thin-plate theory. The deflection is a Fourier series around the plate, and each term is solved with cubic elements
along the radius, so the thickness may vary with the radius.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

__all__ = ["Supports", "bend_plate"]

ELEMENTS = 90
GAUSS_POINTS = 4
HARMONICS = 8
ANGLES = 7


@dataclass(frozen=True)
class Supports:
    """`count` rollers, each `width` long on the radius, and a central prop of radius `prop`."""

    count: int
    radius: float
    width: float
    prop: float


@dataclass(frozen=True)
class Bending:
    """The greatest von Mises stress in MPa, the greatest sag below the supports in mm, and the prop's force in N."""

    stress: float
    sag: float
    prop_force: float


def bend_plate(
    radius: float,
    thickness: Callable[[np.ndarray], np.ndarray],
    modulus: float,
    poisson: float,
    supports: Supports,
    loads: list[tuple[float, float]],
) -> tuple[Bending, Bending]:
    """On the ring alone, and with the prop level with it. A load is a force and the radius that it is spread over."""
    r, weights, shape, slope, curve = _basis(radius)
    depth = thickness(r)
    rigidity = modulus * depth**3 / (12 * (1 - poisson**2))

    def spread(inner: float, outer: float) -> np.ndarray:
        """The nodal forces of 1 N on a ring, which takes in the nearest point however narrow it is."""
        inside = (r >= inner) & (r <= outer)
        inside[np.argmin(abs(r - (inner + outer) / 2))] = True
        share = weights * inside
        return share @ shape / share.sum()

    ring = spread(supports.radius - supports.width / 2, supports.radius + supports.width / 2)
    prop, total = spread(0, supports.prop), sum(force for force, _ in loads)
    weight = sum(force * spread(0, reach) for force, reach in loads)

    # Two cases, each held up by the ring: the loads, and 1 N upward from the prop.
    angles = np.linspace(0, math.pi / supports.count, ANGLES)
    sag, bends = np.zeros((2, len(r), ANGLES)), np.zeros((3, 2, len(r), ANGLES))
    for order in range(0, (HARMONICS + 1) * supports.count, supports.count):
        hoop = slope / r[:, None] - order**2 * shape / r[:, None] ** 2
        twist = order * (slope / r[:, None] - shape / r[:, None] ** 2)
        scale = (rigidity * weights * math.pi * (1 if order else 2))[:, None]
        stiffness = curve.T @ (scale * (curve + poisson * hoop)) + hoop.T @ (scale * (hoop + poisson * curve))
        stiffness += 2 * (1 - poisson) * twist.T @ (scale * twist)
        forces = np.stack([-total * ring, ring], axis=1) + (0 if order else np.stack([weight, -prop], axis=1))
        nodal = np.linalg.solve(stiffness, forces)
        cos, sin = np.cos(order * angles), np.sin(order * angles)
        sag += (shape @ nodal).T[..., None] * cos - (ring @ nodal)[:, None, None]
        for bend, operator, wave in zip(bends, (curve, hoop, twist), (cos, cos, sin), strict=True):
            bend += (operator @ nodal).T[..., None] * wave

    def with_prop(force: float) -> Bending:
        along, around, across = (bend[0] + force * bend[1] for bend in bends)
        radial, tangential, shear = along + poisson * around, around + poisson * along, (1 - poisson) * across
        moment = rigidity[:, None] * np.sqrt(radial**2 - radial * tangential + tangential**2 + 3 * shear**2)
        return Bending(float((6 * moment / depth[:, None] ** 2).max()), float((sag[0] + force * sag[1]).max()), force)

    return with_prop(0.0), with_prop(max(0.0, float(-sag[0, 0, 0] / sag[1, 0, 0])))


def _basis(radius: float) -> tuple[np.ndarray, ...]:
    """The Gauss points' radii and weights r dr, and there the shape functions and their first two derivatives.

    The centre's deflection and slope are held at zero and left out.
    """
    length = radius / ELEMENTS
    points, weights = np.polynomial.legendre.leggauss(GAUSS_POINTS)
    points = (points + 1) / 2
    hermite = np.array([[1, 0, -3, 2], [0, length, -2 * length, length], [0, 0, 3, -2], [0, 0, -length, length]]).T
    tables = np.zeros((3, ELEMENTS, GAUSS_POINTS, 2 * ELEMENTS + 2))
    for order, table in enumerate(tables):
        values = np.polynomial.polynomial.polyval(points, np.polynomial.polynomial.polyder(hermite, order, 1 / length))
        for element in range(ELEMENTS):
            table[element, :, 2 * element : 2 * element + 4] = values.T
    r = (np.arange(ELEMENTS)[:, None] + points).ravel() * length
    return r, r * np.tile(weights, ELEMENTS) * length / 2, *tables.reshape(3, len(r), -1)[..., 2:]
