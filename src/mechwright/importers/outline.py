"""The flat outline of a piece, from a drawing or a model. Only STEP loads the CAD kernel."""

import os
from pathlib import Path

import numpy as np
from shapely import Polygon

from mechwright.errors import InputError
from mechwright.importers.outline_loops import CHORD_ERROR, require_likely_mm, require_size, silhouette
from mechwright.importers.outline_stl import read_triangles
from mechwright.model.paths import existing_file
from mechwright.model.units import to_number
from mechwright.runtime.kernel import load_kernel
from mechwright.runtime.limits import OUTLINE_FILE_BYTES, require_file_size

SUFFIXES = (".dxf", ".step", ".stp", ".stl")
AUTO = "auto"


def read_outline(path: str | os.PathLike[str], unit: str = AUTO) -> Polygon:
    """The outline seen along z: in mm, in the file's own coordinates, anticlockwise, and without its holes.

    `unit` is that of the numbers in a DXF or STL file. By default it is the one that a DXF states, or else mm.
    """
    file = existing_file(path)
    if (suffix := file.suffix.lower()) not in SUFFIXES:
        raise InputError(f"{file}: an outline is read from a file that ends in {' or '.join(SUFFIXES)}")
    scale = None if unit == AUTO else to_number(f"1 {unit}", "mm")
    try:
        require_file_size(file, OUTLINE_FILE_BYTES, "an outline")
        if not file.stat().st_size:
            raise InputError("it is empty")
        if suffix == ".dxf":
            from mechwright.importers.outline_dxf import dxf_outline

            return dxf_outline(file, scale)
        if suffix == ".stl":
            triangles = read_triangles(file.read_bytes())
            if scale is None:
                require_likely_mm(triangles[..., :2].reshape(-1, 2))
            return silhouette(triangles * (scale or 1))
        if scale is not None:
            raise InputError('a STEP file states its own unit; leave workpiece.unit at "auto"')
        return silhouette(_step_triangles(file))
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror or error}") from None
    except InputError as error:
        raise InputError(str(error) if str(file) in str(error) else f"{file}: {error}") from None


def _step_triangles(path: Path) -> np.ndarray:
    load_kernel()
    from mechwright.importers.step import read_solids
    from mechwright.measure.mesh import mesh_solid

    solids = read_solids(path)
    for solid in solids:  # before meshing, whose time grows with the size
        box = solid.BoundingBox()
        require_size(np.array([[box.xmin, box.ymin], [box.xmax, box.ymax]]))
    meshes = [mesh_solid(solid, CHORD_ERROR) for solid in solids]
    return np.concatenate([mesh.vertices[mesh.triangles] for mesh in meshes])
