"""Shapes for cast parts against their formulas, and bought parts against their stated sizes."""

import math

import cadquery as cq
import pytest

import mechwright as mw
from mechwright.elements import gas_cylinders
from mechwright.elements.castors import SOCKET_DIAMETER, twin_wheel_castor
from mechwright.elements.clamps import spring_plunger, star_knob
from mechwright.elements.moulded import drafted_prism, rounded_at, tapered_bar, thickened, with_windows
from mechwright.standards.castors import castors

CORNER = 1 - math.pi / 4  # of r², taken by a fillet from a square corner


def test_a_drafted_prism_narrows_downward():
    foot = mw.section(drafted_prism(mw.square(40), (0, 10), 5), cq.Plane.XY())
    assert foot.area == pytest.approx((40 - 20 * math.tan(math.radians(5))) ** 2)


def test_only_the_edges_at_the_height_are_rounded():
    rounded = rounded_at(mw.rod(40, 10), 2, 10)
    assert mw.section(rounded, cq.Plane.XY()).area == pytest.approx(math.pi * 20**2)
    assert mw.section(rounded, cq.Plane((0, 0, 10))).area == pytest.approx(math.pi * 18**2)


def test_a_bar_tapers_and_is_rounded_where_asked():
    assert mw.volume(tapered_bar((0, 100), [(10, 0), (10, 20)], [(5, 0), (5, 20)], (0, 0))) == pytest.approx(30_000)
    side = [(10, 0), (10, 20)]
    assert mw.volume(tapered_bar((0, 100), side, side, (0, 3))) == pytest.approx(100 * (400 - 2 * 9 * CORNER))


def test_a_skin_with_a_window_thickens_to_one_solid():
    solid = thickened([with_windows(cq.Face.makePlane(20, 20), [((-2, 2), (-3, 3))])], (0, 0, 2))
    assert solid.isValid()
    assert mw.volume(solid) == pytest.approx(2 * (400 - 24))


def test_a_castor_has_its_height_and_grips_its_socket():
    row = castors()[0]
    solid = twin_wheel_castor(row).solid
    assert mw.bounds(solid).low[2] == pytest.approx(-row.height)
    assert max(each.diameter for each in mw.cylinders(solid) if each.extent[0] >= 0) == pytest.approx(SOCKET_DIAMETER)


def test_a_gas_cylinder_is_397_mm_long_when_extended():
    top = gas_cylinders.LOWERED + gas_cylinders.STROKE + mw.bounds(gas_cylinders.valve_pin().solid).high[2]
    assert top - mw.bounds(gas_cylinders.cylinder_tube(300).solid).low[2] == pytest.approx(397)


def test_a_knob_and_a_plunger_are_drawn_at_their_tap_drill():
    assert mw.diameters(star_knob("M8", 16).solid, cq.Plane((0, 0, 8))).greatest == pytest.approx(6.8)
    assert mw.bounds(spring_plunger("M6", 14, 3.5).solid).size == pytest.approx([5, 5, 15.75])
