"""Values in range that are hard on the kernel or on a calculation."""

import pytest
from support.draws import require_sound

import mechwright as mw
from mechwright.adapt import skim
from mechwright.elements.shapes import rod, side_prism
from mechwright.machines.chair.seat import carrier
from mechwright.machines.wrapper.layout import Layout


def test_a_wide_nut_whose_run_out_crashes_the_quick_mesher_is_sound():
    require_sound(mw.build("lead-nut", length=14.37, outer_diameter=400, thread="Tr38x7 LH"))


@pytest.mark.parametrize(("turns", "gap"), [(1.0, None), (1.1, 0.4)])
def test_a_printed_hairspring_has_a_gap_only_where_one_coil_lies_round_another(turns, gap):
    report = mw.check(mw.build("hairspring", for_="fdm", turns=turns, thickness=0.5, pitch=0.9, inner_diameter=10))
    assert report.passed
    found = report.results.get("hairspring.gap")
    assert (found and found.value) == pytest.approx(gap, abs=0.01)


@pytest.mark.parametrize(("pivot", "beam_depth"), [((48, -33), 47.59), ((52, -31), 46.57), ((71, -22), 45.65)])
def test_a_short_leg_of_the_seat_carrier_gets_a_smaller_web(pivot, beam_depth):
    carrier.require_cheek(pivot, beam_depth)
    assert side_prism(carrier._cheek(pivot, beam_depth), (0, 10)).isValid()


def test_a_pivot_that_the_seat_carrier_cannot_reach_is_refused():
    with pytest.raises(mw.InputError, match=r"150 mm behind B and 24 mm above it.*linkage\.coupler"):
        carrier.require_cheek((150, 24), 45.5)


def test_a_skim_that_would_take_a_nut_s_thread_away_is_not_made():
    nut = mw.build("lead-nut", thread="Tr16x2", length=6, bolts=0).part("lead-nut").solid
    assert skim._cut_all(nut, [rod(17, 20, (0, 0, -5))]) is nut


def test_the_lowest_press_is_allowed_at_every_width_of_film():
    for width in range(4000, 5001):
        layout = Layout(film_width=width / 10)
        assert layout.film_is_under_press(layout.carriage_travel[0], layout.press_travel[0]), width
