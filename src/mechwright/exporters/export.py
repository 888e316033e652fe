"""What an export folder holds."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from mechwright.exporters.batch import Batch
from mechwright.exporters.folder.swap import Folder
from mechwright.exporters.formats import Format
from mechwright.exporters.names import require_design_name
from mechwright.exporters.report import write_report
from mechwright.exporters.report.bom import write_bom, write_shopping_list
from mechwright.model.progress import Progress
from mechwright.model.report import Report
from mechwright.runtime.activity import working_on

if TYPE_CHECKING:
    from mechwright.model.design import Design

REPORT = "report.json"
PAGE = "report.html"


@dataclass(frozen=True)
class Export:
    """A written export. `report` lists each part's files; `notes` are things that the user should hear of."""

    folder: Path
    report: Report
    notes: tuple[str, ...] = ()


class Destination:
    """A design's two folders: one for its export, and one for the report of a failed attempt.

    `notes` are those of the writers, on what was last written.
    """

    def __init__(self, out: Path, name: str) -> None:
        require_design_name(name)
        self.good = Folder(out.expanduser() / name, name)
        self.failed = Folder(out.expanduser() / f"{name}-failed", name)
        self.notes: tuple[str, ...] = ()

    def require_writable(self) -> None:
        self.good.require_writable()

    def recover(self) -> None:
        """Clears up after a build that was killed."""
        self.good.recover()
        self.failed.recover()

    def write_failure(self, design: "Design", report: Report, progress: Progress) -> None:
        with self.failed.replacing() as folder:
            self.notes = _write_reports(design, report, folder, progress)

    def write(self, design: "Design", report: Report, formats: Sequence[Format], progress: Progress) -> Export:
        with self.good.replacing() as folder:
            batch = Batch(design, report, folder, progress)
            for format in formats:
                _write_format(format, batch)
            files, notes = batch.files, batch.notes
            report = replace(report, parts=tuple(replace(part, files=files[part.name]) for part in report.parts))
            write_bom(report, folder / "bom.csv")
            if design.profile.printed or any(format.suffix == "3mf" for format in formats):
                write_shopping_list(report, folder / "shopping.csv")
            self.notes = (*notes, *_write_reports(design, report, folder, progress))
        self.failed.remove()
        return Export(self.good.path, report, (*self.notes, *self.good.notes))


def _write_reports(design: "Design", report: Report, folder: Path, progress: Progress) -> tuple[str, ...]:
    """The report as data and as a page, and the model to look at. Gives a note on each picture that is left out."""
    from mechwright.exporters.pictures.gallery import illustrate
    from mechwright.exporters.report.html.page import report_html

    progress("drawing pictures", 0, 1)
    with working_on("drawing the pictures"):
        drawn = illustrate(design, report)
    if drawn.glb:
        (folder / f"{design.name}.glb").write_bytes(drawn.glb)
    (folder / PAGE).write_text(report_html(report, drawn.pictures, drawn.notes), encoding="utf-8", newline="\n")
    write_report(report, folder / REPORT)
    progress("drawing pictures", 1, 1)
    return drawn.notes


def _write_format(format: Format, batch: Batch) -> None:
    if format.write_part:
        batch.write_parts(format.suffix, resolve_name(format.write_part))
    if format.write_batch:
        resolve_name(format.write_batch)(batch)
    if format.write_assembly:
        _write_assembly(format.suffix, format.write_assembly, batch)


def _write_assembly(suffix: str, writer: str, batch: Batch) -> None:
    first, *others = batch.design.instances
    alone = {} if others or first.flexure else batch.files[first.part.name]
    path = batch.folder / f"{batch.design.name}.{suffix}"
    batch.progress("writing the assembly", 0, 1)
    if suffix in alone:
        shutil.copyfile(batch.folder / alone[suffix], path)
    else:
        with working_on(f"writing the assembly {path.name}"):
            resolve_name(writer)(batch.design, path)
    batch.progress("writing the assembly", 1, 1)
