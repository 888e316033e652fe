"""An arm at its full height: the post pushed sideways, and the clamp with the sitter pressing down on the pad."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.arms import dimensions as size
from mechwright.machines.chair.upholstery import METAL_SAFETY, check_bending, share_of_weight

SIDEWAYS, DOWNWARD = 0.3, 0.6  # of the sitter's weight, on one arm
FRICTION = 0.3  # dry aluminium, on both flanks of the post
NUT_FACTOR = 0.2  # torque over force and diameter, for a dry thread
HAND_TORQUE = 3000.0  # N·mm, on a star knob of about Ø40


def arm_strength(
    design: mw.Design, sheet: mw.Worksheet, post: mw.Instance, pad: mw.Instance, knob: mw.Instance, user_mass: float
) -> None:
    on_post = design.location(post).inverse * design.location(pad, arm_swivel=0)
    top = (on_post * cq.Location((0, 0, float(mw.bounds(design.part(pad.part.name).solid).high[2])))).toTuple()[0][2]
    mouth = size.SOCKET_LENGTH / 2 - design.joint("arm_height").max
    check_bending(
        sheet,
        "arm.post_stress",
        "Bending of an arm's post, raised and pushed sideways",
        design.part(post.part.name),
        share_of_weight(user_mass, SIDEWAYS),
        [(cq.Plane((0, 0, z)), top - z) for z in (mouth, size.SOCKET_LENGTH / 2, size.POST_TOP / 2)],
        METAL_SAFETY,
        "Raise arms.post_thickness or lower arms.travel.",
    )

    load = share_of_weight(user_mass, DOWNWARD)
    screw, across = design.part(knob.part.name).solid, cq.Plane((0, 0, size.CLAMP_STUD / 2))
    stud = mw.diameters(screw, across).greatest
    torque = sheet.result(
        "arm.clamp_torque",
        "Torque on an arm's knob that holds the sitter pushing up from the chair",
        NUT_FACTOR * stud * load.value / (2 * FRICTION),
        "N·mm",
        "K d F / (2 μ)",
        K=mw.catalogue(NUT_FACTOR),
        d=mw.measured(stud, "mm"),
        F=load,
        μ=mw.catalogue(FRICTION),
    )
    mw.draw_section(sheet, torque, mw.section(screw, across))
    sheet.at_most(torque, HAND_TORQUE, "Lower user_mass.")
