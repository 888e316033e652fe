import re

import pytest

from mechwright.errors import InputError
from mechwright.standards.materials import GRADES, material, materials
from mechwright.standards.tables import read_table


def test_st_60():
    assert (material("St 60").density, material("St 60").tensile_strength) == (7850, 600)


def test_every_row_is_sound_and_named_once():
    assert len(materials()) == len(read_table("materials"))
    for row in materials().values():
        assert 0 < row.yield_strength <= row.tensile_strength, row.name
        assert 0 < row.poisson_ratio <= 0.5, row.name
        assert re.fullmatch("#[0-9a-f]{6}", row.colour), row.name


def test_a_plain_word_stands_for_a_grade():
    assert material("Steel").name == "S235"
    assert [material(word).name for word in GRADES] == list(GRADES.values())


def test_a_misspelt_name():
    with pytest.raises(InputError, match="did you mean 'St 60'"):
        material("St 6")
