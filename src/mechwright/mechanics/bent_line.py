"""The line of a bent wire, as plain numbers. Points are x + iy."""

import cmath
from collections.abc import Sequence

from mechwright.mechanics.outline import Arc, Vertex

__all__ = ["bent_line"]


def bent_line(start: complex, heading: complex, stretches: Sequence[tuple[float, float]]) -> list[Vertex]:
    """An open line from `start` along the unit `heading`. A stretch is a length and the radians that it turns left."""
    line: list[Vertex] = [start]
    here = start
    for length, turn in stretches:
        if turn:
            centre = here + 1j * heading * length / turn
            via, here = [centre + (here - centre) * cmath.rect(1, share * turn) for share in (0.5, 1)]
            line.append(Arc(via, here))
        else:
            line.append(here := here + length * heading)
        heading *= cmath.rect(1, turn)
    return line
