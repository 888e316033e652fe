"""A round wire that is bent in one plane, such as a formed spring."""

import cadquery as cq

from mechwright.mechanics.outline import Outline, end_of, segments

__all__ = ["bent_wire"]


def bent_wire(line: Outline, diameter: float, z: float = 0.0) -> cq.Solid:
    """A round wire along an open line of tangent lines and arcs, such as `bent_line` gives, at the height `z`."""
    edges = []
    for segment in segments(line):
        start, via, end = (cq.Vector(point.real, point.imag, z) for point in map(segment.point, (0, 0.5, 1)))
        edges.append(cq.Edge.makeThreePointArc(start, via, end) if segment.sweep else cq.Edge.makeLine(start, end))
        if abs(segment.end - end_of(line[-1])) < 1e-9:  # what follows would close the line
            break
    circle = cq.Wire.makeCircle(diameter / 2, edges[0].startPoint(), edges[0].tangentAt(0))
    return cq.Solid.sweep(circle, [], cq.Wire.assembleEdges(edges)).Solids()[0]
