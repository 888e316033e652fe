"""A close look at a fault: the guilty parts in red, what they share in yellow, and the rest see-through."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
from manifold3d import Manifold, Mesh64
from PIL import Image
from scipy.spatial import KDTree

from mechwright.errors import MeasureError
from mechwright.exporters.pictures.figures import Figure, skin_of
from mechwright.exporters.pictures.render import Camera, Canvas, Direction
from mechwright.measure.mesh import Mesh

RED = "#d81e1e"
PALE_RED = "#f0604f"
YELLOW = "#ffd400"
GHOST = "#b9c4d0"
GHOST_OPACITY = 0.22  # of the parts that are not at fault
LARGER_OPACITY = 0.6  # of the larger part at fault
SMALLER_OPACITY = 0.85  # of the smaller one
CONTEXT = 1.1  # the view reaches this many times the fault's size each way from its middle
LEAST_VIEW = (0.2, 0.05)  # and at least these shares of the smaller and the larger guilty part
CUBE = np.array(list(product((-1, 1), repeat=3))) / 2


def clash_image(
    figures: Sequence[Figure], paths: Collection[str], eye: Direction, size: tuple[int, int]
) -> tuple[Image.Image, bool]:
    """The picture, and whether it shows an overlap."""
    guilty = sorted((figure for figure in figures if figure.path in paths), key=lambda figure: _span(figure.points))
    if not guilty:
        raise MeasureError("the parts at fault cannot be meshed")
    overlap = _overlap(*guilty) if len(guilty) == 2 else None
    if len(guilty) == 2:
        fault = overlap.points if overlap else _nearest(*guilty)
        reach = max(CONTEXT * _span(fault), *np.multiply(LEAST_VIEW, [_span(figure.points) for figure in guilty]))
    else:
        fault = np.concatenate([figure.points for figure in guilty])
        reach = _span(fault) / 2
    centre = (fault.min(axis=0) + fault.max(axis=0)) / 2
    camera = Camera.framing([centre + 2 * reach / np.sqrt(3) * CUBE], eye, size)
    whole = Camera.holding(figures, eye, size)
    canvas = Canvas(camera if camera.scale > whole.scale else whole)
    canvas.draw([replace(figure, colour=GHOST) for figure in figures if figure.path not in paths], GHOST_OPACITY)
    *smaller, largest = guilty
    canvas.draw([replace(largest, colour=PALE_RED if smaller else RED)], LARGER_OPACITY if smaller else 1.0)
    canvas.draw([replace(figure, colour=RED) for figure in smaller], SMALLER_OPACITY)
    return canvas.draw([overlap] if overlap else []).image(), overlap is not None


def _span(points: np.ndarray) -> float:
    return float(np.linalg.norm(np.ptp(points, axis=0)))


def _overlap(a: Figure, b: Figure) -> Figure | None:
    one, other = (
        Manifold(Mesh64(np.ascontiguousarray(figure.points), figure.skin.mesh.triangles.astype(np.uint64)))
        for figure in (a, b)
    )
    shared = one ^ other
    if not shared.volume() > 0:
        return None
    mesh = shared.to_mesh64()
    points, triangles = np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts, np.int64)
    return Figure("overlap", skin_of(Mesh(points, triangles, np.arange(len(triangles)), 0.0)), np.eye(4), YELLOW)


def _nearest(a: Figure, b: Figure) -> np.ndarray:
    """The corner of each mesh that is nearest to the other's."""
    one, other = a.points, b.points
    distances, partners = KDTree(other).query(one, eps=0.1)
    closest = np.argmin(distances)
    return np.array([one[closest], other[partners[closest]]])
