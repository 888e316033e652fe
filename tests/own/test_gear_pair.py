"""The example, the page that walks through it, and the names that it is written with."""

import re
import subprocess
import sys
from pathlib import Path
from textwrap import indent

import pytest

import mechwright as mw

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "examples/gear_pair.py"
PAGE = (ROOT / "docs/own-design.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def gear_pair():
    return mw.build(EXAMPLE, pose={"angle": 50})


def strength(design):
    sheet = mw.Worksheet()
    design.calculations[0](design, sheet)
    return sheet.checks[0]


def test_the_example_passes(gear_pair):
    report = mw.check(gear_pair)
    assert (report.passed, report.warnings) == (True, [])
    assert gear_pair.quantities == {"plate": 1, "pin": 2, "washer-M8": 2, "pinion": 1, "wheel": 1}
    assert report.results["pinion.force"].value == pytest.approx(1000 / 12)  # 1 N·m on a pitch radius of 12 mm
    (land,) = gear_pair.connections[2].lands(gear_pair)
    assert land.play == pytest.approx(0.036)  # the middle of e8, in a bore at its least
    assert f"{report.check('pinion.stress').value:.0f} MPa" in PAGE


def test_a_pinion_that_is_faced_too_thin_fails(gear_pair):
    thin = mw.cut(gear_pair.part("pinion").solid, mw.rod(40, 4, (0, 0, 4)))
    sound, faulty = strength(gear_pair), strength(gear_pair.with_solid("pinion", thin))
    assert (sound.status, faulty.status, faulty.value) == ("pass", "fail", pytest.approx(2 * sound.value))


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("offset", "fault"), [(lambda: mw.turned(mw.Z, 3), "interference"), (lambda: mw.at(x=0.02), "connections")]
)
def test_a_wheel_out_of_place_fails(gear_pair, offset, fault):
    assert mw.check(gear_pair.with_offset("wheel", offset())).check(fault).status == "fail"


@pytest.mark.ranges
@pytest.mark.parametrize(("module", "pinion", "wheel"), [(1, 14, 30), (1, 14, 100), (4, 30, 30), (4, 14, 100)])
def test_the_example_fits_together_across_its_ranges(module, pinion, wheel):
    design = mw.build(EXAMPLE, module=module, pinion_teeth=pinion, wheel_teeth=wheel, torque=0.1)
    assert mw.check(design).failures == []


def test_the_page_quotes_the_example():
    source, quotes = EXAMPLE.read_text(encoding="utf-8"), re.findall(r"```py\n(.*?)```", PAGE, re.DOTALL)
    assert quotes
    assert [quote for quote in quotes if not any(indent(quote, " " * depth) in source for depth in (0, 4, 8))] == []


def test_the_public_names_are_there():
    assert sorted(mw.__all__) == dir(mw)
    assert all(getattr(mw, name) is not None for name in mw.__all__)
    assert not hasattr(mw, "Prat")


def test_no_kernel_is_loaded_before_a_name_needs_it():
    code = (
        "import sys, mechwright as mw; from mechwright.recipe import read_recipe;"
        "mw.Parameters, mw.material, mw.CycloidalGear, mw.Worksheet, mw.Profile, mw.play;"
        "read_recipe(sys.argv[1], {'torque': 2}).inputs; sys.exit('cadquery' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code, EXAMPLE]).returncode == 0
