"""The groups that the linkage moves, inside a group that stands in the mechanism frame."""

from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.layout import RECLINE, Layout

RECLINE_JOINT = mw.Joint("recline", 0, RECLINE, 0, "deg", step=5)


@dataclass(frozen=True)
class Links:
    """`rocker` turns about A and `follower` about D; upright, both stand in the mechanism frame.

    `seat` is the seat frame. `mount` rides on the rocker with its origin at B, for the back and the arms.
    """

    rocker: mw.Group
    follower: mw.Group
    seat: mw.Group
    mount: mw.Group


def add_links(mechanism: mw.Group, layout: Layout) -> Links:
    def follow(recline: float) -> cq.Location:
        swing = layout.position(0).follower_angle - layout.position(recline).follower_angle
        return mw.turned(mw.Y, swing, (layout.d[0], 0, layout.d[1]))

    def carry(recline: float) -> cq.Location:
        x, z = layout.position(recline).b
        return mw.at(x, 0, z) * mw.turned(mw.Y, layout.seat_tilt(recline))

    rocker = mechanism.group("rocker", motion=mw.turn("recline", mw.Y, about=(layout.a[0], 0, layout.a[1])))
    upright = layout.position(0)
    return Links(
        rocker=rocker,
        follower=mechanism.group("follower", motion=mw.Motion(("recline",), follow)),
        seat=mechanism.group("seat", motion=mw.Motion(("recline",), carry)),
        mount=rocker.group("mount", mw.at(upright.b[0], 0, upright.b[1])),
    )
