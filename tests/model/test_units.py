import numpy as np
import pytest
from pydantic import TypeAdapter

from mechwright.errors import InputError
from mechwright.machines import registry
from mechwright.model import units
from mechwright.model.designations import FileUnit
from mechwright.model.parameters import changed, settings
from mechwright.model.units import to_number


@pytest.mark.parametrize(
    ("unit", "value", "texts"),
    [
        ("N", 10_000, ["10 kN", "10KN", "10 kn", "1e4", "10 000 N", "10\u202f000", "10'000", "10,000.0", "10.000,0 N"]),
        ("N", 1_650_000, ["1,650,000", "1.650.000 N", "1,65 MN"]),
        ("N", 980.665, ["100 kgf", "100 kp"]),
        ("mm", 63.5, ["2.5 in", "2,5 Inches", '2.5"', "2½″", "2 1/2 in.", "2-1/2in", "6.35 CM", "Ø63.5", "2500 mil"]),
        ("mm", 0.18, ["0,18 mm", "0,180", ".18", "180 µm", "180 μm", "180 um", "０.１８ ｍｍ", np.float64(0.18)]),
        ("mm", 1.65, ["1.650", "1,65", "1,6500", "\ufeff1,65\u200b mm"]),
        ("mm", 1676.4, ["5' 6\"", "5 ft 6 in"]),
        ("deg", -12.5, ["-12.5°", "−12°30'", "-12,5 degrees"]),
        ("°", 90, ["0.25 turn", "100 gon", "90 deg", "90º"]),
        ("rpm", 12, ["12 RPM", "12 1/min", "12/min", "12 min⁻¹", "0.2 rps", "72 deg/s", "12 rev/min"]),
        ("/h", 28_800, ["28800 bph", "28 800 A/h", "8/s"]),
        ("mm/s", 5, ["0.3 m/min", "300 mm per minute"]),
        ("W", 1100, ["1,1 kW", "1.1KW"]),
        ("kg", 45.359237, ["100 lb", "100 lbs"]),
        ("g", 5000, ["5000 G", "49033.25 m/s²"]),
        ("h", 1.5, ["90 min", "1 h 30 min"]),
        ("MPa", 200, ["200 N/mm2", "200 N/mm²", "0.2 GPa", "2000 bar", "200 mpa"]),
        ("N·mm", 2000, ["2 Nm", "2 N·m", "2 N m"]),
        ("°C", 20, ["68 °F", "293.15 K"]),
        ("modules", 0.1, ["0,1 module"]),
        ("", 0.25, ["25 %", "1/4", "1:4", "0.25x"]),
    ],
)
def test_spellings_of_one_value(unit, value, texts):
    assert {text: to_number(text, unit) for text in texts} == dict.fromkeys(texts, value)


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("1,650", "mm", "ambiguous.*write 1650 or 1.650"),
        ("10,000 N", "N", "write 10000 N or 10.000 N"),
        ("1,2,3", "mm", "groups of three"),
        ("100 kg", "N", "is a mass, but a force in N is needed.*kgf"),
        ("10 kN", "mm", "is a force, but a length"),
        ("1 Hz", "rpm", "is a frequency"),
        ("4 Hz", "/h", "beats twice"),
        ("20 °C", "deg", "is a temperature"),
        ("5 %", "deg", "is a ratio"),
        ("30 deg", "", "is an angle, but a plain number"),
        ("5 kg", "g", "must be given in g"),
        ("0.1 mm", "modules", "must be given in modules"),
        ("2 tons", "kg", "ambiguous"),
        ("90 grad", "deg", "ambiguous"),
        ("3 dB", "", "unknown unit"),
        ("3 dB mm", "mm", "unknown unit"),
        ("3 %dB", "mm", "unknown unit"),
        ("3 mmm", "mm", "unknown unit 'mmm'"),
        ("3 mm**9**9**9", "mm", "unknown unit"),
        ("1/0 in", "mm", "divides by zero"),
        ("1e308 km", "mm", "finite"),
        ("wide", "mm", "finite"),
        (True, "mm", "not true"),
        (10**400, "mm", "finite"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusal_names_the_cause(text, unit, cause):
    with pytest.raises(InputError, match=cause):
        to_number(text, unit)


def test_a_pint_quantity_is_converted_like_text():
    quantity, defaults = units._registry().Quantity, registry.target("hairspring").defaults()
    assert changed(defaults, {"angle": quantity(0.25, "turn")}).angle == 90
    with pytest.raises(InputError, match="is an angle, but a length"):
        to_number(quantity(30, "deg"), "mm")
    assert to_number(quantity(0.3, "m/min"), "mm/s") == 5
    assert to_number(quantity(2000, "N/cm**2"), "MPa") == 20
    with pytest.raises(InputError, match="finite"):
        to_number(quantity(np.ones(2), "mm"), "mm")


@pytest.mark.parametrize(("typed", "unit"), [("Inches", "in"), ('"', "in"), ("MM", "mm"), ("metre", "m")])
def test_a_files_unit_by_any_name(typed, unit):
    assert TypeAdapter(FileUnit).validate_python(typed) == unit


@pytest.mark.parametrize("kind", registry.TARGETS)
def test_every_number_takes_its_own_unit_without_pint(kind, monkeypatch):
    monkeypatch.setattr(units, "_registry", None)
    defaults = registry.target(kind).defaults()
    numbers = [setting for setting in settings(defaults) if setting.limits and not isinstance(setting.value, str)]
    typed = {each.key.upper().replace("_", "-"): f"{each.value:.6f} {each.unit}".replace(".", ",") for each in numbers}
    assert typed and changed(defaults, typed) == defaults
