"""Keyed shaft ends, and the split clamp coupling that joins two. Axes are on Z, and keys lie toward +X."""

from dataclasses import dataclass

import cadquery as cq

from mechwright.elements.fasteners import cap_screw, parallel_key
from mechwright.elements.shapes import block, common, cut, end_prism, revolved, rod
from mechwright.mechanics.outline import Outline
from mechwright.mechanics.plane import centred
from mechwright.model.node import Instance
from mechwright.model.part import Fit, Part, Process
from mechwright.model.placement import X, at, pointing
from mechwright.model.tree import Group
from mechwright.standards.fasteners import KEY_LENGTHS, cap_screw_size, key_size, metric_thread
from mechwright.standards.materials import material

__all__ = ["SHAFT_GAP", "Coupling", "ShaftEnd", "add_clamp_coupling"]

SHAFT_GAP = 2.0
"""The gap between the two shaft ends in a coupling, in mm."""

SHOULDER_GAP = 2.0  # between the coupling and each shaft's shoulder
KEY_MARGIN = 4.0
CHAMFER = 1.0
WALL = 15.0
SPLIT_GAP = 1.0  # keeps the halves apart, so that the screws clamp the shafts
SCREW, SCREW_LENGTH = "M6", 20
SCREW_OFFSET = 6.5  # from the larger bore to a screw's axis
SCREW_SEAT = 7.0  # from the split to the underside of a head
COLOUR = "#d08a2c"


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


@dataclass(frozen=True)
class Coupling:
    """A placed coupling. `keys` are those of the lower and the upper shaft."""

    group: Group
    hub: Instance
    keys: tuple[Instance, ...]


def keyed_shaft(end: ShaftEnd, insert: float) -> cq.Solid:
    """A shaft end that runs on for `insert` below its shoulder."""
    radius = end.diameter / 2
    profile = [(0, -insert), (radius, -insert), (radius, end.length - CHAMFER), (radius - CHAMFER, end.length)]
    return cut(revolved([*profile, (0, end.length)]), end.keyway(end.length / 2))


def add_clamp_coupling(parent: Group, name: str, place: cq.Location, lower: ShaftEnd, upper: ShaftEnd) -> Coupling:
    """Two half shells, four screws and two keys. The shaft ends stand `SHAFT_GAP` apart about the origin."""
    ends = {-1: lower, 1: upper}
    largest = max(lower.diameter, upper.diameter) / 2
    outer = largest + WALL
    tips = {side: side * (SHAFT_GAP / 2 + end.length - SHOULDER_GAP) for side, end in ends.items()}
    screws = [(side * (largest + SCREW_OFFSET), tip * 0.55) for tip in tips.values() for side in (1, -1)]
    thread, head = metric_thread(SCREW), cap_screw_size(SCREW)

    def half_profile(side: int) -> list[tuple[float, float]]:
        bore, tip = ends[side].diameter / 2, tips[side]
        return [(bore, 0), (bore, tip), (outer - 2 * CHAMFER, tip), (outer, tip - side * 2 * CHAMFER)]

    sleeve = revolved([*half_profile(-1), *half_profile(1)[::-1]])
    length = (tips[-1], tips[1])
    keyways = []
    for side, end in ends.items():
        key = key_size(end.diameter)
        keyways.append(block((0, end.diameter / 2 + key.hub_depth), centred(key.width), (0, tips[side])))
    hub = cut(
        common(sleeve, block((SPLIT_GAP / 2, 2 * outer), centred(4 * outer), length)),
        *keyways,
        *(rod(thread.tap_drill, outer, (0, y, z), X) for y, z in screws),
    )
    cap = cut(
        common(sleeve, block((-SPLIT_GAP / 2, -2 * outer), centred(4 * outer), length)),
        *(rod(thread.clearance_hole, outer, (-outer, y, z), X) for y, z in screws),
        *(rod(head.head_diameter + 1, outer, (-outer - SCREW_SEAT, y, z), X) for y, z in screws),
    )

    fits = tuple(Fit("bore", diameter, "H7") for diameter in sorted({lower.diameter, upper.diameter}))
    group = parent.group(name, place)
    keyed = group.add(Part(f"{name}-hub", hub, material("C45"), Process.TURNED, COLOUR, fits))
    group.add(Part(f"{name}-cap", cap, material("C45"), Process.TURNED, COLOUR, fits))
    for y, z in screws:
        group.add(cap_screw(SCREW, SCREW_LENGTH), pointing((-SCREW_SEAT, y, z), (-1, 0, 0)))
    keys = tuple(
        group.add(
            parallel_key(end.diameter, end.key_length),
            at(z=side * (SHAFT_GAP + end.length) / 2) * pointing((end.key_floor, 0, 0), X, (0, 0, 1)),
        )
        for side, end in ends.items()
    )
    return Coupling(group, keyed, keys)
