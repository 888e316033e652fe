"""Both jaws and a workpiece as a flat mechanism, in the vise's frame. Importing this needs no CAD kernel."""

import math

import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.vise.jaw.dimensions import SIDES, TONGUE_ANGLE, JawLayout, Level, behind
from mechwright.machines.vise.jaw.outlines import segment_outline
from mechwright.mechanics.flat_bodies import NO_PARENT, Link, Mechanism, Shape, arc_corners, arc_steps, corners_of
from mechwright.mechanics.outline import segments

JAWS = ("fixed", "moving")
OPENING = 0  # the link of the carrier
ALONG = 1  # the link that slides the piece from jaw to jaw
ACROSS = 2  # the link that slides it along the jaws
PIECE = 3  # the link that turns it, and has its shape
PIECE_TEAM = len(JAWS)
FLOATING = 1e-8  # the drag of the piece between the jaws: both then press it alike
ARC_ERROR = 0.004  # mm: how far the polygon of an arc stands off it
TONGUE_ROOT = 0.9  # of the radius: a tongue is drawn on into its segment


class Plan:
    """`segments` gives the jaw and the way of each link that is a segment."""

    def __init__(self, jaw: JawLayout, piece: Shape, friction: float) -> None:
        self.jaw, self.piece, self.friction = jaw, piece, friction
        self.radius = max([*map(abs, piece.corners), *(abs(centre) + radius for centre, radius in piece.discs)])
        self.segments: dict[int, tuple[str, str]] = {}
        self._links = [
            Link(direction=1, low=0.0),
            Link(direction=1, drag=FLOATING),
            Link(ALONG, direction=1j),
            Link(ACROSS, size=self.radius, shape=piece, team=PIECE_TEAM),
        ]
        self._add_segment(JAWS[0], "", NO_PARENT, -jaw.reach, 1)
        self._add_segment(JAWS[1], "", OPENING, jaw.reach, -1)
        self.mechanism = Mechanism(self._links)

    def meets_a_seat(self, state: np.ndarray) -> bool:
        """Whether the piece reaches round a jaw into the block that its segment-1 rides in."""
        jaw, (origins, turns) = self.jaw, self.mechanism.frames(state)
        corners = origins[PIECE] + turns[PIECE] * np.array(self.piece.corners, complex)
        outline = shapely.Polygon(np.column_stack([corners.real, corners.imag]))
        back = jaw.reach - jaw.holder_back
        front = jaw.reach - jaw.holder_front
        side = jaw.holder_half_width
        spans = (-back, -front), (state[OPENING] + front, state[OPENING] + back)
        return any(outline.intersects(shapely.box(low, -side, high, side)) for low, high in spans)

    def _add_segment(self, name: str, way: str, parent: int, origin: complex, facing: int) -> None:
        jaw = self.jaw
        index = len(self._links)
        swing = math.radians(self.jaw.swing)
        level = jaw.levels[len(way)]
        shape = segment_shape(jaw, level)
        hinge = parent, origin, 0j, facing, -swing, swing
        self._links.append(Link(*hinge, level.share, shape, JAWS.index(name), friction=self.friction))
        self.segments[index] = (name, way)
        for child in jaw.levels[level.number : level.number + 1]:
            for letter, side in SIDES.items():
                self._add_segment(name, way + letter, index, complex(*jaw.pivot(child, side)), 1)


@mw.cached
def segment_shape(jaw: JawLayout, level: Level) -> Shape:
    """A segment from above, with its tongues. The ridges are exact discs."""
    leaf = level is jaw.levels[-1]
    centres = [complex(jaw.ridge_centre[0], side * jaw.ridge_centre[1]) for side in SIDES.values() if leaf]
    corners: list[complex] = []
    for side in segments(segment_outline(jaw, level)):
        corners.append(side.start)
        via = side.point(0.5)
        if side.sweep and not any(math.isclose(abs(via - centre), jaw.ridge_radius) for centre in centres):
            corners += arc_corners(side, ARC_ERROR)
    steps = arc_steps(math.radians(2 * TONGUE_ANGLE), level.radius + level.tongue_depth, ARC_ERROR)
    angles = np.linspace(-TONGUE_ANGLE, TONGUE_ANGLE, steps + 1)
    tip = (level.radius + level.tongue_depth) / math.cos(math.radians(TONGUE_ANGLE / steps))
    rim = [*(behind(tip, angle) for angle in angles), behind(TONGUE_ROOT * level.radius, TONGUE_ANGLE)]
    rim.append(behind(TONGUE_ROOT * level.radius, -TONGUE_ANGLE))
    whole = shapely.Polygon([(corner.real, corner.imag) for corner in corners]) | shapely.Polygon(rim)
    return Shape(corners_of(whole), [(centre, jaw.ridge_radius) for centre in centres])
