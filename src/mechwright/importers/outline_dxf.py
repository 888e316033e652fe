"""The outline of the part in a DXF drawing, without what else is drawn there."""

import codecs
import io
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ezdxf.filemanagement
import numpy as np
from ezdxf.document import Drawing
from ezdxf.math import Matrix44
from shapely import Polygon

from mechwright.errors import InputError
from mechwright.importers.outline_loops import CHORD_ERROR, drawn_outline, require_likely_mm, require_size
from mechwright.runtime.limits import OUTLINE_ENTITIES, OUTLINE_MM, OUTLINE_POINTS

BINARY = b"AutoCAD Binary DXF"
# By $INSUNITS. ezdxf's own factors take an inch for 25.40000026 mm.
UNITS = {
    1: ("inches", 25.4),
    2: ("feet", 304.8),
    4: ("millimetres", 1.0),
    5: ("centimetres", 10.0),
    6: ("metres", 1000.0),
    7: ("kilometres", 1e6),
    8: ("microinches", 25.4e-6),
    9: ("mils", 0.0254),
    10: ("yards", 914.4),
    12: ("nanometres", 1e-6),
    13: ("micrometres", 0.001),
    14: ("decimetres", 100.0),
}
CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
NOTE_LAYER = re.compile(
    r"(?<![a-z])(defpoints|dim(ension)?s?|text|notes?|anno(tations?)?|cent(er|re) ?(line|mark)?s?|hatch(ing)?"
    r"|construction|title ?(block)?)(?![a-z])",
    re.IGNORECASE,
)
# Sheets of paper, in mm: A4 to A0, and ANSI A to D. A frame is drawn within a margin of the edge.
SHEETS = ((210, 297), (297, 420), (420, 594), (594, 841), (841, 1189), (216, 280), (280, 432), (432, 559), (559, 864))
MARGINS = 32


@dataclass(frozen=True)
class _Curve:
    """`aid` is a dashed line, or one on a layer that is named for notes."""

    entity: Any
    placing: Matrix44
    aid: bool


def dxf_outline(path: Path, scale: float | None) -> Polygon:
    """`scale` is mm to a drawing unit, if it is not the file's own."""
    lines, lettered = _read(path, scale)
    outline = drawn_outline(lines)
    left, bottom, right, top = outline.bounds
    short, long = sorted((right - left, top - bottom))
    sheet = any(-1 < a - short < MARGINS and -1 < b - long < MARGINS for a, b in SHEETS)
    if lettered and sheet and math.isclose(outline.area, short * long, rel_tol=1e-4):
        raise InputError(
            f"its outermost lines, {long:.0f} × {short:.0f} mm around text, look like the frame of a sheet; "
            "hide or delete the frame, or the text if this is the piece"
        )
    return outline


def _read(path: Path, scale: float | None) -> tuple[list[np.ndarray], bool]:
    """One array of (x, y) in mm for each curve in model space, and whether there is text."""
    data = path.read_bytes()
    try:
        document = _document(path, data)
        stated, guessed = "", False
        if scale is None:
            stated, scale = _unit(document, data)
            guessed = not stated
        walk = _Walk(document)
        curves = list(walk.curves(document.modelspace(), Matrix44.scale(scale)))
        curves = [curve for curve in curves if not curve.aid] or curves
        if not curves:
            raise InputError("its model space has no visible lines, arcs, circles, polylines, ellipses or splines")
        # A coarse pass first, since a drawing in the wrong unit would take millions of chords.
        require_size(np.concatenate(_chords(curves, OUTLINE_MM / 100)), stated)
        lines = _chords(curves, CHORD_ERROR)
        if guessed:
            require_likely_mm(np.concatenate(lines))
        return lines, walk.lettered
    except (InputError, OSError):
        raise
    except Exception as error:  # on a damaged file, ezdxf raises whatever its parser runs into
        raise InputError(
            f"it is not a sound DXF file ({' '.join(str(error).split()) or type(error).__name__})"
        ) from error


def _document(path: Path, data: bytes) -> Drawing:
    if data.startswith(BINARY):
        whole = b"EOF" in data[-16:]
    else:
        if data.startswith(b"AC10"):
            raise InputError("it is a DWG file; save it as DXF")
        wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        # Only names and texts depend on the code page.
        text = data.decode("utf-16" if wide else "utf-8-sig", errors="surrogateescape").strip("\0\x1a \t\r\n")
        if not re.search(r"^\s*SECTION\s*$", text[:100_000].replace("\r", "\n"), re.MULTILINE):
            raise InputError("it is not a DXF file")
        whole = re.search(r"[\r\n][ \t]*EOF\s*($|[\r\n])", text) is not None
    if not whole:
        raise InputError("it is cut off: its closing EOF is missing")
    if data.startswith(BINARY):
        return ezdxf.filemanagement.readfile(path)
    # To ezdxf, "LINE " is an unknown entity, which it would leave out without a word.
    lines = re.split(r"\r{0,2}\n|\r", text)
    return ezdxf.filemanagement.read(io.StringIO("".join(line.strip(" \t") + "\n" for line in lines)))


