"""The fractal vise, driven by a motor or by hand."""

import mechwright as mw
from mechwright.machines.vise.body.assembly import add_body, add_jaws, add_tail_plate
from mechwright.machines.vise.body.dimensions import BodyLayout
from mechwright.machines.vise.body.strength import body_strength
from mechwright.machines.vise.crank.assembly import add_crank
from mechwright.machines.vise.cycle import closing, releasing
from mechwright.machines.vise.drive.assembly import add_drive
from mechwright.machines.vise.jaw.strength import jaw_strength
from mechwright.machines.vise.limits import rate_print
from mechwright.machines.vise.parameters import ViseParameters
from mechwright.machines.vise.screw.assembly import add_screw
from mechwright.machines.vise.selection import automatic
from mechwright.machines.vise.workpiece.assembly import add_workpiece
from mechwright.machines.vise.workpiece.grip import grip_of
from mechwright.machines.vise.workpiece.strength import grip_strength


def build_vise(parameters: ViseParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    """The sub-assemblies are added in the order in which they are put together."""
    layout = BodyLayout.of(parameters, profile)
    grip = grip_of(parameters, layout.jaw)  # a piece that cannot be gripped is refused before any solid is made
    force = mw.parameter(parameters.clamp_force, "N", "clamp_force")

    root = mw.Group("vise", profile=profile)
    for key, value in automatic(parameters, layout.screw, layout.drive).items():
        root.chose(key, value)
    body = add_body(root, layout)
    rotor = add_screw(root, body, parameters, force)
    add_tail_plate(body, rotor.find("spindle"))
    jaws = add_jaws(root, body)
    if layout.drive:
        add_drive(root, layout, layout.drive, force, mw.parameter(parameters.closing_speed, "mm/s", "closing_speed"))
    else:
        add_crank(rotor, body, parameters.drive.crank_radius, force)
    if grip:
        piece = add_workpiece(root, layout, jaws, parameters.workpiece, grip)
        root.calculation(grip_strength, piece, body, list(jaws.values()), force)
        cycle, pose = releasing(piece.pose, piece.lift, body.opening), piece.pose
    else:
        root.calculation(jaw_strength, list(jaws.values()), force)
        cycle, pose = closing(body.opening, list(jaws.values())), {}
    body.group.calculation(body_strength, body, force)
    root.review(rate_print, force)
    return mw.Design("vise", root, parameters, frame=body.housing, cycle=cycle, settings=pose)
