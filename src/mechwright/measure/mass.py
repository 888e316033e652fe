"""Volume, mass, centre of mass and inertia, of a solid, a part or a group of placed parts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add, matmul

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp, BRepGProp_Domain, BRepGProp_Face, BRepGProp_Vinert
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_FACE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Face, TopoDS_Shape

from mechwright.errors import InputError, MeasureError
from mechwright.measure.bounds import rough_corners
from mechwright.measure.quadrature import face_samples
from mechwright.measure.topology import faces_of, is_plain, original, placement, repeats, sense, unplaced
from mechwright.model.design import Design
from mechwright.model.part import Part
from mechwright.model.placement import matrix_of
from mechwright.model.rules import Selection
from mechwright.runtime.cache import cached
from mechwright.runtime.shape_keys import geometry_digest

CUBIC_METRES_PER_MM3 = 1e-9
# The kernel loses the moments of a cone whose volume cancels out, so the apex stands off any plane of symmetry.
ASIDE = np.sqrt([2, 3, 5]) / 20


@dataclass(frozen=True, eq=False)
class MassProperties:
    """Mass in kg, its centre in mm, and the inertia tensor about that centre in kg·mm²."""

    mass: float
    centre: np.ndarray
    inertia: np.ndarray

    def moved(self, matrix: np.ndarray) -> "MassProperties":
        """After a rigid movement, given as a 4 × 4 matrix."""
        turn = matrix[:3, :3]
        return MassProperties(self.mass, turn @ self.centre + matrix[:3, 3], turn @ self.inertia @ turn.T)

    def scaled(self, factor: float) -> "MassProperties":
        """The same shape, `factor` times as dense."""
        return MassProperties(self.mass * factor, self.centre.copy(), self.inertia * factor)

    def about(self, point: Sequence[float] | np.ndarray, direction: Sequence[float] | np.ndarray) -> float:
        """The moment of inertia about the axis through `point`, in kg·mm²."""
        if not (length := np.linalg.norm(direction)) > 0:
            raise InputError("an axis needs a direction that is not zero")
        axis = np.asarray(direction) / length
        return float(axis @ self._tensor_at(np.asarray(point)) @ axis)

    def __add__(self, other: "MassProperties") -> "MassProperties":
        mass = self.mass + other.mass
        centre = (self.mass * self.centre + other.mass * other.centre) / mass if mass else self.centre
        return MassProperties(mass, centre, self._tensor_at(centre) + other._tensor_at(centre))

    def _tensor_at(self, point: np.ndarray) -> np.ndarray:
        arm = self.centre - point
        return self.inertia + self.mass * (arm @ arm * np.eye(3) - np.outer(arm, arm))


@dataclass(frozen=True)
class _Measures:
    unit: MassProperties  # at a density of 1
    area: float


def volume(solid: cq.Shape) -> float:
    """In mm³; negative for a solid that is inside out, and zero for a shape that holds no solid."""
    return _measured(solid.wrapped).unit.mass * sense(solid.wrapped)


def area(solid: cq.Shape) -> float:
    """Of all its solids' faces, in mm²."""
    return _measured(solid.wrapped).area


def part_mass(part: Part, solid: cq.Shape | None = None) -> MassProperties:
    """In the frame of `solid`, by default the part's own. A catalogue mass is spread evenly through the solid."""
    shape = (part.solid if solid is None else solid).wrapped
    unit = _measured(shape).unit.moved(placement(shape))
    if part.catalogue_mass is None:
        return unit.scaled(sense(shape) * part.material.density * CUBIC_METRES_PER_MM3)
    if not unit.mass:
        raise MeasureError(f"{part.name} has no volume to hold its catalogue mass")
    return unit.scaled(part.catalogue_mass / unit.mass)


def mass_of(design: Design, selection: str | Selection | None = None, /, **pose: float) -> MassProperties:
    """Of the whole design, or of the selected parts and groups, in the design's frame."""
    instances = design.instances if selection is None else design.select(selection)
    if not instances:
        raise InputError("the selection to be weighed holds no parts")
    whole = design.resolve(pose)
    shapes = {instance: (instance.part, instance.solid(whole)) for instance in instances}
    weighed = {shape: part_mass(*shape) for shape in set(shapes.values())}
    nodes = {node for instance in instances for node in instance.lineage}
    local = {node: matrix_of(node.local(whole)) for node in nodes}
    masses = (
        weighed[shapes[instance]].moved(reduce(matmul, (local[node] for node in instance.lineage)))
        for instance in instances
    )
    return reduce(add, masses)


