"""Takes each step of a design's assembly along its stated way, and finds what it runs into."""

from functools import cache

import numpy as np
from manifold3d import Manifold, Mesh

from mechwright.measure.mesh import mesh_solid
from mechwright.model.placement import Z, along, matrix_of, turned

DEFLECTION = 0.04  # mm: well under a print's gaps
STRIDE, TURN = 2.9, 10.0  # mm and degrees: less than any part's thickness, and no multiple of a thread's pitch
CLASH = 0.05  # mm³


@cache
def _body(part):
    mesh = mesh_solid(part.solid, DEFLECTION)
    return Manifold(Mesh(mesh.vertices.astype(np.float32), mesh.triangles.astype(np.uint32)))


def _way_out(step, home, length):
    """The places that a part passes, from its own back to where it is clear of everything."""
    for angle in np.arange(0, step.twist, TURN):
        yield home @ matrix_of(turned(Z, angle))
    for distance in np.arange(0, length, STRIDE):
        angle = step.twist - (360 * distance / step.lead if step.lead else 0)
        yield matrix_of(along(step.direction, -distance)) @ home @ matrix_of(turned(Z, angle))


def obstacles(design, steps, clash=CLASH):
    """Pairs of a part on its way in and the part that stops it."""
    found, fitted = set(), {}
    for step in steps:
        homes = {piece: matrix_of(design.location(piece, **step.pose)) for piece in design.select(step.parts)}
        arriving = {}
        for piece, home in homes.items():
            body = _body(piece.part).transform(home[:3])
            arriving[piece.path] = body, np.reshape(body.bounding_box(), (2, 3))
            corners = np.concatenate([box for _, box in (*fitted.values(), arriving[piece.path])])
            for place in _way_out(step, home, np.ptp(corners, axis=0) @ np.abs(step.direction)):
                moving = _body(piece.part).transform(place[:3])
                low, high = np.reshape(moving.bounding_box(), (2, 3))
                for path, (other, box) in fitted.items():
                    near = (low < box[1]).all() and (box[0] < high).all() and (piece.path, path) not in found
                    if near and (moving ^ other).volume() > clash:
                        found.add((piece.path, path))
            # Segments are turned home one by one, beside those that are already in.
            fitted |= arriving if step.twist else {}
        fitted |= arriving
    return found
