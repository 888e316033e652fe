import math

import cadquery as cq
import numpy as np
import pytest
from OCP.Interface import Interface_Static
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_ColorType, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

import mechwright as mw
from mechwright.elements.lead_screw import lead_screw
from mechwright.elements.shapes import rod
from mechwright.errors import MeasureError
from mechwright.exporters.formats import step_product
from mechwright.exporters.formats.step import write_assembly, write_part
from mechwright.measure.mass import volume
from mechwright.model.design import Design
from mechwright.model.motion import Flexure, Joint
from mechwright.model.part import Part, Process
from mechwright.model.placement import at
from mechwright.model.tree import Group
from mechwright.runtime.cache import clear_caches
from mechwright.standards.materials import material
from mechwright.standards.threads import trapezoidal


def part(name, solid, colour=""):
    return Part(name, solid, material("S235"), Process.TURNED, colour)


def name_of(label):
    name = TDataStd_Name()
    label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


def leaves(label, path, place):
    product = TDF_Label()
    if XCAFDoc_ShapeTool.GetReferredShape_s(label, product):
        place, label = place * cq.Location(XCAFDoc_ShapeTool.GetLocation_s(label)), product
    children = TDF_LabelSequence()
    if not XCAFDoc_ShapeTool.GetComponents_s(label, children):
        colour = Quantity_Color()
        XCAFDoc_ColorTool.GetColor_s(label, XCAFDoc_ColorType.XCAFDoc_ColorSurf, colour)
        code = "#" + bytes(round(255 * value) for value in colour.Values(Quantity_TOC_sRGB)).hex()
        yield path, (name_of(label), code, cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(label)).moved(place))
    for child in children:
        yield from leaves(child, f"{path}/{name_of(child)}", place)


