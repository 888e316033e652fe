"""Finds the faces that run too near each other, and the faces that seat a fixed neighbour."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from mechwright.checker.engine import proximity, tree
from mechwright.checker.engine.body import Body
from mechwright.checker.engine.contact_query import mesh_gaps
from mechwright.checker.engine.passes import Pair, Pass
from mechwright.checker.engine.scene import Scene
from mechwright.model.design import Design
from mechwright.model.node import Instance
from mechwright.model.progress import silent
from mechwright.runtime.activity import working_on

MESHED_FOR = 0.3  # of the clearance: the meshes then err by a twentieth of it
PLACEMENTS_SCOUTED = 200  # of one pair of parts
PLACEMENTS_TRIED = 20
PLACEMENTS_READ = 6
PLACEMENTS_OF_A_LIGHT_PAIR = 60
FACET_PAIRS_OF_A_LIGHT_PAIR = 20_000  # in all placements together
MOST_FACET_PAIRS = 200_000  # at one placement
FACET_PAIRS_OF_A_JOURNAL = 3000  # at one placement
NORMAL = slice(tree.NORMAL, tree.ERROR)
FACING = -0.6  # the cosine between two normals
TOUCHING = 0.02  # of the clearance


@dataclass(frozen=True)
class Side:
    """A face of a part, with a point on it and its outward normal there, in the part's frame."""

    instance: Instance
    face: int
    point: np.ndarray
    normal: np.ndarray

    @property
    def key(self) -> tuple[str, int]:
        return self.instance.part.name, self.face


@dataclass(frozen=True)
class Facing:
    sides: tuple[Side, Side]
    gap: float


@dataclass
class Survey:
    """`running` has the faces of parts that keep apart; `bearing` those of moving parts that work by touching."""

    running: list[Facing] = field(default_factory=list)
    bearing: list[Facing] = field(default_factory=list)
    seats: set[tuple[str, int]] = field(default_factory=set)
    bodies: dict[str, Body] = field(default_factory=dict)


def survey(design: Design, clearance: float) -> Survey:
    """A spring bears on what holds it, so it is looked at only where a rule states its gap, and at rest."""
    scene = Scene(design, 1, silent)
    scene.stated_gaps = defaultdict(lambda: [MESHED_FOR * clearance])
    stated = {
        frozenset(pair) for rule in design.clearances for pair in product(design.select(rule.a), design.select(rule.b))
    }
    found = Survey()
    read: dict[object, list[tuple[Side, Side, float]]] = {}

    def facings(a: Instance, b: Instance, passes: list[Pass], reach: float) -> list[Facing]:
        with working_on(f"measuring the gap between the parts '{a.path}' and '{b.path}'"):
            if (key := (reach, *(one.key for one in passes))) not in read:
                read[key] = _facings(a, b, passes, reach)
        found.bodies |= {a.part.name: passes[0].a, b.part.name: passes[0].b}
        return [Facing((replace(own, instance=a), replace(other, instance=b)), gap) for own, other, gap in read[key]]

    moving = set()
    for (a, b), passes in _passes(scene, stated, clearance).items():
        is_stated = frozenset((a, b)) in stated
        if is_stated or any(len(one.matrices) > 1 for one in passes):
            moving.add((a, b))
            faces = facings(a, b, passes, clearance)
            touching = not is_stated and any(each.gap < TOUCHING * clearance for each in faces)
            (found.bearing if touching else found.running).extend(faces)
    concerned = {side.instance for each in (*found.running, *found.bearing) for side in each.sides}
    for a, b in scene.at_rest.near_pairs(0.0):
        if (a, b) not in moving and concerned & {a, b} and not (a.flexure or b.flexure):
            seated = facings(a, b, Pair(scene.at_rest, a, b).passes(0.0), TOUCHING * clearance)
            found.seats |= {side.key for each in seated for side in each.sides}
    return found


