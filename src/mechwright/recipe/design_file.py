"""Recipes for the built-in designs, by name or from a design file. A design file is data: it never runs code."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mechwright.errors import InputError
from mechwright.exporters.names import require_design_name
from mechwright.machines import registry
from mechwright.model.parameters import changed, dotted, spelled
from mechwright.recipe.base import Recipe, take_pose_and_profile
from mechwright.recipe.common_keys import KIND, POSE, respelled
from mechwright.recipe.toml_text import read_toml
from mechwright.standards.spelling import folded, listed


def read_design_file(path: Path, overrides: Mapping[str, Any]) -> Recipe:
    values = read_toml(path)
    try:
        require_design_name(path.stem)
        values = respelled(dotted(values), KIND)
        if not isinstance(kind := values.pop(KIND, None), str):
            raise InputError(f'it must start with kind = "NAME", where NAME is one of {", ".join(registry.TARGETS)}')
        kind = listed("design", kind, registry.TARGETS)
        return built_in_recipe(path.stem, kind, _merged(kind, values, path.parent, overrides), path.absolute())
    except InputError as error:
        raise InputError(f"{path}{' with its overrides' if dotted(overrides) else ''}: {error}") from None


def built_in_recipe(name: str, kind: str, values: dict[str, Any], source: Path | None = None) -> Recipe:
    pose, profile = take_pose_and_profile(values)
    return Recipe(name, kind, changed(registry.target(kind).defaults(), values), pose, profile, source)


def _merged(kind: str, values: dict[str, Any], folder: Path, overrides: Mapping[str, Any]) -> dict[str, Any]:
    """An override wins however either spells its key. Its paths start from the current folder, not the file's."""
    defaults = registry.target(kind).defaults()
    winners = spelled(defaults, respelled(dotted(overrides)))
    joints = {folded(key) for key in winners if key.startswith(f"{POSE}.")}
    values = {key: value for key, value in values.items() if folded(key) not in joints}
    return spelled(defaults, values, folder, but=winners) | winners
