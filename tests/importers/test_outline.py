import math
import random

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely
import trimesh

from mechwright.errors import InputError
from mechwright.importers.outline import read_outline

INCHES, MILLIMETRES, METRES = 1, 4, 6
# A 60 × 40 rectangle with a half round on its right.
D_AREA, D_BOUNDS = 60 * 40 + math.pi * 20**2 / 2, (0, 0, 80, 40)
BOX = [(0, 0), (60, 0), (60, 40), (0, 40)]


@pytest.fixture
def drawn(tmp_path):
    def save(draw, units=MILLIMETRES, version="R2010", fmt="asc"):
        document = ezdxf.new(version, setup=["linetypes"], units=units)
        draw(document.modelspace())
        document.saveas(path := tmp_path / "pièce 1.DXF", fmt=fmt)
        return path

    return save


def d_shape(space, scale=1):
    corners = [(0, 0, 0), (60, 0, 1), (60, 40, 0), (0, 40, 0)]
    return space.add_polyline2d([(x * scale, y * scale, bulge) for x, y, bulge in corners], format="xyb", close=True)


def assert_shape(outline, area=D_AREA, bounds=D_BOUNDS, within=0.006):
    assert outline.is_valid and outline.exterior.is_ccw and not outline.interiors
    assert outline.area == pytest.approx(area, abs=within * outline.length)
    assert outline.bounds == pytest.approx(bounds, abs=within)


@pytest.mark.parametrize(
    ("scale", "options"),
    [
        (1, {}),
        (1, {"fmt": "bin"}),
        (1, {"version": "R12", "units": METRES}),  # which R12 cannot state
        (1, {"units": 0}),
        (1 / 25.4, {"units": INCHES}),
        (0.001, {"units": METRES}),
    ],
)
def test_polyline_in_the_files_unit(drawn, scale, options):
    assert_shape(read_outline(drawn(lambda space: d_shape(space, scale), **options)))


@pytest.mark.parametrize("line_end", ["\r\n", "\r", "\r\r\n", " \t\n  "])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_dxf_of_entities_alone_is_in_mm(tmp_path, encoding, line_end):
    text = "0 SECTION 2 ENTITIES 0 CIRCLE 8 0 10 5 20 0 40 10 0 ENDSEC 0 EOF".replace(" ", line_end)
    (tmp_path / "bare.dxf").write_bytes(text.encode(encoding))
    assert_shape(read_outline(tmp_path / "bare.dxf"), math.pi * 100, (-5, -10, 15, 10))


def test_a_wrong_or_doubtful_unit_is_named_and_can_be_set(drawn):
    path = drawn(d_shape, units=METRES)
    with pytest.raises(InputError, match=r"80,000 mm across.*drawn in metres"):
        read_outline(path)
    assert_shape(read_outline(path, "mm"))
    path = drawn(lambda space: (d_shape(space, 1 / 25.4), space.doc.header.__setitem__("$MEASUREMENT", 0)), units=0)
    with pytest.raises(InputError, match="states no unit, but has imperial settings"):
        read_outline(path)
    assert_shape(read_outline(path, "in"))


def test_a_small_piece_in_a_file_without_a_unit_is_not_guessed(drawn, tmp_path):
    path = drawn(lambda space: d_shape(space, 1 / 25.4), version="R12")
    with pytest.raises(InputError, match=r"states no unit, and is only 3\.15 across"):
        read_outline(path)
    assert_shape(read_outline(path, "in"))
    assert_shape(read_outline(drawn(lambda space: d_shape(space, 0.1))), D_AREA / 100, (0, 0, 8, 4))
    trimesh.creation.box((0.06, 0.04, 0.01)).export(path := tmp_path / "box.stl")
    with pytest.raises(InputError, match=r"states no unit, and is only 0\.06 across"):
        read_outline(path)
    assert_shape(read_outline(path, "m"), 2400, (-30, -20, 30, 20))


