"""Finds room for the words at the end of a leader."""

import numpy as np
import shapely

from mechwright.exporters.drawings.frame import FIELD
from mechwright.exporters.drawings.paper import HEIGHT, TEXT, WIDTH, Page, Text, text_width

CELLS = 2  # to a mm
MARGIN = 0.8
REACHES = np.array([3.5, 5, 7, 10, 14, 19, 25, 32, 40, 50, 65, 85])
# No leader is level or upright, so that none is taken for an edge.
ANGLES = np.radians([quarter + angle for quarter in (0, 90, 180, 270) for angle in (45, 60, 30, 75, 15)])
INK_COST = 3.0  # mm of leader, for a cell of line under the words
CROSSING_COST = 25.0  # mm of leader, for a leader through other words
LEADER_SAMPLES = np.linspace(0.05, 0.95, 24)


class Labeller:
    """Knows the lines and the words on a page. Words go where they hide the least line, and never on other words."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.ink = np.zeros((int(WIDTH * CELLS) + 1, int(HEIGHT * CELLS) + 1), np.int32)
        self.written = np.zeros_like(self.ink, bool)
        self.boxes = np.empty((0, 4))
        self._ink([line for lines in page.strokes.values() for line in lines])
        for text in page.texts:
            self._reserve(text)

    def add(self, words: str, tips: np.ndarray, bold: bool = False) -> bool:
        """With a leader to one of `tips`: a point, or the one for each of `ANGLES`. False if there is no room."""
        outward = np.tile(np.column_stack([np.cos(ANGLES), np.sin(ANGLES)]), (len(REACHES), 1))
        reach = np.repeat(REACHES, len(ANGLES))
        starts = np.tile(np.resize(tips, (len(ANGLES), 2)), (len(REACHES), 1))
        ends, width = starts + reach[:, None] * outward, text_width(words, TEXT, bold) + 2 * MARGIN
        left, half = ends[:, 0] - width * (outward[:, 0] < 0), TEXT / 2 + MARGIN / 2
        boxes = np.column_stack([left, ends[:, 1] - half, left + width, ends[:, 1] + half])
        free = (boxes[:, :2] > FIELD[:2]).all(axis=1) & (boxes[:, 2:] < FIELD[2:]).all(axis=1)
        near = (boxes[:, None, :2] < self.boxes[:, 2:]) & (boxes[:, None, 2:] > self.boxes[:, :2])
        if not len(options := np.flatnonzero(free & ~np.any(near[..., 0] & near[..., 1], axis=1))):
            return False
        hidden = [self.ink[a : c + 1, b : d + 1].sum() for a, b, c, d in (boxes[options] * CELLS).astype(int).tolist()]
        path = starts[options, None] + LEADER_SAMPLES[:, None] * (ends - starts)[options, None]
        crosses = self.written[*np.moveaxis((path * CELLS).astype(int), 2, 0)].any(axis=1)
        best = options[np.argmin(reach[options] + INK_COST * np.array(hidden) + CROSSING_COST * crosses)]
        text = Text(words, left[best] + MARGIN, ends[best, 1], bold=bold)
        self.page.texts.append(text)
        self.page.line(starts[best], ends[best])
        self.page.arrow(starts[best], ends[best])
        self._reserve(text)
        self._ink([np.array([starts[best], ends[best]])])
        return True

    def _reserve(self, text: Text) -> None:
        box = text.box.grown(MARGIN / 2)
        self.boxes = np.vstack([self.boxes, box])
        left, bottom, right, top = (int(side * CELLS) for side in box)
        self.written[left : right + 1, bottom : top + 1] = True

    def _ink(self, lines: list[np.ndarray]) -> None:
        whose = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
        strings = shapely.linestrings(np.concatenate(lines), indices=whose)
        points = shapely.get_coordinates(shapely.segmentize(strings[shapely.length(strings) > 0], 1 / CELLS))
        self.ink[*np.clip((points * CELLS).astype(int), 0, np.array(self.ink.shape) - 1).T] = 1


def around(centre: np.ndarray, radius: float) -> np.ndarray:
    """The tips on a circle, from which leaders run along its radii."""
    return centre + radius * np.column_stack([np.cos(ANGLES), np.sin(ANGLES)])


def either_side(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """The tips on two opposite edges, from which leaders run outward."""
    return np.where((around(np.zeros(2), 1) @ (one - other) > 0)[:, None], one, other)
