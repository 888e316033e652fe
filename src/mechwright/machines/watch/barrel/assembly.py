"""The barrel in its place, with what must run clear and what must hold."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.barrel import dimensions as dim
from mechwright.machines.watch.barrel import parts
from mechwright.machines.watch.barrel.strength import check_mainspring
from mechwright.machines.watch.hardware_sizes import END_SHAKE
from mechwright.machines.watch.levels import DRUM
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.rules import AT_REST, LEAST_GAP, running_fit

TOUCH = 0.002
HOOK_NUDGE = mw.turned(mw.Z, -1.0)
LID_NUDGES = mw.at(z=0.1), mw.at(z=-0.01)  # up into the rim's overhang, and down on the ledge


def add_barrel(
    parent: mw.Group, size: dim.BarrelSize, at: cq.Location, drum_motion: mw.Motion, arbor_motion: mw.Motion
) -> mw.Group:
    """`at` is the axis on the plate's top. The drum runs clockwise, and the arbor winds clockwise.

    The spring keeps its drawn state of wind and turns with the arbor, while its bridle slips on the wall.
    """
    group = parent.group("barrel", at)
    going = group.group("going", motion=drum_motion)
    winding = group.group("winding", motion=arbor_motion)
    drum = going.add(parts.drum(size), mw.at(z=DRUM.low))
    lid = going.add(parts.lid(size), mw.at(z=size.cavity.high))
    arbor = winding.add(parts.arbor(size), mw.at(z=dim.ARBOR.low))
    spring = winding.add(parts.spring(size), mw.at(z=size.strip.low))

    for name, hub, push in ("drum", drum, END_SHAKE), ("lid", lid, -END_SHAKE):
        group.connect(running_fit(arbor, hub, dim.JOURNAL_DIAMETER, dim.RUNNING_PLAY, dim.RUNNING_FIT))
        group.engagement(f"{name} on the arbor", hub, arbor, dim.RUNNING_PLAY, mw.at(z=push), over=AT_REST)
    group.clearance("barrel on its arbor", going, arbor, LEAST_GAP * dim.RUNNING_PLAY / 2, over=AT_REST)
    group.clearance("mainspring in the barrel", going, spring, LEAST_GAP * dim.GREASE_FILM, over=AT_REST)
    group.engagement("lid snapped in the drum", lid, drum, TOUCH, LID_NUDGES, over=AT_REST)
    group.engagement("hook in the mainspring's eye", arbor, spring, TOUCH, HOOK_NUDGE, over=AT_REST)
    line = size.spring.centre_line
    to_wall = line.points[sum(line.joints[-2:]) // 2] * 2 * dim.GREASE_FILM / line.radii[-1]  # at the bridle's middle
    group.engagement("bridle on the wall", spring, drum, 1.5 * dim.GREASE_FILM, mw.at(*xy(to_wall)), over=AT_REST)
    if size.parameters.length == "auto":
        group.chose("mainspring.length", round(size.spring.length, 1))
    group.calculation(check_mainspring, size, drum.part, arbor.part, spring.part)
    return group
