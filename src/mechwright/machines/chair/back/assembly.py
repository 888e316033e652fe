"""Places the back on the main levers, with its lumbar pad on two rails."""

from functools import partial

import mechwright as mw
from mechwright.machines.chair.back import dimensions as size
from mechwright.machines.chair.back import parts
from mechwright.machines.chair.back.parameters import BackParameters
from mechwright.machines.chair.back.strength import back_strength
from mechwright.machines.chair.mounts import BACK_HOLES
from mechwright.machines.chair.upholstery import BLACK, GRAPHITE, SIDES, TEAL, MountedRig, add_mount_screws, clamp_knob

NUDGE = 3 * size.RAIL_PLAY
MESH_GAP = 1.0


def add_back(mount: mw.Group, back: BackParameters, user_mass: float) -> MountedRig:
    """`mount` stands in the mount frame."""
    reach = back.lumbar_travel / 2
    joint = mw.Joint("lumbar", -reach, reach, 0, "mm", step=reach)
    group = mount.group("back")
    holes, ground = (mw.Fit("rail holes", size.RAIL_DIAMETER, "P9"),), (mw.Fit("shank", size.RAIL_DIAMETER, "h9"),)
    frame = group.add(mw.Part("back-frame", parts.frame(back), mw.material("ABS"), mw.Process.MOULDED, GRAPHITE, holes))
    mesh = group.add(mw.Part("back-mesh", parts.panel(back).mesh(), mw.material("Hytrel"), mw.Process.MOULDED, TEAL))
    screws = [screw for side in SIDES.values() for screw in add_mount_screws(group, BACK_HOLES, side, size.FOOT_GRIP)]

    start, end = parts.rail_span(back)
    rail = mw.Part(
        "lumbar-rail", mw.rod(size.RAIL_DIAMETER, end - start), mw.material("316L"), mw.Process.GROUND, fits=ground
    )
    rails = [
        group.add(rail, mw.at(size.RAIL_X, side * size.RAIL_Y, start), name=f"lumbar-rail-{name}")
        for name, side in SIDES.items()
    ]
    lumbar = group.group("lumbar", motion=mw.slide(joint.name, mw.Z))
    pad = lumbar.add(mw.Part("lumbar-pad", parts.lumbar_pad(back), mw.material("PA6-GF30"), mw.Process.MOULDED, BLACK))
    on_rail = mw.pointing((size.RAIL_X + size.RAIL_DIAMETER / 2, size.RAIL_Y, size.LUMBAR_Z), mw.X)
    knob = lumbar.add(clamp_knob(size.CLAMP_THREAD, size.CLAMP_STUD), on_rail)

    sideways = (mw.at(x=NUDGE), mw.at(x=-NUDGE), mw.at(y=NUDGE), mw.at(y=-NUDGE))
    engagements = [mw.Engagement(f"lumbar pad on {one.name}", pad, one, 2 * size.RAIL_PLAY, sideways) for one in rails]
    engagements.append(mw.Engagement("lumbar clamp", knob, rails[1], size.RAIL_PLAY, (mw.at(z=-NUDGE),)))
    for name, sign in (("lower", -1), ("upper", 1)):
        there = mw.Sweep(f"lumbar pad at its {name} stop", (mw.through(joint.name, [sign * reach]),))
        overrun = (mw.at(z=2 * sign * size.END_GAP),)
        engagements.append(mw.Engagement(f"lumbar {name} stop", pad, frame, 1.5 * size.END_GAP, overrun, over=there))
    clearances = [mw.Clearance("lumbar pad and mesh", pad, mesh, MESH_GAP, "Lower back.lumbar_travel.")]
    return MountedRig(group, [joint], clearances, engagements, partial(back_strength, user_mass=user_mass), screws)
