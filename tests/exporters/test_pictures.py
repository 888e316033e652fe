import json
import struct
from dataclasses import replace
from io import BytesIO

import numpy as np
import pytest
import trimesh
from PIL import Image
from support.tiny_designs import PegboardParameters, build_pegboard

import mechwright
from mechwright.elements.shapes import block, cut, rod
from mechwright.exporters.pictures import gallery
from mechwright.exporters.pictures.explode import explode_offsets
from mechwright.exporters.pictures.figures import Figure, Studio, skin_of
from mechwright.exporters.pictures.gallery import illustrate
from mechwright.exporters.pictures.glb import glb
from mechwright.exporters.pictures.render import Camera, Canvas
from mechwright.measure.mesh import Mesh, mesh_solid
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, at, turned
from mechwright.model.tree import Group
from mechwright.standards.materials import material


@pytest.fixture(scope="module")
def board():
    design = build_pegboard(PegboardParameters())
    report = mechwright.check(design)
    return design, report, illustrate(design, report)


def pixels(picture):
    return np.asarray(Image.open(BytesIO(picture.png))).astype(int)


def share(image, channel):
    """Of the pixels, those in which this channel stands well above both the others."""
    return (image[..., channel] - np.delete(image, channel, axis=-1).max(axis=-1) > 40).mean()


def steel(name, solid, colour=""):
    return Part(name, solid, material("S235"), Process.MILLED, colour)


def from_above(design, size=200):
    figures = Studio(design).figures()
    camera = Camera.framing([figure.points for figure in figures], (0, 0, 1), (size, size), (0, 1, 0))
    return np.asarray(Canvas(camera).draw(figures).image()).astype(int), camera


def test_parts_show_in_their_colours_inside_a_white_margin(board):
    art = board[2]
    assert [picture.kind for picture in art.pictures] == ["assembled", "exploded"]
    assert not art.notes
    for picture in art.pictures:
        image = pixels(picture)
        assert image.shape == (picture.height, picture.width, 3)
        assert share(image, 0) > 0.02 and share(image, 2) > 0.05
        assert (image[[0, -1]] == 255).all() and (image[:, [0, -1]] == 255).all()


def test_a_disc_is_round_to_scale_and_has_a_soft_dark_outline():
    root = Group("disc")
    root.add(steel("disc", rod(30, 2), "#808080"))
    image, camera = from_above(Design("disc", root))
    grey = image[..., 0]
    radius = np.hypot(*(np.indices(grey.shape) - 99.5)) - 15 * camera.scale
    assert (grey[radius > 1.5] == 255).all()
    assert np.ptp(grey[radius < -2]) <= 1
    assert grey[abs(radius) < 1].min() < grey[100, 100] - 40
    assert ((grey > grey[100, 100] + 10) & (grey < 245)).sum() > 100


@pytest.mark.parametrize(("height", "seen"), [(5, True), (-5, False)])
def test_the_nearer_part_hides_the_further_and_nothing_is_mirrored(height, seen):
    root = Group("pair")
    root.add(steel("plate", block(centred(40), centred(40), (0, 1)), "#0000ff"))
    root.add(steel("mark", rod(10, 1), "#ff0000"), at(10, 10, height))
    image, _ = from_above(Design("pair", root))
    assert (share(image[:100, 100:], 0) > 0.1) == seen
    assert share(image[100:], 0) == share(image[:, :100], 0) == 0


def test_an_unchanged_design_gives_the_same_bytes(board):
    twin = build_pegboard(PegboardParameters())
    assert illustrate(twin, mechwright.check(twin)) == board[2]


def test_a_checked_design_is_not_meshed_again(board, monkeypatch):
    monkeypatch.delattr("mechwright.measure.mesh._meshed")
    assert illustrate(*board[:2]) == board[2]


def test_a_clash_is_red_with_its_overlap_in_the_middle(board):
    design = board[0].with_offset("pegs/left", at(1))
    clash = next(p for p in illustrate(design, mechwright.check(design)).pictures if p.kind == "clash")
    image = pixels(clash)
    assert clash.check == "interference" and "pegs/left" in clash.caption
    assert share(image, 0) > 0.1 and share(image, 2) == 0
    yellow = np.argwhere((image[..., 1] - image[..., 2] > 90) & (image[..., 0] > 120))
    middle = (yellow.min(axis=0) + yellow.max(axis=0)) / 2
    assert middle / image.shape[:2] == pytest.approx((0.5, 0.5), abs=0.1)
    assert np.ptp(yellow[:, 0]) > clash.height / 5


def test_a_picture_that_fails_becomes_a_note(board, monkeypatch):
    monkeypatch.setattr(gallery, "explode_offsets", lambda design: 1 / 0)
    art = illustrate(*board[:2])
    assert [picture.kind for picture in art.pictures] == ["assembled"] and art.glb
    assert art.notes == ("the exploded picture is left out: ZeroDivisionError: division by zero",)


