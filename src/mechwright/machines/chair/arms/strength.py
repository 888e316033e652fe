"""An arm at its full height: the post pushed sideways, and the clamp with the sitter pressing down on the pad."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.arms import dimensions as dim
from mechwright.machines.chair.common import LIGHTER, weight_of

SIDEWAYS = mw.assumed(0.3, "", "share of the weight that pushes one arm aside")
DOWNWARD = mw.assumed(0.6, "", "share of the weight on one arm, as the sitter gets up")
FRICTION = mw.assumed(0.3, "", "dry aluminium, on both flanks of the post")
NUT_FACTOR = mw.assumed(0.2, "", "torque over force and diameter, for a dry thread")
HAND_TORQUE = mw.assumed(3000, "N·mm", "what a hand gives on a star knob of about Ø40")


def check_arm(design: mw.Design, sheet: mw.Worksheet, arm: mw.Group, user_mass: float) -> None:
    post, pad = arm.find("arm-post"), arm.find("arm-pad")
    top = (mw.matrix_of(pad.seen_from(post, design.rest)) @ (0, 0, mw.bounds(pad.part.solid).high[2], 1))[2]
    mouth = dim.SOCKET_LENGTH / 2 - design.joint("arm_height").max
    stations = [(cq.Plane((0, 0, z)), top - z) for z in (mouth, dim.SOCKET_LENGTH / 2, dim.POST_TOP / 2)]
    title = "Bending of an arm's post, raised and pushed sideways"
    force = weight_of(user_mass, SIDEWAYS)
    remedy = "Raise arms.post_thickness or lower arms.travel."
    mw.strength.cantilever(sheet, "arm.post_stress", title, post.part, force, stations, remedy=remedy)

    knob = design.part(f"clamp-knob-{dim.CLAMP_THREAD}").solid
    across = cq.Plane((0, 0, dim.CLAMP_STUD / 2))
    stud = mw.measured(mw.diameters(knob, across).greatest, "mm")
    load = weight_of(user_mass, DOWNWARD)
    title = "Torque on an arm's knob that holds the sitter pushing up from the chair"
    torque = sheet.formula("arm.clamp_torque", title, "N·mm", "K d F / (2 μ)", K=NUT_FACTOR, d=stud, F=load, μ=FRICTION)
    mw.draw_section(sheet, torque, mw.section(knob, across))
    sheet.at_most(torque, HAND_TORQUE, LIGHTER)
