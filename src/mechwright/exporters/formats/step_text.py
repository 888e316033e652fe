"""The text of a STEP file (ISO 10303-21): strings, numbers, entity numbers and the header."""

import re
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

DECIMALS = 12
NO_DATE = "1970-01-01T00:00:00"  # the header needs one, and the real one would change every file on every run
HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('mechwright model'),'2;1');
FILE_NAME({name},'{date}',(''),(''),'Open CASCADE','mechwright','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));
ENDSEC;
DATA;
#1 = APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#2);
#2 = APPLICATION_CONTEXT('core data for automotive mechanical design processes');
"""
APPLICATION = 2  # the last entity of the header, and the only one that others refer to
FOOTER = b"ENDSEC;\nEND-ISO-10303-21;\n"
REFERENCE = re.compile(rb"#(\d+)")


def write_file(path: Path, entities: Iterable[bytes]) -> None:
    with path.open("wb") as file:
        file.write(HEADER.format(name=string(path.name), date=NO_DATE).encode())
        file.writelines(entities)
        file.write(FOOTER)


def string(text: str) -> str:
    """Quoted, and in ASCII: any other character is spelt as its code."""
    runs = (("".join(run), digits) for digits, run in groupby(text, _code_digits))
    return "'" + "".join(_spelt(run, digits) for run, digits in runs) + "'"


def _code_digits(character: str) -> int:
    return 0 if " " <= character <= "~" else 4 if character <= "\uffff" else 8


def _spelt(run: str, digits: int) -> str:
    if not digits:
        return run.replace("\\", "\\\\").replace("'", "''")
    return f"\\X{digits // 2}\\" + "".join(f"{ord(character):0{digits}X}" for character in run) + "\\X0\\"


def reals(values: Iterable[float]) -> str:
    return "(" + ",".join(f"{round(value, DECIMALS) + 0.0:.{DECIMALS}f}".rstrip("0") for value in values) + ")"


def renumbered(entities: bytes, last: int, shift: int) -> bytes:
    """With `shift` added to each number up to `last`, but for those of the header. No string may hold a `#`."""
    numbers = {b"%d" % number: b"#%d" % (number + shift) for number in range(APPLICATION + 1, last + 1)}
    numbers[b"%d" % APPLICATION] = b"#%d" % APPLICATION
    pieces = REFERENCE.split(entities)
    pieces[1::2] = map(numbers.__getitem__, pieces[1::2])
    return b"".join(pieces)
