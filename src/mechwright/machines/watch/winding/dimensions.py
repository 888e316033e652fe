"""The winding wheels' sizes and places as plain numbers. Heights are those of the movement."""

import math

import mechwright as mw
from mechwright.machines.watch.barrel.dimensions import SQUARE
from mechwright.machines.watch.levels import BRIDGES, Level

MODULE = 0.22
# The ratchet is cut for the smaller of its two mates, the driving wheel's pinion, so that its tips clear both.
RATCHET = mw.CycloidalGear(60, 12, MODULE)
CROWN_WHEEL = mw.CycloidalGear(40, RATCHET.teeth, MODULE)
WHEELS = SQUARE
WHEEL_SHAKE = 0.02  # above the crown wheel and the click, and below them
SEAT = Level(BRIDGES.high, WHEELS.low - WHEEL_SHAKE)  # the bosses that hold those two off the bridge
SIDE_PLAY = 0.02  # a bore's diameter less that of the core or post in it

HEAD_HEIGHT = 0.3
WHEEL_SCREW_HEAD, CLICK_SCREW_HEAD = 3.2, 2.2
RATCHET_SCREW_LENGTH = 1.4
CLICK_SCREW = Level(BRIDGES.low + 0.4, WHEELS.high + WHEEL_SHAKE)
TOP = CLICK_SCREW.high + HEAD_HEIGHT

# The core is a ring on a pipe of the bridge. Its flange and its screw's head lie flush with the crown wheel.
CORE_DIAMETER, CORE_FLANGE, CORE_BORE = 3.8, 4.7, 1.9
CORE_SCREW_HEAD = 2.8
FLANGE = Level(WHEELS.high - 0.2, WHEELS.high)
CORE_SCREW = Level(BRIDGES.low + 0.4, WHEELS.high - HEAD_HEIGHT)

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
