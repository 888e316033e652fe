"""Places both pairs of levers upright, and closes the four-bar of housing, levers and seat carrier."""

from collections.abc import Sequence
from typing import NamedTuple

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair import layout as lay
from mechwright.machines.chair.common import SIDES
from mechwright.machines.chair.linkage import dimensions as dim
from mechwright.machines.chair.linkage import parts
from mechwright.machines.chair.linkage.strength import check_linkage
from mechwright.machines.chair.linkage.survey import PivotParts

LEVER_GAP = 1.5  # from a lever to whatever it swings past
NUDGE = 0.2
HUB_NUDGE = 1.0  # degrees


class Links(NamedTuple):
    """The bodies that the linkage moves. `rocker` and `follower` stand in the mechanism frame when upright."""

    rocker: mw.Group
    follower: mw.Group
    seat: mw.Group
    mount: mw.Group


def add_links(mechanism: mw.Group, layout: lay.Layout) -> Links:
    mechanism.state(lay.RECLINE_JOINT)
    x, z = layout.position(0).b
    rocker, follower = mechanism.group("rocker"), mechanism.group("follower")
    seat = mechanism.group("seat", mw.at(x, 0, z) * mw.turned(mw.Y, layout.seat_tilt(0)))
    return Links(rocker, follower, seat, rocker.group("mount", mw.at(x, 0, z)))


def add_linkage(mechanism: mw.Group, links: Links, layout: lay.Layout, user_mass: float) -> dict[str, mw.Instance]:
    """`mechanism` holds the housing, the main shaft and the seat's carrier. Returns the main levers by side."""
    housing, shaft, carrier = map(mechanism.find, ("housing", "main-shaft", "seat-carrier"))
    size = dim.MainLeverSize(layout.links)
    upright = layout.position(0)
    rocker = links.rocker
    mains, secondaries, pivots = {}, {}, {}
    for side, sign in reversed(SIDES.items()):
        main = mains[side] = rocker.add(
            parts.main_levers(size)[side], _across(layout.a, sign * lay.MAIN_LEVER[1], -sign)
        )
        rocker.engagement(f"{side} main lever on the shaft", main, shaft, NUDGE / 2, mw.twists(HUB_NUDGE))
        cap = rocker.add(parts.shaft_cap(), _across(layout.a, sign * lay.MAIN_HUB[1], sign), name=f"shaft-cap-{side}")
        seat = (0, sign * (lay.MAIN_HUB[1] + dim.CAP_THICKNESS), layout.a[1])
        axis = (0, sign, 0)
        name = f"shaft-screw-{side}"
        length, depth = dim.CAP_SCREW_LENGTH, dim.TAPPED_DEPTH
        rocker.connect(mw.Bolted(dim.CAP_THREAD, cap, shaft, at=seat, axis=axis, length=length, depth=depth, name=name))
        lying = _across(layout.d, sign * lay.SECONDARY_LEVER[0], sign) * mw.turned(mw.Z, -sign * upright.follower_angle)
        link = links.follower.add(parts.secondary_lever(layout.links), lying, name=f"secondary-lever-{side}")
        secondaries[side] = link
        pivots[side, "b"] = _add_pivot(side, "b", main, upright.b, carrier, holder=links.seat, point=(0, 0))
        pivots[side, "c"] = _add_pivot(side, "c", link, upright.c, carrier, holder=links.seat, point=layout.c_on_seat)
        pivots[side, "d"] = _add_pivot(side, "d", link, upright.d, housing, holder=mechanism, point=layout.d)

    # The right levers close the loop, at points on the middle plane. The left ones lie in their groups.
    main = mains["right"]
    link = secondaries["right"]
    c = (layout.c_on_seat[0], 0, layout.c_on_seat[1])
    main_z, link_z = lay.MAIN_LEVER[1], -lay.SECONDARY_LEVER[0]
    mechanism.connect(mw.Pivot(housing, (0, 0, layout.a[1]), main, (0, 0, main_z), None, axis=mw.Y, joint="recline"))
    mechanism.connect(mw.Pivot(main, (*size.b, main_z), carrier, mw.ORIGIN, None, axis=mw.Y))
    mechanism.connect(mw.Pivot(carrier, c, link, (layout.links.secondary_lever, 0, link_z), None, axis=mw.Y))
    mechanism.connect(mw.Pivot(housing, (layout.d[0], 0, 0), link, (0, 0, link_z), None, axis=mw.Y))

    upper, lower = list(mains.values()), list(secondaries.values())
    remedy = "Bring the linkage's lengths nearer to their defaults."
    mechanism.clearance("levers, housing and carrier", upper + lower, [housing, carrier], LEVER_GAP, remedy)
    mechanism.clearance("main and secondary levers", upper, lower, LEVER_GAP, remedy)
    mechanism.calculation(check_linkage, mechanism, pivots, layout, user_mass)
    return mains


def bolt_to_lever(
    group: mw.Group, foot: mw.Instance, lever: mw.Instance, holes: Sequence[mw.Point], sign: int, grip: float
) -> None:
    """`group` stands in the mount frame. The foot is `grip` thick under the screws' heads."""
    seats = [(x, sign * (lay.MAIN_LEVER[1] + grip), z) for x, z in holes]
    length = grip + lay.MOUNT_ENGAGEMENT
    group.connect(
        mw.Bolted(lay.MOUNT_THREAD, foot, lever, at=seats, axis=(0, sign, 0), length=length, counterbore=True)
    )


def _add_pivot(
    side: str, key: str, lever: mw.Instance, eye: mw.Point, support: mw.Instance, *, holder: mw.Group, point: mw.Point
) -> PivotParts:
    """The bush lies at `eye` in the lever's group. The rest is at `point` in `holder`, which moves as `support`."""
    assert lever.parent is not None
    size, sign, name = dim.PIVOTS[key], SIDES[side], f"{key}-{side}"
    in_eye = _across(eye, sign * size.eye[0], sign)
    bush = lever.parent.add(parts.bush(size.bush_diameter, size.width), in_eye, name=f"bush-{name}")
    group = holder.group(f"pivot-{name}", _across(point, sign * size.face, sign if size.eye[0] > size.face else -sign))
    spacer, seat = group.add(parts.spacer(size.stand_off, size.grip)), (0, 0, size.grip)
    length, depth = size.screw_length, dim.TAPPED_DEPTH
    screwed = mw.Bolted(lay.PIVOT_THREAD, spacer, support, at=seat, length=length, depth=depth, washers=True)
    washer, screw = group.connect(screwed).hardware
    group.connect(mw.LocatingFit(bush, lever, size.bush_diameter, "H7/k6"))
    group.connect(mw.RunningFit(spacer, bush, dim.JOURNAL, "H8/e8"))
    along = (mw.at(z=dim.END_FLOAT + NUDGE), mw.at(z=-dim.END_FLOAT - NUDGE))
    group.engagement(f"end float at {side} {key.upper()}", bush, [spacer, washer], dim.END_FLOAT, along)
    return PivotParts(lever, bush, spacer, screw, support)


def _across(point: mw.Point, y: float, sign: int) -> cq.Location:
    """Stands a part on a pivot's axis, with its Z along +Y or −Y."""
    return mw.pointing((point[0], y, point[1]), (0, sign, 0), mw.X)
