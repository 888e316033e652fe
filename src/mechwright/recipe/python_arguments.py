"""The parameters of a Python design, read from the arguments of its `design` function."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Annotated, Any

from pydantic import AfterValidator, Field, create_model
from pydantic.fields import FieldInfo

from mechwright.errors import InputError
from mechwright.model.parameters import Parameters
from mechwright.model.profile import Profile

PROFILE = "profile"
EMPTY = inspect.Parameter.empty
PLAIN = (bool, int, float, str, Enum)
# For a whole default with no type: `width=10` may be set to 10.5, and `holes=4` must stay fit for `range`.
LOOSE_NUMBER = Annotated[float, AfterValidator(lambda value: int(value) if value.is_integer() else value)]


@dataclass(frozen=True)
class DesignFunction:
    """`whole` is the argument that takes all of the parameters as one model, if there is such a one."""

    function: Callable[..., Any]
    defaults: Parameters
    whole: str | None
    takes_profile: bool

    def __call__(self, parameters: Parameters, profile: Profile) -> Any:
        given: dict[str, Any] = {self.whole: parameters} if self.whole else dict(parameters)
        if self.takes_profile:
            given[PROFILE] = profile
        arguments = inspect.signature(self.function).parameters.values()
        leading = [given.pop(each.name, each.default) for each in arguments if each.kind is each.POSITIONAL_ONLY]
        return self.function(*leading, **given)


def read_arguments(function: Callable[..., Any]) -> DesignFunction:
    """Each argument with a plain default is a parameter. One that takes a `Parameters` model is a table of them.

    If that model is the only one, its fields are the design's parameters themselves.
    """
    fields: dict[str, Any] = {}
    takes_profile = False
    for name, argument in inspect.signature(function).parameters.items():
        default, kind = argument.default, _annotation(function, argument)
        if argument.kind in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD):
            continue
        if name == PROFILE and (default is EMPTY or default is None or isinstance(default, Profile)):
            takes_profile = True
        elif isinstance(default, Parameters):
            fields[name] = type(default), default
        elif model := _model_in(kind):
            fields[name] = model, _defaults_of(model)
        elif default is EMPTY:
            raise InputError(f"the argument '{name}' of design() needs a default, or a Parameters class as its type")
        elif not name.startswith("_") and (field := _field(kind, default)):
            fields[name] = field
    if len(fields) == 1:
        ((name, (_, default)),) = fields.items()
        if isinstance(default, Parameters):
            return DesignFunction(function, default, name, takes_profile)
    return DesignFunction(function, create_model("Arguments", __base__=Parameters, **fields)(), None, takes_profile)


def _annotation(function: Callable[..., Any], argument: inspect.Parameter) -> Any:
    """One at a time, since another argument's type may be imported only for a type checker."""
    if not isinstance(argument.annotation, str):
        return argument.annotation
    try:
        return eval(argument.annotation, getattr(inspect.unwrap(function), "__globals__", {}))
    except (NameError, AttributeError, SyntaxError):
        return EMPTY


def _model_in(kind: Any) -> type[Parameters] | None:
    """Also of `Sizes | None`."""
    members = (kind, *getattr(kind, "__args__", ()))
    return next((each for each in members if Parameters in getattr(each, "__mro__", ())), None)


def _defaults_of(model: type[Parameters]) -> Parameters:
    if missing := [name for name, field in model.model_fields.items() if field.is_required()]:
        raise InputError(f"every field of {model.__name__} needs a default; there is none for {', '.join(missing)}")
    return model()


def _field(kind: Any, default: Any) -> tuple[Any, Any] | None:
    """None for a value that cannot be typed on a command line. It keeps its default."""
    value = default.default if isinstance(default, FieldInfo) else default
    if value is None and kind is not EMPTY:
        if all(each in (*PLAIN, type(None)) for each in getattr(kind, "__args__", (kind,))):
            return kind | None, default
        return None
    if not isinstance(value, PLAIN):
        return (kind if kind is not EMPTY else Any, default) if isinstance(default, FieldInfo) else None
    if kind is EMPTY:
        kind = LOOSE_NUMBER if type(value) is int else type(value)
    return kind, default if isinstance(default, FieldInfo) else Field(default)
