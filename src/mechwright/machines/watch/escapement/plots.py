"""The motion that the joint `time` gives to balance, lever and escape wheel."""

import numpy as np

import mechwright as mw
from mechwright.machines.watch.escapement.timing import Timing

FREE_STEPS = 60


def plot_motion(design: mw.Design, sheet: mw.Worksheet, timing: Timing) -> None:
    # A quarter of a period in, the balance stands at the end of its swing, so both beats show whole.
    start = timing.period / 4
    fine = (np.array(timing.action_times()) - start) % timing.period + start
    times = np.unique([*np.linspace(start, start + timing.period, FREE_STEPS + 1), *fine]).tolist()
    over_time, angle = ("Time", "ms", [1000 * time for time in times]), ("Angle", "°")
    steps = {"lever": map(timing.lever_angle, times), "escape wheel": map(timing.escape_angle, times)}
    swing = {"balance": map(timing.balance_angle, times)}
    sheet.plot("escapement.balance", "Balance over one period", over_time, angle, swing)
    sheet.plot("escapement.motion", "Lever and escape wheel over one period", over_time, angle, steps)

    balance = timing.curves.balance[0]
    lever = timing.curves.lever[0]
    escape = timing.curves.escape[0]
    marks = {stage: balance[column] for stage, column in timing.curves.stages[0].items() if stage != "lock"}
    note = "The wheel recoils as it is unlocked, drives the lever through the impulse, and drops on the exit pallet."
    over_swing = ("Balance's angle", "°", balance)
    paths = {"lever": lever, "escape wheel": escape}
    sheet.plot("escapement.beat", "One beat, on the entry pallet", over_swing, angle, paths, marks=marks, note=note)
