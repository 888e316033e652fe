"""The kernel's triangles as arrays, read in bulk: a call for each node would cost more than the meshing."""

import struct
from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.Poly import Poly_Triangulation
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound, TopoDS_Face

from mechwright.errors import MeasureError

# In this version of the binary format, each triangulation is a heading and then its points, parameters and corners.
FORMAT = BinTools_FormatVersion.BinTools_FormatVersion_VERSION_3
HEADING = struct.Struct("=ii?d")  # nodes, triangles, whether it has parameters, deflection


class Patch(NamedTuple):
    """One face's points, their surface parameters, and its triangles, which run anticlockwise in the parameters."""

    points: np.ndarray
    parameters: np.ndarray
    corners: np.ndarray


def read_patches(faces: Sequence[TopoDS_Face]) -> list[Patch]:
    """Of faces that the kernel has meshed, each in the frame of its original."""
    builder, bare, location = BRep_Builder(), TopoDS_Compound(), TopLoc_Location()
    builder.MakeCompound(bare)
    numbers: dict[Poly_Triangulation, int] = {}
    order = []
    for face in faces:
        if (triangulation := BRep_Tool.Triangulation_s(face, location)) is None:
            raise MeasureError(f"a {cq.Face(face).geomType().lower()} face cannot be meshed")
        if triangulation not in numbers:
            numbers[triangulation], holder = len(numbers), TopoDS_Face()
            builder.MakeFace(holder, triangulation)
            builder.Add(bare, holder)
        order.append(numbers[triangulation])
    stream = BytesIO()
    BinTools.Write_s(bare, stream, True, False, FORMAT)
    patches = list(_parsed(stream.getvalue(), len(numbers)))
    return [patches[number] for number in order]


def _parsed(data: bytes, count: int) -> Iterator[Patch]:
    title = b"Triangulations %d\n" % count
    start = data.index(title) + len(title)
    for _ in range(count):
        nodes, triangles, has_parameters, _ = HEADING.unpack_from(data, start)
        numbers = np.frombuffer(data, float, nodes * (5 if has_parameters else 3), start + HEADING.size)
        corners = np.frombuffer(data, np.int32, 3 * triangles, start + HEADING.size + numbers.nbytes)
        start += HEADING.size + numbers.nbytes + corners.nbytes
        yield Patch(
            numbers[: 3 * nodes].reshape(-1, 3), numbers[3 * nodes :].reshape(-1, 2), corners.reshape(-1, 3) - 1
        )
