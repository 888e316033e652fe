"""The reference chair's springs, screw and knob against its hand calculation."""

import math

import pytest
from support.chair_tension import rig
from support.chair_whole import failed, worked

from mechwright.machines.chair.layout import Layout
from mechwright.machines.chair.tension.dimensions import user_moment
from mechwright.mechanics.screw import flank_pressure

HAND_FORCE = 2653
"""Of one spring, at the 57.6 mm that it allows. The reference really needs 58.6 mm."""


@pytest.fixture(scope="module")
def sheet():
    return worked(rig(preload=33.6, nut_length=15))


@pytest.mark.parametrize(
    ("id", "value"),
    [
        ("spring.rate", 47.56),  # by hand 46.07, with G = 77,000 in place of 79,500
        ("spring.greatest_travel", 55.44),  # by hand 57.6, with gaps of only 0.1 d
        ("spring.travel", 58.6),
        ("recline.lightest", 19.49),
        ("screw.lead_angle", 2.80),
        ("screw.friction_angle", 2.96),
    ],
)
def test_figures(sheet, id, value):
    assert sheet.results[id].value == pytest.approx(value, rel=0.005)


@pytest.mark.parametrize(
    ("id", "value"), [("spring.stress", 881), ("slider.pin_shear", 45), ("screw.torque", 4274), ("knob.torque", 2850)]
)
def test_figures_at_the_hand_calculations_force(sheet, id, value):
    share = HAND_FORCE / sheet.results["spring.force"].value
    assert share * sheet.results[id].value == pytest.approx(value, rel=0.005)


def test_moment_and_turns(sheet):
    assert user_moment(Layout(), 60, 30) == pytest.approx(75_500, rel=0.02)
    assert math.ceil(sheet.results["knob.turns"].value) == 26


def test_the_reference_fails_travel_and_flank_pressure(sheet):
    assert failed(sheet) == {"spring.travel", "screw.flank_pressure"}
    inputs = {symbol: quantity.value for symbol, quantity in sheet.results["screw.flank_pressure"].inputs.items()}
    assert flank_pressure(5300, inputs["P"], 15, inputs["d2"], inputs["H1"]) == pytest.approx(17.3, rel=0.005)
    assert sheet.results["screw.flank_pressure"].value == pytest.approx(19.47, abs=0.05)
