"""The released targets and design files. A machine's own tests hold its names, on the report that they have."""

import csv
import json

import pytest
from support.released import DATA, assert_keeps_released_names, released

import mechwright as mw
from mechwright.model.parameters import settings
from mechwright.recipe import read_recipe

DEFAULTS = released("parameters")
DESIGN_FILES = released("design_files")
CORRECTED_DEFAULTS = {"compression-spring": {"free_length": 130}}  # at 137 it is overstressed when solid
ELEMENTS = ["cycloidal-gear", "sprocket", "lead-screw", "lead-nut", "hairspring", "mainspring", "compression-spring"]


def values_of(recipe):
    values = {setting.key: setting.value for setting in settings(recipe.parameters)}
    folder = f"{DATA / 'design_files'}/"
    return {key: value.removeprefix(folder) if isinstance(value, str) else value for key, value in values.items()}


def assert_holds(found, expected):
    as_recorded = json.loads(json.dumps({key: found.get(key, "is gone") for key in expected}))
    assert as_recorded == expected


@pytest.mark.parametrize("target", DEFAULTS)
def test_a_target_keeps_its_parameters_and_their_defaults(target):
    assert_holds(values_of(read_recipe(target, {})), DEFAULTS[target] | CORRECTED_DEFAULTS.get(target, {}))


@pytest.mark.parametrize("name", DESIGN_FILES)
def test_a_design_file_is_read_with_the_same_values(name):
    expected, recipe = DESIGN_FILES[name], read_recipe(DATA / "design_files" / name, {})
    assert (recipe.kind, recipe.pose) == (expected["kind"], expected["pose"])
    assert_holds(values_of(recipe), DEFAULTS[recipe.kind] | expected["changed"])
    assert_holds(dict(recipe.profile), expected["profile"])


@pytest.mark.parametrize("target", [*ELEMENTS, "chair-base"])
def test_a_small_target_keeps_its_names(target):
    design = mw.build(target)
    assert_keeps_released_names(target, design, mw.check(design))


def test_a_lost_name_is_noticed():
    design = mw.build("sprocket")
    with pytest.raises(AssertionError, match=r"'parts': \['lead-nut'\]"):
        assert_keeps_released_names("lead-nut", design, mw.Worksheet())


def test_the_example_builds_passes_and_keeps_its_names():
    design = mw.build(DATA / "gear_pair.py")
    report = mw.check(design)
    assert report.failures == []
    assert_keeps_released_names("gear_pair", design, report)


def test_the_bill_of_materials_keeps_its_columns_in_their_places(pegboard, tmp_path):
    folder = mw.export(mw.build(pegboard), tmp_path, formats="stl").folder
    header = next(csv.reader((folder / "bom.csv").read_text(encoding="utf-8").splitlines()))
    columns = released("bom_columns")
    assert header[: len(columns)] == columns
