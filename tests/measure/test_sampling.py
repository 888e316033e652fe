import cadquery as cq
import numpy as np
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface

from mechwright.measure.sampling import kernel_sampler, surface_sampler
from mechwright.model.placement import X, at, turned

SOLIDS = {
    "cone": lambda: cq.Solid.makeCone(5, 2, 7),
    "cylinder": lambda: cq.Solid.makeCylinder(5, 7),
    "sphere": lambda: cq.Solid.makeSphere(5, angleDegrees1=-90),
    "torus": lambda: cq.Solid.makeTorus(9, 2),
    "periodic rational spline": lambda: cq.Solid.makeTorus(9, 2).toNURBS(),
    "extrusion": lambda: cq.Workplane().spline([(0, 0), (5, 1), (6, 5), (1, 3)], periodic=True).wire().extrude(3).val(),
}


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("kind", SOLIDS)
def test_samples_agree_with_the_kernel(kind, mirrored):
    solid = SOLIDS[kind]().mirror("XZ") if mirrored else SOLIDS[kind]()
    for face in solid.moved(at(1, 2, 3) * turned(X, 25)).Faces():
        surface = BRepAdaptor_Surface(face.wrapped)
        low, high = np.reshape(face.uvBounds(), (2, 2)).T
        periods = [surface.UPeriod() if surface.IsUPeriodic() else 0, surface.VPeriod() if surface.IsVPeriodic() else 0]
        uv = np.random.default_rng(0).uniform(low, high + periods, (20, 2))
        assert np.array(surface_sampler(surface)(uv)) == pytest.approx(np.array(kernel_sampler(surface)(uv)), abs=1e-9)
