"""The same design at another size. Joints keep their values; what they move is scaled."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import cast

import cadquery as cq

from mechwright.model.design import Design
from mechwright.model.motion import Flexure, Motion
from mechwright.model.node import Instance, Node
from mechwright.model.part import Part, Process
from mechwright.model.placement import location_of, matrix_of
from mechwright.model.rules import Selection
from mechwright.model.tree import Group
from mechwright.runtime.cache import cached


def scaled(design: Design, factor: float, left_out: Collection[str] = ()) -> Design:
    """Without the parts named in `left_out` and the rules that only they are in, and with no calculation or connection.

    Nothing can be bought at another size, so every part is made.
    """

    def part(old: Part) -> Part:
        process = Process.MILLED if old.bought or old.sheet else old.process
        return Part(old.name, _resized(old.solid, factor), old.material, process, old.colour)

    def flexure(old: Flexure) -> Flexure:
        return Flexure(old.joints, old.state, lambda state: _resized(old.build(state), factor))

    # Repeats share one part, and parts that shared a flexure still do.
    parts = {name: part(old) for name, old in design.parts.items() if name not in left_out}
    flexures = {old: flexure(old) for old in {instance.flexure for instance in design.instances} if old}

    def twin(node: Node) -> Node:
        place = _stretched(node.at, factor)
        motion = Motion(node.motion.joints, _moving(node.motion, factor)) if node.motion else None
        if isinstance(node, Instance):
            bending = flexures[node.flexure] if node.flexure else None
            return Instance(node.name, place, motion, part=parts[node.part.name], flexure=bending)
        group = Group(node.name, place, motion)
        for child in node.children.values() if isinstance(node, Group) else ():
            if kept(child):
                group.adopt(twin(child))
        return group

    def kept(selection: Selection) -> list[Instance]:
        return [instance for instance in design.select(selection) if instance.part.name not in left_out]

    root = twin(design.root)
    assert isinstance(root, Group)
    nodes = {node.path: node for node in root.walk()}

    def twins(selection: Selection) -> list[Node]:
        return [nodes[instance.path] for instance in kept(selection)]

    clearances = [
        replace(rule, a=twins(rule.a), b=twins(rule.b), least_gap=factor * rule.least_gap)
        for rule in design.clearances
        if kept(rule.a) and kept(rule.b)
    ]
    engagements = [
        replace(
            rule,
            a=nodes[rule.a.path],
            b=twins(rule.b),
            greatest_gap=factor * rule.greatest_gap,
            nudges=tuple(_stretched(nudge, factor) for nudge in rule.nudges),
            advisory=rule.advisory or any(kept(side) != design.select(side) for side in (rule.a, rule.b)),
        )
        for rule in design.engagements
        if kept(rule.a) and kept(rule.b)
    ]
    return replace(
        design, root=root, clearances=clearances, engagements=engagements, calculations=(), steps=(), connections=()
    )


@cached(capacity=512)
def _resized(solid: cq.Solid, factor: float) -> cq.Solid:
    return cast(cq.Solid, solid.scale(factor))


def _moving(motion: Motion, factor: float) -> Callable[..., cq.Location]:
    return lambda *values: _stretched(motion.place(*values), factor)


def _stretched(location: cq.Location, factor: float) -> cq.Location:
    matrix = matrix_of(location)
    matrix[:3, 3] *= factor
    return location_of(matrix)
