"""Build, check, export. The CAD kernel is loaded by the first call that needs it."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mechwright.errors import InputError
from mechwright.exporters.export import Destination, Export
from mechwright.exporters.formats import DEFAULT_FORMATS, select_formats
from mechwright.model.profile import FOR
from mechwright.model.progress import Progress, silent
from mechwright.model.report import CheckError, Report
from mechwright.recipe import read_recipe

if TYPE_CHECKING:
    from mechwright.model.design import Design


def build(target: str | os.PathLike[str], /, **overrides: Any) -> "Design":
    """Builds a built-in design, a design file, a Python file that defines `design()`, or a STEP file.

    Overrides are those of a design file: `jaw_width=200`, `screw={"thread": "Tr24x2"}` or
    `**{"screw.thread": "Tr24x2"}`, and `pose={"opening": 40}`. Since `for` is a word of Python, it is `for_`
    here: `for_="fdm", scale=8, profile={"clearance": 0.25}`.
    """
    if "for_" in overrides:
        overrides[FOR] = overrides.pop("for_")
    return read_recipe(target, overrides).build()


def check(design: "Design", *, jobs: int | None = None, progress: Progress = silent) -> Report:
    """Runs every check and writes nothing. A failed check is in the report; it does not raise."""
    _require_design(design)
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs must be at least 1, not {jobs}")
    from mechwright.checker.check import check as run_checks

    return run_checks(design.up_to_date(), jobs=jobs, progress=progress)


def export(
    design: "Design",
    out: str | os.PathLike[str] = "exports",
    *,
    force: bool = False,
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    jobs: int | None = None,
    progress: Progress = silent,
) -> Export:
    """Checks the design and writes it to `<out>/<name>/`. The result holds the report, so `check` need not be called.

    If a check fails and `force` is off, this writes only the report, to `<out>/<name>-failed`, and raises `CheckError`.
    It takes no report from the caller: a verdict can only ever be that of the design that is written.
    """
    _require_design(design)
    design, chosen = design.up_to_date(), select_formats(formats)
    destination = Destination(Path(out), design.name)
    destination.require_writable()
    report = check(design, jobs=jobs, progress=progress)
    if not (report.passed or force):
        destination.write_failure(design, report, progress)
        raise CheckError(report)
    return destination.write(design, report, chosen, progress)


def _require_design(design: object) -> None:
    from mechwright.model.design import Design

    if not isinstance(design, Design):
        raise InputError(f"expected a Design, as build() returns, not a {type(design).__name__}")
