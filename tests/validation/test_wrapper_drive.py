"""The table's drive against its hand calculation, with that calculation's slips put right."""

import pytest
from support.reference_wrapper import reference, reference_sheet

import mechwright as mw
from mechwright.machines.wrapper.drive.strength import demand
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.measure.mass import mass_of
from mechwright.mechanics.chain import centre_distance, link_count

DISC_MASS = 503.557  # kg
DISC_INERTIA = 171.367  # kg·m²


def demanded(inertia, mass, **load):
    sheet = mw.Worksheet()
    demand(sheet, WrapperParameters(load=load), mw.derived(inertia, "kg·m²"), mw.derived(mass, "kg"), 500)
    return {id.removeprefix("table."): result.value for id, result in sheet.results.items()}


def test_torque_and_power_for_a_plain_disc():
    found = demanded(312.5 + DISC_INERTIA, DISC_MASS)
    torques = [found[f"{name}_torque"] for name in ("ramp", "film", "friction")]
    assert torques == pytest.approx((121.609, 50, 589.3), rel=1e-4)
    assert found["torque"] == pytest.approx(760.9, rel=1e-4)
    assert found["power"] == pytest.approx(1220, abs=0.5)
    assert found["power"] * 627.109 / found["torque"] == pytest.approx(1005.164, rel=1e-4)


def test_power_for_the_widest_load():
    inertia = 2500 * 1.8**2 / 8 + DISC_INERTIA * (1800 / 1650) ** 4
    assert demanded(inertia, DISC_MASS * (1800 / 1650) ** 2, diameter=1800)["power"] == pytest.approx(1625, rel=0.01)


def test_the_chains_speed_pull_and_length():
    formula = reference_sheet().results["chain.speed"].formula
    speed = mw.evaluate("m/s", formula, d=mw.derived(67.617, "mm"), n=mw.derived(86, "rpm")).value
    assert speed == pytest.approx(0.3045, abs=5e-5)
    assert 1005.164 / speed == pytest.approx(3301, abs=0.5)
    assert link_count(19.05, (79, 11), 1644.41) == pytest.approx(219, abs=0.01)
    assert centre_distance(19.05, (79, 11), 220) == pytest.approx(1654.03, abs=0.005)


def test_the_solids_give_those_figures_with_the_holder_shaft_and_sprocket_added():
    found = {name: result.value for name, result in reference_sheet().results.items()}
    assert 760.9 < found["table.torque"] < 1.02 * 760.9
    assert 1220 < found["table.power"] < 1.02 * 1220
    assert found["chain.speed"] == pytest.approx(0.3045, abs=1e-4)
    assert (found["chain.links"], found["chain.centre_distance"]) == pytest.approx((219, 1654.03), abs=0.005)


def test_masses():
    design = reference()
    assert mass_of(design, design.node("table-drive/station/drive-bracket")).mass == pytest.approx(7.5, rel=0.15)
    assert mass_of(design, design.node("turntable/table-sprocket")).mass == pytest.approx(15.4, rel=0.1)
    assert mass_of(design, design.node("table-drive/chain")).mass == pytest.approx(220 * 0.01905 * 1.25)
