"""A field type for the corners of a polygon, as a list or as text."""

import json
from typing import Annotated, Any

from pydantic import BeforeValidator

from mechwright.model.units import to_number
from mechwright.runtime.limits import WORKPIECE_CORNERS

__all__ = ["Corners"]

POINTS_FORM = 'must be corners such as [[0, 0], [60, 0], [0, 90]] or "0 0; 60 0; 0 90"'


def _read_corners(given: Any) -> Any:
    try:
        if isinstance(given, str):
            given = json.loads(given) if given.lstrip().startswith("[") else _pairs(given)
        if any(isinstance(pair, str) for pair in given):
            raise ValueError(POINTS_FORM)
        corners = [(x, y) for x, y in given]
    except (TypeError, ValueError, RecursionError):
        raise ValueError(POINTS_FORM) from None
    if len(corners) > WORKPIECE_CORNERS:
        raise ValueError(f"has {len(corners):,} corners, and the limit is {WORKPIECE_CORNERS:,}")
    if 0 < len(corners) < 3:
        raise ValueError(f"a polygon needs at least 3 corners, not {len(corners)}")
    return tuple((to_number(x, "mm"), to_number(y, "mm")) for x, y in corners)


def _pairs(text: str) -> list[list[str]]:
    """Corners between semicolons, each of two numbers parted by spaces or else by a comma."""
    corners = [corner.strip() for corner in text.split(";") if corner.strip()]
    return [
        corner.split(", ") if ", " in corner else corner.split(None if " " in corner else ",") for corner in corners
    ]


Corners = Annotated[tuple[tuple[float, float], ...], BeforeValidator(_read_corners)]
"""A parameter's type for a polygon's corners in mm, or none: [[0, 0], [60, 0], [0, 90]] or "0 0; 60 0; 0 90"."""