def test_a_part_that_cannot_be_meshed_is_left_out_with_a_note(board):
    design = board[0].with_solid("peg", rod(6, 20).Edges()[0])
    art = illustrate(design, board[1])
    assert any(note.startswith("peg is left out of the pictures") for note in art.notes)
    assert share(pixels(art.pictures[0]), 0) == 0 < share(pixels(art.pictures[0]), 2)


def test_glb_is_in_metres_with_y_up_named_coloured_and_instanced(board):
    data = illustrate(board[0].posed(lift=4), board[1]).glb
    scene = trimesh.load_scene(BytesIO(data), file_type="glb")
    assert scene.bounds == pytest.approx(np.array([(-0.02, 0, -0.01), (0.02, 0.024, 0.01)]), abs=1e-6)
    assert scene.graph["pegs/right"][0][:3, 3] == pytest.approx((0.01, 0.004, 0))
    tree = json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])
    nodes = {node["name"]: node for node in tree["nodes"]}
    assert set(nodes) == {"pegboard", "plate", "pegs", "pegs/left", "pegs/right"}
    assert [mesh["name"] for mesh in tree["meshes"]] == ["plate", "peg"]
    assert nodes["pegs/left"]["mesh"] == nodes["pegs/right"]["mesh"] == 1
    peg = tree["meshes"][1]["primitives"][0]
    assert "NORMAL" in peg["attributes"]
    colour = tree["materials"][peg["material"]]["pbrMetallicRoughness"]["baseColorFactor"]
    assert colour == pytest.approx((0.604, 0.033, 0.006, 1), abs=0.003)  # #cc3311 in linear light


def test_glb_keeps_a_part_that_has_the_name_of_its_design(board):
    data = illustrate(replace(board[0], name="plate"), board[1]).glb
    assert len(trimesh.load_scene(BytesIO(data), file_type="glb").graph.nodes_geometry) == 3


def test_a_skin_is_smooth_over_a_face_and_breaks_at_its_edges():
    skin = skin_of(mesh_solid(rod(10, 4), 0.01))
    assert np.array_equal(skin.points[skin.triangles], skin.mesh.vertices[skin.mesh.triangles])
    wall = np.abs(skin.normals[:, 2]) < 0.5
    assert wall.sum() == (~wall).sum() == len(skin.mesh.vertices)
    assert skin.normals[wall] == pytest.approx(skin.points[wall] * (0.2, 0.2, 0), abs=1e-9)
    assert skin.normals[~wall] == pytest.approx((skin.points[~wall] - 2) * (0, 0, 0.5), abs=1e-9)


@pytest.mark.parametrize("count", [21_845, 21_846])  # triangles: 65,535 points are the most that short indices hold
def test_glb_holds_every_triangle_of_a_large_mesh(board, count):
    points = np.random.default_rng(0).random((3 * count, 3))
    skin = skin_of(Mesh(points, np.arange(3 * count).reshape(-1, 3), np.zeros(count, int), 0.0))
    data = glb(board[0], [Figure("plate", skin, np.eye(4), "#808080")])
    assert data[16:20] == b"JSON" and b"BIN\0" in data and len(data) % 4 == 0
    (back,) = trimesh.load_scene(BytesIO(data), file_type="glb", process=False).geometry.values()
    assert np.allclose(back.triangles.reshape(-1, 3), points / 1000, atol=1e-9)


@pytest.mark.parametrize("way", [1, -1])
def test_a_screw_leaves_head_first_along_its_axis(way):
    root = Group("bolted", turned(X, 90 * way))
    root.add(steel("block", cut(block(centred(200), centred(200), (-200, 0)), rod(6, 12, (30, 0, -12)))))
    root.add(steel("screw", rod(6, 12, (0, 0, -12)).fuse(rod(10, 5)).clean()), at(30))
    offsets = explode_offsets(Design("bolted", root))
    x, y, z = np.subtract(offsets["screw"], offsets["block"])
    assert (x, z) == pytest.approx((0, 0), abs=1e-9)
    assert -way * y > 12


def test_a_flat_machine_parts_in_layers_that_keep_their_order():
    root = Group("stack")
    for name, diameter, height in (("cover", 30, 2), ("plate", 40, 0), ("dial", 36, -1), ("wheel", 10, 1)):
        root.add(steel(name, rod(diameter, 1)), at(z=height))
    offsets = explode_offsets(Design("stack", root))
    assert all(offset[:2] == (0, 0) for offset in offsets.values())
    assert offsets["dial"][2] < offsets["plate"][2] == 0 < offsets["wheel"][2] < offsets["cover"][2]
