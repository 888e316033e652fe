"""The table's drive against its hand calculation, with that calculation's slips put right."""

from dataclasses import replace

import pytest
from support.wrapper_drive import DUTY, reference_drive

from mechwright.machines.wrapper.drive.strength import chain_speed
from mechwright.measure.mass import mass_of
from mechwright.mechanics.chain import centre_distance, link_count

DISC_MASS, DISC_INERTIA = 503.557, 171.367


def test_torque_and_power_for_a_plain_disc():
    torques = DUTY.torques(312.5 + DISC_INERTIA, DISC_MASS, 500)
    assert torques == pytest.approx((121.609, 50, 589.3), rel=1e-4)
    assert sum(torques) == pytest.approx(760.9, rel=1e-4)
    assert DUTY.power(sum(torques)) == pytest.approx(1220, abs=0.5)
    assert DUTY.power(627.109) == pytest.approx(1005.164, rel=1e-4)


def test_power_for_the_widest_load():
    duty = replace(DUTY, load_diameter=1800)
    inertia = 2500 * 1.8**2 / 8 + DISC_INERTIA * (1800 / 1650) ** 4
    assert duty.power(sum(duty.torques(inertia, DISC_MASS * (1800 / 1650) ** 2, 500))) == pytest.approx(1625, rel=0.01)


def test_the_chains_speed_pull_and_length():
    assert chain_speed(67.617, 86) == pytest.approx(0.3045, abs=5e-5)
    assert 1005.164 / chain_speed(67.617, 86) == pytest.approx(3301, abs=0.5)
    assert link_count(19.05, (79, 11), 1644.41) == pytest.approx(219, abs=0.01)
    assert centre_distance(19.05, (79, 11), 220) == pytest.approx(1654.03, abs=0.005)


def test_the_solids_give_those_figures_with_the_holder_shaft_and_sprocket_added():
    found = {name: result.value for name, result in reference_drive().sheet().results.items()}
    assert 760.9 < found["table.torque"] < 1.02 * 760.9
    assert 1220 < found["table.power"] < 1.02 * 1220
    assert found["chain.speed"] == pytest.approx(0.3045, abs=1e-4)
    assert (found["chain.links"], found["chain.centre_distance"]) == pytest.approx((219, 1654.03), abs=0.005)


def test_masses():
    drive = reference_drive()
    assert mass_of(drive.design, drive.rig.bracket).mass == pytest.approx(7.5, rel=0.15)
    assert mass_of(drive.design, drive.rig.sprocket).mass == pytest.approx(15.4, rel=0.1)
    assert mass_of(drive.design, drive.rig.chain).mass == pytest.approx(220 * 0.01905 * 1.25)
