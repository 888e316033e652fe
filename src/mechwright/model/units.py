"""Values with units. Pint takes most of a second to load, so only a value that must be converted loads it."""

import math
import re
from collections.abc import Collection
from contextlib import suppress
from itertools import takewhile
from typing import Any

from mechwright.errors import InputError
from mechwright.model.numerals import leading_number, tidied
from mechwright.runtime.cache import cached

__all__ = ["to_number"]

DIGITS = 12  # a conversion is rounded to these, so that 2.5 in is exactly 63.5 mm
LONGEST = 200  # characters of one value

# Signs and shop words whose meaning follows from what is measured, by a unit of that kind.
SHOP_WORDS = {
    "mm": {'"': "inch", "'": "foot", "mil": "thou", "mils": "thou"},
    "deg": {'"': "arcsecond", "'": "arcminute"},
    "rpm": dict.fromkeys(("/min", "1/min", "min^-1", "min-1", "r/min", "u/min", "tr/min"), "rpm"),
    "/h": dict.fromkeys(("bph", "vph", "a/h", "beats/h"), "/h"),
    "W": {"ps": "metric_horsepower"},
}
# Pint reads these as something else, or not at all.
SPELLINGS = {"°": "deg", "Nm": "N·m", "Nmm": "N·mm", "Ncm": "N·cm", "kNm": "kN·m", "kp": "kgf", "rev": "turn"}
AMBIGUOUS = {"ton": "t, short_ton or long_ton", "grad": "deg or gon", "gr": "g or grain"}
# Symbols that are also read in another case, where the case as typed gives no unit of the right kind.
COMMON = {symbol.lower(): symbol for symbol in ("N", "daN", "kN", "W", "kW", "Pa", "kPa", "MPa", "GPa", "Hz")}
RATIOS = ("percent", "permille", "ppm", "dimensionless")
KINDS = {
    "mm": "a length",
    "mm^2": "an area",
    "mm^3": "a volume",
    "N": "a force",
    "kg": "a mass",
    "s": "a time",
    "deg": "an angle",
    "mm/s": "a speed",
    "mm/s^2": "an acceleration",
    "rpm": "a speed of rotation",
    "Hz": "a frequency",
    "W": "a power",
    "MPa": "a stress or pressure",
    "N·m": "a torque or energy",
    "K": "a temperature",
    "%": "a ratio",
}

_RAISED = str.maketrans("⁻¹²³⁴", "-1234")
_FACTOR = re.compile(r" ?(?P<operator>[/*·.-]?) ?(?P<name>(?:[^\W\d]|[°%])+)(?:(?:\^|\*\*)?(?P<power>-?[1-4]))?")
_LEVEL = re.compile("decibel|decibarn|neper|octave|decade")  # logarithms, and what pint makes of dB in lower case
_PAIR = re.compile(r"(?P<unit>'|°|(?i:ft|feet|foot|deg|h|min))[ -]?(?P<rest>\d.*)")


def is_quantity(text: str) -> bool:
    """Whether the text starts with a number."""
    return re.match(r"[Ø⌀ø]? ?[+-]? ?[.,]?\d", tidied(text)) is not None


def as_typed(value: Any) -> Any:
    """A pint quantity as text; any other value as it is. As a float, a quantity of 30° would be 0.52."""
    if not hasattr(value, "m_as"):
        return value
    try:
        return f"{float(value.magnitude)!r} {value.units:C}"
    except TypeError:  # an array
        return str(value)


def length_symbol(text: str, symbols: Collection[str]) -> str:
    """The one of `symbols` that names the same unit of length, as `in` does for `Inches`; or else the text."""
    with suppress(InputError):
        size = to_number(f"1 {text}", "mm")
        return next((symbol for symbol in symbols if to_number(f"1 {symbol}", "mm") == size), text)
    return text


def to_number(text: str | float, unit: str) -> float:
    """The value in `unit`: `to_number("2.5 in", "mm")` is 63.5. A bare number is in that unit already.

    An `InputError` gives the cause, but does not say whose value it is.
    """
    terms = _terms(text := as_typed(text))
    if terms[0][1] in ("x", "×") and not unit:
        value = terms[0][0]
    else:
        value = sum(_converted(size, given, unit, str(text).strip()) for size, given in terms)
    if not math.isfinite(value):
        raise _not_a_number(text)
    return value


def number_or_quantity(text: str | float) -> float | str:
    """For a value whose unit is not known yet: a bare number as a float, or else the text, for `to_number`."""
    (size, given), *_ = _terms(text := as_typed(text))
    return str(text) if given else size


