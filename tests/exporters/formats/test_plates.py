import csv
import random
from dataclasses import replace
from itertools import combinations

import pytest
import shapely
import trimesh
from support import slicing
from support.programs import find_program

import mechwright as mw
from mechwright.elements.shapes import block, joined, rod
from mechwright.exporters.formats.plates import SPACING, arrange
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.part import Part, Process
from mechwright.model.placement import at
from mechwright.model.profile import CNC, read_profile
from mechwright.model.tree import Group
from mechwright.standards.materials import material

BED = (70, 60, 50)
KNOB = 'Knöpfchen <"&">'
STEEL = material("S235")


def kit():
    """A slab drawn on edge, five knobs drawn cap up, a grain, and three bought pins under two names."""
    root = Group("kit")
    root.add(Part("slab", block((0, 50), (0, 3), (-40, 0)), STEEL, Process.MILLED, "#2266aa"))
    knob = Part(KNOB, joined(rod(2, 4), rod(8, 2, (0, 0, 4))), STEEL, Process.TURNED, "#cc3311")
    for index in range(5):
        root.add(knob, at(2 + 9 * index, 1.5), name=f"knob-{index}")
    root.add(Part("grain", block((0, 1), (0, 1.5), (0, 2)), STEEL, Process.MILLED), at(48))
    dowel = Part("dowel", rod(2, 6), STEEL, Process.BOUGHT, designation="ISO 8734 2 × 6")
    for index, pin in enumerate((dowel, dowel, replace(dowel, name="stop"))):
        root.add(pin, at(5 + 5 * index, 1.5, -46), name=f"pin-{index}")
    return Design("kit", root, profile=read_profile({"for": "fdm", "profile.bed": BED}))


def alone(solid, process=Process.MILLED):
    root = Group("one")
    root.add(Part("part", solid, STEEL, process))
    return Design("one", root)


