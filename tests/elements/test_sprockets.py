import math
from pathlib import Path

import numpy as np
import pytest
from shapely import Point, Polygon

import mechwright as mw
from mechwright.mechanics.outline import outline_points
from mechwright.mechanics.sprocket import Sprocket
from mechwright.standards.chains import roller_chain


@pytest.mark.parametrize("name", ["06B", "08B", "10B", "12B", "16B"])
@pytest.mark.parametrize("teeth", [9, 11, 19, 79, 150])
def test_a_roller_sits_in_its_seat_and_swings_out_clear(name, teeth):
    form = Sprocket(chain := roller_chain(name), teeth)
    outline, radius = Polygon(outline_points(form.outline(), 64)), chain.roller_diameter / 2
    assert outline.is_valid
    seated = form.pitch_diameter / 2
    assert outline.distance(Point(seated, 0)) == pytest.approx(radius, abs=0.003)
    assert outline.distance(Point(seated, 0.1 * radius)) < 0.95 * radius
    neighbour = seated * np.exp(2j * math.pi / teeth)
    for roller in neighbour + (seated - neighbour) * np.exp(1j * np.radians(range(0, 45, 3))):
        assert outline.distance(Point(roller.real, roller.imag)) > radius - 0.003


def test_the_solid_has_the_standards_sizes():
    report = mw.check(mw.build(Path(__file__).parents[2] / "parts" / "sprocket.toml"))
    found = {name: result.value for name, result in report.results.items()}
    assert report.passed
    assert (found["gear.teeth"], found["gear.width"]) == pytest.approx((79, 11.1))
    assert found["gear.root_diameter"] == pytest.approx(479.167 - 12.07, abs=0.005)
    assert found["gear.tip_diameter"] == pytest.approx(488.39, abs=0.1)
    assert report.mass_kg == pytest.approx(15.4, rel=0.02)


def test_the_pitch_diameter_of_a_small_sprocket():
    assert Sprocket(roller_chain("12b-1"), 11).pitch_diameter == pytest.approx(67.617, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [({"chain": "13B"}, "unknown chain '13B'"), ({"teeth": 8}, "9 to 150"), ({"bore": 100}, "0 to 94 mm")],
)
def test_bad_input_names_its_cause(changes, cause):
    with pytest.raises(mw.InputError, match=cause):
        mw.build("sprocket", **changes)
