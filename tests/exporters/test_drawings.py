"""Drawings, read back by poppler."""

import csv
import html
import itertools
import re
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from PIL import Image
from scipy.ndimage import find_objects, label
from support.programs import run_program

import mechwright as mw
from mechwright.checker.inventory import part_record
from mechwright.elements.fasteners import cap_screw, hex_nut
from mechwright.elements.shapes import block, cut, joined, rod
from mechwright.exporters.batch import Batch
from mechwright.exporters.drawings.frame import BORDER, FIELD, standard_scale
from mechwright.exporters.drawings.lines import Projection, wireframe
from mechwright.exporters.drawings.views import STANDING
from mechwright.exporters.drawings.write import write
from mechwright.model.design import Design
from mechwright.model.part import Fit, Part, Process
from mechwright.model.placement import at
from mechwright.model.tree import Group
from mechwright.standards.materials import material

POINT = 25.4 / 72


def made(name, solid, **more):
    return Part(name, solid, material("C45"), Process.MILLED, **more)


def design_of(*placed):
    root = Group("rig")
    for part, location in placed:
        root.add(part, location)
    return Design("rig", root)


def drawn(design, folder, passed=True):
    """The drawings without the checker."""
    records = [part_record(part, design.quantities[part.name]) for part in design.parts.values()]
    write(Batch(design, SimpleNamespace(passed=passed, parts=records), folder, lambda *_: None))
    return folder


def text_of(path):
    return re.sub(r" +", " ", run_program("pdftotext", "-layout", path, "-"))


