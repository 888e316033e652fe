"""The sweep as a picture: the mass and the verdict of each variant, and the margins of the tightest checks."""

import io
import itertools
import math
import warnings
from collections.abc import Sequence
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from mechwright.model.results import Status, figure
from mechwright.sweep.axes import Axis
from mechwright.sweep.plan import Plan
from mechwright.sweep.plot_map import FAILED, PASSED, UNCHECKED, draw_map, map_height, name_ticks, short
from mechwright.sweep.rows import Row, lightest

Style = dict[str, Any]

WIDTH = 11.0  # inches
PANEL_HEIGHT = 3.6  # inches
DPI = 110
MOST_CURVES = 8  # in one panel
MOST_CHECKS = 12  # in one picture
LOWEST_MARGIN = -100.0  # a check at over twice its limit is drawn here, so that it does not flatten the rest
STYLE: dict[Any, Any] = {
    "text.parse_math": False,
    "axes.titlelocation": "left",
    "axes.axisbelow": True,
    "grid.color": "#e4e4e4",
}
COLOURS = ("#0072b2", "#e69f00", "#7b4fa3", "#56b4e9", "#8c613c", "#cc79a7", "#555555", "#a5a500")
BEST: Style = {
    "marker": "*",
    "markersize": 17,
    "markerfacecolor": "gold",
    "color": "black",
    "linestyle": "",
    "zorder": 5,
}
DOTS: dict[str, Style] = {
    "passes": {"marker": "o", "color": PASSED, "linestyle": ""},
    "fails": {"marker": "X", "color": FAILED, "linestyle": "", "markersize": 7},
}
BESIDE: Style = {"loc": "upper left", "bbox_to_anchor": (1.0, 1.0), "frameon": False, "fontsize": 9}


def plot_png(plan: Plan, rows: list[Row]) -> bytes:
    with matplotlib.rc_context(STYLE), warnings.catch_warnings(action="ignore"):  # of letters that the font lacks
        picture = io.BytesIO()
        drawn(plan, rows).savefig(picture, format="png", dpi=DPI, metadata={"Software": None})
    return picture.getvalue()


def drawn(plan: Plan, rows: list[Row]) -> Figure:
    """Over one parameter, curves of the mass and the margins. Over more, a map, and each check's spread."""
    axes = [axis for axis in plan.axes if len(axis.values) > 1] or [plan.axes[0]]
    along = max(axes, key=lambda axis: (axis.numbers is not None, len(axis.values)))
    others = [axis for axis in axes if axis is not along]
    checks = _tightest_checks(rows)[: MOST_CHECKS if others else MOST_CURVES]
    heights = {"map": map_height(along, others)} if others else {}
    if math.prod(len(axis.values) for axis in others) <= MOST_CURVES:
        heights["mass"] = PANEL_HEIGHT
    if checks:
        heights["margins"] = 1.0 + 0.25 * len(checks) if others else PANEL_HEIGHT
    sheet = Figure((WIDTH, sum(heights.values()) + 0.5), layout="constrained")
    grid = sheet.subplots(len(heights), squeeze=False, height_ratios=list(heights.values()))
    panels = dict(zip(heights, grid[:, 0], strict=True))
    sheet.suptitle(_headline(plan, rows), fontweight="bold", wrap=True)
    if "map" in panels:
        draw_map(panels["map"], plan, rows, along, others)
    if "mass" in panels:
        _draw_mass(panels["mass"], plan, rows, along, others)
    if checks and others:
        _draw_spread(panels["margins"], rows, checks)
    elif checks:
        _draw_margins(panels["margins"], plan, rows, along, checks)
    return sheet


def _headline(plan: Plan, rows: list[Row]) -> str:
    tally = f"{plan.name}: {sum(row.passed for row in rows)} of {len(rows)} pass"
    if (best := lightest(rows)) is None:
        return tally
    return f"{tally}. Lightest: {plan.label(plan.variants[best])}, {figure(rows[best].mass_kg or 0, 'kg')}"


