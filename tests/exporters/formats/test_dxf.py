"""DXF files, read back with ezdxf and compared with the solids."""

import math
import os
import subprocess
import sys
from dataclasses import replace

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.math import bulge_to_arc

import mechwright as mw
from mechwright.elements.gears import cycloidal_gear
from mechwright.elements.shapes import block, cut, joined, prism, rod
from mechwright.elements.sheet import sheet_part
from mechwright.elements.sprockets import hub_sprocket
from mechwright.elements.wires import circle
from mechwright.errors import MeasureError
from mechwright.exporters.batch import Batch
from mechwright.exporters.formats.dxf import write
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import volume
from mechwright.measure.teeth import measure_teeth
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.plane import centred
from mechwright.mechanics.sprocket import Sprocket
from mechwright.model.design import Design
from mechwright.model.part import Part, Process
from mechwright.model.profile import Profile
from mechwright.model.progress import silent
from mechwright.model.sheet import Bend, Hole, Sheet
from mechwright.model.tree import Group
from mechwright.standards.chains import roller_chain
from mechwright.standards.materials import material

STEEL = material("S235")
TOLERANCE = 1e-3
PLATE = prism([(0, 0), (60, 0), (60, 40), (0, 40)], (0, 5), [circle(10, (20, 20))])
PLATE_AREA = 2400 - 25 * math.pi
PINION, WHEEL = CycloidalGear(7, 70, 0.07), CycloidalGear(16, 8, 0.07)


class Passed:
    passed = True


@pytest.fixture
def written(tmp_path):
    """Gives a part's entities, or None, and the notes."""

    def run(part, kerf=0.0):
        root = Group("rig")
        root.add(part if isinstance(part, Part) else Part("piece", part, STEEL, Process.MILLED))
        batch = Batch(Design("rig", root, profile=Profile(kerf=kerf)), Passed(), tmp_path, silent)
        write(batch)
        (files,) = batch.files.values()
        return (read(tmp_path / files["dxf"]) if files else None), batch.notes

    return run


def read(path):
    document = ezdxf.readfile(path)
    assert document.units == ezdxf.units.MM
    assert not document.audit().has_errors
    entities = list(document.modelspace())
    for entity in entities:
        if entity.dxf.layer == "BEND":
            assert entity.dxftype() == "LINE" and entity.dxf.start.z == entity.dxf.end.z == 0
        elif entity.dxftype() == "CIRCLE":
            assert entity.dxf.center.z == 0
        else:
            assert entity.dxftype() == "LWPOLYLINE" and entity.closed and entity.dxf.elevation == 0
    return entities


def polygon(entity):
    if entity.dxftype() == "CIRCLE":
        return shapely.Point(entity.dxf.center.vec2).buffer(entity.dxf.radius, quad_segs=2000)
    vertices, ring = entity.get_points("xyb"), []
    for (x, y, bulge), after in zip(vertices, [*vertices[1:], vertices[0]], strict=True):
        if bulge:
            centre, _, _, radius = bulge_to_arc((x, y), after[:2], bulge)
            angles = math.atan2(y - centre.y, x - centre.x) + np.linspace(0, 4 * math.atan(bulge), 160, endpoint=False)
            ring += zip(centre.x + radius * np.cos(angles), centre.y + radius * np.sin(angles), strict=True)
        else:
            ring.append((x, y))
    return shapely.Polygon(ring)


def layer(entities, name):
    return [entity for entity in entities if entity.dxf.layer == name]


def region(entities):
    outlines, holes = (shapely.union_all([*map(polygon, layer(entities, name))]) for name in ("OUTLINE", "HOLES"))
    return outlines.difference(holes)


def size(shape):
    return np.subtract(shape.bounds[2:], shape.bounds[:2])


@pytest.mark.parametrize(
    "solid",
    [cycloidal_gear(PINION, 0.2, 0.1), prism(circle(1650), (0, 8), [circle(13, (x, 300)) for x in (-500, 500)])],
    ids=["watch pinion", "turntable"],
)
def test_the_smallest_and_the_largest_part_keep_their_size_and_area(written, solid):
    entities, notes = written(solid)
    *plan, thickness = bounds(solid).size
    assert size(region(entities)) == pytest.approx(plan, abs=1e-5)
    assert region(entities).area == pytest.approx(volume(solid) / thickness, rel=1e-5)
    assert not notes


@pytest.mark.parametrize(("axis", "angle"), [((1, 0, 0), 90), ((0, 1, 0), 90), ((1, 0, 0), 180), ((1, 2, 3), 40)])
def test_a_plate_is_found_whichever_way_it_lies(written, axis, angle):
    entities, _ = written(PLATE.rotate((0, 0, 0), axis, angle).translate(cq.Vector(5, 6, 7)))
    assert region(entities).area == pytest.approx(PLATE_AREA)
    assert region(entities).length == pytest.approx(200 + 10 * math.pi)


def test_a_stepped_plate_gives_its_shadow(written):
    stepped = joined(PLATE, block((50, 70), (0, 10), (5, 8)))
    stepped = cut(stepped, rod(16, 2, (20, 20, 3)), block((35, 45), (20, 30), (2, 5)))
    entities, notes = written(stepped)
    assert region(entities).area == pytest.approx(PLATE_AREA + 100)
    assert [hole.dxf.radius for hole in layer(entities, "HOLES")] == pytest.approx([5])
    assert "only the outline of piece" in notes[0]


def test_a_tapered_disc_is_cut_at_its_widest(written):
    entities, _ = written(cq.Solid.makeCone(20, 19.99, 3))
    assert entities[0].dxf.radius == pytest.approx(20, abs=TOLERANCE)


