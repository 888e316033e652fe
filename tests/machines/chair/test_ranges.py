"""Whole checks at the ends of the chair's ranges, several ends to a run."""

from pathlib import Path

import pytest

import mechwright as mw
from mechwright.machines.chair.linkage.parameters import LinkageParameters
from mechwright.machines.chair.linkage.survey import LENGTHS

pytestmark = pytest.mark.ranges
ASSEMBLIES = Path(__file__).parents[3] / "assemblies"
BEARING_PRESSURES = ("pivot.bush_pressure", "housing.bush_pressure", "seat.guide_pressure")


def links(*signs):
    default = LinkageParameters()
    return {name: getattr(default, name) * (1 + 0.03 * sign) for name, sign in zip(LENGTHS, signs, strict=True)}


@pytest.mark.parametrize(
    "changes",
    [
        {"base": {"legs": 7, "leg_length": 340}, "linkage": links(1, -1, 1, -1, 1)},
        {"base": {"legs": 6, "leg_length": 300}, "linkage": links(-1, 1, -1, 1, -1), "user_mass": 80},
        {"linkage": links(1, -1, -1, 1, -1)},
        {"linkage": links(-1, 1, 1, -1, 1)},
    ],
)
def test_it_passes(changes):
    report = mw.check(mw.build("chair", **changes))
    assert [check.message for check in report.failures] == []
    assert 24 <= report.mass_kg <= 33


def test_an_overload_says_what_to_enlarge():
    failures = {check.id: check.message for check in mw.check(mw.build("chair", user_mass=200)).failures}
    assert {"leg.stress", "castor.load"} <= set(failures)
    assert "base." in failures["leg.stress"]


def test_the_reference_fails_where_its_calculation_was_wrong():
    report = mw.check(mw.build(ASSEMBLIES / "chair-reference.toml"))
    assert {check.id for check in report.failures} == {"castor.load", "spring.travel", "screw.flank_pressure"}


def test_every_calculation_runs_on_a_print_whose_gaps_are_opened():
    sheet = mw.build("chair", for_="fdm").calculate()
    assert "calculation" not in {check.id for check in sheet.checks}
    pressures = {id: sheet.results[id].value for id in BEARING_PRESSURES}
    assert all(0.1 < pressure < 15 for pressure in pressures.values()), pressures
