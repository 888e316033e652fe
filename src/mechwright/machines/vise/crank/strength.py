"""The force that the crank asks of the hand, and what that does to its arm and to the spindle's square."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.body.dimensions import OPENING
from mechwright.machines.vise.crank.dimensions import ARM_THICKNESS, CHAMFER, END_DIAMETER, CrankLayout
from mechwright.machines.vise.limits import PART_STRESS
from mechwright.machines.vise.screw.dimensions import END_SCREW_ENGAGEMENT

HAND_FORCE = mw.assumed(150, "N", "the pull of one hand in the last part of a turn")
TWISTING = 0.208 * 6  # Saint-Venant's modulus of a rectangle is at least 0.208 b t², and that in bending b t² / 6
LEAST_MODULUS = 1e-6  # mm³: what a square counts as if its hole leaves no tube


def hand(design: mw.Design, sheet: mw.Worksheet, spindle: mw.Instance, grip: mw.Instance, force: mw.Quantity) -> None:
    offset = mw.matrix_of(design.location(spindle).inverse * design.location(grip))[:2, 3]
    torque, radius = sheet.results["screw.torque"], mw.measured(math.hypot(*offset), "mm")
    pull = sheet.formula("crank.hand_force", "Force of the hand on the grip", "N", "T / r", T=torque, r=radius)
    sheet.at_most(pull, HAND_FORCE, "Raise drive.crank_radius, use a ball screw.bearing, or lower clamp_force.")
    title = "Clamping force if the hand pulled as hard as it is allowed"
    sheet.formula("crank.force_at_full_effort", title, "N", "F Fa / Fh", F=force, Fa=HAND_FORCE, Fh=pull)
    travel, lead = mw.measured(design.joint(OPENING).max, "mm"), sheet.results["screw.lead"]
    sheet.formula("crank.turns", "Turns from wide open to shut", "", "s / Ph", s=travel, Ph=lead)


def arm(design: mw.Design, sheet: mw.Worksheet, crank: mw.Part, grip: mw.Part, layout: CrankLayout) -> None:
    """The hand bends the arm, and twists it too, since it pulls in the middle of the grip."""
    pull = sheet.results["crank.hand_force"]
    root, radius = layout.hub_radius + CHAMFER, pull.inputs["r"].value
    reach = mw.measured((mw.bounds(grip.solid).size[2] + ARM_THICKNESS) / 2, "mm")
    for trial, x in mw.strength.worst_of(sheet, (root, (root + radius) / 2, radius - END_DIAMETER / 2)):
        cut = mw.section(crank.solid, cq.Plane((x, 0, 0), mw.Y, mw.X))
        mw.strength.shaft(
            trial,
            "crank.arm_stress",
            "Bending and torsion in the crank's arm",
            crank,
            mw.evaluate("N·mm", "Fh e", Fh=pull, e=reach),
            cut,
            load=pull,
            lever=mw.measured(radius - x, "mm"),
            modulus=mw.measured(TWISTING * min(cut.modulus_x, cut.modulus_y), "mm³"),
            about="y",
            safety=PART_STRESS,
            remedy="Lower clamp_force, or use a ball screw.bearing.",
        )


def square(design: mw.Design, sheet: mw.Worksheet, spindle: mw.Instance, side: float) -> None:
    """The square counts as the round tube that lies inside it, about the screw's hole."""
    solid = design.placed(spindle)
    cut = mw.section(solid, cq.Plane((mw.bounds(solid).low[0] + END_SCREW_ENGAGEMENT / 2, 0, 0), mw.Y, mw.X))
    corners = side**4 * (1 / 6 - math.pi / 32)  # their share of the polar moment
    mw.strength.torsion(
        sheet,
        "crank.square_stress",
        "Torsion in the spindle's square",
        spindle.part,
        sheet.results["screw.torque"],
        cut,
        modulus=mw.measured(max((cut.polar_moment - corners) / (side / 2), LEAST_MODULUS), "mm³"),
        safety=PART_STRESS,
        remedy="Lower clamp_force, or choose a larger screw.thread.",
    )
