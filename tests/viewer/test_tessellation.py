"""The viewer's own client is the reference."""

import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.TopLoc import TopLoc_Location
from ocp_tessellate import tessellator

from mechwright.elements.lead_screw import lead_screw
from mechwright.elements.shapes import block, cut, rod
from mechwright.model.placement import X, at, turned
from mechwright.standards.threads import trapezoidal
from mechwright.viewer.tessellation import tessellation

DEFLECTION, ANGLE = 0.05, 0.3
SOLIDS = {
    "drilled": lambda: cut(block((0, 5), (0, 5), (0, 5)), rod(2, 9, (2, 2, 0))).moved(at(1, 2, 3) * turned(X, 30)),
    "threaded": lambda: lead_screw(trapezoidal("Tr20x4"), 50),
}


@pytest.mark.parametrize("name", SOLIDS)
def test_it_draws_what_the_client_would(name):
    solid = SOLIDS[name]()
    ours = tessellation(solid, DEFLECTION, ANGLE)
    theirs = tessellator.tessellate(solid.copy().wrapped, name, 0.1, DEFLECTION, ANGLE)
    assert all(BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location()) is None for face in solid.Faces())
    assert {key: array.dtype for key, array in ours.items()} == {key: array.dtype for key, array in theirs.items()}
    for key in ("face_types", "edge_types", "segments_per_edge", "edges", "obj_vertices"):
        np.testing.assert_allclose(ours[key], theirs[key], atol=1e-4, err_msg=key)

    def faces(mesh):
        """Each face's area, as a vector that points outward."""
        a, b, c = mesh["vertices"].reshape(-1, 3)[mesh["triangles"].reshape(-1, 3).T]
        areas, counts = np.cross(b - a, c - a) / 2, mesh["triangles_per_face"]
        normals = mesh["normals"].reshape(-1, 3)[mesh["triangles"][::3]]
        assert np.sum(areas * normals) > 0.95 * np.linalg.norm(areas, axis=1).sum()
        return np.add.reduceat(areas, counts.cumsum() - counts)

    np.testing.assert_allclose(faces(ours), faces(theirs), atol=0.01)
