"""Runs the kernel's STEP reader: in mm, in silence, and without hiding a broken solid."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TColStd import TColStd_SequenceOfAsciiString
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from mechwright.errors import InputError

UNIT_SETTING = "xstep.cascade.unit"
# By default the kernel turns a solid that lacks a face into a surface, which would go unweighed and unchecked.
# Setting one repair drops the reader's own choice of the others, so those are stated again.
REPAIRS = {"CreateOpenSolidMode": 1} | {
    **dict.fromkeys(("AutoCorrectPrecisionMode", "ModifyGeometryMode", "ClosedWireMode", "PreferencePCurveMode"), 1),
    **dict.fromkeys(("ModifyTopologyMode", "FixEdgeSameParameterMode", "FixTailMode", "FixVertexPositionMode"), 0),
}
METRES_PER_MM = 0.001


def read_document(path: Path, data: bytes) -> tuple[TDocStd_Document, tuple[str, ...]]:
    """The file's shapes, and the names of its units of length. Linked files are looked for beside `path`."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, METRES_PER_MM)
    with _kernel_set_up():
        return document, _transfer(path, data, document)


def _transfer(path: Path, data: bytes, document: TDocStd_Document) -> tuple[str, ...]:
    reader = STEPCAFControl_Reader()
    for skip in (reader.SetGDTMode, reader.SetViewMode, reader.SetLayerMode, reader.SetPropsMode, reader.SetMatMode):
        skip(False)
    if reader.ReadStream(str(path.absolute()).encode(errors="replace").decode(), io.BytesIO(data)) != IFSelect_RetDone:
        raise InputError(f"{path} is damaged: it does not follow the syntax of STEP")
    faults = reader.ChangeReader().StepModel().GlobalCheck(True)
    for index in range(1, faults.NbFails() + 1):
        if fault := re.search(r"Line (\d+): Incorrect syntax", faults.CFail(index)):
            raise InputError(f"{path} is damaged or cut off: its syntax breaks near line {fault[1]}")
    repairs = Resource_DataMapOfAsciiStringAsciiString()
    for key, value in REPAIRS.items():
        repairs.Bind(TCollection_AsciiString(f"FixShape.{key}"), TCollection_AsciiString(str(value)))
    reader.SetShapeFixParameters(repairs)
    lengths, *angles = (TColStd_SequenceOfAsciiString() for _ in range(3))
    try:
        reader.ChangeReader().FileUnits(lengths, *angles)
        reader.Transfer(document)
    except Exception as error:
        raise InputError(f"{path} is damaged: the CAD kernel cannot read it ({type(error).__name__})") from error
    return tuple(dict.fromkeys(name.ToCString().lower() for name in lengths))


@contextmanager
def _kernel_set_up() -> Iterator[None]:
    """The reader's settings and its messages on stdout are global: set them, then put back what was there."""
    STEPCAFControl_Reader()  # the first reader defines the settings
    before = Interface_Static.CVal_s(UNIT_SETTING)
    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    try:
        Interface_Static.SetCVal_s(UNIT_SETTING, "MM")
        messenger.ChangePrinters().Clear()
        yield
    finally:
        Interface_Static.SetCVal_s(UNIT_SETTING, before)
        for printer in printers:
            messenger.AddPrinter(printer)
