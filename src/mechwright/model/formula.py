"""Works out a formula from the text that the report prints, such as "6 F h / (b s²)".

Inputs carry their units, which are converted and must agree. Words may follow the expression after ", " or "; ".
"""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

from mechwright.errors import InputError
from mechwright.model.unit_sizes import ANGLE, LOWERED, SUPERSCRIPTS, Amount, amount, unit_names

NAME = rf"[^\W\d_{SUPERSCRIPTS}½¼¾][^\W{SUPERSCRIPTS}]*[′']*"
NUMBER = r"\d+(?:\.\d+)?(?:e[+-]?\d+)?"
EXPONENT = rf"⁻?[{SUPERSCRIPTS}]+"
TOKEN = re.compile(rf"{NUMBER}|{NAME}|{EXPONENT}|\S")
SPELLINGS = {"-": "−", "*": "×", "·": "×", "sqrt": "√", "[": "(", "]": ")"}
CONSTANTS = {"π": math.pi, "½": 0.5, "¼": 0.25, "¾": 0.75}

OF_AN_ANGLE = {"sin": math.sin, "cos": math.cos, "tan": math.tan}
GIVE_AN_ANGLE = {"asin": math.asin, "acos": math.acos, "atan": math.atan}
OF_A_NUMBER: dict[str, Callable[[float], float]] = {
    "ln": math.log,
    "log": math.log10,
    "exp": math.exp,
    "round": round,
    "floor": math.floor,
    "ceil": math.ceil,
}
OF_SEVERAL: dict[str, Callable[[Sequence[float]], float]] = {
    "min": min,
    "max": max,
    "hypot": lambda values: math.hypot(*values),
}
FUNCTIONS = {"√", *OF_AN_ANGLE, *GIVE_AN_ANGLE, *OF_A_NUMBER, *OF_SEVERAL}

# Numbers with which handbooks convert these units. In a formula they would convert them a second time.
CONVERSIONS = {
    "rpm": (30, 60, 9549, 9550, 60_000),
    "min": (60,),
    "h": (60, 3600),
    "m": (1000, 60_000),
    "kW": (1000,),
    "kN": (1000,),
    "%": (100,),
    "deg": (180, 360),
}


class Given(Protocol):
    @property
    def value(self) -> float: ...

    @property
    def unit(self) -> str: ...


def formula_value(formula: str, unit: str, inputs: Mapping[str, Given]) -> float:
    """The formula's value in `unit`. Raises InputError if it cannot be read, or does not suit its inputs."""
    try:
        value = _Parser(split_formula(formula)[0], unit, inputs).whole().in_unit(unit)
        units = {each.unit for each in inputs.values()}
        if unit in ("W", "kW") and "rpm" in units and units & {"N·m", "N·mm"} and "π" not in formula:
            raise InputError("rpm counts turns, so the power of a torque is 2π n T")
        named = {_plain(name) for name in re.findall(NAME, formula)}
        if unused := [name for name in inputs if _plain(name) not in named]:
            raise InputError(f"it does not use the input {unused[0]}")
    except InputError as error:
        raise InputError(f'the formula "{formula}": {error}') from None
    except (ArithmeticError, ValueError) as error:
        cause = "divides by zero" if isinstance(error, ZeroDivisionError) else "has no real value"
        given = ", ".join(f"{name} = {each.value:g}" for name, each in inputs.items())
        raise InputError(f'the formula "{formula}" {cause} for {given}') from None
    return value


def split_formula(formula: str) -> tuple[str, str]:
    """The expression, and the words that follow it, with their comma or semicolon."""
    depth = 0
    for index, letter in enumerate(formula):
        depth += (letter in "([") - (letter in ")]")
        if not depth and formula[index : index + 2] in (", ", "; "):
            return formula[:index], formula[index:]
    return formula, ""


def names_a_method(formula: str, inputs: Mapping[str, Given]) -> bool:
    """Whether the text is a word, bare inputs in brackets and a description. That leaves no room for arithmetic."""
    expression, words = split_formula(formula)
    call = re.fullmatch(r"([a-z][a-z_]{3,})\((.*)\)", expression)
    if not call or call[1] in {*FUNCTIONS, *SPELLINGS, *inputs} or not words.strip(",; "):
        return False
    return sorted(filter(None, call[2].split(", "))) == sorted(inputs)


def _plain(name: str) -> str:
    """As Python spells a keyword argument, which makes the micro sign a μ."""
    return unicodedata.normalize("NFKC", name)


def _alike(terms: Sequence[Amount]) -> Mapping[str, float]:
    """The unit that terms share. A bare zero suits any."""
    first, *others = [term for term in terms if term.value or term.powers] or terms
    for other in others:
        if other.powers != first.powers:
            raise InputError(f"it adds or compares {first.unit} and {other.unit}")
    return first.powers


