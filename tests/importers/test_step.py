"""What other CAD systems write is read as they meant it."""

import math

import cadquery as cq
import numpy as np
import pytest
from OCP.XCAFDoc import XCAFDoc_ShapeTool
from support.step_files import StepText, by_kernel, row_of_cubes

import mechwright as mw
from mechwright.exporters.formats.step import write_assembly
from mechwright.importers.step import read_solids
from mechwright.measure.mass import mass_of, volume
from mechwright.recipe import read_recipe

MIRROR_IN_X = ((-1, 0, 0), (0, 1, 0), (0, 0, 1))
UNTURNED = ((1, 0, 0), (0, 1, 0), (0, 0, 1))


@pytest.fixture
def file(tmp_path):
    return tmp_path / "thing.step"


def extents(solids):
    """The low and the high corner of each."""
    boxes = [solid.BoundingBox() for solid in solids]
    return [tuple(round(each, 4) for each in (b.xmin, b.ymin, b.zmin, b.xmax, b.ymax, b.zmax)) for b in boxes]


def placed(design):
    return extents(design.placed(instance) for instance in design.instances)


@pytest.mark.parametrize(
    ("schema", "unit", "protocol", "unit_name"),
    [("AP203", "INCH", "AP203", "inch"), ("AP214IS", "M", "AP214", "metre"), ("AP242DIS", "MM", "AP242", "millimetre")],
)
def test_a_single_nameless_part_in_each_protocol(file, schema, unit, protocol, unit_name):
    design = mw.build(by_kernel(file, cq.Solid.makeCylinder(5, 20), schema=schema, unit=unit))
    assert design.quantities == {"thing": 1}
    assert volume(design.part("thing").solid) == pytest.approx(math.pi * 25 * 20)
    assert (design.source.protocol, design.source.units) == (protocol, (unit_name,))


def test_each_part_and_each_placement_has_its_own_unit(file):
    text = StepText()
    top, inner = text.product("top", unit="cm"), text.product("inner", unit="FOOT")
    text.place(top, text.block("inch", (1, 1, 1), "INCH"), (1, 0, 0))
    text.place(top, inner, (0, 2, 0))
    text.place(inner, text.block("metre", (0.01, 0.02, 0.03), "m"), (1, 0, 0))
    expected = [(10, 0, 0, 35.4, 25.4, 25.4), (304.8, 20, 0, 314.8, 40, 30)]
    assert placed(mw.build(text.save(file))) == extents(read_solids(file)) == expected


def test_a_file_without_a_unit_is_read_in_mm_and_says_so(file):
    text = StepText()
    text.block("cube", unit=None)
    design = mw.build(text.save(file))
    assert placed(design) == [(0, 0, 0, 10, 10, 10)]
    assert "states no unit" in design.source.assumptions[1]


def test_nested_and_repeated_names(file):
    text = StepText()
    top, pair, nut = text.product("top"), text.product("pair"), text.block("nut M6/8")
    for x in (0, 10):
        text.place(pair, nut, (x, 0, 0), name="nut")
        text.place(top, pair, (0, x, 0))
    text.place(top, nut, (0, 0, 10))
    design = mw.build(text.save(file))
    assert design.quantities == {"nut M6/8": 5}
    paths = ["pair/nut", "pair/nut.2", "pair.2/nut", "pair.2/nut.2", "nut M6\N{DIVISION SLASH}8"]
    assert [instance.path for instance in design.instances] == paths
    assert placed(design)[3] == (10, 10, 0, 20, 20, 10)


def test_products_of_one_name_are_one_part_only_if_they_have_one_shape(file):
    text = StepText()
    top = text.product("top")
    for size in ((1, 2, 3), (3, 2, 1), (1, 2, 3)):
        text.place(top, text.block("pin", size))
    for size in ((1, 1, 1), (2, 2, 2)):
        text.place(top, text.block("", size))
    text.place(top, text.block(""), name="lid")
    design = mw.build(text.save(file))
    assert design.quantities == {"pin": 2, "pin (2)": 1, "part": 1, "part (2)": 1, "lid": 1}
    assert [box[3:] for box in placed(design)[:3]] == [(1, 2, 3), (3, 2, 1), (1, 2, 3)]


def test_a_component_without_a_placement_is_reported(file):
    text = StepText()
    top, cube = text.product("top"), text.block("cube")
    text.place(top, cube, (10, 0, 0))
    text.use(top, cube)
    design = mw.build(text.save(file))
    assert placed(design) == [(10, 0, 0, 20, 10, 10), (0, 0, 0, 10, 10, 10)]
    assert "no placement" in design.source.assumptions[1]


def test_a_placement_without_a_transformation_is_read_once(file):
    text = StepText()
    top, cube = text.product("top"), text.block("cube", low=(5, 0, 0))
    relation = text.add(f"SHAPE_REPRESENTATION_RELATIONSHIP('','',{cube[1]},{top[1]})")
    shape = text.add(f"PRODUCT_DEFINITION_SHAPE('','',{text.use(top, cube)})")
    text.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")
    design = mw.build(text.save(file))
    assert (design.quantities, placed(design)) == ({"cube": 1}, [(5, 0, 0, 15, 10, 10)])
    assert len(design.source.assumptions) == 1


