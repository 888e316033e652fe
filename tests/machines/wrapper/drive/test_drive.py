from dataclasses import replace

import pytest
from support.wrapper_drive import DUTY, Drive, reference_drive

import mechwright as mw
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.engagement import check_engagement
from mechwright.elements.shapes import block, cut, rod
from mechwright.machines.wrapper.drive.parameters import DriveParameters
from mechwright.machines.wrapper.drive.strength import check_drive
from mechwright.model.parameters import changed
from mechwright.model.placement import at
from mechwright.model.results import Worksheet


def faults(sheet):
    return {check.id: str(check.status) for check in sheet.checks if check.status != "pass"}


@pytest.fixture(scope="module")
def drive():
    return reference_drive()


def test_the_reference_is_too_weak_and_asks_for_an_odd_chain(drive):
    assert faults(drive.sheet()) == {"table.power": "fail", "chain.links": "warn"}


@pytest.mark.parametrize(
    ("duty", "check"),
    [
        ({"load_mass": 3000}, "table.motor_torque"),
        ({"speed": 13}, "table.top_speed"),
        ({"ramp_time": 1}, "chain.safety"),
    ],
)
def test_an_overload_fails(drive, duty, check):
    sheet = Worksheet()
    drive.design.calculations[0](drive.design, sheet)
    check_drive(drive.rig, replace(DUTY, **duty), 1654, drive.design, sheet)
    assert faults(sheet)[check] == "fail"
    assert "chain.links" not in faults(sheet)


@pytest.mark.parametrize(("offset", "check"), [(at(3), "chain.misfit"), (at(z=1.5), "chain.offset")])
def test_a_misplaced_sprocket_fails(drive, offset, check):
    assert check in faults(drive.sheet(drive.design.with_offset(drive.rig.pinion, offset)))


@pytest.mark.parametrize(
    ("member", "tool", "check"),
    [
        ("shaft", block((-20, -4), (-20, 20), (-30, -20)), "chain.shaft_stress"),
        ("key", block((-30, 9), (-9, 9), (-1, 9)), "chain.key_pressure"),
    ],
)
def test_a_weakened_part_fails(drive, member, tool, check):
    part = getattr(drive.rig, member).part
    assert check in faults(drive.sheet(drive.design.with_solid(part.name, cut(part.solid, tool))))


def test_a_lighter_table_needs_less_torque(drive):
    table = drive.turntable.table.part
    drilled = drive.design.with_solid(table.name, cut(table.solid, rod(200, 30, (0, 650, 0))))
    assert drive.sheet(drilled).results["table.torque"].value < drive.sheet().results["table.torque"].value - 2


@pytest.mark.ranges
def test_a_chain_that_is_off_its_sprockets_is_found(drive):
    design = replace(drive.design, engagements=drive.rig.engagements[1:2]).with_offset(drive.rig.chain, at(z=-40))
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
    [({"load_diameter": 1800}, 1800, 1620, "2.2kW-86"), ({"load_mass": 500}, 1300, 2000, "0.55kW-86")],
)
def test_the_drive_passes_at_the_ends_of_its_ranges(duty, table, distance, chosen):
    drive = Drive(replace(DUTY, **duty), table, centre_distance=distance)
    report = mw.check(drive.design)
    assert [check.message for check in report.checks if check.status == "fail"] == []
    assert drive.rig.gear_motor.name == chosen
