"""Digests of everything that a result depends on. Equal keys promise equal results."""

import hashlib
import json
import os
import platform
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from mechwright.machines import registry
from mechwright.model.parameters import input_files
from mechwright.recipe import Recipe
from mechwright.recipe.python_file import PythonRecipe
from mechwright.recipe.step_file import StepRecipe
from mechwright.runtime.cache import cached

PACKAGE = Path(__file__).resolve().parents[2]
# All that shapes a solid, a number or a file. The kernel goes by three names.
LIBRARIES = (
    *("cadquery", "cadquery-ocp", "cadquery-ocp-novtk", "ocp"),
    *("llvmlite", "manifold3d", "numba", "numpy", "pint", "pydantic", "scipy", "shapely", "trimesh"),
    *("ezdxf", "jinja2", "markupsafe", "matplotlib", "mechwright", "pillow", "reportlab"),
)
ABSENT = "absent"
CHUNK_BYTES = 1 << 16

File = Path | os.DirEntry[str]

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
    return digest([(name, _file_digest(file)) for name, file in _sources(PACKAGE)], versions())


def cacheable(recipe: Recipe) -> bool:
    """Whether the key covers all that the design is made from. A user's code may read any file, or the clock."""
    if type(recipe) is Recipe:
        return registry.target(recipe.kind).builder.startswith((".", "mechwright."))
    return type(recipe) is StepRecipe


def last_change(recipe: Recipe) -> str:
    """Differs once a source or an input file has been saved, even if it was then changed back."""
    return digest(_saves_of_code(), [_saved_at(file) for file in _inputs(recipe)])


def code_is_as_loaded() -> bool:
    """False once a source has been saved since this was first asked: the process may then run code that is gone."""
    now = _saves_of_code()
    return _first_seen.setdefault(PACKAGE, now) == now


@cached
def versions() -> dict[str, str]:
    return {name: _version(name) for name in LIBRARIES}


def digest(*ingredients: object) -> str:
    return hashlib.sha256(json.dumps(ingredients, default=repr).encode()).hexdigest()


def _inputs(recipe: Recipe) -> tuple[Path, ...]:
    """A design file is not among them: all that it says is in the recipe, so its comments are free to change."""
    return input_files(recipe.parameters) if type(recipe) is Recipe else recipe.inputs


def _sources(folder: File, prefix: str = "") -> Iterator[tuple[str, File]]:
    """Each file with its name in the package. Making a `Path` of each would take longer than reading it."""
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        if entry.name == "__pycache__" or entry.name.startswith("."):
            continue
        if entry.is_dir():
            yield from _sources(entry, f"{prefix}{entry.name}/")
        else:
            yield prefix + entry.name, entry


def _file_digest(file: File) -> str:
    found = hashlib.sha256()
    try:
        with open(file, "rb", buffering=0) as stream:  # noqa: PTH123
            while chunk := stream.read(CHUNK_BYTES):
                found.update(chunk)
    except OSError:
        return ABSENT
    return found.hexdigest()


def _saves_of_code() -> str:
    return digest([(name, _saved_at(file)) for name, file in _sources(PACKAGE)])


def _saved_at(file: File) -> tuple[int, int] | None:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ino


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return ABSENT
