"""Field types for designations. Each takes any case and spacing, and holds the spelling of the standard's table."""

from collections.abc import Callable, Iterable
from typing import Annotated, Any, Literal, get_args

from pydantic import AfterValidator, BeforeValidator

from mechwright.model.units import length_symbol
from mechwright.standards.bearings import bearings
from mechwright.standards.castors import castors
from mechwright.standards.drives import reducers
from mechwright.standards.gear_motors import gear_motors
from mechwright.standards.materials import material
from mechwright.standards.spelling import matching
from mechwright.standards.threads import trapezoidal

__all__ = ["Bearing", "Castor", "FileUnit", "HollowGearMotor", "MaterialName", "Reducer", "SolidGearMotor", "Thread"]


def _bought(names: Callable[[], Iterable[str]], *words: str) -> AfterValidator:
    """An unknown name stays as it is: the machine that chooses the part refuses it, and says which would serve."""
    return AfterValidator(lambda name: matching(name, ["auto", *words, *names()]) or name)


_FileUnit = Literal["auto", "mm", "cm", "m", "in"]


def _file_unit(name: Any) -> Any:
    auto, *symbols = get_args(_FileUnit)
    return length_symbol(name, symbols) if isinstance(name, str) and name not in (auto, *symbols) else name


FileUnit = Annotated[_FileUnit, BeforeValidator(_file_unit)]
"""A parameter's type for the unit of length of a file."""

Thread = Annotated[str, AfterValidator(lambda name: trapezoidal(name).designation)]
"""A parameter's type for a trapezoidal thread, such as "Tr20x2"."""

MaterialName = Annotated[str, AfterValidator(lambda name: material(name).name)]
"""A parameter's type for a name from the table of materials."""

Bearing = Annotated[str, _bought(lambda: (row.designation for row in bearings("thrust ball")), "plain")]
"""A parameter's type for a thrust ball bearing's designation, or "plain"."""

Reducer = Annotated[str, _bought(lambda: (row.size for row in reducers()))]
"""A parameter's type for the size of a listed reducer."""

Castor = Annotated[str, _bought(lambda: (row.name for row in castors()))]
"""A parameter's type for the name of a listed castor."""

HollowGearMotor = Annotated[str, _bought(lambda: (row.name for row in gear_motors("hollow")))]
"""A parameter's type for the name of a listed gear motor with a hollow shaft."""

SolidGearMotor = Annotated[str, _bought(lambda: (row.name for row in gear_motors("solid")))]
"""A parameter's type for the name of a listed gear motor with a solid shaft."""
