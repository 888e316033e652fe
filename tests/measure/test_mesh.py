import cadquery as cq
import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.gp import gp_Pnt
from OCP.ShapeAnalysis import ShapeAnalysis_Surface

from mechwright.elements.coil_springs import compression_spring
from mechwright.elements.lead_screw import lead_screw
from mechwright.elements.shapes import block, rod
from mechwright.errors import MeasureError
from mechwright.measure import mesh as meshing
from mechwright.measure.mass import area, volume
from mechwright.measure.mesh import Mesh, mesh_solid, welded
from mechwright.mechanics.coil_spring import CoilSpring
from mechwright.model.placement import X, Y, at, turned
from mechwright.runtime.cache import clear_caches
from mechwright.standards.threads import trapezoidal

SAMPLED_TRIANGLES = 60


def slit_panel():
    wave = [(0, 0), (20, 6), (40, -3), (60, 2)]
    outline = cq.Workplane().spline(wave).lineTo(60, 5).spline([(x, y + 3) for x, y in wave[::-1]]).close()
    slits = [block((x, x + 9), (-10, 20), (z, z + 2)) for x in (5, 25, 45) for z in (5, 15, 25)]
    return outline.extrude(32).val().cut(*slits).Solids()[0]


def twisted_loft():
    return cq.Workplane().ellipse(8, 3).workplane(offset=10).circle(4).workplane(offset=10).ellipse(2, 7).loft().val()


def rounded_block():
    solid = block((0, 10), (0, 12), (0, 8))
    return solid.fillet(2, solid.Edges())


def drilled_ring():
    return cq.Solid.makeTorus(10, 3).cut(rod(3, 20, (10, 0, -10))).Solids()[0].moved(at(1, 2, 3) * turned(Y, 20))


def vase():
    side = cq.Workplane().spline([(0, 0), (6, 3), (3, 10), (5, 15)]).lineTo(0, 15).close()
    return side.revolve(360, (0, 0, 0), (0, 1, 0)).val()


SHAPES = {
    "slit panel": slit_panel,
    "loft": twisted_loft,
    "fillets": rounded_block,
    "drilled ring": drilled_ring,
    "vase": vase,
    "mirrored ball": lambda: cq.Solid.makeSphere(5, angleDegrees1=-90).mirror("XZ"),
    "rational ball": lambda: cq.Solid.makeSphere(5, angleDegrees1=-90).toNURBS(),
    "spring": lambda: compression_spring(CoilSpring(2, 12, 20, 2.5)),
    "thread": lambda: lead_screw(trapezoidal("Tr20x4"), 40).moved(turned(X, 30)),
}


def deviation(solid, mesh):
    """By the kernel's projection of the middles of the largest triangles, of some others, and of their sides."""
    corners = mesh.vertices[mesh.triangles]
    sizes = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1)
    faces = solid.Faces()
    curved = np.flatnonzero(np.array([face.geomType() != "PLANE" for face in faces])[mesh.faces])
    by_size = curved[np.argsort(sizes[curved])]
    worst = 0.0
    for index in (*by_size[-SAMPLED_TRIANGLES:], *by_size[:: len(by_size) // SAMPLED_TRIANGLES]):
        surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(faces[mesh.faces[index]].wrapped))
        for point in (corners[index].mean(axis=0), (corners[index] + corners[index, [1, 2, 0]])[index % 3] / 2):
            surface.ValueOfUV(gp_Pnt(*point), 1e-7)
            worst = max(worst, surface.Gap())
    return worst


@pytest.mark.parametrize("deflection", [0.01, pytest.param(0.2, marks=pytest.mark.ranges)])
@pytest.mark.parametrize("shape", SHAPES)
def test_curved_faces_are_filled_within_the_deflection(shape, deflection, monkeypatch):
    ways, pieces = [], meshing._pieces
    monkeypatch.setattr(meshing, "_pieces", lambda *arguments: ways.append(arguments[1]) or pieces(*arguments))
    solid = SHAPES[shape]()
    mesh = mesh_solid(solid, deflection)
    assert [way.filled_here for way in ways] == [True]
    assert mesh.manifold
    assert deviation(solid, mesh) < deflection
    assert mesh.volume == pytest.approx(volume(solid), abs=2 / 3 * deflection * area(solid))
    sides = np.diff(mesh.vertices[mesh.triangles], axis=1)
    meshed_area = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1).sum() / 2
    assert meshed_area == pytest.approx(area(solid), rel=0.02)  # no triangle is folded over another


