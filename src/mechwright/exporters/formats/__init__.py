"""The geometry formats. A new format is one module and one line here."""

from collections.abc import Iterable
from dataclasses import dataclass

from mechwright.errors import InputError, unknown


@dataclass(frozen=True)
class Format:
    """Writers are named as `module:function`, since they load the CAD kernel.

    `write_part` takes a part and a path; `write_assembly` takes a design and a path. A format that skips
    parts, or needs more than the part, has `write_batch` instead, which takes a `Batch`.
    """

    suffix: str
    write_part: str | None = None
    write_assembly: str | None = None
    write_batch: str | None = None


FORMATS = {
    "step": Format(
        "step", "mechwright.exporters.formats.step:write_part", "mechwright.exporters.formats.step:write_assembly"
    ),
    "stl": Format("stl", write_batch="mechwright.exporters.formats.stl:write_parts"),
    "3mf": Format("3mf", write_batch="mechwright.exporters.formats.threemf:write_plates"),
    "dxf": Format("dxf", write_batch="mechwright.exporters.formats.dxf:write"),
    "pdf": Format("pdf", write_batch="mechwright.exporters.drawings.write:write"),
}
DEFAULT_FORMATS = ("step", "stl")


def select_formats(names: str | Iterable[str]) -> list[Format]:
    """The formats for a list of names, or for one text with commas."""
    text = names if isinstance(names, str) else ",".join(names)
    wanted = dict.fromkeys(text.replace(",", " ").lower().split())
    if not wanted:
        raise InputError(f"no format is given; choose from {', '.join(FORMATS)}")
    for name in wanted:
        if name not in FORMATS:
            raise unknown("format", name, FORMATS)
    return [FORMATS[name] for name in wanted]
