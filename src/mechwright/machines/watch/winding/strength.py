"""What it takes to wind the watch by hand, and the stresses of doing so, from the solids."""

import cadquery as cq
import numpy as np

import mechwright as mw
from mechwright.machines.watch.measuring import SAFETY, axis, centre_distance, check_tooth, teeth
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.winding.click import BLADE_REACH
from mechwright.machines.watch.winding.dimensions import PINION_WIDTH, WHEELS
from mechwright.measure.trace import trace

EFFICIENCY = mw.assumed(0.85, "", "one mesh of greased steel teeth, with its plain bearing")
BRIDLE_HOLD = mw.assumed(1.5, "", "what the bridle may hold before it slips, over the torque at full wind")
LEAST_DRAW = mw.assumed(11.3, "deg", "the friction angle of dry steel, tan⁻¹ 0.2")
LEAST_PUSH = mw.assumed(0.01, "N", "over ten times the click's weight, so that it seats in any position")
BEAK_GAUGE = 0.2  # from the beak's point to the section that is checked
BEAK_REACH = 0.6  # about that section
ROOT_GAUGE = 0.1  # from the blade's root to the section that is checked
WEAKEN = "Weaken the mainspring."


def check_wheels(
    design: mw.Design, sheet: mw.Worksheet, pinion: mw.Instance, crown_wheel: mw.Instance, ratchet: mw.Instance
) -> None:
    rows = (pinion, -PINION_WIDTH / 2), (crown_wheel, WHEELS.middle), (ratchet, WHEELS.middle)
    zp, zc, zr = (teeth(gear, z) for gear, z in rows)
    torque, turns = sheet.results["mainspring.torque"], sheet.results["mainspring.turns"]
    sheet.formula("winding.crown_turns", "Turns of the crown for a full wind", "", "n zr / zp", n=turns, zr=zr, zp=zp)
    title = "Torque at the crown at full wind"
    sheet.formula("winding.crown_torque", title, "N·mm", "T zp / (zr η²)", T=torque, zp=zp, zr=zr, η=EFFICIENCY)
    title = "Force on the winding teeth when the bridle slips"
    formula = "k T (zr + zc) / (a zr η²)"
    mesh = {"zr": zr, "zc": zc, "a": centre_distance(design, ratchet, crown_wheel), "η": EFFICIENCY}
    force = sheet.formula("winding.tooth_force", title, "N", formula, k=BRIDLE_HOLD, T=torque, **mesh)
    for gear, z in rows:
        check_tooth(sheet, f"tooth_stress.{gear.name}", gear, force, WEAKEN, z)


def check_click(design: mw.Design, sheet: mw.Worksheet, click: mw.Instance, ratchet: mw.Instance) -> None:
    """The beak is the click's nearest point to the ratchet's axis. A radial flank pushes it along the tangent."""
    force, centre = sheet.results["winding.tooth_force"], axis(design, ratchet)
    seated = design.placed(click, **design.rest)
    outline = np.concatenate(trace(seated, WHEELS.middle)) - centre
    beak = outline[np.abs(outline).argmin()]
    outward = beak / abs(beak)
    offset, length = (mw.measured(side, "mm") for side in xy((axis(design, click) - centre - beak) / outward))
    title = "Angle by which the held tooth draws the click in"
    draw = sheet.formula("click.draw", title, "deg", "atan(e / l)", e=offset, l=length)
    sheet.at_least(draw, LEAST_DRAW, "Move the click's pivot away from the ratchet wheel.")

    gauge, lever = xy(centre + beak + BEAK_GAUGE * outward), mw.derived(BEAK_GAUGE, "mm")
    # The plane may also pass through the click's boss, which lies beyond the beak.
    beak_only = mw.common(seated, mw.rod(BEAK_REACH * 2, WHEELS.thickness, (*gauge, WHEELS.low)))
    cut = mw.section(beak_only, cq.Plane((*gauge, 0), mw.Z, (*xy(outward), 0)))
    title = "Bending of the click's beak"
    mw.strength.bending(sheet, "click.stress", title, click.part, force, cut, lever=lever, safety=SAFETY, remedy=WEAKEN)


def check_spring(design: mw.Design, sheet: mw.Worksheet, spring: mw.Instance, one_tooth: mw.Sweep) -> None:
    """A cantilever that is straight when free. Its deflection is read off its shape at each step of a tooth."""
    part, length = spring.part, mw.derived(BLADE_REACH, "mm")
    root = mw.section(part.solid, cq.Plane((ROOT_GAUGE, 0, 0), mw.Y, mw.X))
    shapes = {spring.solid({**design.rest, **pose}) for pose in one_tooth.axes[0]}
    bends = [abs(mw.section(shape, cq.Plane((BLADE_REACH, 0, 0), mw.Y, mw.X)).centroid[0]) for shape in shapes]
    beam = {"E": mw.strength.youngs_modulus(part), "I": mw.strength.second_moment(root, "y"), "L": length}
    title, least = "Push of its spring on the seated click", mw.measured(min(bends), "mm")
    push = sheet.formula("click_spring.force", title, "N", "3 E I δ / L³", δ=least, **beam)
    mw.draw_section(sheet, push, root)
    sheet.at_least(push, LEAST_PUSH, "Thicken the click spring's blade.")
    title, most = "Bending of the click spring as a tooth passes", mw.measured(max(bends), "mm")
    mw.strength.leaf_spring(sheet, "click_spring.stress", title, part, most, root, length, about="y", safety=SAFETY)
