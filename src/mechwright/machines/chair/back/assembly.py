"""Bolts the back to the main levers, with its lumbar pad on two rails."""

import mechwright as mw
from mechwright.elements.clamps import star_knob
from mechwright.machines.chair.back import dimensions as dim
from mechwright.machines.chair.back import parts
from mechwright.machines.chair.back.parameters import BackParameters
from mechwright.machines.chair.back.strength import check_back
from mechwright.machines.chair.common import BLACK, GRAPHITE, SIDES, TEAL
from mechwright.machines.chair.layout import BACK_HOLES
from mechwright.machines.chair.linkage.assembly import bolt_to_lever

MESH_GAP = 1.0


def add_back(mount: mw.Group, levers: dict[str, mw.Instance], back: BackParameters, user_mass: float) -> mw.Joint:
    """`mount` stands in the mount frame, and `levers` are the main levers by side. Returns the lumbar pad's joint."""
    group, reach = mount.group("back"), back.lumbar_travel / 2
    joint = group.joint("lumbar", -reach, reach, 0, "mm", step=reach)
    frame = group.add(mw.Part("back-frame", parts.frame(back), mw.material("ABS"), mw.Process.MOULDED, GRAPHITE))
    mesh = group.add(mw.Part("back-mesh", parts.panel(back).mesh(), mw.material("Hytrel"), mw.Process.MOULDED, TEAL))
    lumbar = group.group("lumbar", motion=mw.slide(joint.name, mw.Z))
    pad = lumbar.add(mw.Part("lumbar-pad", parts.lumbar_pad(back), mw.material("PA6-GF30"), mw.Process.MOULDED, BLACK))
    group.clearance("lumbar pad and mesh", pad, mesh, MESH_GAP, "Lower back.lumbar_travel.")
    for way in (-1, 1):
        group.connect(mw.Stop(pad, frame, (0, 0, way), at={joint.name: way * reach}, play=dim.END_GAP))

    start, end = parts.rail_span(back)
    rod = mw.Part("lumbar-rail", mw.rod(dim.RAIL_DIAMETER, end - start), mw.material("316L"), mw.Process.GROUND)
    for name, side in SIDES.items():
        bolt_to_lever(group, frame, levers[name], BACK_HOLES, side, dim.FOOT_GRIP)
        rail = group.add(rod, mw.at(dim.RAIL_X, side * dim.RAIL_Y, start), name=f"lumbar-rail-{name}")
        group.connect(mw.LocatingFit(rail, frame, dim.RAIL_DIAMETER, "P9/h9"))
        group.connect(mw.SlidingFit(pad, rail, mw.Z, play=2 * dim.RAIL_PLAY))
    on_rail = mw.pointing((dim.RAIL_X + dim.RAIL_DIAMETER / 2, dim.RAIL_Y, dim.LUMBAR_Z), mw.X)
    knob = lumbar.add(star_knob(dim.CLAMP_THREAD, dim.CLAMP_STUD), on_rail)
    group.connect(mw.Seat(knob, group.find("lumbar-rail-right")))
    group.calculation(check_back, frame.part, user_mass)
    return joint