def test_a_wire_gets_no_more_triangles_than_its_curvature_needs():
    spring, deflection = CoilSpring(6, 32, 100, 8), 0.02
    round_wire, round_coil = (2 * np.pi * np.sqrt(radius / (4 * deflection)) for radius in (3, 19))
    least = 2 * round_wire * round_coil * 10
    assert least < len(mesh_solid(compression_spring(spring), deflection).triangles) < 1.8 * least


def test_a_wire_thinner_than_the_deflection_keeps_its_volume():
    ring = cq.Solid.makeTorus(100, 0.1).toNURBS()
    assert mesh_solid(ring, 0.2, 0.4).volume == pytest.approx(2 * np.pi**2 * 100 * 0.01, rel=0.02)


def test_the_kernel_fills_a_face_that_cannot_be_filled_here(monkeypatch):
    def refuse(*_):
        raise MeasureError("torn")

    monkeypatch.setattr(meshing, "filled", refuse)
    mesh = mesh_solid(cq.Solid.makeTorus(11, 2), 0.01)
    assert mesh.manifold
    assert mesh.volume == pytest.approx(2 * np.pi**2 * 11 * 4, rel=0.01)


def test_a_mesh_is_cached_by_content_and_is_the_same_when_made_again():
    first = mesh_solid(twisted_loft(), 0.05)
    assert mesh_solid(twisted_loft(), 0.05) is first
    assert len(mesh_solid(twisted_loft(), 0.02).triangles) > len(first.triangles)
    assert mesh_solid(twisted_loft(), 0.05, 0.2) is not first
    assert mesh_solid(twisted_loft().moved(at(z=5)), 0.05).vertices[:, 2].min() == pytest.approx(5)
    clear_caches()
    again = mesh_solid(twisted_loft(), 0.05)
    assert again is not first
    assert (again.vertices.tobytes(), again.triangles.tobytes()) == (
        first.vertices.tobytes(),
        first.triangles.tobytes(),
    )


def test_meshing_leaves_no_triangles_on_the_solid():
    solid = rounded_block()
    mesh_solid(solid, 0.07)
    assert all(BRep_Tool.Triangulation_s(face.wrapped, cq.Location().wrapped) is None for face in solid.Faces())


def test_closed_and_manifold_tell_faults_apart():
    def judged(triangles):
        mesh = Mesh(np.zeros((6, 3)), np.array(triangles), np.zeros(len(triangles), int), 0.1)
        return mesh.closed, mesh.manifold

    whole = [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)]
    assert judged(whole) == (True, True)
    assert judged(whole[1:]) == (False, False)
    assert judged([(0, 1, 2), *whole[1:]]) == (False, False)
    assert judged([*whole, (0, 4, 1), (0, 1, 5), (1, 4, 5), (4, 0, 5)]) == (True, False)


def test_welding_joins_the_close_points_and_no_others():
    level = np.cross(meshing.SKEW, (0, 0, 1))  # these stand between the close ones in the order of the search
    points = np.array([(0, 0, 0), level, 2 * level, (4e-7, 0, 0), (0, 0, 3e-6)]) + 7
    points[1:3] += 1e-7 * meshing.SKEW
    mesh = welded(points, np.array([(0, 1, 2), (0, 3, 1), (3, 4, 2)]), np.arange(3), 0.1)
    assert len(mesh.vertices) == 4
    assert (mesh.triangles.tolist(), mesh.faces.tolist()) == ([[0, 1, 2], [0, 3, 2]], [0, 2])
