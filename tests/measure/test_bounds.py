import cadquery as cq
import numpy as np
import pytest

from mechwright.elements.coil_springs import compression_spring
from mechwright.elements.lead_screw import lead_screw
from mechwright.elements.shapes import rod
from mechwright.errors import MeasureError
from mechwright.measure.bounds import bounds
from mechwright.mechanics.coil_spring import CoilSpring
from mechwright.model.placement import X, Y, at, matrix_of, turned
from mechwright.standards.threads import trapezoidal


def test_a_mesh_on_the_shape_does_not_grow_its_box():
    pin = rod(10, 20)
    pin.mesh(1)
    assert bounds(pin).size == pytest.approx([10, 10, 20])


def test_a_face_that_bulges_past_its_edges():
    box = bounds(cq.Solid.makeTorus(30, 5).moved(at(100) * turned(Y, 30)))
    assert box.size == pytest.approx([60 * 3**0.5 / 2 + 10, 70, 40])
    assert box.centre == pytest.approx([100, 0, 0], abs=1e-6)


def test_a_placed_thread():
    box = bounds(lead_screw(trapezoidal("Tr20x2"), 200).moved(turned(X, 90)))
    assert (*box.low, *box.high) == pytest.approx((-10, -200, -10, 10, 0, 10), abs=1e-5)


def test_an_empty_shape():
    with pytest.raises(MeasureError, match="empty"):
        bounds(cq.Compound.makeCompound([]))


def test_a_tilted_spline_reaches_furthest_inside_its_face():
    ball = cq.Solid.makeSphere(1, angleDegrees1=-90).transformGeometry(cq.Matrix(np.diag([9.0, 2, 1, 1]).tolist()))
    place = turned((1, 2, 3), 50)
    reach = np.linalg.norm(matrix_of(place)[:3, :3] * (9, 2, 1), axis=1)
    box = bounds(ball.moved(place))
    assert (*box.low, *box.high) == pytest.approx((*-reach, *reach), abs=1e-6)


def test_a_summit_that_is_trimmed_away_does_not_count():
    box = bounds(compression_spring(CoilSpring(2, 12, 20, 2.5)))
    assert (box.low[2], box.high[2]) == pytest.approx((0, 20), abs=1e-5)
    assert box.size[:2] == pytest.approx([14, 14], abs=2e-3)


def test_a_box_is_cached_only_for_the_same_place_and_cannot_be_spoilt():
    pin = rod(10, 20)
    bounds(pin).low[:] = 99
    assert bounds(pin).low == pytest.approx([-5, -5, 0])
    assert bounds(pin.move(at(z=1))).low == pytest.approx([-5, -5, 1])
