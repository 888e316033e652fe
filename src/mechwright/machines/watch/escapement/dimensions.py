"""The escapement's fixed sizes, as plain numbers for the layout.

Its own frame has the escape arbor at the origin, and the lever's arbor and the balance staff on +X.
"""

import math

import mechwright as mw

TEETH = 15
ESCAPE_TO_LEVER = 4.1
LEVER_TO_BALANCE = 4.0
ESCAPE_TO_BALANCE = ESCAPE_TO_LEVER + LEVER_TO_BALANCE

WHEEL_RADIUS = 3.8
"""Keep-out about the escape arbor, at the wheel's level."""
WHEEL_BORE = 0.6
"""The escape arbor has a seat of this diameter through the wheel's level, and a shoulder on top of the wheel."""

LEVER_RADIUS = 3.0
"""Keep-out about the lever's arbor, at the lever's level. The fork reaches on to the roller."""
LEVER_PIVOT = 0.14
LEVER_ARBOR = 0.4

BANKING_PIN = 0.3
BANKING_PIN_DEPTH = 0.6
"""The plate has a hole of the pin's diameter, this deep, at each of `BANKING_PINS`."""
BANKING_PINS: tuple[mw.Point, mw.Point] = ((ESCAPE_TO_LEVER + 1.5, 0.44), (ESCAPE_TO_LEVER + 1.5, -0.44))

ROLLER_DIAMETER = 1.85
ROLLER_BORE = 0.62
ROLLER_HEIGHTS = (0.06, 0.75)
"""The staff has a seat of the roller's bore between these heights, and a shoulder at the upper one."""

SWING = 10.25
"""The lever's turn from one banking to the other."""
RUNNING_GAP = 0.003
"""Drawn between tooth and pallet, and between jewel and fork, where the real parts slide on a film of oil."""
AMPLITUDE = 270.0
"""The balance is drawn swinging this far to each side."""


def on_plate(point: mw.Point, escape: mw.Point, balance: mw.Point) -> mw.Point:
    """Where a point of the escapement's frame lies, given the places of the escape arbor and the balance."""
    heading = math.atan2(balance[1] - escape[1], balance[0] - escape[0])
    cos, sin = math.cos(heading), math.sin(heading)
    return (escape[0] + point[0] * cos - point[1] * sin, escape[1] + point[0] * sin + point[1] * cos)
