"""The plain shapes and operations that part builders are written with. Axes are on Z unless one is given."""

from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_Operation
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation

from mechwright.errors import InputError
from mechwright.measure.remembered import remembered
from mechwright.model.placement import Vector, Z

Point = tuple[float, float]
Span = tuple[float, float]
Outline = Sequence[Point | tuple[Point, Point]]
"""A closed loop. A point ends a line; a pair (a point on the way, the end) ends an arc. It starts with a point."""

REMEMBERED_BOOLEANS = 1024


def one_solid(shape: cq.Shape, what: str = "the shape") -> cq.Solid:
    solids = shape.Solids()
    if len(solids) != 1:
        raise InputError(f"{what} comes out as {len(solids)} solids, where a part is one")
    return solids[0]


def block(x: Span, y: Span, z: Span) -> cq.Solid:
    low = (min(x), min(y), min(z))
    return cq.Solid.makeBox(max(x) - low[0], max(y) - low[1], max(z) - low[2], low)


def centred(length: float, about: float = 0.0) -> Span:
    return (about - length / 2, about + length / 2)


def rod(diameter: float, length: float, start: Vector = (0, 0, 0), direction: Vector = Z) -> cq.Solid:
    return cq.Solid.makeCylinder(diameter / 2, length, cq.Vector(start), cq.Vector(direction))


def tube(outer_diameter: float, bore: float, length: float) -> cq.Solid:
    inner, outer = bore / 2, outer_diameter / 2
    return revolved([(inner, 0), (outer, 0), (outer, length), (inner, length)])


def circle(diameter: float, centre: Point = (0, 0)) -> cq.Wire:
    return cq.Wire.makeCircle(diameter / 2, (*centre, 0), Z)


def loop(outline: Outline) -> cq.Wire:
    """The outline as a wire of true lines and arcs in the XY plane."""
    edges = []
    start = here = cq.Vector(*outline[0])
    for step in outline[1:]:
        if isinstance(step[0], tuple):
            via, end = (cq.Vector(*point) for point in step)
            edges.append(cq.Edge.makeThreePointArc(here, via, end))
        elif (end := cq.Vector(*step)) != here:
            edges.append(cq.Edge.makeLine(here, end))
        here = end
    if here != start:
        edges.append(cq.Edge.makeLine(here, start))
    return cq.Wire.assembleEdges(edges)


def prism(outline: Outline | cq.Wire, z: Span, holes: Iterable[Outline | cq.Wire] = ()) -> cq.Solid:
    """An outline extruded between two heights. Holes go in the face, which is far quicker than cutting them."""
    outer, *inner = (wire if isinstance(wire, cq.Wire) else loop(wire) for wire in (outline, *holes))
    face = cq.Face.makeFromWires(outer, inner).translate(cq.Vector(0, 0, min(z)))
    return cq.Solid.extrudeLinear(face, cq.Vector(0, 0, max(z) - min(z)))


def revolved(profile: Outline, degrees: float = 360) -> cq.Solid:
    """A profile of (radius, z) points turned about Z, starting from +X."""
    face = cq.Face.makeFromWires(loop(profile)).rotate((0, 0, 0), (1, 0, 0), 90)
    return cq.Solid.revolve(face, degrees, (0, 0, 0), Z)


def joined(first: cq.Shape, *others: cq.Shape) -> cq.Solid:
    return _boolean(BOPAlgo_Operation.BOPAlgo_FUSE, first, others, "a union")


def cut(blank: cq.Shape, *tools: cq.Shape) -> cq.Solid:
    return _boolean(BOPAlgo_Operation.BOPAlgo_CUT, blank, tools, "a cut part")


def common(first: cq.Shape, second: cq.Shape) -> cq.Solid:
    return _boolean(BOPAlgo_Operation.BOPAlgo_COMMON, first, (second,), "an intersection")


def _boolean(operation: BOPAlgo_Operation, first: cq.Shape, others: Sequence[cq.Shape], what: str) -> cq.Solid:
    return one_solid(_combined(operation.value, first, others) if others else first, what)


@remembered(capacity=REMEMBERED_BOOLEANS)
def _combined(operation: int, first: cq.Shape, others: Sequence[cq.Shape]) -> cq.Shape:
    """The operands may be remembered ones, so they are left as they are. One thread gives one order of faces."""
    boolean = BRepAlgoAPI_BooleanOperation()
    boolean.SetOperation(BOPAlgo_Operation(operation))
    boolean.SetNonDestructive(True)
    boolean.SetToFillHistory(False)
    return first._bool_op((first,), others, boolean, parallel=False).clean()
