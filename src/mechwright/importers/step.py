"""Reads a STEP file into its tree of products, in mm. CadQuery's readers drop the tree or refuse repeated names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.gp import gp_Pnt, gp_Trsf
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum as Kind
from OCP.TopoDS import TopoDS_Iterator, TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_ColorType, XCAFDoc_DocumentTool
from OCP.XCAFDoc import XCAFDoc_ShapeTool as Shapes

from mechwright.errors import InputError
from mechwright.importers.step_components import require_tree, require_within_limits, with_placements
from mechwright.importers.step_kernel import read_document
from mechwright.importers.step_names import AUTO
from mechwright.importers.step_operators import marked, unmarked
from mechwright.importers.step_text import Header, header, linked_files, read_text
from mechwright.measure.topology import faces_of
from mechwright.model.placement import Y, turned
from mechwright.runtime.activity import working_on

# What the kernel and other writers call a thing that has no name.
NO_NAME = re.compile(r"Open CASCADE STEP translator.*|=>.*|NAUO\d*|SOLID|COMPOUND|SHELL|ASSEMBLY|NONE|None|Unknown|")
KINDS = {Kind.TopAbs_SHELL: "surface", Kind.TopAbs_FACE: "surface", Kind.TopAbs_VERTEX: "point"}


@dataclass(eq=False)
class Product:
    """A part or a sub-assembly. `name` is empty if it has none, and `others` counts its shapes that are no solids."""

    name: str
    solids: list[cq.Solid] = field(default_factory=list)
    colours: list[str] = field(default_factory=list)
    others: Counter[str] = field(default_factory=Counter)
    children: list["Placing"] = field(default_factory=list)
    pieces: int = 0


@dataclass(frozen=True)
class Placing:
    """The product is scaled about its origin by `factor`, which mirrors it if negative, and then put `at` its place."""

    name: str
    product: Product
    at: cq.Location
    factor: float = 1.0

    def within(self, factor: float) -> "Placing":
        """As it stands in a parent that is itself scaled."""
        if factor == 1:
            return self
        move = self.at.wrapped.Transformation().Multiplied(gp_Trsf())
        move.SetTranslationPart(cq.Vector(move.TranslationPart()).multiply(factor).wrapped)
        return Placing(self.name, self.product, cq.Location(move), self.factor * factor)


@dataclass(frozen=True)
class StepFile:
    """`lost` counts the solids that the text defines and the kernel did not give.

    `unplaced` counts the components that have no placement.
    """

    root: Product
    header: Header
    units: tuple[str, ...]
    guessed_encoding: str
    lost: int
    unplaced: int


def read_solids(path: Path) -> list[cq.Solid]:
    """Every solid of the file in its place, in mm."""

    def placed(product: Product, at: cq.Location, factor: float) -> Iterator[cq.Solid]:
        yield from (scaled(solid, factor).moved(at) for solid in product.solids)
        for child in (each.within(factor) for each in product.children):
            yield from placed(child.product, at * child.at, child.factor)

    file = read_step(path)
    if file.lost:
        raise InputError(f"{path}: {file.lost} of its solids cannot be read")
    return list(placed(file.root, cq.Location(), 1.0))


def read_step(path: Path, encoding: str = AUTO) -> StepFile:
    """Refuses a file that is damaged or holds no solid."""
    text = read_text(path, encoding)
    about = header(text.data)
    require_tree(path, text.data)
    declared = about.solids + sum(_linked_solids(path, linked, encoding) for linked in linked_files(path))
    with working_on(f"reading {path.name}"):
        data, unplaced = with_placements(text.data)
        document, units = read_document(path, marked(path, data))
    tree = _Tree(path)
    root = tree.root(document)
    products = tree.products.values()
    if not root.pieces:
        others = sum((product.others for product in products), Counter(about.unread))
        found = f", only {counted(others)}" if others else ""
        cause = f"none of its {declared} solids can be read" if declared else f"it holds no solid{found}"
        raise InputError(f"{path}: {cause}")
    read = {solid.located(cq.Location()) for product in products for solid in product.solids}
    return StepFile(root, about, units, text.guessed, max(0, declared - len(read)), unplaced)


def scaled(solid: cq.Solid, factor: float) -> cq.Solid:
    if factor == 1:
        return solid
    move = gp_Trsf()
    move.SetScale(gp_Pnt(), factor)
    return cq.Solid(BRepBuilderAPI_Transform(solid.wrapped, move, True).Shape())


def counted(kinds: Counter[str]) -> str:
    return ", ".join(f"{count} {kind}{'s' if count > 1 else ''}" for kind, count in kinds.items())


def _linked_solids(path: Path, linked: Path, encoding: str) -> int:
    """The kernel opens a linked file by itself, and goes on without it if that fails."""
    try:
        data = read_text(linked, encoding).data
        require_tree(linked, data)
        if with_placements(data)[1]:
            raise InputError(f"{linked} has a component without a placement; export the assembly as one file")
        if marked(linked, data) != data:
            raise InputError(f"{linked} mirrors or scales a part; export the assembly as one file")
    except InputError as error:
        raise InputError(f"{path} keeps parts in other files, and {error}") from None
    return header(data).solids


class _Tree:
    """Walks the kernel's document. A product that is placed many times is read once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.products: dict[int, Product] = {}

    def root(self, document: TDocStd_Document) -> Product:
        labels = TDF_LabelSequence()
        XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(labels)
        tops = [self._placing(label, 0) for label in labels]
        if len(tops) == 1 and tops[0].at.wrapped.IsIdentity():
            return tops[0].product
        return self._counted(Product("", children=tops))

    def _placing(self, label: TDF_Label, depth: int) -> Placing:
        target = TDF_Label()
        if not Shapes.GetReferredShape_s(label, target):
            return Placing("", self._product(label, depth), cq.Location())
        name, factor = unmarked(_text(label))
        move = Shapes.GetLocation_s(label).Transformation()
        at = cq.Location(move) * turned(Y, 180) if factor < 0 else cq.Location(move)  # with -1, this reverses y alone
        product = self._product(target, depth)
        if not any(product.colours):
            product.colours = [_colour(label)] * len(product.solids)
        return Placing("" if name.isdigit() else _name(name), product, at, factor)

    def _product(self, label: TDF_Label, depth: int) -> Product:
        require_within_limits(self.path, depth=depth)
        if label.Tag() not in self.products:
            product, labels = Product(_name(_text(label))), TDF_LabelSequence()
            if Shapes.GetComponents_s(label, labels):
                product.children = [self._placing(each, depth + 1) for each in labels]
            else:
                _sort_shapes(product, Shapes.GetShape_s(label))
                Shapes.GetSubShapes_s(label, labels)
                painted = {cq.Shape.cast(Shapes.GetShape_s(each)): _colour(each) for each in labels}
                product.colours = [
                    painted.get(solid) or _colour(label) or next(filter(None, map(painted.get, solid.Faces())), "")
                    for solid in product.solids
                ]
            self.products[label.Tag()] = self._counted(product)
        return self.products[label.Tag()]

    def _counted(self, product: Product) -> Product:
        product.pieces = len(product.solids) + sum(child.product.pieces for child in product.children)
        require_within_limits(self.path, pieces=product.pieces)
        return product