def _passes(
    scene: Scene, stated: set[frozenset[Instance]], reach: float
) -> dict[tuple[Instance, Instance], list[Pass]]:
    """For each pair that moves or has a stated gap, where it comes within reach, in all sweeps."""
    own_sweeps = [scene.grid(rule.over) for rule in scene.design.clearances if rule.over]
    passes: dict[tuple[Instance, Instance], list[Pass]] = defaultdict(list)
    for grid in dict.fromkeys([*scene.grids, *own_sweeps]):
        resting = grid is scene.at_rest
        for a, b in grid.near_pairs(reach, moving=not resting):
            if frozenset((a, b)) in stated if resting else not (a.flexure or b.flexure):
                passes[a, b] += Pair(grid, a, b).passes(reach)
    return {pair: found for pair, found in passes.items() if found}


def _placements(passes: list[Pass], reach: float) -> Iterator[np.ndarray]:
    """The tightest of a spread of placements, then a few others that are within reach, and then many more."""
    a, b = passes[0].a, passes[0].b
    matrices = np.concatenate([one.matrices for one in {one.key: one for one in passes}.values()])
    matrices = _spread(matrices, PLACEMENTS_SCOUTED)
    matrices = matrices[np.isfinite(mesh_gaps(a, b, matrices, reach, reach, reach))]
    if len(matrices) > 1:
        tried = _spread(matrices, PLACEMENTS_TRIED)
        yield tried[mesh_gaps(a, b, tried, reach, 0.0, TOUCHING * reach).argmin()]
    yield from _spread(matrices, PLACEMENTS_READ)
    if len(matrices) > PLACEMENTS_READ:
        yield from _spread(matrices, PLACEMENTS_OF_A_LIGHT_PAIR)


def _spread(matrices: np.ndarray, count: int) -> np.ndarray:
    return matrices if len(matrices) <= count else matrices[np.linspace(0, len(matrices) - 1, count).astype(int)]


def _facings(first: Instance, second: Instance, passes: list[Pass], reach: float) -> list[tuple[Side, Side, float]]:
    """The least gap of each two faces that look at each other."""
    a, b, error = passes[0].a.tree, passes[0].b.tree, passes[0].a.error + passes[0].b.error
    least: dict[tuple[int, int], tuple[Side, Side, float]] = {}
    facet_pairs = 0
    for done, matrix in enumerate(_placements(passes, reach)):
        rows = np.empty((MOST_FACET_PAIRS, 3))
        rows = rows[: proximity.search(a.facets, a.boxes, b.facets, b.boxes, matrix, reach, 0.0, rows)[1]]
        turn, (of_a, of_b) = matrix[:3, :3].T, rows[:, :2].astype(int).T
        opposed = np.flatnonzero(np.sum(a.facets[of_a, NORMAL] * (b.facets[of_b, NORMAL] @ turn), axis=1) < FACING)
        opposed = opposed[np.argsort(rows[opposed, 2], kind="stable")]
        of_a, of_b, gaps = of_a[opposed], of_b[opposed], rows[opposed, 2]
        centre_a, centre_b = _centres(a.facets[of_a]), _centres(b.facets[of_b])
        normal_a, normal_b = a.facets[of_a, NORMAL], b.facets[of_b, NORMAL]
        between = centre_b @ turn + matrix[:3, 3] - centre_a
        ahead = np.maximum(np.sum(between * normal_a, axis=1), -np.sum(between * (normal_b @ turn), axis=1))
        facing, known = np.flatnonzero(ahead > -error), len(least)
        face_pairs = a.faces[of_a[facing]] * len(b.faces) + b.faces[of_b[facing]]
        for row in facing[np.unique(face_pairs, return_index=True)[1]]:
            faces = int(a.faces[of_a[row]]), int(b.faces[of_b[row]])
            if faces not in least or gaps[row] < least[faces][2]:
                own = Side(first, faces[0], centre_a[row], normal_a[row])
                least[faces] = own, Side(second, faces[1], centre_b[row], normal_b[row]), float(gaps[row])
        # A journal shows the same faces however it is turned.
        if done and len(least) == known and len(rows) > FACET_PAIRS_OF_A_JOURNAL:
            break
        facet_pairs += len(rows)
        if done >= PLACEMENTS_READ and facet_pairs > FACET_PAIRS_OF_A_LIGHT_PAIR:
            break
    return list(least.values())


def _centres(facets: np.ndarray) -> np.ndarray:
    return (facets[:, 0:3] + facets[:, 3:6] + facets[:, 6:9]) / 3
