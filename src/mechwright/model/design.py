"""A whole design: placed parts, joints, rules and calculations."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import cadquery as cq

from mechwright.errors import InputError, unknown
from mechwright.model import gathering
from mechwright.model.calculations import BoundCalculation, Calculation, run_calculations
from mechwright.model.connection import Connection
from mechwright.model.cycle import Cycle
from mechwright.model.linking import Link, place_linked, warn_of_change_points
from mechwright.model.motion import Joint, Pose, Sweep
from mechwright.model.node import Instance, Node
from mechwright.model.parameters import Parameters, given_twice
from mechwright.model.part import Part
from mechwright.model.profile import CNC, Profile
from mechwright.model.progress import Progress, silent
from mechwright.model.results import Worksheet
from mechwright.model.rules import Clearance, Engagement, Interlock, Selection
from mechwright.model.source import SourceRecord
from mechwright.model.steps import Step
from mechwright.model.tree import Chosen, Group, Statement
from mechwright.model.units import to_number
from mechwright.standards.spelling import matching


@dataclass(frozen=True, eq=False)
class Design:
    """What a builder returns. The methods that change something return a new design.

    It gathers the joints, connections, rules, calculations and steps that the groups of its tree own, after any that
    it is given here, and has the parts cut for their connections.
    A joint that no sweep names is swept alone over its whole range. `frame` is the part that holds the others
    up, by default the largest. `chosen` says what each "auto" parameter became, by its dotted key.
    `cycle` is what the viewer plays; without one, each joint moves in turn. `profile` is how it is to be made.
    `steps` is the order of assembly; if there is one, it names every placed part once.
    `adapted` says that its gaps were opened after it was built, by skimming faces.
    `source` describes the STEP file that it was read from, if it was.
    """

    name: str
    root: Group
    parameters: Parameters = field(default_factory=Parameters)
    joints: Sequence[Joint] = ()
    sweeps: Sequence[Sweep] = ()
    interlocks: Sequence[Interlock] = ()
    clearances: Sequence[Clearance] = ()
    engagements: Sequence[Engagement] = ()
    calculations: Sequence[Calculation] = ()
    frame: Instance | None = None
    chosen: Mapping[str, float | str] = field(default_factory=dict)
    settings: Pose = field(default_factory=dict)
    cycle: Cycle | None = None
    profile: Profile = CNC
    steps: Sequence[Step] = ()
    adapted: bool = False
    source: SourceRecord | None = None
    connections: Sequence[Connection] = ()
    gathered: frozenset[Statement] = field(default=frozenset(), repr=False)  # so that `replace` takes none again

    def __post_init__(self) -> None:
        if not isinstance(self.root, Group):
            raise InputError(f"the root of a Design is a Group of placed parts, not a {type(self.root).__name__}")
        for name, value in list(vars(self).items()):
            if isinstance(value, Iterator):  # it would be empty when read again, and its rules would go unchecked
                object.__setattr__(self, name, tuple(value))
        gathering.unify_parts(self.root)
        self._gather()
        if not self.instances:
            raise InputError(f"{self.name} has no parts")
        for name, count in Counter(joint.name for joint in self.joints).items():
            if count > 1:
                raise InputError(f"two joints are named '{name}'")
        movers = [node.motion for node in self.root.walk()] + [instance.flexure for instance in self.instances]
        for user in (*movers, *self.sweeps, *self.interlocks):
            for name in user.joints if user else ():
                self.joint(name)

    def _gather(self) -> None:
        if not (found := gathering.statements(self.root, but=self.gathered)):
            return
        top = self.root.lineage[0]
        assert isinstance(top, Group)
        gathering.machine_parts(top)

        def add(name: str, subjects: list[Any]) -> None:
            if subjects:
                object.__setattr__(self, name, gathering.extended(name, getattr(self, name), subjects))

        for name, kind in gathering.LISTS.items():
            add(name, [each.subject for _, each in found if isinstance(each.subject, kind) and kind is not Step])
        if warnings := place_linked(self, gathering.take(self.root, Link), self.connections):
            add("calculations", [BoundCalculation(warn_of_change_points, (warnings,))])
        steps = [(each.subject, group) for group, each in found if isinstance(each.subject, Step)]
        add("steps", [gathering.in_design_frame(step, group, self.root, self.rest) for step, group in steps])
        chosen = dict(each.subject for _, each in found if isinstance(each.subject, Chosen))
        object.__setattr__(self, "chosen", {**chosen, **self.chosen})
        object.__setattr__(self, "gathered", self.gathered.union(each for _, each in found))

    def up_to_date(self) -> "Design":
        """The design, with whatever was stated on its groups after it was made."""
        return replace(self) if gathering.statements(self.root, but=self.gathered) else self

    @cached_property
    def nodes(self) -> dict[str, Node]:
        """Every group and placed part by its path."""
        return {node.path: node for node in self.root.walk()}

    @cached_property
    def instances(self) -> list[Instance]:
        return self.root.instances()

    @cached_property
    def parts(self) -> dict[str, Part]:
        """Every distinct part by its name, in the order of first use."""
        return {instance.part.name: instance.part for instance in self.instances}

    @cached_property
    def quantities(self) -> Counter[str]:
        return Counter(instance.part.name for instance in self.instances)

    @property
    def rest(self) -> dict[str, float]:
        """Every joint at its default value."""
        return {joint.name: joint.value for joint in self.joints}

    @property
    def pose(self) -> dict[str, float]:
        """The pose that is shown and exported."""
        return {**self.rest, **self.settings}

    def part(self, name: str | Instance) -> Part:
        """A part as it is in this design, by its name or by a placing of it."""
        if isinstance(name, Instance):
            return self.instance(name).part
        if name not in self.parts:
            raise unknown("part", name, self.parts)
        return self.parts[name]

    def joint(self, name: str) -> Joint:
        for joint in self.joints:
            if joint.name == name:
                return joint
        raise unknown("joint", name, self.rest)

    def node(self, which: str | Node) -> Node:
        """The node at a path, or this design's twin of a node from the design that it was derived from."""
        path = which if isinstance(which, str) else which.path
        if path not in self.nodes:
            raise unknown("path", path, self.nodes)
        return self.nodes[path]

    def instance(self, which: str | Node) -> Instance:
        """As `node`, for a placed part."""
        if not isinstance(node := self.node(which), Instance):
            raise InputError(f"{node.path} is a group, not a part")
        return node

    def select(self, selection: str | Selection) -> list[Instance]:
        chosen = [selection] if isinstance(selection, str | Node) else selection
        return list(dict.fromkeys(instance for which in chosen for instance in self.node(which).instances()))

    def resolve(self, pose: Mapping[str, float | str]) -> dict[str, float]:
        """The design's pose with these joints changed. Refuses a pose that the machine cannot take.

        A joint may be in any spelling, and its value may have a unit.
        """
        found: dict[str, tuple[str, float]] = {}
        for typed, given in pose.items():
            joint = self.joint(matching(typed, self.rest) or typed)
            try:
                value = float(given) if isinstance(given, float) else to_number(given, joint.unit)
            except InputError as error:
                raise InputError(f"pose {joint.name}: {error}") from None
            if joint.name in found and found[joint.name][1] != value:
                raise given_twice(found[joint.name], (typed, value))
            joint.require(value)
            found[joint.name] = typed, value
        whole = {**self.pose, **{name: value for name, (_, value) in found.items()}}
        for interlock in self.interlocks:
            if not interlock.allows(*(whole[name] for name in interlock.joints)):
                values = ", ".join(f"{name}={whole[name]:g}" for name in interlock.joints)
                raise InputError(f"pose {values} is not possible: {interlock.rule}")
        return whole

    def allows(self, pose: Pose) -> bool:
        """Whether the interlocks let the machine take a pose, which gives every joint."""
        return all(lock.allows(*(pose[name] for name in lock.joints)) for lock in self.interlocks)

    def location(self, which: str | Node, /, **pose: float | str) -> cq.Location:
        """Where a part or a group stands in the design's frame."""
        whole, location = self.resolve(pose), cq.Location()
        for node in self.node(which).lineage:
            location = location * node.local(whole)
        return location

    def placed(self, which: str | Node, /, **pose: float | str) -> cq.Solid:
        """A placed part's solid in the design's frame."""
        instance = self.instance(which)
        return instance.solid(self.resolve(pose)).moved(self.location(instance, **pose))

    def assembly(self, /, **pose: float | str) -> cq.Assembly:
        """The named, coloured, nested assembly. Repeats share one solid.

        CadQuery lets no assembly have the name of one of its members, so such a group's name ends in "-assembly".
        """
        whole = self.resolve(pose)

        def convert(node: Node, name: str, taken: Collection[str] = ()) -> cq.Assembly:
            if isinstance(node, Instance):
                colour = cq.Color(*(byte / 255 for byte in bytes.fromhex(node.part.colour.removeprefix("#"))))
                return cq.Assembly(node.solid(whole), loc=node.local(whole), name=name, color=colour)
            assert isinstance(node, Group)
            while name in node.children or name in taken:
                name += "-assembly"
            assembly = cq.Assembly(loc=node.local(whole), name=name)
            for child in node.children.values():
                others = {*assembly.objects, *node.children} - {child.name} if isinstance(child, Group) else ()
                assembly.add(convert(child, child.name, others))
            return assembly

        return convert(self.root, self.name)

    def calculate(self, sheet: Worksheet | None = None, progress: Progress = silent) -> Worksheet:
        """Runs the calculations alone, without the checks of the geometry. One that cannot run is a failed check."""
        sheet = sheet or Worksheet()
        run_calculations(self.up_to_date(), sheet, progress)
        return sheet

    def posed(self, /, **pose: float | str) -> "Design":
        return replace(self, settings=self.resolve(pose))

    def with_solid(self, part_name: str, solid: cq.Shape) -> "Design":
        """The same design with one part's solid changed and nothing else: what a machinist's slip would give."""
        old = self.part(part_name)
        return self.with_parts({part_name: replace(old, solid=solid)})  # type: ignore[arg-type]

    def with_parts(self, parts: Mapping[str, Part]) -> "Design":
        """The same design with the parts of these names exchanged."""
        changed = replace(self, root=_copy_tree(self.root))
        for instance in changed.instances:
            instance.part = parts.get(instance.part.name, instance.part)
        return replace(changed)

    def with_offset(self, which: str | Node, offset: cq.Location) -> "Design":
        """The same design with one part or group displaced in its own frame."""
        changed = replace(self, root=_copy_tree(self.root))
        node = changed.node(which)
        node.at = node.at * offset
        return changed


def _copy_tree(group: Group) -> Group:
    twin = replace(group, children={}, statements=list(group.statements))
    for child in group.children.values():
        twin.adopt(_copy_tree(child) if isinstance(child, Group) else copy(child))
    return twin
