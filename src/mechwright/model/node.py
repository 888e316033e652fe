"""A place in the tree, and a placed part."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import cadquery as cq

from mechwright.errors import InputError
from mechwright.model.motion import Flexure, Motion, Pose
from mechwright.model.part import Part

if TYPE_CHECKING:
    from mechwright.model.tree import Group


@dataclass(eq=False)
class Node:
    """A place in the tree. It stands at `at * motion` in its parent's frame."""

    name: str
    at: cq.Location = field(default_factory=cq.Location, repr=False)
    motion: Motion | None = field(default=None, repr=False)
    parent: "Group | None" = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if not (isinstance(self.name, str) and self.name):
            raise InputError(f"a group or a placed part needs a name, not {self.name!r}")
        if not isinstance(self.at, cq.Location):
            raise InputError(f"{self.name}: its place must be a location, such as at(x, y, z), not {self.at!r}")
        if not isinstance(self.motion, Motion | None):
            raise InputError(f"{self.name}: its motion must be turn(joint), slide(joint, direction) or a Motion")

    @property
    def lineage(self) -> tuple["Node", ...]:
        """From the root down to this node."""
        return (*self.parent.lineage, self) if self.parent else (self,)

    @property
    def path(self) -> str:
        """The names below the root, joined by slashes."""
        return "/".join(node.name for node in self.lineage[1:]) or self.name

    def local(self, pose: Pose) -> cq.Location:
        """Where it stands in its parent's frame."""
        return self.at * self.motion.at(pose) if self.motion else self.at

    def seen_from(self, other: "Node", pose: Pose) -> cq.Location:
        """Where it stands in the frame of another node. The pose needs only the joints between the two."""
        mine, theirs = self._apart_from(other)
        location = cq.Location()
        for node in reversed(theirs):
            location = location * node.local(pose).inverse
        for node in mine:
            location = location * node.local(pose)
        return location

    def joints_to(self, other: "Node") -> tuple[str, ...]:
        """The joints that may move it against another node."""
        mine, theirs = self._apart_from(other)
        return tuple(dict.fromkeys(name for node in (*mine, *theirs) if node.motion for name in node.motion.joints))

    def _apart_from(self, other: "Node") -> tuple[tuple["Node", ...], tuple["Node", ...]]:
        """The two lineages below the last group that they share."""
        mine, theirs = self.lineage, other.lineage
        shared = sum(a is b for a, b in zip(mine, theirs, strict=False))
        if not shared:
            raise InputError(f"{self.path} and {other.path} are not in one tree")
        return mine[shared:], theirs[shared:]

    def walk(self) -> Iterator["Node"]:
        """This node, and all that lie in it."""
        yield self

    def instances(self) -> list["Instance"]:
        """The placed parts that it is or holds."""
        return [node for node in self.walk() if isinstance(node, Instance)]


@dataclass(eq=False, kw_only=True)
class Instance(Node):
    """One placed part."""

    part: Part = field(repr=False)
    flexure: Flexure | None = field(default=None, repr=False)

    def solid(self, pose: Pose) -> cq.Solid:
        """Its shape at the pose, in its own frame."""
        return self.flexure.at(pose) if self.flexure else self.part.solid