def _sort_shapes(product: Product, shape: TopoDS_Shape) -> None:
    if shape.IsNull():
        return
    if shape.ShapeType() in (Kind.TopAbs_COMPOUND, Kind.TopAbs_COMPSOLID):
        members = TopoDS_Iterator(shape)
        while members.More():
            _sort_shapes(product, members.Value())
            members.Next()
    elif (faces := faces_of(shape)) and not all(map(BRep_Tool.IsGeometric_s, faces)):
        product.others["tessellation"] += 1
    elif shape.ShapeType() == Kind.TopAbs_SOLID:
        product.solids += [cq.Solid(shape)] if faces else []
    else:
        product.others[KINDS.get(shape.ShapeType(), "curve")] += 1


def _text(label: TDF_Label) -> str:
    if not label.IsAttribute(TDataStd_Name.GetID_s()):  # FindAttribute crashes where it finds nothing
        return ""
    name = TDataStd_Name()
    label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


def _name(text: str) -> str:
    """On one line, and without the control characters that would steer a terminal."""
    letters = (" " if unicodedata.category(letter) in ("Cc", "Cs") else letter for letter in text)
    name = unicodedata.normalize("NFC", "".join(letters)).strip()
    return "" if NO_NAME.fullmatch(name) else name


def _colour(label: TDF_Label) -> str:
    colour = Quantity_Color()
    for kind in (XCAFDoc_ColorType.XCAFDoc_ColorSurf, XCAFDoc_ColorType.XCAFDoc_ColorGen):
        if XCAFDoc_ColorTool.GetColor_s(label, kind, colour):
            return "#" + bytes(round(255 * share) for share in colour.Values(Quantity_TOC_sRGB)).hex()
    return ""
