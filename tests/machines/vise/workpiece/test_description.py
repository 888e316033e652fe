"""What a user may say of the workpiece, and what is refused."""

import re

import numpy as np
import pytest
import trimesh
from support.vise_grip import shape

import mechwright as mw
from mechwright.machines.vise.parameters import ViseParameters

PLATE = {complex(x, y) for x in (-10, 10) for y in (-50, 50)}


@pytest.mark.parametrize(
    "given",
    [
        {"width": 100, "thickness": "2 cm"},
        {"points": [[0, 0], [20, 0], [20, 100], [0, 100]]},
        {"points": "5 5; 5 105; 25 105; 25 5; 5 5"},
        {"points": "[[0, 0], [20, 0], [20, 40], [20, 100], [0, 100]]"},
        {"points": "0,0; 20,0; 20,100; 0,100"},
    ],
)
def test_one_plate_said_in_several_ways(given):
    corners = shape(**given).corners
    assert len(corners) == 4 and set(corners) == PLATE


def test_a_model_gives_its_outline_in_its_unit(tmp_path):
    trimesh.creation.box((2, 10, 3)).export(tmp_path / "plate.stl")
    assert set(np.round(shape(file=tmp_path / "plate.stl", unit="cm").corners, 6)) == PLATE


def test_there_is_no_piece_unless_one_is_described():
    assert ViseParameters().workpiece.kind == "none"
    assert ViseParameters(workpiece={"shape": "none", "diameter": 50}).workpiece.kind == "none"


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ("circle", 'the shape "circle" needs workpiece.diameter'),
        ({"width": 50}, "needs workpiece.thickness"),
        ({"diameter": 50, "width": 50}, 'width does not apply to the shape "circle"'),
        ({"angle": 10}, "angle needs a piece"),
        ({"diameter": 50, "unit": "in"}, "unit applies only to a file"),
        ({"points": "0 0; 50 50"}, "at least 3 corners"),
        ({"points": [1, 2, 3]}, "must be corners such as"),
        ({"points": "0 0; 50 50; 50 0; 0 50"}, "crosses or touches itself at (25, 25)"),
        ({"points": "0 0; 0 50; 0 90"}, "cannot be held"),
        ({"points": "0 0; 5000 0; 0 90"}, "does not fit"),
        ("missing.dxf", "missing.dxf"),
    ],
)
def test_a_bad_description_is_refused_with_its_cause(given, cause):
    with pytest.raises(mw.InputError, match=re.escape(cause)):
        mw.build("vise", workpiece=given)
