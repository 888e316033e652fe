"""Call signatures as plain text, and whether calls that were written for one still suit another."""

import ast
import dataclasses
import inspect
import re
from enum import Enum
from inspect import Parameter
from typing import NamedTuple

from pydantic import BaseModel

VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


class Argument(NamedTuple):
    kind: int
    default: str | None


class Source(str):
    """Text that a signature prints without quotes."""

    __repr__ = str.__str__


def source_of(value):
    """A default as an expression that holds no address, no module's name and no field that is left at its default."""
    kind = type(value).__name__
    if isinstance(value, Enum):
        return f"{kind}.{value.name}"
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        given = {field.name: getattr(value, field.name) for field in dataclasses.fields(value) if field.init}
        usual = {field.name: source_of(_default_of(field)) for field in dataclasses.fields(value)}
        stated = [f"{name}={source_of(held)}" for name, held in given.items() if source_of(held) != usual[name]]
        return f"{kind}({', '.join(stated)})"
    if isinstance(value, BaseModel):
        stated = [f"{name}={held!r}" for name, held in value.model_dump(exclude_defaults=True).items()]
        return f"{kind}({', '.join(stated)})"
    if hasattr(value, "toTuple"):
        return f"{kind}{value.toTuple()}"
    if callable(value):
        return getattr(value, "__name__", kind).strip("<>").replace("lambda", "function")
    return kind if repr(value).startswith("<") else repr(value)


def signature_of(call):
    """Without annotations, such as `(target, /, *, jobs=None)`. None for what has no signature of its own."""
    try:
        parameters = inspect.signature(call).parameters.values()
    except (TypeError, ValueError):
        return None
    fields = {field.name: field for field in dataclasses.fields(call)} if dataclasses.is_dataclass(call) else {}
    plain = []
    for parameter in parameters:
        default = parameter.default
        if default is not Parameter.empty:
            default = Source(source_of(_default_of(fields[parameter.name]) if parameter.name in fields else default))
        plain.append(parameter.replace(annotation=Parameter.empty, default=default))
    return str(inspect.Signature(plain))


def members_of(cls):
    """The public methods, fields and attributes that a class has from mechwright's own code."""
    names = set()
    for base in cls.__mro__:
        if base.__module__.startswith("mechwright"):
            names |= {*vars(base), *inspect.get_annotations(base)}
            if "__init__" in vars(base) and not dataclasses.is_dataclass(base):
                names |= set(re.findall(r"\bself\.(\w+)", inspect.getsource(base.__init__)))
    return sorted(name for name in names if not name.startswith("_"))


def breaks(old, new):
    """Each way in which a call written for the signature `old` may go wrong with `new`."""
    before, after = _arguments(old), _arguments(new)
    faults = []
    for name, was in before.items():
        if name not in after:
            faults.append(f"{name} is gone")
        elif after[name].kind != was.kind:
            faults.append(f"{name} is passed in another way")
        elif was.default not in (None, after[name].default):
            faults.append(f"{name} has another default")
    for name, added in after.items():
        if name not in before and added.default is None and added.kind not in VARIADIC:
            faults.append(f"{name} is new and required")
    leading = [name for name, was in before.items() if was.kind <= Parameter.VAR_POSITIONAL]
    in_order = list(after)[: len(leading)] == leading and [name for name in after if name in before] == list(before)
    return faults or ([] if in_order else ["the order differs"])


def _default_of(field):
    return field.default if field.default_factory is dataclasses.MISSING else field.default_factory()


def _arguments(signature):
    node = ast.parse(f"def call{signature}: ...").body[0].args
    required = [None] * (len(node.posonlyargs) + len(node.args) - len(node.defaults))
    defaults = dict(zip(node.posonlyargs + node.args, required + node.defaults, strict=True))
    defaults |= dict(zip(node.kwonlyargs, node.kw_defaults, strict=True))
    by_kind = {
        Parameter.POSITIONAL_ONLY: node.posonlyargs,
        Parameter.POSITIONAL_OR_KEYWORD: node.args,
        Parameter.VAR_POSITIONAL: [node.vararg],
        Parameter.KEYWORD_ONLY: node.kwonlyargs,
        Parameter.VAR_KEYWORD: [node.kwarg],
    }
    return {
        each.arg: Argument(kind, ast.unparse(defaults[each]) if defaults.get(each) else None)
        for kind, arguments in by_kind.items()
        for each in filter(None, arguments)
    }
