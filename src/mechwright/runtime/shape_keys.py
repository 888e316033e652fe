"""Keys for the CAD kernel's values. This is the only module of `runtime` that needs the kernel."""

from array import array
from collections.abc import Hashable
from hashlib import blake2b
from io import BytesIO

import cadquery as cq
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRep import BRep_Builder
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Iterator, TopoDS_Shape

from mechwright.runtime.cache import cached
from mechwright.runtime.content import NoKeyError

DIGEST_BYTES = 16
CACHED_DIGESTS = 4096
IDENTITY = array("d", [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]).tobytes()  # three rows of four


def kernel_key(value: object) -> Hashable:
    if isinstance(value, cq.Shape):
        shape = value.wrapped
        return geometry_digest(shape), shape.Orientation().value, _location_key(shape.Location())
    if isinstance(value, cq.Location):
        return _location_key(value.wrapped)
    if isinstance(value, cq.Vector):
        return array("d", value.toTuple()).tobytes()
    if isinstance(value, cq.Plane):
        return tuple(map(kernel_key, (value.origin, value.xDir, value.zDir)))
    raise NoKeyError(f"a {type(value).__name__} has no key")


def geometry_digest(shape: TopoDS_Shape) -> bytes:
    """Of the shape before it was placed or turned inside out. It is the same for the same shape built twice."""
    return _digest(cq.Shape(shape.Located(TopLoc_Location()).Oriented(TopAbs_FORWARD)))


@cached(capacity=CACHED_DIGESTS, key=lambda original: original)
def _digest(original: cq.Shape) -> bytes:
    stream = BytesIO()
    version = BinTools_FormatVersion.BinTools_FormatVersion_CURRENT
    BinTools.Write_s(_unmarked(original.wrapped), stream, False, False, version)
    return blake2b(stream.getbuffer(), digest_size=DIGEST_BYTES).digest()


def _unmarked(shape: TopoDS_Shape) -> TopoDS_Shape:
    """A new shape of the same members. The kernel marks a shape once it has been put in another, and writes that."""
    twin, builder, members = shape.EmptyCopied(), BRep_Builder(), TopoDS_Iterator(shape)
    while members.More():
        builder.Add(twin, members.Value())
        members.Next()
    return twin


def _location_key(location: TopLoc_Location) -> bytes:
    if location.IsIdentity():
        return IDENTITY
    entry = location.Transformation().Value
    # Adding zero turns −0 into 0.
    return array("d", [entry(row, column) + 0.0 for row in (1, 2, 3) for column in (1, 2, 3, 4)]).tobytes()