def _unit(document: Drawing, data: bytes) -> tuple[str, float]:
    def stated(name: str, default: int) -> int:
        """ezdxf gives a file that has no header one in metres."""
        return int(document.header.get(name, default)) if name.encode() in data.replace(b"\0", b"") else default

    if code := stated("$INSUNITS", 0):
        if code not in UNITS:
            raise InputError(f"its unit, $INSUNITS = {code}, is not one for parts; set workpiece.unit")
        return UNITS[code]
    if not stated("$MEASUREMENT", 1):
        raise InputError('it states no unit, but has imperial settings; set workpiece.unit to "in" or "mm"')
    return "", 1.0


class _Walk:
    """Goes through model space and the blocks that are placed in it."""

    def __init__(self, document: Drawing) -> None:
        self.layers = {layer.dxf.name.casefold(): layer for layer in document.layers}
        self.dashed = {each.dxf.name.casefold() for each in document.linetypes if each.simplified_line_pattern()}
        self.count, self.lettered = 0, False

    def curves(self, entities: Iterable[Any], placing: Matrix44, inserts: tuple[Any, ...] = ()) -> Iterator[_Curve]:
        for entity in entities:
            self._count()
            kind = entity.dxftype()
            self.lettered |= kind in ("TEXT", "MTEXT", "ATTDEF")
            if kind not in (*CURVES, "INSERT"):
                continue
            # In a block, what is on layer 0 takes the layer of the insert.
            name = next((each.dxf.layer for each in (entity, *inserts) if each.dxf.layer != "0"), "0")
            layer = self.layers.get(name.casefold())
            if entity.dxf.invisible or (layer and (layer.is_frozen() or (layer.is_off() and kind != "INSERT"))):
                continue
            if kind == "INSERT":
                yield from self._block(entity, placing, inserts)
                continue
            styles = [each.dxf.linetype.casefold() for each in (entity, *inserts)]
            style = next((style for style in styles if style != "byblock"), "")
            style = layer.dxf.linetype.casefold() if layer and style == "bylayer" else style
            dashed = style in self.dashed or style.startswith(("center", "dash", "hidden", "phantom"))
            yield _Curve(entity, placing, dashed or bool(NOTE_LAYER.search(name)))

    def _block(self, insert: Any, placing: Matrix44, inserts: tuple[Any, ...]) -> Iterator[_Curve]:
        if (block := insert.block()) is None or block.block.is_xref:
            raise InputError(f"it places the block '{insert.dxf.name}', which is not in the file")
        if any(outer.dxf.name == insert.dxf.name for outer in inserts):
            raise InputError(f"the block '{insert.dxf.name}' contains itself")
        self._count(insert.dxf.row_count * insert.dxf.column_count - 1)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            yield from self.curves(block, copy.matrix44() @ placing, (insert, *inserts))

    def _count(self, more: int = 1) -> None:
        self.count += max(more, 0)
        if self.count > OUTLINE_ENTITIES:
            raise InputError(f"it has more than the limit of {OUTLINE_ENTITIES:,} entities")


def _chords(curves: list[_Curve], error: float) -> list[np.ndarray]:
    lines, count = [], 0
    for curve in curves:
        stretch = max(axis.magnitude for axis in (curve.placing.ux, curve.placing.uy, curve.placing.uz))
        for piece in _pieces(curve.entity):
            points = []
            for point in curve.placing.transform_vertices(_points(piece, error / stretch)):
                points.append((point.x, point.y))
                if (count := count + 1) > OUTLINE_POINTS:
                    raise InputError(f"its curves need more than the limit of {OUTLINE_POINTS:,} points")
            if len(points) > 1:
                lines.append(np.array(points))
    if not lines:
        raise InputError("its curves have no length")
    return lines


def _pieces(entity: Any) -> Iterable[Any]:
    """A polyline as lines and true arcs."""
    if entity.dxftype() == "POLYLINE":
        if entity.is_polygon_mesh or entity.is_poly_face_mesh:
            return ()
        # A spline-fitted polyline also holds its control points, which are not on it.
        entity = entity.copy()
        entity.vertices[:] = [each for each in entity.vertices if not each.dxf.flags & each.SPLINE_FRAME_CONTROL_POINT]
    return entity.virtual_entities() if entity.dxftype().endswith("POLYLINE") else [entity]


def _points(piece: Any, error: float) -> Iterable[Any]:
    """In world coordinates, whichever way the entity's own plane faces."""
    if piece.dxftype() == "LINE":
        return piece.dxf.start, piece.dxf.end
    if piece.dxftype() in ("ELLIPSE", "SPLINE"):
        return piece.flattening(error, segments=8)
    if not (radius := abs(piece.dxf.radius)):
        return ()
    start, span = 0.0, 360.0
    if piece.dxftype() == "ARC":
        start, turn = piece.dxf.start_angle, piece.dxf.end_angle - piece.dxf.start_angle
        span = turn % 360 or (360 if turn else 0)
    # Chords in fours put a point on each extreme of a circle, so that it keeps its width.
    step = math.degrees(math.sqrt(8 * error / radius))
    chords = min(4 * math.ceil(span / step / 4), OUTLINE_POINTS)
    return piece.vertices(np.linspace(start, start + span, chords + 1).tolist())
