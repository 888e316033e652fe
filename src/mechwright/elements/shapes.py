"""The plain shapes and operations that part builders are written with. Axes are on Z unless one is given."""

from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_Operation
from OCP.BRep import BRep_Builder
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeVertex
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp_Pnt
from OCP.TopoDS import TopoDS_Wire

from mechwright.errors import InputError
from mechwright.measure.topology import faces_of, repeats
from mechwright.model.placement import Vector, Z
from mechwright.runtime.cache import cached

Point = tuple[float, float]
Span = tuple[float, float]
Outline = Sequence[Point | tuple[Point, Point]]
"""A closed loop. A point ends a line; a pair (a point on the way, the end) ends an arc. It starts with a point."""

SAME_POINT = 1e-5  # mm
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
    """The outline as a wire of true lines and arcs in the XY plane.

    Its edges share their vertices from the start: the kernel would match them up differently from run to run.
    """
    start = _point(outline[0])
    ends, vias = [start], []
    for step in (*outline[1:], outline[0]):
        via, end = map(_point, step) if isinstance(step[0], tuple) else (None, _point(step))
        if via is not None or end.Distance(ends[-1]) > SAME_POINT:
            ends.append(end)
            vias.append(via)
    if len(vias) < 2:
        raise InputError("an outline needs at least two lines or arcs to enclose anything")
    ends[-1] = start
    vertices = [BRepBuilderAPI_MakeVertex(end).Vertex() for end in ends[:-1]]
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    for index, via in enumerate(vias):
        first, last = vertices[index], vertices[(index + 1) % len(vertices)]
        if via is None:
            builder.Add(wire, BRepBuilderAPI_MakeEdge(first, last).Edge())
            continue
        arc = GC_MakeArcOfCircle(ends[index], via, ends[index + 1]).Value()
        low, high = arc.FirstParameter(), arc.LastParameter()
        # A very flat arc misses its ends by its rounding.
        builder.UpdateVertex(first, 2 * arc.Value(low).Distance(ends[index]))
        builder.UpdateVertex(last, 2 * arc.Value(high).Distance(ends[index + 1]))
        builder.Add(wire, BRepBuilderAPI_MakeEdge(arc, first, last, low, high).Edge())
    wire.Closed(True)
    return cq.Wire(wire)


def _point(coordinates: Sequence) -> gp_Pnt:
    return gp_Pnt(*coordinates, 0) if len(coordinates) == 2 else gp_Pnt(*coordinates)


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


@cached(capacity=REMEMBERED_BOOLEANS)
def _combined(operation: int, first: cq.Shape, others: Sequence[cq.Shape]) -> cq.Shape:
    """The operands may be remembered ones, so they are left as they are. One thread gives one order of faces."""
    boolean = BRepAlgoAPI_BooleanOperation()
    boolean.SetOperation(BOPAlgo_Operation(operation))
    boolean.SetNonDestructive(True)
    boolean.SetToFillHistory(False)
    return first._bool_op([_spare(first)], map(_spare, others), boolean, parallel=False).clean()


def _spare(operand: cq.Shape) -> cq.Shape:
    """Cleaning a result adds curves to the edges that it shares with its operands. A copy would part repeats."""
    faces = faces_of(operand.wrapped)
    if len(repeats(faces)) < len(faces):
        return operand
    return cq.Shape.cast(BRepBuilderAPI_Copy(operand.wrapped, False, False).Shape())
