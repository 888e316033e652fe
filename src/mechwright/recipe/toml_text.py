"""Reads the TOML of a design file as editors on any system save it."""

import codecs
import os
import re
import tomllib
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from mechwright.errors import InputError
from mechwright.model.paths import located
from mechwright.runtime.limits import DESIGN_FILE_BYTES, require_file_size

# The mark of UTF-32 starts with that of UTF-16, so it comes first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
WESTERN = "cp1252"
CODE_PAGES = (*(f"cp{page}" for page in (*range(1250, 1259), 874, 932, 936, 949, 950, 850)), "mac-roman")
# In a size or a designation, these bytes make sense only as the Western code page reads them.
SIGNS = "°º×µ²³·¼½¾Øø–‘’“”\xa0"

_OPENING = "“”„«‘’‚"
_CLOSING = "“”»‘’"
_ASSIGNMENT = re.compile(r"\s*(?P<key>[\w. \"'-]+?)\s*=\s*(?P<value>[^#]*[^#\s])\s*(#.*)?")
_CURLY = re.compile(rf"([=\[,]\s*)(?:[{_OPENING}](.*?)[{_CLOSING}\"]|\"([^\"]*?)[“”])(?=\s*(?:[,\]}}#]|$))")
_PATH = re.compile(r'(=\s*)"([^"\']*\\[^"\']*\.\w+)"')


def read_toml(path: Path) -> dict[str, Any]:
    data = _read_bytes(path)
    try:
        text = data.decode(encoding := _encoding(data))
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise InputError(
                f"{path} is cut off or damaged: it is {encoding} text only to byte {error.start}"
            ) from None
        text = data.removeprefix(codecs.BOM_UTF8).decode(WESTERN, errors="surrogateescape")
        values = _parsed(text, f"{path} is not UTF-8 text, and in a Windows code page it")
        return dict(_settled(values, path, ""))
    return _parsed(text, str(path))


def _read_bytes(path: Path) -> bytes:
    try:
        require_file_size(path, DESIGN_FILE_BYTES, "a design file")
        with path.open("rb") as stream:
            data = stream.read(DESIGN_FILE_BYTES + 1)
    except FileNotFoundError:
        near = get_close_matches(path.name, [other.name for other in path.parent.glob("*.toml")], n=1)
        hint = f"; did you mean '{path.with_name(near[0])}'?" if near else ""
        raise InputError(f"there is no design file {path}{hint}") from None
    except OSError as error:
        raise InputError(f"cannot read the design file {path}: {error.strerror}") from None
    if len(data) > DESIGN_FILE_BYTES:  # a pipe has no size to ask for
        raise InputError(f"{path} has more than the {DESIGN_FILE_BYTES:,} bytes that a design file may have")
    return data


def _encoding(data: bytes) -> str:
    """UTF-16 without a mark shows in its zero bytes, since most of a design file is ASCII."""
    if marked := next((name for mark, name in MARKS.items() if data.startswith(mark)), None):
        return marked
    even, odd = data[::2].count(0), data[1::2].count(0)
    if abs(even - odd) > len(data) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _parsed(text: str, subject: str) -> dict[str, Any]:
    """Valid TOML is read as it stands. Only other text is mended."""
    text = re.sub("\r+\n?(?<=\n)|\r", "\n", text.lstrip("\ufeff").rstrip("\0\x1a"))
    try:
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(text)
        lines = [_mended(line) for line in text.split("\n")]
        return tomllib.loads("\n".join(lines))
    except tomllib.TOMLDecodeError as error:
        at = re.search(r"at line (\d+)", str(error))
        advice = _advice(lines[int(at[1]) - 1] if at else lines[-1], str(error))
        raise InputError(f"{subject} is not valid TOML: {error}{advice}") from None
    except (RecursionError, ValueError):
        raise InputError(f"{subject} is not valid TOML: a value is nested too deeply or has too many digits") from None


def _mended(line: str) -> str:
    """The line without what a word processor, a web page or a Windows path put in it."""
    longest = 1000
    if len(line) > longest or _is_valid(line):
        return line
    if re.fullmatch(r"\s*```\w*\s*", line):  # the fence of a block of Markdown
        return ""
    line = re.sub("[\ufeff\u200b]", "", re.sub("[\xa0\u2000-\u200a\u202f\u3000]", " ", line))
    line = re.sub(r"([=\[,]\s*)[−–](?=\d)", r"\1-", line)
    if not _is_valid(line):
        line = _CURLY.sub(lambda found: f'{found[1]}"{(found[2] or found[3] or "").replace(chr(34), "″")}"', line)
    return line if _is_valid(line) else _PATH.sub(r"\1'\2'", line)


def _is_valid(line: str) -> bool:
    try:
        tomllib.loads(line)
    except tomllib.TOMLDecodeError:
        return False
    return True


def _advice(line: str, error: str) -> str:
    if "overwrite" in error or "twice" in error:
        return "; this key or table is given twice"
    if not (found := _ASSIGNMENT.fullmatch(line[:200])):
        return "; a line is either KEY = VALUE or [TABLE], and a comment starts with #"
    key, value = found["key"], found["value"]
    if re.fullmatch(r"[\w-]+( +[\w-]+)+", key):
        return f"; write the key as {'_'.join(key.split())}"
    if value.lower() in ("true", "false"):
        return f"; write {key} = {value.lower()}"
    if "\\" in value:
        return "; in a path, write / for each backslash"
    if value[0] in "\"'[{":
        return ""
    quote = "'" if '"' in value else '"'
    return f"; text, a unit or a decimal comma needs quotes: {key} = {quote}{value}{quote}"


def _settled(value: Any, path: Path, key: str) -> Any:
    """The value of a file whose code page is unknown, unless its meaning depends on the code page."""
    if isinstance(value, dict):
        return {name: _settled(member, path, f"{key}.{name}".lstrip(".")) for name, member in value.items()}
    if isinstance(value, list):
        return [_settled(member, path, key) for member in value]
    if not isinstance(value, str) or value.isascii():
        return value
    readings = set()
    for page in ("utf-8", *CODE_PAGES):
        with suppress(UnicodeError):
            readings.add(value.encode(WESTERN, errors="surrogateescape").decode(page))
    files = [reading for reading in readings if os.path.isfile(located(reading, path.parent))]  # noqa: PTH113
    if len(files) == 1:
        return files[0]
    if not files and all(sign.isascii() or sign in SIGNS for sign in value):
        return value
    shown = value.encode(errors="replace").decode()
    raise InputError(
        f'{path} is not UTF-8 text, and {key} = "{shown}" reads differently in each code page; save the file as UTF-8'
    )
