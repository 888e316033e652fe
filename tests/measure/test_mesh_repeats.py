import numpy as np
from pytest import approx

from mechwright.elements.lead_screw import lead_screw
from mechwright.measure import mesh as meshing
from mechwright.measure.mass import volume
from mechwright.model.placement import X, at, turned
from mechwright.standards.threads import trapezoidal

THREAD = trapezoidal("Tr20x4")


def test_a_long_thread_meshes_few_faces(monkeypatch):
    meshed, read = [], meshing.read_patches
    monkeypatch.setattr(meshing, "read_patches", lambda faces: meshed.extend(faces) or read(faces))
    solid = lead_screw(THREAD, 200).moved(at(5, 6, 7) * turned(X, 30))
    mesh = meshing.mesh_solid(solid, 0.02)
    assert 0 < len(meshed) < 30 < 200 < len(solid.Faces())
    assert mesh.closed
    assert mesh.volume == approx(volume(solid), rel=0.002)
    for index in (0, 57, 130, len(solid.Faces()) - 1):
        points = mesh.vertices[mesh.triangles[mesh.faces == index]].reshape(-1, 3)
        for vertex in solid.Faces()[index].Vertices():
            assert np.linalg.norm(points - vertex.toTuple(), axis=1).min() < 1e-5


def test_patches_that_do_not_join_are_meshed_afresh(monkeypatch):
    repeated = meshing._repeated_pieces
    monkeypatch.setattr(meshing, "_repeated_pieces", lambda *arguments: list(repeated(*arguments))[1:])
    assert meshing.mesh_solid(lead_screw(THREAD, 36), 0.05).closed
