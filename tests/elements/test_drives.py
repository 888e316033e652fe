import math

import pytest
from support.joining import faults, holes

import mechwright as mw
from mechwright.elements.couplings import add_clamp_coupling
from mechwright.elements.drives import motor_unit, reducer_unit
from mechwright.elements.shapes import end_prism, side_prism
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import part_mass, volume
from mechwright.mechanics.common_outlines import rectangle
from mechwright.standards.drives import motors, reducers


@pytest.mark.parametrize("row", [motors()[-1], reducers()[-1]], ids=["motor", "reducer"])
def test_the_largest_unit_stands_on_its_feet_and_has_its_catalogue_mass(row):
    unit = motor_unit(row) if row in motors() else reducer_unit(row, 5)
    assert unit.casing.solid.isValid()
    assert bounds(unit.casing.solid).low[2] == pytest.approx(unit.foot_z)
    assert sum(part_mass(part).mass for part in (unit.casing, *unit.shafts)) == pytest.approx(row.mass)


def test_a_rounded_outline_extrudes_along_x_and_y():
    outline = rectangle((1, 11), (2, 22), 3)
    assert volume(end_prism(outline, (4, 9))) == pytest.approx(5 * (200 - (4 - math.pi) * 9))
    assert bounds(end_prism(outline, (4, 9))).low == pytest.approx([4, 1, 2])
    assert bounds(side_prism(outline, (4, 9))).low == pytest.approx([1, 4, 2])


def test_a_unit_is_bolted_to_its_pads():
    unit, root, place = reducer_unit(reducers()[0], 5), mw.Group("stand"), (10, 20, 100)
    plate = mw.block((-200, 50), (-100, 150), (0, 12))
    bed = root.add(mw.Part("bed", mw.joined(plate, *unit.pads(place, 12)), "C45"))
    unit.bolt_down(root, place, bed)
    design = mw.Design("stand", root)
    assert holes(design.part("bed")) == [(mw.metric_thread(unit.bolt).tap_drill, 0, 100 + unit.foot_z)] * 4
    assert faults(design) == []


def test_a_clamp_coupling_holds_its_shafts_only_with_its_cap():
    unit, root = reducer_unit(reducers()[0], 5), mw.Group("line")
    lower = root.add(unit.shafts[0], mw.at(z=-1 - unit.ends[0].length))
    upper = root.add(unit.shafts[1], mw.at(z=1 + unit.ends[1].length) * mw.turned(mw.X, 180))
    coupling = add_clamp_coupling(root, "coupling", (lower, unit.ends[0]), (upper, unit.ends[1]))
    design = mw.Design("line", root)
    assert faults(design) == []
    bored_out = mw.cut(design.part(coupling.cap).solid, mw.rod(23, 200, (0, 0, -100)))
    assert sum("bears on only" in fault for fault in faults(design.with_solid("coupling-cap", bored_out))) == 2