def test_splines_and_ellipses_become_arcs(written):
    blank = cq.Workplane().spline([(0, 0), (30, 25), (60, 18), (90, 0)]).close().extrude(2)
    solid = blank.cut(cq.Workplane().center(35, 10).ellipse(12, 4).extrude(2)).val().Solids()[0]
    edge = region(written(solid)[0]).boundary
    exact = [each.positionAt(t).toTuple()[:2] for each in solid.faces("<Z").Edges() for t in np.linspace(0, 1, 100)]
    assert shapely.distance(edge, shapely.points(exact)).max() < TOLERANCE


def test_both_gears_of_an_arbor_are_written(written):
    arbor = joined(cycloidal_gear(WHEEL, (1, 1.2)), cycloidal_gear(PINION, (2, 3)), rod(0.15, 6))
    wheel, pinion = map(polygon, written(arbor)[0])
    assert wheel.area == pytest.approx(volume(cycloidal_gear(WHEEL, 1)), rel=1e-5)
    assert pinion.area == pytest.approx(volume(cycloidal_gear(PINION, 1)), rel=1e-5)
    assert wheel.distance(pinion) > 10


def test_a_sprocket_on_a_long_hub_gives_its_teeth_and_its_keyway(written):
    solid = hub_sprocket(Sprocket(roller_chain("08B"), 11), 12, 26, (-5, 45))
    entities, _ = written(solid)
    assert size(region(entities)) == pytest.approx(bounds(solid).size[:2], abs=TOLERANCE)
    (bore,) = layer(entities, "HOLES")
    assert polygon(bore).bounds[::2] == pytest.approx((-6, 7.8), abs=TOLERANCE)


@pytest.mark.parametrize(
    "part",
    [rod(10, 80), cq.Workplane().polygon(6, 10).extrude(60).val(), Part("washer", rod(20, 2), STEEL, Process.BOUGHT)],
    ids=["shaft", "hexagon bar", "bought"],
)
def test_other_parts_get_no_file(written, part):
    entities, notes = written(part)
    assert entities is None and "no DXF is written" in notes[0]


def test_a_bent_sheet_gives_its_flat_pattern(written):
    bends = (Bend((20, 0), (20, 50), 90, 2, 0.4), Bend((80, 50), (80, 0), -45, 3, 0.4))
    sheet = Sheet(((0, 0), (100, 0), (100, 50), (0, 50)), 2, bends, (Hole((10, 25), 6),))
    entities, notes = written(sheet_part("bracket", sheet, STEEL))
    assert region(entities).area == pytest.approx(5000 - 9 * math.pi)
    up, down = layer(entities, "BEND")
    assert (up.dxf.start, up.dxf.end, down.dxf.linetype) == ((20, 0, 0), (20, 50, 0), "DASHED")
    assert [tag.value for tag in down.get_xdata("MECHWRIGHT")] == ["angle", -45, "radius", 3]
    assert not notes


def test_the_kerf_moves_outlines_out_and_holes_in(written):
    (hole, outline), notes = written(PLATE, kerf=0.4)
    assert hole.dxf.radius == pytest.approx(4.8)
    assert polygon(outline).bounds == pytest.approx((-0.2, -0.2, 60.2, 40.2))
    assert len(outline) == 8 and not notes


@pytest.mark.parametrize("kerf", [0.03, 0.3])
def test_the_kerf_of_a_gear_agrees_with_shapely(written, kerf):
    solid = cycloidal_gear(WHEEL, 0.2)
    expected = region(written(solid)[0]).simplify(2e-6).buffer(kerf / 2, quad_segs=64)
    entities, notes = written(solid, kerf)
    assert region(entities).symmetric_difference(expected).area / expected.length < 2e-5
    assert bool(notes) == (kerf > measure_teeth(solid).root_thickness * 1.5)


def test_a_notch_that_the_kerf_passes_by_is_named(written):
    notched = cut(PLATE, block(centred(1), (0, 0.3), (0, 5)).translate(cq.Vector(30, 0, 0)))
    assert not written(notched, kerf=0.5)[1]
    assert written(notched, kerf=1.2)[1] == ["a kerf of 1.2 mm cannot enter piece at (30, 0.3)"]


def test_a_kerf_that_loses_an_opening_is_refused(written):
    with pytest.raises(MeasureError, match=r"in piece, a kerf of 2 mm is too wide for the hole at \(45, 10\)"):
        written(cut(PLATE, rod(2, 5, (45, 10, 0))), kerf=2)
    with pytest.raises(MeasureError, match="in piece, a kerf of 2 mm cannot pass the neck"):
        written(cut(PLATE, block((0, 20), (19.5, 20.5), (0, 5))), kerf=2)


def test_an_export_lists_the_file(tmp_path):
    design = mw.build("sprocket")
    export = mw.export(replace(design, profile=Profile(kerf=0.2)), tmp_path, formats="dxf")
    (record,) = export.report.parts
    plan = bounds(design.part(record.name).solid).size[:2]
    assert size(region(read(export.folder / record.files["dxf"]))) == pytest.approx(plan + 0.2, abs=TOLERANCE)


@pytest.mark.ranges
def test_the_bytes_are_the_same_from_run_to_run(tmp_path):
    contents = set()
    for seed in "147":
        command = [sys.executable, "-m", "mechwright", "build", "sprocket", "--format", "dxf", "--out", tmp_path / seed]
        subprocess.run(command, check=True, capture_output=True, env={**os.environ, "PYTHONHASHSEED": seed})
        (file,) = (tmp_path / seed).rglob("*.dxf")
        contents.add(file.read_bytes())
    assert len(contents) == 1
