"""The plain shapes and operations that part builders are written with. Axes are on Z unless one is given."""

from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_Operation
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Vec

from mechwright.elements.wires import circle as circle
from mechwright.elements.wires import flat_face
from mechwright.elements.wires import loop as loop
from mechwright.errors import InputError
from mechwright.measure.topology import Surface, edges_of, faces_of, repeats
from mechwright.mechanics.outline import Outline
from mechwright.mechanics.plane import Span
from mechwright.mechanics.plane import centred as centred
from mechwright.model.placement import ORIGIN, Vector, X, Z
from mechwright.runtime.cache import cached

CACHED_BOOLEANS = 1024


def one_solid(shape: cq.Shape, what: str = "the shape") -> cq.Solid:
    """The shape's only solid. Raises InputError, which names `what`, if it has none or several."""
    solids = shape.Solids()
    if len(solids) != 1:
        raise InputError(f"{what} comes out as {len(solids)} solids, where a part is one")
    return solids[0]


def block(x: Span, y: Span, z: Span) -> cq.Solid:
    """The box over three spans."""
    low = (min(x), min(y), min(z))
    return cq.Solid.makeBox(max(x) - low[0], max(y) - low[1], max(z) - low[2], low)


def rod(diameter: float, length: float, start: Vector = (0, 0, 0), direction: Vector = Z) -> cq.Solid:
    """A cylinder that runs from the centre of its first face, `start`, along `direction`."""
    return cq.Solid.makeCylinder(diameter / 2, length, cq.Vector(start), cq.Vector(direction))


def tube(outer_diameter: float, bore: float, length: float) -> cq.Solid:
    """A hollow cylinder on Z, from z = 0 up."""
    inner, outer = bore / 2, outer_diameter / 2
    return revolved([(inner, 0), (outer, 0), (outer, length), (inner, length)])


def prism(outline: Outline | cq.Wire, z: float | Span, holes: Iterable[Outline | cq.Wire] = ()) -> cq.Solid:
    """An outline of (x, y) points extruded between two heights, or from 0 up to one.

    Holes go in the face, which is far quicker than cutting them; they must stay clear of the outline and each other.
    Raises InputError for a radius that does not fit, an outline that crosses itself, or no height.
    """
    low, high = sorted(z) if isinstance(z, Iterable) else (0.0, z)
    if not high > low:
        raise InputError(f"a prism's length must be positive, not {high - low:g} mm")
    face = flat_face(outline, holes).translate(cq.Vector(0, 0, low)) if low else flat_face(outline, holes)
    return cq.Solid(BRepPrimAPI_MakePrism(face.wrapped, gp_Vec(0, 0, high - low), True).Shape())


def end_prism(outline: Outline | cq.Wire, x: Span, holes: Iterable[Outline | cq.Wire] = ()) -> cq.Solid:
    """As `prism`, for an outline of (y, z) points extruded along X."""
    return prism(outline, x, holes).rotate(ORIGIN, (1, 1, 1), 120)


def side_prism(outline: Outline | cq.Wire, y: Span, holes: Iterable[Outline | cq.Wire] = ()) -> cq.Solid:
    """As `prism`, for an outline of (x, z) points extruded along Y."""
    return prism(outline, (-y[0], -y[1]), holes).rotate(ORIGIN, X, 90)


def revolved(profile: Outline | cq.Wire, degrees: float = 360) -> cq.Solid:
    """An outline of (radius, z) points turned about Z, starting from +X."""
    return cq.Solid.revolve(flat_face(profile).rotate(ORIGIN, X, 90), degrees, ORIGIN, Z)


def chamfered_top(plate: cq.Solid, size: float) -> cq.Solid:
    """The plate with the outer edge of its top face broken at 45°. Holes keep their edges."""
    return plate.chamfer(size, None, plate.faces(">Z").Faces()[0].outerWire().Edges())


def joined(first: cq.Shape, *others: cq.Shape) -> cq.Solid:
    """The union of the shapes. Raises InputError unless it is one solid."""
    return _boolean(BOPAlgo_Operation.BOPAlgo_FUSE, first, others, "a union")


def cut(blank: cq.Shape, *tools: cq.Shape) -> cq.Solid:
    """The blank less the tools. Raises InputError unless one solid is left."""
    return _boolean(BOPAlgo_Operation.BOPAlgo_CUT, blank, tools, "a cut part")


def common(first: cq.Shape, second: cq.Shape) -> cq.Solid:
    """What two shapes share. Raises InputError unless that is one solid."""
    return _boolean(BOPAlgo_Operation.BOPAlgo_COMMON, first, (second,), "an intersection")


def _boolean(operation: BOPAlgo_Operation, first: cq.Shape, others: Sequence[cq.Shape], what: str) -> cq.Solid:
    return one_solid(_combined(operation.value, first, others) if others else first, what)


@cached(capacity=CACHED_BOOLEANS)
def _combined(operation: int, first: cq.Shape, others: Sequence[cq.Shape]) -> cq.Shape:
    """The operands may be cached ones, so they are left as they are. One thread gives one order of faces."""

    def raw() -> cq.Shape:
        boolean = BRepAlgoAPI_BooleanOperation()
        boolean.SetOperation(BOPAlgo_Operation(operation))
        boolean.SetNonDestructive(True)
        boolean.SetToFillHistory(False)
        return first._bool_op([_spare(first)], map(_spare, others), boolean, parallel=False)

    # Failing to merge two faces of one cylinder, as at a boss on the round end of a bar, the kernel may spoil one.
    cleaned = raw().clean()
    return raw() if _has_split_cylinder(cleaned) and not cleaned.isValid() else cleaned


def _has_split_cylinder(shape: cq.Shape) -> bool:
    """Whether two faces of one radius meet along an arc."""
    radii: dict[cq.Edge, float] = {}
    for face in faces_of(shape.wrapped):
        if (surface := BRepAdaptor_Surface(face, False)).GetType() == Surface.GeomAbs_Cylinder:
            radius = round(surface.Cylinder().Radius(), 6)
            for edge in map(cq.Edge, edges_of(face)):
                if radii.get(edge) == radius and edge.geomType() == "CIRCLE":
                    return True
                radii[edge] = radius
    return False


def _spare(operand: cq.Shape) -> cq.Shape:
    """Cleaning a result adds curves to the edges that it shares with its operands. A copy would part repeats."""
    faces = faces_of(operand.wrapped)
    if len(repeats(faces)) < len(faces):
        return operand
    return cq.Shape.cast(BRepBuilderAPI_Copy(operand.wrapped, False, False).Shape())
