"""JSON Schemas for design files, made from the parameter models. Copies ship in the package, for editors to read."""

import json
import os
import re
from functools import reduce
from pathlib import Path
from typing import Any

from mechwright.machines import registry
from mechwright.model.parameters import Parameters, Setting, literal, settings, tables
from mechwright.model.profile import BED_LIMITS, CNC, DEFAULTS, ONLY_PRINTED, is_profile_key, profile_settings
from mechwright.recipe import POSE

Schema = dict[str, Any]

DRAFT = "http://json-schema.org/draft-07/schema#"
FOLDER = Path(__file__).resolve().parents[1] / "schemas"
ANY_KIND = "design"
# Text may be a number because a designation such as 51104 needs no quotes.
JSON_TYPES = {float: ["number"], int: ["integer"], bool: ["boolean"], str: ["string", "number"]}
# Text that starts with a number, such as "2.5 in". Its unit and its range are checked when the file is read.
QUANTITY = r"^\s*[Ø⌀ø]? ?[-+−–]? ?[.,]?[0-9¼-¾⅐-⅞]"
CORNERS: Schema = {
    "type": ["array", "string"],
    "pattern": rf"{QUANTITY}|^\s*\[",
    "items": {
        "type": "array",
        "minItems": 2,
        "maxItems": 2,
        "items": {"type": ["number", "string"], "pattern": QUANTITY},
    },
}


def schema_text(kind: str | None = None) -> str:
    """The schema for one kind of design file, or for any."""
    schema = _any_kind() if kind is None else _one_kind(kind)
    return json.dumps({"$schema": DRAFT, **schema}, indent=2) + "\n"


def schema_path(kind: str | None = None) -> Path:
    return FOLDER / f"{kind or ANY_KIND}.json"


def schema_directive(kind: str, folder: Path) -> str:
    """The line that binds a design file in `folder` to its schema; nothing if the package has none for the kind.

    Within the project that holds the package, the path is relative, so that the file can be shared.
    """
    schema, folder = schema_path(kind), folder.resolve()
    if not schema.is_file():
        return ""
    project = next((above for above in schema.parents if os.path.isfile(above / "pyproject.toml")), None)  # noqa: PTH113
    if project and folder.is_relative_to(project):
        return f"#:schema {Path(os.path.relpath(schema, folder)).as_posix()}\n"
    return f"#:schema {schema.as_uri()}\n"


def _any_kind() -> Schema:
    kinds = list(registry.TARGETS)
    references = {kind: {"$ref": f"#/definitions/{kind}"} for kind in kinds}
    return {
        "title": "mechwright design file",
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"description": "The built-in design that this file changes.", "enum": kinds}},
        "allOf": [
            {"if": {"required": ["kind"], "properties": {"kind": {"const": kind}}}, "then": reference}
            for kind, reference in references.items()
        ],
        "$comment": "Even Better TOML completes keys from anyOf but not from if. The empty member leaves errors to if.",
        "anyOf": [*references.values(), {}],
        "definitions": {kind: _one_kind(kind) for kind in kinds},
    }


def _one_kind(kind: str) -> Schema:
    target = registry.target(kind)
    root = {"title": target.summary, "required": ["kind"], **_table()}
    root["properties"]["kind"] = {"description": f"{target.summary}.", "const": kind}
    for setting in (*settings(target.defaults()), *profile_settings(CNC)):
        *steps, name = setting.key.split(".")
        table = root
        for step in steps:
            table = table["properties"].setdefault(step, _table())
        table["properties"][name] = _profile_value(setting) if is_profile_key(setting.key) else _value(setting)
    for key, members in tables(target.defaults()):
        if type(members).shorthand.__func__ is not Parameters.shorthand.__func__:  # type: ignore[attr-defined]
            reduce(lambda table, step: table["properties"][step], key.split("."), root)["type"] = ["object", "string"]
    root["properties"][POSE] = {
        "description": "Joints to move for the view and the export; report.json lists them with their ranges.",
        "type": "object",
        "additionalProperties": {"type": ["number", "string"], "pattern": QUANTITY},
    }
    return root


def _table() -> Schema:
    return {"type": "object", "additionalProperties": False, "properties": {}}


def _profile_value(setting: Setting) -> Schema:
    """The default of a printer's setting follows from the process."""
    name = setting.key.rpartition(".")[2]
    if name not in ONLY_PRINTED:
        return _value(setting)
    usual = [f"{literal(getattr(each, name))} for {process}" for process, each in DEFAULTS.items() if each.printed]
    allowed = f" Allowed: {setting.allowed}." if setting.allowed else ""
    description = {"description": f"{setting.meaning}.{allowed} Default: {', '.join(usual)}."}
    if isinstance(setting.value, tuple):
        size = {"type": ["number", "string"], "minimum": BED_LIMITS[0], "maximum": BED_LIMITS[1]}
        return description | size | {"type": ["array", "number", "string"], "items": size, "minItems": 3, "maxItems": 3}
    return {key: value for key, value in _value(setting).items() if key != "default"} | description


def _value(setting: Setting) -> Schema:
    """Editors show only the description, so it repeats the range, the unit and the default."""
    allowed = f" Allowed: {setting.allowed}." if setting.allowed else ""
    schema: Schema = {
        "description": f"{setting.meaning}.{allowed} Default: {literal(setting.value)}.",
        "default": setting.value,
    }
    if isinstance(setting.value, tuple):
        return schema | CORNERS
    types = [name for kind in setting.kinds for name in JSON_TYPES.get(kind, ())]
    if not types:
        return schema | {"enum": list(setting.words)}
    if setting.limits:
        schema["minimum"], schema["maximum"] = setting.limits
    if "string" not in types and "boolean" not in types:
        types.append("string")
        words = [word for word in setting.words if isinstance(word, str)]
        schema["pattern"] = "|".join([QUANTITY, *(f"^{re.escape(word)}$" for word in words)])
        schema |= {"examples": words} if words else {}  # which an editor offers
    return schema | {"type": types if len(types) > 1 else types[0]}
