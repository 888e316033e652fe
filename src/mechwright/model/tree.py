"""The tree of placed parts."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import cadquery as cq

from mechwright.errors import InputError
from mechwright.model.motion import Flexure, Motion, Pose
from mechwright.model.part import Part


@dataclass(eq=False)
class Node:
    """A place in the tree. It stands at `at * motion` in its parent's frame."""

    name: str
    at: cq.Location = field(default_factory=cq.Location, repr=False)
    motion: Motion | None = field(default=None, repr=False)
    parent: "Group | None" = field(default=None, repr=False)

    def __post_init__(self) -> None:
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
        return self.at * self.motion.at(pose) if self.motion else self.at

    def walk(self) -> Iterator["Node"]:
        yield self

    def instances(self) -> list["Instance"]:
        return [node for node in self.walk() if isinstance(node, Instance)]


@dataclass(eq=False, kw_only=True)
class Instance(Node):
    """One placed part."""

    part: Part = field(repr=False)
    flexure: Flexure | None = field(default=None, repr=False)

    def solid(self, pose: Pose) -> cq.Solid:
        """Its shape at the pose, in its own frame."""
        return self.flexure.at(pose) if self.flexure else self.part.solid


@dataclass(eq=False)
class Group(Node):
    """A sub-assembly. What is added to it moves with it."""

    children: dict[str, Node] = field(default_factory=dict, repr=False)

    def add(
        self,
        part: Part,
        at: cq.Location | None = None,
        *,
        name: str = "",
        motion: Motion | None = None,
        flexure: Flexure | None = None,
    ) -> Instance:
        """Places a part. Without a `name` it takes the part's, and repeats in this group get `.2`, `.3`, ..."""
        if not isinstance(part, Part):
            raise InputError(f"{self.path}: add() takes a Part(name, solid, material), not a {type(part).__name__}")
        if not name:
            name, repeat = part.name, 1
            while name in self.children:
                repeat += 1
                name = f"{part.name}.{repeat}"
        instance = Instance(name, at or cq.Location(), motion, part=part, flexure=flexure)
        self.adopt(instance)
        return instance

    def group(self, name: str, at: cq.Location | None = None, *, motion: Motion | None = None) -> "Group":
        group = Group(name, at or cq.Location(), motion)
        self.adopt(group)
        return group

    def adopt(self, node: Node) -> None:
        if node.name in self.children or "/" in node.name:
            raise InputError(f"{self.path}: the name '{node.name}' is used twice or holds a slash")
        node.parent = self
        self.children[node.name] = node

    def walk(self) -> Iterator[Node]:
        yield self
        for child in self.children.values():
            yield from child.walk()
