import math
from dataclasses import replace

import pytest

from mechwright.elements.sheet import flat_blank, folded, sheet_part
from mechwright.errors import InputError
from mechwright.measure.bounds import bounds
from mechwright.measure.diameters import cylinders
from mechwright.measure.mass import volume
from mechwright.mechanics.common_outlines import rectangle
from mechwright.model.placement import X
from mechwright.model.sheet import Bend, Hole, Sheet, square_deduction
from mechwright.standards.materials import material

STRIP = ((0, 0), (100, 0), (100, 40), (0, 40))


def across(x, angle=90, k_factor=0.5):
    """Turns what lies past x."""
    return Bend((x, 40), (x, 0), angle, 3, k_factor)


@pytest.mark.parametrize("turn", [1, -1])
def test_the_area_counts_arcs_holes_and_cutouts_whichever_way_the_outline_runs(turn):
    outline = ((0, 0), (100, 0), ((120, 20 * turn), (100, 40 * turn)), (0, 40 * turn), ((20, 20 * turn), (0, 0)))
    window = tuple(rectangle((40, 60), sorted((10 * turn, 30 * turn)), 5))
    sheet = Sheet(outline, 2, holes=(Hole((80, 20 * turn), 10),), cutouts=(window,))
    assert sheet.area == pytest.approx(4000 - 25 * math.pi - (300 + 25 * math.pi))
    assert volume(folded(sheet)) == pytest.approx(2 * sheet.area)


@pytest.mark.parametrize("angle", [30, 90, -90, 135, -180])
def test_folding_about_the_middle_layer_keeps_the_blanks_volume(angle):
    sheet = Sheet(STRIP, 2, (across(60, angle),), (Hole((85, 20), 8),))
    solid = folded(sheet)
    assert solid.isValid()
    assert volume(solid) == pytest.approx(sheet.area * 2)


def test_a_lower_k_factor_stretches_the_bend():
    sheet = Sheet(STRIP, 2, (across(60, k_factor=0.33),))
    assert volume(folded(sheet)) == pytest.approx(8000 + math.pi / 2 * (0.5 - 0.33) * 2**2 * 40)


@pytest.mark.parametrize(("angle", "heights"), [(90, (0, 30)), (-90, (-28, 2))])
def test_an_angle_folds_to_the_outside_sizes_that_its_blank_was_cut_for(angle, heights):
    deduction = square_deduction(2, 3, 0.4)
    assert deduction == pytest.approx(4.031, abs=1e-3)
    end = 90 - deduction
    outline = ((0, 0), (end, 0), (end, 40), (0, 40))
    solid = folded(Sheet(outline, 2, (across(60 - deduction / 2, angle, 0.4),), (Hole((end - 10, 15), 6),)))
    box = bounds(solid)
    assert (*box.low, *box.high) == pytest.approx((0, 0, heights[0], 60, 40, heights[1]), abs=1e-5)
    (hole,) = cylinders(solid, X)
    assert tuple(hole.point[1:]) == pytest.approx((15, 20 if angle > 0 else -18))


@pytest.mark.parametrize("order", [1, -1])
def test_a_flange_carries_its_own_bends_along(order):
    box = bounds(folded(Sheet(STRIP, 2, (across(30), across(70, -90))[::order])))
    deduction = square_deduction(2, 3, 0.5)
    assert tuple(box.size) == pytest.approx((60 + deduction - 2, 40, 40 + deduction), abs=1e-5)


def test_a_sheet_part_keeps_its_description_and_names_its_blank():
    sheet = Sheet(STRIP, 2, (across(60),))
    part = sheet_part("angle", sheet, material("S235"))
    assert part.sheet is sheet
    assert part.stock == "sheet 100 × 40 × 2"
    assert tuple(bounds(flat_blank(part.sheet)).size) == pytest.approx((100, 40, 2))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"holes": (Hole((62, 20), 5),)}, "into an opening"),
        ({"holes": (Hole((150, 20), 5),)}, "outside"),
        ({"bends": (across(60), across(63))}, "another bend"),
        ({"bends": (across(40), across(55, 135))}, "into each other"),
        ({"bends": (across(99),)}, "runs off"),
        ({"bends": (Bend((60, 30), (60, 0), 90, 3, 0.5),)}, "stops short"),
        ({"bends": (across(30), Bend((70, 0), (70, 40), 90, 3, 0.5))}, "exactly one"),
    ],
)
def test_a_sheet_that_cannot_be_folded_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        folded(replace(Sheet(STRIP, 2, (across(60),)), **change))


@pytest.mark.parametrize(
    ("good", "change", "cause"),
    [
        (across(60), {"angle": 0}, "angle"),
        (across(60), {"angle": 200}, "angle"),
        (across(60), {"radius": 0}, "radius"),
        (across(60), {"k_factor": 0.7}, "K factor"),
        (across(60), {"end": (60, 40)}, "no length"),
        (Hole((0, 0), 5), {"diameter": -1}, "diameter"),
        (Sheet(STRIP, 2), {"thickness": 0}, "thickness"),
    ],
)
def test_impossible_sizes_are_refused(good, change, cause):
    with pytest.raises(InputError, match=cause):
        replace(good, **change)
