"""The flat outlines of the acting parts, each about its own axis with the line of centres along X.

The entry pallet is on +Y, and is locked when the lever's angle is positive. The fork points to +X, and the impulse
jewel to −X. Points are complex numbers.
"""

import cmath
import math
from typing import NamedTuple

import mechwright as mw
from mechwright.machines.watch.escapement import dimensions as dim
from mechwright.machines.watch.escapement.dimensions import BANKING, PALLET_SPAN, PITCH
from mechwright.machines.watch.escapement.parameters import EscapementParameters
from mechwright.machines.watch.plan import polar
from mechwright.mechanics.outline import backward

RUN_TO_BANKING = 0.25  # the lever's turn after the drop

TOE_RADIUS = dim.ESCAPE_TO_LEVER * math.cos(math.radians(PALLET_SPAN / 2))  # so each pallet locks on a tangent
HEEL_RADIUS = TOE_RADIUS + 0.09
ROOT_RADIUS = 2.95
TOOTH_WIDTH = 4.2  # degrees from toe to heel
UNDERCUT = 24.0  # of the tooth's front, more than any draw, so that only the toe touches a locking face
TOOTH_BACK = ((3.54, 4.1), (3.40, 3.7))  # under the club and at the neck: radius, degrees behind the toe
TOOTH_FLANK = ((3.14, 6.6), (ROOT_RADIUS, 12.0))

STONE_LENGTH = 0.85  # from the locking corner
STONE_STANDOUT = 0.36
CHEEK = 0.15
BELLY = 0.33  # from the lever's axis toward the wheel
THROAT = complex(0.42, 0.42)  # where an arm meets the shank's root
SHANK_START = 0.9
FORK_START = 2.65
FORK_SHOULDER = complex(3.1, 0.4)
SLOT_BOTTOM = 3.18
SLOT_WIDTH = 0.32
HORN_RADIUS = 0.78  # about the balance's axis, with the lever on its banking
HORN_END = 51.0  # degrees from the line of centres; a longer horn would meet the roller's pipe
HORN_TIP = 0.09
BANKING_GAP = 0.0005  # keeps the pin from being exactly tangent to the shank

JEWEL_ORBIT = 0.7
JEWEL_DIAMETER = 0.3
JEWEL_FLAT = 0.04  # ahead of its centre, so that it passes the corner of the slot
SAFETY_RADIUS = 0.55
CRESCENT_BOTTOM = 0.41
CRESCENT_HALF_ANGLE = 21.0
GUARD_GAP = 0.02
GUARD_STUD = complex(2.92, 0)
GUARD_WIDTH = 0.16
GUARD_POINT = 0.16  # its length


def escape_wheel() -> list[mw.Vertex]:
    """Club teeth that lean clockwise. One has its toe on +X."""
    lean = math.radians(UNDERCUT)
    front_angle = math.degrees(math.asin(TOE_RADIUS * math.sin(lean) / ROOT_RADIUS) - lean)
    (via_radius, via_angle), (_, foot_angle) = TOOTH_FLANK
    loop: list[mw.Vertex] = [polar(ROOT_RADIUS, front_angle)]
    for toe in (tooth * PITCH for tooth in range(dim.TEETH)):
        loop += [polar(TOE_RADIUS, toe), polar(HEEL_RADIUS, toe + TOOTH_WIDTH)]
        loop += [polar(radius, toe + behind) for radius, behind in TOOTH_BACK]
        loop.append((polar(via_radius, toe + via_angle), polar(ROOT_RADIUS, toe + foot_angle)))
        loop.append((polar(ROOT_RADIUS, toe + PITCH), polar(ROOT_RADIUS, (toe + PITCH) % 360 + front_angle)))
    return loop


class Stone(NamedTuple):
    """A pallet. Its own frame has the locking corner at the origin and the locking face along +X."""

    corner: complex
    heading: complex
    let_off: complex  # in its own frame

    def on_lever(self, point: complex) -> complex:
        return self.corner + point * self.heading

    @property
    def outline(self) -> list[complex]:
        return [0j, self.let_off, complex(STONE_LENGTH, self.let_off.imag), complex(STONE_LENGTH)]

    @property
    def setting(self) -> list[complex]:
        """The lever's head, clockwise from the back of the cheek on the let-off side, through the slot."""
        width, back = self.let_off.imag, STONE_LENGTH + CHEEK
        let_off_cheek = [(back, width - CHEEK), (STONE_STANDOUT, width - CHEEK), (STONE_STANDOUT, width)]
        slot_floor = [(STONE_LENGTH, width), (STONE_LENGTH, 0)]
        locking_cheek = [(STONE_STANDOUT, 0), (STONE_STANDOUT, CHEEK), (back, CHEEK)]
        return [self.on_lever(complex(*corner)) for corner in (*let_off_cheek, *slot_floor, *locking_cheek)]


