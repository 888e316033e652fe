"""Whole checks of the wrapper at its defaults and at the ends of its ranges, several ends to a run."""

import pytest
from support.reference_wrapper import reference
from support.released import assert_keeps_released_names

import mechwright as mw
from mechwright.model.placement import Z, turned

pytestmark = pytest.mark.ranges


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"top_tool": "arm", "load": {"diameter": 1800}, "table": {"diameter": 1800}},
        {"load": {"mass": 500, "height": 1000, "diameter": 1300}, "table": {"diameter": 1300, "thickness": 20}},
        {"top_tool": "arm", "load": {"height": 1700}, "table": {"thickness": 20}},
    ],
)
def test_it_passes(changes):
    design = mw.build("wrapper", **changes)
    report = mw.check(design)
    assert [check.message for check in (*report.failures, *report.warnings)] == []
    if not changes:
        assert_keeps_released_names("wrapper", design, report)


def test_the_reference_fails_only_its_two_calculations():
    report = mw.check(reference())
    assert {check.id for check in report.failures} == {"table.power", "screw.whirl"}
    assert {check.id for check in report.warnings} == {"chain.links"}


def test_a_screw_out_of_phase_bites_its_nut():
    short = mw.build("wrapper", load={"height": 1000})
    failures = mw.check(short.with_offset("press-drive/spindle", turned(Z, 90))).failures
    (finding,) = next(check for check in failures if check.id == "interference").findings
    assert set(finding.parts) == {"press-drive/spindle/lift-screw", "press/slide/lift-nut"}