def _terms(text: Any) -> list[tuple[float, str]]:
    """The number and its unit; two of each for 5 ft 6 in, 12°30' or 1 h 30 min."""
    if isinstance(text, bool) or not isinstance(text, str | int | float):
        with suppress(TypeError, ValueError):  # numpy's numbers, fractions and decimals
            if not isinstance(text, bool):
                return _terms(float(text))
        raise _not_a_number(text)
    written = tidied(str(text)).lstrip("Ø⌀ø ")
    sign = -1 if written.startswith("-") else 1
    first = leading_number(re.sub("^[+-] ?", "", written)) if len(written) <= LONGEST else None
    if first is None or not math.isfinite(first[0]):
        raise _not_a_number(text)
    size, rest = first
    if (pair := _PAIR.fullmatch(rest)) and (second := leading_number(pair["rest"])) and second[1]:
        return [(sign * size, pair["unit"]), (sign * second[0], second[1])]
    if rest.startswith(":") and (second := leading_number(rest[1:].strip())) and second[0] and not second[1]:
        return [(100 * sign * size / second[0], "%")]  # a ratio, which no length or time may take
    return [(sign * size, rest)]


def _not_a_number(value: Any) -> InputError:
    shown = f'"{value[:LONGEST]}"' if isinstance(value, str) else str(value).lower()
    return InputError(f"must be a finite number, not {shown}")


def _converted(size: float, given: str, unit: str, text: str) -> float:
    if not given or SPELLINGS.get(given, given) == SPELLINGS.get(unit, unit):
        return size
    # As a parameter's own unit, g may be grams or gravities. An acceleration can only be meant for the second.
    wanted = _unit("standard_gravity" if unit == "g" else unit)
    if wanted is None or unit == "g":
        if given.lower().removesuffix("s") == unit.lower().removesuffix("s"):
            return size
        if wanted is None or not any(_kind(each) == _kind(wanted) for each in _readings(given, wanted)):
            raise InputError(f'"{text}" must be given in {unit}')
    if choices := AMBIGUOUS.get(given.lower().removesuffix("s")):
        raise InputError(f'"{text}" is ambiguous: write {choices}')
    if unit == "/h" and given.lower() in ("hz", "hertz"):
        raise InputError(
            f'"{text}" is ambiguous: a balance beats twice in each cycle, so 4 Hz is 28800 /h; give it in /h'
        )
    readings = _readings(given, wanted)
    for reading in readings:
        if _kind(reading) == _kind(wanted):
            with suppress(TypeError):  # a difference of temperatures is no temperature
                return float(f"{_registry().Quantity(size, reading).to(wanted).magnitude:.{DIGITS}g}")
    raise _wrong_unit(text, given, readings, unit, wanted)


def _wrong_unit(text: str, given: str, readings: list[Any], unit: str, wanted: Any) -> InputError:
    names = {_kind(_unit(symbol)): name for symbol, name in KINDS.items()}
    needed = f"{names.get(_kind(wanted), 'a value')} in {unit}" if unit else "a plain number"
    if not readings:
        return InputError(f"unknown unit '{given}' in \"{text}\"; {needed} is needed")
    found = next((names[_kind(each)] for each in readings if _kind(each) in names), "in a unit of the wrong kind")
    hints = {
        ("a mass", "a force"): "; for the weight of a mass, write kgf or lbf",
        ("a frequency", "a speed of rotation"): "; for turns in a second, write rps",
    }
    hint = hints.get((found, names.get(_kind(wanted), "")), "")
    return InputError(f'"{text}" is {found}, but {needed} is needed{hint}')


def _readings(given: str, wanted: Any) -> list[Any]:
    """The units that the text may stand for, the likeliest first."""
    word = _with_carets(given).lower().replace(" ", "").removesuffix(".")
    shop = sorted(SHOP_WORDS, key=lambda symbol: _kind(_unit(symbol)) != _kind(wanted))
    units = [_unit(SHOP_WORDS[symbol][word]) for symbol in shop if word in SHOP_WORDS[symbol]][:1]
    if not units or _kind(units[0]) != _kind(wanted):
        units += [] if word in SHOP_WORDS["mm"] else [_unit(given), _unit(given, any_case=True)]
    units = [unit for unit in units if unit is not None]
    # Pint also takes constants, such as pi, for plain numbers.
    return list(takewhile(lambda unit: _kind(unit) != _unit("") or str(unit) in RATIOS, units))


def _with_carets(text: str) -> str:
    return re.sub("[⁻¹²³⁴]+", lambda power: "^" + power[0].translate(_RAISED), text)


def _unit(text: str, any_case: bool = False) -> Any:
    """A product of named units, or None. Pint's own parser would also work out arithmetic, of any size."""
    from pint import PintError

    rest = _with_carets(SPELLINGS.get(text, text)).replace(" per ", "/").removesuffix(".")
    rest = re.sub("^1 ?/", "/", rest)
    product = _registry().dimensionless
    while rest:
        if not (factor := _FACTOR.match(rest)):
            return None
        name = factor["name"]
        if any_case and name != "C":  # not the speed of light
            name = COMMON.get(name.lower(), name.lower())
        try:
            single = _registry().Unit(SPELLINGS.get(name, name))
        except (PintError, ValueError):
            return None
        if _LEVEL.search(str(single)):
            return None
        product *= single ** (int(factor["power"] or 1) * (-1 if factor["operator"] == "/" else 1))
        rest = rest[factor.end() :]
    return product


def _kind(unit: Any) -> Any:
    """Pint counts an angle as a plain number, which makes 1 Hz 9.55 rpm. In its root units the radian stays."""
    return _registry().get_root_units(unit)[1]


@cached(shared=True)
def _registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry()
