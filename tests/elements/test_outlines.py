"""Outlines give the solids that they describe, and one that cannot be drawn is refused with its cause."""

import math
import re

import numpy as np
import pytest

import mechwright as mw
from mechwright.mechanics.outline import segments

QUARTER_CORNER = 1 - math.pi / 4  # what a radius of 1 takes from a square corner
HALF_DISC = [(2, 0), mw.Arc((0, 2), (-2, 0))]
AREAS = {
    "points": ([(0, 0), (4, 0), (0, 3)], 6),
    "clockwise": ([(0, 0), (0, 3), (4, 0)], 6),
    "complex points, the first repeated": ([0j, 4 + 0j, 3j, 0j], 6),
    "rows of an array": (np.array([(0, 0), (4, 0), (0, 3)]), 6),
    "a rounded first corner": ([(0, 0, 2), (4, 0), (4, 3), (0, 3)], 12 - 4 * QUARTER_CORNER),
    "a radius in a straight side": ([(0, 0), (2, 0, 5), (4, 0), (0, 3)], 6),
    "radii that meet": (mw.rectangle((0, 6), (0, 2), 1), 8 + math.pi),
    "an arc": (HALF_DISC, 2 * math.pi),
    "an arc first": (HALF_DISC[::-1], 2 * math.pi),
    "an arc as a plain pair": ([(2, 0), ((0, 2), (-2, 0))], 2 * math.pi),
    "a straight arc": ([(0, 0), mw.Arc((2, 0), (4, 0)), (0, 3)], 6),
    "a very flat arc": ([(0, 0), mw.Arc((200, -0.003), (400, 0)), (0, 3)], 600.8),
    "an arc too flat for the kernel": ([(0, 0), mw.Arc((200, -1e-6), (400, 0)), (0, 3)], 600),
    "square": (mw.square(3), 9),
    "hexagon": (mw.hexagon(10), 50 * math.sqrt(3)),
    "slot": (mw.slot((1, 1), (4, 5), 2), 10 + math.pi),
    "sector": (mw.sector(1, 3, 10, 280), 6 * math.pi),
    "slice": (mw.sector(0, 2, 0, 90, (5, 5)), math.pi),
    "belt": (mw.belt(((0, 0), 1), ((4, 0), 1), ((0, 3), 1)), 6 + 12 + math.pi),
    "symmetric": (mw.symmetric([(0, 0), mw.Arc((1, 1), (0, 2))]), math.pi),
    "patterned": (mw.patterned([(1, 0), mw.Arc((1, 1), (0, 1))], 4), 2 + math.pi),
}


@pytest.mark.parametrize(("outline", "area"), AREAS.values(), ids=AREAS)
def test_a_prism_and_a_sheet_have_the_area_of_their_outline(outline, area):
    solid = mw.prism(outline, (3, 1))
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(2 * area)
    assert mw.Sheet(outline, 1).area == pytest.approx(area)


@pytest.mark.parametrize("hole", [mw.square(2), mw.square(2)[::-1], mw.loop(mw.square(2)), mw.loop(mw.square(2)[::-1])])
@pytest.mark.parametrize("outline", [mw.square(4), mw.loop(mw.square(4)[::-1])])
def test_outlines_and_wires_may_run_either_way(outline, hole):
    solid = mw.prism(outline, 1, [hole])
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(12)


@pytest.mark.parametrize("way", [1, -1])
def test_a_rounded_outline_is_revolved(way):
    ring = mw.revolved(mw.rectangle((4, 6), (0, 3), 0.5)[::way])
    assert ring.isValid()
    assert ring.Volume() == pytest.approx(math.tau * 5 * (6 - QUARTER_CORNER))


def test_points_follow_the_arcs_from_the_first_point_on():
    points = mw.outline_points(HALF_DISC, chords=4)
    assert points == pytest.approx(np.array([mw.polar(2, angle) for angle in (0, 45, 90, 135, 180)]))


def test_a_strip_thinner_than_its_chords_stand_off_is_no_crossing():
    strip = [*mw.arc(100, 0, 300), *mw.arc(99.99, 300, 130), *mw.arc(99.99, 130, 0)]
    assert mw.prism(strip, 1).Volume() == pytest.approx(math.radians(300) * (100**2 - 99.99**2) / 2)


@pytest.mark.parametrize(
    ("outline", "message"),
    [
        (
            mw.rectangle((0, 10), (0, 4), 3),
            "a radius of 3 does not fit the corner at (0, 0): the side to (0, 4) is 4 mm",
        ),
        ([(0, 0, -1), (4, 0), (0, 3)], "the radius of the corner at (0, 0) cannot be negative"),
        ([(2, 0, 1), mw.Arc((0, 2), (-2, 0))], "can be rounded only between two lines"),
        ([(0, 0), (4, 4), (4, 0), (0, 4)], "crosses itself at (2, 2)"),
        ([(0, 0), (4, 0), (4, 1), mw.Arc((2, -0.5), (0, 1))], "crosses itself at"),
        ([], "at least two lines or arcs"),
        ([(0, 0), (1, 0)], "encloses nothing"),
        ([(0, 0), mw.Arc((0, 0), (1, 1)), (0, 1)], "needs three different points"),
        ([(0, 0), mw.Arc((5, 0), (4, 0)), (0, 3)], "in line with its ends"),
        ([(0, 0), (1, 0), (math.nan, 1)], "must be finite"),
        ([(0, 0), (1, 0), (1, 2, 3, 4)], "not (1, 2, 3, 4)"),
        ([(0, 0), (1, 0), 7], "not 7"),
        (mw.circle(2).moved(mw.at(z=1)), "must lie at z = 0"),
    ],
)
def test_a_bad_outline_is_refused(outline, message):
    with pytest.raises(mw.InputError, match=re.escape(message)):
        mw.prism(outline, 1)


def test_a_belt_needs_a_tangent_between_neighbours():
    with pytest.raises(mw.InputError, match="no straight run from circle 1"):
        mw.belt(((0, 0), 5), ((1, 0), 1))


def test_a_belt_passes_outside_a_circle_of_negative_radius():
    waisted = segments(mw.belt(((0, 0), 2), ((5, -3), -2), ((10, 0), 2)))
    assert [side.centre for side in waisted if side.sweep < 0] == [pytest.approx(5 - 3j)]
