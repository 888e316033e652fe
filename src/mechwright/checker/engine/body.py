"""A solid made ready for the checker: a mesh to ask first, and the exact faces that have the last word."""

from collections.abc import Iterable
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.BRepGProp import BRepGProp_Face
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.TopAbs import TopAbs_IN, TopAbs_OUT

from mechwright.checker.engine.proximity import enclosed, facets_around
from mechwright.checker.engine.tree import Tree, build_tree
from mechwright.measure.bounds import bounds
from mechwright.measure.fingerprint import fingerprint
from mechwright.measure.mesh import checked_fineness, mesh_solid
from mechwright.measure.topology import faces_of
from mechwright.runtime.cache import cached

# A part's scale is the middle one of its three sizes, so that a long rod is judged by its thickness.
DEFLECTION_PER_SCALE = 1 / 1000
FINEST_DEFLECTION_PER_SCALE = 1 / 20_000
MANY_FACES = 125  # a solid with more, such as a long thread, is meshed less finely in proportion
DEFLECTION_PER_GAP = 1 / 10
LEAST_GAP_PER_DEFLECTION = 3  # the errors of two meshes add up to this
TOLERANCE_PER_SCALE = 1e-5
TOLERANCE_RANGE = (2e-6, 1e-3)  # mm: above the kernel's resolution, and never more than a micron
FACET_ANGLE = 0.4
MESHER_OVERSHOOT = 1.5  # the mesher takes its deflection as an aim, not as a bound
CACHED_FACETS = 2_000_000  # of about 200 bytes each
CACHED_SOLIDS = 2048


class Surface:
    """One exact face."""

    def __init__(self, face: cq.Face, tolerance: float) -> None:
        self._face, self._tolerance = face, tolerance
        self._projector = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face.wrapped))
        self._evaluator = BRepGProp_Face(face.wrapped)

    def foot(self, point: np.ndarray) -> tuple[np.ndarray, np.ndarray, gp_Pnt2d]:
        """The nearest point of the untrimmed surface, the outward normal there, and its surface coordinates."""
        uv, foot, normal = self._projector.ValueOfUV(gp_Pnt(*point), self._tolerance / 100), gp_Pnt(), gp_Vec()
        self._evaluator.Normal(uv.X(), uv.Y(), foot, normal)
        return np.array(foot.Coord()), np.array(normal.Coord()) / (normal.Magnitude() or 1.0), uv

    def height(self, point: np.ndarray) -> float | None:
        """How far the point stands over the face, or None if it lies beside it."""
        foot, normal, uv = self.foot(point)
        return float((point - foot) @ normal) if self.holds(uv) else None

    def holds(self, uv: gp_Pnt2d) -> bool:
        """Whether the surface coordinates lie within the face's edges."""
        return bool(self._outline.Perform(uv) != TopAbs_OUT)

    @cached_property
    def _outline(self) -> BRepTopAdaptor_FClass2d:
        return BRepTopAdaptor_FClass2d(self._face.wrapped, 1e-9)


class Body:
    """The mesh is fine enough for the `gaps` that rules state. One too small for any mesh is left to the exact faces.

    The true surface lies within `error` of the mesh. An overlap shallower than `tolerance` is a touch.
    A `deflection`, if given, sets the mesh's fineness outright. Bodies with equal `key`s give equal answers.
    """

    def __init__(self, solid: cq.Shape, gaps: Iterable[float] = (), deflection: float | None = None) -> None:
        self.solid = solid
        size = bounds(solid).size
        scale = float(np.median(size))
        self.diagonal = float(np.linalg.norm(size))
        self.tolerance = float(np.clip(TOLERANCE_PER_SCALE * scale, *TOLERANCE_RANGE))
        finest = FINEST_DEFLECTION_PER_SCALE * scale * max(1.0, _face_count(solid) / MANY_FACES)
        wanted = [max(DEFLECTION_PER_GAP * gap, finest) for gap in gaps if gap > LEAST_GAP_PER_DEFLECTION * finest]
        deflection = deflection or min([DEFLECTION_PER_SCALE * scale, *wanted])
        self.key = (fingerprint(solid), deflection)
        self.mesh = mesh_solid(solid, deflection, FACET_ANGLE)
        fineness = checked_fineness(solid)
        fineness.deflection, fineness.angle = deflection, FACET_ANGLE
        self.error = MESHER_OVERSHOOT * deflection
        low, high = self.mesh.box
        self.centre, self.half_size = (low + high) / 2, (high - low) / 2 + self.error
        self._surfaces: dict[int, Surface] = {}

    @cached_property
    def faces(self) -> list[cq.Face]:
        return self.solid.Faces()

    @cached_property
    def tree(self) -> Tree:
        return box_tree(self)

    def surface(self, face: int) -> Surface:
        if face not in self._surfaces:
            self._surfaces[face] = Surface(self.faces[face], self.tolerance)
        return self._surfaces[face]

    def contains(self, point: np.ndarray, margin: float) -> bool:
        """Whether the point is inside the exact solid by more than `margin`."""
        if not (faces := self._faces_around(point, margin)):
            return self._encloses(point)
        # The kernel's classifier is slow on a thread, so a point that stands over its nearest face is spared it.
        heights = [height for face in faces if (height := self.surface(face).height(point)) is not None]
        if heights and min(heights, key=abs) > -margin:
            return False
        self._classifier.Perform(gp_Pnt(*point), margin)
        return bool(self._classifier.State() == TopAbs_IN)

    def surely_contains(self, point: np.ndarray, margin: float) -> bool:
        """Whether the point lies so deep in the mesh that it is inside the exact solid by more than `margin`."""
        return self._encloses(point) and not self._faces_around(point, margin)

    def _encloses(self, point: np.ndarray) -> bool:
        return bool(enclosed(self.tree.facets, self.tree.boxes, np.array([point]))[0])

    def _faces_around(self, point: np.ndarray, margin: float) -> set[int]:
        facets = facets_around(self.tree.facets, self.tree.boxes, tuple(point), self.error, margin)
        return set(self.tree.faces[facets].tolist())

    @cached_property
    def _classifier(self) -> BRepClass3d_SolidClassifier:
        return BRepClass3d_SolidClassifier(self.solid.wrapped)

    def boxes(self, matrices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Low and high corners of the upright box around the body, for each placement."""
        centres = matrices[..., :3, :3] @ self.centre + matrices[..., :3, 3]
        halves = np.abs(matrices[..., :3, :3]) @ self.half_size
        return centres - halves, centres + halves

    def may_enclose(self, other: "Body", matrices: np.ndarray) -> np.ndarray:
        """For each placement of another body, whether its first vertex is inside this mesh.

        Where the surfaces nowhere meet, that one point tells whether the whole is buried.
        """
        points = matrices[:, :3, :3] @ other.mesh.vertices[0] + matrices[:, :3, 3]
        return enclosed(self.tree.facets, self.tree.boxes, points)


@cached(capacity=CACHED_FACETS, key=lambda body: body.key, weigh=lambda tree: len(tree.facets), shared=True)
def box_tree(body: Body) -> Tree:
    return build_tree(body.mesh, np.array([0.0 if face.geomType() == "PLANE" else body.error for face in body.faces]))


@cached(capacity=CACHED_SOLIDS)
def _face_count(solid: cq.Shape) -> int:
    return len(faces_of(solid.wrapped))
