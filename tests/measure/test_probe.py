import pytest

import mechwright as mw
from mechwright.measure.probe import probe


@pytest.mark.parametrize(
    ("up", "within", "enters"),
    [(1, (-1, 1), True), (1, (1, 9), False), (1, (9, 11), False), (-1, (-11, -9), True), (-1, (-1, 1), False)],
)
def test_a_line_enters_only_where_the_material_starts(up, within, enters):
    assert probe(mw.block((-5, 5), (-5, 5), (0, 10))).enters((1, 2, 0), (0, 0, up), within) is enters
