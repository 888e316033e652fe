"""The checker's interference sweep, against the kernel's boolean on a sample of the same pairs and poses."""

import math
import random
import statistics
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

import mechwright as mw
from benchmarks.booleans import Placed, kernel_answers
from benchmarks.figures import BenchmarkError, Figure, duration, faster
from benchmarks.timing import cpu_seconds
from mechwright.checker.engine.passes import Pair
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.interference import check_interference
from mechwright.measure.mass import area, volume
from mechwright.measure.mesh import Mesh
from mechwright.model.placement import location_of
from mechwright.model.progress import silent
from mechwright.model.results import Status
from mechwright.runtime.cache import clear_caches

SEED = 0
PLANTED_DEPTH = 0.2  # of the thinner part's volume over its area: about a tenth of its wall
MOST_FACETS = 5000
SAME_DECIMALS = 7
WARM_UP = str(Path(__file__).resolve().parents[1] / "examples" / "gear_pair.py")


class Meeting(NamedTuple):
    name: str
    placed: Placed
    meshes: tuple[Mesh, Mesh]


def interference(targets: Sequence[str] = ("watch", "vise"), sampled: int = 150, planted: int = 20) -> Iterator[Figure]:
    _overlaps(_scene(mw.build(WARM_UP)))  # loads the compiled code
    for target in targets:
        yield compare_sweep(mw.build(target), sampled, planted)


def compare_sweep(design: mw.Design, sampled: int, planted: int) -> Figure:
    """Our time includes meshing the parts and finding the pairs. The kernel is handed the pairs."""
    clear_caches()
    setting_up, scene = cpu_seconds(lambda: _scene(design))
    sweeping, overlaps = cpu_seconds(lambda: _overlaps(scene))
    if overlaps:
        raise BenchmarkError(f"parts of {design.name} overlap as it is built")

    meetings, chance = list(_meetings(scene)), random.Random(SEED)
    clear = chance.sample(meetings, min(sampled, len(meetings)))
    pushed = [_pushed_in(meeting) for meeting in chance.sample(meetings, min(planted, len(meetings)))]
    ours = [False] * len(clear) + [_overlaps(_scene(_two_parts(meeting.placed))) for meeting in pushed]
    answers = list(kernel_answers([meeting.placed for meeting in clear + pushed]))
    verdicts = zip(clear + pushed, ours, (answer.overlaps for answer in answers), strict=True)
    decided = [(meeting, own, kernels) for meeting, own, kernels in verdicts if kernels is not None]
    if differing := [f"{meeting.name} (overlap: {own})" for meeting, own, kernels in decided if own != kernels]:
        raise BenchmarkError(f"the kernel contradicts the checker on {'; '.join(differing)}")
    if not (found := sum(own for _, own, _ in decided)):
        raise BenchmarkError("no planted overlap was found, so equal verdicts prove nothing")

    times = [answer.seconds for answer in answers[: len(clear)]]
    mean, error = statistics.mean(times), statistics.stdev(times) / math.sqrt(len(times))
    note = (
        f"{len(meetings):,} distinct placements, of which {len(times)} took the kernel {duration(mean)} each "
        f"(standard error {error / mean:.0%}, median {duration(statistics.median(times))}); "
        f"{len(decided)} equal verdicts, {found} of them planted overlaps"
    )
    if undecided := len(answers) - len(decided):
        note += f"; the kernel gave no answer on {undecided}"
    work = f"Interference sweep of the {design.name}"
    return faster(work, setting_up + sweeping, "the kernel's boolean", mean * len(meetings), 30, note)


def _scene(design: mw.Design) -> Scene:
    return Scene(design, 1, silent)


def _overlaps(scene: Scene) -> bool:
    return check_interference(scene, []).status is Status.FAIL


def _meetings(scene: Scene) -> Iterator[Meeting]:
    """Each placement of two solids whose boxes meet. The kernel too is spared those that repeat."""
    seen = set()
    for grid in scene.grids:
        for a, b in grid.near_pairs(0.0, moving=grid is not scene.at_rest):
            for one in Pair(grid, a, b).passes(0.0):
                for matrix in one.matrices:
                    if (key := (one.a, one.b, (matrix.round(SAME_DECIMALS) + 0.0).tobytes())) not in seen:
                        seen.add(key)
                        name = f"{a.path} and {b.path} in '{grid.name}'"
                        yield Meeting(name, Placed(one.a.solid, one.b.solid, matrix), (one.a.mesh, one.b.mesh))


def _pushed_in(meeting: Meeting) -> Meeting:
    """Shifts `b` until a point just under its skin lies just under that of `a`, where the two were nearest."""
    a, b, matrix = meeting.placed
    depth = PLANTED_DEPTH * min(volume(solid) / area(solid) for solid in (a, b))
    in_a, in_b = (_under_the_skin(mesh, depth) for mesh in meeting.meshes)
    in_b = in_b @ matrix[:3, :3].T + matrix[:3, 3]
    distances, nearest = KDTree(in_a).query(in_b)
    shifted, chosen = matrix.copy(), distances.argmin()
    shifted[:3, 3] += in_a[nearest[chosen]] - in_b[chosen]
    return Meeting(f"{meeting.name}, pushed together", Placed(a, b, shifted), meeting.meshes)


def _under_the_skin(mesh: Mesh, depth: float) -> np.ndarray:
    """A point below the middle of each of some facets."""
    corners = mesh.vertices[mesh.triangles[:: 1 + len(mesh.triangles) // MOST_FACETS]]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.linalg.norm(normals, axis=1)
    return corners[lengths > 0].mean(axis=1) - depth * normals[lengths > 0] / lengths[lengths > 0, None]


def _two_parts(placed: Placed) -> mw.Design:
    root = mw.Group("pair")
    for name, solid, place in (("a", placed.a, None), ("b", placed.b, location_of(placed.matrix))):
        root.add(mw.Part(name, solid.Solids()[0], mw.material("C45"), mw.Process.MILLED), place)
    return mw.Design("pair", root)