def table(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def export(tmp_path_factory):
    return mw.export(kit(), tmp_path_factory.mktemp("kit"), formats="step,stl,3mf", jobs=1)


def test_every_made_piece_lies_on_a_plate(export):
    assert len(slicing.plate_files(export)) == 2
    slicing.assert_arranged(export, BED)
    for part in export.report.parts:
        assert ("3mf" in part.files) != part.bought
        assert all((export.folder / file).exists() for file in part.files.values())


def test_objects_are_named_and_coloured_in_mm(export):
    colours = {}
    for model in map(slicing.plate_model, slicing.plate_files(export)):
        assert model.get("unit") == "millimeter"
        bases = model.findall(".//{*}base")
        for each in model.findall(".//{*}object"):
            colours[each.get("name")] = bases[int(each.get("pindex"))].get("displaycolor").lower()
    assert colours == {"slab": "#2266aa", KNOB: "#cc3311", "grain": STEEL.colour.lower()}


def test_a_printed_stl_lies_in_its_printing_position(export):
    meshes = {part.name: trimesh.load_mesh(export.folder / part.files["stl"]) for part in export.report.parts}
    assert meshes["slab"].bounds.tolist() == [[-25, -20, 0], [25, 20, 3]]
    assert meshes[KNOB].center_mass[2] < 2


def test_bought_parts_go_on_the_shopping_list(export):
    (row,) = table(export.folder / "shopping.csv")
    assert row == {"quantity": "3", "designation": "ISO 8734 2 × 6", "material": STEEL.name, "used_as": "dowel; stop"}


def test_plates_are_the_same_from_run_to_run(export, tmp_path, snapshot):
    again = mw.export(kit(), tmp_path, formats="3mf", jobs=1)
    assert snapshot(again.folder / "plates") == snapshot(export.folder / "plates")


def test_a_machined_design_keeps_its_stl_and_still_gets_plates(tmp_path):
    export = mw.export(alone(block((0, 3), (0, 40), (10, 70))), tmp_path, formats="stl,3mf")
    assert trimesh.load_mesh(export.folder / "parts/part.stl").bounds.tolist() == [[0, 0, 10], [3, 40, 70]]
    slicing.assert_arranged(export, CNC.bed)
    assert slicing.plate_pieces(*slicing.plate_files(export))[0][1].extents[2] == 3
    assert not (export.folder / "shopping.csv").exists()


def test_a_part_too_large_is_written_with_a_note(tmp_path):
    export = mw.export(alone(block(centred(300), centred(300), (0, 5))), tmp_path, formats="3mf")
    assert "part is larger than the bed; it lies alone in plates/one-1.3mf" in export.notes


def test_a_bought_part_alone_gives_only_the_list(tmp_path):
    export = mw.export(alone(rod(2, 6), Process.BOUGHT), tmp_path, formats="3mf")
    assert "no 3MF is written: there is no part to print" in export.notes
    assert [row["designation"] for row in table(export.folder / "shopping.csv")] == ["part"]


@pytest.mark.parametrize("seed", range(5))
def test_footprints_keep_their_spacing_and_fill_the_plates(seed):
    chance = random.Random(seed)
    sizes = [(chance.uniform(2, 90), chance.uniform(2, 90)) for _ in range(80)]
    plates = arrange(sizes, 220, 150)
    assert sorted(spot.index for plate in plates for spot in plate) == list(range(80))
    usable = shapely.box(0, 0, 220, 150).buffer(0.01 - SPACING)
    for plate in plates:
        boxes = []
        for spot in plate:
            x, y = sizes[spot.index][:: -1 if spot.turned else 1]
            boxes.append(shapely.box(spot.x - x / 2, spot.y - y / 2, spot.x + x / 2, spot.y + y / 2))
        assert all(map(usable.contains, boxes))
        assert all(a.distance(b) > SPACING - 0.01 for a, b in combinations(boxes, 2))
    assert len(plates) <= sum((x + SPACING) * (y + SPACING) for x, y in sizes) / (215 * 145) / 0.8 + 1


def test_a_footprint_that_fills_the_bed_lies_alone():
    assert [[spot.index for spot in plate] for plate in arrange([(218, 20), (10, 10)], 220, 220)] == [[1], [0]]


def test_other_programs_read_and_slice_the_export(export, tmp_path):
    slicing.assert_slices(export, tmp_path, bed=BED)


def test_occt_draw_reads_the_assembly(export):
    volume, size = slicing.occt_draw(export.folder / "kit.step")
    assert volume == pytest.approx(sum(part.volume_mm3 * part.quantity for part in export.report.parts), rel=1e-4)
    assert size == pytest.approx(export.report.size_mm, abs=0.05)


@pytest.mark.parametrize("diameter, length", [(0.3, 1), (3300, 100)])
def test_other_programs_read_a_pivot_and_a_turntable(diameter, length, tmp_path):
    export = mw.export(alone(rod(diameter, length)), tmp_path)
    slicing.assert_admesh_agrees(export, *export.report.parts)
    slicing.assert_occt_agrees(export, *export.report.parts)


def test_the_other_programs_see_a_planted_hole(export, tmp_path):
    slab = export.report.parts[0]
    mesh = trimesh.load_mesh(export.folder / slab.files["stl"])
    trimesh.Trimesh(mesh.vertices, mesh.faces[1:]).export(tmp_path / "open.stl")
    with pytest.raises(AssertionError, match="disconnected"):
        slicing.assert_admesh_agrees(replace(export, folder=tmp_path), replace(slab, files={"stl": "open.stl"}))
    (tmp_path / "open.3mf").write_bytes(trimesh.Trimesh(mesh.vertices, mesh.faces[1:]).export(file_type="3mf"))
    (facts,) = slicing.slicer_objects([tmp_path / "open.3mf"], tmp_path)
    with pytest.raises(AssertionError, match="open_edges"):
        slicing.assert_sound(facts)


@pytest.mark.parametrize("ci, outcome", [("", pytest.skip.Exception), ("true", pytest.fail.Exception)])
def test_a_missing_program_skips_except_in_ci(ci, outcome, monkeypatch, tmp_path):
    monkeypatch.setenv("CI", ci)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(outcome, match="admesh"):
        find_program("admesh")
