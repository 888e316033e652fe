"""Placements that mirror or scale a part. The kernel reads only their turn and shift, so the rest is carried past it.

Each such placing gets a mark in its name, and `unmarked` reads the mark back. Importing this needs no CAD kernel.
"""

import re
from pathlib import Path

import numpy as np

from mechwright.errors import InputError
from mechwright.importers.step_text import PLACEMENT, RECORD, STRING_OR_COMMENT, records_of, references

OPERATOR = b"CARTESIAN_TRANSFORMATION_OPERATOR"
MARK = re.compile(r"<mechwright factor (\S+?)>")
AXIS = rb"\s*(?:#(\d+)|\$)\s*"
# The first axis, the second, the origin, the scale and the third axis; the last stands apart in a complex entity.
FRAME = re.compile(rb",%b,%b,\s*#\d+\s*,\s*([^,)\s]+)\s*(?:,|\)\s*%b_3D\s*\()%b\)" % (AXIS, AXIS, OPERATOR, AXIS))
LABELS = re.compile(
    rb"\s*NEXT_ASSEMBLY_USAGE_OCCURRENCE\s*\(\s*(?:'[^']*')+\s*,\s*((?:'[^']*')+|\$)\s*,\s*((?:'[^']*')+|\$)"
)


def marked(path: Path, data: bytes) -> bytes:
    """The text, with a mark on each placing that mirrors or scales."""
    if OPERATOR not in data:
        return data
    uncommented, records = records_of(data)
    factors = {number: _factor(records, body) for number, body in records.items() if OPERATOR in body}
    factors = {number: factor for number, factor in factors.items() if not np.isclose(factor, 1, rtol=1e-9, atol=0)}
    if not factors:
        return data
    marks, understood = {}, set()
    for body in records.values():
        if body.lstrip().startswith(PLACEMENT):
            relation, shape = references(body)
            placing = references(records[shape])[-1]
            for operator in factors.keys() & references(records[relation]):
                if factors[operator] and LABELS.match(records[placing]):
                    marks[placing] = factors[operator]
                    understood.add(operator)
    if others := sorted(factors.keys() - understood):
        raise InputError(
            f"{path}: #{others[0].decode()} mirrors or scales a shape in a way that cannot be read; "
            "export the file with such shapes as parts of their own"
        )

    def mark(record: re.Match[bytes]) -> bytes:
        if record[1] not in marks or not (labels := LABELS.match(body := record[2])):
            return record[0]
        name = labels[1] if labels[1] != b"$" else b"''"
        description = b"'<mechwright factor %r>%b" % (marks[record[1]], name[1:])  # the kernel prefers it to the name
        return b"#%b=%b%b%b;" % (record[1], body[: labels.start(2)], description, body[labels.end(2) :])

    return RECORD.sub(mark, uncommented)


def unmarked(name: str) -> tuple[str, float]:
    """A placing's name and its scale. A negative scale says that the part's y is reversed."""
    found = MARK.match(name)
    return (name[found.end() :], float(found[1])) if found else (name, 1.0)


def _factor(records: dict[bytes, bytes], body: bytes) -> float:
    """The operator's scale, negative if its axes are left-handed."""
    if not (frame := FRAME.search(STRING_OR_COMMENT.sub(b"''", body))):
        return 1.0  # in two dimensions, where it places a hatching or a symbol
    first, second, scale, third = frame.groups()

    def direction(number: bytes | None, default: np.ndarray) -> np.ndarray:
        if not number:
            return default
        return np.array([float(each) for each in records[number].rpartition(b"(")[2].partition(b")")[0].split(b",")])

    x, y, z = (direction(*each) for each in zip((first, second, third), np.eye(3), strict=True))
    left_handed = second and np.cross(z, x) @ y < 0
    return (1.0 if scale == b"$" else float(scale)) * (-1 if left_handed else 1)
