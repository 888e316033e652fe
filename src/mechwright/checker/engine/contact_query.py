"""Two bodies at one relative placement: how far apart they are, or how deep they overlap."""

from collections.abc import Iterator
from threading import Lock

import cadquery as cq
import numpy as np
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from mechwright.checker.engine import proximity
from mechwright.checker.engine.body import Body, Surface
from mechwright.checker.engine.tree import ERROR, NORMAL
from mechwright.errors import MeasureError
from mechwright.model.placement import location_of

PROBES_PER_FACE_PAIR = 2
DESCENT_STEPS = 14
EXACT_FACE_PAIRS = 8
NEAR_FACETS = 1 << 18  # pairs that there is room for at first; more than that are searched for twice
FIRST_FACETS = 48  # pairs of near facets that are tried first
MORE_FACETS = 1536  # pairs that are tried if those settle nothing
SURE_POINTS = 8
NOTHING = np.empty((0, 3))

# The kernel's projectors and classifiers keep state between calls, and sweeps run on several threads.
kernel_lock = Lock()


def inverse(matrices: np.ndarray) -> np.ndarray:
    """Inverts rigid placements."""
    result = np.zeros_like(matrices)
    result[..., :3, :3] = np.swapaxes(matrices[..., :3, :3], -1, -2)
    result[..., :3, 3:] = -result[..., :3, :3] @ matrices[..., :3, 3:]
    result[..., 3, 3] = 1.0
    return result


def _apply(matrix: np.ndarray, point: np.ndarray) -> np.ndarray:
    return matrix[:3, :3] @ point + matrix[:3, 3]


def mesh_gaps(a: Body, b: Body, matrices: np.ndarray, limit: float, floor: float, enough: float = 0.0) -> np.ndarray:
    """The gap between the meshes at each placement of `b`; see `proximity.search_all`."""
    trees = a.tree.facets, a.tree.boxes, b.tree.facets, b.tree.boxes
    return proximity.search_all(*trees, np.ascontiguousarray(matrices), float(limit), float(floor), float(enough))


