"""The sizes of the balance assembly, as plain numbers for the layout.

Its own frame has the staff on Z, z = 0 on the main plate, and the cock's foot along +X.
"""

import math
from typing import NamedTuple

import mechwright as mw
from mechwright.machines.watch.balance.parameters import BalanceParameters, BalanceSpringParameters
from mechwright.machines.watch.hardware_sizes import CHEESE_HEAD, PIN_GRIP
from mechwright.machines.watch.levels import BALANCE_STAFF, BRIDGES, HAIRSPRING, Level
from mechwright.machines.watch.plan import polar

END_SHAKE = 0.03  # the whole travel between the cap jewels; the staff is drawn halfway

SETTING_HEAD = 4.12  # diameters of a shock setting
SETTING_SHANK = 2.5
SETTING_SHOULDER = 0.085  # outward from the cap jewel's flat face, which takes the pivot's end
LOWER_CAP = BALANCE_STAFF.low - END_SHAKE / 2
UPPER_CAP = BALANCE_STAFF.high + END_SHAKE / 2
LOWER_SHOULDER = LOWER_CAP - SETTING_SHOULDER  # the plate is counterbored from the dial side up to here
PLATE_COUNTERBORE = SETTING_HEAD + 0.18

COCK_HEAD = Level(HAIRSPRING.high + 0.2, UPPER_CAP + SETTING_SHOULDER)
COCK_HEAD_RADIUS = 2.6
COCK_WAIST = 2.6
COCK_STEP_RADIUS = 4.3  # the regulator's pointer sweeps inside it
FOOT_WIDTH = 2.7
FOOT_GAP = 0.35  # to the wheel's rim
PIN_SPACING = 2.1  # from the screw to each steady pin, along the foot
STEADY_PINS = Level(-0.6, PIN_GRIP)
SCREW = Level(-0.85, BRIDGES.high - CHEESE_HEAD.height - 0.05)  # from its point to its seat
NECK_FLARE = 10.0  # degrees round the head, beyond the width of the foot's heel

COLLET_DIAMETER = 1.6
COLLET = Level(HAIRSPRING.low - 0.05, HAIRSPRING.high + 0.02)

# Stacked round the upper setting's head, on the cock.
RING_THICKNESS = 0.1
CARRIER = Level(COCK_HEAD.high, COCK_HEAD.high + RING_THICKNESS)
REGULATOR = Level(CARRIER.high, CARRIER.high + RING_THICKNESS)
RETAINER = Level(REGULATOR.high, REGULATOR.high + 0.15)

REGULATOR_REACH = 4.0  # of the stud's and the curb pins' arms, and of the pointer
REGULATOR_DIRECTION = 180.0  # of the curb pins at mid travel, when the pointer lies along the cock
REGULATOR_TRAVEL = 30.0  # degrees to each side
STUD_DIRECTION = 245.0
CURB_PLAY = 0.0005  # to each pin: they are closed up, so that the strip's length does not change with the swing


class BalanceSize(NamedTuple):
    """The staff stands at `centre`, and the cock's screw `cock_direction` degrees from +X."""

    balance: BalanceParameters
    hairspring: BalanceSpringParameters
    beat_rate: float
    centre: complex
    cock_direction: float

    @property
    def frequency(self) -> float:
        """In Hz: a period is two beats."""
        return self.beat_rate / 7200

    @property
    def cock_distance(self) -> float:
        """From the staff to the cock's screw."""
        return self.balance.diameter / 2 + FOOT_GAP + FOOT_WIDTH / 2

    @property
    def steady_pins(self) -> list[complex]:
        return [polar(self.cock_distance, side * math.degrees(PIN_SPACING / self.cock_distance)) for side in (1, -1)]

    def cock_outlines(self) -> tuple[mw.Outline, mw.Outline]:
        """Of the kidney-shaped foot, and of the whole cock with its waisted arm and its head."""
        pin, (inner, outer) = self.steady_pins[0], mw.centred(FOOT_WIDTH, self.cock_distance)
        heel, toe, back = (pin + step * FOOT_WIDTH / 2 * pin / abs(pin) for step in (-1, 1j, 1))
        neck = polar(COCK_HEAD_RADIUS, math.degrees(math.asin(heel.imag / COCK_HEAD_RADIUS)) + NECK_FLARE)
        waist, start = complex((neck + heel).real / 2, COCK_WAIST / 2), heel.conjugate()
        foot: mw.Outline = [start, (toe.conjugate(), back.conjugate()), (complex(outer), back), (toe, heel)]
        head: mw.Outline = [(waist, neck), (complex(-COCK_HEAD_RADIUS), neck.conjugate()), (waist.conjugate(), start)]
        return [*foot, (complex(inner), start)], [*foot, *head]