@pytest.fixture(params=[True, False])
def auto_naming(request):
    """The kernel names what has no name, until CadQuery exports an assembly and turns that off for the process."""
    before = XCAFDoc_ShapeTool.AutoNaming_s()
    XCAFDoc_ShapeTool.SetAutoNaming_s(request.param)
    yield
    XCAFDoc_ShapeTool.SetAutoNaming_s(before)


def test_components_that_are_mapped_items_keep_their_names(file, auto_naming):
    text = StepText()
    top, pair, nut, bolt = text.product("top"), text.product("pair"), text.block("nut"), text.block("bolt")
    text.map(pair, nut, (0, 0, 0)), text.map(pair, bolt, (10, 0, 0))
    text.map(top, pair, (0, 0, 0)), text.map(top, pair, (0, 10, 0))
    design = mw.build(text.save(file))
    assert design.quantities == {"nut": 2, "bolt": 2}
    assert (design.instances[3].path, placed(design)[3]) == ("pair.2/bolt", (10, 10, 0, 20, 20, 10))


@pytest.mark.parametrize(("width", "line_end"), [(71, "\n"), (72, "\r\n"), (80, "\n"), (256, "\n")])
def test_lines_may_be_folded_anywhere(file, width, line_end):
    name = "a part whose name is longer than a line " * 3 + "end"
    flat = str(row_of_cubes(0, 12.5, names=[name, "b"])).replace("\n", "")
    file.write_bytes(line_end.join(flat[start : start + width] for start in range(0, len(flat), width)).encode())
    design = mw.build(file)
    assert (list(design.parts), placed(design)) == ([name, "b"], [(0, 0, 0, 10, 10, 10), (12.5, 0, 0, 22.5, 10, 10)])


def test_several_top_level_products(file):
    text = StepText()
    text.block("a"), text.block("b", low=(10, 0, 0))
    assert mw.build(text.save(file)).quantities == {"a": 1, "b": 1}


def test_mirrored_and_scaled_placements(file):
    text = StepText()
    top, side, block = text.product("top"), text.product("side"), text.block("arm", (1, 2, 3), low=(1, 1, 1))
    text.place(side, block, (10, 20, 30))
    text.place(top, side, name="right")
    text.place(top, side, (-100, 0, 0), name="left", axes=MIRROR_IN_X)
    text.place(top, block, (0, 0, 50), axes=UNTURNED, scale=2.0)
    text.place(top, block, (0, 0, 70), axes=((0, 1, 0), (-1, 0, 0), (0, 0, 1)))
    design = mw.build(text.save(file))
    expected = [(11, 21, 31, 12, 23, 34), (-112, 21, 31, -111, 23, 34), (2, 2, 52, 4, 6, 58), (-3, 1, 71, -1, 2, 74)]
    assert placed(design) == extents(read_solids(file)) == expected
    assert design.quantities == {"arm": 2, "arm (mirrored)": 1, "arm (× 2)": 1}
    assert design.instances[1].path == "left/arm"
    assert [volume(part.solid) for part in design.parts.values()] == pytest.approx([6, 6, 48])


def test_a_mirrored_placement_in_inches(file):
    text = StepText()
    text.place(text.product("top", unit="INCH"), text.block("arm", (1, 1, 1), "INCH"), (2, 0, 0), axes=MIRROR_IN_X)
    assert placed(mw.build(text.save(file))) == [(25.4, 0, 0, 50.8, 25.4, 25.4)]


def test_a_void_is_not_weighed(file):
    hollow = cq.Solid.makeBox(10, 10, 10).cut(cq.Solid.makeBox(4, 4, 4, (1, 1, 1)))
    assert "BREP_WITH_VOIDS" in by_kernel(file, hollow).read_text()
    report = mw.check(mw.build(file))
    assert report.passed
    assert report.parts[0].volume_mm3 == pytest.approx(936)
    assert report.centre_of_mass_mm == pytest.approx([(5000 - 64 * 3) / 936] * 3)


def test_shapes_that_are_no_solids_are_listed_and_not_weighed(file):
    cup = cq.Shell.makeShell(cq.Solid.makeBox(50, 50, 50).Faces()[:5])
    line = cq.Edge.makeLine((0, 0, 0), (500, 0, 0))
    skin = cq.Solid.makeBox(70, 70, 70).Shells()[0]
    report = mw.check(mw.build(by_kernel(file, cq.Solid.makeBox(10, 10, 10), cup, line, skin)))
    assert report.passed
    assert (report.mass_kg, report.size_mm) == (pytest.approx(0.00785), pytest.approx((10, 10, 10)))
    assert {(each.name, each.kind, each.count) for each in report.source.unweighed} == {
        ("thing", "surface", 2),
        ("thing", "curve", 1),
    }


