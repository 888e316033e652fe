import pytest

import mechwright as mw
from mechwright.elements.spirals import hairspring
from mechwright.measure.hairspring import measure_hairspring
from mechwright.mechanics.spiral_hairspring import Hairspring, TerminalCurve


def test_it_is_measured_as_it_was_made():
    shape = Hairspring(0.04, 0.2, 0.15, 4, 1.8, TerminalCurve(0.4, 120))
    found = measure_hairspring(hairspring(shape))
    assert (found.thickness, found.height, found.pitch) == pytest.approx((0.04, 0.2, 0.15), rel=1e-3)
    assert (found.lengths.sum(), found.terminal_angle) == pytest.approx((shape.length, 120), rel=1e-4)


def test_one_without_a_terminal_curve_is_refused():
    with pytest.raises(mw.MeasureError, match="does not end in a concentric curve"):
        measure_hairspring(hairspring(Hairspring(0.04, 0.2, 0.15, 4, 1.8)))
