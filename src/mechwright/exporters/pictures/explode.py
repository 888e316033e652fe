"""Where each part goes in an exploded view.

The large parts move away from the middle in proportion, which keeps their order. A small part rides with the one that
holds it, and is drawn off it along one axis: a round part along its own, a screw head first. A flat machine, such as
a watch, is lifted apart in layers instead.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import cadquery as cq
import numpy as np

from mechwright.exporters.pictures.figures import placings
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import part_mass
from mechwright.model.design import Design
from mechwright.model.part import Part
from mechwright.runtime.cache import cached

FLAT = 0.42  # a machine thinner than this share of its middle size is a stack of layers
SPREAD = (0.4, 0.3, 0.45)  # of a part's distance from the middle, were the machine a cube; more where it is narrow
GREATEST_SPREAD = (0.6, 0.6, 1.5)
SMALL = 0.06  # of the machine's diagonal
SMALL_SCREW = 0.15  # of the machine's diagonal
GAP_PER_SIZE = 0.2  # of the diagonal of what moves
LEAST_GAP = 0.008  # of the machine's diagonal
GREATEST_GAP = 0.07  # of the machine's diagonal
TOUCH = 0.0005  # of the machine's diagonal
LAYER_GAP = (0.006, 0.2)  # of the machine's breadth: under the smallest part, and under one as broad as the machine
ROUNDNESS = 0.16  # a hexagon is this much longer over its corners
HEAD_BIAS = 0.04  # a round part whose centroid is this share of its length off the middle has a head
SIDEWAYS_APPEAL = 0.5  # of a way that does not lead outwards, against 1 more for one that leads straight out
UPWARD_APPEAL = 0.45
AXIAL_GAPS = 5.5  # a round part longer than this many gaps would travel too far along its axis
WASHER_SHARE = 0.6  # of its screw's travel
CHAIN_LINKS = 60  # a group of more repeats of one part than this is a chain, and stays whole
AXES = np.vstack([np.eye(3), -np.eye(3)])


@dataclass(eq=False)
class Piece:
    """A placed part: the low and high corners of its upright box, and its axis, towards any head, if it is round."""

    path: str
    box: np.ndarray
    centroid: np.ndarray
    axis: np.ndarray | None = None
    headed: bool = False
    offset: np.ndarray = field(default_factory=lambda: np.zeros(3))

    @classmethod
    def placed(
        cls, path: str, centre: np.ndarray, size: np.ndarray, centroid: np.ndarray, matrix: np.ndarray
    ) -> "Piece":
        turn, origin = matrix[:3, :3], matrix[:3, 3]
        middle, half = turn @ centre + origin, np.abs(turn) @ size / 2
        piece = cls(path, np.array([middle - half, middle + half]), turn @ centroid + origin)
        if abs(size[0] - size[1]) <= ROUNDNESS * size[0]:
            bias = round(centroid[2] - centre[2], 6)
            piece.axis = -turn[:, 2] if bias < 0 else turn[:, 2]
            piece.headed = bool(size[2] > size[0] and abs(bias) > HEAD_BIAS * size[2])
        return piece

    @property
    def size(self) -> np.ndarray:
        return self.box[1] - self.box[0]


def explode_offsets(design: Design) -> dict[str, tuple[float, float, float]]:
    """Each placed part's shift from the design's pose, by its path, in mm in the design's frame."""
    pose, repeats = design.pose, Counter((instance.parent, instance.part) for instance in design.instances)
    chains = {group for (group, _), count in repeats.items() if count > CHAIN_LINKS and group is not design.root}
    members: dict[object, list[Piece]] = {}

    @cached(capacity=len(design.instances), key=lambda part, solid: (part, solid))
    def measured(part: Part, solid: cq.Solid) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        box = bounds(solid)
        return box.centre, box.size, part_mass(part, solid).centre

    matrices = placings(design, pose)
    for instance in design.instances:
        piece = Piece.placed(instance.path, *measured(instance.part, instance.solid(pose)), matrices[instance])
        members.setdefault(instance.parent if instance.parent in chains else instance, []).append(piece)
    wholes = [_joined(pieces) for pieces in members.values()]
    spread(wholes)
    return {
        piece.path: tuple(whole.offset.tolist())
        for whole, pieces in zip(wholes, members.values(), strict=True)
        for piece in pieces
    }


def is_flat(size: np.ndarray) -> bool:
    return bool(size.argmin() == 2 and size[2] < FLAT * np.median(size))


def spread(pieces: Sequence[Piece]) -> None:
    whole = _joined(pieces)
    (_stack if is_flat(whole.size) else _take_apart)(pieces, whole)


def _joined(pieces: Sequence[Piece]) -> Piece:
    if len(pieces) == 1:
        return pieces[0]
    boxes = np.array([piece.box for piece in pieces])
    box = np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])
    return Piece(pieces[0].path, box, box.mean(axis=0))


