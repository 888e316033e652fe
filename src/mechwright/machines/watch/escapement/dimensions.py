"""The escapement's fixed sizes, as plain numbers for the layout.

Its own frame has the escape arbor at the origin, and the lever's arbor and the balance staff on +X.
"""

from mechwright.machines.watch.levels import Level

TEETH = 15
PITCH = 360 / TEETH
PALLET_SPAN = 2.5 * PITCH
ESCAPE_TO_LEVER = 4.1
LEVER_TO_BALANCE = 4.0
ESCAPE_TO_BALANCE = ESCAPE_TO_LEVER + LEVER_TO_BALANCE

WHEEL_RADIUS = 3.8  # kept free about the escape arbor, at the wheel's level
WHEEL_BORE = 0.6  # the escape arbor has a seat of this diameter, and a shoulder on top of the wheel
LEVER_RADIUS = 3.0  # kept free about the lever's arbor, at the lever's level; the fork reaches on to the roller
LEVER_PIVOT = 0.14
LEVER_ARBOR = 0.4

BANKING_PIN = 0.3
BANKING_PIN_DEPTH = 0.6  # into the plate
BANKING_PINS = (ESCAPE_TO_LEVER + 1.5 + 0.44j, ESCAPE_TO_LEVER + 1.5 - 0.44j)

ROLLER_DIAMETER = 1.85
ROLLER_BORE = 0.62
ROLLER = Level(0.06, 0.75)  # the staff has a seat for it here, and a shoulder on top

BANKING = 10.25 / 2  # degrees of the lever to each side
RUNNING_GAP = 0.003  # drawn between tooth and pallet, and jewel and fork, where the real parts slide on a film of oil
AMPLITUDE = 270.0  # degrees that the balance is drawn swinging to each side
