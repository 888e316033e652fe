"""Recipes for the built-in designs, by name or from a design file. A design file is data: it never runs code."""

import tomllib
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from mechwright.errors import InputError
from mechwright.exporters.names import require_design_name
from mechwright.machines import registry
from mechwright.model.parameters import changed, dotted
from mechwright.recipe.base import Recipe, take_pose_and_profile


def read_design_file(path: Path, overrides: Mapping[str, Any]) -> Recipe:
    values = _read_file(path)
    try:
        require_design_name(path.stem)
        if not isinstance(kind := values.pop("kind", None), str):
            raise InputError(f'it must start with kind = "NAME", where NAME is one of {", ".join(registry.TARGETS)}')
        return built_in_recipe(path.stem, kind, dotted(values) | dotted(overrides), path.absolute())
    except InputError as error:
        raise InputError(f"{path}{' with its overrides' if dotted(overrides) else ''}: {error}") from None


def built_in_recipe(name: str, kind: str, values: dict[str, Any], source: Path | None = None) -> Recipe:
    pose, profile = take_pose_and_profile(values)
    return Recipe(name, kind, changed(registry.target(kind).defaults(), values), pose, profile, source)


def _read_file(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except FileNotFoundError:
        near = get_close_matches(path.name, [other.name for other in path.parent.glob("*.toml")], n=1)
        hint = f"; did you mean '{path.with_name(near[0])}'?" if near else ""
        raise InputError(f"there is no design file {path}{hint}") from None
    except OSError as error:
        raise InputError(f"cannot read the design file {path}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        raise InputError(f"{path} is not UTF-8 text (byte {error.start})") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}") from None
