"""Numbers as people write them: 0,18 and 1 650 and 1 1/2."""

import re
import unicodedata

from mechwright.errors import InputError
from mechwright.standards.spelling import INVISIBLE

_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "‑": "-", "⁄": "/", "º": "°", "˚": "°", "μ": "µ", "⋅": "·"}
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("’‘′", "'")
    | dict.fromkeys(INVISIBLE)
)
_FRACTION = r"(?:(?P<whole>\d+)[ -])?(?P<above>\d+) ?/ ?(?P<below>\d+)(?![\d.,])"
_GROUPED = r"[1-9]\d{0,2}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?"
_DECIMAL = r"(?:\d+(?:_\d+)*|(?=[.,]\d))(?:[.,]\d+)*\.?"
_NUMERAL = re.compile(rf"{_FRACTION}|(?P<digits>{_GROUPED}|{_DECIMAL})(?P<exponent>[eE][+-]?\d+)?")


def tidied(text: str) -> str:
    """With plain signs, digits and spaces in place of typographic ones."""
    text = re.sub("[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    text = re.sub("[\uff01-\uff5e\u3380-\u33df]", lambda wide: unicodedata.normalize("NFKC", wide[0]), text)
    return " ".join(text.translate(_SIGNS).replace("''", '"').split())


def leading_number(text: str) -> tuple[float, str] | None:
    """The unsigned number at the start of tidied text, and the rest."""
    if not (match := _NUMERAL.match(text)):
        return None
    rest = text[match.end() :].strip()
    if not match["below"]:
        return float(_with_point(match["digits"], rest) + (match["exponent"] or "")), rest
    if not float(match["below"]):
        raise InputError(f'"{text}" divides by zero')
    return float(match["whole"] or 0) + float(match["above"]) / float(match["below"]), rest


def _with_point(digits: str, unit: str) -> str:
    """A lone point is always the decimal mark, as in TOML. So is a lone comma, unless it could mark thousands."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        given, thousands, decimal = (f"{digits.replace(',', mark)} {unit}".strip() for mark in (",", "", "."))
        raise InputError(
            f'"{given}" is ambiguous: the comma may mark thousands or decimals; write {thousands} or {decimal}'
        )
    bare = re.sub("[ '_]", "", digits)
    if bare.count(",") + bare.count(".") <= 1:
        return bare.replace(",", ".")
    for group, mark in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}([{group}]\d{{3}})+([{mark}]\d+)?", bare):
            return bare.replace(group, "").replace(mark, ".")
    raise InputError(f'"{digits}" is not a number: thousands come in groups of three, with one decimal mark after them')
