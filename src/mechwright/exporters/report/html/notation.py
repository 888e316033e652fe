"""Numbers and formulas as an engineer writes them."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from mechwright.model.formula import FUNCTIONS, NAME, split_formula
from mechwright.model.results import Quantity
from mechwright.model.unit_sizes import SUPERSCRIPTS

RAISED = str.maketrans("-0123456789", "⁻" + SUPERSCRIPTS)
TOKEN = re.compile(rf"\d+(?:\.\d+)?(?:e[+-]?\d+)?|{NAME}|\s+|.", re.DOTALL)
NO_BREAK = "\u00a0"
ROUNDING_MM = 1e-9  # a length below this is what is left of a subtraction


class Piece(NamedTuple):
    """A run of a formula. `symbol` is set in italics, with `subscript` below the line."""

    text: str
    symbol: bool = False
    subscript: str = ""


def number(value: float | None, digits: int = 4) -> str:
    """Significant digits, with whole numbers in full and a power of ten only where zeros would have to be counted."""
    if value is None or math.isnan(value):
        return "–"
    if math.isinf(value):
        text = "∞" if value > 0 else "-∞"
    elif value and not 1e-4 <= abs(value) < 1e8:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        text = f"{float(mantissa):g}{NO_BREAK}×{NO_BREAK}10{str(int(exponent)).translate(RAISED)}"
    elif abs(value) >= 10**digits:
        text = f"{value:,.0f}".replace(",", "\u202f")  # a comma would read as the end of a function's argument
    else:
        text = format(Decimal(f"{value + 0:.{digits}g}"), "f") if value else "0"
    return text.replace("-", "−")


def amount(value: float | None, unit: str = "", digits: int = 4) -> str:
    if value is None or not unit:
        return number(value, digits)
    if unit == "mm" and abs(value) < ROUNDING_MM:
        value = 0.0
    return number(value, digits) + ("°" if unit in ("deg", "°") else NO_BREAK + unit)


def mass(kilograms: float) -> str:
    if not 0 < kilograms < 1:
        return amount(kilograms, "kg")
    return amount(1e3 * kilograms, "g") if kilograms >= 1e-3 else amount(1e6 * kilograms, "mg")


def symbol(name: str) -> Piece:
    """`σ_b`, `d3` and `Fa` have an index; a word has none."""
    if parts := re.fullmatch(r"([^_]+)_(.+)", name) or re.fullmatch(r"([^\W\dΔΣ])(\d+|[a-z0-9])", name):
        return Piece(parts[1], True, parts[2].replace("_", ","))
    return Piece(name, True)


def typeset(formula: str, inputs: Mapping[str, Quantity]) -> tuple[list[Piece], list[Piece]]:
    """The expression, and the words that follow it after a comma or a semicolon."""
    expression, words = (_tokens(text) for text in split_formula(formula))
    return (
        [symbol(token) if token in inputs else Piece(token) for token in expression],
        [symbol(token) if token in inputs and token != "a" else Piece(token) for token in words],
    )


def with_numbers(formula: str, inputs: Mapping[str, Quantity]) -> str:
    """The expression with its inputs put in; nothing if it has none, or is one input alone."""
    tokens = _tokens(split_formula(formula)[0])
    if len(tokens) < 2 or not inputs.keys() & tokens:
        return ""
    solid = [index for index, token in enumerate(tokens) if not token.isspace()]
    written = list(tokens)
    for place, index in enumerate(solid):
        token = tokens[index]
        before = tokens[solid[place - 1]] if place else ""
        after = tokens[solid[place + 1]] if place + 1 < len(solid) else ""
        if token in inputs:
            given = inputs[token]
            text = amount(given.value, given.unit)
            raised = after != "" and after in SUPERSCRIPTS + "^"
            compound = "×" in text or "/" in text
            enclosed = (
                (given.value < 0 and (raised or before not in ("", "(", ",", "|")))
                or ((raised or before == "√") and bool(given.unit or compound))
                or (before == "/" and compound)
            )
            written[index] = f"({text})" if enclosed else text
        ends_factor = _is_value(before, inputs) or (before != "" and before in ")]" + SUPERSCRIPTS)
        starts_factor = _is_value(token, inputs) or token in FUNCTIONS or token in "(["
        joined = solid[place - 1] == index - 1
        if ends_factor and starts_factor and not (joined and token == "π"):
            written[index] = (" × " if joined else "× ") + written[index]
    return "".join(written)


def _is_value(token: str, inputs: Mapping[str, Quantity]) -> bool:
    return token in inputs or token in ("π", "g") or token[:1].isdecimal()


def _tokens(text: str) -> list[str]:
    return [{"sqrt": "√", "*": "×"}.get(token, token) for token in TOKEN.findall(text)]
