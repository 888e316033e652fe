import numpy as np
import pytest
import shapely

from mechwright.errors import InputError
from mechwright.mechanics.chain import ChainLoop, centre_distance, link_count
from mechwright.mechanics.outline import outline_points
from mechwright.mechanics.sprocket import Sprocket
from mechwright.standards.chains import roller_chain

CHAIN = roller_chain("12B")
LARGE, SMALL = Sprocket(CHAIN, 79), Sprocket(CHAIN, 11)
ANGLES = np.random.default_rng(5).uniform(-1000, 1000, 40)


@pytest.mark.parametrize("links", [218, 220, 256])
def test_at_any_angle_the_links_keep_their_pitch_and_the_rollers_lie_in_the_gaps(links):
    loop = ChainLoop(LARGE, SMALL, links)
    outlines = [shapely.Polygon(outline_points(form.outline(), 32)) for form in (LARGE, SMALL)]
    for angle in ANGLES:
        rollers = loop.rollers(angle)
        assert abs(rollers - np.roll(rollers, 1)) == pytest.approx(CHAIN.pitch, abs=0.005)
        on_large = rollers * np.exp(-1j * np.radians(angle))
        on_small = -(rollers + loop.centre_distance) * np.exp(-1j * np.radians(angle * loop.ratio))
        for outline, centres, least in zip(outlines, (on_large, on_small), (42, 5), strict=True):
            near = centres[abs(centres) < outline.bounds[2] + CHAIN.pitch]
            gaps = shapely.distance(outline, shapely.points(near.real, near.imag)) - CHAIN.roller_diameter / 2
            assert gaps.min() > -0.01
            assert (gaps < 0.01).sum() >= least


def test_the_chain_moves_without_a_jump_and_repeats_after_each_tooth():
    loop, tooth = ChainLoop(LARGE, SMALL, 220), 360 / 79
    steps = abs(np.diff([loop.rollers(angle) for angle in np.linspace(-tooth, tooth, 801)], axis=0))
    assert steps == pytest.approx(CHAIN.pitch / 400, rel=0.1)
    assert loop.rollers(33 + tooth) == pytest.approx(np.roll(loop.rollers(33), -1))
    assert loop.rollers(33 + 220 * tooth) == pytest.approx(loop.rollers(33))


def test_centre_distance_inverts_link_count():
    assert link_count(12.7, (40, 17), centre_distance(12.7, (40, 17), 96)) == pytest.approx(96)


@pytest.mark.parametrize(
    ("second", "links", "cause"),
    [
        (SMALL, 219, "even count"),
        (SMALL, 60, "do not reach"),
        (SMALL, 80, "run into each other"),
        (Sprocket(roller_chain("08B"), 11), 220, "different chains"),
    ],
)
def test_a_loop_that_cannot_be_laid_is_refused(second, links, cause):
    with pytest.raises(InputError, match=cause):
        ChainLoop(LARGE, second, links)
