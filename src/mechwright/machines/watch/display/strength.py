"""The motion work's ratio and tooth stresses, from the teeth of its solids."""

from collections.abc import Sequence

import mechwright as mw
from mechwright.machines.watch.measuring import centre_distance, check_tooth, teeth

HOURS_A_TURN = mw.derived(12, "", "the hours on the dial")
# It is less than the centre arbor's torque at full wind, so that setting the hands back does not reverse the train.
SLIP_TORQUE = mw.assumed(0.8, "N·mm", "the cannon pinion's pipe is pinched to slip at this")


def check_motion_work(design: mw.Design, sheet: mw.Worksheet, gears: Sequence[mw.Instance]) -> None:
    """`gears` run from the cannon pinion to the hour wheel. They are loaded most while the hands are set."""
    (p1, z1, p2, z2), title = map(teeth, gears), "Turns of the minute hand for one of the hour hand"
    ratio = sheet.formula("display.hour_ratio", title, "", "z1 z2 / (p1 p2)", z1=z1, z2=z2, p1=p1, p2=p2)
    sheet.within(ratio, HOURS_A_TURN, HOURS_A_TURN, "Recut the motion work.")
    title = "Force on the cannon pinion's leaves as it slips"
    distance = centre_distance(design, *gears[:2])
    force = sheet.formula("tooth_force.cannon", title, "N", "T (z + p) / (a p)", T=SLIP_TORQUE, z=z1, p=p1, a=distance)
    for gear in gears[:2]:
        check_tooth(
            sheet, f"tooth_stress.{gear.name}", gear, force, f"Widen the {gear.name.replace('-', ' ')}'s teeth."
        )
