"""Fills a curved face with as many points as its curvature needs, between edges that the kernel has divided.

The kernel's own filling follows a spline's knots and poles. That makes ten times the triangles on a coil spring, and
takes half a minute on a wide panel with slits. Here a grid is spaced by curvature, and then each side is measured
against the surface and halved until it is close enough.
"""

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from scipy.spatial import KDTree

from mechwright.errors import MeasureError
from mechwright.measure.mesh_delaunay import OUTLINE, following, twins_of, with_points
from mechwright.measure.mesh_patches import Patch
from mechwright.measure.quadrature import sample_lines
from mechwright.measure.sampling import Sampler, surface_sampler
from mechwright.measure.topology import RESOLUTION, Surface

SIDE_SAG = 0.75  # of the deflection: the middle of a triangle sags by up to 4/3 of what its sides do
GRID_SAG = 0.9  # of a side's limit, so that few of the grid's sides need halving
WIDEST_TURN = 0.3  # radians: a thin wire loses 1.5% of its volume to such facets, whatever the deflection
ELBOW_ROOM = 0.5  # of a cell: a point of the grid that is nearer to the outline, or to a point, is left out
MOST_ROUNDS = 40
MOST_GROWTH = 100  # times the first count of points; a surface that needs more has a tear or a fold


def filled(patch: Patch, surface: BRepAdaptor_Surface, deflection: float, angle: float) -> Patch:
    """The patch within `deflection` of the surface. Its outline stays, so that it still meets its neighbours."""
    limit = SIDE_SAG * deflection
    if _needs_nothing(patch, surface, limit, angle):
        return patch
    sample = surface_sampler(surface)
    lines = _grid_lines(sample, sample_lines(surface), GRID_SAG * limit, min(angle, WIDEST_TURN))
    origin, cell = np.array([[each[0], np.ptp(each) / (len(each) - 1)] for each in lines]).T
    lines = [(each - start) / size for each, start, size in zip(lines, origin, cell, strict=True)]
    flat, corners = (patch.parameters - origin) / cell, patch.corners.ravel().astype(np.int64)
    twins = twins_of(corners)
    flat, corners, twins = with_points(flat, corners, twins, _grid_points(flat, corners, twins, lines))
    points, sound, most = np.empty((0, 3)), np.empty(0, np.int64), MOST_GROWTH * len(flat)
    for _ in range(MOST_ROUNDS):
        sides = np.flatnonzero(twins > np.arange(len(twins)))
        start, end = corners[sides], corners[twins[sides]]
        keys = np.minimum(start, end) << 32 | np.maximum(start, end)
        new = ~np.isin(keys, sound, assume_unique=True)
        sides, start, end = sides[new], start[new], end[new]
        middles, added = (flat[start] + flat[end]) / 2, len(flat) - len(points)
        found, normals = sample(origin + cell * np.concatenate([flat[len(points) :], middles]))
        points = np.concatenate([points, found[:added]])
        sags = np.abs(_dot(found[added:] - (points[start] + points[end]) / 2, _unit(normals[added:])))
        if not (slack := sags > limit).any():
            points[: len(patch.points)] = patch.points
            return Patch(points, origin + cell * flat, corners.reshape(-1, 3))
        if len(flat) > most:
            break
        sound = np.append(sound, keys[new][~slack])
        flat, corners, twins = with_points(flat, corners, twins, middles[slack], sides[slack])
    raise MeasureError("a curved face cannot be meshed closely enough")


def _needs_nothing(patch: Patch, surface: BRepAdaptor_Surface, sag: float, angle: float) -> bool:
    """Whether it is a cylinder or a cone whose triangles are narrow enough already, as most are."""
    if surface.GetType() == Surface.GeomAbs_Cylinder:
        radius = surface.Cylinder().Radius()
    elif surface.GetType() == Surface.GeomAbs_Cone:
        cone = surface.Cone()
        radius = np.abs(cone.RefRadius() + patch.parameters[:, 1] * np.sin(cone.SemiAngle())).max()
    else:
        return False
    widest = np.ptp(patch.parameters[patch.corners.T, 0], axis=0).max()
    return bool(widest <= angle and radius * widest**2 / 8 <= sag)


def _grid_lines(sample: Sampler, stations: list[np.ndarray], sag: float, angle: float) -> list[np.ndarray]:
    """Values of u, and of v, between which no chord sags or turns too far."""
    found, normals = sample(np.stack(np.meshgrid(*stations, indexing="ij"), axis=-1).reshape(-1, 2))
    points, normals = (each.reshape(len(stations[0]), -1, 3) for each in (found, _unit(normals)))
    needs = []
    for axis in (0, 1):
        steps = np.diff(points, axis=axis)
        bends = np.abs(_dot(steps, np.diff(normals, axis=axis)))  # a chord's length times its turn: eight times its sag
        turns = bends / np.maximum(np.sqrt(_dot(steps, steps)), RESOLUTION)
        needs.append((np.sqrt(bends.max(axis=1 - axis) / (8 * sag)), turns.max(axis=1 - axis) / angle))
    # A cell's diagonal sags by as much as its two sides together.
    share = np.sqrt(2) if all(np.maximum(*each).sum() > 1 for each in needs) else 1.0
    lines = []
    for along, (for_sag, for_turn) in zip(stations, needs, strict=True):
        cells = np.append(0, np.cumsum(np.maximum(share * for_sag, for_turn) + 1e-9))
        lines.append(np.interp(np.linspace(0, cells[-1], int(cells[-1]) + 2), cells, along))
    return lines


def _grid_points(flat: np.ndarray, corners: np.ndarray, twins: np.ndarray, lines: list[np.ndarray]) -> np.ndarray:
    """Where the lines cross, within the outline and with room round them."""
    columns, rows = (each[1:-1] for each in lines)
    if not (len(columns) and len(rows)):
        return np.empty((0, 2))
    sides = np.flatnonzero(twins == OUTLINE)
    start, end = flat[corners[sides]], flat[corners[following(sides)]]
    side, row = np.nonzero((start[:, 1:] > rows) != (end[:, 1:] > rows))
    step = (end - start)[side]
    crossed = np.zeros((len(rows), len(columns) + 1), int)
    places = start[side, 0] + (rows[row] - start[side, 1]) / step[:, 1] * step[:, 0]
    np.add.at(crossed, (row, np.searchsorted(columns, places)), 1)
    row, column = np.nonzero(crossed.cumsum(axis=1)[:, :-1] % 2)

    def in_cells(points: np.ndarray) -> np.ndarray:
        return np.column_stack([np.interp(points[:, i], each, np.arange(len(each))) for i, each in enumerate(lines)])

    pieces = np.ceil(2 * np.linalg.norm(in_cells(end) - in_cells(start), axis=1) / ELBOW_ROOM).astype(int)
    side = np.repeat(np.arange(len(sides)), pieces)
    shares = (np.arange(len(side)) - (pieces.cumsum() - pieces)[side]) / pieces[side]
    taken = in_cells(np.concatenate([flat, start[side] + shares[:, None] * (end - start)[side]]))
    free = np.isinf(KDTree(taken).query(np.column_stack([column, row]) + 1, distance_upper_bound=ELBOW_ROOM)[0])
    return np.column_stack([columns[column[free]], rows[row[free]]])


def _dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.asarray(np.einsum("...i,...i", a, b))


def _unit(vectors: np.ndarray) -> np.ndarray:
    """A pole's normal, which has no length, stays so."""
    return np.asarray(vectors / np.maximum(np.sqrt(_dot(vectors, vectors)), np.finfo(float).tiny)[:, None])