def _meets(boxes: np.ndarray, box: np.ndarray, reach: float) -> np.ndarray:
    """For each of the boxes and each axis, whether it comes within `reach` of the box."""
    return (boxes[:, 0] < box[1] + reach) & (boxes[:, 1] > box[0] - reach)


def _stack(pieces: Sequence[Piece], whole: Piece) -> None:
    """Lifts each part clear of those that it covers, outwards from the broadest on both its sides. Screws go last."""
    base = max(pieces, key=lambda piece: round(piece.size[:2].prod(), 6))
    level, breadth = base.centroid[2], whole.size.max()
    order = sorted(
        pieces, key=lambda piece: (piece is not base, piece.headed, round(abs(piece.centroid[2] - level), 6))
    )
    homes = np.array([piece.box for piece in order])
    heights = homes[:, :, 2].copy()
    for index, piece in enumerate(order[1:], start=1):
        side = 1 if piece.centroid[2] >= level else -1
        under = _meets(homes[:index], piece.box, 0.0)[:, : 3 if piece.headed else 2].all(axis=1)
        if under.any():
            lift = (side * heights[:index][under]).max() - (side * piece.box[:, 2]).min()
            gap = breadth * np.interp((piece.size.max() / breadth) ** 2, (0, 1), LAYER_GAP)
            piece.offset[2] = side * max(lift + gap, 0)
            heights[index] += piece.offset[2]


def _take_apart(pieces: Sequence[Piece], whole: Piece) -> None:
    diagonal = float(np.linalg.norm(whole.size))
    rates = np.minimum((whole.size.max() / whole.size) ** 2 * SPREAD, GREATEST_SPREAD)
    # The area of three sides ranks a plate above a screw, where volume might not.
    order = sorted(pieces, key=lambda piece: -round(piece.size @ np.roll(piece.size, 1), 6))
    homes = np.array([piece.box for piece in order])
    offsets, moves = np.zeros((2, len(order), 3))
    for index, piece in enumerate(order):
        span = float(np.linalg.norm(piece.size))
        gap = float(np.clip(GAP_PER_SIZE * span, LEAST_GAP * diagonal, GREATEST_GAP * diagonal))
        touching = np.flatnonzero(_meets(homes[:index], piece.box, TOUCH * diagonal).all(axis=1))
        start = rates * (piece.box.mean(axis=0) - whole.box.mean(axis=0))
        if len(touching):
            host = touching[-1]
            obstacles, outward = homes[touching] + offsets[touching, None], piece.centroid - order[host].centroid
            if small := span < (SMALL_SCREW if piece.headed else SMALL) * diagonal:
                start = offsets[host]
            if small and order[host].headed and piece.axis is not None and not piece.headed:
                under_head = (piece.centroid - homes[host].mean(axis=0)) @ moves[host] > 0
                moves[index] = -moves[host] * (1 - WASHER_SHARE if under_head else 1 + WASHER_SHARE)
            elif small or _meets(obstacles, piece.box + start, 0.0).all(axis=1).any():
                moves[index] = _way_out(piece, piece.box + start, obstacles, outward, gap)
        piece.offset = offsets[index] = start + moves[index]


def _way_out(piece: Piece, box: np.ndarray, obstacles: np.ndarray, outward: np.ndarray, gap: float) -> np.ndarray:
    """The move that frees a piece: short, outwards and upwards for choice, and head first for a screw."""
    ways = AXES
    if piece.axis is not None and piece.size.max() < AXIAL_GAPS * gap:
        ways = np.array([piece.axis] if piece.headed else [piece.axis, -piece.axis])
    travels = np.array([_travel(box, obstacles, way, gap) for way in ways])
    cosines = ways @ outward / (np.linalg.norm(outward) + gap / 10)
    appeal = SIDEWAYS_APPEAL * (1 + np.minimum(cosines, 0) / 2) + np.maximum(cosines, 0) ** 2
    best = np.argmin((travels / (appeal + UPWARD_APPEAL * np.maximum(ways[:, 2], 0))).round(6))
    return ways[best] * travels[best]


def _travel(box: np.ndarray, obstacles: np.ndarray, way: np.ndarray, gap: float) -> float:
    """How far the box goes along `way` to the first place where it stands `gap` from every obstacle on it."""
    step = np.where(np.abs(way) < 1e-9, 1e-12, way)
    slack = gap * np.abs(way) - gap / 100
    one, other = (obstacles[:, 0] - slack - box[1]) / step, (obstacles[:, 1] + slack - box[0]) / step
    enter, leave, travel = np.minimum(one, other).max(axis=1), np.maximum(one, other).min(axis=1), gap
    while (blocked := (enter < travel) & (leave > travel)).any():
        travel = leave[blocked].max()
    return float(travel)
