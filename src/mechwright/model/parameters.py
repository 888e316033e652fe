"""The base of every design's parameters. Importing this needs no CAD kernel."""

import os
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from types import UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator
from pydantic.fields import FieldInfo

from mechwright.errors import InputError, unknown
from mechwright.model.paths import existing_file
from mechwright.model.units import as_typed, is_quantity, to_number
from mechwright.standards.spelling import folded, matching

__all__ = ["NO_FILE", "file", "literal"]

NO_FILE = "none"
"""The value of a file parameter that names no file."""


class Parameters(BaseModel):
    """Frozen, and strict about unknown keys. A field that is itself `Parameters` is a table in a design file."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        validate_default=True,
        coerce_numbers_to_str=True,  # a designation such as 51104 is often written without quotes
    )

    @classmethod
    def shorthand(cls, value: Any) -> Mapping[str, Any] | None:
        """The keys that one value in place of this table stands for, or None if the table has no short form."""
        return None

    @field_validator("*", mode="before")
    @classmethod
    def _read_as_typed(cls, value: Any, info: ValidationInfo) -> Any:
        field = cls.model_fields[str(info.field_name)]
        notes, value = _notes(field), as_typed(value)
        if isinstance(value, bool) and "low" in notes:
            raise ValueError(f"must be a number, not {literal(value)}")
        if "suffixes" in notes:
            return _file(value, notes["suffixes"], Path())
        if not isinstance(value, str):
            return value
        words = {word if isinstance(word, str) else literal(word): word for word in _words(field)}
        numeric = "low" in notes or any(kind in (int, float) for kind in _kinds(field))
        if numeric and value not in words and is_quantity(value):
            return _quantity(value, notes)
        if (word := matching(value, [word for word in words if not _is_number(words[word])])) is not None:
            return words[word]
        return words.get(value.strip(), value)

    @field_validator("*")
    @classmethod
    def _enforce_range(cls, value: Any, info: ValidationInfo) -> Any:
        notes = _notes(cls.model_fields[str(info.field_name)])
        if "low" in notes and isinstance(value, int | float) and not notes["low"] <= value <= notes["high"]:
            raise ValueError(f"{literal(value)} is outside {_span(notes['low'], notes['high'], notes['unit'])}")
        return value


def number(default: float | str, unit: str, description: str, low: float, high: float) -> Any:
    """A numeric field with its unit and inclusive range. Annotate it `float | Literal["auto"]` to allow "auto"."""
    return Field(default, description=description, json_schema_extra={"unit": unit, "low": low, "high": high})


def choice(default: str | bool, description: str) -> Any:
    """A field that holds a designation, one of a `Literal`'s words, or a switch."""
    return Field(default, description=description, json_schema_extra={"unit": ""})


def file(description: str, suffixes: Iterable[str] = (), default: str = NO_FILE) -> Any:
    """A `str` field that names an input file with one of these endings, or is "none". It holds the absolute path."""
    return Field(default, description=description, json_schema_extra={"unit": "", "suffixes": list(suffixes)})


@dataclass(frozen=True)
class Setting:
    """One parameter as a user meets it: by its dotted key. `words` are the fixed values that it may take.

    `suffixes` is None unless it names a file.
    """

    key: str
    value: Any
    unit: str
    description: str
    limits: tuple[float, float] | None
    words: tuple[Any, ...]
    kinds: tuple[Any, ...]
    suffixes: tuple[str, ...] | None = None

    @property
    def meaning(self) -> str:
        """The description on one line, with no full stop."""
        return " ".join(self.description.split()).rstrip(".") or self.key.rpartition(".")[2]

    @property
    def allowed(self) -> str:
        """The range and the words, or nothing for free text."""
        span = [_span(*self.limits, self.unit)] if self.limits else []
        return " or ".join([*span, *map(literal, self.words)])


def settings(parameters: Parameters, prefix: str = "") -> Iterator[Setting]:
    """Every parameter with its value, tables included."""
    for name, field in type(parameters).model_fields.items():
        value, notes = getattr(parameters, name), _notes(field)
        if isinstance(value, Parameters):
            yield from settings(value, f"{prefix}{name}.")
            continue
        limits = (notes["low"], notes["high"]) if "low" in notes else None
        suffixes = tuple(notes["suffixes"]) if "suffixes" in notes else None
        unit, description = notes.get("unit", ""), field.description or ""
        yield Setting(prefix + name, value, unit, description, limits, _words(field), _kinds(field), suffixes)


def tables(parameters: Parameters, prefix: str = "") -> Iterator[tuple[str, Parameters]]:
    """Every table, by its dotted key."""
    for name in type(parameters).model_fields:
        if isinstance(value := getattr(parameters, name), Parameters):
            yield prefix + name, value
            yield from tables(value, f"{prefix}{name}.")


def input_files(parameters: Parameters) -> tuple[Path, ...]:
    """The files that the parameters name."""
    return tuple(Path(s.value) for s in settings(parameters) if s.suffixes is not None and s.value != NO_FILE)


