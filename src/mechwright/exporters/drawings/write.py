"""A drawing of each made part, and one of the assembly."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mechwright.exporters.batch import Batch
from mechwright.exporters.drawings.assembly import draw_assembly
from mechwright.exporters.drawings.features import rounds
from mechwright.exporters.drawings.frame import add_title_block, mass_words, scale_words
from mechwright.exporters.drawings.paper import Page, write_pdf
from mechwright.exporters.drawings.part import draw_part
from mechwright.exporters.drawings.threads import find_threads, is_fastener
from mechwright.model.part import Part, Process
from mechwright.model.report import PartRecord
from mechwright.runtime.activity import working_on

WATCH_SIZE = 50.0  # mm: ISO 2768 is too coarse for a design whose parts are all smaller, and starts at 0.5 mm
FINE_DETAIL = 1.0  # mm: ... and of which one is thinner than this


def write(batch: Batch) -> None:
    design, records = batch.design, batch.report.parts
    listed = {record.name: (item, record) for item, record in enumerate(records, start=1)}
    made = [part for part in design.parts.values() if not part.bought]
    features = {}
    for part in (part for part in design.parts.values() if is_fastener(part) or not part.bought):
        with working_on(f"finding the round features of the part '{part.name}'"):
            features[part.name] = rounds(part.solid)
    threads = find_threads(design, features)
    source = design.name if batch.report.passed else f"{design.name} (FAILED ITS CHECKS)"

    def write_part(part: Part, path: Path) -> None:
        item, record = listed[part.name]
        # A display model's teeth and threads are not of the sizes that their data give.
        drawn = part if design.profile.scale == 1 else replace(part, forms=())
        pages, scale = draw_part(drawn, features[part.name], threads)
        for number, page in enumerate(pages, start=1):
            rows = [
                {"Part": (90, part.name), "Item": (15, str(item)), "Quantity": (15, str(record.quantity))},
                {"Material": (60, record.material), "Process": (30, record.process)}
                | {"Mass": (30, mass_words(record.mass_kg))},
                {"Stock": (60, record.stock), "Tolerances unless given": (60, _tolerances(part, records))},
            ]
            _finish(page, rows, source, scale, f"{number} of {len(pages)}")
        write_pdf(pages, part.name, path)

    batch.write_parts("pdf", write_part, made)
    if len(design.instances) == 1:
        if file := batch.files[design.instances[0].part.name].get("pdf"):
            (batch.folder / f"{design.name}.pdf").write_bytes((batch.folder / file).read_bytes())
        return
    batch.progress("drawing the assembly", 0, 1)
    with batch.writing(f"{design.name}.pdf"):
        sheets = draw_assembly(design, records)
        mass = mass_words(sum(record.mass_kg * record.quantity for record in records))
        counts = {"Items": (40, str(len(records))), "Pieces": (40, str(len(design.instances))), "Mass": (40, mass)}
        for number, (page, subject) in enumerate(sheets, start=1):
            rows: list[dict[str, tuple[int, str]]] = [{"Assembly": (120, subject)}, counts]
            _finish(page, rows, source, None, f"{number} of {len(sheets)}")
        write_pdf([page for page, _ in sheets], design.name, batch.folder / f"{design.name}.pdf")
    batch.progress("drawing the assembly", 1, 1)


def _finish(page: Page, rows: list[dict[str, tuple[int, str]]], source: str, scale: float | None, sheet: str) -> None:
    last = {"Design": (50, source), "Scale on A3": (17, scale_words(scale) if scale else ""), "Unit": (10, "mm")}
    add_title_block(page, [*rows, last | {"Sheet": (19, sheet)}])


def _tolerances(part: Part, records: Sequence[PartRecord]) -> str:
    if part.process in (Process.PRINTED, Process.COILED, Process.MOULDED):
        return f"as {part.process}"
    sizes = [size for record in records for size in record.size_mm]
    if max(sizes) < WATCH_SIZE and min(sizes) < FINE_DETAIL:
        return "±0.01"
    return "ISO 2768-m where machined" if part.process is Process.CAST else "ISO 2768-m"