def read(file):
    """Each placed part's product name, colour and solid, by its path."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlXCAF")), STEPCAFControl_Reader()
    reader.ReadFile(str(file))
    assert reader.Transfer(document)
    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    assert roots.Length() == 1
    return dict(leaves(roots.First(), name_of(roots.First()), cq.Location()))


def test_assembly_keeps_names_colours_nesting_pose_and_sharing(pegboard, tmp_path, capfd):
    name, file = "Stift Ø6 'α' 销", tmp_path / "é 销.step"
    write_assembly(mw.build(pegboard, peg={"name": name}, pose={"lift": 3}), file)
    assert capfd.readouterr() == ("", "")
    found = read(file)
    assert {path: leaf[:2] for path, leaf in found.items()} == {
        "pegboard/plate": ("plate", "#2266aa"),
        "pegboard/pegs/left": (name, "#cc3311"),
        "pegboard/pegs/right": (name, "#cc3311"),
    }
    assert found["pegboard/pegs/left"][2].Center().toTuple() == pytest.approx((-10, 0, 13), abs=1e-6)
    assert file.read_bytes().count(b"MANIFOLD_SOLID_BREP") == 2


@pytest.mark.parametrize(
    "name", ["screw #12", "a\\b \\X2\\", "'unnamed'", "unnamed", "nut 🔩", "x;\n#3 = y", "long " * 60]
)
def test_any_name_reads_back_from_an_ascii_file(name, tmp_path):
    root = Group("root")
    root.add(part("first", rod(1, 1)))
    root.group(name).add(part(name, rod(2, 10)))
    write_assembly(Design("a", root), tmp_path / "a.step")
    assert (tmp_path / "a.step").read_bytes().isascii()
    assert read(tmp_path / "a.step")[f"a/{name}/{name}"][0] == name


def test_turned_groups_place_their_parts_as_the_design_does(tmp_path):
    root, block = Group("root", cq.Location((1, 2, 3), (10, 20, 30))), part("block", cq.Solid.makeBox(1, 2, 4))
    arm = root.group("arm", cq.Location((50, 0, -7), (0, 90, 45)))
    arm.add(block, cq.Location((0, 1e-5, 3000), (180, 0, 77)))
    root.add(block)
    design = Design("a", root)
    write_assembly(design, tmp_path / "a.step")
    found = read(tmp_path / "a.step")
    for instance in design.instances:
        placed, back = block.solid.moved(design.location(instance)), found[f"a/{instance.path}"][2]
        corners = [np.array(sorted(corner.toTuple() for corner in solid.Vertices())) for solid in (placed, back)]
        assert corners[1] == pytest.approx(corners[0], abs=1e-7)


SHAPES = {
    "pointed": lambda: cq.Solid.makeCone(5, 0, 10),
    "ball": lambda: cq.Solid.makeSphere(3, angleDegrees1=-90),
    "hollow": lambda: rod(10, 10).cut(rod(4, 4).moved(at(z=3))).Solids()[0],
    "mirrored": lambda: rod(10, 10).cut(rod(4, 20).moved(at(5))).Solids()[0].mirror("YZ"),
    "in two pieces": lambda: cq.Compound.makeCompound([rod(2, 10), rod(2, 10).moved(at(5))]),
}


@pytest.mark.parametrize("kind", SHAPES)
def test_awkward_solids_read_back_with_the_same_bytes_each_time(kind, tmp_path):
    texts = []
    for _ in range(2):
        clear_caches()
        root, solid = Group("root"), SHAPES[kind]()
        root.add(part("first", rod(1, 1)))
        root.add(part("odd", solid), at(z=50))
        write_assembly(Design("a", root), tmp_path / "a.step")
        texts.append((tmp_path / "a.step").read_bytes())
    assert texts[0] == texts[1]
    back = cq.Compound.makeCompound([leaf[2] for path, leaf in read(tmp_path / "a.step").items() if "odd" in path])
    assert back.isValid()
    assert back.Volume() == pytest.approx(solid.Volume(), rel=1e-9)
    assert back.Center().z == pytest.approx(solid.Center().z + 50)


def test_a_solid_is_translated_once_for_its_own_file_and_the_assembly(pegboard, tmp_path, monkeypatch):
    design = mw.build(pegboard)
    for each in design.parts.values():
        write_part(each, tmp_path / "part.step")
    monkeypatch.delattr(step_product, "STEPCAFControl_Writer")
    write_assembly(design, tmp_path / "a.step")
    assert len(read(tmp_path / "a.step")) == 3


def test_only_free_form_solids_keep_their_edges_on_faces(tmp_path):
    for solid, kept in ((rod(2, 10), False), (cq.Solid.makeTorus(5, 1), True)):
        write_part(part("a", solid), tmp_path / "a.step")
        assert (b"PCURVE" in (tmp_path / "a.step").read_bytes()) == kept


def test_parts_that_share_a_located_solid_stay_apart(tmp_path):
    solid, root = rod(2, 10).moved(at(z=7)), Group("root", at(y=3))
    root.add(part("red", solid, "#cc3311"))
    root.add(part("blue", solid, "#2266aa"), at(5))
    root.group("empty")
    write_assembly(Design("pair", root), tmp_path / "a.step")
    found = read(tmp_path / "a.step")
    assert [leaf[:2] for leaf in found.values()] == [("red", "#cc3311"), ("blue", "#2266aa")]
    assert found["pair/blue"][2].Center().toTuple() == pytest.approx((5, 3, 12), abs=1e-6)


def test_a_spring_takes_its_shape_for_the_pose(tmp_path):
    root = Group("root")
    root.add(part("spring", rod(2, 10)), flexure=Flexure(("length",), float, lambda length: rod(2, length)))
    design = Design("a", root, joints=[Joint("length", 5, 10, 10, "mm")]).posed(length=6)
    write_assembly(design, tmp_path / "a.step")
    assert read(tmp_path / "a.step")["a/spring"][2].Volume() == pytest.approx(6 * math.pi)


def test_a_helical_screw_reads_back_valid(tmp_path):
    solid = lead_screw(trapezoidal("Tr20x4"), 48)
    write_part(part("screw", solid), tmp_path / "a.step")
    ((_, _, back),) = read(tmp_path / "a.step").values()
    assert back.ShapeType() == "Solid"
    assert back.isValid()
    assert volume(back) == pytest.approx(volume(solid), rel=1e-4)


def test_millimetres_whatever_unit_was_last_written(tmp_path):
    write_part(part("pin", rod(2, 10)), tmp_path / "a.step")
    Interface_Static.SetCVal_s("write.step.unit", "M")
    try:
        write_part(part("pin", rod(2, 10)), tmp_path / "a.step")
        assert Interface_Static.CVal_s("write.step.unit") == "M"
    finally:
        Interface_Static.SetCVal_s("write.step.unit", "MM")
    assert b"SI_UNIT(.MILLI.,.METRE.)" in (tmp_path / "a.step").read_bytes()
    assert read(tmp_path / "a.step")["pin"][2].Volume() == pytest.approx(10 * math.pi)


def test_a_failed_write_raises(tmp_path):
    with pytest.raises(FileNotFoundError, match="missing"):
        write_part(part("pin", rod(2, 10)), tmp_path / "missing" / "a.step")
    with pytest.raises(MeasureError, match="is empty"):
        write_part(part("nothing", cq.Compound.makeCompound([])), tmp_path / "a.step")
