"""Writes and reads `report.json`."""

import json
import os
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from mechwright.errors import InputError
from mechwright.model.report import FORMAT, Report


def report_json(report: Report, *, ascii_only: bool = False) -> str:
    """Strict JSON: a number that is not finite becomes null."""
    fields = json.loads(TypeAdapter(Report).dump_json(report))
    head = {"format": FORMAT, "design": report.design, "passed": report.passed, "ratings_apply": report.ratings_apply}
    return json.dumps(head | fields, indent=2, ensure_ascii=ascii_only, allow_nan=False) + "\n"


def write_report(report: Report, path: Path) -> None:
    path.write_text(report_json(report), encoding="utf-8", newline="\n")


def read_report(path: str | os.PathLike[str]) -> Report:
    """Reads a `report.json`, or the one in an export folder. Fields that it does not know are ignored."""
    file = Path(path, "report.json") if Path(path).is_dir() else Path(path)
    try:
        fields = json.loads(file.read_bytes())
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}") from None
    except ValueError as error:
        raise InputError(f"{file} is not valid JSON: {error}") from None
    if not isinstance(fields, dict) or "format" not in fields:
        raise InputError(f"{file} is not a mechwright report: it states no format")
    if fields["format"] != FORMAT:
        raise InputError(f"{file} has format {fields['format']}; this version of mechwright reads format {FORMAT}")
    try:
        return TypeAdapter(Report).validate_python(fields)
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"{file}: {'.'.join(map(str, fault['loc']))}: {fault['msg']}") from None
