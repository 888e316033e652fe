"""Cycloidal wheels and pinions. The axis is Z, and tooth 0 is centred on +X."""

import math
from collections.abc import Iterable

import cadquery as cq

from mechwright.elements.shapes import prism
from mechwright.elements.wires import circle, loop
from mechwright.errors import InputError
from mechwright.mechanics import common_outlines
from mechwright.mechanics.crossings import Crossings
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.outline import Outline
from mechwright.mechanics.plane import Span

__all__ = ["gear_outline"]

LEAST_WALL = 0.25  # modules, between the bore and the roots
LEAST_RIM = 2.0  # modules, between the windows and the roots


def cycloidal_gear(
    gear: CycloidalGear,
    z: float | Span,
    bore: float = 0.0,
    *,
    square: bool = False,
    crossings: int | Crossings = 0,
    holes: Iterable[Outline | cq.Wire] = (),
) -> cq.Solid:
    """The gear between two heights, or from 0 up to a width.

    A `square` bore is `bore` across its flats, which face X and Y. `crossings` is a number of spokes, or their sizes.
    `holes` are further outlines, which must stay clear of the rest.
    """
    if not (width := max(z) - min(z) if isinstance(z, Iterable) else z) > 0:
        raise InputError(f"width: must be positive, not {width:g} mm")
    if not bore >= 0 or (square and not bore):
        raise InputError(f"bore: a {'square' if square else 'round'} bore cannot be {bore:g} mm")
    corners = math.sqrt(2) if square else 1.0
    if bore > (greatest := 2 * (gear.root_radius - LEAST_WALL * gear.module) / corners):
        raise InputError(
            f"bore: {bore:g} mm leaves no wall under roots of Ø{2 * gear.root_radius:.4g}; "
            f"it can be {math.floor(greatest * 1000) / 1000:g} at most"
        )
    openings = list(holes)
    if bore:
        openings.append(common_outlines.square(bore) if square else circle(bore))
    if crossings:
        spokes = crossings if isinstance(crossings, Crossings) else Crossings(crossings)
        openings += spokes.windows(gear.root_radius, corners * bore / 2, LEAST_RIM * gear.module)
    return prism(gear.outline(), z, openings)


def gear_outline(gear: CycloidalGear) -> cq.Wire:
    """The teeth as one wire of lines and arcs at z = 0."""
    return loop(gear.outline())
