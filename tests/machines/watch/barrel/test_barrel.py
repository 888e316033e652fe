from dataclasses import replace

import pytest

import mechwright as mw
from mechwright.elements.shapes import block, tube
from mechwright.elements.spirals import mainspring
from mechwright.errors import InputError
from mechwright.machines.watch.barrel.assembly import add_barrel
from mechwright.machines.watch.barrel.dimensions import ARBOR, BarrelSize
from mechwright.machines.watch.barrel.parameters import MainspringParameters
from mechwright.machines.watch.barrel.parts import spring
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Joint, turn
from mechwright.model.placement import at
from mechwright.model.results import Status
from mechwright.model.tree import Group


def size_of(**parameters):
    return BarrelSize(MainspringParameters(**parameters), 90, 18, 0.18)


def barrel(**parameters):
    root = Group("rig")
    add_barrel(root, size_of(**parameters), at(3, 4), turn("drum", ratio=-1), turn("arbor", ratio=-1))
    return Design("barrel", root, joints=[Joint(name, 0, 360, 0, "deg", 50) for name in ("drum", "arbor")])


def calculated(design):
    return design.calculate()


def faults(checks):
    return {check.id: check.status for check in checks if check.status is not Status.PASS}


def with_spring(design, **changes):
    return design.with_solid("mainspring", mainspring(replace(size_of().spring, **changes)))


@pytest.fixture(scope="module")
def design():
    return barrel()


def test_default_barrel_runs_and_winds(design):
    report = mw.check(design)
    assert not faults(report.checks)
    for name, value in {"length": 471.4, "reserve": 36.1, "stress": 2670, "torque": 7.06, "torque_24h": 4.22}.items():
        assert report.results[f"mainspring.{name}"].value == pytest.approx(value, rel=2e-3)


def test_a_lost_hook_and_a_rubbing_spring_are_found(design):
    low = size_of().core.low - ARBOR.low
    plain = design.part("barrel-arbor").solid.cut(tube(6, 4.9, 1).moved(at(z=low)))
    faulty = design.with_solid("barrel-arbor", plain).with_offset("barrel/winding/mainspring", at(z=0.035))
    report = mw.check(replace(faulty, joints=[replace(joint, max=0) for joint in design.joints], calculations=[]))
    assert "hook" in report.check("engagement").message
    assert "mainspring in the barrel" in report.check("clearance").message


def test_a_thicker_solid_is_overstressed_and_warns(design):
    sheet = calculated(with_spring(design, thickness=0.19, length=400))
    assert faults(sheet.checks) == {
        "mainspring.stress": Status.FAIL,
        "mainspring.arbor_ratio": Status.WARN,
        "mainspring.reserve": Status.WARN,
    }


def test_a_spring_ground_lower_gives_less_torque(design):
    low = design.part("mainspring").solid.intersect(block(centred(20), centred(20), (0, 0.5)))
    torque = calculated(design.with_solid("mainspring", low)).results["mainspring.torque"]
    assert torque.value == pytest.approx(7.064 * 0.5 / 0.62, rel=1e-3)


def test_a_spring_too_short_to_wind_fails(design):
    assert faults(calculated(with_spring(design, length=120)).checks)["mainspring.turns"] is Status.FAIL


def test_a_spring_too_long_for_the_drum_is_refused():
    with pytest.raises(InputError, match=r"mainspring\.length: .* does not fit"):
        spring(size_of(length=900))


@pytest.mark.ranges
@pytest.mark.parametrize(
    "parameters",
    [
        {"height": 0.95, "wind": 1, "arbor_diameter": 3.6, "free_coils": 11},
        {"height": 0.3, "wind": 0, "arbor_diameter": 7, "bridle": 2},
        {"thickness": 0.08, "wind": 1, "free_coils": 14},
        {"thickness": 0.25, "wind": 0, "bridle": 1},
    ],
)
def test_barrel_over_its_ranges(parameters):
    assert not mw.check(barrel(**parameters)).failures