def dotted(values: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested tables as one table of dotted keys. An empty table stays, so that its name can still be checked."""
    flat: dict[str, Any] = {}
    for key, value in values.items():
        table = value.model_dump() if isinstance(value, Parameters) else value
        flat |= dotted(table, f"{prefix}{key}.") if isinstance(table, Mapping) and table else {f"{prefix}{key}": table}
    return flat


P = TypeVar("P", bound=Parameters)


def spelled(
    base: Parameters, changes: Mapping[str, Any], folder: Path = Path(), but: Collection[str] = ()
) -> dict[str, Any]:
    """The changes under the dotted keys of `base`, with short forms written out and files found from `folder`.

    Changes from two sources can then be merged; `but` are the keys that the other overrides.
    A key that `base` does not have stays as it is.
    """
    known, groups = {setting.key: setting for setting in settings(base)}, dict(tables(base))
    found: dict[str, tuple[str, Any]] = {}
    for typed, given in dotted(changes).items():
        key = matching(typed, [*known, *groups]) or typed
        if isinstance(given, str) and (shown := given.encode(errors="replace").decode()) != given:
            raise InputError(f"{key}: {literal(shown)} is not UTF-8 text")
        short = groups[key].shorthand(given) if key in groups and not isinstance(given, Mapping) else None
        for member, value in ({key: given} if short is None else dotted(short, f"{key}.")).items():
            if member in but:
                continue
            if member in known and (suffixes := known[member].suffixes) is not None:
                try:
                    value = _file(value, suffixes, folder)
                except InputError as error:
                    raise InputError(f"{key}: {error}") from None
            if member in found and found[member][1] != value:
                raise given_twice(found[member], (typed, value))
            found[member] = typed, value
    return {key: value for key, (_, value) in found.items()}


def given_twice(*spellings: tuple[str, Any]) -> InputError:
    both = " and ".join(f"{key} = {literal(value)}" for key, value in spellings)
    return InputError(f"{both} set the same key to different values; remove one")


def changed(base: P, changes: Mapping[str, Any]) -> P:
    """`base` with these values, given as nested tables or dotted keys. Numbers and switches may be text."""
    known = {setting.key: setting for setting in settings(base)}
    values = base.model_dump()
    for key, value in spelled(base, changes).items():
        if key in known:
            *steps, name = key.split(".")
            table = values
            for step in steps:
                table = table[step]
            table[name] = value
        elif not (members := [member for member in known if member.startswith(f"{key}.")]):
            raise _unknown_key(key, known)
        elif value != {}:
            raise InputError(f"{key} is a table; set one of {', '.join(members)}")
    try:
        return type(base).model_validate(values)
    except ValidationError as error:
        reasons = dict(_reason(fault, known) for fault in error.errors())
        raise InputError("; ".join(f"{key}: {why}" if key else why for key, why in reasons.items())) from None


def literal(value: Any) -> str:
    """A value as it is written in a design file."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(literal, value))}]"
    return '"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"' if isinstance(value, str) else str(value)


def _notes(field: FieldInfo) -> dict[str, Any]:
    return field.json_schema_extra if isinstance(field.json_schema_extra, dict) else {}


def _kinds(field: FieldInfo) -> tuple[Any, ...]:
    return get_args(field.annotation) if get_origin(field.annotation) in (Union, UnionType) else (field.annotation,)


def _words(field: FieldInfo) -> tuple[Any, ...]:
    words = [word for kind in _kinds(field) if get_origin(kind) is Literal for word in get_args(kind)]
    return (*words, True, False) if bool in _kinds(field) else tuple(words)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _quantity(text: str, notes: Mapping[str, Any]) -> float:
    unit = notes.get("unit", "")
    value = to_number(text, unit)
    if "low" in notes and not notes["low"] <= value <= notes["high"] and literal(value) != text:
        read = f"{literal(value)} {unit}".rstrip()
        shown = read if read == text else f"{literal(text)}, or {read},"
        raise InputError(f"{shown} is outside {_span(notes['low'], notes['high'], unit)}")
    return value


def _file(value: Any, suffixes: Iterable[str], folder: Path) -> str:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"must be a file's path, not {literal(value)}")
    if isinstance(value, str) and value.strip().lower() in (NO_FILE, ""):
        return NO_FILE
    if (endings := tuple(suffixes)) and not os.fspath(value).strip().lower().endswith(endings):
        raise InputError(f"{literal(os.fspath(value))} must be a file that ends in {' or '.join(endings)}")
    return str(existing_file(value, folder))


def _span(low: float, high: float, unit: str) -> str:
    return f"{literal(low)} to {literal(high)} {unit}".rstrip()


def _unknown_key(key: str, known: Mapping[str, Setting]) -> InputError:
    # A line added at the end of a design file lands in its last table, so look for the name in the others first.
    name = folded(key.rpartition(".")[2])
    if elsewhere := [f"'{other}'" for other in known if folded(other.rpartition(".")[2]) == name]:
        return InputError(f"unknown parameter '{key}'; did you mean {' or '.join(elsewhere)}?")
    return unknown("parameter", key, known)


def _reason(fault: Mapping[str, Any], known: Mapping[str, Setting]) -> tuple[str, str]:
    """The key at fault and the cause. Pydantic reports each member of a union, below the key."""
    place = ".".join(map(str, fault["loc"]))
    setting = next((known[key] for key in known if f"{place}.".startswith(f"{key}.")), None)
    if setting is None or fault["type"] == "value_error":
        return setting.key if setting else place, fault["msg"].removeprefix("Value error, ")
    if setting.limits:
        expected = f"a {'finite' if float in setting.kinds else 'whole'} number, {setting.allowed}"
    else:
        expected = "text" if str in setting.kinds else setting.allowed
    if not expected:
        return setting.key, fault["msg"]
    near = get_close_matches(str(fault["input"]).casefold(), [word for word in setting.words if isinstance(word, str)])
    hint = f"; did you mean '{near[0]}'?" if near else ""
    return setting.key, f"must be {expected}, not {literal(fault['input'])}{hint}"
