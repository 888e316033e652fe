"""The fractal vise, driven by a motor or by hand."""

from dataclasses import replace

import mechwright as mw
from mechwright.machines.vise.body import add_body
from mechwright.machines.vise.body_strength import body_strength
from mechwright.machines.vise.crank import Crank, add_crank, crank_strength
from mechwright.machines.vise.cycle import closing, releasing
from mechwright.machines.vise.drive_strength import drive_strength
from mechwright.machines.vise.frames import FRAMES
from mechwright.machines.vise.jaw.assembly import jaw_layout
from mechwright.machines.vise.jaw.strength import jaw_strength
from mechwright.machines.vise.layout import BodyLayout
from mechwright.machines.vise.limits import rate_print
from mechwright.machines.vise.motor_drive import add_motor_drive, least_axis_height
from mechwright.machines.vise.parameters import ViseParameters
from mechwright.machines.vise.screw_strength import screw_strength
from mechwright.machines.vise.selection import automatic, choose_drive, choose_screw
from mechwright.machines.vise.steps import assembly_steps
from mechwright.machines.vise.workpiece.grip import grip
from mechwright.machines.vise.workpiece.outline import piece_shape
from mechwright.machines.vise.workpiece.placing import Workpiece, add_workpiece
from mechwright.machines.vise.workpiece.strength import grip_strength


def build_vise(parameters: ViseParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    screw = choose_screw(parameters, profile)
    motor = choose_drive(parameters, screw) if parameters.drive.kind == "motor" else None
    jaw, headroom = jaw_layout(parameters, profile), least_axis_height(motor) if motor else 0.0
    layout = BodyLayout(jaw, screw, parameters.max_opening, headroom, FRAMES[parameters.frame], profile)

    # A piece that cannot be gripped is refused before any solid is made.
    wanted, gripped = parameters.workpiece, None
    if wanted.kind != "none":
        shape = piece_shape(wanted)
        placing = {"friction": wanted.friction, "offset": wanted.offset, "angle": wanted.angle}
        gripped = shape, grip(jaw, shape, force=parameters.clamp_force, max_opening=parameters.max_opening, **placing)

    root = mw.Group("vise")
    body = add_body(root, layout, helical=parameters.threads == "helical", motor=motor is not None)
    drive = add_motor_drive(root, body, motor) if motor else add_crank(body, parameters.drive.crank_radius)
    piece = add_workpiece(root, body, wanted, *gripped) if gripped else None
    force = mw.parameter(parameters.clamp_force, "N")

    def transmission(design: mw.Design, sheet: mw.Worksheet) -> None:
        screw_strength(design, sheet, body, force, mw.parameter(parameters.screw.friction))
        if isinstance(drive, Crank):
            crank_strength(design, sheet, body, drive, force)
        else:
            drive_strength(design, sheet, drive, force, mw.parameter(parameters.closing_speed, "mm/s"))

    def jaws(design: mw.Design, sheet: mw.Worksheet) -> None:
        if piece:
            grip_strength(design, sheet, piece, force)
        else:
            jaw_strength(design, sheet, body.jaws[0], jaw, force)

    vise = mw.Design(
        "vise",
        root,
        parameters,
        joints=[*body.joints, piece.joint] if piece else body.joints,
        sweeps=body.sweeps,
        clearances=[*body.clearances, *drive.clearances],
        engagements=[*body.engagements, *drive.engagements],
        calculations=[
            transmission,
            jaws,
            lambda design, sheet: body_strength(design, sheet, body, force),
            lambda design, sheet: rate_print(design, sheet, force),
        ],
        frame=body.housing,
        cycle=closing(body),
        chosen=automatic(parameters, screw, motor),
        steps=assembly_steps(body, drive),
    )
    return _gripping(vise, piece) if piece else vise


def _gripping(vise: mw.Design, piece: Workpiece) -> mw.Design:
    return replace(
        vise,
        sweeps=[*vise.sweeps, piece.sweep],
        engagements=[*vise.engagements, *piece.engagements],
        steps=[*vise.steps, piece.step],
        cycle=releasing(piece),
        settings=piece.pose,
    )
