import math

import pytest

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