def _draw_mass(panel: Axes, plan: Plan, rows: list[Row], along: Axis, others: Sequence[Axis]) -> None:
    places = _places(panel, plan, along)
    masses = [math.nan if row.mass_kg is None else row.mass_kg for row in rows]
    series = [tuple(plan.overrides(variant)[axis.key] for axis in others) for variant in plan.variants]
    for colour, values in zip(COLOURS, itertools.product(*(axis.values for axis in others)), strict=False):
        points = sorted((places[index], masses[index]) for index, each in enumerate(series) if each == values)
        label = ", ".join(f"{axis.key} = {short(value)}" for axis, value in zip(others, values, strict=True))
        panel.plot(*zip(*points, strict=True), color=colour, label=label, linestyle="-" if along.numbers else ":")
    for (label, style), passed in zip(DOTS.items(), (True, False), strict=True):
        points = [(places[index], masses[index]) for index, row in enumerate(rows) if row.passed is passed]
        if points := [point for point in points if not math.isnan(point[1])]:
            panel.plot(*zip(*points, strict=True), label=label, **style)
    if not others and (lost := [place for place, mass in zip(places, masses, strict=True) if math.isnan(mass)]):
        foot = panel.get_xaxis_transform()
        panel.plot(lost, [0.03] * len(lost), "s", color=UNCHECKED, transform=foot, label="refused or crashed")
    if (best := lightest(rows)) is not None:
        panel.plot(places[best], masses[best], label="lightest that passes", **BEST)
    panel.set(title="Mass", ylabel="kg")
    panel.ticklabel_format(axis="y", useOffset=False)
    panel.legend(**BESIDE)


def _draw_margins(panel: Axes, plan: Plan, rows: list[Row], along: Axis, checks: Sequence[str]) -> None:
    places = _places(panel, plan, along)
    for colour, check, marker in zip(COLOURS, checks, "osD^v<>p", strict=False):
        points = sorted(zip(places, (_margin(row, check) for row in rows), strict=True))
        line = "-" if along.numbers else ":"
        panel.plot(*zip(*points, strict=True), color=colour, marker=marker, ms=4, linestyle=line, label=short(check))
    panel.axhline(0, color=FAILED, linewidth=1)
    panel.set(title="The tightest checks", ylabel=_margin_title(rows, checks))
    panel.legend(**BESIDE)


def _draw_spread(panel: Axes, rows: list[Row], checks: Sequence[str]) -> None:
    """A line for each check, with a mark for each variant: the colour is the verdict of the whole variant."""
    for style, passed, offset in zip(DOTS.values(), (True, False), (-0.15, 0.15), strict=True):
        marks = {(_margin(row, c), y + offset) for row in rows if row.passed is passed for y, c in enumerate(checks)}
        if shown := sorted(mark for mark in marks if not math.isnan(mark[0])):
            dot: Style = style | {"markersize": 5}
            panel.plot(*zip(*shown, strict=True), **dot)
    handles = [Line2D([], [], label=f"a variant that {label}", **style) for label, style in DOTS.items()]
    if (best := lightest(rows)) is not None:
        margins = [_margin(rows[best], check) for check in checks]
        small: Style = BEST | {"markersize": 11}
        handles += panel.plot(margins, [y - 0.15 for y in range(len(checks))], label="lightest that passes", **small)
    panel.axvline(0, color=FAILED, linewidth=1)
    panel.set_yticks(range(len(checks)), [short(check) for check in checks])
    panel.set(title="The tightest checks", xlabel=_margin_title(rows, checks), ylim=(len(checks) - 0.5, -0.5))
    panel.grid()
    panel.legend(handles=handles, **BESIDE)


def _places(panel: Axes, plan: Plan, along: Axis) -> list[float]:
    """Sets up the x axis, and gives each variant's place on it."""
    spots = dict(zip(along.values, along.numbers or range(len(along.values)), strict=True))
    name_ticks(panel.xaxis, list(spots.values()), along.values, numeric=along.numbers is not None)
    low, high = min(spots.values()), max(spots.values())
    border = 0.05 * (high - low) or 1.0
    panel.set(xlabel=along.title, xlim=(low - border, high + border))
    panel.grid()
    return [spots[plan.overrides(variant)[along.key]] for variant in plan.variants]


def _tightest_checks(rows: Sequence[Row]) -> list[str]:
    """Those with a margin in %, the tightest first. One that fails comes before one that only warns."""
    ranks: dict[str, tuple[bool, float]] = {}
    for margin in (margin for row in rows for margin in row.margins):
        if margin.relative and margin.value is not None:
            rank = margin.status is not Status.FAIL, margin.value
            ranks[margin.check] = min(rank, ranks.get(margin.check, rank))
    return sorted(ranks, key=ranks.__getitem__)


def _margin(row: Row, check: str) -> float:
    values = [each.value for each in row.margins if each.check == check and each.relative and each.value is not None]
    return max(min(values), LOWEST_MARGIN) if values else math.nan


def _margin_title(rows: Sequence[Row], checks: Sequence[str]) -> str:
    cut = any(_margin(row, check) == LOWEST_MARGIN for row in rows for check in checks)
    return "margin, % of the limit" + (f" (cut off at {LOWEST_MARGIN:g})" if cut else "")
