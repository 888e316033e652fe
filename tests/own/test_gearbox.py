"""The example that is written with connections alone."""

from pathlib import Path

import pytest
from support.joining import failed_ratings
from support.materials import assert_limits_follow_materials

import mechwright as mw

EXAMPLE = Path(__file__).parents[2] / "examples" / "gearbox.py"


@pytest.fixture(scope="module")
def gearbox():
    return mw.build(EXAMPLE)


def test_it_passes_and_the_report_says_which_connections_have_no_load(gearbox, tmp_path):
    report = mw.export(gearbox, tmp_path, formats="step", jobs=1).report
    assert (report.passed, report.warnings) == (True, [])
    unrated = {each.kind for each in report.connections if not each.rated}
    assert unrated == {"bolted joint", "pinned joint", "retaining ring"}
    assert mw.read_report(tmp_path / "gearbox").connections == report.connections
    assert "5 of 12 connections are checked for fit" in (tmp_path / "gearbox" / "report.html").read_text("utf-8")


def test_its_limits_follow_the_materials_and_an_overload_fails(gearbox):
    assert_limits_follow_materials(gearbox)
    assert {"mesh.flank", "output_key.pressure", "input_case_bearing.life"} <= failed_ratings(
        mw.build(EXAMPLE, torque=60)
    )


def test_a_display_model_of_it_is_built():
    assert len(mw.build(EXAMPLE, scale=2).instances) == 24
