import pytest

from mechwright import strength
from mechwright.elements import screw_sizes as sums
from mechwright.elements.lead_screw import lead_nut, lead_screw
from mechwright.elements.shapes import cut, rod, tube
from mechwright.errors import MeasureError
from mechwright.model.design import Design
from mechwright.model.motion import Joint, slide
from mechwright.model.part import Part, Process
from mechwright.model.placement import Z
from mechwright.model.results import Status, Worksheet, parameter
from mechwright.model.tree import Group
from mechwright.standards.materials import material
from mechwright.standards.threads import trapezoidal

FORCE = parameter(10_000, "N")


def jack(designation, bore=0):
    """A nut 12 mm long that can run off the end of its screw."""
    thread, root = trapezoidal(designation), Group("jack")
    solid = lead_screw(thread, 16)
    solid = cut(solid, rod(bore, 16)) if bore else solid
    screw = root.add(Part("screw", solid, material("St 60"), Process.TURNED))
    sleeve = Part("nut", lead_nut(thread, rod(40, 12)), material("CuSn12"), Process.TURNED)
    nut = root.add(sleeve, motion=slide("lift", Z))
    return Design("jack", root, joints=[Joint("lift", 0, 20, 2, "mm")]), screw, nut


def verdicts(*rig):
    sheet, sizes = Worksheet(), sums.measure_screw(*rig)
    rubbing = {"friction": parameter(0.04), "seat_friction": parameter(0.002), "seat_radius": parameter(14, "mm")}
    torque = strength.screw_torque(sheet, "screw", sizes, FORCE, **rubbing)
    strength.self_locking(sheet, "screw")
    strength.screw(sheet, "screw", "the screw", rig[1].part, FORCE, torque, sizes)
    return {check.id: check.status for check in sheet.checks}


@pytest.mark.parametrize(("thread", "locks"), [("Tr18x2", True), ("Tr16x2", False), ("Tr24x3", False)])
def test_self_locking(thread, locks):
    assert verdicts(*jack(thread)) == {
        "screw.self_locking": Status.PASS if locks else Status.FAIL,
        "screw.stress": Status.PASS,
    }


def test_a_bore_that_only_the_solid_has_breaks_the_screw():
    assert verdicts(*jack("Tr20x2", bore=15))["screw.stress"] is Status.FAIL


def test_only_the_engaged_length_between_the_countersinks_counts():
    rig = jack("Tr20x2")
    assert sums.measure_screw(*rig).engaged_length.value == pytest.approx(11, abs=0.1)
    assert sums.measure_screw(*rig, [{"lift": 2}, {"lift": 10}]).engaged_length.value == pytest.approx(5.5, abs=0.1)
    with pytest.raises(MeasureError, match="runs off"):
        sums.measure_screw(*rig, [{"lift": 20}])


def test_a_collar_rubs_at_its_mean_radius():
    assert sums.rubbing_radius(tube(30, 20, 5)).value == pytest.approx(12.5)
