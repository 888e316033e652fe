"""Places both pairs of levers with their pivots."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.layout import (
    MAIN_HUB,
    MAIN_LEVER,
    PIVOT_THREAD,
    SECONDARY_LEVER,
    SHAFT_END_THREAD,
    Layout,
)
from mechwright.machines.chair.linkage import parts
from mechwright.machines.chair.linkage.dimensions import PIVOT_B, PIVOT_C, PIVOT_D, MainLeverSize, PivotSize
from mechwright.machines.chair.linkage.rig import LEVER_GAP, NUDGE, LinkageRig, Pivot, Side
from mechwright.machines.chair.motions import Links

SHAFT_SCREW_LENGTH = 20.0
LINK_REMEDY = "Bring the linkage's lengths nearer to their defaults."


def add_linkage(
    mechanism: mw.Group, links: Links, layout: Layout, housing: mw.Instance, shaft: mw.Instance, carrier: mw.Instance
) -> LinkageRig:
    """`housing` is tapped at D, and the seat's `carrier` at B and C."""
    upright = layout.position(0)
    right, left = parts.main_levers(MainLeverSize(layout.links))
    link = parts.secondary_lever(layout.links)
    heading = mw.polar(1, upright.follower_angle)

    sides = []
    for name, sign, casting in (("right", 1, right), ("left", -1, left)):
        main = links.rocker.add(casting, _across(layout.a, sign * MAIN_LEVER[1], -sign))
        on_shaft = _across(layout.a, sign * MAIN_HUB[1], sign)
        links.rocker.add(parts.shaft_cap(), on_shaft, name=f"shaft-cap-{name}")
        screw = mw.cap_screw(SHAFT_END_THREAD, SHAFT_SCREW_LENGTH)
        links.rocker.add(screw, on_shaft * mw.at(z=parts.CAP_THICKNESS), name=f"shaft-screw-{name}")
        eye = (layout.d[0], sign * SECONDARY_LEVER[0], layout.d[1])
        lying = mw.pointing(eye, (0, sign, 0), (heading[0], 0, heading[1]))
        secondary = links.follower.add(link, lying, name=f"secondary-lever-{name}")
        pivots = {
            size.name: _add_pivot(size, name, sign, lever, on_lever, support, holder, on_holder)
            for size, lever, on_lever, support, holder, on_holder in (
                (PIVOT_B, main, upright.b, carrier, links.seat, (0.0, 0.0)),
                (PIVOT_C, secondary, upright.c, carrier, links.seat, layout.c_on_seat),
                (PIVOT_D, secondary, upright.d, housing, mechanism, layout.d),
            )
        }
        sides.append(Side(name, sign, main, secondary, pivots))

    mains, secondaries = [side.main for side in sides], [side.secondary for side in sides]
    clearances = [
        mw.Clearance("levers, housing and carrier", [*mains, *secondaries], [housing, carrier], LEVER_GAP, LINK_REMEDY),
        mw.Clearance("main and secondary levers", mains, secondaries, LEVER_GAP, LINK_REMEDY),
    ]
    engagements = []
    for side in sides:
        twists = (mw.turned(mw.Z, 1), mw.turned(mw.Z, -1))
        engagements.append(mw.Engagement(f"{side.name} main lever on the shaft", side.main, shaft, NUDGE / 2, twists))
        for key, pivot in side.pivots.items():
            engagements += pivot.engagements(f"{side.name} {key.upper()}")
    return LinkageRig(mechanism, layout, tuple(sides), shaft, clearances, engagements)


def _add_pivot(
    size: PivotSize,
    side: str,
    sign: int,
    lever: mw.Instance,
    on_lever: mw.Point,
    support: mw.Instance,
    holder: mw.Group,
    on_holder: mw.Point,
) -> Pivot:
    """The bush moves with `lever`. The rest stands in `holder`, the group that moves as `support` does."""
    assert lever.parent is not None
    bush = parts.bush(size.bush_diameter, size.width)
    group = holder.group(f"pivot-{size.name}-{side}", _across(on_holder, sign * size.face, sign * size.outward))
    head = size.grip + mw.washer_size(PIVOT_THREAD).thickness
    return Pivot(
        lever=lever,
        bush=lever.parent.add(bush, _across(on_lever, sign * size.eye[0], sign), name=f"bush-{size.name}-{side}"),
        spacer=group.add(parts.spacer(size.stand_off, size.grip)),
        washer=group.add(mw.washer(PIVOT_THREAD), mw.at(z=size.grip)),
        screw=group.add(mw.cap_screw(PIVOT_THREAD, size.screw_length), mw.at(z=head)),
        support=support,
    )


def _across(point: mw.Point, y: float, sign: int) -> cq.Location:
    """Stands a part on a pivot's axis, with its Z along +Y or −Y."""
    return mw.pointing((point[0], y, point[1]), (0, sign, 0), mw.X)
