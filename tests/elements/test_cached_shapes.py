import numpy as np
import pytest

from mechwright.elements.shapes import block, cut, joined, prism, rod
from mechwright.elements.wires import loop
from mechwright.errors import InputError
from mechwright.measure.fingerprint import fingerprint
from mechwright.model.placement import at


def drilled():
    return cut(block((0, 5), (0, 5), (0, 5)), rod(2, 5, (2, 2, 0)))


def test_a_boolean_is_made_once_and_its_caller_may_move_it():
    first = drilled()
    assert first.isSame(drilled())
    first.move(at(z=10))
    assert drilled().Center().z == pytest.approx(2.5)


def test_a_boolean_leaves_its_operands_as_they_were():
    blank = drilled()
    before = fingerprint(blank.copy())
    joined(blank, rod(2, 9, (2, 2, 0)), block((5 + 5e-8, 7), (0, 5), (0, 5)))
    assert fingerprint(blank.copy()) == before


def test_an_outline_gives_the_same_solid_every_time():
    corners = [(np.cos(angle), np.sin(angle)) for angle in np.linspace(0.1, 6, 41)]
    outline = [corners[0], *zip(corners[1::2], corners[2::2], strict=True)]
    solids = [prism(outline, (0, 1)) for _ in range(10)]
    assert len(set(map(fingerprint, solids))) == 1
    assert solids[0].Volume() == pytest.approx((5.9 - np.sin(5.9)) / 2)


def test_an_outline_of_one_point_is_refused():
    with pytest.raises(InputError, match="at least two"):
        loop([(1, 1), (1, 1)])
