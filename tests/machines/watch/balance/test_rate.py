"""Rate, swing and stresses, each with a fault that trips it."""

import pytest

from mechwright.elements.shapes import cut, joined, rod, tube
from mechwright.elements.spirals import hairspring
from mechwright.machines.watch.balance.vibrating import BEND
from mechwright.mechanics.spiral_hairspring import Hairspring, TerminalCurve
from mechwright.model.placement import Z, at, turned
from mechwright.model.results import Status

REGULATOR = "balance-mount/index/regulator"


def worked(design) -> tuple[dict[str, float], dict[str, Status]]:
    """The results, and the checks that did not pass."""
    sheet = design.calculate()
    values = {key: result.value for key, result in sheet.results.items()}
    return values, {check.id: check.status for check in sheet.checks if check.status is not Status.PASS}


@pytest.fixture(scope="module")
def nominal(balance):
    return worked(balance)[0]


def test_the_default_keeps_time_and_swings_270_degrees(nominal):
    assert nominal["balance.rate_error"] < 0.5
    assert nominal["hairspring.active_length"] == pytest.approx(nominal["hairspring.needed_length"], abs=0.002)
    assert nominal["balance.swing"] == pytest.approx(270, rel=0.02)
    assert nominal["balance.swing_24h"] == pytest.approx(0.8 * nominal["balance.swing"])


def test_a_thicker_rim_alone_slows_the_balance(balance, nominal):
    thicker = joined(balance.part("balance-wheel").solid, tube(13.1, 12.3, 0.02).moved(at(z=0.35)))
    values, faults = worked(balance.with_solid("balance-wheel", thicker))
    added = 8250e-6 * 0.02 * 3.14159265 / 32 * (13.1**4 - 12.3**4)
    assert values["balance.inertia"] == pytest.approx(nominal["balance.inertia"] + added)
    assert values["balance.frequency"] == pytest.approx(2.5 * (1 - added / values["balance.inertia"]) ** 0.5)
    assert faults == {"balance.frequency": Status.FAIL}


def test_moving_the_regulator_from_the_stud_gains(balance, nominal):
    values, faults = worked(balance.with_offset(REGULATOR, turned(Z, -1)))
    assert values["balance.frequency"] > nominal["balance.frequency"]
    assert values["balance.rate_error"] == pytest.approx(43200 * 3.09 * 0.017453 / 146.9, rel=0.02)
    assert faults == {"balance.frequency": Status.FAIL}


@pytest.mark.parametrize("turn", [-70, 60])
def test_pins_off_the_terminal_curve_or_at_the_stud_fail(balance, turn):
    assert "regulator.margin" in worked(balance.with_offset(REGULATOR, turned(Z, turn)))[1]


def test_a_short_thick_strip_touches_and_is_overstressed(balance):
    stubby = hairspring(Hairspring(0.07, 0.25, 0.11, 6.4, 1.8, TerminalCurve(0.4, 133, BEND)))
    assert {"hairspring.coil_gap", "hairspring.stress"} <= set(worked(balance.with_solid("hairspring", stubby))[1])


def test_a_hollow_pivot_breaks_in_a_shock(balance, nominal):
    drilled = cut(balance.part("balance-staff").solid, rod(0.2, 0.3, (0, 0, 2.4)))
    values, faults = worked(balance.with_solid("balance-staff", drilled))
    assert values["balance.pivot_stress"] == pytest.approx(
        nominal["balance.pivot_stress"] / (1 - (0.2 / 0.22) ** 4), rel=0.02
    )
    assert "balance.pivot_stress" in faults


def test_a_faster_beat_on_a_small_balance_keeps_time_and_warns_of_its_swing(balance_rig):
    values, faults = worked(balance_rig(28800, diameter=11))
    assert values["balance.frequency"] == pytest.approx(4, rel=1e-5)
    assert faults == {"balance.swing": Status.WARN}


@pytest.mark.ranges
@pytest.mark.parametrize("beat_rate", [18000, 21600, 28800])
@pytest.mark.parametrize("diameter", [11, 11.6, 12.4, 13.3])
def test_the_spring_follows_beat_and_balance(balance_rig, beat_rate, diameter):
    values, faults = worked(balance_rig(beat_rate, diameter=diameter))
    assert values["balance.rate_error"] < 0.5
    assert Status.FAIL not in faults.values()


@pytest.mark.ranges
@pytest.mark.parametrize(
    "spring", [{"turns": 13.25}, {"thickness": 0.031}, {"height": 0.12}, {"pitch": 0.1}, {"pitch": 0.16}]
)
def test_what_is_left_on_auto_follows_what_is_fixed(balance_rig, spring):
    assert worked(balance_rig(hairspring=spring))[1] == {}


@pytest.mark.ranges
def test_a_fixed_spring_beyond_the_regulators_reach_fails(balance_rig):
    assert worked(balance_rig(hairspring={"thickness": 0.03, "turns": 13.25}))[1] == {"balance.frequency": Status.FAIL}
