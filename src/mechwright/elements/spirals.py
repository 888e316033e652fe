"""Flat spiral springs. Axis on Z, lying on z = 0.

The sides are three-point arcs: the kernel misreads the volume of one long spline, and hangs when it meshes one.
"""

import cadquery as cq

from mechwright.elements.shapes import one_solid, prism, revolved
from mechwright.mechanics.plane import centred
from mechwright.mechanics.spiral_hairspring import Hairspring
from mechwright.mechanics.spiral_mainspring import COIL_GAP, EYE_END, EYE_HEIGHT, EYE_START, Mainspring
from mechwright.model.placement import Z, turned

__all__ = ["hairspring", "mainspring"]


def hairspring(spring: Hairspring, angle: float = 0.0) -> cq.Solid:
    """With its inner end turned anticlockwise by `angle` degrees."""
    return prism(spring.outline(angle), (0, spring.height))


def mainspring(spring: Mainspring) -> cq.Solid:
    """The arbor's hook pulls on the eye's radial edge at `EYE_START` degrees."""
    strip = prism(spring.outline(), (0, spring.height))
    inside = spring.arbor_diameter / 2 - spring.thickness
    outside = spring.arbor_diameter / 2 + (1 + COIL_GAP / 2) * spring.thickness
    low, high = centred(EYE_HEIGHT * spring.height, spring.height / 2)
    punch = revolved([(inside, low), (outside, low), (outside, high), (inside, high)], EYE_END - EYE_START)
    return one_solid(strip.cut(punch.moved(turned(Z, EYE_START))), "the mainspring")
