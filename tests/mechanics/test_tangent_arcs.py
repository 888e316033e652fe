import math

import pytest

import mechwright as mw
from mechwright.mechanics.tangent_arcs import Contour, Round, apex


def test_the_apex_lies_to_the_left_or_is_refused():
    assert apex(0j, 3, 4 + 0j, 5, "corner") == pytest.approx(3j)
    with pytest.raises(mw.InputError, match="corner: no point lies 1 and 2 mm from two that are 4 apart"):
        apex(0j, 1, 4 + 0j, 2, "corner")


def test_a_crescent_has_the_area_of_its_ring_and_its_two_ends():
    crescent = Contour([Round(4 + 0j, 1), Round(0j, 5), Round(4j, 1), Round(0j, -3)])
    area = math.pi * (5**2 - 3**2) / 4 + math.pi
    assert crescent.polygon().area == pytest.approx(area, rel=1e-3)
    assert mw.volume(mw.prism(crescent.outline(), 1)) == pytest.approx(area)


def test_a_hollow_blend_is_tangent_to_both_rounds():
    left, right = Round(-3 + 0j, 1), Round(3 + 0j, 1)
    _, lower, _, upper = Contour.blended("link", left, -4.0, right, -4.0).rounds
    assert (lower.centre, upper.centre) == pytest.approx((-1j * math.sqrt(25**2 - 9), 1j * math.sqrt(25**2 - 9)))
    with pytest.raises(mw.InputError, match="link: a blend must lie between two rounds"):
        Contour.blended("link", left, -4.0, -4.0, right)
