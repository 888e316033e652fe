import math

import cadquery as cq
import numpy as np
import pytest
import trimesh

from mechwright.elements.shapes import block, prism, rod, tube
from mechwright.errors import MeasureError
from mechwright.exporters.formats.stl import write_part
from mechwright.model.part import Part, Process
from mechwright.standards.materials import material


def written(solid, folder):
    write_part(Part("part", solid, material("S235"), Process.TURNED), folder / "part.stl")
    return trimesh.load_mesh(folder / "part.stl")


def filleted_cube():
    cube = block((0, 10), (0, 10), (0, 10))
    return cube.fillet(2, cube.Edges())


SHAPES = {
    "pivot": (lambda: rod(0.03, 0.2), math.pi * 0.015**2 * 0.2),
    "thin hoop": (lambda: tube(3300, 3298, 20), math.pi * (1650**2 - 1649**2) * 20),
    "sphere": (lambda: cq.Solid.makeSphere(5, angleDegrees1=-90), 4 / 3 * math.pi * 5**3),
    "cone": (lambda: cq.Solid.makeCone(5, 0, 12), math.pi * 5**2 * 4),
    "fillets": (filleted_cube, 6**3 + 6 * 36 * 2 + 3 * 6 * math.pi * 4 + 4 / 3 * math.pi * 8),
    "edge lost to single precision": (
        lambda: prism([(2990, 2990), (3000, 2990), (3000, 3000 - 5e-5), (3000 - 5e-5, 3000), (2990, 3000)], (0, 1)),
        100,
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_stl_is_watertight_and_true_to_volume(shape, tmp_path):
    build, volume = SHAPES[shape]
    mesh = written(build(), tmp_path)
    assert mesh.is_volume
    assert mesh.volume == pytest.approx(volume, rel=0.005)


def test_tolerance_is_absolute_on_a_large_part(tmp_path):
    mesh = written(rod(3300, 100), tmp_path)
    wall = np.abs(mesh.face_normals[:, 2]) < 0.5
    middles = mesh.vertices[mesh.edges.reshape(-1, 3, 2)[wall]].mean(axis=2)
    assert 1650 - np.hypot(middles[..., 0], middles[..., 1]).min() < 0.021


def test_a_leaking_solid_is_refused(tmp_path):
    open_box = cq.Solid.makeSolid(cq.Shell.makeShell(block((0, 1), (0, 1), (0, 1)).Faces()[1:]))
    with pytest.raises(MeasureError):
        written(open_box, tmp_path)
    assert not list(tmp_path.iterdir())


def test_stored_normals_are_those_of_the_facets(tmp_path):
    mesh = written(rod(10, 4), tmp_path)
    records = np.frombuffer((tmp_path / "part.stl").read_bytes()[84:], [("normal", "<f4", 3), ("rest", "V38")])
    assert records["normal"] == pytest.approx(trimesh.triangles.normals(mesh.triangles)[0], abs=1e-5)
