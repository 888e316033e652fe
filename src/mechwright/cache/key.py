"""Digests of everything that a result depends on. Equal keys promise equal results."""

import hashlib
import json
import os
import platform
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

from mechwright.machines import registry
from mechwright.model.parameters import input_files
from mechwright.recipe import Recipe
from mechwright.recipe.python_file import PythonRecipe
from mechwright.recipe.step_file import StepRecipe

PACKAGE = Path(__file__).resolve().parents[1]
# All that shapes a solid, a number or a file. The kernel goes by three names.
LIBRARIES = (
    *("cadquery", "cadquery-ocp", "cadquery-ocp-novtk", "ocp"),
    *("llvmlite", "manifold3d", "numba", "numpy", "pint", "pydantic", "scipy", "shapely", "trimesh"),
    *("ezdxf", "jinja2", "markupsafe", "matplotlib", "mechwright", "pillow", "reportlab"),
)
ABSENT = "absent"

_first_seen: dict[Path, str] = {}


def recipe_key(recipe: Recipe) -> str:
    """Of the design's name, parameters, pose, profile and input files, the code, and the kind of computer.

    Of a Python design it covers the file and the modules beside it, but not what those read: see `cacheable`.
    """
    return digest(
        code_key(),
        [sys.implementation.cache_tag, sys.platform, platform.machine()],
        [recipe.name, recipe.kind, recipe.parameters.model_dump(mode="json")],
        [dict(recipe.pose), recipe.profile.model_dump(mode="json")],
        recipe.overrides if isinstance(recipe, PythonRecipe) else None,
        [(str(file), _file_digest(file)) for file in _inputs(recipe)],
    )


def code_key() -> str:
    """Of the package's sources and data, and the libraries' versions. It is the same wherever they are installed."""
    return digest([(file.relative_to(PACKAGE).as_posix(), _file_digest(file)) for file in _sources()], versions())


def cacheable(recipe: Recipe) -> bool:
    """Whether the key covers all that the design is made from. A user's code may read any file, or the clock."""
    if type(recipe) is Recipe:
        return registry.target(recipe.kind).builder.startswith((".", "mechwright."))
    return type(recipe) is StepRecipe


def last_change(recipe: Recipe) -> str:
    """Differs once a source or an input file has been saved, even if it was then changed back."""
    return _saves([*_sources(), *_inputs(recipe)])


def code_is_as_loaded() -> bool:
    """False once a source has been saved since this was first asked: the process may then run code that is gone."""
    now = _saves(_sources())
    return _first_seen.setdefault(PACKAGE, now) == now


@cache
def versions() -> dict[str, str]:
    return {name: _version(name) for name in LIBRARIES}


def digest(*ingredients: object) -> str:
    return hashlib.sha256(json.dumps(ingredients, default=repr).encode()).hexdigest()


def _inputs(recipe: Recipe) -> tuple[Path, ...]:
    """A design file is not among them: all that it says is in the recipe, so its comments are free to change."""
    return input_files(recipe.parameters) if type(recipe) is Recipe else recipe.inputs


def _sources() -> Iterator[Path]:
    for parent, folders, names in os.walk(PACKAGE):
        folders[:] = sorted(name for name in folders if name != "__pycache__" and not name.startswith("."))
        yield from (Path(parent, name) for name in sorted(names) if not name.startswith("."))


def _file_digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ABSENT


def _saves(files: Iterable[Path]) -> str:
    return digest([(str(file), _saved_at(file)) for file in files])


def _saved_at(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ino


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return ABSENT
