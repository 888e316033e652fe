"""A key for a shape's content, which is the same for the same shape built twice."""

from hashlib import blake2b
from io import BytesIO

import cadquery as cq
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRep import BRep_Builder
from OCP.TopoDS import TopoDS_Iterator, TopoDS_Shape

from mechwright.measure.topology import original, placement, sense
from mechwright.runtime.cache import Memo

DIGEST_BYTES = 16
_ORIGINALS: Memo[bytes] = Memo(4096)


def fingerprint(shape: cq.Shape) -> bytes:
    """Equal keys mean equal geometry, in the same place and with its faces in the same order. The reverse may fail."""
    unplaced = original(shape.wrapped)
    content = _ORIGINALS.get(unplaced, lambda: _digest(unplaced))
    where = placement(shape.wrapped) * sense(shape.wrapped) + 0.0  # adding zero turns −0 into 0
    return blake2b(content + where.tobytes(), digest_size=DIGEST_BYTES).digest()


def _digest(shape: cq.Shape) -> bytes:
    stream = BytesIO()
    BinTools.Write_s(
        _unmarked(shape.wrapped), stream, False, False, BinTools_FormatVersion.BinTools_FormatVersion_CURRENT
    )
    return blake2b(stream.getbuffer(), digest_size=DIGEST_BYTES).digest()


def _unmarked(shape: TopoDS_Shape) -> TopoDS_Shape:
    """A new shape of the same members. The kernel marks a shape once it has been put in another, and writes that."""
    twin, builder, members = shape.EmptyCopied(), BRep_Builder(), TopoDS_Iterator(shape)
    while members.More():
        builder.Add(twin, members.Value())
        members.Next()
    return twin
