"""The movement going."""

import mechwright as mw
from mechwright.machines.watch.escapement.timing import PITCH, Timing
from mechwright.machines.watch.motions import TIME

SECONDS_A_PERIOD = 1.0  # slow enough for the eye to follow the balance
RATE = 90.0  # the lever crosses in a thirtieth of a period


def ticking(timing: Timing) -> mw.Cycle:
    """One turn of the escape wheel, in slow motion."""
    periods = round(360 / PITCH)
    return mw.Cycle(periods * SECONDS_A_PERIOD, lambda share: {TIME.name: share * periods * timing.period}, RATE)
