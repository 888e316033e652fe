import cmath
import math

import pytest
from pytest import approx

from mechwright.elements.gears import cycloidal_gear
from mechwright.elements.shapes import cut, joined, prism, rod, tube
from mechwright.elements.wires import circle
from mechwright.errors import MeasureError
from mechwright.measure.teeth import measure_teeth
from mechwright.mechanics.cycloid import CycloidalGear

PINION = CycloidalGear(8, 60, 1)


def test_two_rows_of_teeth_on_an_arbor():
    solid = joined(rod(3, 20), cycloidal_gear(PINION, (2, 8)), cycloidal_gear(CycloidalGear(20, 8, 1), (12, 13)))
    wheel, pinion = measure_teeth(solid), measure_teeth(solid, 5)
    assert (wheel.count, wheel.span) == (20, approx((12, 13)))
    assert (pinion.count, pinion.face_width, pinion.tip_diameter) == (8, approx(6), approx(9.34))


def test_teeth_on_a_drum():
    teeth = measure_teeth(joined(cycloidal_gear(CycloidalGear(24, 8, 1), 2, 16), tube(20, 16, 9)))
    assert (teeth.count, teeth.face_width, teeth.root_diameter) == (24, approx(2), approx(24 - math.pi))


def test_leaning_club_teeth():
    tooth = [(3, 0), (3.6, 9), (3.75, 12), (3.8, 8), (3.55, 5), (3, -6)][::-1]
    corners = [cmath.rect(radius, math.radians(angle + 24 * n)) for n in range(15) for radius, angle in tooth]
    teeth = measure_teeth(prism([(corner.real, corner.imag) for corner in corners], (0, 0.2), [circle(1)]))
    assert (teeth.count, teeth.tip_diameter) == (15, approx(7.6))


def test_a_cross_hole_through_the_teeth_changes_nothing_outside_it():
    whole = cycloidal_gear(PINION, 6)
    drilled = cut(
        whole, rod(0.5, 6, (0, 0, 3), (math.cos(math.pi / 8), math.sin(math.pi / 8), 0)).translate((1, 0.414, 0))
    )
    assert measure_teeth(drilled, 1).root_thickness == approx(measure_teeth(whole).root_thickness, rel=1e-3)
    teeth = measure_teeth(drilled, 3)
    assert (teeth.count, teeth.tip_diameter) == (8, approx(9.34))


def test_a_broken_tooth_is_not_counted():
    assert measure_teeth(cut(cycloidal_gear(PINION, 2), rod(3, 2, (3.8, 0, 0)))).count == 7


def test_no_teeth():
    for solid in (rod(3, 5), tube(5, 3, 1), cycloidal_gear(PINION, 1).translate((20, 0, 0))):
        with pytest.raises(MeasureError, match="no straight teeth"):
            measure_teeth(solid)
