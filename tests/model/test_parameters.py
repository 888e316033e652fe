from typing import Literal

import pytest
from pydantic import ValidationError, model_validator

from mechwright.errors import InputError
from mechwright.model.parameters import Parameters, changed, choice, number, settings


class Screw(Parameters):
    thread: str = choice("Tr20x2", "Thread")
    length: float | Literal["auto"] = number("auto", "mm", "Length", 10, 3000)
    starts: Literal[1, 2] = choice(1, "Starts")


class Press(Parameters):
    width: float = number(250, "mm", "Width", 120, 400)
    levels: int = number(4, "", "Levels", 2, 5)
    collar: Literal["plain", "bearing"] = choice("bearing", "Collar")
    guarded: bool = choice(True, "Guard")
    screw: Screw = Screw(thread="Tr24x2")

    @model_validator(mode="after")
    def _room_for_levels(self):
        if self.levels == 5 and self.width < 200:
            raise InputError("five levels need a width of 200 mm")
        return self


@pytest.mark.parametrize("width", [120, 400])
def test_range_is_inclusive(width):
    assert Press(width=width).width == width


@pytest.mark.parametrize("width", [119.999, 400.001, float("nan"), float("inf"), True])
def test_range_holds_when_the_class_is_called(width):
    with pytest.raises(ValidationError):
        Press(width=width)


@pytest.mark.parametrize("changes", [{"screw": {"length": 50}}, {"screw.length": "50"}])
def test_changing_one_key_keeps_the_rest_of_its_table(changes):
    assert changed(Press(), changes).screw == Screw(thread="Tr24x2", length=50)


def test_text_becomes_what_the_field_holds():
    press = changed(Press(), {"levels": "3", "guarded": "false", "screw.starts": "2", "screw.thread": 51104})
    assert (press.levels, press.guarded, press.screw.starts, press.screw.thread) == (3, False, 2, "51104")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"width": 401}, "width: 401 is outside 120 to 400 mm"),
        ({"width": 400.0000001}, "width: 400.0000001 is outside 120 to 400 mm"),
        ({"width": "nan"}, 'width: must be a finite number, 120 to 400 mm, not "nan"'),
        ({"width": True}, "width: must be a number, not true"),
        ({"levels": 2.5}, "levels: must be a whole number, 2 to 5, not 2.5"),
        ({"screw.length": 5}, "screw.length: 5 is outside 10 to 3000 mm"),
        ({"screw.length": "auot"}, '10 to 3000 mm or "auto", not "auot"; did you mean \'auto\'?'),
        ({"collar": "plane"}, "did you mean 'plain'?"),
        ({"guarded": "maybe"}, 'guarded: must be true or false, not "maybe"'),
        ({"screw.thread": [1]}, "screw.thread: must be text, not [1]"),
        ({"widht": 200}, "unknown parameter 'widht'; did you mean 'width'?"),
        ({"thread": "Tr20x2"}, "did you mean 'screw.thread'?"),
        ({"screw": {"width": 200}}, "unknown parameter 'screw.width'; did you mean 'width'?"),
        ({"scerw": {}}, "unknown parameter 'scerw'"),
        ({"screw": "Tr20x2"}, "screw is a table; set one of screw.thread"),
        ({"levels": 5, "width": 150}, "five levels need a width of 200 mm"),
        ({"levels": 9, "width": 1}, "width: 1 is outside 120 to 400 mm; levels: 9 is outside 2 to 5"),
    ],
)
def test_refusal_names_its_cause(changes, message):
    with pytest.raises(InputError) as refusal:
        changed(Press(), changes)
    assert message in str(refusal.value)


def test_settings_list_dotted_keys_with_what_they_allow():
    allowed = {setting.key: setting.allowed for setting in settings(Press())}
    assert allowed["screw.length"] == '10 to 3000 mm or "auto"'
    assert allowed["collar"] == '"plain" or "bearing"'