@cached(capacity=4096, key=geometry_digest, shared=True)
def _measured(shape: TopoDS_Shape) -> _Measures:
    """Of the shape's original."""
    nothing = MassProperties(0.0, np.zeros(3), np.zeros((3, 3)))
    solids = [solid.wrapped for solid in original(shape).Solids() if TopExp_Explorer(solid.wrapped, TopAbs_FACE).More()]
    each = [_by_kernel(solid) if is_plain(solid) else _by_faces(solid) for solid in solids]
    return _Measures(reduce(add, (one.unit for one in each), nothing), sum(one.area for one in each))


def _by_kernel(solid: TopoDS_Shape) -> _Measures:
    """With the kernel's fixed rule, which on plain faces gives ten digits of the volume and six of the inertia."""
    found = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid, found)
    return _Measures(_read(found), _kernel_area(solid))


def _kernel_area(shape: TopoDS_Shape) -> float:
    found = GProp_GProps()
    BRepGProp.SurfaceProperties_s(shape, found)
    return float(found.Mass())


def _read(found: GProp_GProps) -> MassProperties:
    entry = found.MatrixOfInertia().Value
    inertia = np.array([[entry(row, column) for column in (1, 2, 3)] for row in (1, 2, 3)])
    return MassProperties(found.Mass(), np.array(found.CentreOfMass().Coord()), inertia)


def _by_faces(solid: TopoDS_Shape) -> _Measures:
    """By the divergence theorem: with h = (x, y, z, 1), ∫ hi hj dV = ∮ hi hj (r·n) dA / (3 + the degree of hi hj).

    Each face's share is that of the cone from it to the origin of r, so the kernel can supply the plain faces' shares.
    """
    faces = faces_of(solid)
    low, high = rough_corners(faces[len(faces) // 2])
    origin = (low + high) / 2 + ASIDE * np.linalg.norm(high - low)
    integrals, whole_area = np.zeros((4, 4)), 0.0
    for group in repeats(faces):  # a thread repeats a few faces many times
        placed = [faces[index] for index in group]
        if len(placed) == 1 and is_plain(placed[0]):
            share, face_area = _plain_share(placed[0], origin), _kernel_area(placed[0])
        else:
            share, face_area = _summed_shares(placed, origin)
        integrals, whole_area = integrals + share, whole_area + len(placed) * face_area
    if not (size := float(integrals[3, 3])):
        return _Measures(MassProperties(0.0, origin, np.zeros((3, 3))), whole_area)
    centre = integrals[:3, 3] / size
    spread = integrals[:3, :3] - size * np.outer(centre, centre)
    return _Measures(MassProperties(size, origin + centre, np.trace(spread) * np.eye(3) - spread), whole_area)


def _plain_share(face: TopoDS_Face, origin: np.ndarray) -> np.ndarray:
    cone = _read(BRepGProp_Vinert(BRepGProp_Face(face), BRepGProp_Domain(face), gp_Pnt(*origin)))
    h = np.append(cone.centre - origin, 1.0)
    share = cone.mass * np.outer(h, h)
    share[:3, :3] += np.trace(cone.inertia) / 2 * np.eye(3) - cone.inertia
    return share


def _summed_shares(faces: list[TopoDS_Face], origin: np.ndarray) -> tuple[np.ndarray, float]:
    """Of the placings of one face, and the area of one."""
    points, normals, weights = face_samples(unplaced(faces[0]))
    areas = normals * weights[:, None]
    anchor = points.mean(axis=0) if len(points) else np.zeros(3)  # measuring from here keeps a small face's digits
    h = np.vstack([(points - anchor).T, np.ones(len(points))])
    left, right = (h[:, None] * h).reshape(16, -1), (h[:, None] * areas.T.copy()).reshape(12, -1)
    moments = (left @ right.T).reshape(16, 12)  # ∫ ha hb hc nd dA
    frames = np.array([placement(face) for face in faces])
    frames[:, :3, 3] += frames[:, :3, :3] @ anchor - origin
    outward = np.array([sense(face) for face in faces])
    reach = outward[:, None] * (frames[:, :3].transpose(0, 2, 1) @ frames[:, :3, :3]).reshape(-1, 12)
    flux = (reach @ moments.T).reshape(-1, 4, 4)
    degree, face_area = np.array([1, 1, 1, 0]), float(np.sqrt(np.einsum("ij,ij->i", normals, normals)) @ weights)
    return (frames @ flux @ frames.transpose(0, 2, 1)).sum(axis=0) / (3 + degree + degree[:, None]), face_area
