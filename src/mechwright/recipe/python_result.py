"""Vets what a Python design returns, so that a slip is named at once and not met deep in the checker."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import Any

import cadquery as cq

from mechwright.errors import InputError
from mechwright.model.design import Design
from mechwright.model.gathering import LISTS
from mechwright.model.motion import Flexure, Motion
from mechwright.model.node import Instance, Node
from mechwright.model.parameters import Parameters
from mechwright.model.part import Part
from mechwright.model.rules import Clearance, Engagement
from mechwright.recipe.python_errors import guarded, kind_of, located
from mechwright.runtime.limits import JOINT_POSES


def accepted(result: object, path: Path) -> Design:
    """The design, with the functions that it holds made to name their file and line when they fail."""
    with located(path):
        design = _vetted(result)
        return _with_guards(design, path)


def _vetted(result: object) -> Design:
    if result is None:
        raise InputError("design() returns nothing; end it with return mw.Design(name, group)")
    if not isinstance(result, Design):
        raise InputError(
            f"design() returns {kind_of(result)}, not a Design; "
            "make each solid a Part, add the parts to a Group, and return mw.Design(name, group)"
        )
    if result.root.parent:
        raise InputError(f"the root of the Design is '{result.root.path}', which lies in another group")
    if not isinstance(result.parameters, Parameters):
        raise InputError(f"parameters of a Design is {kind_of(result.parameters)}; give it Parameters, or leave it out")
    lists: dict[str, Any] = {name: _listed(result, name) for name in LISTS}
    design = replace(result, **lists)  # which also sees the parts that were added after the Design was made
    swept = {name for sweep in design.sweeps for name in sweep.joints}
    for each in design.joints:
        if each.name not in swept and not each.stops and (steps := (each.max - each.min) / each.step) > JOINT_POSES:
            raise InputError(
                f"joint {each.name} has {steps:,.0f} steps, and the limit is {JOINT_POSES:,}; raise its step"
            )
    rules: list[Clearance | Engagement] = [*design.clearances, *design.engagements]
    for rule in rules:
        subject = f"the {type(rule).__name__.lower()} '{rule.name}'"
        for side in (rule.a, rule.b):
            _require_placed(design, side, subject)
        if isinstance(rule, Engagement) and not isinstance(rule.a, Node):
            raise InputError(f"{subject}: its first side is one placed part or one group")
        for joint in rule.over.joints if rule.over else ():
            design.joint(joint)
    for step in design.steps:
        _require_placed(design, step.parts, f"the step '{step.text}'")
    if design.frame is not None:
        _require_placed(design, design.frame, "the frame")
        if not isinstance(design.frame, Instance):
            raise InputError("the frame is one placed part")
    return design


def _listed(design: Design, name: str) -> tuple[Any, ...]:
    members, kind = getattr(design, name), None if name == "calculations" else LISTS[name]
    if not isinstance(members, Iterable):
        raise InputError(f"{name} of a Design is a list; write {name}=[...]")
    members = tuple(members)
    for member in members:
        if not (isinstance(member, kind) if kind else callable(member)):
            wanted = kind.__name__ if kind else "function(design, sheet)"
            raise InputError(f"{name} of a Design holds {kind_of(member)}, where each must be of type {wanted}")
    return members


def _require_placed(design: Design, selection: object, subject: str) -> None:
    for node in selection if isinstance(selection, list | tuple) else [selection]:
        if not isinstance(node, Node):
            given = f"the Part '{node.name}'" if isinstance(node, Part) else kind_of(node)
            raise InputError(f"{subject} is given {given}; it takes what Group.add() or Group.group() returns")
        if node.path not in design.nodes:
            raise InputError(f"{subject} is given '{node.path}', which is not in the design's tree")


def _with_guards(design: Design, path: Path) -> Design:
    def motion(old: Motion) -> Motion:
        return Motion(old.joints, guarded(_giving(cq.Location, "a Motion", old.place), path))

    def flexure(old: Flexure) -> Flexure:
        return Flexure(old.joints, guarded(old.state, path), guarded(_giving(cq.Shape, "a Flexure", old.build), path))

    design = design.with_parts({})  # a copy of the tree: the caller may have kept its own
    motions = {old: motion(old) for old in {node.motion for node in design.root.walk()} if old}
    flexures = {old: flexure(old) for old in {instance.flexure for instance in design.instances} if old}
    for node in design.root.walk():
        node.motion = motions[node.motion] if node.motion else None
        if isinstance(node, Instance) and node.flexure:
            node.flexure = flexures[node.flexure]
    return replace(
        design,
        calculations=[guarded(calculation, path) for calculation in design.calculations],
        interlocks=[replace(each, allows=guarded(each.allows, path)) for each in design.interlocks],
        cycle=design.cycle and replace(design.cycle, pose=guarded(design.cycle.pose, path)),
    )


def _giving(kind: type, what: str, function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def call(*arguments: Any) -> Any:
        if not isinstance(value := function(*arguments), kind):
            raise InputError(f"the function of {what} returns {kind_of(value)}, not a cq.{kind.__name__}")
        return value

    return call
