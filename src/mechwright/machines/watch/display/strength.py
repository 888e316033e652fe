"""The motion work's ratio and tooth stresses, from the teeth of its solids."""

from dataclasses import dataclass

import numpy as np

import mechwright as mw
from mechwright.machines.watch.train.strength import SAFETY

HOURS_A_TURN = 12
# N·mm, to which the cannon pinion's pipe is pinched. It is less than the centre arbor's torque at full wind, so that
# setting the hands back does not drive the train backwards.
SLIP_TORQUE = 0.8


@dataclass(frozen=True)
class MotionWorkStrength:
    """A calculation. The teeth are loaded most while the hands are set, when they make the cannon pinion slip."""

    cannon_pinion: mw.Instance
    minute_wheel: mw.Instance
    minute_pinion: mw.Instance
    hour_wheel: mw.Instance

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        gears = self.cannon_pinion, self.minute_wheel, self.minute_pinion, self.hour_wheel
        p1, z1, p2, z2 = (mw.measure_teeth(design.part(gear.part.name).solid).count for gear in gears)
        ratio = sheet.result(
            "display.hour_ratio",
            "Turns of the minute hand for one of the hour hand",
            z1 * z2 / (p1 * p2),
            "",
            "z1 z2 / (p1 p2)",
            z1=mw.measured(z1),
            z2=mw.measured(z2),
            p1=mw.measured(p1),
            p2=mw.measured(p2),
        )
        sheet.within(ratio, HOURS_A_TURN, HOURS_A_TURN, "Recut the motion work.")

        first, second = (mw.matrix_of(design.location(gear))[:2, 3] for gear in gears[:2])
        distance = float(np.linalg.norm(second - first))
        force = sheet.result(
            "tooth_force.cannon",
            "Force on the cannon pinion's leaves as it slips",
            SLIP_TORQUE * (z1 + p1) / (distance * p1),
            "N",
            "T (z + p) / (a p)",
            T=mw.derived(SLIP_TORQUE, "N·mm"),
            z=mw.measured(z1),
            p=mw.measured(p1),
            a=mw.measured(distance, "mm"),
        )
        for gear in gears[:2]:
            part = design.part(gear.part.name)
            what = part.name.replace("-", " ")
            id, title = f"tooth_stress.{what.replace(' ', '_')}", f"Tooth root stress of the {what}"
            stress = mw.tooth_root_stress(sheet, id, title, part.solid, force.quantity)
            sheet.at_most(stress, part.material.yield_strength / SAFETY, f"Widen the {what}'s teeth.")
