import math

import cadquery as cq
import pytest
import shapely

from mechwright.elements.lead_screw import lead_screw
from mechwright.elements.shapes import block, cut, joined, prism, rod, tube
from mechwright.elements.wires import circle
from mechwright.errors import InputError, MeasureError
from mechwright.measure.section import section
from mechwright.mechanics.plane import centred
from mechwright.model.placement import X, Y, Z, at, turned
from mechwright.runtime.cache import clear_caches
from mechwright.standards.threads import trapezoidal


def level(z):
    return cq.Plane((0, 0, z), X, Z)


@pytest.mark.parametrize("scale", [0.003, 1, 100])
def test_a_rectangle_at_any_scale(scale):
    width, height = 10 * scale, 20 * scale
    found = section(block((0, width), (0, height), (0, 30 * scale)), level(scale))
    assert found.area == pytest.approx(width * height)
    assert found.centroid == pytest.approx([width / 2, height / 2])
    assert found.modulus_x == pytest.approx(width * height**2 / 6)
    assert found.modulus_y == pytest.approx(height * width**2 / 6)


def test_an_angle_in_the_coordinates_of_a_tilted_plane():
    place = at(300, -40, 7) * turned((1, 2, 3), 50)
    angle = prism([(0, 0), (40, 0), (40, 10), (10, 10), (10, 60), (0, 60)], (-5, 5)).moved(place)
    found = section(angle, cq.Plane(place))
    x, y = (600 * 5 + 300 * 25) / 900, (600 * 30 + 300 * 5) / 900
    assert found.centroid == pytest.approx([x, y])
    assert found.moment_x == pytest.approx(10 * 60**3 / 3 + 30 * 10**3 / 3 - 900 * y**2)
    assert found.product == pytest.approx(600 * 5 * 30 + 300 * 25 * 5 - 900 * x * y)
    assert found.extreme_fibres == pytest.approx([40 - x, 60 - y])
    assert found.modulus_x == pytest.approx(found.moment_x / (60 - y))
    assert {tuple(point) for point in found.loops[0].round(6)} >= {(40, 10), (10, 60)}


def test_principal_moments_do_not_turn_with_the_plane():
    bar = block(centred(10), centred(20), (0, 5)).moved(turned(Z, 30))
    assert section(bar, level(1)).principal_moments == pytest.approx((20 * 10**3 / 12, 10 * 20**3 / 12))


def test_a_tube_across_and_along_its_seam():
    across = section(tube(30, 20, 50), level(5))
    assert across.polar_moment == pytest.approx(math.pi / 32 * (30**4 - 20**4))
    areas = sorted(shapely.Polygon(loop).area for loop in across.loops)
    assert areas == pytest.approx([math.pi * 100, math.pi * 225], rel=1e-5)
    along = section(tube(30, 20, 50), cq.Plane((0, 0, 0), X, Y))
    assert (along.area, len(along.loops)) == (pytest.approx(500), 2)
    assert along.modulus_y == pytest.approx(50 * (30**3 - 20**3) / 12 / 15)


def test_a_cross_hole_weakens_the_section():
    drilled = cut(rod(20, 40), rod(6, 40, (-20, 0, 20), X))
    lost = 2 * (3 * math.sqrt(91) + 100 * math.asin(0.3))
    assert section(drilled, level(20)).area == pytest.approx(math.pi * 100 - lost)


def test_a_face_in_the_plane_counts():
    assert section(rod(20, 40), level(40)).area == pytest.approx(math.pi * 100)


@pytest.mark.parametrize("z", [0, 1500, 2979.9])
def test_a_long_thread_has_its_mean_section(z):
    screw = lead_screw(trapezoidal("Tr36x6"), 3000)
    expected = pytest.approx(845.1723, rel=1e-6) if z else pytest.approx(math.pi / 4 * 29**2, rel=0.03)
    assert section(screw, level(z)).area == expected


@pytest.mark.parametrize("many_faces", [0, 200], ids=["by the near faces", "whole"])
def test_holes_islands_and_a_near_miss(monkeypatch, many_faces):
    monkeypatch.setattr("mechwright.measure.section.MANY_FACES", many_faces)
    clear_caches()
    holes = [circle(2, (5 * index, 0)) for index in (1, 2, 3)]
    length = 20
    strip = prism([(0, -3), (length, -3), (length, 3), (0, 3)], (0, 4), holes)
    assert section(strip, level(1)).area == pytest.approx(6 * length - 3 * math.pi)
    assert section(strip, cq.Plane((0, 0, 0), X, Y)).area == pytest.approx(4 * (length - 6))
    assert section(strip, cq.Plane((5, 0, 0), Y, X)).area == pytest.approx(16)
    for z in (-0.0005, 4.0005, 9):
        with pytest.raises(MeasureError):
            section(strip, level(z))


@pytest.mark.parametrize("plane", [level(41), cq.Plane((10, 0, 0), Y, X)], ids=["beyond", "tangent"])
def test_a_plane_that_misses(plane):
    with pytest.raises(MeasureError, match="does not cut"):
        section(rod(20, 40), plane)


@pytest.mark.parametrize("many_faces", [0, 200], ids=["by the near faces", "whole"])
def test_a_strip_of_a_section(monkeypatch, many_faces):
    monkeypatch.setattr("mechwright.measure.section.MANY_FACES", many_faces)
    clear_caches()
    teeth = [block(centred(2, x), (0, 50), (0, 9)) for x in (-10, 0, 10)]
    comb = joined(block(centred(22), (0, 50), (0, 1)), *teeth)
    middle = section(comb, level(5), width=10)
    assert (middle.area, *middle.centroid) == pytest.approx((100, 0, 25))
    assert section(comb, level(5), width=20).area == pytest.approx(200)
    assert section(comb, level(0.5), width=4).area == pytest.approx(200)
    with pytest.raises(MeasureError, match="does not cut"):
        section(comb, cq.Plane((5, 0, 5), X, Z), width=4)
    with pytest.raises(InputError, match="width of a section"):
        section(comb, level(5), width=0)


def test_a_section_is_cached_by_the_solids_content_and_place():
    first = section(tube(30, 20, 50), level(5))
    assert section(tube(30, 20, 50), level(5)) is first
    assert section(tube(30, 21, 50), level(5)).area < first.area
    assert section(tube(30, 20, 50).moved(at(3)), level(5)).centroid == pytest.approx([3, 0], abs=1e-9)