def stones(parameters: EscapementParameters) -> tuple[Stone, Stone]:
    """Entry and exit. Each corner is put where it must meet the tooth, with the lever where it must then stand."""

    def on_lever(radius: float, bearing: float, lever: float) -> complex:
        return (polar(radius, bearing) - dim.ESCAPE_TO_LEVER) * polar(1, -lever)

    # A tooth lands some way up the leaning locking face, which lengthens its drop.
    depth = math.radians(parameters.lock - RUN_TO_BANKING) * math.tan(math.radians(PALLET_SPAN / 2))
    width = PITCH / 2 - TOOTH_WIDTH - parameters.drop + math.degrees(depth * math.tan(math.radians(parameters.draw)))

    def stone(side: int) -> Stone:
        bearing = side * PALLET_SPAN / 2
        corner = on_lever(TOE_RADIUS, bearing, side * (BANKING - parameters.lock))
        let_off = on_lever(HEEL_RADIUS, bearing - width, -side * (BANKING - RUN_TO_BANKING))
        heading = polar(1, bearing - parameters.draw - side * BANKING)
        return Stone(corner, heading, (let_off - corner) / heading)

    return stone(1), stone(-1)


def _by_balance(radius: float, bearing: float) -> complex:
    """On the lever at its +Y banking, the point at this radius from the balance and angle from the line of centres."""
    return (dim.LEVER_TO_BALANCE - polar(radius, -bearing)) * polar(1, -BANKING)


def lever(entry: Stone, exit: Stone) -> list[mw.Vertex]:
    pin = (dim.BANKING_PINS[0] - dim.ESCAPE_TO_LEVER) * polar(1, -BANKING)
    shank = pin.imag - dim.BANKING_PIN / 2 - BANKING_GAP
    balance = _by_balance(0, 0)
    mouth = complex(balance.real - math.sqrt(HORN_RADIUS**2 - (SLOT_WIDTH / 2 - balance.imag) ** 2), SLOT_WIDTH / 2)
    horn = _by_balance(HORN_RADIUS, HORN_END)
    hollow = balance + HORN_RADIUS * polar(1, math.degrees(cmath.phase(mouth + horn - 2 * balance)))
    side = [_by_balance(HORN_RADIUS + HORN_TIP, HORN_END + 3), FORK_SHOULDER]
    side += [complex(FORK_START, shank), complex(SHANK_START, shank), THROAT]
    slot = complex(SLOT_BOTTOM, SLOT_WIDTH / 2)
    entry_head, exit_head = entry.setting[::-1], exit.setting[::-1]
    fork: mw.Outline = [slot, mouth, (hollow, horn), *side]
    belly = mw.Arc(complex(-BELLY), exit_head[1])
    heads: mw.Outline = [entry_head[-1], *entry_head[:-1], belly, *exit_head[2:], exit_head[0]]
    return [*fork, *heads, *backward(mw.mapped(fork, complex.conjugate))]


def guard_pin() -> list[mw.Vertex]:
    """A dart under the fork. At either banking its point just clears the safety roller."""
    banking = math.radians(BANKING)
    aside = dim.LEVER_TO_BALANCE * math.sin(banking)
    point = dim.LEVER_TO_BALANCE * math.cos(banking) - math.sqrt((SAFETY_RADIUS + GUARD_GAP) ** 2 - aside**2)
    shoulder = complex(point - GUARD_POINT, GUARD_WIDTH / 2)
    tail = GUARD_STUD + 0.5j * GUARD_WIDTH
    return [complex(point), shoulder, tail, tail.conjugate(), shoulder.conjugate()]


def impulse_jewel() -> list[mw.Vertex]:
    corner = complex(-JEWEL_ORBIT - JEWEL_FLAT, math.sqrt((JEWEL_DIAMETER / 2) ** 2 - JEWEL_FLAT**2))
    return [corner, (complex(JEWEL_DIAMETER / 2 - JEWEL_ORBIT), corner.conjugate())]


def safety_roller() -> list[mw.Vertex]:
    """A disc with the crescent that lets the guard pin by."""
    cusp = polar(SAFETY_RADIUS, 180 - CRESCENT_HALF_ANGLE)
    return [cusp, (complex(-CRESCENT_BOTTOM), cusp.conjugate()), (complex(SAFETY_RADIUS), cusp)]
