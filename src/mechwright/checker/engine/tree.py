"""The box tree of a mesh, which `proximity` searches."""

from dataclasses import dataclass

import numpy as np

from mechwright.checker.engine.triangles import compiled
from mechwright.measure.mesh import Mesh

# Columns of the two tables. As numpy integers they give one compiled version of `row`, not one for each.
FIRST = np.int64(0)  # of a facet: its three corners
SECOND = np.int64(3)
THIRD = np.int64(6)
NORMAL = np.int64(9)
ERROR = np.int64(12)
CENTRE = np.int64(0)  # of a box
HALF = np.int64(3)
ROOT = np.int64(1)  # the row of the box that holds all


@dataclass(frozen=True, eq=False)
class Tree:
    """A complete binary tree: box n holds boxes 2n and 2n + 1, and box `len(facets) + t` holds facet t.

    A facet's row has its corners, its normal and how far the true face may lie from it. A box's row has its
    centre and half sizes. Rows past the mesh's own are padding, with boxes of negative size.
    """

    facets: np.ndarray
    boxes: np.ndarray
    faces: np.ndarray


def build_tree(mesh: Mesh, face_errors: np.ndarray) -> Tree:
    count = len(mesh.triangles)
    leaves = 1 << (count - 1).bit_length()
    first, second, third = (mesh.vertices[corner] for corner in mesh.triangles.T)
    low, high = np.minimum(np.minimum(first, second), third), np.maximum(np.maximum(first, second), third)
    order, extents = np.arange(count), np.hstack([low, high])
    _split(extents, order, leaves)

    first, second, third = (mesh.vertices[corner] for corner in mesh.triangles[order].T)
    normals = np.cross(second - first, third - first)
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    normals = np.divide(normals, lengths, out=np.zeros_like(normals), where=lengths > 0)
    facets, faces = np.zeros((leaves, ERROR + 1)), np.zeros(leaves, dtype=np.int64)
    faces[:count] = mesh.faces[order]
    np.concatenate([first, second, third, normals, face_errors[faces[:count], None]], axis=1, out=facets[:count])
    boxes = np.full((2 * leaves, 6), -1.0)
    _enclose(extents, boxes)
    return Tree(facets, boxes, faces)


@compiled
def _split(extents: np.ndarray, order: np.ndarray, leaves: int) -> None:
    """Halves the facets again and again along whichever of their six bounds is most spread. Sorts both in place.

    Splitting on bounds, not on centres, keeps the long slivers of a kernel mesh apart from the small facets.
    """
    size = leaves
    while size > 2:
        for start in range(0, len(order) - size // 2, size):
            stop, widest, spread = min(start + size, len(order)), 0, -1.0
            for bound in range(6):
                least = most = extents[start, bound]
                for index in range(start, stop):
                    least, most = min(least, extents[index, bound]), max(most, extents[index, bound])
                if most - least > spread:
                    widest, spread = bound, most - least
            _select(extents, order, widest, start, stop - 1, start + size // 2)
        size //= 2


@compiled
def _select(extents: np.ndarray, order: np.ndarray, bound: int, first: int, last: int, middle: int) -> None:
    """Hoare's selection: no row before `middle` is left with a greater bound than a row from there on."""
    while first < last:
        pivot, left, right = extents[middle, bound], first, last
        while left <= right:
            while extents[left, bound] < pivot:
                left += 1
            while extents[right, bound] > pivot:
                right -= 1
            if left <= right:
                order[left], order[right] = order[right], order[left]
                for column in range(6):
                    extents[left, column], extents[right, column] = extents[right, column], extents[left, column]
                left, right = left + 1, right - 1
        if right < middle:
            first = left
        if middle < left:
            last = right


@compiled
def _enclose(extents: np.ndarray, boxes: np.ndarray) -> None:
    """Fills in the boxes from the leaves up. Each level's extents overwrite those of the level below."""
    count, start = len(extents), len(boxes) // 2
    while start:
        for index in range(count):
            for axis in range(3):
                low, high = extents[index, axis], extents[index, 3 + axis]
                boxes[start + index, CENTRE + axis] = (low + high) / 2
                boxes[start + index, HALF + axis] = (high - low) / 2
                if index % 2:
                    low, high = min(low, extents[index // 2, axis]), max(high, extents[index // 2, 3 + axis])
                extents[index // 2, axis], extents[index // 2, 3 + axis] = low, high
        count, start = (count + 1) // 2, start // 2
