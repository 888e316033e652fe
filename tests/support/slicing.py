"""What admesh, PrusaSlicer, occt-draw and trimesh find in an export."""

import csv
import re
from collections import Counter
from itertools import chain, combinations
from xml.etree import ElementTree
from zipfile import ZipFile

import numpy as np
import pytest
import shapely
import trimesh

from support.programs import run_program

MESH_VOLUME = 0.006  # the exporter's own limit, and a reader's single precision
MESH_SIZE = 0.1  # mm
ADMESH_FAULTS = (
    "Total disconnected facets",
    "Degenerate facets",
    "Edges fixed",
    "Facets removed",
    "Facets added",
    "Facets reversed",
    "Backwards edges",
)
SLICER_FAULTS = (
    "open_edges",
    "degenerate_facets",
    "edges_fixed",
    "facets_removed",
    "facets_reversed",
    "backwards_edges",
)
COARSE = ("--nozzle-diameter", 0.8, "--layer-height", 0.5, "--first-layer-height", 0.5, "--perimeters", 1)
HOLLOW = ("--fill-density", "0%", "--solid-layers", 1, "--perimeter-generator", "classic", "--skirts", 0)


def extremes(export):
    """The smallest and the largest made part."""
    made = sorted((part for part in export.report.parts if not part.bought), key=lambda part: part.volume_mm3)
    return made[0], made[-1]


def lying_size(export, part):
    record = export.report.printing.get(part.name)
    return pytest.approx(record.size_mm, abs=MESH_SIZE, rel=0.003) if record else pytest.approx(part.size_mm, rel=0.01)


def assert_admesh_agrees(export, part):
    text = run_program("admesh", "-e", "-d", "-v", export.folder / part.files["stl"])
    for fault in ADMESH_FAULTS:
        assert set(re.search(rf"{fault}\s*:([ \d]+)", text)[1].split()) == {"0"}, f"{part.name}: {fault}"
    assert re.search(r"Number of parts\s*:\s*(\d+)", text)[1] == "1"
    assert float(re.search(r"Volume\s*:\s*(\S+)", text)[1]) == pytest.approx(part.volume_mm3, rel=MESH_VOLUME)
    ends = re.findall(r"Min . =\s*(\S+), Max . =\s*(\S+)", text)
    assert [float(high) - float(low) for low, high in ends] == lying_size(export, part)


def occt_draw(path):
    """The volume and size of a STEP file's shape, which must be valid."""
    script = (
        f"pload MODELING XDE OCAF; ReadStep D {{{path}}}; XGetOneShape s D; "
        'puts [checkshape s]; puts [vprops s 1e-6 -full]; puts "Box: [bounding s -optimal -noTriangulation]"'
    )
    text = run_program("occt-draw", "-b", "-c", script)
    assert "This shape seems to be valid" in text, text
    box = np.array(re.search(r"Box: (.*)", text)[1].split(), dtype=float)
    return float(re.search(r"Mass\s*:\s*(\S+)", text)[1]), tuple(box[3:] - box[:3])


def assert_occt_agrees(export, part):
    volume, size = occt_draw(export.folder / part.files["step"])
    assert volume == pytest.approx(part.volume_mm3, rel=1e-3)
    assert size == pytest.approx(part.size_mm, rel=1e-3)


def plate_files(export):
    return sorted((export.folder / "plates").glob("*.3mf"))


def plate_model(path):
    with ZipFile(path) as package:
        return ElementTree.fromstring(package.read("3D/3dmodel.model"))


def piece_names(path):
    model = plate_model(path)
    names = {each.get("id"): each.get("name") for each in model.findall(".//{*}object")}
    return [names[item.get("objectid")] for item in model.findall(".//{*}item")]


def plate_pieces(path):
    """Each piece's name, and its mesh where it lies."""
    scene = trimesh.load_scene(path, process=False)
    placed = (scene.graph[node] for node in scene.graph.nodes_geometry)
    return [(name, scene.geometry[name].copy().apply_transform(matrix)) for matrix, name in placed]