def words_of(path):
    """For each page, its words with their boxes in mm from the top left."""
    word = re.compile(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>')
    pages = run_program("pdftotext", "-bbox", path, "-").split("<page ")[1:]
    return [[(html.unescape(w[4]), POINT * np.array(w[:4], float)) for w in word.findall(page)] for page in pages]


def assert_legible(path):
    for page in words_of(path):
        boxes = np.array([box for _, box in page])
        assert (boxes[:, :2] > BORDER[:2]).all() and (boxes[:, 2:] < BORDER[2:]).all(), path
        shared = (boxes[:, None, :2] < boxes[:, 2:] - 0.01) & (boxes[:, None, 2:] > boxes[:, :2] + 0.01)
        assert [(page[a][0], page[b][0]) for a, b in np.argwhere(np.triu(shared.all(axis=2), 1))] == [], path


def balloons(path):
    pages = [page for page in words_of(path) if "Bill" not in dict(page)]
    return [int(word) for page in pages for word, box in page if box[2] < FIELD.right and word.isdigit()]


@pytest.fixture(scope="module")
def rig():
    """Of two equal holes a screw sits in one. The core is buried in the plate."""
    holes = [rod(6.8, 15, (x, 10, 5)) for x in (15, 40)]
    plate = cut(block((0, 90), (0, 50), (0, 20)), *holes, rod(12, 20, (70, 25, 0)), block((20, 30), (30, 40), (5, 15)))
    shaft = joined(rod(12, 30), rod(18, 4, (0, 0, 30)), rod(12, 10, (0, 0, 34)), rod(5, 12, (0, 0, 44)))
    return design_of(
        (made("plate", plate, fits=(Fit("bore", 12, "H7"),)), at()),
        (cap_screw("M8", 12), at(15, 10, 20)),
        (made("shaft", shaft, fits=(Fit("journal", 12, "g6", z=10), Fit("seat", 12, "k6"))), at(70, 25, -10)),
        (hex_nut("M6"), at(70, 25, 36)),
        (made("core", block((20, 30), (30, 40), (5, 15))), at()),
    )


@pytest.fixture(scope="module")
def export(rig, tmp_path_factory):
    return mw.export(rig, tmp_path_factory.mktemp("out"), formats="pdf", force=True, jobs=1)


def test_only_made_parts_are_drawn(export):
    assert {path.stem for path in export.folder.rglob("*.pdf")} == {"rig", "plate", "shaft", "core"}
    assert [part.name for part in export.report.parts if "pdf" in part.files] == ["plate", "shaft", "core"]


def test_a_hole_is_tapped_only_where_a_screw_sits(export):
    text = text_of(export.folder / "parts/plate.pdf")
    assert "M8, 15 deep (drill 6.8) 15 10 20 to 5" in text
    assert "Ø6.8, 15 deep 40 10 20 to 5" in text
    assert "Ø12 H7 THRU 70 25 0 to 20" in text


def test_a_shank_is_threaded_where_it_carries_a_nut(export):
    assert "M6, 12 long" in text_of(export.folder / "parts/shaft.pdf")


def test_each_fit_is_on_its_own_feature_with_its_limits(export):
    text = text_of(export.folder / "parts/shaft.pdf")
    assert "Ø12 g6 outside 0 0 0 to 30" in text and "Ø12 k6 outside 0 0 34 to 44" in text
    assert "journal 12 g6 11.983 11.994" in text and "seat 12 k6 12.001 12.012" in text


def test_fits_that_cannot_be_told_apart_are_not_guessed(rig, tmp_path):
    shaft = replace(rig.part("shaft"), fits=(Fit("journal", 12, "g6"), Fit("seat", 12, "k6")))
    assert "2× Ø12 g6 or k6" in text_of(drawn(design_of((shaft, at())), tmp_path) / "rig.pdf")


def test_the_title_block_gives_material_and_mass(export):
    assert re.search(r"C45 milled 7\.8\d g", text_of(export.folder / "parts/core.pdf"))


def test_every_item_of_the_bill_has_one_balloon_even_if_buried(export):
    with (export.folder / "bom.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert sorted(balloons(export.folder / "rig.pdf")) == [int(row["position"]) for row in rows]
    text = text_of(export.folder / "rig.pdf")
    assert all(f"{row['position']} {row['name']} {row['quantity']} " in text for row in rows)


def test_no_text_overlaps(export):
    for path in export.folder.rglob("*.pdf"):
        assert_legible(path)


def test_a_crowded_part_lists_every_hole_and_no_text_overlaps(tmp_path):
    places = list(itertools.product(range(4, 36, 4), range(4, 32, 4)))
    sieve = cut(block((0, 200), (0, 32), (0, 3)), *(rod(2 + x / 100, 3, (x, y, 0)) for x, y in places))
    path = drawn(design_of((made("решето-" + "x" * 70, sieve), at())), tmp_path) / "rig.pdf"
    assert_legible(path)
    text = text_of(path)
    assert "решето" in text and "2 of 2" in text
    assert all(f"Ø{2 + x / 100:g} THRU {x} {y} 0 to 3" in text for x, y in places)


@pytest.mark.parametrize("size", [(0.62, 0.34, 0.125), (2950.5, 1200, 410)])
def test_sizes_read_back_as_figures_and_off_the_paper(size, tmp_path):
    path = drawn(design_of((made("bar", block(*((0, length) for length in size))), at())), tmp_path) / "rig.pdf"
    words = [word for word, _ in words_of(path)[0]]
    assert all(f"{length:g}" in words for length in size)
    paper, real = map(float, next(word for word in words if re.fullmatch(r"\d+:\d+", word)).split(":"))

    run_program("pdftoppm", "-r", 127, "-gray", "-singlefile", path, tmp_path / "page")
    ink = np.array(Image.open(tmp_path / "page.pgm"))[5 * 12 : 5 * 285, 5 * 22 : 5 * 288] < 128
    outlines = np.array(enclosed(ink))
    for face in itertools.combinations(np.array(size) * paper / real, 2):
        assert np.abs(np.sort(outlines) - sorted(face)).max(axis=1).min() < 0.7


def enclosed(ink):
    """The width and height in mm of each white area, at five pixels to the mm."""
    return [((x.stop - x.start) / 5, (y.stop - y.start) / 5) for y, x in find_objects(label(~ink)[0])]


def test_a_long_shaft_has_its_ends_enlarged(tmp_path):
    shaft = made("shaft", joined(rod(20, 1900), rod(12, 30, (0, 0, 1900))))
    path = drawn(design_of((shaft, at())), tmp_path) / "rig.pdf"
    assert all(words in text_of(path) for words in ("1:10", "Left end, 1:1", "Right end, 1:1"))
    assert_legible(path)


def test_a_slot_is_given_by_its_two_ends(tmp_path):
    slot = joined(rod(6, 3, (10, 10, 5)), rod(6, 3, (30, 10, 5)), block((10, 30), (7, 13), (5, 8)))
    bar = made("bar", cut(block((0, 45), (0, 20), (0, 8)), slot))
    text = text_of(drawn(design_of((bar, at())), tmp_path) / "rig.pdf")
    assert "R3 half round 10 10 5 to 8" in text and "R3 half round 30 10 5 to 8" in text


def test_a_blind_hole_is_hidden_and_the_outline_is_not():
    solid = cut(block((0, 40), (0, 20), (0, 30)), rod(10, 12, (20, 10, 18)))
    view = Projection([(wireframe(solid), np.column_stack([STANDING, np.zeros(3)]))])
    visible, hidden = (np.concatenate(lines) for lines in view.lines(freeform_hidden=True))
    assert {tuple(point) for point in visible.round(1)} == {(0, 0), (40, 0), (40, 30), (0, 30)}
    inside = hidden[(hidden[:, 0] > 1) & (hidden[:, 0] < 39)]
    assert np.allclose([inside.min(axis=0), inside.max(axis=0)], [(15, 18), (25, 30)], atol=0.1)


@pytest.mark.parametrize(("greatest", "scale"), [(1, 1), (4.9, 2), (0.19, 0.1), (0.05, 0.05), (73, 50)])
def test_scales_are_those_of_iso_5455(greatest, scale):
    assert standard_scale(greatest) == pytest.approx(scale)


@pytest.mark.parametrize(
    ("name", "settings", "rows"),
    [
        ("cycloidal-gear", {"teeth": 30, "module": 0.5}, ["Teeth 30", "Pitch diameter 15"]),
        ("lead-screw", {"thread": "Tr20x4", "length": 24}, ["Pitch diameter 18", "20, 15.5", "A: Tr20x4"]),
        ("sprocket", {"teeth": 13}, ["Teeth 13", "Roller diameter"]),
        ("hairspring", {"turns": 5}, ["Turns 5", "Strip thickness"]),
    ],
)
def test_data_tables(name, settings, rows, tmp_path):
    path = drawn(mw.build(name, **settings), tmp_path) / f"{name}.pdf"
    assert [row for row in rows if row not in text_of(path)] == []
    assert_legible(path)


def test_the_bytes_repeat_and_a_failed_design_says_so(rig, tmp_path):
    core = design_of((rig.part("core"), at()))
    first = (drawn(core, tmp_path) / "rig.pdf").read_bytes()
    assert "FAILED" not in text_of(tmp_path / "rig.pdf")
    assert (drawn(core, tmp_path) / "rig.pdf").read_bytes() == first
    assert "FAILED ITS CHECKS" in text_of(drawn(core, tmp_path, passed=False) / "rig.pdf")


@pytest.mark.ranges
@pytest.mark.parametrize("name", ["vise", "watch", "chair", "wrapper"])
def test_every_drawing_of_a_machine(name, tmp_path):
    design = mw.build(name)
    drawn(design, tmp_path)
    assert_legible(tmp_path / f"{name}.pdf")
    assert sorted(balloons(tmp_path / f"{name}.pdf")) == list(range(1, len(design.parts) + 1))
    for part in (part for part in design.parts.values() if not part.bought):
        path = tmp_path / f"parts/{part.name}.pdf"
        assert_legible(path)
        words = [word.lstrip("Ø") for word, _ in words_of(path)[0]]
        figures = np.array([float(word) for word in words if re.fullmatch(r"\d+(\.\d+)?", word)])
        assert all(np.abs(figures - size).min() < 0.0051 for size in part_record(part, 1).size_mm), part.name
        assert not re.search(r"Ø[\d.]+ \w+ or ", text_of(path)), part.name
