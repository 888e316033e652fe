"""The winding wheels' sizes and places as plain numbers. Heights are those of the movement."""

import math

import mechwright as mw
from mechwright.machines.watch.barrel.dimensions import SQUARE
from mechwright.machines.watch.hardware_sizes import Head
from mechwright.machines.watch.levels import BRIDGES, Level

MODULE = 0.22
# The ratchet is cut for the smaller of its two mates, the driving wheel's pinion, so that its tips clear both.
RATCHET = mw.CycloidalGear(60, 12, MODULE)
CROWN_WHEEL = mw.CycloidalGear(40, RATCHET.teeth, MODULE)
WHEELS = SQUARE
WHEEL_SHAKE = 0.02  # above the crown wheel and the click, and below them
SEAT = Level(BRIDGES.high, WHEELS.low - WHEEL_SHAKE)  # the bosses that hold those two off the bridge
SIDE_PLAY = 0.02  # a bore's diameter less that of the core or post in it

RATCHET_SCREW_HEAD = Head(diameter=3.2, height=0.3, bevel=0.06, slot_width=0.25, slot_depth=0.15)
RATCHET_SCREW_LENGTH = 1.4
RATCHET_SCREW_HOLE = 1.6  # deep
CLICK_SCREW_HEAD = RATCHET_SCREW_HEAD._replace(diameter=2.2)
CLICK_SCREW = Level(BRIDGES.low + 0.4, WHEELS.high + WHEEL_SHAKE)

# The core is a ring on a pipe of the bridge. Its flange and its screw's head lie flush with the crown wheel.
CORE_DIAMETER = 3.8
CORE_FLANGE = 4.7
CORE_BORE = 1.9
CORE_SCREW_HEAD = RATCHET_SCREW_HEAD._replace(diameter=2.8)
FLANGE = Level(WHEELS.high - 0.2, WHEELS.high)
CORE_SCREW = Level(BRIDGES.low + 0.4, WHEELS.high - CORE_SCREW_HEAD.height)

# The winding pinion's pitch circle touches the crown wheel's underside, on the side towards the rim.
PINION_TEETH = 22
PINION_PITCH_RADIUS = PINION_TEETH * MODULE / 2
PINION_TIP_RADIUS = PINION_PITCH_RADIUS + 0.24
PINION_ROOT_RADIUS = PINION_PITCH_RADIUS - 0.2
PINION_WIDTH = 0.55
PINION_REACH = CROWN_WHEEL.pitch_radius - 0.35  # from the crown wheel's axis to the pinion's inner face
STEM_HEIGHT = WHEELS.low - PINION_PITCH_RADIUS


def crown_wheel_place(barrel: complex) -> complex:
    """On the stem's line, at its centre distance from the barrel arbor."""
    if abs(barrel.imag) >= CROWN_WHEEL.centre_distance:
        raise mw.InputError(
            f"the barrel stands {barrel.imag:.3g} mm from the stem, and the crown wheel reaches only "
            f"{CROWN_WHEEL.centre_distance:.3g} mm. Reduce train.barrel_module or train.barrel_teeth."
        )
    return complex(barrel.real - math.sqrt(CROWN_WHEEL.centre_distance**2 - barrel.imag**2))


def pinion_face(barrel: complex) -> float:
    """The x of the winding pinion's inner face. Its teeth lie outward from there."""
    return crown_wheel_place(barrel).real - PINION_REACH
