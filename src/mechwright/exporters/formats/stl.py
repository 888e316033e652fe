"""Binary STL in mm, proved watertight and true to the solid's volume as a reader will find it."""

from dataclasses import replace
from pathlib import Path

import cadquery as cq
import numpy as np

from mechwright.errors import MeasureError
from mechwright.exporters.batch import Batch
from mechwright.measure.mass import area, volume
from mechwright.measure.mesh import Mesh, mesh_solid, welded
from mechwright.model.part import Part

VOLUME_TOLERANCE = 0.005
# Chords lose at most 2/3 of the deflection times the area, so this share of volume over area keeps the volume.
RELATIVE_DEFLECTION = 0.005
GREATEST_DEFLECTION = 0.02  # mm: finer than a printer or a mill can follow
FACET_ANGLE = 0.3  # radians
REFINEMENTS = (1.0, 0.5, 0.2)
HEADING = bytes(80)
FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def write_parts(batch: Batch) -> None:
    batch.write_parts("stl", lambda part, path: _write(part_mesh(batch, part), path))


def write_part(part: Part, path: Path) -> None:
    _write(watertight_mesh(part.solid), path)


def _write(mesh: Mesh, path: Path) -> None:
    facets, points = np.zeros(len(mesh.triangles), FACET), mesh.vertices.astype(np.float32)
    facets["corners"] = corners = points.take(mesh.triangles, axis=0)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]).astype(float)
    facets["normal"] = normals / np.sqrt(np.einsum("ij,ij->i", normals, normals) + np.finfo(float).tiny)[:, None]
    with path.open("wb") as file:
        file.write(HEADING + len(facets).to_bytes(4, "little"))
        file.write(facets.data)


def part_mesh(batch: Batch, part: Part) -> Mesh:
    """In the printing position that the checker judged, if the part is printed, and else in its own frame."""
    if part not in batch.meshes:
        record = batch.report.printing.get(part.name)
        batch.meshes[part] = watertight_mesh(part.solid, np.array(record.rotation) if record else None)
    return batch.meshes[part]


def _on_bed(mesh: Mesh, rotation: np.ndarray) -> Mesh:
    """Turned, and set down on z = 0 with the middle of its footprint at the origin."""
    points = mesh.vertices @ rotation.T
    low, high = points.min(axis=0), points.max(axis=0)
    return replace(mesh, vertices=points - (*(low + high)[:2] / 2, low[2]))


def watertight_mesh(solid: cq.Solid, rotation: np.ndarray | None = None) -> Mesh:
    if not solid.Solids() or not (exact := volume(solid)) > 0:
        raise MeasureError("the solid has no volume")
    deflection = min(RELATIVE_DEFLECTION * exact / area(solid), GREATEST_DEFLECTION)
    for refinement in REFINEMENTS:
        mesh = mesh_solid(solid, deflection * refinement, FACET_ANGLE * refinement**0.5)
        mesh = _as_stored(mesh if rotation is None else _on_bed(mesh, rotation))
        if not mesh.manifold:
            fault = "is not watertight"
        elif abs(error := mesh.volume / exact - 1) > VOLUME_TOLERANCE:
            fault = f"misses the solid's volume by {error:+.2%}"
        else:
            return mesh
    raise MeasureError(f"its mesh {fault}, even at a tolerance of {deflection * refinement:.2g} mm")


def _as_stored(mesh: Mesh) -> Mesh:
    """STL holds single precision. Corners that become equal in it are one, and their triangles collapse."""
    return welded(mesh.vertices.astype(np.float32).astype(float), mesh.triangles, mesh.faces, mesh.deflection)
