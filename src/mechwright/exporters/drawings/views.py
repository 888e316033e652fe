"""Where the three views of a part lie on the paper, in first-angle projection."""

from dataclasses import dataclass

import numpy as np

from mechwright.exporters.drawings.frame import FIELD, standard_scale
from mechwright.exporters.drawings.paper import Box
from mechwright.measure.bounds import Bounds

# Rows: the part's directions that point right, up and at the eye in the main view.
STANDING = np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]])
TURNED = np.array([[0.0, 1, 0], [0, 0, 1], [1, 0, 0]])
LYING = np.array([[0.0, 0, 1], [1, 0, 0], [0, 1, 0]])
FLAT = np.eye(3)
# The same, for each view, in the main view's directions.
FROM_ABOVE = np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])
FROM_LEFT = np.array([[0.0, 0, 1], [0, 1, 0], [-1, 0, 0]])
ISOMETRIC = np.array([[1, 1, 0] / np.sqrt(2), [-1, 1, 2] / np.sqrt(6), [1, -1, 1] / np.sqrt(3)])
# Paper that the dimensions need: before the first view, between two, and after the last.
ACROSS = (21.0, 18.0, 13.0)  # mm
DOWN = (14.0, 24.0, 14.0)  # mm

SLENDER = 8.0  # a part so many times as long as thick has its views at the top of the sheet
SLENDER_SPARE = 6.0  # mm of spare paper above them, at most


@dataclass(frozen=True, eq=False)
class View:
    """`matrix`, 3 × 4, takes the part to the paper, where it fills `box`."""

    matrix: np.ndarray
    box: Box

    def at(self, points: np.ndarray) -> np.ndarray:
        return points @ self.matrix[:2, :3].T + self.matrix[:2, 3]

    def axis(self, direction: int) -> int:
        """The part's axis that runs to the right (0), up (1) or at the eye (2)."""
        return int(np.abs(self.matrix[direction, :3]).argmax())


def view_in(turn: np.ndarray, scale: float, points: np.ndarray, centre: tuple[float, float]) -> View:
    """With the middle of the points at `centre`."""
    seen = scale * points @ turn.T
    middle, half = (seen.min(axis=0) + seen.max(axis=0)) / 2, np.ptp(seen, axis=0)[:2] / 2
    return View(np.column_stack([scale * turn, (*centre, 0) - middle]), Box(*(centre - half), *(centre + half)))


def filling_scale(turn: np.ndarray, points: np.ndarray, room: Box) -> float:
    width, height, _ = np.maximum(np.ptp(points @ turn.T, axis=0), 1e-9)
    return float(min((room.right - room.left) / width, (room.top - room.bottom) / height))


def is_slender(box: Bounds) -> bool:
    _, middle, longest = np.sort(box.size)
    return bool(longest > SLENDER * middle)


def arrange(box: Bounds, lathe: bool) -> tuple[float, list[View], Box]:
    """The scale; the main view, that from above and that from the left; and the corner that they leave free.

    The part is turned so that it is drawn largest. A turned part lies as in the lathe if that costs nothing.
    """
    room = FIELD.right - FIELD.left - sum(ACROSS), FIELD.top - FIELD.bottom - sum(DOWN)

    def scale_of(turn: np.ndarray) -> float:
        width, height, depth = np.abs(turn) @ box.size
        if is_slender(box) and width < box.size.max():
            return 0.0
        return standard_scale(min(room[0] / (width + depth), room[1] / (height + depth)))

    main = max((LYING, STANDING, TURNED, FLAT) if lathe else (STANDING, FLAT, TURNED, LYING), key=scale_of)
    scale = scale_of(main)
    width, height, depth = scale * np.abs(main) @ box.size
    spare_x, spare_y = (room[0] - width - depth) / 4, (room[1] - height - depth) / 4
    spare_y = min(spare_y, SLENDER_SPARE) if is_slender(box) else spare_y
    left, top = FIELD.left + ACROSS[0] + spare_x, FIELD.top - DOWN[0] - spare_y
    right, below = left + width + ACROSS[1] + 1.5 * spare_x, top - height - DOWN[1] - 1.5 * spare_y
    corners = np.array([box.low, box.high])
    views = [
        view_in(main, scale, corners, (left + width / 2, top - height / 2)),
        view_in(FROM_ABOVE @ main, scale, corners, (left + width / 2, below - depth / 2)),
        view_in(FROM_LEFT @ main, scale, corners, (right + depth / 2, top - height / 2)),
    ]
    return scale, views, Box(right - spare_x / 2, FIELD.bottom + 12, FIELD.right - 5, below + spare_y / 2)
