"""The box trees against an independent library."""

import numpy as np
import pytest
from manifold3d import Manifold, Mesh64
from scipy.spatial.transform import Rotation

from mechwright.checker.engine.body import Body
from mechwright.checker.engine.contact_query import ContactQuery
from mechwright.elements.shapes import block, cut, rod, tube


def manifold(body):
    return Manifold(Mesh64(body.mesh.vertices, body.mesh.triangles.astype(np.uint64)))


def test_gaps_and_overlaps_agree_with_manifold_at_random_placements():
    a, b = Body(cut(block((-10, 10), (-8, 8), (-5, 5)), rod(9, 20, (0, 0, -10)))), Body(tube(4, 2, 3))
    random, overlaps = np.random.default_rng(1), 0
    for _ in range(80):
        matrix = np.eye(4)
        matrix[:3, :3], matrix[:3, 3] = Rotation.random(rng=random).as_matrix(), random.uniform(-9, 9, 3)
        meeting, placed = ContactQuery(a, b, matrix), manifold(b).transform(matrix[:3])
        overlap = (manifold(a) ^ placed).volume() > 0
        assert (meeting.overlap() > 0) == meeting.collides() == overlap
        if not overlap:
            assert meeting.mesh_gap(3) == pytest.approx(manifold(a).min_gap(placed, 3), abs=1e-6)
            assert meeting.exact_gap() == pytest.approx(meeting.mesh_gap(np.inf), abs=meeting.error)
        overlaps += overlap
    assert 10 < overlaps < 70
