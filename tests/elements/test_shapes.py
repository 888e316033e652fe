import math

import pytest

import mechwright as mw


def test_a_boss_on_the_round_end_of_a_bar_gives_a_valid_solid():
    link = mw.joined(mw.prism(mw.slot((0, 0), (30, 0), 18), (0, 8)), mw.rod(18, 4, (30, 0, 8)))
    assert link.isValid()
    assert mw.volume(link) == pytest.approx(30 * 18 * 8 + math.pi * 81 * 12)
