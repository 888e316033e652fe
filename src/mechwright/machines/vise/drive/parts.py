"""The drive's bed, in the vise's frame."""

import mechwright as mw
from mechwright.machines.vise.body.dimensions import PAINT, BodyLayout
from mechwright.machines.vise.drive.dimensions import (
    BED_THICKNESS,
    CHAMFER,
    CORNER_RADIUS,
    FLANGE_THICKNESS,
    DriveLayout,
)

SILL_HEIGHT = 18.0  # of the flange, between its ears
SILL_RADIUS = 8.0
EAR_RADIUS = 6.0


def bed(layout: BodyLayout, sizes: DriveLayout) -> mw.Part:
    """A plate with four pads, and a flange whose two ears lie against the housing's walls."""
    outline = mw.rectangle((sizes.back, layout.nose_x), mw.centred(2 * sizes.half_width), CORNER_RADIUS)
    holes = [mw.clearance_hole(layout.frame.bench_bolt.size, bolt, layout.profile) for bolt in sizes.bench_bolts]
    plate = mw.chamfered_top(mw.prism(outline, BED_THICKNESS, holes), CHAMFER)
    (inner, outer), top = layout.wall_y, layout.nose_screw_z + FLANGE_THICKNESS
    ear = [(inner - CORNER_RADIUS, SILL_HEIGHT, SILL_RADIUS), (inner, top, EAR_RADIUS), (outer, top, EAR_RADIUS)]
    flange = mw.end_prism(mw.symmetric([*ear, (outer, 0)]), (layout.nose_x - FLANGE_THICKNESS, layout.nose_x))
    pads = sizes.motor.pads(sizes.motor_place, BED_THICKNESS) + sizes.reducer.pads(sizes.reducer_place, BED_THICKNESS)
    return mw.Part("drive-bed", mw.joined(plate, flange, *pads), mw.material("St 60"), mw.Process.CAST, PAINT)
