"""A group: placed parts, and all that is stated about them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from math import inf
from typing import TYPE_CHECKING, Any, Concatenate, NamedTuple, ParamSpec, TypeVar

import cadquery as cq

from mechwright.errors import InputError, unknown
from mechwright.model.calculations import BoundCalculation
from mechwright.model.connection import Connection, Fixed, as_direction
from mechwright.model.motion import Axis, Flexure, Joint, Motion, Pose, Sweep
from mechwright.model.node import Instance, Node
from mechwright.model.part import Part
from mechwright.model.placement import Vector
from mechwright.model.profile import Profile
from mechwright.model.results import Worksheet
from mechwright.model.rules import Clearance, Engagement, Interlock, Selection
from mechwright.model.steps import Step

if TYPE_CHECKING:
    from mechwright.model.design import Design

Arguments = ParamSpec("Arguments")
Joined = TypeVar("Joined", bound=Connection)
Stated = TypeVar("Stated")

_ORDER = count()


class Chosen(NamedTuple):
    """What an "auto" parameter became."""

    key: str
    value: float | str


@dataclass(frozen=True, eq=False)
class Statement:
    """One thing that a group owns. `order` counts through all groups, so that a design lists things as written."""

    subject: Any
    order: int = field(default_factory=_ORDER.__next__)


@dataclass(eq=False)
class Group(Node):
    """A sub-assembly. What is added to it moves with it.

    It owns the joints, connections, rules, calculations and steps that are stated on it, and a `Design` gathers them
    from the whole tree. Give the root a `profile`, and its connections allow for a printer in their holes.
    """

    children: dict[str, Node] = field(default_factory=dict, repr=False)
    profile: Profile | None = field(default=None, repr=False, kw_only=True)
    statements: list[Statement] = field(default_factory=list, repr=False, kw_only=True)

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
        """Starts a sub-assembly in this one."""
        group = Group(name, at or cq.Location(), motion)
        self.adopt(group)
        return group

    def adopt(self, node: Node) -> None:
        """Takes in a group that was built by itself, with all that it owns."""
        if not isinstance(node, Node):
            raise InputError(f"{self.path}: adopt() takes a Group, not a {type(node).__name__}")
        if node.name in self.children or "/" in node.name:
            raise InputError(f"{self.path}: the name '{node.name}' is used twice or holds a slash")
        node.parent = self
        self.children[node.name] = node

    def walk(self) -> Iterator[Node]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def find(self, name: str) -> Instance:
        """The one placed part in this group, at any depth, that has this name or whose path ends in it."""
        found = [each for each in self.instances() if f"/{each.path}".endswith(f"/{name}")]
        if not found:
            raise unknown(f"part of {self.path}", name, (each.name for each in self.instances()))
        if len(found) > 1:
            raise InputError(f"{self.path} holds more than one '{name}': {', '.join(each.path for each in found)}")
        return found[0]

    def find_all(self, part_name: str) -> list[Instance]:
        """Every placing of the part of this name in this group, at any depth. There must be one."""
        if found := [each for each in self.instances() if each.part.name == part_name]:
            return found
        raise unknown(f"part of {self.path}", part_name, (each.part.name for each in self.instances()))

    def state(self, *subjects: Joint | Sweep | Interlock | Clearance | Engagement | Step) -> None:
        """Takes joints, sweeps, rules and steps that were made beforehand."""
        for subject in subjects:
            if not isinstance(subject, Joint | Sweep | Interlock | Clearance | Engagement | Step):
                raise InputError(
                    f"{self.path}: state() takes joints, sweeps, rules and steps, not a {type(subject).__name__}"
                )
            self.own(subject)

    def own(self, subject: Stated) -> Stated:
        """Keeps anything that a design gathers. The other methods, and connections, end here."""
        if isinstance(subject, Clearance | Engagement):
            _require_placed(subject.name, subject.a, subject.b)
            if not isinstance(subject.over, Sweep | None):
                raise InputError(f"'{subject.name}': `over` takes a Sweep, not {subject.over!r}")
        if isinstance(subject, Step):
            _require_placed(subject.text, subject.parts)
        self.statements.append(Statement(subject))
        return subject

    def joint(
        self, name: str, min: float, max: float, value: float, unit: str, step: float = inf, stops: Iterable[float] = ()
    ) -> Joint:
        """States a `Joint`. Groups that share one may each state it, in the same words."""
        return self.own(Joint(name, min, max, value, unit, step, tuple(stops)))

    def sweep(self, name: str, *axes: Axis) -> Sweep:
        """States a `Sweep`: every mix of one entry from each axis is checked."""
        return self.own(Sweep(name, axes))

    def interlock(self, joints: Sequence[str], allows: Callable[..., bool], rule: str) -> Interlock:
        """States an `Interlock`."""
        return self.own(Interlock(tuple(joints), allows, rule))

    def clearance(
        self, name: str, a: Selection, b: Selection, least_gap: float, remedy: str = "", over: Sweep | None = None
    ) -> Clearance:
        """States a `Clearance`."""
        return self.own(Clearance(name, a, b, least_gap, remedy, over))

    def engagement(
        self,
        name: str,
        a: Node,
        b: Selection,
        greatest_gap: float,
        nudges: Iterable[cq.Location] | cq.Location = (),
        remedy: str = "",
        over: Sweep | None = None,
        advisory: bool = False,
    ) -> Engagement:
        """States an `Engagement`, for what no connection describes."""
        moves = (nudges,) if isinstance(nudges, cq.Location) else tuple(nudges)
        return self.own(Engagement(name, a, b, greatest_gap, moves, remedy, over, advisory))

    def step(
        self,
        text: str,
        parts: Selection,
        direction: Vector,
        pose: Pose | None = None,
        lead: float = 0.0,
        twist: float = 0.0,
    ) -> Step:
        """States the next `Step` of assembly. Here `direction` is in this group's frame."""
        return self.own(
            Step(text, parts, as_direction(direction, f"the direction of the step '{text}'"), pose or {}, lead, twist)
        )

    def chose(self, key: str, value: float | str) -> None:
        """Says what the "auto" parameter with this dotted key became."""
        self.own(Chosen(key, value))

    def calculation(
        self,
        function: Callable[Concatenate["Design", Worksheet, Arguments], object],
        /,
        *arguments: Arguments.args,
        **named: Arguments.kwargs,
    ) -> None:
        """Has the checker call `function(design, sheet, *arguments, **named)`.

        Placed parts, groups and parts among the arguments, also inside lists and dataclasses, arrive as they are in
        the design that is checked. It may read any result with `sheet.results[id]`, whoever works that out and when.
        """
        self.own(BoundCalculation(function, arguments, named))

    def review(
        self,
        function: Callable[Concatenate["Design", Worksheet, Arguments], object],
        /,
        *arguments: Arguments.args,
        **named: Arguments.kwargs,
    ) -> None:
        """As `calculation`, for one that sums up the others: it runs when all their checks are on the sheet."""
        self.own(BoundCalculation(function, arguments, named, reviews=True))

    def connect(self, connection: Joined) -> Joined:
        """Joins parts: cuts their holes and seats, places the hardware in this group, and states the rules.

        Points and directions are in this group's frame. What cannot be made is refused with an `InputError`.
        The parts are cut when the `Design` is made, and every repeat of a part is cut alike.
        """
        if not isinstance(connection, Connection):
            raise InputError(
                f"{self.path}: connect() takes a connection, such as Bolted(...), not a {type(connection).__name__}"
            )
        connection.join_in(self)
        return self.own(connection)

    def fix(self, a: Instance, b: Instance) -> Fixed:
        """Says that two touching parts are held together, by glue or by means that are not drawn."""
        return self.connect(Fixed(a, b))

    def rate(self, connection: Connection, id: str, **load: Any) -> None:
        """Has the checker rate a connection for a load, under check ids that start with `id`.

        The load is either that of `Load`, such as `shear=500, torque=2000`, or vectors in the frame of the group that
        made the connection: `force=(0, 0, -500), at=(200, 0, 0)`, and `moment=`.
        """
        if not isinstance(connection, Connection):
            raise InputError(f"{self.path}: rate() takes what connect() returns, not a {type(connection).__name__}")
        self.own(connection.rating(id, **load))


def _require_placed(name: str, *selections: object) -> None:
    for selection in selections:
        for node in selection if isinstance(selection, Sequence) and not isinstance(selection, str) else [selection]:
            if not isinstance(node, Node | str):
                given = f"the Part '{node.name}'" if isinstance(node, Part) else f"a {type(node).__name__}"
                raise InputError(f"'{name}' is given {given}; it takes what Group.add() or Group.group() returns")
