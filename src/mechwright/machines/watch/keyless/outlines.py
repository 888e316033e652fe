"""The line of a bent wire, as plain numbers. Points are x + iy."""

import cmath
from collections.abc import Sequence

import mechwright as mw


def bent(start: complex, heading: complex, stretches: Sequence[tuple[float, float]]) -> list[mw.Vertex]:
    """An open line from `start`. Each stretch is a length, and the radians that it turns to the left over it."""
    line: list[mw.Vertex] = [start]
    here = start
    for length, turn in stretches:
        if turn:
            centre = here + 1j * heading * length / turn
            via, here = [centre + (here - centre) * cmath.rect(1, share * turn) for share in (0.5, 1)]
            line.append(mw.Arc(via, here))
        else:
            line.append(here := here + length * heading)
        heading *= cmath.rect(1, turn)
    return line
