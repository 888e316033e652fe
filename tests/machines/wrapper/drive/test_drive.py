from dataclasses import replace

import pytest
from support.reference_wrapper import reference
from support.wrapper_turntable import drive_sheet, turntable

import mechwright as mw
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.engagement import check_engagement
from mechwright.elements.shapes import block, cut, rod
from mechwright.machines.wrapper.drive.parameters import DriveParameters
from mechwright.model.parameters import changed
from mechwright.model.placement import at


def faults(sheet):
    return {check.id: str(check.status) for check in sheet.checks if check.status != "pass"}


@pytest.fixture(scope="module")
def drive():
    return reference()


def test_the_reference_is_too_weak_and_asks_for_an_odd_chain(drive):
    assert faults(drive_sheet(drive)) == {"table.power": "fail", "chain.links": "warn"}


@pytest.mark.parametrize(
    ("duty", "check"),
    [
        ({"load": {"mass": 3000}}, "table.motor_torque"),
        ({"table": {"speed": 13}}, "table.top_speed"),
        ({"table": {"ramp_time": 1}}, "chain.safety"),
    ],
)
def test_an_overload_fails(drive, duty, check):
    sheet = drive_sheet(drive, drive={"centre_distance": 1654}, **duty)
    assert faults(sheet)[check] == "fail"
    assert "chain.links" not in faults(sheet)


@pytest.mark.parametrize(("offset", "check"), [(at(3), "chain.misfit"), (at(z=1.5), "chain.offset")])
def test_a_misplaced_sprocket_fails(drive, offset, check):
    assert check in faults(drive_sheet(drive.with_offset(drive.root.find("drive-sprocket"), offset)))


@pytest.mark.parametrize(
    ("member", "tool", "check"),
    [
        ("table-gear-motor-shaft", block((-20, -4), (-20, 20), (-30, -20)), "chain.shaft_stress"),
        ("key-8x7x40", block((-30, 9), (-9, 9), (-1, 9)), "chain.key_pressure"),
    ],
)
def test_a_weakened_part_fails(drive, member, tool, check):
    part = drive.part(member)
    assert check in faults(drive_sheet(drive.with_solid(part.name, cut(part.solid, tool))))


def test_a_lighter_table_needs_less_torque(drive):
    table = drive.part("table")
    drilled = drive.with_solid(table.name, cut(table.solid, rod(200, 30, (0, 650, 0))))
    assert drive_sheet(drilled).results["table.torque"].value < drive_sheet(drive).results["table.torque"].value - 2


@pytest.mark.ranges
def test_a_chain_that_is_off_its_sprockets_is_found(drive):
    rules = [rule for rule in drive.engagements if rule.name.endswith("drive-sprocket")]
    design = replace(drive, engagements=rules).with_offset("table-drive/chain", at(z=-40))
    assert check_engagement(Scene(design, 1, lambda *_: None)).status == "fail"


@pytest.mark.parametrize(
    ("values", "cause"), [({"gear_motor": "9kW-1"}, "unknown solid-shaft"), ({"centre_distance": 900}, "1620 to 2000")]
)
def test_bad_input_names_its_cause(values, cause):
    with pytest.raises(mw.InputError, match=cause):
        changed(DriveParameters(), values)


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("duty", "table", "distance", "chosen"),
    [({"diameter": 1800}, 1800, 1620, "2.2kW-86"), ({"mass": 500}, 1300, 2000, "0.55kW-86")],
)
def test_the_drive_passes_at_the_ends_of_its_ranges(duty, table, distance, chosen):
    drive = turntable(driven=True, load=duty, table={"diameter": table}, drive={"centre_distance": distance})
    report = mw.check(drive)
    assert [check.message for check in report.checks if check.status == "fail"] == []
    assert drive.chosen["drive.gear_motor"] == chosen
