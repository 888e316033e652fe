"""Every number has a range, a value past it is refused before the CAD kernel is loaded, and the manual says so."""

import subprocess
import sys
from pathlib import Path

import pytest

from mechwright.errors import InputError
from mechwright.importers.step_parameters import StepParameters
from mechwright.machines import registry
from mechwright.model.parameters import changed, settings
from mechwright.model.profile import CNC
from mechwright.runtime import limits

PAGE = (Path(__file__).parents[2] / "docs/limits.md").read_text(encoding="utf-8")
DEFAULTS = {kind: target.defaults() for kind, target in registry.TARGETS.items()}
DEFAULTS |= {"profile": CNC, "step": StepParameters()}


def numbers(kind):
    return [each for each in settings(DEFAULTS[kind]) if {int, float} & set(each.kinds)]


def rows():
    return [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in PAGE.splitlines() if line.startswith("|")]


@pytest.mark.parametrize("kind", DEFAULTS)
def test_every_number_has_a_range_and_a_value_past_either_end_is_refused_with_it(kind):
    assert numbers(kind)
    for setting in numbers(kind):
        low, high = setting.limits
        for value in (low - 1, high + 1, 10**400, float("nan"), float("-inf")):
            with pytest.raises(InputError, match=setting.key) as refusal:
                changed(DEFAULTS[kind], {setting.key: value})
            assert setting.allowed.partition(" or ")[0] in str(refusal.value)


def test_a_size_past_its_limit_is_refused_before_the_kernel_is_loaded():
    code = """
import sys
import mechwright as mw
for kind, key in (("sprocket", "teeth"), ("vise", "levels"), ("hairspring", "turns"), ("lead-screw", "length")):
    try:
        mw.build(kind, **{key: 1_000_000})
    except mw.InputError as error:
        print(str(error).partition(":")[0])
print("cadquery" in sys.modules)
"""
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert said.split() == ["teeth", "levels", "turns", "length", "False"]


def test_the_manual_gives_the_true_ranges():
    stated = [row for row in rows() if row[0] in DEFAULTS]
    assert stated
    for kind, key, span in stated:
        (setting,) = (each for each in numbers(kind) if each.key == key)
        assert span == setting.allowed.partition(" or ")[0]


@pytest.mark.parametrize("name", [name for name in vars(limits) if name.isupper() and name != "MEGABYTE"])
def test_the_manual_gives_every_limit_on_files(name):
    value = getattr(limits, name)
    (row,) = (row for row in rows() if row[-1] == name)
    assert row[1].split()[0] == f"{value // limits.MEGABYTE if name.endswith('BYTES') else value:,}"
