"""A key for a shape's content, which is the same for the same shape built twice."""

from hashlib import blake2b

import cadquery as cq

from mechwright.measure.topology import placement, sense
from mechwright.runtime.shape_keys import DIGEST_BYTES, geometry_digest


def fingerprint(shape: cq.Shape) -> bytes:
    """Equal keys mean equal geometry, in the same place and with its faces in the same order. The reverse may fail."""
    where = placement(shape.wrapped) * sense(shape.wrapped) + 0.0  # adding zero turns −0 into 0
    return blake2b(geometry_digest(shape.wrapped) + where.tobytes(), digest_size=DIGEST_BYTES).digest()
