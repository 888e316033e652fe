"""One joint of a placed jaw."""

from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.vise.jaw.dimensions import Level


@dataclass(frozen=True)
class Rocker:
    """`group` is the segment with all that rides on it; `seat` is the part that it rides in."""

    level: Level
    joint: mw.Joint
    group: mw.Group
    segment: mw.Instance
    seat: mw.Instance
    screw: mw.Instance


Jaw = dict[str, Rocker]
"""A jaw's rockers by their way from segment-1, as in `JawLayout`."""


def swings(jaw: Jaw) -> list[mw.Axis]:
    """The axes of a sweep through every mix of its swings."""
    return [rocker.joint.samples() for rocker in jaw.values()]
