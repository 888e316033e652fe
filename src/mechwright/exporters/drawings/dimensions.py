"""Overall sizes, and the levels of a part's faces as ordinates from its datum."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import isotonic_regression

from mechwright.exporters.drawings.paper import ARROW_LENGTH, Box, Page, Text, figure, text_width
from mechwright.exporters.drawings.views import View

OFFSET = 7.0  # mm from the view to a dimension line
GAP = 1.0  # mm from the view to the start of an extension line
OVERRUN = 1.5  # mm by which an extension line passes the dimension line
ORDINATE_TEXT = 2.7  # mm of paper
ORDINATE_PITCH = 3.4  # mm of paper
JOG = (2.0, 6.0)  # an ordinate's line steps aside between these distances from the view
OVERHANG = 4.0


def spread(wanted: np.ndarray, pitch: float, low: float, high: float) -> np.ndarray:
    """The places nearest to the rising `wanted` that are `pitch` apart and within bounds."""
    steps = pitch * np.arange(len(wanted))
    return np.clip(isotonic_regression(wanted - steps).x, low, high - steps[-1]) + steps if len(wanted) else wanted


def add_overall(page: Page, box: Box, direction: int, words: str) -> None:
    """Over the view (direction 0), or to its right (1)."""

    def point(along: float, out: float) -> np.ndarray:
        return np.array([box.right + out, along] if direction else [along, box.top + out])

    low, high = box[direction], box[direction + 2]
    inside = high - low > 3 * ARROW_LENGTH
    tail = 0 if inside else 2 * ARROW_LENGTH
    page.line(point(low - tail, OFFSET), point(high + tail, OFFSET))
    for end, inward in ((low, 1), (high, -1)):
        page.line(point(end, GAP), point(end, OFFSET + OVERRUN))
        page.arrow(point(end, OFFSET), point(end + (inward if inside else -inward), OFFSET))
    out = -2.2 if direction else 2.2
    if high - low < text_width(words, 3.5) + 2:
        out = OVERRUN + 2.2
    x, y = point((low + high) / 2, OFFSET + out)
    page.texts.append(Text(words, x, y, 0.5, 3.5, upright=bool(direction)))


def add_ordinates(
    page: Page, view: View, direction: int, datum: np.ndarray, levels: Sequence[np.ndarray], places: int
) -> None:
    """Under the view (direction 0), or to its left (1). Where not all `levels` have room, the first are given."""
    axis, other = view.axis(direction), 1 - direction
    low, high, edge = view.box[direction] - OVERHANG, view.box[direction + 2] + OVERHANG, view.box[other]
    marks = {"0": (view.at(datum)[direction], edge)}
    for points in levels:
        if len(marks) > (high - low) / ORDINATE_PITCH:
            break
        seen = view.at(points)
        marks[figure(points[0, axis] - datum[axis], places)] = (seen[0, direction], seen[:, other].min())

    def point(along: float, out: float) -> tuple[float, float]:
        return (out, along) if direction else (along, out)

    ordered = sorted(marks, key=marks.__getitem__)
    stations = spread(np.array([marks[words][0] for words in ordered]), ORDINATE_PITCH, low, high)
    for words, station in zip(ordered, stations, strict=True):
        along, start = marks[words]
        steps = [(along, start - GAP), (along, edge - JOG[0]), (station, edge - JOG[1]), (station, edge - OFFSET)]
        page.line(*(point(*step) for step in steps))
        origin = words == "0"
        label = f"{'XYZ'[axis]} 0" if origin else words
        page.texts.append(Text(label, *point(station, edge - OFFSET - 0.5), 1, ORDINATE_TEXT, not direction, origin))
