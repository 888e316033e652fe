"""Margins, the table and the plot."""

import csv
import io
import itertools
import math

import pytest

from mechwright.model.results import Bound, Check, Status
from mechwright.sweep.axes import Axis
from mechwright.sweep.plan import Plan, Variant
from mechwright.sweep.plot import drawn, plot_png
from mechwright.sweep.rows import Margin, Row, lightest
from mechwright.sweep.table import table_csv


def plan_of(**values):
    axes = tuple(Axis(key, "", tuple(map(str, each))) for key, each in values.items())
    return Plan("thing", axes, tuple(map(Variant, itertools.product(*(axis.values for axis in axes)))), False)


def row_of(mass, margin):
    status = Status.PASS if margin >= 0 else Status.FAIL
    return Row("checked", "", mass, (Margin("stress", status, margin, "%", True),))


@pytest.mark.parametrize(
    ("value", "limit", "bound", "band", "margin", "unit"),
    [
        (90, 120, Bound.AT_MOST, None, 25, "%"),
        (150, 120, Bound.AT_MOST, None, -25, "%"),
        (4, 2, Bound.AT_LEAST, None, 50, "%"),
        (17.5, 20, Bound.AT_MOST, (10, 20), 50, "%"),
        (0.45, 0, Bound.AT_LEAST, None, 0.45, "mm"),
        (0.2, 0, Bound.AT_MOST, None, -0.2, "mm"),
        (0, 0.1, Bound.AT_LEAST, None, -0.1, "mm"),
        (None, None, Bound.AT_MOST, None, None, "mm"),
    ],
)
def test_margin(value, limit, bound, band, margin, unit):
    found = Margin.of(Check("it", Status.FAIL, value, limit, "mm", "", bound, band=band))
    assert (found.value, found.unit) == (pytest.approx(margin), unit)


def test_the_lightest_is_the_first_of_the_lightest_that_pass():
    rows = [row_of(1, -5), Row("crashed"), row_of(3, 5), row_of(2, 0), row_of(2 - 1e-13, 9)]
    assert (lightest(rows), lightest(rows[:2])) == (3, None)


def test_a_spreadsheet_finds_numbers_and_no_formula():
    rows = [row_of(1.5e-7, -12.5), Row("refused", "@cause\n;=1")]
    text = table_csv(plan_of(name=["-5", "=1+1"]), rows).decode()
    assert list(csv.reader(io.StringIO(text))) == [
        ["name", "mass_kg", "verdict", "failed", "warnings", "stress margin %", "cause"],
        ["-5", "1.5e-07", "fail", "stress", "", "-12.5", ""],
        ["'=1+1", "", "fail", "refused", "", "", "'@cause ;'=1"],
    ]


def test_one_parameter_gives_curves_in_its_order_with_a_gap_at_a_crash():
    mass, margins = drawn(
        plan_of(width=[30, 10, 20, 40]), [row_of(3, 40), row_of(1, -900), row_of(2, 5), Row("crashed")]
    ).axes
    assert list(mass.lines[0].get_xdata()) == [10, 20, 30, 40]
    assert list(mass.lines[0].get_ydata()) == pytest.approx([1, 2, 3, math.nan], nan_ok=True)
    assert list(margins.lines[0].get_ydata()[:3]) == [-100, 5, 40]
    (star,) = [line for line in mass.lines if line.get_marker() == "*"]
    assert star.get_xydata().tolist() == [[20, 2]]


def test_more_parameters_give_a_map_with_each_variant_in_its_cell():
    plan = plan_of(thread=["a", "b"], width=[1, 2, 3], legs=[5, 6])
    chart = drawn(plan, [row_of(number + 1, number - 1) for number in range(12)]).axes[0]
    cells = {text.get_position(): text.get_text() for text in chart.texts}
    assert [label.get_text() for label in chart.get_yticklabels()] == ["a | 5", "a | 6", "b | 5", "b | 6"]
    assert (len(cells), cells[0, 0], cells[1, 0], cells[2, 3]) == (12, "1 kg\nstress", "3 kg", "12 kg")


def test_any_text_can_be_drawn():
    assert plot_png(plan_of(name=["$\\frac$ 歯車"]), [Row("refused")]).startswith(b"\x89PNG")
