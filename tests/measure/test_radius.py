import math

import pytest

import mechwright as mw


def test_only_what_lies_between_a_parts_heights_counts():
    root = mw.Group("gallows")
    post = root.add(mw.Part("post", mw.side_prism([(50, 0), (60, 0), (60, 100), (10, 100)], (-5, 5)), "S235"))
    pin = root.add(mw.Part("pin", mw.rod(10, 20), "S235"), mw.at(y=40))
    design = mw.Design("gallows", root)
    assert mw.least_radius(design, {post: (0, 50)}) == (pytest.approx(30), "post")
    assert mw.least_radius(design, {post: (-math.inf, math.inf), pin: (0, 10)}) == (pytest.approx(10), "post")
    assert mw.least_radius(design, {post: (0, 10), pin: (0, 10)}) == (pytest.approx(35, abs=0.2), "pin")
    assert mw.least_radius(design, {pin: (30, 40)})[0] == math.inf
