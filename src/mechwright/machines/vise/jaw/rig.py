"""A placed jaw: its joints, what in it must run clear, and what must hold."""

import math
from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.vise.jaw.layout import Level

LEAST_GAP = 0.7  # of the running gap
NUDGE = 2.0  # times the play


@dataclass(frozen=True)
class Rocker:
    """One joint. `group` is the segment with all that rides on it; `seat` is the part that it rides in."""

    level: Level
    joint: mw.Joint
    group: mw.Group
    segment: mw.Instance
    seat: mw.Instance
    screw: mw.Instance


@dataclass(frozen=True)
class JawRig:
    """`rockers` are keyed by their way from segment-1, as in `JawLayout`."""

    group: mw.Group
    rockers: dict[str, Rocker]

    @property
    def joints(self) -> list[mw.Joint]:
        return [rocker.joint for rocker in self.rockers.values()]

    @property
    def sweep_axes(self) -> tuple[mw.Axis, ...]:
        return tuple(joint.samples() for joint in self.joints)

    @property
    def clearances(self) -> list[mw.Clearance]:
        """Each branch against its seat, its stop screw and the branch beside it: between them, every moving pair."""
        rules = []
        for way, rocker in self.rockers.items():
            around: list[mw.Node] = [rocker.seat, rocker.screw]
            if way.endswith("l"):
                around.append(self.rockers[way[:-1] + "r"].group)
            rules.append(mw.Clearance(rocker.joint.name, rocker.group, around, LEAST_GAP * rocker.level.gap))
        return rules

    @property
    def engagements(self) -> list[mw.Engagement]:
        """Each segment is held up, down and in its seat at every swing, and meets its screw past both ends."""
        ends = {
            1: mw.Sweep(f"{self.group.name} swung left", (({joint.name: joint.max for joint in self.joints},),)),
            -1: mw.Sweep(f"{self.group.name} swung right", (({joint.name: joint.min for joint in self.joints},),)),
        }
        rules = []
        for rocker in self.rockers.values():
            level, name = rocker.level, rocker.joint.name
            thread = (level.pin_diameter - level.screw.tap_drill) / 2  # which the screw is drawn without
            push, overrun = NUDGE * level.play, math.degrees((NUDGE * level.gap + thread) / level.screw_radius)
            nudges = (mw.at(z=push), mw.at(z=-push), mw.at(x=push))
            rules.append(mw.Engagement(f"{name}: tongues", rocker.segment, rocker.seat, level.play, nudges))
            rules += [
                mw.Engagement(
                    f"{name}: stop",
                    rocker.segment,
                    rocker.screw,
                    level.play + thread,
                    (mw.turned(mw.Z, sign * overrun),),
                    over=end,
                )
                for sign, end in ends.items()
            ]
        return rules
