"""From a target and what to vary, to the recipe of every variant. Nothing is built."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from mechwright.errors import InputError, unknown
from mechwright.jobs.workers.pool import Workers
from mechwright.jobs.workers.protocol import Job, Link
from mechwright.model.parameters import NO_FILE, Parameters, changed, settings, spelled, tables
from mechwright.model.profile import CNC, profile_settings
from mechwright.recipe import POSE, Recipe, read_recipe
from mechwright.recipe.common_keys import respelled
from mechwright.recipe.python_file import PythonRecipe
from mechwright.runtime.limits import SWEEP_VARIANTS
from mechwright.standards.spelling import folded, matching
from mechwright.sweep.axes import Axis, read_axis
from mechwright.sweep.inputs import named_files


@dataclass(frozen=True)
class Variant:
    """One combination, with a value for each axis. Values that do not go together give a `refusal` and no recipe.

    `files` are the parameters that name a file, and `inputs` all files that building it is known to read.
    """

    values: tuple[str, ...]
    recipe: Recipe | None = None
    refusal: str = ""
    files: Mapping[str, Path] = field(default_factory=dict)
    inputs: tuple[Path, ...] = ()


@dataclass(frozen=True)
class Plan:
    """The last axis changes fastest. `runs_code` is set for a Python design, whose inputs cannot all be known."""

    name: str
    axes: tuple[Axis, ...]
    variants: tuple[Variant, ...]
    runs_code: bool

    def overrides(self, variant: Variant) -> dict[str, str]:
        return {axis.key: value for axis, value in zip(self.axes, variant.values, strict=True)}

    def label(self, variant: Variant) -> str:
        return " ".join(f"{key}={value}" for key, value in self.overrides(variant).items())


def make_plan(target: str, fixed: Mapping[str, str], varied: Sequence[tuple[str, str]], workers: Workers) -> Plan:
    """`varied` is each key with its values as typed. A Python file is run to find its parameters, by a worker."""
    try:
        base = read_recipe(target, {})
    except InputError:  # a design file may leave a value to the command line
        base = read_recipe(target, fixed)
    if isinstance(base, PythonRecipe):
        return workers.run(Job(partial(_plan, target, base, fixed, varied)))
    return _plan(target, base, fixed, varied)


def _plan(
    target: str, base: Recipe, fixed: Mapping[str, str], varied: Sequence[tuple[str, str]], _link: Link | None = None
) -> Plan:
    runs_code = isinstance(base, PythonRecipe)
    defaults = base.defaults() if isinstance(base, PythonRecipe) else base.parameters
    axes = tuple(_axis(defaults, key, text) for key, text in varied)
    _require_distinct(axes, fixed)
    if (count := math.prod(len(axis.values) for axis in axes)) > SWEEP_VARIANTS:
        sizes = " × ".join(str(len(axis.values)) for axis in axes)
        raise InputError(f"{sizes} values give {count:,} combinations, and the limit is {SWEEP_VARIANTS:,}")
    # A design file has been read by now, and is all in the recipe.
    sources = () if type(base) is Recipe else (*base.inputs, *(named_files(base.inputs) if runs_code else ()))
    variants = []
    for values in itertools.product(*(axis.values for axis in axes)):
        overrides = {**fixed, **{axis.key: value for axis, value in zip(axes, values, strict=True)}}
        try:
            variants.append(_variant(values, read_recipe(target, overrides), defaults, sources))
        except InputError as error:
            variants.append(Variant(values, refusal=str(error)))
    if not any(variant.recipe for variant in variants):
        raise InputError(f"no combination can be built: {variants[0].refusal}")
    return Plan(base.name, axes, tuple(variants), runs_code)


def _variant(values: tuple[str, ...], recipe: Recipe, defaults: Parameters, sources: Sequence[Path]) -> Variant:
    parameters = recipe.parameters
    if isinstance(recipe, PythonRecipe):
        parameters = changed(defaults, recipe.overrides)
        recipe = replace(recipe, overrides=spelled(defaults, recipe.overrides))
    named = (each for each in settings(parameters) if each.suffixes is not None and each.value != NO_FILE)
    files = {each.key: Path(each.value) for each in named}
    return Variant(values, recipe, files=files, inputs=tuple(dict.fromkeys((*sources, *files.values()))))


def _axis(defaults: Parameters, typed: str, text: str) -> Axis:
    (spelling,) = respelled({typed: text})
    if spelling.startswith(f"{POSE}."):  # a joint's unit is known only once the design is built
        return read_axis(spelling, text, "", numeric=False)
    known = {setting.key: setting for setting in (*settings(defaults), *profile_settings(CNC))}
    groups = dict(tables(defaults))
    key = matching(spelling, [*known, *groups])
    if key is None:
        name = folded(typed.rpartition(".")[2])
        if elsewhere := [f"'{other}'" for other in known if folded(other.rpartition(".")[2]) == name]:
            raise InputError(f"unknown parameter '{typed}'; did you mean {' or '.join(elsewhere)}?")
        raise unknown("parameter", typed, known)
    if key in groups:  # it may have a short form, as in workpiece=a.dxf,b.dxf
        return read_axis(key, text, "", numeric=False)
    setting = known[key]
    numeric = bool(setting.limits) or any(kind in (int, float) for kind in setting.kinds)
    return read_axis(key, text, setting.unit, numeric=numeric)


def _require_distinct(axes: Sequence[Axis], fixed: Mapping[str, str]) -> None:
    keys = [axis.key for axis in axes]
    for key in keys:
        if keys.count(key) > 1:
            raise InputError(f"{key} is varied twice; give all of its values in one --vary")
    for typed in fixed:
        if both := matching(typed, keys):
            raise InputError(f"{both} is both varied and set; remove one")
