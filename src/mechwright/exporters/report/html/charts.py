"""Lays plots and sections out in the coordinates of their SVG, where y runs down."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from mechwright.exporters.report.html.notation import number
from mechwright.model.plots import Plot, Point, SectionRecord

LEFT = 58.0  # of the axes' frame, in a view of 420 × 240
RIGHT = 408.0
TOP = 10.0
BOTTOM = 200.0
MOST_STEPS = 6
FEW_POINTS = 16  # up to this many, each point of a curve is marked
LABEL_HEIGHT = 12.0
SECTION_CENTRE = (112.0, 88.0)  # in a view of 250 × 200
SECTION_ROOM = (176.0, 148.0)  # width and height


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    start: float
    end: float
    step: float

    def __call__(self, value: float) -> float:
        return round(self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start), 1)

    @property
    def ticks(self) -> list[tuple[float, str]]:
        counts = range(math.ceil(self.low / self.step - 1e-9), math.floor(self.high / self.step + 1e-9) + 1)
        return [(self(count * self.step), number(count * self.step, 7)) for count in counts]


@dataclass(frozen=True)
class Line:
    name: str
    points: str
    dots: Sequence[Point]


@dataclass(frozen=True)
class Chart:
    """`limits` are a name, a value, the line's height and the label's height."""

    x: Scale
    y: Scale
    lines: list[Line]
    limits: list[tuple[str, float, float, float]]


@dataclass(frozen=True)
class Drawing:
    path: str
    centroid: Point
    box: tuple[float, float, float, float]
    size_mm: Point
    centroid_mm: Point  # from the lower left corner of the box


def chart(plot: Plot) -> Chart:
    across = [*(x for curve in plot.curves for x in curve.x), *plot.marks.values()]
    heights = [*(y for curve in plot.curves for y in curve.y), *plot.limits.values()]
    low, high = min(heights), max(heights)
    if 0 < low < 0.7 * high:
        low = 0.0
    headroom = 0.08 * (high - low)
    x = _scale(min(across), max(across), LEFT, RIGHT, widen=False)
    y = _scale(low - headroom if low else low, high + headroom, BOTTOM, TOP, widen=True)
    lines = []
    for curve in plot.curves:
        points = [(x(along), y(up)) for along, up in zip(curve.x, curve.y, strict=True)]
        lines.append(Line(curve.name, _points(points), points if len(points) <= FEW_POINTS else ()))
    limits, free = [], TOP + LABEL_HEIGHT - 2
    for name, value in sorted(plot.limits.items(), key=lambda limit: -limit[1]):
        label = y(value) - 4 if y(value) - 4 >= free else max(free, y(value) + LABEL_HEIGHT)
        limits.append((name, value, y(value), round(label, 1)))
        free = label + LABEL_HEIGHT
    return Chart(x, y, lines, limits)


def drawing(section: SectionRecord) -> Drawing:
    xs, ys = zip(*(point for loop in section.loops for point in loop), strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    scale = 1 / max(width / SECTION_ROOM[0], height / SECTION_ROOM[1], 1e-12)
    middle = min(xs) + width / 2, min(ys) + height / 2

    def place(point: Point) -> Point:
        across, up = scale * (point[0] - middle[0]), scale * (point[1] - middle[1])
        return round(SECTION_CENTRE[0] + across, 1), round(SECTION_CENTRE[1] - up, 1)

    path = "".join(f"M{_points(map(place, loop))}Z" for loop in section.loops)
    box = *place((min(xs), max(ys))), *place((max(xs), min(ys)))
    from_corner = section.centroid_mm[0] - min(xs), section.centroid_mm[1] - min(ys)
    return Drawing(path, place(section.centroid_mm), box, (width, height), from_corner)


def _scale(low: float, high: float, start: float, end: float, *, widen: bool) -> Scale:
    """Ticks at 1, 2 or 5 times a power of ten. With `widen`, the scale ends on ticks."""
    if high - low <= 1e-6 * max(abs(low), abs(high)):
        margin = abs(high) / 10 or 1.0
        low, high = low - margin, high + margin
    rough = (high - low) / MOST_STEPS
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= rough * (1 - 1e-9))
    if widen:
        low, high = step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)
    return Scale(low, high, start, end, step)


def _points(points: Iterable[Point]) -> str:
    return " ".join(f"{x:g},{y:g}" for x, y in points)