def test_datums_and_empty_parts_are_listed(file):
    text = StepText()
    top = text.product("top")
    text.place(top, text.block("cube"))
    text.place(top, text.product("glue"))
    text.add(f"CONSTRUCTIVE_GEOMETRY_REPRESENTATION('',({text.frame()}),{text.units('mm')})")
    design = mw.build(text.save(file))
    assert design.quantities == {"cube": 1}
    assert [(each.name, each.kind) for each in design.source.unweighed] == [
        ("top", "datum set"),
        ("glue", "empty part"),
    ]


@pytest.mark.parametrize(
    ("written", "encoding", "name"),
    [
        (r"\X2\041A043E0440043F04430441\X0\ \X2\6B6F8ECA\X0\ ".strip(), "ascii", "Корпус 歯車"),
        (r"Geh\X\E4use \S\X", "ascii", "Gehäuse Ø"),
        (r"\X4\0001F529\X0\ 1", "ascii", "🔩 1"),
        (r"\X2\D83DDD29\X0\ 1", "ascii", "🔩 1"),
        ("it''s #999; /* a */ nut", "ascii", "it's #999; /* a */ nut"),
        (r"a\X\1B[31m", "ascii", "a [31m"),
        *((name, encoding, name) for name in ["Корпус 歯車 ترس 🔩"] for encoding in ("utf-8", "utf-8-sig", "utf-16")),
        ("Größe Ø8 vis à tête", "cp1252", "Größe Ø8 vis à tête"),
        ("Крышка подшипника", "cp1251", "Крышка подшипника"),
        ("Вал", "cp1251", "Вал"),
        ("表示板のソケット", "cp932", "表示板のソケット"),  # with bytes that are also a backslash
        ("轴承端盖", "gbk", "轴承端盖"),
        ("軸承蓋板", "cp950", "軸承蓋板"),
        ("베어링 하우징", "cp949", "베어링 하우징"),
    ],
)
def test_names_in_any_script(file, written, encoding, name):
    design = mw.build(row_of_cubes(0, names=[written]).save(file, encoding))
    assert list(design.parts) == [name]
    assert any(encoding in note for note in design.source.assumptions) == encoding.startswith(("cp", "gbk"))


def test_a_code_page_can_be_stated(file):
    design = mw.build(row_of_cubes(0, names=["Łożysko"]).save(file, "cp1250"), encoding="Windows-1250")
    assert (list(design.parts), len(design.source.assumptions)) == (["Łożysko"], 1)


@pytest.mark.parametrize("name", ["a.stp", "A.STEP", "Gehäuse 2.Stp", "what?.step"])
def test_any_ending_and_file_name(tmp_path, name):
    path = tmp_path / name
    path.write_bytes(str(row_of_cubes(0)).replace("\n", "\r\n").encode())
    recipe = read_recipe(str(path), {})
    assert (recipe.inputs, recipe.build().name) == ((path,), path.stem.replace("?", "_"))


def test_parts_in_other_files(file):
    text, part = StepText(), StepText()
    part.block("cube")
    top, cube = text.product("top"), text.product("cube")
    text.link(cube, "cube.stp")
    text.place(top, cube), text.place(top, cube, (10, 0, 0))
    with pytest.raises(mw.InputError, match=r"keeps parts in other files, and there is no STEP file .*cube.stp"):
        mw.build(text.save(file))
    linked = part.save(file.with_name("cube.stp"))
    design = mw.build(file)
    assert (design.quantities, design.source.lost_solids) == ({"cube": 2}, 0)
    assert read_recipe(file, {}).inputs == (file, linked)


def test_an_export_reads_back_as_it_was(file, pegboard):
    design = mw.build(pegboard)
    write_assembly(design, file)
    read = mw.build(file)
    assert read.quantities == design.quantities
    assert [each.path for each in read.instances] == [each.path for each in design.instances]
    assert [part.colour for part in read.parts.values()] == [part.colour for part in design.parts.values()]
    assert np.allclose(placed(read), placed(design))


@pytest.mark.parametrize(
    ("given", "name", "density"),
    [
        ({}, "steel", 7850),
        ({"material": "Aluminum"}, "aluminum", 2700),
        ({"material": "aluminium"}, "aluminium", 2700),
        ({"material": "BRASS"}, "brass", 8500),
        ({"material": "pla"}, "PLA", 1240),
        ({"material": "stainless-steel"}, "stainless steel", 8000),
        ({"material": "titanium"}, "titanium", 4430),
        ({"material": "c45"}, "C45", 7850),
        ({"density": "0.6 g/cm^3"}, "unnamed material", 600),
        ({"for_": "fdm"}, "PLA", 1240),
    ],
)
def test_the_material_is_assumed_and_said(file, given, name, density):
    design = mw.build(row_of_cubes(0).save(file), **given)
    assert mass_of(design).mass == pytest.approx(density * 1e-6)
    assert design.source.assumptions == (f"Every part is taken to be solid {name}, {density:,} kg/m³",)
