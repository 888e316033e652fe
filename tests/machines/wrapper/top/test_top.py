from dataclasses import replace

import pytest
from support.reference_wrapper import ids
from support.wrapper_slides import top

import mechwright as mw
from mechwright.elements.coil_springs import compression_spring
from mechwright.elements.shapes import block, cut, rod, tube
from mechwright.errors import InputError
from mechwright.machines.wrapper.layout import TOOL_BELOW_NUT
from mechwright.machines.wrapper.top import dimensions as dim
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import mass_of
from mechwright.mechanics.plane import centred
from mechwright.model.placement import X
from mechwright.model.results import Status


def failed(design):
    return {check.id for check in mw.check(design).checks if check.status is Status.FAIL}


@pytest.mark.ranges
@pytest.mark.parametrize(("tool", "table"), [("plate", 1300), ("arm", 1800)])
def test_the_carrier_passes(tool, table):
    assert not failed(top(tool, table))


@pytest.mark.ranges
@pytest.mark.parametrize(("bore", "check"), [(30.05, "clearance"), (32, "connections")])
def test_a_bush_of_the_wrong_bore_fails(bore, check):
    assert check in failed(top("plate").with_solid("top-bush", tube(40, bore, 80)))


@pytest.mark.parametrize(("tool", "face"), [("plate", "press-disc"), ("arm", "arm-rail")])
def test_the_tool_hangs_on_the_tables_axis_at_the_layouts_height(tool, face):
    design = top(tool)
    box = bounds(design.placed(design.root.find(face), table=70))
    assert (*box.centre[:2], box.low[2]) == pytest.approx((0, 0, -TOOL_BELOW_NUT), abs=1e-4)


def test_the_arm_turns_with_the_table():
    design = top("arm")
    for angle, size in ((0, (30, 700, 20)), (90, (700, 30, 20))):
        assert tuple(bounds(design.placed(design.root.find("arm-rail"), table=angle)).size) == pytest.approx(size)


def test_an_unknown_tool_is_refused():
    with pytest.raises(InputError, match="top tool"):
        top("hook")


def test_the_beam_agrees_with_a_plain_cantilever():
    design = top("plate")
    results = design.calculate().results
    force = 79_500 * 4**4 / (8 * 40**3 * 7) * (130 - 115 + 50)
    assert not ids(design.calculate())
    assert results["beam.force"].value == pytest.approx(force, rel=1e-3)
    assert results["beam.stress"].value == pytest.approx(force * 977 / (40 * 80**2 / 6), rel=0.01)
    assert results["beam.deflection"].value == pytest.approx(force * 977**3 / (70_000 * 40 * 80**3 / 4), rel=0.01)
    assert mass_of(design, design.root.find("top-beam")).mass == pytest.approx(8.4, rel=0.05)


def test_a_heavy_tool_outweighs_the_spring():
    design = top("plate")
    results = design.with_solid("press-disc", rod(1200, 40)).calculate().results
    assert results["beam.force"].value > 1.3 * results["spring.force"].value


@pytest.mark.parametrize(
    ("slip", "trips"),
    [
        (block(centred(50), (-16, 41), (700, 704)), "beam.stress"),
        (block(centred(50), (0, 41), (200, 750)), "beam.deflection"),
    ],
)
def test_a_weakened_beam_trips_its_check(slip, trips):
    design = top("plate")
    weakened = design.with_solid("top-beam", cut(design.part("top-beam").solid, slip))
    assert ids(weakened.calculate()) == {trips}


def test_a_hole_near_the_beams_edge_raises_its_stress():
    design = top("plate")
    drilled = design.with_solid("top-beam", cut(design.part("top-beam").solid, rod(20, 50, (-25, 25, 740), X)))
    before, after = (sheet.results["beam.stress"].value for sheet in (design.calculate(), drilled.calculate()))
    assert after > 1.2 * before


@pytest.mark.parametrize(
    ("change", "trips"), [({"active_coils": 14}, "spring.travel"), ({"active_coils": 3.5}, "spring.stress")]
)
def test_a_wrong_spring_trips_its_check(change, trips):
    design = top("plate")
    wrong = design.with_solid("press-spring", compression_spring(replace(dim.SPRING, **change)))
    assert trips in ids(wrong.calculate())
