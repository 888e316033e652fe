import math

import pytest

import mechwright as mw
from mechwright.elements.shapes import block, cut, revolved, rod
from mechwright.errors import MeasureError
from mechwright.machines.vise.jaw.dimensions import JawLayout
from mechwright.model.results import Status, Worksheet

LAYOUT = JawLayout(60, 60, 2)


def calculated(design):
    sheet = Worksheet()
    design.calculations[0](design, sheet)
    return sheet


def failed(design):
    return {check.id for check in calculated(design).checks if check.status is Status.FAIL}


def with_cut(design, name, *tools):
    return design.with_solid(name, cut(design.part(name).solid, *tools))


def test_the_results_agree_with_a_hand_calculation(small_jaw):
    results, leaf = calculated(small_jaw).results, LAYOUT.levels[-1]
    assert results["jaw.ridge_force"].value == 625
    handbook = 0.418 * math.sqrt(625 * 210_000 / (60 * LAYOUT.ridge_radius))
    assert results["jaw.ridge_pressure"].value == pytest.approx(handbook, rel=1e-3)
    chord = 2 * LAYOUT.levels[0].radius * math.sin(math.radians(43))
    assert results["jaw.seat_pressure_1"].value == pytest.approx(2500 / (chord * 60), rel=0.2)
    depth = leaf.radius + LAYOUT.ridge_centre[0] - (LAYOUT.pitch / 2 - LAYOUT.ridge_radius)
    plain_beam = 625 * math.hypot(LAYOUT.pitch / 2 / (60 * depth**2 / 6), math.sqrt(3) / (60 * depth))
    assert results["jaw.stress_2"].value == pytest.approx(plain_beam, rel=0.25)


def test_a_ridge_that_is_mostly_cut_away_fails(small_jaw):
    assert failed(with_cut(small_jaw, "segment-2", block((9, 20), (0, 20), (2, 60)))) == {"jaw.ridge_pressure"}


def test_flat_ridges_cannot_be_rated(small_jaw):
    with pytest.raises(MeasureError, match="no rounded ridge"):
        calculated(with_cut(small_jaw, "segment-2", block((9, 20), (-20, 20), (0, 60))))


def test_a_hole_through_a_segment_fails_it(small_jaw):
    bore = rod(26, 60, (-18.5, 0, 0))
    slit = block((-45, -25), (-1, 1), (0, 60))
    assert failed(with_cut(small_jaw, "segment-1", bore, slit)) == {"jaw.stress_1"}


def test_a_back_that_is_mostly_turned_away_overloads_its_seat(small_jaw):
    inner, outer = LAYOUT.levels[1].radius - 0.5, 25
    relief = revolved([(inner, 1), (outer, 1), (outer, 60), (inner, 60)])
    assert "jaw.seat_pressure_2" in failed(with_cut(small_jaw, "segment-2", relief))


def test_an_overload_says_what_mends_it():
    sheet = calculated(mw.build("fractal-jaw", levels=2, jaw_width=120, jaw_height=30, clamp_force=100_000))
    assert "Lower clamp_force" in next(check.message for check in sheet.checks if check.id == "jaw.ridge_pressure")