@pytest.mark.parametrize("seed", range(12))
def test_loose_lines_and_arcs_in_any_order_with_gaps_and_copies(drawn, seed):
    chance, slip = random.Random(seed), (0, 1e-7, 0.03)[seed % 3]

    def draw(space):
        def near(point):
            return [value + chance.uniform(-slip, slip) for value in point]

        lines = [((60, 0), (30, 0)), ((30, 0), (0, 0)), ((0, 0), (0, 40)), ((0, 40), (60, 40))]
        for line in chance.sample([*lines, chance.choice(lines)], 5):
            space.add_line(*map(near, chance.sample(line, 2)))
        space.add_arc(near((60, 20)), 20, 270, 0)
        space.add_arc(near((-60, 20)), 20, 90, 180, dxfattribs={"extrusion": (0, 0, -1)})

    assert_shape(read_outline(drawn(draw)), within=0.006 + slip)


def test_lines_that_overshoot_or_stop_short_of_another(drawn):
    lines = [((-3, 0), (63, 0)), ((60, 0.05), (60, 43)), ((63, 40), (-3, 40)), ((0, 39.95), (0, -3))]
    assert_shape(read_outline(drawn(lambda space: [space.add_line(*line) for line in lines])), 2400, (0, 0, 60, 40))


def test_ellipse_and_spline(drawn):
    path = drawn(lambda space: space.add_ellipse((0, 0), (30, 0), 0.5))
    assert_shape(read_outline(path), math.pi * 30 * 15, (-30, -15, 30, 15))
    path = drawn(lambda space: (space.add_open_spline([(0, 0), (30, 60), (60, 0)], 2), space.add_line((0, 0), (60, 0))))
    assert_shape(read_outline(path), 2 / 3 * 60 * 30, (0, 0, 60, 30))


def test_nested_blocks_mirrored_stretched_and_turned(drawn):
    def draw(space):
        d_shape(space.doc.blocks.new("inner", base_point=(10, 0)))
        space.doc.blocks.new("outer").add_blockref("inner", (0, 0), {"xscale": -1, "yscale": 2})
        space.add_blockref("outer", (100, 0), {"rotation": 90})

    assert_shape(read_outline(drawn(draw)), 2 * D_AREA, (20, -70, 100, 10))


def test_holes_notes_and_aids_are_ignored(drawn):
    def draw(space):
        space.add_lwpolyline([(0, 0, 0), (60, 0, 1), (60, 40, 0), (0, 40, 0)], format="xyb", close=True)
        space.add_circle((20, 20), 8), space.add_circle((20, 20), 4)
        space.add_text("Ø16").set_placement((0, 60))
        space.add_linear_dim((0, -15), (0, 0), (60, 0)).render()
        space.add_line((-10, 20), (90, 20))
        space.add_circle((20, 20), 70, {"linetype": "CENTER"})
        space.add_lwpolyline(
            [(-50, -50), (247, -50), (247, 160), (-50, 160)], close=True, dxfattribs={"layer": "Title block"}
        )
        space.doc.layers.add("old").off()
        space.add_circle((200, 0), 30, {"layer": "old"})
        space.doc.paperspace().add_circle((0, 0), 500)

    assert_shape(read_outline(drawn(draw)))


def holed(*lines):
    return lambda space: [space.add_circle((30, 20), 5), *map(space.add_lwpolyline, lines)]


def on_a_sheet(space):
    d_shape(space), space.add_text("Scale 1:1")
    space.add_lwpolyline([(-50, -50), (227, -50), (227, 140), (-50, 140)], close=True)


def self_containing(space):
    space.doc.blocks.new("a").add_blockref("a", (0, 0))
    space.add_blockref("a", (0, 0))


