"""A sweep's input files, packed for a computer that does not share the disk."""

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from mechwright.model.parameters import changed
from mechwright.recipe import Recipe
from mechwright.recipe.python_file import PythonRecipe
from mechwright.sweep.plan import Variant


def place_of(path: Path) -> str:
    """Where a file lies below the folder of unpacked files. Files keep their places relative to each other."""
    anchor, *steps = Path(os.path.abspath(path)).parts  # noqa: PTH100
    return "/".join([*filter(None, re.split(r"\W", anchor)), *steps])


@dataclass(frozen=True)
class PackedFiles:
    """Each file's content by its place, and the place of the current folder."""

    files: Mapping[str, bytes]
    current_folder: str

    @classmethod
    def of(cls, variants: Iterable[Variant]) -> Self:
        files = {}
        for path in {path for variant in variants for path in variant.inputs}:
            with suppress(OSError):  # the builder says so, if it needs the file
                files[place_of(path)] = path.read_bytes()
        return cls(files, place_of(Path.cwd()))

    def unpack(self, root: Path) -> None:
        (root / self.current_folder).mkdir(parents=True, exist_ok=True)
        for place, content in self.files.items():
            (root / place).parent.mkdir(parents=True, exist_ok=True)
            (root / place).write_bytes(content)


@dataclass(frozen=True)
class PackedRecipe:
    """A recipe with the places of its source and of each parameter's file."""

    recipe: Recipe
    source: str | None
    files: Mapping[str, str]

    @classmethod
    def of(cls, variant: Variant) -> Self:
        assert variant.recipe
        source = variant.recipe.source
        files = {key: place_of(path) for key, path in variant.files.items()}
        return cls(replace(variant.recipe, source=None), place_of(source) if source else None, files)

    def under(self, root: Path) -> Recipe:
        """The recipe that reads the files which were unpacked there."""
        recipe = replace(self.recipe, source=root / self.source if self.source else None)
        files = {key: str(root / place) for key, place in self.files.items()}
        if isinstance(recipe, PythonRecipe):
            return replace(recipe, overrides=recipe.overrides | files)
        return replace(recipe, parameters=changed(recipe.parameters, files)) if files else recipe
