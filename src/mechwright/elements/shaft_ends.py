"""Keyed shaft ends. Axes are on Z, and keys lie toward +X."""

from dataclasses import dataclass

import cadquery as cq

from mechwright.elements.shapes import cut, end_prism, revolved
from mechwright.mechanics.outline import Outline
from mechwright.mechanics.plane import centred
from mechwright.standards.fasteners import KEY_LENGTHS, key_size

KEY_MARGIN = 4.0
CHAMFER = 1.0


@dataclass(frozen=True)
class ShaftEnd:
    """The stub that a hub sits on, from its shoulder at z = 0 to `length`."""

    diameter: float
    length: float

    @property
    def key_length(self) -> float:
        return max(length for length in KEY_LENGTHS if length <= self.length - 2 * KEY_MARGIN)

    @property
    def key_floor(self) -> float:
        """From the axis to the bottom of the keyway."""
        return self.diameter / 2 - key_size(self.diameter).shaft_depth

    def keyway(self, middle: float, length: float | None = None) -> cq.Solid:
        """What an end mill takes out for the key, centred at z = `middle`. `length` defaults to `key_length`."""
        radius = key_size(self.diameter).width / 2
        low, high = centred((length or self.key_length) - 2 * radius, middle)
        outline: Outline = [(radius, low), (radius, high), ((0, high + radius), (-radius, high)), (-radius, low)]
        return end_prism([*outline, ((0, low - radius), (radius, low))], (self.key_floor, self.diameter))


def keyed_shaft(end: ShaftEnd, insert: float) -> cq.Solid:
    """A shaft end that runs on for `insert` below its shoulder."""
    radius = end.diameter / 2
    profile = [(0, -insert), (radius, -insert), (radius, end.length - CHAMFER), (radius - CHAMFER, end.length)]
    return cut(revolved([*profile, (0, end.length)]), end.keyway(end.length / 2))
