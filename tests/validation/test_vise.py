"""The figures of the vise's hand calculation, or the right ones where it erred, from the reference design's solids."""

from pathlib import Path

import pytest

import mechwright as mw
from mechwright.model.results import Status

REFERENCE = Path(__file__).parents[2] / "assemblies" / "vise-reference.toml"


@pytest.fixture(scope="module")
def sheet():
    return mw.build(REFERENCE).calculate()


@pytest.mark.parametrize(
    ("id", "value", "last_digit"),
    [
        ("screw.least_core_diameter", 10.3, 0.1),
        ("screw.lead_angle", 1.919, 0.001),
        ("screw.friction_angle", 2.371, 0.001),
        ("screw.thread_torque", 7127, 1),
        ("screw.collar_torque", 25_000, 1),
        ("screw.torque", 32_127, 1),
        ("screw.axial_stress", 41.6, 0.1),
        ("screw.torsional_stress", 30.0, 0.1),
        ("screw.stress", 66.5, 0.1),
        ("screw.efficiency", 0.099, 0.001),
        ("screw.speed", 150, 1),
        ("nut.least_length", 22.3, 0.1),
        ("pin.shear_at_clamp_force", 707, 1),
        ("drive.ratio", 3.33, 0.01),
        ("drive.speed", 0.5, 0.01),
        ("drive.power", 584, 1),
    ],
)
def test_figure(sheet, id, value, last_digit):
    assert sheet.results[id].value == pytest.approx(value, abs=last_digit / 2)


def test_the_reference_fails_on_speed_and_power_alone(sheet):
    failures = {check.id: check for check in sheet.checks if check.status is Status.FAIL}
    assert set(failures) == {"drive.power", "drive.speed"}
    assert "584 W against at most 370 W" in failures["drive.power"].message


def test_the_screw_is_allowed_a_fifth_of_its_tensile_strength(sheet):
    assert next(check.limit for check in sheet.checks if check.id == "screw.stress") == pytest.approx(120)


def test_the_screw_is_measured(sheet):
    inputs = {name: value for result in sheet.results.values() for name, value in result.inputs.items()}
    for name, size in {"d2": 19, "d3": 17.5, "H1": 1}.items():
        assert (inputs[name].value, inputs[name].source) == (pytest.approx(size, abs=1e-3), "measured")
