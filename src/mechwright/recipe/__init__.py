"""From a target, with overrides, to a recipe; and from that to a design. Reading a recipe needs no CAD kernel."""

import os
from collections.abc import Mapping
from typing import Any

from mechwright.errors import unknown
from mechwright.importers.step_text import is_step
from mechwright.machines import registry
from mechwright.model.parameters import dotted
from mechwright.model.paths import located
from mechwright.recipe.base import Recipe
from mechwright.recipe.common_keys import POSE
from mechwright.recipe.design_file import built_in_recipe, read_design_file
from mechwright.recipe.python_file import is_python_file, read_python_file
from mechwright.recipe.step_file import read_step_file

__all__ = ["POSE", "Recipe", "read_recipe"]


def read_recipe(target: str | os.PathLike[str], overrides: Mapping[str, Any]) -> Recipe:
    """`overrides` has the keys of a design file, nested or dotted, and wins over the file."""
    if isinstance(target, str) and target in registry.TARGETS:
        return built_in_recipe(target, target, dotted(overrides))
    path = located(target)
    if isinstance(target, str) and target in (path.stem, "") and not os.path.isfile(path):  # noqa: PTH113
        raise unknown("design", target, registry.TARGETS)
    if is_step(path):
        return read_step_file(path, overrides)
    if is_python_file(path):
        return read_python_file(path, overrides)
    return read_design_file(path, overrides)
