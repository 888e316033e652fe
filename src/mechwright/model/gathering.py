"""Collects what the groups of a tree own, for a design."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from operator import attrgetter
from typing import Any

from mechwright.errors import InputError
from mechwright.model.calculations import BoundCalculation
from mechwright.model.connection import Connection, Machining
from mechwright.model.motion import Joint, Pose, Sweep
from mechwright.model.node import Node
from mechwright.model.part import Part
from mechwright.model.placement import matrix_of
from mechwright.model.rules import Clearance, Engagement, Interlock
from mechwright.model.steps import Step
from mechwright.model.tree import Group, Statement

LISTS: dict[str, type] = {
    "joints": Joint,
    "sweeps": Sweep,
    "interlocks": Interlock,
    "clearances": Clearance,
    "engagements": Engagement,
    "calculations": BoundCalculation,
    "connections": Connection,
    "steps": Step,
}
"""The fields of a design that are gathered, and what each holds."""


def statements(root: Node, but: Collection[Statement] = ()) -> list[tuple[Group, Statement]]:
    """Each with the group that owns it, in the order that they were made."""
    owned = [(group, each) for group in root.walk() if isinstance(group, Group) for each in group.statements]
    return sorted((both for both in owned if both[1] not in but), key=lambda both: both[1].order)


def unify_parts(root: Group) -> None:
    """Makes all placings of one name share one `Part`. Equal twins arise when a cached part is built again."""
    first: dict[str, Part] = {}
    for instance in root.instances():
        kept = first.setdefault(instance.part.name, instance.part)
        if not kept.same_as(instance.part):
            raise InputError(f"two different parts are named '{kept.name}'")
        instance.part = kept


def machine_parts(root: Group) -> None:
    """Does the work that connections have ordered on the tree's parts, once, and on every repeat alike."""
    orders: dict[str, list[Machining]] = defaultdict(list)
    for order in take(root, Machining):
        orders[order.target.part.name].append(order)
    finished = {}
    for first, *others in orders.values():
        features = dict.fromkeys(feature for order in (first, *others) for feature in order.features)
        finished[first.target.part] = first.finish(first.target.part, tuple(features))
    for instance in root.instances() if finished else ():
        instance.part = finished.get(instance.part, instance.part)


def in_design_frame(step: Step, group: Group, root: Group, rest: Pose) -> Step:
    """The step with its direction turned from its group's frame to the design's."""
    pose = {**rest, **step.pose}
    x, y, z = matrix_of(root.local(pose) * group.seen_from(root, pose))[:3, :3] @ step.direction
    return step if (x, y, z) == tuple(step.direction) else replace(step, direction=(float(x), float(y), float(z)))


def extended(name: str, given: Any, found: list[Any]) -> tuple[Any, ...]:
    """A design's own list, followed by what the tree adds to it."""
    if not isinstance(given, Collection):
        raise InputError(f"{name} of a Design is a list; write {name}=[...]")
    known = set(given) if all(isinstance(each, LISTS[name]) for each in given) else list(given)
    return (*given, *(each for each in dict.fromkeys(found) if each not in known))


def take(root: Group, kind: type) -> list[Any]:
    """Removes the statements of one kind from the tree, and returns what they state."""
    taken = []
    for group in root.walk():
        if isinstance(group, Group) and (own := [each for each in group.statements if isinstance(each.subject, kind)]):
            group.statements = [each for each in group.statements if not isinstance(each.subject, kind)]
            taken += own
    return [each.subject for each in sorted(taken, key=attrgetter("order"))]
