"""The turntable against its hand calculation, and the plate model against Timoshenko's Theory of Plates and Shells."""

import math

import numpy as np
import pytest
from support.reference_wrapper import reference
from support.wrapper_turntable import table_sheet

import mechwright as mw
from mechwright.measure.mass import mass_of
from mechwright.mechanics.round_plate import Supports, bend_plate
from mechwright.standards.bearings import bearing


@pytest.fixture(scope="module")
def results():
    return table_sheet(reference()).results


def test_mass_and_inertia_are_those_of_a_plain_disc_less_its_holes(results):
    assert 503.557 - 0.6 < results["table.mass"].value < 503.557
    inertia = results["table.inertia"]
    assert inertia.inputs["Jt"].value == pytest.approx(171.367, rel=1e-3)
    assert inertia.value - inertia.inputs["Jr"].value == pytest.approx(483.867, rel=5e-4)


@pytest.mark.parametrize(("pull", "hours"), [(1983, 5.666e6), (3301, 4.77e6)])
def test_bearing_life(pull, hours):
    weight = 32_201 - 1.3 * 1983
    load, rating = mw.derived(1.3 * pull + weight, "N"), mw.catalogue(bearing("29412 E").dynamic_rating, "N")
    part, speed = mw.bearing_part("29412 E"), mw.parameter(12, "rpm")
    life = mw.strength.bearing_life(mw.Worksheet(), "life", "Life", part, load, rating, speed, rollers=True)
    assert life.value == pytest.approx(hours, rel=1e-3)


def test_the_measured_weight_adds_the_holder_shaft_and_hub(results):
    assert results["table.roller_load"].value == pytest.approx(5900, rel=0.02)
    assert 0.96 * 4.77e6 < results["table.bearing_life"].value < 4.77e6


@pytest.mark.parametrize(
    ("part", "mass", "share"),
    [("base/base", 369, 0.01), ("base/base-cover", 61, 0.03), ("turntable/panel-holder", 26, 0.15)],
)
def test_masses(part, mass, share):
    """The hand calculation's base weighs 393 kg, 6% more than this one."""
    assert mass_of(reference(), reference().node(part)).mass == pytest.approx(mass, rel=share)


RADIUS, DEPTH, MODULUS, LOAD = 500, 10, 210_000, 10_000


def plate(supports, poisson):
    """Evenly loaded and held at the rim. Gives both cases, and F a² / D."""
    ring = Supports(supports, RADIUS, 1, 1)
    cases = bend_plate(RADIUS, lambda r: np.full_like(r, DEPTH), MODULUS, poisson, ring, [(LOAD, RADIUS)])
    return *cases, LOAD * RADIUS**2 * 12 * (1 - poisson**2) / (MODULUS * DEPTH**3)


def test_many_supports_act_as_a_simply_supported_rim():
    free, propped, scale = plate(60, 0.3)
    assert free.sag == pytest.approx(5.3 / 1.3 / (64 * math.pi) * scale, rel=0.005)
    assert free.stress == pytest.approx(3 * 3.3 * LOAD / (8 * math.pi * DEPTH**2), rel=0.005)
    assert propped.prop_force == pytest.approx(5.3 / (4 * 3.3) * LOAD, rel=0.005)


def test_three_supports():
    free, _, scale = plate(3, 0.25)
    assert free.sag == pytest.approx(0.0362 * scale, rel=0.01)


def test_the_check_of_a_round_plate_reads_the_solid_and_its_material():
    sheet, disc = mw.Worksheet(), mw.Part("disc", mw.rod(2 * RADIUS, DEPTH), "S235")
    loads = {"weight": mw.derived(LOAD / 4, "N"), "load": mw.derived(3 * LOAD / 4, "N"), "over": mw.derived(1000, "mm")}
    mw.strength.round_plate(sheet, "disc", "the disc", disc, Supports(60, RADIUS, 1, 1), limit=1.0, **loads)
    free, propped, _ = plate(60, 0.3)
    assert sheet.results["disc.stress"].value == pytest.approx(max(free.stress, propped.stress))
    assert sheet.results["disc.deflection"].value == pytest.approx(free.sag)
    assert [check.limit for check in sheet.checks] == pytest.approx([235 / 1.5, 1])
