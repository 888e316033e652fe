"""The values of one varied parameter, from a list or a range as it was typed."""

import re
from dataclasses import dataclass
from decimal import Decimal

from mechwright.errors import InputError
from mechwright.model.parameters import literal
from mechwright.model.units import is_quantity, number_or_quantity, to_number
from mechwright.runtime.limits import SWEEP_VARIANTS

RANGE_FORM = "a range is start:stop:step"
DECIMAL_COMMA = "a comma separates values, so write a decimal point, or separate them by semicolons"
STOP_SLACK = Decimal("1e-9")  # of a step: thirds and converted units come rounded, and must still reach the stop
DIGITS = 12
_QUOTED = re.compile(r"""\s*(?:"([^"]*)"|'([^']*)')\s*""")


@dataclass(frozen=True)
class Axis:
    """A varied parameter. Its values are text that `--set` takes, and numbers among them are in `unit`."""

    key: str
    unit: str
    values: tuple[str, ...]

    @property
    def title(self) -> str:
        return f"{self.key} ({self.unit})" if self.unit else self.key

    @property
    def numbers(self) -> tuple[float, ...] | None:
        """None unless every value is a number."""
        return tuple(map(float, self.values)) if all(map(is_number, self.values)) else None


def is_number(text: str) -> bool:
    """Whether it is a number as `literal` writes one, which a designation such as 08 or 1e3 is not."""
    return re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?(e[+-]\d+)?", text) is not None


def read_axis(key: str, text: str, unit: str, *, numeric: bool) -> Axis:
    """`text` is values and ranges between commas, or between semicolons. A value that comes twice counts once."""
    values: dict[str, None] = {}
    try:
        items = _split(text, ";")
        for item in items if len(items) > 1 else _split(text, ","):
            values |= dict.fromkeys(_values(item, unit, numeric))
        if not values:
            raise InputError("it has no values")
    except InputError as error:
        hint = f" ({DECIMAL_COMMA})" if ";" not in text and ":" in text and re.search(r"\d,\d", text) else ""
        raise InputError(f"--vary {key}: {error}{hint}") from None
    return Axis(key, unit, tuple(values))


def _split(text: str, separator: str) -> list[str]:
    """Not within brackets, nor within quotes around a whole value. Any other quote stands for inches or feet."""
    items, start, place, depth = [], 0, 0, 0
    while place < len(text):
        if place == start and (quoted := _QUOTED.match(text, place)):
            place = quoted.end()
            continue
        depth += (text[place] in "[(") - (text[place] in "])")
        if text[place] == separator and depth <= 0:
            items.append(text[start:place])
            start = place + 1
        place += 1
    return [item.strip() for item in (*items, text[start:])]


def _values(item: str, unit: str, numeric: bool) -> list[str]:
    if quoted := _QUOTED.fullmatch(item):
        item = quoted[1] or quoted[2] or ""
    elif len(pieces := item.split(":")) > 1 and is_quantity(item):
        if len(pieces) == 3 and all(map(is_quantity, pieces)):
            return _range(pieces, unit)
        if numeric and (unit or len(pieces) > 2):  # a plain number may be a ratio, as 1:4
            raise InputError(f"{RANGE_FORM}, not '{item}'")
    if not item:
        return []
    return [literal(to_number(item, unit) + 0.0) if numeric and is_quantity(item) else item]


def _range(pieces: list[str], unit: str) -> list[str]:
    """Counted in decimals, so that 0.1:0.3:0.1 ends at 0.3. The stop is included if a step lands on it."""
    shown = ":".join(pieces)
    sizes = [to_number(piece, unit) for piece in pieces]
    bare = [isinstance(number_or_quantity(piece), float) for piece in pieces]
    if any(plain and size for plain, size in zip(bare, sizes, strict=True)) and not all(
        plain or piece.strip().removesuffix(unit).strip()[-1:].isdigit()
        for plain, piece in zip(bare, pieces, strict=True)
    ):
        raise InputError(f"'{shown}' is ambiguous: give the start, the stop and the step each their unit")
    start, stop, step = (Decimal(repr(size)) for size in sizes)
    if not step:
        raise InputError(f"the step of '{shown}' is zero")
    if (steps := (stop - start) / step) < 0:
        raise InputError(f"'{shown}' steps away from its stop; {RANGE_FORM}")
    if steps >= SWEEP_VARIANTS:
        raise InputError(f"'{shown}' has more than {SWEEP_VARIANTS:,} values, which is the limit for a sweep")
    count = int(steps + STOP_SLACK) + 1
    values = [start + index * step for index in range(count)]
    if abs(values[-1] - stop) <= abs(step) * STOP_SLACK:
        values[-1] = stop
    return [literal(float(f"{value:.{DIGITS}g}") + 0.0) for value in values]