class ContactQuery:
    """`matrix` places `b` in the frame of `a`. A mesh gap is within `error` of the true gap."""

    def __init__(self, a: Body, b: Body, matrix: np.ndarray) -> None:
        self.a, self.b, self.matrix = a, b, np.ascontiguousarray(matrix)
        self.error = a.error + b.error
        self.tolerance = min(a.tolerance, b.tolerance)

    def mesh_gap(self, limit: float) -> float:
        """The gap between the meshes' surfaces, up to `limit`."""
        return self._search(limit, self.tolerance / 100, NOTHING)[0]

    def exact_gap(self) -> float:
        """The gap between the exact faces that the meshes show to be nearest."""
        near = self._near_facets(self.mesh_gap(np.inf) + 2 * self.error)
        location, least = location_of(self.matrix), np.inf
        with kernel_lock:
            for _, _, face_a, face_b in self._face_pairs(near):
                least = min(least, _distance(self.a.faces[face_a], self.b.faces[face_b].moved(location)))
                if least <= self.tolerance:
                    return 0.0
        return least

    def within(self, gap: float) -> bool:
        """Whether the surfaces come as near as `gap`, settled on the exact faces if the meshes leave doubt."""
        return self.shown_within(gap) or (self.may_come_within(gap) and self.exact_gap() <= gap + self.tolerance)

    def may_come_within(self, gap: float) -> bool:
        """False only if the meshes prove that the surfaces are further apart."""
        return bool(len(self._first_facets(gap + self.error, 1)))

    def shown_within(self, gap: float) -> bool:
        """True only if the meshes, or two exact points near them, prove that the surfaces come that near."""
        for limit in (gap + self.tolerance, gap + self.error):
            near = self._first_facets(limit, FIRST_FACETS)
            if (near[:, 2] <= gap - self.error).any():
                return True
            if any(self._span(limit, *pair) <= gap + self.tolerance for pair in self._face_pairs(near)):
                return True
        return False

    def overlap(self) -> float:
        """The depth of the deepest point found inside both solids; zero if they touch or are apart."""
        near = self._near_facets(self.error)
        if not len(near):
            return max(_buried_depth(self.a, self.b, inverse(self.matrix)), _buried_depth(self.b, self.a, self.matrix))
        return max((self._confirmed_depth(*side) for side in self._suspect_points(near)), default=0.0)

    def collides(self) -> bool:
        """Whether they overlap. Quicker than `overlap` where they plainly do."""
        # The kernel takes seconds to classify a point in a long thread, so the meshes get every chance first.
        first = self._first_facets(self.tolerance, FIRST_FACETS)
        if self._plainly_crossed(first):
            return True
        if len(first) == FIRST_FACETS and self._plainly_crossed(self._first_facets(self.tolerance, MORE_FACETS)):
            return True
        return any(self._confirmed_depth(*side) for side in self._suspect_points(first)) or self.overlap() > 0

    def _plainly_crossed(self, facets: np.ndarray) -> bool:
        return any(self._plain_depth(*side) for side in self._suspect_points(facets))

    def _first_facets(self, limit: float, count: int) -> np.ndarray:
        found = np.empty((count, 3))
        return found[: self._search(limit, 1.0, found)[1]]

    def _face_pairs(self, near: np.ndarray) -> list[list[int]]:
        """The nearest few pairs of faces, each as its nearest two facets and then its two faces."""
        facets = near[np.argsort(near[:, 2], kind="stable"), :2].astype(int)
        faces_a, faces_b = self.a.tree.faces[facets[:, 0]], self.b.tree.faces[facets[:, 1]]
        firsts = np.sort(np.unique(faces_a * len(self.b.faces) + faces_b, return_index=True)[1])
        return np.column_stack([facets, faces_a, faces_b])[firsts[:EXACT_FACE_PAIRS]].tolist()

    def _span(self, limit: float, facet_a: int, facet_b: int, face_a: int, face_b: int) -> float:
        """The distance between two exact points near these facets, one on each face: the gap is no more than that."""
        start = proximity.facing_point(self.b.tree.facets, facet_b, self.a.tree.facets, facet_a, self.matrix, limit)
        with kernel_lock:
            first, second = self.a.surface(face_a), self.b.surface(face_b)
            on_b, _, uv_b = second.foot(_apply(inverse(self.matrix), np.array(start)))
            on_b = _apply(self.matrix, on_b)
            on_a, _, uv_a = first.foot(on_b)
            return float(np.linalg.norm(on_a - on_b)) if first.holds(uv_a) and second.holds(uv_b) else np.inf

    def _search(self, limit: float, enough: float, found: np.ndarray) -> tuple[float, int]:
        a, b = self.a.tree, self.b.tree
        return proximity.search(a.facets, a.boxes, b.facets, b.boxes, self.matrix, float(limit), float(enough), found)

    def _near_facets(self, limit: float) -> np.ndarray:
        found = np.empty((NEAR_FACETS, 3))
        while (count := self._search(limit, 0.0, found)[1]) > len(found):
            found = np.empty((count, 3))
        return found[:count]

    def _suspect_points(self, near: np.ndarray) -> Iterator[tuple[Body, Body, np.ndarray, np.ndarray]]:
        """Each body in turn as the probe, the other as the host, the probe's placement, and the suspect points."""
        pairs = near[:, :2].astype(np.int64)
        for probe, host, matrix, facets in (
            (self.a, self.b, inverse(self.matrix), pairs),
            (self.b, self.a, self.matrix, pairs[:, ::-1].copy()),
        ):
            points = proximity.suspect_points(
                probe.tree.facets, host.tree.facets, host.tree.boxes, matrix, facets, self.tolerance
            )
            if len(points):
                yield probe, host, matrix, points

    def _plain_depth(self, probe: Body, host: Body, matrix: np.ndarray, points: np.ndarray) -> float:
        """The depth of an overlap that the meshes alone prove, or zero."""
        points = points[np.argsort(-points[:, 3], kind="stable")]
        deepest = points[0, 3] - 2 * self.tolerance
        if points[0, 3] > 2 * self.error or (deepest > 0 and self._surely_in_both(probe, host, matrix, points)):
            return float(deepest)
        return 0.0

    def _confirmed_depth(self, probe: Body, host: Body, matrix: np.ndarray, points: np.ndarray) -> float:
        """Tries the deepest few suspect points of each pair of faces on the exact solids."""
        if depth := self._plain_depth(probe, host, matrix, points):
            return depth
        points = points[np.argsort(-points[:, 3], kind="stable")]
        probe_faces, host_faces = probe.tree.faces[points[:, 5].astype(int)], host.tree.faces[points[:, 6].astype(int)]
        face_pairs, left, picked = probe_faces * len(host.faces) + host_faces, np.arange(len(points)), []
        for _ in range(PROBES_PER_FACE_PAIR):
            firsts = np.unique(face_pairs[left], return_index=True)[1]
            picked += list(left[firsts])
            left = np.delete(left, firsts)
        back = inverse(matrix)
        with kernel_lock:
            for index in sorted(picked):
                surfaces = probe.surface(probe_faces[index]), host.surface(host_faces[index])
                point, depth = self._descend(
                    *surfaces, matrix, back, points[index, :3], min(probe.diagonal, host.diagonal)
                )
                margin = self.tolerance / 2
                if depth and host.contains(point, margin) and probe.contains(_apply(back, point), margin):
                    return depth
        return 0.0

    def _surely_in_both(self, probe: Body, host: Body, matrix: np.ndarray, points: np.ndarray) -> bool:
        """Whether the meshes alone prove it of a point a little behind one of the deepest suspect points."""
        points = points[:SURE_POINTS]
        normals = probe.tree.facets[points[:, 5].astype(int), NORMAL:ERROR] @ matrix[:3, :3].T
        sunk = points[:, :3] - normals * np.abs(points[:, 3:4]) / 2
        in_probe = (sunk - matrix[:3, 3]) @ matrix[:3, :3]
        return any(
            host.surely_contains(point, self.tolerance) and probe.surely_contains(own, self.tolerance)
            for point, own in zip(sunk, in_probe, strict=True)
        )

    def _descend(
        self, probe: Surface, host: Surface, matrix: np.ndarray, back: np.ndarray, point: np.ndarray, size: float
    ) -> tuple[np.ndarray, float]:
        """Slides a point along the probe's face until it is under the host's; returns it and its depth, or zero.

        Two curved faces may bite over a patch smaller than a facet, so the first point can lie beside the bite.
        """
        step = np.sqrt(self.error * size) / 2
        highest, best, downhill = np.inf, point, np.zeros(3)
        for _ in range(DESCENT_STEPS):
            foot, normal, uv = probe.foot(_apply(back, best + step * downhill))
            foot, normal = _apply(matrix, foot), matrix[:3, :3] @ normal
            point = foot - 2 * self.tolerance * normal
            host_foot, host_normal, host_uv = host.foot(point)
            height = float((point - host_foot) @ host_normal)
            if height < -self.tolerance and probe.holds(uv):
                return point, max(-height, float((host_foot - foot) @ host_normal))
            if height < highest and probe.holds(uv) and host.holds(host_uv):
                highest, best, downhill = height, foot, (host_normal @ normal) * normal - host_normal
                slope = float(np.linalg.norm(downhill))
                # Faces that lie on each other have no slope between them, and faces that cross have no valley.
                if 4 * slope * step < height + self.tolerance or slope > 0.5:
                    break
                downhill /= slope
            elif highest == np.inf:
                break
            else:
                step /= 2
        return point, 0.0


def _buried_depth(probe: Body, host: Body, matrix: np.ndarray) -> float:
    if not host.may_enclose(probe, matrix[None])[0]:
        return 0.0
    point, stack = tuple(_apply(matrix, probe.mesh.vertices[0])), np.empty(proximity.STACK, np.int64)
    return proximity.nearest_facet(host.tree.facets, host.tree.boxes, point, stack, 0)[0]


def _distance(a: cq.Face, b: cq.Face) -> float:
    extrema = BRepExtrema_DistShapeShape(a.wrapped, b.wrapped)
    if not extrema.IsDone():
        raise MeasureError("the kernel could not measure the gap between two faces")
    return float(extrema.Value())
