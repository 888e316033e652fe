"""Hertz contact between elastic bodies, without friction. The contact must be narrow beside the bodies' radii."""

import math

from mechwright.errors import InputError
from mechwright.standards.materials import Material

__all__ = ["contact_modulus", "line_pressure"]


def contact_modulus(a: Material, b: Material) -> float:
    """E* in MPa, from 1/E* = (1 − ν₁²)/E₁ + (1 − ν₂²)/E₂."""
    return 1 / sum((1 - body.poisson_ratio**2) / body.youngs_modulus for body in (a, b))


def relative_radius(a: float, b: float = math.inf) -> float:
    """R from 1/R = 1/R₁ + 1/R₂. A flat's radius is infinite, and a hollow's is negative."""
    if not a or not b or not 1 / a + 1 / b > 0:
        raise InputError(f"surfaces of radius {a:g} and {b:g} mm do not meet in a Hertz contact")
    return 1 / (1 / a + 1 / b)


def line_pressure(force: float, length: float, radius: float, modulus: float) -> float:
    """The peak pressure between parallel cylinders, in MPa, for their relative radius and contact modulus."""
    return math.sqrt(force * modulus / (math.pi * length * radius))
