import math

import pytest
from support.reference_wrapper import ids
from support.wrapper_slides import carriage

import mechwright as mw
from mechwright.elements.shapes import block, cut, tube
from mechwright.elements.sheet import flat_blank
from mechwright.machines.wrapper import layout
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import mass_of, volume
from mechwright.mechanics.plane import centred
from mechwright.model.placement import at
from mechwright.model.results import Status


def failed(design):
    return {check.id for check in mw.check(design).checks if check.status is Status.FAIL}


def test_the_carriage_passes():
    assert not failed(carriage())


@pytest.mark.ranges
def test_the_smallest_roll_passes_at_the_greatest_tension():
    assert not failed(carriage(tension=500, roll_diameter=150, width=400))


@pytest.mark.ranges
def test_a_roll_that_is_too_large_for_the_housing_fails():
    design = carriage().with_solid("film-roll", tube(410, 76.5, 500))
    assert "clearance" in failed(design)


@pytest.mark.ranges
def test_a_roll_that_is_off_its_flange_fails():
    design = carriage()
    assert "engagement" in failed(design.with_offset(design.root.find("film-roll"), at(z=3)))


@pytest.mark.parametrize(("name", "blank"), [("floor", (456, 720)), ("hood", (522, 920)), ("cover", (445, 730))])
def test_each_sheet_is_folded_from_its_blank(name, blank):
    part = carriage().part(f"carriage-{name}")
    assert tuple(bounds(flat_blank(part.sheet)).size) == pytest.approx((*blank, 3), abs=1e-4)
    assert {bend.radius for bend in part.sheet.bends} == {3}
    assert volume(part.solid) == pytest.approx(part.sheet.area * 3, rel=0.005)


def test_the_film_stands_where_the_layout_says():
    design = carriage()
    box = bounds(design.placed(design.root.find("film-roll")))
    assert box.low[2] == pytest.approx(-layout.FILM_BELOW_NUT)
    assert tuple(box.size) == pytest.approx((300, 300, 500))
    assert mass_of(design, design.root.find("film-roll")).mass == pytest.approx(
        920e-9 * math.pi / 4 * (300**2 - 76.5**2) * 500
    )


def test_the_hanger_is_ipe_80_under_the_carriages_own_weight():
    design = carriage()
    inputs = design.calculate().results["carriage.hanger_stress"].inputs
    assert inputs["F"].value == pytest.approx(9.81 * mass_of(design, design.node("film-carriage")).mass)
    assert volume(design.part("carriage-stub").solid) / 97 == pytest.approx(764, rel=0.002)
    assert 0.7 * 20_000 < inputs["W"].value < 20_000  # the whole section's, less the bolt holes


def test_a_smaller_roll_eases_the_hanger():
    full, small = (one.calculate().results["carriage.hanger_stress"].value for one in (carriage(), carriage(width=400)))
    assert small < 0.95 * full


def test_the_mandrels_axle_bends_as_a_cantilever():
    stress = carriage().calculate().results["carriage.mandrel_stress"].value
    assert stress == pytest.approx(100 * (5 + 250) / (math.pi * 20**3 / 32), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "slip", "trips"),
    [
        ("carriage-post", block(centred(50), (-20, 41), (100, 200)), {"hanger_stress", "hanger_tilt"}),
        ("mandrel-axle", block(centred(30), (-4, 15), (40, 44)), {"mandrel_stress"}),
        ("film-roller-axle", block(centred(30), (-5, 15), (40, 44)), {"roller_stress"}),
    ],
)
def test_a_notch_trips_its_check(name, slip, trips):
    design = carriage()
    notched = design.with_solid(name, cut(design.part(name).solid, slip))
    assert ids(notched.calculate()) == {f"carriage.{id}" for id in trips}
