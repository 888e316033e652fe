"""What a user may say of the piece in the vise."""

import os
from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import Field, model_validator

import mechwright as mw
from mechwright.model.corners import Corners
from mechwright.model.designations import FileUnit, MaterialName
from mechwright.model.parameters import NO_FILE, file, literal
from mechwright.standards.spelling import matching

Size = float | Literal["none"]

LEAST_SIZE = 0.5  # mm
GREATEST_SIZE = 2000.0  # mm
SIZES = {"circle": ("diameter",), "rectangle": ("width", "thickness"), "polygon": ("points",), "file": ("file",)}


class WorkpieceParameters(mw.Parameters):
    shape: Literal["auto", "none", "circle", "rectangle", "polygon", "file"] = mw.choice(
        "auto", "outline of the piece to grip; auto follows from the sizes given, and is none without any"
    )
    diameter: Size = mw.number("none", "mm", "of a circle", LEAST_SIZE, GREATEST_SIZE)
    width: Size = mw.number("none", "mm", "of a rectangle, along the jaws", LEAST_SIZE, GREATEST_SIZE)
    thickness: Size = mw.number("none", "mm", "of a rectangle, from jaw to jaw", LEAST_SIZE, GREATEST_SIZE)
    points: Corners = Field((), description="corners of a polygon as [x, y] in mm, with x from jaw to jaw")
    file: str = file("DXF, STEP or STL file that gives the outline, seen along z", (".dxf", ".step", ".stp", ".stl"))
    unit: FileUnit = mw.choice("auto", "of the file's numbers; auto is its own, or else mm")
    height: float | Literal["auto"] = mw.number("auto", "mm", "of the piece; auto is jaw_height", 1, 500)
    offset: float = mw.number(0, "mm", "of the piece's middle along the jaws, toward +Y", -1000, 1000)
    angle: float = mw.number(0, "deg", "by which the piece is turned, anticlockwise from above", -360, 360)
    friction: float = mw.number(0.15, "", "coefficient of friction where the jaws touch", 0.01, 1)
    material: MaterialName = mw.choice("C45", "of the piece, for its weight and the pressure that marks it")

    @classmethod
    def shorthand(cls, value: Any) -> Mapping[str, Any] | None:
        """A file's path, or a shape's name."""
        if isinstance(value, str) and (shape := matching(value, ["none", *SIZES])):
            return {"shape": shape}
        return {"file": value} if isinstance(value, str | os.PathLike) else None

    @property
    def kind(self) -> str:
        """The shape, with "auto" worked out."""
        return next(iter(self._described()), "none") if self.shape == "auto" else self.shape

    def _given(self, key: str) -> bool:
        return getattr(self, key) not in ("none", NO_FILE, ())

    def _described(self) -> list[str]:
        return [shape for shape, keys in SIZES.items() if any(map(self._given, keys))]

    @model_validator(mode="after")
    def _describe_one_piece(self) -> Self:
        """A size of another shape would be ignored, so it is refused. `shape = "none"` takes the piece out."""
        kind = self.kind
        if kind == "none":
            fields = type(self).model_fields
            idle = [key for key in fields if self.shape == "auto" and getattr(self, key) != fields[key].default]
            if idle:
                raise ValueError(f"{idle[0]} needs a piece: give diameter, width and thickness, points or file")
            return self
        for other in self._described():
            if other != kind:
                key = next(filter(self._given, SIZES[other]))
                raise ValueError(f"{key} does not apply to the shape {literal(kind)}")
        if self.unit != "auto" and kind != "file":
            raise ValueError('unit applies only to a file; give other sizes their own, as in "2 in"')
        if missing := [key for key in SIZES[kind] if not self._given(key)]:
            raise ValueError(f"the shape {literal(kind)} needs {' and '.join(f'workpiece.{key}' for key in missing)}")
        return self
