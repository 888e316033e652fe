import math

import pytest

import mechwright as mw
from mechwright.elements.bent_wire import bent_wire
from mechwright.mechanics.bent_line import bent_line


def test_a_hairpin_ends_beside_its_start_and_keeps_the_length_of_its_wire():
    line = bent_line(0j, 1j, [(10, 0), (2 * math.pi, math.pi), (6, 0)])
    assert mw.end_of(line[-1]) == pytest.approx(-4 + 4j)
    wire = bent_wire(line, 1, z=3)
    assert mw.volume(wire) == pytest.approx(math.pi / 4 * (16 + 2 * math.pi))
    assert mw.bounds(wire).centre[2] == pytest.approx(3)
