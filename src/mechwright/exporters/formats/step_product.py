"""One coloured solid as the entities of a STEP product. This is all that the kernel's slow translator is asked for."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE
from OCP.TopExp import TopExp_Explorer
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from mechwright.errors import MeasureError
from mechwright.exporters.formats.step_text import renumbered, string
from mechwright.measure.fingerprint import fingerprint
from mechwright.measure.topology import is_plain
from mechwright.model.part import Part
from mechwright.runtime.cache import cached

TEXT_SETTINGS = {"write.step.unit": "MM", "xstep.cascade.unit": "MM", "write.step.schema": "AP214IS"}
CACHED_BYTES = 128 << 20
UNNAMED = "unnamed"
OPENING = re.compile(
    rb"#3 = SHAPE_DEFINITION_REPRESENTATION\(#4,#(?P<shape>\d+)\);\s*"
    rb"#4 = PRODUCT_DEFINITION_SHAPE\('','',#(?P<definition>\d+)\);.*?"
    rb"\n#(?P=shape) = \w+\('',\s*\(\s*#(?P<origin>\d+)",
    re.DOTALL,
)


@dataclass(frozen=True)
class Anchors:
    """The numbers of the entities by which an assembly places a product."""

    definition: int
    shape: int
    origin: int


@dataclass(frozen=True)
class Product:
    """Entities that follow the header, numbered up to `last`."""

    entities: bytes
    anchors: Anchors
    last: int

    def shifted(self, shift: int) -> "Product":
        anchors = Anchors(self.anchors.definition + shift, self.anchors.shape + shift, self.anchors.origin + shift)
        return Product(renumbered(self.entities, self.last, shift), anchors, self.last + shift)

    def named(self, name: str) -> bytes:
        return self.entities.replace(string(UNNAMED).encode(), string(name).encode())


@cached(
    capacity=CACHED_BYTES,
    key=lambda part, solid: (fingerprint(solid), part.colour),
    weigh=lambda product: len(product.entities),
)
def product_of(part: Part, solid: cq.Shape) -> Product:
    """Depends on the solid and the colour alone, so the part's own file and the assembly share one translation."""
    if not TopExp_Explorer(solid.wrapped, TopAbs_FACE).More():
        raise MeasureError(f"{part.name} is empty")
    text = _translated(solid, part.colour)
    if not (opening := OPENING.search(text)):
        raise MeasureError(f"the kernel cannot turn {part.name} into STEP")
    entities = text[opening.start() : text.rindex(b"ENDSEC;")].replace(b"'Context #1'", b"'Context'")
    last = int(entities[entities.rindex(b";\n#") :].partition(b"=")[0].strip(b";\n# "))
    return Product(entities, Anchors(**{key: int(number) for key, number in opening.groupdict().items()}), last)


def _translated(solid: cq.Shape, colour: str) -> bytes:
    """The kernel's whole file, or nothing if it fails."""
    # A copy, since the translator alters faces, with its location worked in, or it would become an assembly.
    move = solid.location().wrapped.Transformation()
    shape = BRepBuilderAPI_Transform(solid.located(cq.Location()).wrapped, move, True).Shape()
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    label = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).AddShape(shape, False)
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(UNNAMED))
    shade = cq.Color(*(byte / 255 for byte in bytes.fromhex(colour.removeprefix("#")))).wrapped
    XCAFDoc_DocumentTool.ColorTool_s(document.Main()).SetColor(label, shade, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
    # An edge's second description, on its face, is over half of a file. On a plain solid a reader derives it exactly.
    numbers = {"write.surfacecurve.mode": int(not is_plain(solid.wrapped)), "write.precision.mode": 0}
    stream = BytesIO()
    with _kernel_set_up(numbers):
        writer = STEPCAFControl_Writer()
        done = writer.Transfer(document) and writer.WriteStream(stream) == IFSelect_RetDone
    return stream.getvalue() if done else b""


@contextmanager
def _kernel_set_up(settings: dict[str, int]) -> Iterator[None]:
    """The writer's settings and its statistics on stdout are global: set them, then put back what was there."""
    STEPCAFControl_Controller.Init_s()  # defines the settings
    numbers = {key: Interface_Static.IVal_s(key) for key in settings}
    texts = {key: Interface_Static.CVal_s(key) for key in TEXT_SETTINGS}
    levels = [(printer, printer.GetTraceLevel()) for printer in Message.DefaultMessenger_s().Printers()]
    try:
        _apply(settings, TEXT_SETTINGS)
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
