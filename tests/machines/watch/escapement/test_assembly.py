import numpy as np
import pytest

import mechwright as mw
from mechwright.elements.shapes import block, cut, rod
from mechwright.errors import InputError
from mechwright.machines.watch.escapement import dimensions as size
from mechwright.machines.watch.escapement import outlines
from mechwright.machines.watch.escapement.assembly import add_escapement
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.model.placement import at
from mechwright.model.results import Status
from mechwright.model.tree import Group


def failures(design):
    sheet = design.calculate()
    return {check.id.removeprefix("escapement."): check.value for check in sheet.checks if check.status is Status.FAIL}


def ground(design, part, tool):
    return design.with_solid(part, cut(design.part(part).solid, tool))


def test_it_runs_with_the_classical_proportions(bench):
    report = mw.check(bench)
    assert not report.failures
    classical = {"swing": 10.25, "lock": 1.5, "lift": 8.5, "drop": 1.5, "draw": 12.5, "advance": 24}
    assert {name: report.results[f"escapement.{name}"].value for name in classical} == pytest.approx(
        classical, abs=0.05
    )


def test_the_parts_stay_in_the_room_that_the_layout_leaves():
    stones = outlines.stones(Timing(18_000).parameters)
    assert outlines.HEEL_RADIUS < size.WHEEL_RADIUS < 4
    assert np.abs([stone.setting for stone in stones]).max() < size.LEVER_RADIUS


def test_the_parameters_reach_the_solids_and_fail_outside_the_proportions(bench_with):
    failed = failures(bench_with(lock=0.8, draw=7, drop=2.6))
    assert failed.pop("safety") < 0.25
    assert failed == pytest.approx({"lock": 0.8, "draw": 7, "drop": 2.6}, abs=0.1)


def test_a_narrowed_pallet_loses_lift_and_gains_drop(bench):
    failed = failures(ground(bench, "exit-pallet", block((-1, 1), (-1, -0.28), (-1, 1))))
    assert failed.keys() == {"lift", "drop"}
    assert failed["lift"] < 7.5
    assert failed["drop"] > 3


def test_one_broken_tooth_spoils_the_advance(bench):
    assert failures(ground(bench, "escape-wheel", rod(0.8, 1, (outlines.TOE_RADIUS, 0.1, 0))))["advance"] > 36


def test_a_short_guard_pin_a_thin_jewel_and_a_moved_banking_pin_are_found(bench):
    faulty = ground(bench, "guard-pin", block((3.4, 4), (-1, 1), (-1, 1)))
    faulty = ground(faulty, "impulse-jewel", block((-1, 0), (0.08, 1), (-1, 1)))
    report = mw.check(faulty.with_offset("banking-pin", at(y=0.03)))
    assert {"escapement.swing", "escapement.safety"} <= {check.id for check in report.failures}
    assert {finding.message.partition(":")[0] for finding in report.check("engagement").findings} == {
        "guard pin keeps entry-pallet locked",
        "guard pin keeps exit-pallet locked",
        "impulse jewel in fork",
        "lever on banking, entry-pallet locked",
    }


def test_a_balance_at_the_wrong_distance_is_refused():
    root = Group("bench")
    part = mw.Part("arbor", rod(1, 1), "brass")
    plate, arbor = root.add(part), root.group("escape").add(part)
    with pytest.raises(InputError, match="stands 9 mm from the escape arbor"):
        add_escapement(root, plate, arbor, root.group("balance", at(9)), Timing(18_000))
