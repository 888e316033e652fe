import math

import pytest

from mechwright.errors import InputError
from mechwright.standards.bearings import bearing, bearings

KINDS = ("thrust ball", "deep groove ball", "spherical roller thrust", "combined needle thrust")


def test_29412():
    row = bearing("29412 E")
    assert (row.bore, row.outer_diameter, row.width) == (60, 130, 42)
    assert (row.dynamic_rating, row.static_rating, row.mass) == (390_000, 915_000, 2.6)


def test_smallest_first():
    fitting = [row.designation for row in bearings("thrust ball") if row.bore >= 20]
    assert fitting[:3] == ["51104", "51204", "51105"]


@pytest.mark.parametrize("kind", KINDS)
def test_bores_match_their_codes_and_masses_their_sizes(kind):
    for row in bearings(kind):
        if row.designation[0].isdigit() and row.bore >= 20:
            assert row.bore == 5 * int(row.designation.removesuffix(" E")[-2:])
        solid_ring = 7.81e-6 * math.pi / 4 * (row.outer_diameter**2 - row.bore**2) * row.width
        assert 0.55 < row.mass / solid_ring < 0.95, row.designation


def test_unknown_names():
    with pytest.raises(InputError, match="did you mean '29412 E'"):
        bearing("29412")
    with pytest.raises(InputError, match="did you mean 'thrust ball'"):
        bearings("thrust")
