"""The housing's stops, and a planted fault for each of its checks."""

from dataclasses import replace

import pytest
from support.chair_whole import failed, whole_chair, without, worked

import mechwright as mw
from mechwright.elements.shapes import block, rod
from mechwright.errors import InputError, MeasureError
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing.strength import check_bushes, check_limiter, check_socket
from mechwright.machines.chair.layout import Layout
from mechwright.machines.chair.linkage.parameters import LinkageParameters
from mechwright.machines.chair.tension.strength import check_springs
from mechwright.measure.mass import volume

CRANK = "column/mechanism/rocker/shaft/crank"
BLOCK = "column/mechanism/housing/limiter/limiter-block"
CHECKS = (check_springs, check_limiter, check_bushes, check_socket)
COLUMN_X = Layout().column_top[0]


def failures(design):
    return failed(worked(design, *CHECKS))


@pytest.fixture(scope="module")
def design():
    return whole_chair()


def test_the_housing_passes(design):
    sheet = worked(design, *CHECKS)
    assert not failed(sheet)
    # The whole moment of 130 kg, 201 N·m, on a step 16 × 12 that is 68 from the shaft and slopes at 25°.
    assert sheet.results["limiter.pressure"].value == pytest.approx(201_000 * 0.9063**2 / (68 * 16 * 12), rel=0.01)


@pytest.mark.parametrize("limit", dim.LIMITS[:-1])
def test_the_block_itself_stops_the_crank(design, limit):
    free = replace(design, interlocks=())
    crank = free.placed(CRANK, recline=limit + 1)
    assert volume(crank.intersect(free.placed(BLOCK, recline_limit=limit))) > 100
    assert not crank.intersect(free.placed(BLOCK, recline_limit=limit + 10)).Solids()


def test_a_pose_past_the_limit_is_refused(design):
    with pytest.raises(InputError, match="recline cannot pass recline_limit"):
        design.posed(recline=15, recline_limit=10)


def test_a_step_cut_too_low_is_caught(design):
    with pytest.raises(MeasureError, match="recline_limit=0"):
        failures(without(design, "limiter-block", block((-9, 9), (-9, 9), (90, 120))))


def test_a_thinned_tail_fails(design):
    thinned = without(design, "crank", block((23, 90), (0, 40), (-3, 7)))
    assert failures(thinned) == {"limiter.stress", "limiter.pressure"}


def test_a_shortened_bush_fails(design):
    assert failures(without(design, "shaft-bush", rod(50, 30, (0, 0, 8)))) == {"housing.bush_pressure"}


def test_a_shallow_socket_fails(design):
    counterbored = without(design, "housing", rod(34, 20, (COLUMN_X, 0, -55)))
    assert failures(counterbored) == {"housing.socket_stress"}


def test_walls_sawn_down_fail(design):
    x = COLUMN_X - dim.FINGER_LENGTH
    assert failures(without(design, "housing", block((x - 1, x + 1), (-120, 120), (-25, 40)))) == {"housing.stress"}


def scaled_links(scale):
    links = LinkageParameters()
    return {"shaft_height": links.shaft_height * scale, "pivot_offset": links.pivot_offset / scale}


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("housing", "scale", "spring", "too_weak"),
    [
        (
            {"wall": 6, "socket_diameter": 64, "bush_length": 30, "limiter_width": 14},
            1.031,
            {"mean_diameter": 36, "free_length": 140},  # at 137, EN 13906-1 finds its coils too close
            set(),
        ),
        (
            {"wall": 3, "socket_diameter": 50, "bush_length": 12, "limiter_width": 7},
            0.97,
            {"free_length": 165},
            {"housing.socket_stress"},
        ),
    ],
)
def test_the_ends_of_the_ranges_fit(housing, scale, spring, too_weak):
    design = mw.build("chair", housing=housing, linkage=scaled_links(scale), tension={"spring": spring})
    assert {check.id for check in mw.check(design).failures} == too_weak
