"""Folds a sheet part's solid from its flat blank and its bends."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import cadquery as cq

from mechwright.elements.shapes import block, joined, prism
from mechwright.elements.wires import circle
from mechwright.errors import InputError
from mechwright.mechanics.plane import centred
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, Z, at, matrix_of, pointing, turned
from mechwright.model.sheet import Bend, Hole, Sheet
from mechwright.runtime.cache import cached
from mechwright.standards.materials import Material

PROBE = 1e-3  # mm past a bend's edge, where the flat beside it is looked for
ROUNDING = 1e-6


def sheet_part(name: str, sheet: Sheet, material: Material, colour: str = "") -> Part:
    """The folded part, which keeps its description. Its stock is the flat blank."""
    box = flat_blank(sheet).BoundingBox()
    stock = f"sheet {box.xlen:.0f} × {box.ylen:.0f} × {sheet.thickness:g}"
    return Part(name, folded(sheet), material, Process.SHEET, colour, stock=stock, sheet=sheet)


def flat_blank(sheet: Sheet) -> cq.Solid:
    holes = (circle(hole.diameter, hole.centre) for hole in sheet.holes)
    blank = prism(sheet.outline, (0, sheet.thickness), [*holes, *sheet.cutouts])
    if not blank.isValid() or not math.isclose(blank.Volume(), sheet.area * sheet.thickness, rel_tol=ROUNDING):
        raise InputError("the blank's outline crosses itself, or an opening crosses another or lies outside it")
    return blank


def with_holes(part: Part, holes: Iterable[tuple[cq.Location, float]]) -> Part:
    """A sheet part with more holes in its blank. Each is a place within the folded sheet, with Z along the hole, and a
    diameter."""
    assert part.sheet
    flats, added = _laid_out(part.sheet)[0], []
    for where, diameter in holes:
        for flat, place in flats:
            _, _, axis, (x, y, z) = matrix_of(place.inverse * where)[:3].T
            if abs(axis[2]) > 1 - ROUNDING and flat.isInside((x, y, z)):
                added.append(Hole((round(float(x), 9), round(float(y), 9)), diameter))
                break
        else:
            raise InputError("a hole lies in a bend, or does not stand square to the sheet")
    sheet = replace(part.sheet, holes=(*part.sheet.holes, *added))
    return replace(part, solid=folded(sheet), sheet=sheet)


@cached
def folded(sheet: Sheet) -> cq.Solid:
    """Each bend must take a whole rectangle of the blank, clear of openings and of the other bends."""
    flats, corners = _laid_out(sheet)
    pieces = [*(flat.moved(place) for flat, place in flats), *corners]
    solid = joined(*pieces)
    if not math.isclose(solid.Volume(), sum(piece.Volume() for piece in pieces), rel_tol=ROUNDING):
        raise InputError("the flanges fold into each other")
    return solid


@cached
def _laid_out(sheet: Sheet) -> tuple[list[tuple[cq.Solid, cq.Location]], list[cq.Solid]]:
    """Each flat as it lies in the blank with the place that folding takes it to, and the folded bends."""
    blank = flat_blank(sheet)
    if not sheet.bends:
        return [(blank, cq.Location())], []
    zones = [_Zone(bend, sheet.thickness) for bend in sheet.bends]
    strips = [zone.strip() for zone in zones]
    flats = blank.cut(*strips).Solids()
    lost = blank.Volume() - sum(flat.Volume() for flat in flats)
    if not math.isclose(lost, sum(strip.Volume() for strip in strips), rel_tol=ROUNDING):
        raise InputError("a bend runs off the blank, or into an opening or another bend")

    sides = [(zone.beside(flats, -1), zone.beside(flats, 1)) for zone in zones]
    turning = {moved: (held, zone) for (held, moved), zone in zip(sides, zones, strict=True)}
    if any(held == moved for held, moved in sides):
        raise InputError("a bend line stops short of the blank's edge, so its flange cannot turn")
    if len(turning) != len(zones) or len(flats) != len(zones) + 1:
        raise InputError("each flange must lie to the left of exactly one bend line")

    def place(index: int) -> cq.Location:
        if index not in turning:
            return cq.Location()
        held, zone = turning[index]
        return place(held) * zone.fold()

    corners = [zone.corner().moved(place(held)) for held, zone in turning.values()]
    return [(flat, place(index)) for index, flat in enumerate(flats)], corners


@dataclass(frozen=True)
class _Zone:
    """The strip that one bend uses up. In its frame the bend line runs along X and the flange lies on +Y."""

    bend: Bend
    thickness: float

    @property
    def frame(self) -> cq.Location:
        (x, y), (end_x, end_y) = self.bend.start, self.bend.end
        return pointing((x, y, 0), Z, (end_x - x, end_y - y, 0))

    @property
    def width(self) -> float:
        return self.bend.allowance(self.thickness)

    @property
    def centre(self) -> tuple[float, float, float]:
        """A point on the axis that the sheet curls about."""
        return 0, -self.width / 2, self.thickness + self.bend.radius if self.bend.angle > 0 else -self.bend.radius

    def strip(self) -> cq.Solid:
        return block((0, self.bend.length), centred(self.width), (0, self.thickness)).moved(self.frame)

    def beside(self, flats: list[cq.Solid], side: int) -> int:
        """Which of the flats borders it on the left (1) or on the right (−1)."""
        probe = self.frame * at(self.bend.length / 2, side * (self.width / 2 + PROBE), self.thickness / 2)
        for index, flat in enumerate(flats):
            if flat.isInside(probe.toTuple()[0]):
                return index
        raise InputError(f"the bend from {self.bend.start} to {self.bend.end} has no flat sheet on one side")

    def fold(self) -> cq.Location:
        """Takes the flange from where it lies in the blank to where it stands."""
        return self.frame * turned(X, self.bend.angle, self.centre) * at(y=-self.width) * self.frame.inverse

    def corner(self) -> cq.Solid:
        length, (_, y, z) = self.bend.length, self.centre
        edge = [(0, y, 0), (length, y, 0), (length, y, self.thickness), (0, y, self.thickness)]
        face = cq.Face.makeFromWires(cq.Wire.makePolygon(edge, close=True))
        onward = (math.copysign(1, self.bend.angle), y, z)
        return cq.Solid.revolve(face, abs(self.bend.angle), self.centre, onward).moved(self.frame)
