"""A box tree loses no facet, whatever their number and however many tie."""

import numpy as np
import pytest

from mechwright.checker.engine.tree import CENTRE, ERROR, HALF, NORMAL, build_tree
from mechwright.measure.mesh import Mesh


def soup(count, steps):
    """Triangles with their corners on a grid of so many steps, each on a face of its own."""
    vertices = np.random.default_rng(count).integers(steps, size=(3 * count, 3)).astype(float)
    return Mesh(vertices, np.arange(3 * count).reshape(-1, 3), np.arange(count), 0.1)


@pytest.mark.parametrize("steps", [1, 3, 1000])
@pytest.mark.parametrize("count", [1, 2, 3, 4, 5, 64, 65, 97])
def test_each_box_is_the_least_around_the_facets_below_it(count, steps):
    mesh = soup(count, steps)
    tree = build_tree(mesh, np.arange(count) / 100)
    faces, corners = tree.faces[:count], tree.facets[:count, :NORMAL].reshape(-1, 3, 3)
    assert sorted(faces) == list(range(count))
    assert np.array_equal(corners, mesh.vertices[mesh.triangles[faces]])
    assert np.array_equal(tree.facets[:count, ERROR], faces / 100)
    for node in range(1, len(tree.boxes)):
        level = 1 << node.bit_length() - 1
        size = len(tree.facets) // level
        below = corners[(node - level) * size :][:size].reshape(-1, 3)
        centre, half = tree.boxes[node, CENTRE:HALF], tree.boxes[node, HALF:]
        if len(below):
            assert np.array_equal([centre - half, centre + half], [below.min(axis=0), below.max(axis=0)])
        else:
            assert (half < 0).all()


def test_facets_along_a_line_are_halved_along_it():
    starts = np.random.default_rng(0).permutation(256)
    vertices = (starts[:, None, None] * [0.0, 1.0, 0.0] + np.eye(3) / 2).reshape(-1, 3)
    tree = build_tree(Mesh(vertices, np.arange(768).reshape(-1, 3), starts, 0.1), np.zeros(256))
    assert (tree.faces // 2).tolist() == (np.arange(256) // 2).tolist()
