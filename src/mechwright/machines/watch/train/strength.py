"""The train's rate, torques and stresses, from the teeth and pivots of its solids."""

from collections.abc import Sequence
from typing import NamedTuple

import mechwright as mw
from mechwright.machines.watch.frame.bearings import Bearings, check_pivots
from mechwright.machines.watch.measuring import centre_distance, check_tooth, teeth
from mechwright.machines.watch.train.dimensions import FOURTH_TURNS

CENTRE_SPEED = mw.derived(1, "/h", "the centre wheel carries the minute hand")
SECONDS_SPEED = mw.derived(FOURTH_TURNS, "/h", "a turn a minute")


class Mobile(NamedTuple):
    """An arbor with all that turns with it. `driver` is the wheel that meshes with its pinion, on `driver_name`."""

    group: mw.Group
    bearings: Bearings
    driver: mw.Instance
    driver_name: str


def check_rate(design: mw.Design, sheet: mw.Worksheet, mobiles: Sequence[Mobile], beat_rate: float) -> None:
    (z1, p1), (z2, p2), (z3, p3) = ((teeth(each.driver), teeth(each.bearings.arbor)) for each in mobiles[1:])
    title = "Turns of the seconds hand in an hour"
    counts = {"z1": z1, "z2": z2, "p1": p1, "p2": p2}
    seconds = sheet.formula("train.seconds_turns", title, "/h", "z1 z2 / (p1 p2) × n", n=CENTRE_SPEED, **counts)
    remedy = "Make train.centre_teeth × train.third_teeth 60 times train.third_leaves × train.fourth_leaves."
    sheet.within(seconds, SECONDS_SPEED, SECONDS_SPEED, remedy)
    counts |= {"z3": z3, "p3": p3, "ze": teeth(mobiles[-1].group.find("escape-wheel"))}
    title, formula = "Beats in an hour, from the teeth", "2 ze z1 z2 z3 / (p1 p2 p3) × n"
    beats = sheet.formula("train.beat_rate", title, "/h", formula, n=CENTRE_SPEED, **counts)
    wanted = mw.parameter(beat_rate, "/h", "beat_rate")
    sheet.within(beats, wanted, wanted, "Set train.fourth_teeth and train.escape_leaves to auto, or change beat_rate.")


def check_loads(
    design: mw.Design, sheet: mw.Worksheet, mobiles: Sequence[Mobile], efficiency: float, shock: float
) -> None:
    """Torques and teeth at full wind. A pivot takes both tooth forces, and its wheel's weight at `shock` g."""
    torque = sheet.results["mainspring.torque"]
    forces = []
    passed = mw.parameter(efficiency, "", "train.efficiency")
    for group, (arbor, _, _), driver, driver_name in mobiles:
        name, counts = group.name, {"z": teeth(driver), "p": teeth(arbor)}
        title = f"Force on the {name} pinion's leaves"
        distance = centre_distance(design, driver, arbor)
        force = sheet.formula(f"tooth_force.{name}", title, "N", "T (z + p) / (a z)", T=torque, a=distance, **counts)
        remedy = f"Raise train.{driver_name}_module, or weaken the mainspring."
        check_tooth(
            sheet, f"tooth_stress.{'barrel' if driver_name == 'barrel' else driver.name}", driver, force, remedy
        )
        check_tooth(sheet, f"tooth_stress.{name}_pinion", arbor, force, remedy)
        title = f"Torque at the {name} arbor"
        torque = sheet.formula(f"torque.{name}", title, "N·mm", "η T p / z", η=passed, T=torque, **counts)
        forces.append(force.value)

    wheels = [*(mobile.driver for mobile in mobiles), mobiles[-1].group.find("escape-wheel")]
    rows = [mw.measure_teeth(wheel.part.solid) for wheel in wheels]
    forces.append(2 * torque.value / rows[-1].tip_diameter)
    heights = [mw.matrix_of(design.location(a))[2, 3] + sum(b.span) / 2 for a, b in zip(wheels, rows, strict=True)]
    on_teeth = list(zip(forces, heights, strict=True))
    for index, (group, bearings, _, _) in enumerate(mobiles):
        body = mw.mass_of(design, group)
        loads = [(body.mass * mw.GRAVITY * shock, float(body.centre[2])), *on_teeth[index : index + 2]]
        check_pivots(design, sheet, f"pivot_stress.{group.name}", bearings, loads, f"Raise train.{group.name}_pivot.")
