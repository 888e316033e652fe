"""Places the parts that pins and slides hold, and gives them their motions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import TYPE_CHECKING

import cadquery as cq
import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from mechwright.errors import InputError
from mechwright.mechanics.linkage import End, Linkage, OpenLoopError, Tie, Values
from mechwright.model.connection import Connection
from mechwright.model.motion import Joint, Motion
from mechwright.model.node import Instance, Node
from mechwright.model.placement import Vector, location_of, matrix_of
from mechwright.model.results import Check, Finding, Status, Worksheet, figure

if TYPE_CHECKING:
    from mechwright.model.design import Design
    from mechwright.model.tree import Group

STRIDE_DEGREES = 3.0
STRIDES_IN_A_RANGE = 60  # of a joint that is no angle


@dataclass(frozen=True, eq=False)
class Link:
    """A pin or a slide of `group`. Each point is in its part's own frame, and `axis` is in the group's."""

    group: "Group"
    a: Instance
    on_a: Vector
    b: Instance
    on_b: Vector
    axis: Vector
    slides: bool
    joint: str | None

    def __post_init__(self) -> None:
        if not member_of(self.group, self.b):
            raise InputError(f"{self.b.path} is not in {self.group.path}, which is to move it")


def place_linked(design: "Design", links: Sequence[Link], connections: Sequence[Connection]) -> list[str]:
    """Returns a warning for each linkage that has a change point. Inner groups come first: others may hang on them."""
    warnings = []
    for group in sorted(dict.fromkeys(link.group for link in links), key=lambda each: -len(each.lineage)):
        own = [link for link in links if link.group is group]
        bodies = _bodies(group, own, connections)
        mechanisms = DisjointSet(own)
        for one, other in product(own, own):
            if any(_holds(body, one) and _holds(body, other) for body in bodies):
                mechanisms.merge(one, other)
        for members in mechanisms.subsets():
            ties = [link for link in own if link in members]
            moved = [body for body in bodies if any(_holds(body, tie) for tie in ties)]
            warnings += _Mechanism(design, group, ties, moved).place()
    return warnings


def warn_of_change_points(design: "Design", sheet: Worksheet, messages: Sequence[str]) -> None:
    findings = tuple(map(Finding, messages))
    sheet.checks.append(Check("linkage", Status.WARN, len(findings), 0, "", "; ".join(messages), findings=findings))


def member_of(group: Node, node: Node) -> Node | None:
    """The member of the group that is the node or holds it."""
    return next((each for each in node.lineage if each.parent is group), None)


def _holds(body: Sequence[Node], link: Link) -> bool:
    return any(member_of(link.group, part) in body for part in (link.a, link.b))


def _bodies(group: "Group", links: list[Link], connections: Sequence[Connection]) -> list[list[Node]]:
    """The members that the links are to place, each with all that is fastened to it."""
    fastened = DisjointSet(group.children.values())
    for connection in connections:
        for one, other in pairwise(member for part in connection.fastened if (member := member_of(group, part))):
            fastened.merge(one, other)
    for link in links:
        if (a := member_of(group, link.a)) and fastened.connected(a, member_of(group, link.b)):
            raise InputError(f"{link.b.path} cannot move on {link.a.path}: the two are fastened together")
    placed = dict.fromkeys(
        fastened[member] for link in links if (member := member_of(group, link.b)) and not member.motion
    )
    return [[member for member in group.children.values() if fastened[member] is leader] for leader in placed]


class _Mechanism:
    """Links that share bodies."""

    def __init__(self, design: "Design", group: "Group", links: list[Link], bodies: list[list[Node]]) -> None:
        self.design, self.group, self.links, self.bodies = design, group, links, bodies
        names = [link.joint for link in links if link.joint]
        names += [name for link in links for part in (link.a, link.b) for name in part.joints_to(group)]
        self.joints: list[Joint] = [design.joint(name) for name in dict.fromkeys(names)]
        self.names = tuple(joint.name for joint in self.joints)

    def place(self) -> list[str]:
        if not self.bodies:
            link = self.links[0]
            raise InputError(f"{link.b.path} has a motion of its own, so {link.a.path} cannot place it; leave that out")
        ties = [self._tie(link) for link in self.links]
        size = max(1.0, *(float(np.linalg.norm(end.point)) for tie in ties for end in (tie.a, tie.b)))
        rest, strides = tuple(joint.value for joint in self.joints), tuple(map(_stride, self.joints))
        try:
            self.linkage = Linkage(ties, len(self.bodies), rest, strides, size)
        except OpenLoopError as error:
            raise self._cannot_close(error) from None
        if loose := self.linkage.loose_bodies():
            raise InputError(
                f"nothing sets the position of {' and '.join(self._name(body) for body in loose)}: give a pivot or a "
                "slide a joint, or close the loop; a linkage must not rest at a dead centre"
            )
        self._positions: dict[Values, np.ndarray] = {}
        for values in self._extremes(rest):
            self._at(values)
        for number, body in enumerate(self.bodies):
            for member in body:
                self._drive(member, number, rest)
        names = ", ".join(map(self._name, range(len(self.bodies))))
        return [
            f"{names} fall into line near {self._pose(values)}, and may go on in either of two ways. The one without a "
            "kink is checked: change a length, or see that something carries them through"
            for values in self.linkage.change_points[:1]
        ]

    def _pose(self, values: Values) -> str:
        return ", ".join(f"{name}={value:.4g}" for name, value in zip(self.names, values, strict=True))

    def _extremes(self, rest: Values) -> list[Values]:
        """Reaching these takes the linkage through every joint's range."""
        mixes = product(*((joint.value, joint.min, joint.max) for joint in self.joints))
        poses = [{**self.design.rest, **dict(zip(self.names, mix, strict=True))} for mix in mixes]
        return [tuple(pose[name] for name in self.names) for pose in poses if self.design.allows(pose)]

    def _at(self, values: Values) -> np.ndarray:
        if values not in self._positions:
            try:
                self._positions[values] = self.linkage.positions(values)
            except OpenLoopError as error:
                raise self._cannot_close(error) from None
        return self._positions[values]

    def _drive(self, member: Node, body: int, rest: Values) -> None:
        drawn, own = member.at, member.motion
        names = tuple(dict.fromkeys([*self.names, *(own.joints if own else ())]))
        member.at = location_of(self._at(rest)[body]) * drawn
        back = member.at.inverse

        def place(*values: float) -> cq.Location:
            moved = back * location_of(self._at(values[: len(self.names)])[body]) * drawn
            return moved * own.at(dict(zip(names, values, strict=True))) if own else moved

        member.motion = Motion(names, place) if names else None

    def _tie(self, link: Link) -> Tie:
        driver = self.names.index(link.joint) if link.joint else None
        return Tie(self._end(link.a, link.on_a), self._end(link.b, link.on_b), np.array(link.axis), link.slides, driver)

    def _end(self, part: Instance, point: Vector) -> End:
        member, resting = member_of(self.group, part), matrix_of(part.seen_from(self.group, self.design.rest))
        body = next((number for number, members in enumerate(self.bodies) if member in members), None)
        return End(body, (resting @ (*point, 1))[:3], self._carried(part, np.linalg.inv(resting)))

    def _carried(self, part: Instance, back: np.ndarray) -> Callable[[Values], np.ndarray] | None:
        """How a part moves by the motions that it had before. They are kept here, as `place` replaces some."""
        if not part.joints_to(self.group):
            return None
        chain = [Node(node.name, node.at, node.motion) for node in part.lineage[len(self.group.lineage) :]]

        def carried(values: Values) -> np.ndarray:
            pose = dict(zip(self.names, values, strict=True))
            return np.linalg.multi_dot([*(matrix_of(node.local(pose)) for node in chain), back])

        return carried

    def _name(self, body: int) -> str:
        return next(link.b.path for link in self.links if member_of(self.group, link.b) in self.bodies[body])

    def _cannot_close(self, error: OpenLoopError) -> InputError:
        parts = dict.fromkeys(part.path for tie in error.ties for part in (self.links[tie].a, self.links[tie].b))
        pose = self._pose(error.values)
        return InputError(
            f"the loop of {', '.join(parts)} cannot close{f' at {pose}' if pose else ''}: it stays open by about "
            f"{figure(error.gap, 'mm')}. Check the lengths, the heights along the pins, and the joints' ranges"
        )


def _stride(joint: Joint) -> float:
    return STRIDE_DEGREES if joint.unit in ("deg", "°") else (joint.max - joint.min) / STRIDES_IN_A_RANGE or 1.0