def _call(function: str, arguments: Sequence[Amount]) -> Amount:
    if function in OF_SEVERAL:
        return Amount(OF_SEVERAL[function]([each.value for each in arguments]), _alike(arguments))
    if len(arguments) != 1:
        raise InputError(f"{function} takes one argument")
    (argument,) = arguments
    if function == "√":
        return argument**0.5
    if function in OF_AN_ANGLE:
        if argument.powers != {ANGLE: 1}:
            raise InputError(f'{function} takes an angle: write 30°, or give the input the unit "deg"')
        return Amount(OF_AN_ANGLE[function](argument.value))
    if argument.powers:
        raise InputError(f"{function} takes a plain number, not {argument.unit}")
    if function in GIVE_AN_ANGLE:
        return Amount(GIVE_AN_ANGLE[function](argument.value), {ANGLE: 1})
    return Amount(OF_A_NUMBER[function](argument.value))


class _Parser:
    """Recursive descent. Products and quotients are taken from left to right."""

    def __init__(self, expression: str, unit: str, inputs: Mapping[str, Given]) -> None:
        self.text = expression
        self.matches = list(TOKEN.finditer(expression))
        self.tokens = [SPELLINGS.get(match[0], match[0]) for match in self.matches]
        self.place = 0
        self.within_bars = False
        self.symbols = {_plain(name): amount(each.value, each.unit) for name, each in inputs.items()}
        units = unit_names(" ".join([unit, *(each.unit for each in inputs.values())]))
        self.conversions = {number for name in units for number in CONVERSIONS.get(name, ())}

    def whole(self) -> Amount:
        value = self.sum()
        if self.next:
            raise InputError(f"'{self.next}' is out of place")
        return value

    @property
    def next(self) -> str:
        return self.tokens[self.place] if self.place < len(self.tokens) else ""

    def take(self, *tokens: str) -> str:
        """Steps over the next token if it is one of these, and returns it."""
        if (token := self.next) not in tokens:
            return ""
        self.place += 1
        return token

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise InputError(f"a '{token}' is missing")

    def sum(self) -> Amount:
        terms = [self.product()]
        while sign := self.take("+", "−"):
            terms.append(self.product() * Amount(1 if sign == "+" else -1))
        return Amount(sum(term.value for term in terms), _alike(terms))

    def product(self) -> Amount:
        value = self.signed()
        while True:
            if self.take("/"):
                value /= self.divisor()
            elif self.take("×") or self.factor_follows():
                value *= self.signed()
            else:
                return value

    def divisor(self) -> Amount:
        """The 3 of "4/3 F" is plainly the whole divisor. The b of "a / b c" and the 2 of "a/2π" are not."""
        spaced = self.space_before(self.place)
        value = self.signed()
        bracketed = self.tokens[self.place - 1] == ")"
        if self.factor_follows() and not bracketed and (spaced or not self.space_before(self.place)):
            raise InputError("it is not plain where the divisor ends: put it in brackets")
        return value

    def space_before(self, place: int) -> bool:
        return place < len(self.matches) and self.text[self.matches[place].start() - 1].isspace()

    def factor_follows(self) -> bool:
        if self.next == "|":
            return not self.within_bars
        return self.next in ("(", "√", *CONSTANTS) or bool(re.fullmatch(f"{NUMBER}|{NAME}", self.next))

    def signed(self) -> Amount:
        return Amount(-1) * self.signed() if self.take("−") else self.power()

    def power(self) -> Amount:
        base = self.atom()
        if re.fullmatch(EXPONENT, self.next):
            return base ** int(self.take(self.next).translate(LOWERED))
        if self.take("^"):
            exponent = self.signed()
            if exponent.powers:
                raise InputError(f"an exponent is a plain number, not {exponent.unit}")
            return base**exponent.value
        return base

    def atom(self) -> Amount:
        token = self.take(self.next)
        if token == "(":
            return self.enclosed(")")
        if token == "|":
            inner = self.enclosed("|")
            return Amount(abs(inner.value), inner.powers)
        if re.fullmatch(NUMBER, token):
            return self.number(float(token))
        if _plain(token) in self.symbols:
            return self.symbols[_plain(token)]
        if token in CONSTANTS:
            return Amount(CONSTANTS[token])
        if token in FUNCTIONS:
            return _call(token, self.arguments())
        if re.fullmatch(NAME, token):
            raise InputError(f"no input gives {token}; there are {', '.join(self.symbols) or 'none'}")
        raise InputError(f"'{token}' is out of place" if token else "it ends too early")

    def enclosed(self, closing: str) -> Amount:
        outer, self.within_bars = self.within_bars, closing == "|"
        value = self.sum()
        self.expect(closing)
        self.within_bars = outer
        return value

    def number(self, value: float) -> Amount:
        if self.take("°"):
            return amount(value, "deg")
        if value in self.conversions:
            raise InputError(
                f"units are converted for you, so leave out the {value:g}. If it converts nothing, make it an input"
            )
        if self.next == "," and not self.space_before(self.place + 1):
            raise InputError("write a number without a comma, and a space after the comma between arguments")
        return Amount(value)

    def arguments(self) -> list[Amount]:
        if not self.take("("):
            return [self.power()]
        found = [self.sum()]
        while self.take(","):
            found.append(self.sum())
        self.expect(")")
        return found
