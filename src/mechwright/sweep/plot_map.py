"""The map of a sweep over several parameters: one cell for each variant, coloured by its verdict."""

import itertools
import math
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.axis import Axis as Scale
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch, Rectangle

from mechwright.model.results import Status, figure
from mechwright.sweep.axes import Axis
from mechwright.sweep.plan import Plan
from mechwright.sweep.rows import Row, lightest

PASSED = "#009e73"
FAILED = "#d55e00"
UNCHECKED = "#999999"
FILLS = {"passes": "#a8dfcc", "fails": "#f5c3a0", "refused or crashed": "#d9d9d9"}
MOST_WRITTEN_COLUMNS = 12  # with more, a cell has no room for text
MOST_WRITTEN_LINES = 24
LINE_HEIGHT = 0.45  # inches
FRAME_HEIGHT = 1.0  # inches
GREATEST_HEIGHT = 12.0  # inches
MOST_TICKS = 24  # on one axis
LONGEST_LABEL = 28  # letters
LETTERS_ACROSS = 88  # a panel's width holds so many letters of a tick's size
TICK_POINTS = 10  # the size of a tick's letters


def map_height(along: Axis, others: Sequence[Axis]) -> float:
    _, down = _sides(along, others)
    return min(FRAME_HEIGHT + LINE_HEIGHT * max(_count(down), 3), GREATEST_HEIGHT)


def draw_map(panel: Axes, plan: Plan, rows: list[Row], along: Axis, others: Sequence[Axis]) -> None:
    across, down = _sides(along, others)
    columns, lines = _cells(across), _cells(down)
    written = len(columns) <= MOST_WRITTEN_COLUMNS and len(lines) <= MOST_WRITTEN_LINES
    fills = [[(1.0, 1.0, 1.0)] * len(columns) for _ in lines]
    best = lightest(rows)
    for index, (variant, row) in enumerate(zip(plan.variants, rows, strict=True)):
        values = plan.overrides(variant)
        x, y = columns[tuple(values[axis.key] for axis in across)], lines[tuple(values[axis.key] for axis in down)]
        fills[y][x] = to_rgb(FILLS[_verdict(row)])
        if written:
            size, weight = 9 if len(columns) <= 4 else 7, "bold" if index == best else "normal"
            text = _caption(row, LETTERS_ACROSS * TICK_POINTS // (size * len(columns)))
            panel.text(x, y, text, ha="center", va="center", fontsize=size, fontweight=weight)
        if index == best:
            panel.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, fill=False, linewidth=2, zorder=5, clip_on=False))
    panel.imshow(fills, aspect="auto", interpolation="nearest")
    for scale, cells, axes in ((panel.xaxis, columns, across), (panel.yaxis, lines, down)):
        joint = "\n" if scale is panel.xaxis else " | "
        name_ticks(scale, range(len(cells)), [joint.join(map(short, values)) for values in cells], cut=False)
        scale.set_label_text(" | ".join(axis.title for axis in axes))
        if len(cells) <= 2 * MOST_TICKS:
            scale.set_ticks([place + 0.5 for place in range(len(cells) - 1)], minor=True)
    panel.grid(which="minor", color="white", linewidth=1.5)
    panel.tick_params(which="minor", length=0)
    panel.set_title("Verdict, with the mass and any check that fails" if written else "Verdict")
    handles = [Patch(color=FILLS[verdict], label=verdict) for verdict in FILLS if verdict in set(map(_verdict, rows))]
    handles += [] if best is None else [Patch(fill=False, linewidth=2, label="lightest that passes")]
    panel.legend(handles=handles, loc="upper left", bbox_to_anchor=(1.0, 1.0), frameon=False, fontsize=9)


def name_ticks(
    scale: Scale, places: Sequence[float], labels: Sequence[str], *, numeric: bool = False, cut: bool = True
) -> None:
    """Names as many of the values as there is room for. A crowded scale of numbers keeps its round ones."""
    labels = [short(label) if cut else label for label in labels]
    widest = max(len(line) for label in labels for line in label.splitlines() or [""]) + 2
    room = min(MOST_TICKS, max(1, LETTERS_ACROSS // widest)) if scale.axis_name == "x" else 2 * MOST_TICKS  # type: ignore[attr-defined]
    if numeric:
        gaps = [high - low for low, high in itertools.pairwise(sorted(places))]
        if not gaps or min(gaps) * room >= sum(gaps):
            scale.set_ticks(places, labels)
    elif room < len(labels) <= MOST_TICKS:
        scale.set_ticks(places, labels, rotation=30, ha="right")
    else:
        every = math.ceil(len(labels) / room)
        scale.set_ticks(places[::every], labels[::every])


def short(text: str, most: int = LONGEST_LABEL) -> str:
    """The end is kept: that is where paths and the ids of checks differ."""
    return text if len(text) <= most else "…" + text[1 - most :]


def _sides(along: Axis, others: Sequence[Axis]) -> tuple[list[Axis], list[Axis]]:
    """The axes that run across the map and down it. Further ones go across where the map would grow too tall."""
    across, down = [along], list(others)
    while len(down) > 1 and _count(down) > max(MOST_WRITTEN_LINES, 2 * _count(across)):
        across.insert(0, smallest := min(down, key=lambda axis: len(axis.values)))
        down.remove(smallest)
    return across, down


def _count(axes: Sequence[Axis]) -> int:
    return math.prod(len(axis.values) for axis in axes)


def _cells(axes: Sequence[Axis]) -> dict[tuple[str, ...], int]:
    return {values: place for place, values in enumerate(itertools.product(*(axis.values for axis in axes)))}


def _verdict(row: Row) -> str:
    return "passes" if row.passed else "fails" if row.outcome == "checked" else "refused or crashed"


def _caption(row: Row, letters: int) -> str:
    if row.outcome != "checked":
        return row.outcome
    mass = "" if row.mass_kg is None else figure(row.mass_kg, "kg")
    if not (failed := row.checks(Status.FAIL)):
        return mass
    more = f" +{len(failed) - 1}" if len(failed) > 1 else ""
    return f"{mass}\n{short(failed[0], letters - len(more))}{more}"