def assert_arranged(export, bed):
    """Every made piece lies once on some plate: closed, on the bed, and clear of the others."""
    parts, counted = {part.name: part for part in export.report.parts}, Counter()
    for path in plate_files(export):
        pieces = plate_pieces(path)
        counted.update(name for name, _ in pieces)
        for name, mesh in pieces:
            assert mesh.is_watertight, name
            assert mesh.volume == pytest.approx(parts[name].volume_mm3, rel=MESH_VOLUME), name
            assert mesh.bounds[0, 2] == 0 and (mesh.bounds[0] >= 0).all() and (mesh.bounds[1] <= bed).all(), name
        for a, b in combinations([shapely.box(*mesh.bounds[:, :2].ravel()) for _, mesh in pieces], 2):
            assert a.distance(b) > 4.99
    assert counted == {part.name: part.quantity for part in parts.values() if not part.bought}


def slicer_objects(paths, scratch):
    """What PrusaSlicer says of each piece in these files."""
    text = run_program("prusa-slicer", "--datadir", scratch / "slicer", "--dont-arrange", "--info", *paths)
    return [dict(re.findall(r"^(\w+) = +(.*)$", block, re.M)) for block in re.split(r"^\[.*\]$", text, flags=re.M)[1:]]


def assert_sound(facts):
    assert facts["manifold"] == "yes" and facts["number_of_parts"] == "1", facts
    assert not any(int(facts.get(fault, 0)) for fault in SLICER_FAULTS), facts


def assert_slices(export, scratch, *, every_plate=False, bed=(220, 220, 250)):
    """PrusaSlicer finds every plate sound, and slices the lightest, or all. The other readers agree too."""
    parts, plates = {part.name: part for part in export.report.parts}, plate_files(export)
    names = {plate: piece_names(plate) for plate in plates}
    with (export.folder / "plates/plates.csv").open(encoding="utf-8") as file:
        listed = {(row["file"], row["name"]): int(row["quantity"]) for row in csv.DictReader(file)}
    assert listed == Counter((plate.name, name) for plate in plates for name in names[plate])
    # The slicer gives no names, so each piece is known by its volume and its height.
    found = slicer_objects(plates, scratch)
    for facts in found:
        assert_sound(facts)
    for name in chain(*names.values()):
        volume, record = parts[name].volume_mm3, export.report.printing[name]
        alike = [
            facts
            for facts in found
            if float(facts["volume"]) == pytest.approx(volume, rel=MESH_VOLUME)
            and float(facts["size_z"]) == pytest.approx(record.size_mm[2], abs=MESH_SIZE, rel=0.003)
        ]
        assert alike, f"the slicer finds no {name}"
        found.remove(min(alike, key=lambda facts: abs(float(facts["volume"]) - volume)))
    assert not found
    assert_arranged(export, bed)
    lightest = min(plates, key=lambda plate: sum(parts[name].volume_mm3 for name in names[plate]))
    for plate in plates if every_plate else [lightest]:
        _assert_gcode(plate, len(names[plate]), scratch, bed)
    for part in [part for part in parts.values() if not part.bought] if every_plate else extremes(export):
        assert_admesh_agrees(export, part)
        assert_occt_agrees(export, part)


def _assert_gcode(plate, pieces, scratch, bed):
    width, depth, height = bed
    gcode = scratch / f"{plate.stem}.gcode"
    printer = ("--bed-shape", f"0x0,{width}x0,{width}x{depth},0x{depth}", "--max-print-height", height)
    job = ("--export-gcode", "--dont-arrange", "--gcode-label-objects", "--output", gcode, plate)
    said = run_program("prusa-slicer", "--datadir", scratch / "slicer", *printer, *COARSE, *HOLLOW, *job)
    assert gcode.exists() and not re.search("repair|empty layer|error", said.replace(str(scratch), ""), re.I), said
    text = gcode.read_text(errors="replace")
    assert len(set(re.findall(r"^; printing object (.*)$", text, re.M))) == pieces
    assert float(re.search(r"filament used \[mm\] = (\S+)", text)[1]) > 0