def many_copies(space):
    d_shape(space.doc.blocks.new("a"))
    space.add_blockref("a", (0, 0)).grid((30000, 30000), (1, 1))


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (
            lambda space: space.add_lwpolyline([*BOX, (0, 1)]),
            r"open: there is a gap of 1 mm between \(0, 0\) and \(0, 1\)",
        ),
        (holed([*BOX, (0, 1)]), "gap of 1 mm"),
        (holed([(1, 0), (59, 0)], [(60, 1), (60, 39)], [(59, 40), (1, 40)], [(0, 39), (0, 1)]), "gap of 1.41 mm"),
        (holed([(40, 0), (0, 0), (0, 40), (40, 40), (40, 0), (60, 0), (60, 40), (41, 40)]), "open"),
        (
            lambda space: (d_shape(space), space.add_circle((100, 0), 5)),
            r"2 separate outlines.*10 × 10 mm at \(100, 0\)",
        ),
        (lambda space: space.add_circle((0, 0), 5, {"extrusion": (0, 1, 0)}), "seen along z|open"),
        (lambda space: space.add_text("part"), "no visible lines"),
        (lambda space: space.add_line((0, 0), (0, 0)), "enclose no one area"),
        (lambda space: space.add_line((0, 0), (math.nan, 0)), "not a number"),
        (lambda space: space.add_blockref("gone", (0, 0)), "'gone', which is not in the file"),
        (on_a_sheet, "277 × 190 mm around text, look like the frame"),
        (self_containing, "contains itself"),
        (many_copies, "limit of 100,000 entities"),
    ],
)
def test_a_drawing_without_one_outline_is_refused(drawn, draw, cause):
    with pytest.raises(InputError, match=f"pièce 1.DXF: .*({cause})"):
        read_outline(drawn(draw))


@pytest.mark.parametrize("kind", ["stl", "stl_ascii"])
def test_stl_gives_its_shadow(tmp_path, kind):
    box = trimesh.creation.box((30, 20, 10), trimesh.transformations.euler_matrix(0.3, 0.5, 0.7))
    data = box.export(file_type=kind)
    data = data.upper().replace("\n", "\r\n").encode() if isinstance(data, str) else b"solid" + data[5:]
    (path := tmp_path / "box.stl").write_bytes(data)
    shadow = shapely.MultiPoint(box.vertices[:, :2]).convex_hull
    assert read_outline(path).symmetric_difference(shadow).area < 1e-3
    assert read_outline(path, "in").area == pytest.approx(shadow.area * 25.4**2)
    path.write_bytes(data[:-50])
    with pytest.raises(InputError, match="cut off"):
        read_outline(path)


def test_stl_of_two_bodies(tmp_path):
    def pair(apart):
        boxes = [trimesh.creation.box(bounds=np.array([[x, 0, 0], [x + 10, 10, 10]])) for x in (0, 10 + apart)]
        trimesh.util.concatenate(boxes).export(tmp_path / "pair.stl")
        return read_outline(tmp_path / "pair.stl")

    assert_shape(pair(1e-5), 200, (0, 0, 20, 10))
    with pytest.raises(InputError, match="2 separate outlines"):
        pair(1)


def test_step_gives_its_shadow_not_a_section(tmp_path):
    plate = cq.Workplane().box(60, 40, 5, centered=False).faces(">Z").workplane().center(20, 20).hole(10)
    piece = plate.union(cq.Workplane(origin=(60, 20, 4)).circle(20).extrude(10))
    piece.val().exportStep(str(tmp_path / "piece.stp"))
    assert_shape(read_outline(tmp_path / "piece.stp"))


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.dxf", b"", "empty"),
        ("a.dxf", b"hello", "not a DXF file"),
        ("a.dxf", b"AC1032\0\0", "DWG"),
        ("a.dxf", b"0\nSECTION\n2\nENTITIES\n0\nLINE\n", "cut off"),
        ("a.dxf", b"0\nSECTION\n2\nENTITIES\n0\nLINE\n10\n1,5\n20\n0\n0\nENDSEC\n0\nEOF\n", "not a sound DXF"),
        ("a.stl", b"hello", "not an STL"),
        ("a.stl", b"solid a\nendsolid a\n", "no triangles"),
        ("a.stl", b"solid\nfacet\nvertex 0 0 0\nendfacet\nendsolid", "damaged"),
        ("a.stl", b"solid\nfacet\nvertex 0 0 0\nvertex 20 0 0\nvertex 20 0 1\nendfacet\nendsolid", "no area"),
        ("a.py", b"print()", "ends in .dxf"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_outline(tmp_path / name)
