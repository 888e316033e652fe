"""Decodes a STEP file. The standard allows only ASCII and escapes, but writers also use UTF-8 and their code page."""

import codecs
import re

AUTO = "auto"
WESTERN = "cp1252"
LETTER = rb"[\x80-\xffA-Za-z]"
# What the usual words of a script look like in its Windows code page. Of two that fit as well, the first is taken.
# Part names are too short for the libraries that count letters: they take "Вал" for Japanese.
WORDS = {
    "cp1251": rb"(?<!%b)(?:[\xc0-\xdf\xa8]?[\xe0-\xff\xb8]{2,}|[\xc0-\xdf\xa8]{2,})(?!%b)" % (LETTER, LETTER),
    "cp932": rb"(?:[\x81-\x9f][\x40-\xfc]){2,}",
    "cp949": rb"(?:[\xb0-\xc8][\xa1-\xfe]){2,}",
    "gbk": rb"(?:[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]){2,}",
    "cp950": rb"(?:[\xa4-\xc6][\x40-\x7e\xa1-\xfe]){2,}",
}
LEAST_KOREAN_BYTES = 12  # its syllables share their codes with half of the common Chinese characters
ASCII = bytes(range(128))


def in_utf8(data: bytes, encoding: str = AUTO) -> tuple[bytes, str]:
    """The text as UTF-8, and the code page if that had to be guessed. Raises UnicodeError if `encoding` is wrong."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    data = data.removeprefix(codecs.BOM_UTF8)
    if not (data.isascii() or encoding.startswith("utf-16")):
        # A writer that folds its lines may do so within a character, and a line's end means nothing in STEP.
        data = re.sub(rb"(?<=[\x80-\xff])[\r\n]+", b"", data)
    if encoding != AUTO:
        return data.decode(encoding).encode(), ""
    try:
        data.decode()
    except UnicodeDecodeError:
        page = _code_page(data)
        return data.decode(page, errors="replace").encode(), page
    return data, ""


def _code_page(data: bytes) -> str:
    """The one whose words explain most of the bytes beyond ASCII."""
    names = b" ".join(dict.fromkeys(piece for piece in data.split(b"'") if not piece.isascii()))
    explained = {page: _beyond_ascii(b"".join(re.findall(word, names))) for page, word in WORDS.items()}
    if explained["cp949"] < LEAST_KOREAN_BYTES:
        del explained["cp949"]
    best = max(explained, key=explained.__getitem__)
    return best if 2 * explained[best] > _beyond_ascii(names) else WESTERN


def _beyond_ascii(text: bytes) -> int:
    return len(text.translate(None, ASCII))
