"""A posed design as triangles that are ready to shade."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np

from mechwright.errors import MeasureError
from mechwright.exporters.pictures import vertices
from mechwright.measure.bounds import bounds
from mechwright.measure.mesh import Mesh, checked_fineness, mesh_solid
from mechwright.model.design import Design
from mechwright.model.motion import Pose
from mechwright.model.node import Node
from mechwright.model.placement import matrix_of
from mechwright.runtime.activity import working_on

DEFLECTION_PER_SCALE = 1 / 1000  # of a part's middle size: under a pixel where it fills the picture
FACET_ANGLE = 0.4  # radians


@dataclass(frozen=True, eq=False)
class Skin:
    """A mesh whose faces share no points, so that shading is smooth over a face and breaks at its edges."""

    mesh: Mesh
    points: np.ndarray
    normals: np.ndarray
    triangles: np.ndarray


@dataclass(frozen=True, eq=False)
class Figure:
    """One placed part: `matrix` takes its skin to the design's frame, and `colour` is #rrggbb."""

    path: str
    skin: Skin
    matrix: np.ndarray
    colour: str

    @property
    def points(self) -> np.ndarray:
        return self.skin.mesh.vertices @ self.matrix[:3, :3].T + self.matrix[:3, 3]

    def shifted(self, offset: tuple[float, float, float]) -> "Figure":
        matrix = self.matrix.copy()
        matrix[:3, 3] += offset
        return replace(self, matrix=matrix)


def extent(figures: Sequence[Figure], axes: np.ndarray) -> np.ndarray:
    """How low and how high the figures reach along each of three axes, which are rows."""
    boxes = np.array([vertices.extent(figure.skin.points, axes @ figure.matrix[:3]) for figure in figures])
    return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])


def skin_of(mesh: Mesh) -> Skin:
    sources, triangles = vertices.split(mesh.triangles, mesh.faces, len(mesh.vertices))
    points = mesh.vertices[sources]
    return Skin(mesh, points, vertices.normals(points, triangles), triangles)


def placings(design: Design, pose: Pose) -> dict[Node | None, np.ndarray]:
    """The matrix that takes each node's frame to the design's."""
    matrices: dict[Node | None, np.ndarray] = {None: np.eye(4)}
    for node in design.root.walk():
        matrices[node] = matrices[node.parent] @ matrix_of(node.local(pose))
    return matrices


class Studio:
    """Poses a design, and meshes each solid once. `left_out` says why a part could not be meshed, by its name."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.left_out: dict[str, str] = {}
        self._skins: dict[cq.Shape, Skin | None] = {}

    def figures(self, pose: Pose | None = None) -> list[Figure]:
        whole = self.design.resolve(pose or {})
        matrices = placings(self.design, whole)
        return [
            Figure(instance.path, skin, matrices[instance], instance.part.colour)
            for instance in self.design.instances
            if (skin := self._skin(instance.part.name, instance.solid(whole)))
        ]

    def _skin(self, name: str, solid: cq.Shape) -> Skin | None:
        if solid not in self._skins:
            try:
                with working_on(f"drawing the part '{name}'"):
                    self._skins[solid] = skin_of(_mesh(solid))
            except Exception as error:  # the kernel's errors share no base class
                self._skins[solid], self.left_out[name] = None, str(error) or type(error).__name__
        return self._skins[solid]


def _mesh(solid: cq.Shape) -> Mesh:
    if (checked := checked_fineness(solid)).deflection:
        mesh = mesh_solid(solid, checked.deflection, checked.angle)
    else:
        mesh = mesh_solid(solid, DEFLECTION_PER_SCALE * float(np.median(bounds(solid).size)), FACET_ANGLE)
    if not len(mesh.triangles):
        raise MeasureError("it has no surface")
    return mesh
