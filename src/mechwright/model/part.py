"""One piece of a machine."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

import cadquery as cq

from mechwright.errors import InputError, unknown
from mechwright.model.forms import Form
from mechwright.model.sheet import Sheet
from mechwright.runtime.activity import still_working
from mechwright.runtime.content import NoKeyError, content_key
from mechwright.standards.materials import Material, material


class Process(StrEnum):
    """How a part is made, or that it is bought."""

    MILLED = "milled"
    TURNED = "turned"
    CAST = "cast"
    MOULDED = "moulded"
    SHEET = "sheet"
    CUT = "cut"
    COILED = "coiled"
    GROUND = "ground"
    PRINTED = "printed"
    BOUGHT = "bought"
    UNSTATED = "not stated"


@dataclass(frozen=True)
class Fit:
    """An ISO 286 tolerance on one feature: `Fit("journal", 20, "c9")`. Capitals are holes.

    `z` is a height within the feature. A drawing needs it where the part has other features of that size.
    """

    feature: str
    size: float
    tolerance: str
    z: float | None = None


@dataclass(frozen=True, eq=False)
class Part:
    """One valid solid in its own frame, lying as it would be made. Every repeat places this same object.

    `colour` is #rrggbb and defaults to the material's. `stock` defaults to the measured blank.
    A bought part has `Process.BOUGHT`, its `designation` and, if it is not solid, its `catalogue_mass` in kg.
    A part made from sheet has the flat blank and the bends that its solid was folded from in `sheet`.
    `forms` are its teeth, threads and coils, for the tables of its drawing.
    A `cq.Workplane` is taken for its solid, and a material, a process or a colour may be given by name.
    """

    name: str
    solid: cq.Solid
    material: Material
    process: Process = Process.MILLED
    colour: str = ""
    fits: tuple[Fit, ...] = ()
    designation: str = ""
    stock: str = ""
    catalogue_mass: float | None = None
    sheet: Sheet | None = None
    forms: tuple[Form, ...] = ()

    def __post_init__(self) -> None:
        if not (isinstance(self.name, str) and self.name):
            raise InputError("a part's first argument is its name")
        try:
            object.__setattr__(self, "solid", _shape(self.solid))
            object.__setattr__(self, "material", _material(self.material))
            object.__setattr__(self, "process", _process(self.process))
            object.__setattr__(self, "colour", _colour(self.colour or self.material.colour))
            object.__setattr__(self, "fits", _fits(self.fits))
        except InputError as error:
            raise InputError(f"the part '{self.name}': {error}") from None
        # Booleans return compounds, and the kernel treats a compound as hollow when it measures distance.
        if not isinstance(self.solid, cq.Solid) and len(solids := self.solid.Solids()) == 1:
            object.__setattr__(self, "solid", solids[0])
        still_working()

    @property
    def bought(self) -> bool:
        return self.process is Process.BOUGHT

    def same_as(self, other: "Part") -> bool:
        """Whether the two are one part, or equal in every field and in their solids, as one part built twice is."""
        try:
            return self is other or content_key(self) == content_key(other)
        except NoKeyError:
            return False


def _shape(given: object) -> cq.Shape:
    if isinstance(given, cq.Workplane):
        solids = [solid for each in given.vals() if isinstance(each, cq.Shape) for solid in each.Solids()]
        if not solids:
            raise InputError("its Workplane holds no solid")
        return cq.Compound.makeCompound(solids)
    if not isinstance(given, cq.Shape):
        raise InputError(f"its solid must be a CadQuery shape or Workplane, not a {type(given).__name__}")
    return given


def _material(given: object) -> Material:
    return given if isinstance(given, Material) else material(str(given))


def _process(given: object) -> Process:
    try:
        return Process(str(given).lower())
    except ValueError:
        raise unknown("process", str(given), Process) from None


def _fits(given: object) -> tuple[Fit, ...]:
    fits = tuple(given) if isinstance(given, Iterable) else (given,)
    if not all(isinstance(fit, Fit) for fit in fits):
        raise InputError("each of its fits must be a Fit(feature, size, tolerance)")
    return fits


def _colour(given: object) -> str:
    if isinstance(given, str) and re.fullmatch(r"#[0-9a-fA-F]{6}", given):
        return given
    from PIL import ImageColor

    try:
        text = f"#{given}" if re.fullmatch(r"[0-9a-fA-F]{6}", str(given)) else str(given)
        return "#" + bytes(ImageColor.getrgb(text)[:3]).hex()
    except ValueError:
        raise InputError(f"its colour must be #rrggbb or a name such as 'steelblue', not {given!r}") from None
