"""How far the inside of a bulging face reaches along the axes.

The kernel's search is slow, and looks beyond a spline's trim, as on a spring's ground end. Here each summit of a grid
on the surface is climbed, and counts if it lies on the face. Elsewhere a face reaches furthest on its edges.
"""

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Pnt2d
from OCP.TopAbs import TopAbs_OUT
from OCP.TopoDS import TopoDS_Face

from mechwright.measure.quadrature import sample_lines
from mechwright.measure.sampling import Sampler, surface_sampler

DIRECTIONS = np.vstack([-np.eye(3), np.eye(3)])
STEPS = np.array([(u, v) for u in (0, -1, 1) for v in (0, -1, 1)])  # the first stays in place
NEGLIGIBLE = 1e-9  # mm
MOST_STEPS = 60


def reach(face: TopoDS_Face, corners: np.ndarray) -> np.ndarray:
    """The low and high corner of a box, widened to hold the face. It must hold the face's edges already."""
    surface = BRepAdaptor_Surface(face)
    sample, lines = surface_sampler(surface), sample_lines(surface)
    grid = np.stack(np.meshgrid(*lines, indexing="ij"), axis=-1)
    heights = (sample(grid.reshape(-1, 2))[0] @ DIRECTIONS.T).reshape(*grid.shape[:2], -1)
    framed, (rows, columns) = np.pad(heights, ((1, 1), (1, 1), (0, 0)), "edge"), grid.shape[:2]
    around = np.array([framed[u : u + rows, v : v + columns] for u, v in STEPS + 1])
    # Between the samples, a summit rises above the highest by less than that one does above its lowest neighbour.
    furthest = np.append(-corners[0], corners[1])
    hopeful = (heights >= around.max(axis=0)) & (2 * heights - around.min(axis=0) > furthest + NEGLIGIBLE)
    row, column, way = np.nonzero(hopeful)
    strides = np.column_stack([np.gradient(lines[0])[row], np.gradient(lines[1])[column]])
    places, tops = _climbed(sample, grid[row, column], strides, way, furthest, grid[[0, -1], [0, -1]])
    if len(higher := np.flatnonzero(tops > furthest[way] + NEGLIGIBLE)):
        outline = BRepTopAdaptor_FClass2d(face, NEGLIGIBLE)
        for index in higher:
            if outline.Perform(gp_Pnt2d(*places[index])) != TopAbs_OUT:
                furthest[way[index]] = max(furthest[way[index]], tops[index])
    return np.array([-furthest[:3], furthest[3:]])


def _climbed(
    sample: Sampler, places: np.ndarray, strides: np.ndarray, way: np.ndarray, furthest: np.ndarray, limits: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each climber steps to its highest neighbour, or shortens its stride, until it cannot gain or beat `furthest`."""
    tops, climbing = np.full(len(places), -np.inf), np.arange(len(places))
    for _ in range(MOST_STEPS):
        if not len(climbing):
            break
        tries = np.clip(places[climbing, None] + STEPS * strides[climbing, None], *limits)
        points = sample(tries.reshape(-1, 2))[0].reshape(len(climbing), -1, 3)
        heights = np.einsum("csi,ci->cs", points, DIRECTIONS[way[climbing]])
        best, drop = heights.argmax(axis=1), np.ptp(heights, axis=1)
        places[climbing], tops[climbing] = tries[np.arange(len(climbing)), best], heights.max(axis=1)
        strides[climbing[tops[climbing] - heights[:, 0] < NEGLIGIBLE / 10]] /= 3
        climbing = climbing[(drop > NEGLIGIBLE) & (tops[climbing] + 2 * drop > furthest[way[climbing]] + NEGLIGIBLE)]
    return places, tops
