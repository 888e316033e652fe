"""The keys that any target takes beside its own parameters: the pose and the profile."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from mechwright.errors import InputError
from mechwright.model.parameters import given_twice
from mechwright.model.profile import TABLE, Profile, file_key
from mechwright.model.units import number_or_quantity
from mechwright.standards.spelling import matching

if TYPE_CHECKING:
    from mechwright.model.design import Design

KIND = "kind"
POSE = "pose"


def respelled(values: Mapping[str, Any], *more: str) -> dict[str, Any]:
    """Dotted keys, with those of the pose and the profile, and `more`, in their own spelling."""
    known = [*more, POSE, TABLE, *map(file_key, Profile.model_fields)]
    found: dict[str, tuple[str, Any]] = {}
    for typed, value in values.items():
        head, dot, rest = typed.partition(".")
        key = matching(typed, known) or (matching(head, (POSE, TABLE)) or head) + dot + rest
        if key in found and found[key][1] != value:
            raise given_twice(found[key], (typed, value))
        found[key] = typed, value
    return {key: value for key, (_, value) in found.items()}


def take_pose(values: dict[str, Any]) -> dict[str, float | str]:
    """Removes the joints from the dotted keys. A value with a unit stays text until the joint's unit is known."""
    if values.pop(POSE, {}) != {}:
        raise InputError(f"{POSE} is a table of joints and their values")
    pose = {}
    for key in [key for key in values if key.startswith(f"{POSE}.")]:
        joint = key.removeprefix(f"{POSE}.")
        try:
            pose[joint] = number_or_quantity(values.pop(key))
        except InputError as error:
            raise InputError(f"{POSE} {joint}: {error}") from None
    return pose


def posed(design: "Design", pose: Mapping[str, float | str]) -> "Design":
    """The design in a pose whose joints are in any spelling, and whose values may have units."""
    return design.posed(**pose) if pose else design
