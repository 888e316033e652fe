"""Compression springs against EN 13906-1, in SiCr wire to EN 10270-2."""

import pytest
from pytest import approx
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.materials import assert_limits_follow_materials

import mechwright as mw


def worked(**parameters):
    return mw.build("compression-spring", **parameters).calculate()


def failed(sheet):
    return {check.id: check.limit for check in sheet.checks if check.status == "fail"}


@pytest.fixture(scope="module")
def long_spring():
    """It yields before it closes."""
    return mw.build("compression-spring", free_length=137).part("compression-spring")


@pytest.mark.parametrize(
    ("diameter", "strength"), [(0.5, 2000), (2, 2000), (4, 1859), (6.3, 1760), (10, 1660), (14, 1580), (20, 1525)]
)
def test_thick_wire_is_weaker(diameter, strength):
    wire = mw.spring_wire(mw.material("54SiCr6 spring wire"), diameter)
    assert (wire.tensile_strength, wire.shear_modulus) == (approx(strength, abs=1), 79_500)


def test_the_default_passes():
    sheet = worked()
    assert failed(sheet) == {}
    figures = {"rate": 47.56, "solid_length": 72.45, "least_gaps": 8.39, "solid_stress": 909}
    assert {name: sheet.results[f"spring.{name}"].value for name in figures} == approx(figures, rel=1e-3)
    assert_formulas_hold(sheet)
    assert_limits_have_sources(sheet)
    assert_limits_follow_materials(mw.build("compression-spring"))


def test_the_plain_numbers_agree_with_the_sheet():
    coil = mw.CoilSpring(6.3, 32.6, 130, 9.5)
    results = {id.removeprefix("spring."): result.value for id, result in worked(seating=2).results.items()}
    plain = {
        "rate": coil.rate(79_500),
        "greatest_travel": coil.greatest_travel,
        "peak_stress": coil.curvature_factor * coil.stress(results["force"]),
        "buckling": coil.buckling_travel(206_000 / (2 * 79_500) - 1, 2),
    }
    assert {name: results[name] for name in plain} == approx(plain, rel=1e-3)


def test_thick_wire_fails_at_its_own_strength():
    sheet = worked(wire=14, mean_diameter=100, free_length=300, active_coils=6, travel=160)
    assert failed(sheet) == approx({"spring.stress": 884.8, "spring.solid_stress": 884.8})


def test_thin_wire_fails_when_solid():
    assert failed(worked(wire=2, mean_diameter=12, free_length=50, active_coils=8))["spring.solid_stress"] == 1120


def test_a_free_length_of_137_fails_when_solid():
    sheet = worked(free_length=137)
    assert failed(sheet) == approx({"spring.solid_stress": 985.6})
    assert sheet.results["spring.solid_stress"].value == approx(1020, abs=1)


@pytest.mark.parametrize(
    ("stop", "faults"), [(88, set()), (74, {"spring.stop_stress"}), (72, {"spring.stop_gap", "spring.solid_stress"})]
)
def test_only_a_stop_that_acts_in_time_excuses_it(long_spring, stop, faults):
    sheet = mw.Worksheet()
    mw.strength.spring(sheet, "spring", "it", long_spring, mw.measured(90, "mm"), stop=mw.measured(stop, "mm"))
    assert set(failed(sheet)) == faults


def test_a_stop_must_be_measured(long_spring):
    with pytest.raises(mw.InputError, match="must be measured"):
        mw.strength.spring(
            mw.Worksheet(), "spring", "it", long_spring, mw.measured(90, "mm"), stop=mw.derived(88, "mm")
        )


def test_between_pivots_a_spring_buckles_only_beyond_a_slenderness_of_2_6():
    def share(slenderness):
        sheet = worked(wire=2, mean_diameter=20, free_length=20 * slenderness, active_coils=8, seating=1)
        return sheet.results["spring.buckling"].value / (20 * slenderness)

    assert share(2.6) == approx(1)
    assert share(2.65) < 0.75
