import math

import cadquery as cq
import pytest

from mechwright.elements.lead_screw import lead_screw
from mechwright.elements.shapes import block, cut, prism, revolved, rod, tube
from mechwright.elements.wires import circle
from mechwright.errors import InputError, MeasureError
from mechwright.measure.diameters import cylinders, diameters
from mechwright.mechanics.plane import centred
from mechwright.model.placement import X, Y, Z, at, pointing
from mechwright.standards.threads import trapezoidal


def test_the_steps_and_the_bore_of_a_placed_shaft():
    shaft = revolved([(2, 0), (10, 0), (10, 20), (6, 20), (6, 50), (2, 50)])
    shaft = cut(shaft, rod(3, 30, (0, -15, 10), Y)).moved(pointing((100, 7, 8), X))
    found = cylinders(shaft, X)
    assert [(c.diameter, c.hole) for c in found] == [(20, False), (4, True), (12, False)]
    assert [c.extent for c in found] == [pytest.approx(extent) for extent in ((100, 120), (100, 150), (120, 150))]
    assert found[0].point == pytest.approx([0, 7, 8])


def test_a_split_bore_counts_once_even_mirrored():
    slit = cut(tube(30, 20, 10), block(centred(2), centred(40), (5, 10)), block(centred(2), (0, 20), (0, 10)))
    found = cylinders(slit.mirror("XY"), Z)
    assert sorted((c.diameter, c.hole, c.length) for c in found) == [(20, True, 10), (30, False, 10)]


def test_root_tip_and_bore_of_a_wheel_with_crossings():
    corners = [(10 if step % 4 < 2 else 12, math.tau * step / 48) for step in range(48)]
    outline = [(radius * math.cos(angle), radius * math.sin(angle)) for radius, angle in corners]
    wheel = prism(outline, (0, 2), [circle(3), circle(4, (5, 0))]).moved(at(30, 40))
    found = diameters(wheel, cq.Plane((30, 40, 1)))
    assert (found.least, found.greatest, found.bore) == pytest.approx((20 * math.cos(math.pi / 48), 24, 3), rel=1e-5)


def test_core_and_crest_of_a_thread():
    found = diameters(lead_screw(trapezoidal("Tr20x2"), 200), cq.Plane((0, 0, 77.7)))
    assert (found.least, found.greatest, found.bore) == pytest.approx((17.5, 20, 0), rel=1e-5)


def test_an_axis_that_will_not_do():
    with pytest.raises(MeasureError, match="does not enclose"):
        diameters(rod(10, 10), cq.Plane((20, 0, 5)))
    with pytest.raises(InputError):
        cylinders(rod(10, 10), (0, 0, 0))
