"""The triangles of an STL file. Mesh libraries read a cut-off file as far as it goes, which would shrink an outline."""

import codecs
import re

import numpy as np

from mechwright.errors import InputError

HEADER = 84  # bytes; the last four count the facets
FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def read_triangles(data: bytes) -> np.ndarray:
    """Corners by triangle, corner and axis. A binary file may also start with "solid", so that tells nothing."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", errors="replace").encode()
    if b"\0" in data.rstrip(b"\0")[: 4 * HEADER] or b"\0" in data[:HEADER]:
        return _binary(data)
    return _text(data.lower())


def _binary(data: bytes) -> np.ndarray:
    stated = int.from_bytes(data[HEADER - 4 : HEADER], "little")
    held, spare = divmod(max(len(data) - HEADER, 0), FACET.itemsize)
    if len(data) < HEADER or held < stated or (spare and not stated):
        raise InputError(f"it is cut off, or not STL: its header counts {stated:,} triangles, and it holds {held:,}")
    # A writer that streams its facets leaves the count at 0.
    return np.frombuffer(data, FACET, stated or held, HEADER)["corners"].astype(float)


def _text(data: bytes) -> np.ndarray:
    if not re.match(rb"\s*solid", data.removeprefix(codecs.BOM_UTF8)):
        raise InputError("it is not an STL file")
    if not re.search(rb"end ?solid", data[max(data.rfind(b"endfacet"), 0) :]):
        raise InputError("it is cut off: there is no endsolid after the last triangle")
    corners = re.findall(rb"[\r\n\t ]vertex\s+([-+.\dni]\S*)\s+(\S+)\s+(\S+)", data.replace(b",", b"."))
    try:
        return np.array(corners, dtype=float).reshape(data.count(b"endfacet"), 3, 3)
    except ValueError:
        raise InputError("it is damaged: each facet must have three vertices of three numbers") from None
