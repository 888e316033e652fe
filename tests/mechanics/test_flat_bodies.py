import math

import pytest
import shapely

from mechwright.mechanics.contours import Segment
from mechwright.mechanics.flat_bodies import Shape, arc_corners, corners_of


@pytest.mark.parametrize(("sense", "low", "high"), [(1, 10, 10.01), (-1, 9.99, 10)])
def test_the_polygon_of_an_arc_stays_clear_of_the_material(sense, low, high):
    """A round has its material inside the circle, and a hollow outside."""
    arc = Segment(10, sense * 10j, sense * math.pi / 2)
    corners = [arc.start, *arc_corners(arc, 0.01), arc.end]
    nearest = shapely.LineString([(z.real, z.imag) for z in corners]).distance(shapely.Point(0, 0))
    assert low - 1e-9 <= nearest and max(map(abs, corners)) <= high + 1e-9


def test_corners_run_anticlockwise_without_repeats():
    corners = corners_of(shapely.Polygon([(0, 0), (0, 1), (0, 2), (3, 2), (3, 0)]))
    assert len(corners) == 4
    assert shapely.LinearRing([(z.real, z.imag) for z in corners]).is_ccw


def test_a_disc_on_a_polygon_has_its_own_curvature():
    shape = Shape([0, 10, 10 + 10j, 10j], [(10 + 5j, 2)])
    assert (shape.curvature(12 + 5j), shape.curvature(5)) == (0.5, 0)
