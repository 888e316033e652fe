"""Each calculation reads the solids, and a planted fault trips each check."""

from dataclasses import replace

import pytest
from support.reference_wrapper import reference
from support.wrapper_turntable import table_sheet

from mechwright.elements.shapes import block, cut, rod, tube
from mechwright.errors import MeasureError
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.model.placement import at
from mechwright.model.results import Status


@pytest.fixture
def turntable():
    return reference()


def failed(sheet):
    return {check.id for check in sheet.checks if check.status is Status.FAIL}


def without(turntable, name, tool):
    design = turntable
    return table_sheet(design.with_solid(name, cut(design.part(name).solid, tool)))


def test_the_default_holds(turntable):
    assert not failed(table_sheet(turntable))


def test_a_thinned_table_is_lighter_and_bends(turntable):
    before, after = table_sheet(turntable), without(turntable, "table", rod(2000, 30, (0, 0, 9)))
    for id in ("table.mass", "table.turning_mass"):
        assert before.results[id].value - after.results[id].value == pytest.approx(0.7 * 503.5, rel=0.005)
    lost = before.results["table.inertia"].value - after.results["table.inertia"].value
    assert lost == pytest.approx(0.7 * 171.4, rel=0.005)
    assert failed(after) == {"table.stress", "table.deflection"}


def test_a_groove_over_the_rollers_overloads_the_table(turntable):
    assert "table.stress" in failed(without(turntable, "table", tube(1100, 900, 30).moved(at(z=6))))


@pytest.mark.parametrize(
    ("part", "tool", "id"),
    [
        ("table-shaft", lambda: rod(44, 300).fuse(block((-40, -5), (-40, 40), (125, 150))), "table.shaft_stress"),
        ("table-roller", lambda: tube(130, 110, 30).moved(at(z=5)), "table.roller_pressure"),
        ("table-roller-axle", lambda: tube(30, 12, 10).moved(at(z=-5)), "table.axle_stress"),
        ("table-hub", lambda: rod(80, 25, (0, 0, dim.SPROCKET_SEAT[1])), "table.hub_key_pressure"),
        ("table-sprocket", lambda: rod(80, 25, (0, 0, -22.5)), "table.sprocket_key_pressure"),
    ],
)
def test_a_spoiled_part_fails(turntable, part, tool, id):
    assert id in failed(without(turntable, part, tool()))


def test_low_rollers_leave_their_share_to_the_others(turntable):
    design = turntable
    for roller in ("base/roller-2", "base/roller-3"):
        design = design.with_offset(roller, at(z=-1))
    sheet = table_sheet(design)
    assert sheet.results["table.roller_load"].value == pytest.approx(sheet.results["table.weight"].value / 3)
    assert "table.roller_load" in failed(sheet)


def test_a_guide_bearing_that_has_slipped_down_wears_out(turntable):
    assert "table.guide_life" in failed(table_sheet(turntable.with_offset("base/bearing-6012", at(z=-25))))


def test_a_huge_load_overloads_the_thrust_bearing(turntable):
    overloaded = turntable.with_parts({"holder-rail": replace(turntable.part("holder-rail"), catalogue_mass=22_500)})
    assert {"table.bearing_life", "table.bearing_safety"} <= failed(table_sheet(overloaded))


def test_a_key_that_misses_its_hub_cannot_be_rated(turntable):
    with pytest.raises(MeasureError, match="does not bear on both"):
        without(turntable, "table-sprocket", rod(80, 50, (0, 0, -25)))
