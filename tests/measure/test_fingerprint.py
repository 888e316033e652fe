import cadquery as cq

from mechwright.elements.shapes import rod, tube
from mechwright.measure.fingerprint import fingerprint
from mechwright.model.placement import at


def test_a_shape_that_was_put_in_a_compound_or_checked_keeps_its_key():
    used = tube(30, 20, 50)
    assert cq.Compound.makeCompound([used]).isValid()
    assert fingerprint(used) == fingerprint(tube(30, 20, 50))


def test_size_place_and_sense_all_count():
    bar = rod(10, 20)
    shapes = [bar, rod(10, 20 + 1e-9), bar.moved(at(1e-9)), cq.Solid(bar.wrapped.Reversed())]
    shapes += [*bar.Faces(), *bar.Edges(), *bar.Vertices()]
    assert len(set(map(fingerprint, shapes))) == len(shapes)
