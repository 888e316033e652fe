"""The wrapper's lift against its worked example, on the solids of the reference design."""

import pytest
from support.reference_wrapper import reference_sheet

import mechwright as mw
from mechwright.machines.wrapper.lift.sizing import CRITICAL_SPEED, whirl_inputs
from mechwright.standards.materials import material
from mechwright.standards.threads import trapezoidal


def value(name):
    return reference_sheet().results[name].value


@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("screw.force", 981),
        ("screw.lead_angle", 3.31),
        ("screw.friction_angle", 7.08),
        ("screw.efficiency", 0.3155),
        ("lift.speed", 2.84),
        ("screw.torque", 2969),
        ("screw.axial_stress", 1.485),
        ("screw.stress", 1.82),
    ],
)
def test_the_screw_s_figures(name, right):
    assert value(name) == pytest.approx(right, rel=2e-3)


def test_the_power_for_five_metres_a_minute():
    assert value("lift.power") * 5 / value("lift.speed") == pytest.approx(323.7, rel=1e-3)


def test_the_limits():
    limits = {check.id: check.limit for check in reference_sheet().checks}
    assert limits["screw.stress"] == pytest.approx(61.1)
    assert limits["screw.buckling"] == 2.6
    assert limits["screw.whirl"] == pytest.approx(0.8 * value("screw.critical_speed"))


def test_buckling_and_whirl_at_the_example_s_free_length():
    """The example leaves out the collar and the neck, which add 13 mm between the bearings."""
    assert value("screw.free_length") == pytest.approx(3013)
    longer = 3013 / 3000
    assert value("screw.slenderness") / longer == pytest.approx(413.8, rel=1e-3)
    assert value("screw.buckling") * longer**2 == pytest.approx(8.15, rel=1e-3)
    assert value("screw.critical_speed") * longer**2 == pytest.approx(347, rel=0.01)


def test_the_thread_s_mass_lowers_the_critical_speed():
    steel = material("C15")
    assert mw.evaluate("rpm", CRITICAL_SPEED, **whirl_inputs(steel, 29, 660.52, 3000)).value == pytest.approx(
        393, abs=0.5
    )
    area = reference_sheet().results["screw.critical_speed"].inputs["A"].value
    assert area == pytest.approx(trapezoidal("Tr36x6").mean_section, rel=1e-3)
