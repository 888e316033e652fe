"""The split clamp coupling that joins two keyed shaft ends. Its axis is on Z, and its keys lie toward +X."""

from dataclasses import dataclass

from mechwright.elements.connections.bolted import Bolted
from mechwright.elements.connections.keyed import Keyed
from mechwright.elements.shaft_ends import ShaftEnd
from mechwright.elements.shapes import block, common, cut, revolved
from mechwright.mechanics.plane import centred
from mechwright.model.motion import Pose
from mechwright.model.node import Instance
from mechwright.model.part import Fit, Part, Process
from mechwright.model.placement import Vector, X, at, matrix_of
from mechwright.model.profile import CNC
from mechwright.model.tree import Group
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import key_size
from mechwright.standards.materials import material

__all__ = ["SHAFT_GAP", "Coupling", "ShaftEnd", "add_clamp_coupling"]

SHAFT_GAP = 2.0
"""The gap between the two shaft ends in a coupling, in mm."""

SHOULDER_GAP = 2.0  # between the coupling and each shaft's shoulder
CHAMFER = 2.0
WALL = 15.0
SPLIT_GAP = 1.0  # keeps the halves apart, so that the screws clamp the shafts
SCREW = "M6"
SCREW_LENGTH = 20
SCREW_OFFSET = 6.5  # from the larger bore to a screw's axis
SCREW_STATION = 0.55  # of the way from the middle to each end
SCREW_SEAT = 7.0  # from the split to the underside of a head
COLOUR = "#d08a2c"
TO_CAP: Vector = (-1, 0, 0)


@dataclass(frozen=True)
class Coupling:
    """A placed coupling. `keys` are those of the lower and the upper shaft, and lie in the `hub`."""

    group: Group
    hub: Instance
    keys: tuple[Instance, ...]
    cap: Instance
    screws: tuple[Instance, ...]

    def state_steps(self, name: str, pose: Pose | None = None) -> None:
        """States the steps that close "the `name` coupling" round its shafts."""
        self.group.step(f"Lay in the keys of the {name} coupling.", self.keys, TO_CAP, pose)
        self.group.step("Put its hub over them.", self.hub, TO_CAP, pose)
        self.group.step("Close it with its cap and screws.", [self.cap, *self.screws], X, pose)


def add_clamp_coupling(
    parent: Group, name: str, lower: tuple[Instance, ShaftEnd], upper: tuple[Instance, ShaftEnd]
) -> Coupling:
    """Two half shells, four screws and two keys, on two placed shafts that each have their axis on their own Z.

    The shafts' ends stand `SHAFT_GAP` apart about the origin of `parent`. It keeps its machined sizes in a print.
    """
    group = parent.group(name)
    group.profile = CNC
    hub, cap = map(group.add, _shells(name, lower[1], upper[1]))
    offset = max(end.diameter for _, end in (lower, upper)) / 2 + SCREW_OFFSET
    seats = [(-SCREW_SEAT, y, SCREW_STATION * z) for z in _tips(lower[1], upper[1]) for y in (offset, -offset)]
    screws = Bolted(
        SCREW,
        cap,
        hub,
        at=seats,
        axis=TO_CAP,
        length=SCREW_LENGTH,
        counterbore=True,
        depth=offset + WALL,
        gap=SPLIT_GAP,
    )
    group.connect(screws)
    keys = []
    for side, (shaft, end) in ((-1, lower), (1, upper)):
        in_shaft = group.seen_from(shaft, dict.fromkeys(group.joints_to(shaft), 0.0))  # the two turn as one
        middle = matrix_of(in_shaft * at(z=side * (SHAFT_GAP + end.length) / 2))[2, 3]
        keyed = Keyed(shaft, hub, end.diameter, "H7/h6", length=end.key_length, middle=middle, cap=cap)
        keys.append(group.connect(keyed).key)
    return Coupling(group, hub, tuple(keys), cap, tuple(screws.screws))


def _tips(lower: ShaftEnd, upper: ShaftEnd) -> tuple[float, float]:
    """The heights of the coupling's two ends."""
    return SHOULDER_GAP - SHAFT_GAP / 2 - lower.length, SHAFT_GAP / 2 + upper.length - SHOULDER_GAP


@cached
def _shells(name: str, lower: ShaftEnd, upper: ShaftEnd) -> tuple[Part, Part]:
    """The hub, whose two keyways meet in the middle, and the cap."""
    outer, tips = max(lower.diameter, upper.diameter) / 2 + WALL, _tips(lower, upper)
    halves, keyways = [], []
    for side, end, tip in zip((-1, 1), (lower, upper), tips, strict=True):
        bore, key = end.diameter / 2, key_size(end.diameter)
        halves.append([(bore, 0), (bore, tip), (outer - CHAMFER, tip), (outer, tip - side * CHAMFER)])
        keyways.append(block((0, bore + key.hub_depth), centred(key.width), (0, tip)))
    sleeve = revolved([*halves[0], *halves[1][::-1]])
    hub, cap = (
        common(sleeve, block((side * SPLIT_GAP / 2, side * 2 * outer), centred(4 * outer), tips)) for side in (1, -1)
    )
    fits = tuple(Fit("bore", diameter, "H7") for diameter in sorted({lower.diameter, upper.diameter}))
    return (
        Part(f"{name}-hub", cut(hub, *keyways), material("C45"), Process.TURNED, COLOUR, fits),
        Part(f"{name}-cap", cap, material("C45"), Process.TURNED, COLOUR, fits),
    )
