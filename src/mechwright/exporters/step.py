"""STEP AP214 in mm, with names, colours and one product for all the repeats of a part."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import cadquery as cq
from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from mechwright.errors import MeasureError
from mechwright.model.design import Design
from mechwright.model.motion import Pose
from mechwright.model.part import Part
from mechwright.model.tree import Group, Instance

NUMBER_SETTINGS = {"write.surfacecurve.mode": 1, "write.precision.mode": 0}
TEXT_SETTINGS = {"write.step.unit": "MM", "xstep.cascade.unit": "MM", "write.step.schema": "AP214IS"}
LAST_LINE = b"END-ISO-10303-21;"
PROBE_BYTES = 1 << 16


def write_part(part: Part, path: Path) -> None:
    document = _Document()
    document.add_part(part, part.solid)
    document.write(path, part.name)


def write_assembly(design: Design, path: Path) -> None:
    document = _Document()
    document.add_group(design.root, design.name, design.pose)
    document.write(path, design.name)


class _Document:
    """CadQuery's own writer garbles names that are not ASCII, and names a product after its first placing."""

    def __init__(self) -> None:
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        self._products: dict[tuple[Part, cq.Solid], TDF_Label] = {}

    def add_part(self, part: Part, solid: cq.Solid) -> TDF_Label:
        if (part, solid) not in self._products:
            if not solid.Faces():
                raise MeasureError(f"{part.name} is empty")
            # A copy with its location worked in: the writer would make an assembly of a located solid,
            # and one product of two parts that share a solid.
            move = solid.location().wrapped.Transformation()
            shape = BRepBuilderAPI_Transform(solid.located(cq.Location()).wrapped, move, True).Shape()
            label = self._products[part, solid] = _named(self._shapes.AddShape(shape, False), part.name)
            colour = cq.Color(*(byte / 255 for byte in bytes.fromhex(part.colour.removeprefix("#"))))
            self._colours.SetColor(label, colour.wrapped, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
        return self._products[part, solid]

    def add_group(self, group: Group, name: str, pose: Pose) -> TDF_Label:
        label = _named(self._shapes.NewShape(), name)
        for child in group.children.values():
            if isinstance(child, Instance):
                product = self.add_part(child.part, child.solid(pose))
            elif isinstance(child, Group) and child.instances():
                product = self.add_group(child, child.name, pose)
            else:
                continue
            # A STEP root has no place of its own, so its children take it on.
            location = child.local(pose) if group.parent else group.local(pose) * child.local(pose)
            _named(self._shapes.AddComponent(label, product, location.wrapped), child.name)
        return label

    def write(self, path: Path, name: str) -> None:
        self._shapes.UpdateAssemblies()
        with _kernel_set_up():
            writer = STEPCAFControl_Writer()
            if not writer.Transfer(self._document):
                raise MeasureError(f"the kernel cannot turn {name} into STEP")
            header = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model())
            header.SetName(TCollection_HAsciiString(path.name))
            header.SetOriginatingSystem(TCollection_HAsciiString("mechwright"))
            if writer.Write(str(path)) != IFSelect_RetDone or not _is_complete(path):
                raise _write_error(path)


def _is_complete(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 2 * len(LAST_LINE)))
        return file.read().rstrip().endswith(LAST_LINE)


def _write_error(path: Path) -> OSError:
    """The kernel does not say why a write failed, so the system is asked by writing some more."""
    try:
        with path.open("ab") as file:
            file.write(bytes(PROBE_BYTES))
        path.unlink()
    except OSError as error:
        return error
    return OSError(f"the STEP writer could not write {path.name}")


def _named(label: TDF_Label, name: str) -> TDF_Label:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label


@contextmanager
def _kernel_set_up() -> Iterator[None]:
    """The writer's settings and its statistics on stdout are global: set them, then put back what was there."""
    STEPCAFControl_Writer()  # the first writer defines the settings
    numbers = {key: Interface_Static.IVal_s(key) for key in NUMBER_SETTINGS}
    texts = {key: Interface_Static.CVal_s(key) for key in TEXT_SETTINGS}
    levels = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
    try:
        _apply(NUMBER_SETTINGS, TEXT_SETTINGS)
        for printer, _ in levels:
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        yield
    finally:
        _apply(numbers, texts)
        for printer, level in levels:
            printer.SetTraceLevel(level)


def _apply(numbers: dict[str, int], texts: dict[str, str]) -> None:
    for key, number in numbers.items():
        Interface_Static.SetIVal_s(key, number)
    for key, text in texts.items():
        Interface_Static.SetCVal_s(key, text)
